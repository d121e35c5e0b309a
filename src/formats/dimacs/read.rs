//! Reading DIMACS.

use certopt_check::limits::{MAX_EDGES, MAX_NODES};
use certopt_check::{Names, Number};

use super::Kind;
use crate::Error;
use crate::formats::graph::FieldValue;
use crate::formats::tokens::{Line, lines};
use crate::formats::{File, GraphFile, ReadOptions, Transshipment, annotations};
use crate::words::{counted, quoted};

pub(super) fn read(text: &str, _: &ReadOptions) -> Result<File, Error> {
    let mut reader: Option<Reader> = None;
    let mut comments = Vec::new();
    for mut line in lines(text) {
        let Some(word) = line.next_word() else { continue };
        match (word, &mut reader) {
            ("a" | "A" | "e" | "E", Some(reader)) => reader.link(line)?,
            ("n" | "N", Some(reader)) => reader.node(line)?,
            ("p" | "P", None) => reader = Some(Reader::new(line, text.len())?),
            ("p" | "P", Some(_)) => return Err(line.error("a second `p` line")),
            _ if word.starts_with(['c', 'C']) => comments.extend(annotations::parse(line.rest())),
            (_, None) => return Err(line.error(format_args!("{} stands before the `p` line", quoted(word)))),
            _ => {
                return Err(
                    line.error(format_args!("a line starts with c, n, a or e, not with {}", quoted(word)))
                );
            }
        }
    }
    let file = reader.ok_or_else(|| Error::Input("there is no `p` line".into()))?.finish()?;
    Ok(annotations::apply(file, comments))
}

struct Reader {
    kind: Kind,
    header_line: usize,
    stated_links: usize,
    graph: GraphFile,
    /// The supplies or the left nodes, with their lines. They are spread out only once the file proves whole.
    described: Vec<(usize, Number, usize)>,
    bounds: Vec<(Number, Option<Number>)>,
    without_weight: usize,
}

impl Reader {
    fn new(mut line: Line, text_length: usize) -> Result<Self, Error> {
        let word = line.word("the problem type")?;
        let kind = Kind::from_word(word).ok_or_else(|| {
            line.error(format_args!(
                "the problem type {} is none of max, min, asn, sp, edge and cut",
                quoted(word)
            ))
        })?;
        let nodes = line.count("the number of nodes", MAX_NODES)?;
        let stated_links = line.count("the number of arcs", MAX_EDGES)?;
        line.end()?;
        let directed = Some(!matches!(kind, Kind::Edge | Kind::Cut));
        let links = Vec::with_capacity(stated_links.min(text_length / "a 1 1 1\n".len()));
        let graph = GraphFile { nodes, links, directed, ..GraphFile::default() };
        let (described, bounds) = (Vec::new(), Vec::new());
        Ok(Self { kind, header_line: line.number, stated_links, graph, described, bounds, without_weight: 0 })
    }

    fn node(&mut self, mut line: Line) -> Result<(), Error> {
        let node = line.node("the node", self.graph.nodes)?;
        match self.kind {
            Kind::Min => self.described.push((node, line.number("the supply")?, line.number)),
            Kind::Asn => self.described.push((node, Number::ZERO, line.number)),
            // No problem on a plain graph takes node weights.
            Kind::Edge | Kind::Cut => drop(line.number("the node's weight")?),
            Kind::Max | Kind::Sp => {
                let key = match (line.next_word(), self.kind) {
                    (Some("s" | "S"), _) | (None, Kind::Sp) => "source",
                    (Some("t" | "T"), Kind::Max) => "sink",
                    (Some("t" | "T"), _) => "target",
                    _ => return Err(line.error("the node must be followed by s or t")),
                };
                if self.graph.fields.iter().any(|(each, _)| each == key) {
                    return Err(line.error(format_args!("a second {key}")));
                }
                self.graph.fields.push((key.to_owned(), FieldValue::Node(node)));
            }
        }
        line.end()
    }

    fn link(&mut self, mut line: Line) -> Result<(), Error> {
        let tail = line.node("the first node", self.graph.nodes)?;
        let head = line.node("the second node", self.graph.nodes)?;
        let weight = match self.kind {
            Kind::Max => line.number("the capacity")?,
            Kind::Min => {
                self.bounds.push((line.number("the lower bound")?, upper_bound(&mut line)?));
                line.number("the cost")?
            }
            Kind::Edge if line.rest().is_empty() => {
                self.without_weight += 1;
                Number::ONE
            }
            _ => line.number("the weight")?,
        };
        self.graph.links.push((tail, head, weight));
        self.graph.lines.push(line.number as u32);
        line.end()
    }

    fn finish(mut self) -> Result<File, Error> {
        let found = self.graph.links.len();
        if found != self.stated_links {
            let stated =
                counted(self.stated_links, if self.graph.directed == Some(true) { "arc" } else { "edge" });
            return Err(Error::at_line(
                self.header_line,
                format!("{stated} stated, but the file has {found}"),
            ));
        }
        let mut notes = Vec::new();
        self.graph.weighted = self.without_weight < found;
        if self.graph.weighted && self.without_weight > 0 {
            notes.push(format!(
                "{} of the {found} edges have no weight, and get the weight 1",
                self.without_weight
            ));
        }
        // Some programs write an upper bound of -1 to mean none.
        let crossed =
            self.bounds.iter().position(|(lower, upper)| upper.as_ref().is_some_and(|upper| upper < lower));
        notes.extend(crossed.map(|index| {
            let line = self.graph.lines[index];
            format!("line {line}: the upper bound is below the lower one; for no upper bound, write inf")
        }));
        match self.kind {
            Kind::Min => self.set_supplies()?,
            Kind::Asn => self.set_sides()?,
            _ => {}
        }
        let problem = self.kind.problem().map(String::from);
        Ok(File { problem, notes, ..File::new(self.graph, Names::FromOne) })
    }

    /// Which nodes have an `n` line.
    fn described_nodes(&self) -> Result<Vec<bool>, Error> {
        let mut described = vec![false; self.graph.nodes];
        for &(node, _, line) in &self.described {
            if std::mem::replace(&mut described[node], true) {
                return Err(Error::at_line(line, format!("a second `n` line for node {}", node + 1)));
            }
        }
        Ok(described)
    }

    fn set_supplies(&mut self) -> Result<(), Error> {
        self.described_nodes()?;
        let mut supplies = vec![Number::ZERO; self.graph.nodes];
        self.described.drain(..).for_each(|(node, supply, _)| supplies[node] = supply);
        self.graph.transshipment = Some(Transshipment { bounds: std::mem::take(&mut self.bounds), supplies });
        Ok(())
    }

    fn set_sides(&mut self) -> Result<(), Error> {
        let left = self.described_nodes()?;
        if let Some(index) = self.graph.links.iter().position(|&(tail, head, _)| !left[tail] || left[head]) {
            let cause = "an arc must lead from a node with an `n` line to a node without one";
            return Err(Error::at_line(self.graph.lines[index] as usize, cause));
        }
        self.graph.left = Some(left);
        Ok(())
    }
}

fn upper_bound(line: &mut Line) -> Result<Option<Number>, Error> {
    let mut ahead = *line;
    let word = ahead.next_word().unwrap_or_default().trim_start_matches('+');
    if word.eq_ignore_ascii_case("inf") || word.eq_ignore_ascii_case("infinity") {
        *line = ahead;
        return Ok(None);
    }
    line.number("the upper bound").map(Some)
}
