//! Writing edge lists and cost matrices.

use std::collections::HashSet;

use certopt_check::Names;

use super::delimiter::BLANKS;
use super::edge_list::NODE_LISTS;
use super::needs_guard;
use super::nodes::Nodes;
use crate::Error;
use crate::formats::graph::{FieldValue, name_of};
use crate::formats::{File, GraphFile, Written};
use crate::words::{plain, quoted};

/// A cost matrix where the graph is a well-filled one, and else an edge list.
pub(super) fn either(file: File, delimiter: char) -> Result<Written, Error> {
    let is_filled = |graph: &GraphFile| {
        matrix_shape(graph).is_some_and(|(rows, columns)| rows * columns <= 4 * graph.links.len() + 100)
    };
    match &file.content {
        crate::formats::Content::Graph(graph) if is_filled(graph) => matrix(file, delimiter),
        _ => edge_list(file, delimiter),
    }
}

pub(super) fn edge_list(file: File, delimiter: char) -> Result<Written, Error> {
    let mut graph = file.content.into_plain_graph()?;
    let (left, names) = (graph.left_count(), names_by_side(&graph, &file.names)?);
    let mut mentioned = Nodes::default();
    let mut is_mentioned = vec![false; graph.nodes];
    for node in graph.links.iter().flat_map(|link| [link.0, link.1]) {
        mentioned.mention(&names[node][..]);
        is_mentioned[node] = true;
    }
    // Reading takes the first node for a source or a root, so it must stay the first.
    let first = names.first().map(|name| mentioned.mention(&name[..]));
    let first_moves =
        graph.directed == Some(true) && first.is_some_and(|first| mentioned.finish().index[first] > 0);
    let names = Names::from(names.clone());
    if first_moves || is_mentioned.contains(&false) {
        let list =
            |key: &str, nodes: std::ops::Range<usize>| (key.to_owned(), FieldValue::Nodes(nodes.collect()));
        match left {
            Some(left) => {
                graph.fields.extend([list(NODE_LISTS[1], 0..left), list(NODE_LISTS[2], left..graph.nodes)])
            }
            None => graph.fields.push(list(NODE_LISTS[0], 0..graph.nodes)),
        }
    }

    let mut written = Written::default();
    let header = [if left.is_some() { ["left", "right"] } else { ["from", "to"] }, ["weight", ""]].concat();
    let header = &header[..2 + usize::from(graph.weighted)];
    // Programs that read words between blanks expect no header, but take a comment.
    let lead = if delimiter == BLANKS { "# " } else { "" };
    written.annotate("#", &graph.fields, &names);
    written.text += &format!("{lead}{}\n", header.join(&delimiter.to_string()));
    for (tail, head, weight) in &graph.links {
        let ends = [tail, head].map(|&node| cell(&name_of(&names, node)));
        push_row(&mut written, ends.into_iter().chain(graph.weighted.then(|| plain(weight))), delimiter);
    }
    Ok(written)
}

pub(super) fn matrix(file: File, delimiter: char) -> Result<Written, Error> {
    let graph = file.content.into_plain_graph()?;
    let (rows, columns) = matrix_shape(&graph).ok_or_else(|| {
        Error::Usage("a cost matrix needs rows, columns, and at most one cost for each pair".into())
    })?;
    if rows * columns > certopt_check::limits::MAX_EDGES {
        return Err(Error::Usage(format!("a matrix of {rows} rows and {columns} columns is too large")));
    }
    let names = names_by_side(&graph, &file.names)?;
    let mut costs = vec![None; rows * columns];
    graph.links.iter().for_each(|(row, column, cost)| costs[row * columns + column - rows] = Some(cost));

    let mut written = Written::default();
    written.annotate("#", &graph.fields, &file.names);
    push_row(
        &mut written,
        [String::new()].into_iter().chain(names[rows..].iter().map(|name| cell(name))),
        delimiter,
    );
    for (name, costs) in names.iter().zip(costs.chunks(columns)) {
        let costs = costs.iter().map(|cost| cost.map_or("null".into(), plain));
        push_row(&mut written, [cell(name)].into_iter().chain(costs), delimiter);
    }
    Ok(written)
}

/// The numbers of rows and columns, if a cost matrix can hold the graph.
fn matrix_shape(graph: &GraphFile) -> Option<(usize, usize)> {
    let rows = graph.left_count().filter(|&rows| graph.weighted && rows > 0 && rows < graph.nodes)?;
    (!graph.has_parallel_links()).then_some((rows, graph.nodes - rows))
}

/// The name of each node, where the numbers of each side start anew. Names must tell the nodes of a side apart.
fn names_by_side(graph: &GraphFile, names: &Names) -> Result<Vec<String>, Error> {
    let left = graph.left_count().unwrap_or(graph.nodes);
    let numbered_anew =
        |node: usize| if node < left || matches!(names, Names::Listed(_)) { node } else { node - left };
    let all: Vec<String> = (0..graph.nodes).map(|node| name_of(names, numbered_anew(node))).collect();
    let mut seen = HashSet::new();
    let unfit = all
        .iter()
        .enumerate()
        .find(|&(node, name)| name.is_empty() || name.trim() != name || !seen.insert((node < left, name)));
    match unfit {
        Some((_, name)) => {
            Err(Error::Usage(format!("the name {} is empty, padded or repeated", quoted(name))))
        }
        None => Ok(all),
    }
}

/// A name as a cell that spreadsheets, and our reader, take as that text.
fn cell(name: &str) -> String {
    let guarded = if needs_guard(name) { format!("'{name}") } else { name.to_owned() };
    let is_special = |letter: char| letter.is_whitespace() || "\",;|#%".contains(letter);
    if guarded.contains(is_special) { format!("\"{}\"", guarded.replace('"', "\"\"")) } else { guarded }
}

fn push_row(written: &mut Written, cells: impl Iterator<Item = String>, delimiter: char) {
    written.text += &cells.collect::<Vec<_>>().join(&delimiter.to_string());
    written.text.push('\n');
}
