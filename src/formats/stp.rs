//! SteinLib's STP format, and the part of it that the PACE challenge uses.

use certopt_check::Names;
use certopt_check::limits::{MAX_EDGES, MAX_NODES};

use super::graph::FieldValue;
use super::tokens::{Line, lines};
use super::{File, Format, GraphFile, ReadOptions, Written, annotations};
use crate::Error;
use crate::words::{plain, quoted};

pub(super) const FORMAT: Format = Format { name: "stp", extensions: &["stp"], recognises, read, write };

const MAGIC: &str = "33D32945";
/// Sections that say nothing about the instance.
const SKIPPED: [&str; 5] = ["comment", "comments", "coordinates", "tree decomposition", "drawing"];

fn filled_lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    lines(text).filter(|line| !line.rest().is_empty() && !line.rest().starts_with('#'))
}

fn recognises(text: &str) -> bool {
    let words =
        filled_lines(text).next().map_or(Vec::new(), |line| line.rest().split_whitespace().take(3).collect());
    let is = |word: &str, expected: &str| word.eq_ignore_ascii_case(expected);
    match words[..] {
        [first, second] if is(first, "section") => is(second, "graph") || is(second, "comment"),
        _ => words.first().is_some_and(|first| is(first, MAGIC)),
    }
}

#[derive(Default)]
struct Reader {
    graph: GraphFile,
    terminals: Option<Vec<usize>>,
    /// The counts of edges and of terminals that the file states, with their lines.
    stated: [Option<(usize, usize)>; 2],
}

fn read(text: &str, _: &ReadOptions) -> Result<File, Error> {
    let (mut reader, mut section) = (Reader::default(), None::<(String, usize)>);
    for mut line in filled_lines(text) {
        let key = line.word("a keyword")?.to_ascii_lowercase();
        match (section.as_ref().map(|(name, _)| name.as_str()), key.as_str()) {
            (None, "section") => {
                let name = line.rest().split_whitespace().collect::<Vec<_>>().join(" ").to_ascii_lowercase();
                if name != "graph" && name != "terminals" && !SKIPPED.contains(&name.as_str()) {
                    return Err(
                        line.error(format_args!("the section {} is not supported", quoted(line.rest())))
                    );
                }
                section = Some((name, line.number));
            }
            (None, "eof") => break,
            (None, _) if key.eq_ignore_ascii_case(MAGIC) => {}
            (None, _) => {
                return Err(line.error(format_args!("{} stands outside every section", quoted(&key))));
            }
            (Some(_), "end") => section = None,
            (Some(name @ ("graph" | "terminals")), _) => reader.entry(name, &key, line)?,
            _ => {}
        }
    }
    if let Some((name, line)) = section {
        return Err(Error::at_line(line, format!("the section {} has no END", quoted(&name))));
    }
    let Reader { mut graph, terminals, stated } = reader;
    let found = [("edges", graph.links.len()), ("terminals", terminals.as_ref().map_or(0, Vec::len))];
    for ((what, found), (count, line)) in
        found.into_iter().zip(stated).filter_map(|(found, stated)| Some((found, stated?)))
    {
        if count != found {
            return Err(Error::at_line(line, format!("{count} {what} stated, but the file has {found}")));
        }
    }
    graph.fields.extend(terminals.map(|terminals| ("terminals".into(), FieldValue::Nodes(terminals))));
    let graph = GraphFile { weighted: true, directed: Some(false), ..graph };
    let file = File { usual_problem: Some("steiner-tree"), ..File::new(graph, Names::FromOne) };
    Ok(annotations::apply(file, annotations::in_comments(text, '#')))
}

impl Reader {
    fn entry(&mut self, section: &str, key: &str, mut line: Line) -> Result<(), Error> {
        let nodes = self.graph.nodes;
        match (section, key) {
            ("graph", "nodes") if nodes == 0 => {
                self.graph.nodes = line.count("the number of nodes", MAX_NODES)?
            }
            ("graph", "edges") => {
                self.stated[0] = Some((line.count("the number of edges", MAX_EDGES)?, line.number))
            }
            ("graph", "e") => {
                let ends = (line.node("the first node", nodes)?, line.node("the second node", nodes)?);
                self.graph.links.push((ends.0, ends.1, line.number("the cost")?));
                self.graph.lines.push(line.number as u32);
            }
            ("terminals", "terminals") => {
                self.stated[1] = Some((line.count("the number of terminals", MAX_NODES)?, line.number));
                self.terminals.get_or_insert_default();
            }
            ("terminals", "t") => {
                self.terminals.get_or_insert_default().push(line.node("the terminal", nodes)?)
            }
            ("terminals", "root") => {
                self.graph.fields.push(("root".into(), FieldValue::Node(line.node("the root", nodes)?)))
            }
            _ => {
                return Err(line.error(format_args!(
                    "{} is not supported here; only undirected graphs with terminals are",
                    quoted(key)
                )));
            }
        }
        line.end()
    }
}

fn write(file: File) -> Result<Written, Error> {
    let mut graph = file.content.into_plain_graph()?;
    let terminals = graph
        .fields
        .iter()
        .position(|(key, _)| key == "terminals")
        .map(|position| graph.fields.remove(position));
    let Some((_, FieldValue::Nodes(terminals))) = terminals.filter(|_| graph.directed == Some(false)) else {
        return Err(Error::Usage("the format needs an undirected graph with terminals".into()));
    };
    let mut written =
        Written { text: format!("{MAGIC} STP File, STP Format Version 1.0\n"), ..Written::default() };
    file.problem
        .iter()
        .filter(|problem| *problem != "steiner-tree")
        .for_each(|problem| written.annotate_problem("#", problem));
    written.annotate("#", &graph.fields, &Names::FromOne);
    written.text += &format!("\nSECTION Graph\nNodes {}\nEdges {}\n", graph.nodes, graph.links.len());
    written
        .text
        .extend(graph.links.iter().map(|(u, v, cost)| format!("E {} {} {}\n", u + 1, v + 1, plain(cost))));
    written.text += &format!("END\n\nSECTION Terminals\nTerminals {}\n", terminals.len());
    written.text.extend(terminals.iter().map(|terminal| format!("T {}\n", terminal + 1)));
    written.text += "END\n\nEOF\n";
    Ok(written)
}
