//! The METIS graph format: one line of neighbours for each node.

use certopt_check::limits::{MAX_EDGES, MAX_NODES};
use certopt_check::{Names, Number};

use super::tokens::{Line, lines};
use super::{File, Format, GraphFile, ReadOptions, Written, annotations};
use crate::Error;
use crate::words::{counted, plain, quoted};

pub(super) const FORMAT: Format =
    Format { name: "metis", extensions: &["graph", "metis", "mgraph"], recognises: |_| false, read, write };

struct Header {
    line: usize,
    nodes: usize,
    edges: usize,
    /// How many numbers come before a node's neighbours.
    node_numbers: usize,
    weighted: bool,
}

/// An edge as one of its ends lists it: the lesser end, the greater, the weight, and the line.
type Mention = (usize, usize, Number, usize);

fn read(text: &str, _: &ReadOptions) -> Result<File, Error> {
    let comment = |line: &Line<'_>| line.rest().starts_with('%');
    let mut body = lines(text).filter(|line| !comment(line)).skip_while(|line| line.rest().is_empty());
    let header = Header::read(body.next().ok_or_else(|| Error::Input("there is no header".into()))?)?;
    let mut mentions: [Vec<Mention>; 2] = Default::default();
    for (node, mut line) in header.node_lines(body)? {
        (0..header.node_numbers).try_for_each(|_| line.number("the node's weight").map(drop))?;
        let mut loops = 0;
        while !line.rest().is_empty() {
            let other = line.node("the neighbour", header.nodes)?;
            let weight = if header.weighted { line.number("the edge's weight")? } else { Number::ONE };
            // A loop has both of its ends on this line.
            loops += usize::from(other == node);
            let is_second = other < node || other == node && loops % 2 == 0;
            mentions[usize::from(is_second)].push((node.min(other), node.max(other), weight, line.number));
        }
    }
    let edges = paired(mentions)?;
    if edges.len() != header.edges {
        let cause = format!("{} stated, but the file has {}", counted(header.edges, "edge"), edges.len());
        return Err(Error::at_line(header.line, cause));
    }
    let graph = GraphFile {
        nodes: header.nodes,
        lines: edges.iter().map(|edge| edge.3 as u32).collect(),
        links: edges.into_iter().map(|(u, v, weight, _)| (u, v, weight)).collect(),
        weighted: header.weighted,
        directed: Some(false),
        ..GraphFile::default()
    };
    Ok(annotations::apply(File::new(graph, Names::FromOne), annotations::in_comments(text, '%')))
}

impl Header {
    fn read(mut line: Line) -> Result<Self, Error> {
        let nodes = line.count("the number of nodes", MAX_NODES)?;
        let edges = line.count("the number of edges", MAX_EDGES)?;
        let code = line.next_word().unwrap_or("0");
        if code.len() > 3 || !code.bytes().all(|digit| matches!(digit, b'0' | b'1')) {
            return Err(
                line.error(format_args!("the format code {} is not up to three digits 0 or 1", quoted(code)))
            );
        }
        let has = |place: usize| code.bytes().rev().nth(place) == Some(b'1');
        let weights =
            if line.rest().is_empty() { 1 } else { line.count("the number of node weights", MAX_NODES)? };
        line.end()?;
        let node_numbers = usize::from(has(2)) + if has(1) { weights.max(1) } else { 0 };
        Ok(Self { line: line.number, nodes, edges, node_numbers, weighted: has(0) })
    }

    /// Each node that has something on its line, with that line. An empty line is an isolated node, unless there
    /// are too many lines for that.
    fn node_lines<'a>(&self, body: impl Iterator<Item = Line<'a>>) -> Result<Vec<(usize, Line<'a>)>, Error> {
        let mut filled: Vec<(usize, Line)> =
            body.enumerate().filter(|(_, line)| !line.rest().is_empty()).collect();
        let wrong_count = |found: usize| {
            Error::at_line(
                self.line,
                format!("{} stated, but the file has lines for {found}", counted(self.nodes, "node")),
            )
        };
        if self.node_numbers > 0 && filled.len() != self.nodes {
            return Err(wrong_count(filled.len()));
        }
        let used = filled.last().map_or(0, |(last, _)| last + 1);
        if used > self.nodes {
            // Then the nodes that have a line are those that are somebody's neighbour.
            let words = filled
                .iter()
                .flat_map(|(_, line)| line.rest().split_whitespace().step_by(1 + usize::from(self.weighted)));
            let mut owners: Vec<usize> = match self.node_numbers {
                0 => words.filter_map(|word| word.parse::<usize>().ok()?.checked_sub(1)).collect(),
                _ => (0..self.nodes).collect(),
            };
            owners.sort_unstable();
            owners.dedup();
            if owners.len() != filled.len() || owners.last() >= Some(&self.nodes) {
                return Err(wrong_count(used));
            }
            filled.iter_mut().zip(owners).for_each(|((node, _), owner)| *node = owner);
        }
        Ok(filled)
    }
}

/// The edges, each of which both ends must list alike.
fn paired([firsts, mut seconds]: [Vec<Mention>; 2]) -> Result<Vec<Mention>, Error> {
    fn edge(mention: &Mention) -> (usize, usize, &Number) {
        (mention.0, mention.1, &mention.2)
    }
    let mut sorted: Vec<&Mention> = firsts.iter().collect();
    sorted.sort_unstable();
    seconds.sort_unstable();
    let agreeing =
        sorted.iter().zip(&seconds).take_while(|(first, second)| edge(first) == edge(second)).count();
    match sorted.get(agreeing).copied().into_iter().chain(seconds.get(agreeing)).min() {
        None => Ok(firsts),
        Some((u, v, _, line)) => Err(Error::at_line(
            *line,
            format!("the edge between {} and {} is not listed from both ends with one weight", u + 1, v + 1),
        )),
    }
}

fn write(file: File) -> Result<Written, Error> {
    let graph = file.content.into_undirected_graph()?;
    let mut written = Written::default();
    file.problem.iter().for_each(|problem| written.annotate_problem("%", problem));
    written.annotate("%", &graph.fields, &Names::FromOne);
    written.extensions.extend(graph.links.iter().any(|link| link.0 == link.1).then(|| "loops".into()));
    written.extensions.extend(graph.has_parallel_links().then(|| "parallel edges".into()));
    written.text +=
        &format!("{} {}{}\n", graph.nodes, graph.links.len(), if graph.weighted { " 1" } else { "" });
    let mut neighbours = vec![Vec::new(); graph.nodes];
    for &(u, v, ref weight) in &graph.links {
        for (node, other) in [(u, v + 1), (v, u + 1)] {
            neighbours[node].push(if graph.weighted {
                format!("{other} {}", plain(weight))
            } else {
                other.to_string()
            });
        }
    }
    written.text.extend(neighbours.into_iter().map(|words| words.join(" ") + "\n"));
    Ok(written)
}
