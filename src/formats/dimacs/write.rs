//! Writing DIMACS. Nodes become numbers from 1, whatever their names.

use certopt_check::Names;

use super::Kind;
use crate::Error;
use crate::formats::graph::FieldValue;
use crate::formats::{File, GraphFile, Transshipment, Written};
use crate::words::plain;

pub(super) fn write(file: File) -> Result<Written, Error> {
    let mut graph = file.content.into_graph()?;
    let kind = kind_of(&graph);
    let mut node_lines = String::new();
    graph.fields.retain(|(key, value)| match (kind, key.as_str(), value) {
        (Kind::Max, "source" | "sink", FieldValue::Node(node)) => {
            node_lines += &format!("n {} {}\n", node + 1, if key == "source" { 's' } else { 't' });
            false
        }
        _ => true,
    });

    let mut written = Written::default();
    if let Some(problem) = file.problem.filter(|problem| kind.problem() != Some(problem)) {
        written.annotate_problem("c", &problem);
    }
    written.annotate("c", &graph.fields, &Names::FromOne);
    written.text += &format!("p {} {} {}\n{node_lines}", kind.word(), graph.nodes, graph.links.len());
    for (node, _) in graph.left.iter().flatten().enumerate().filter(|(_, is_left)| **is_left) {
        written.text += &format!("n {}\n", node + 1);
    }
    let Transshipment { bounds, supplies } = graph.transshipment.unwrap_or_default();
    for (node, supply) in supplies.iter().enumerate().filter(|(_, supply)| !supply.is_zero()) {
        written.text += &format!("n {} {}\n", node + 1, plain(supply));
    }
    if bounds.iter().any(|(_, upper)| upper.is_none()) {
        written.extensions.push("upper".into());
    }
    for (index, (tail, head, weight)) in graph.links.iter().enumerate() {
        written.text += &format!("{} {} {}", if kind == Kind::Edge { 'e' } else { 'a' }, tail + 1, head + 1);
        if let Some((lower, upper)) = bounds.get(index) {
            written.text += &format!(" {} {}", plain(lower), upper.as_ref().map_or("inf".into(), plain));
        }
        if graph.weighted || kind != Kind::Edge {
            written.text += &format!(" {}", plain(weight));
        }
        written.text.push('\n');
    }
    Ok(written)
}

fn kind_of(graph: &GraphFile) -> Kind {
    match graph.directed {
        _ if graph.transshipment.is_some() => Kind::Min,
        _ if graph.left.is_some() => Kind::Asn,
        Some(true) if graph.fields.iter().any(|(key, _)| key == "sink") => Kind::Max,
        Some(true) => Kind::Sp,
        _ => Kind::Edge,
    }
}
