//! The format of the Gset and Biq Mac graphs: a line `NODES EDGES`, and then a line `U V WEIGHT` for each edge.

use certopt_check::Names;
use certopt_check::limits::{MAX_EDGES, MAX_NODES};

use super::tokens::{Line, lines};
use super::{File, Format, GraphFile, ReadOptions, Written, annotations};
use crate::Error;
use crate::words::{counted, plain};

pub(super) const FORMAT: Format =
    Format { name: "gset", extensions: &["mc", "rud"], recognises, read, write };

fn data_lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    lines(text).filter(|line| !line.rest().is_empty() && !line.rest().starts_with('#'))
}

fn counts(mut header: Line) -> Result<(usize, usize), Error> {
    let counts =
        (header.count("the number of nodes", MAX_NODES)?, header.count("the number of edges", MAX_EDGES)?);
    header.end().map(|()| counts)
}

/// Two counts, and then three words in each line. A METIS file of a cubic graph has that shape too, but it has more
/// edges than lines, so no text is valid as both.
fn recognises(text: &str) -> bool {
    let mut rest = data_lines(text);
    let Some(Ok(_)) = rest.next().map(counts) else { return false };
    let mut rest = rest.map(|line| line.rest().split_whitespace().count()).peekable();
    rest.peek().is_some() && rest.all(|width| width == 3) && !is_meant_as_metis(text)
}

fn is_meant_as_metis(text: &str) -> bool {
    (super::metis::FORMAT.read)(text, &ReadOptions::default()).is_ok()
}

fn read(text: &str, _: &ReadOptions) -> Result<File, Error> {
    let mut rest = data_lines(text);
    let header = rest
        .next()
        .ok_or_else(|| Error::Input("there is no line with the numbers of nodes and edges".into()))?;
    let (nodes, stated) = counts(header)?;
    let mut graph = GraphFile { nodes, weighted: true, directed: Some(false), ..GraphFile::default() };
    for mut line in rest {
        graph.links.push((
            line.node("the first end", nodes)?,
            line.node("the second end", nodes)?,
            line.number("the weight")?,
        ));
        graph.lines.push(line.number as u32);
        line.end()?;
    }
    if graph.links.len() != stated {
        let (stated, found) = (counted(stated, "edge"), graph.links.len());
        return Err(header.error(format_args!("this states {stated}, but the file has {found}")));
    }
    let file = File { usual_problem: Some("max-cut"), ..File::new(graph, Names::FromOne) };
    Ok(annotations::apply(file, annotations::in_comments(text, '#')))
}

fn write(file: File) -> Result<Written, Error> {
    let graph = file.content.into_undirected_graph()?;
    let mut written =
        Written { text: format!("{} {}\n", graph.nodes, graph.links.len()), ..Written::default() };
    written
        .text
        .extend(graph.links.iter().map(|(u, v, weight)| format!("{} {} {}\n", u + 1, v + 1, plain(weight))));
    // Other programs know no comments, but stop after the last edge.
    file.problem
        .iter()
        .filter(|problem| *problem != "max-cut")
        .for_each(|problem| written.annotate_problem("#", problem));
    written.annotate("#", &graph.fields, &Names::FromOne);
    Ok(written)
}
