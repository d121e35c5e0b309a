//! What both connectivity problems ask about: a graph, and maybe a source and a sink.

use certopt_check::data;

use crate::Error;
use crate::formats::{Content, GraphFile, Import};
use crate::generate::Draw;
use crate::structure::{Group, Joint, Walk};

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// `true` gives every instance a source and a sink, and `false` none.
        pub terminals: Option<bool>,
    }
}

/// The nodes, the edges, and the source with the sink.
pub(super) type Question = (usize, Vec<(usize, usize)>, Option<(usize, usize)>);

pub(super) fn generate(draw: &mut Draw, variant: &Variant) -> Question {
    if variant.terminals == Some(true) {
        draw.size = draw.size.max(2);
    }
    let graph = draw.graph(Joint::Edge);
    let has_terminals = graph.nodes >= 2 && variant.terminals.unwrap_or_else(|| draw.one_in(3));
    (graph.nodes, graph.links, has_terminals.then_some((graph.start, graph.end)))
}

pub(super) fn walk(
    walk: &mut Walk,
    nodes: &mut usize,
    edges: &mut Vec<(usize, usize)>,
    terminals: [&mut Option<usize>; 2],
) {
    walk.count(Group::NODES, nodes);
    walk.links(Joint::Edge, edges);
    terminals.into_iter().flatten().for_each(|node| walk.index(Group::NODES, node));
}

pub(super) fn import(content: Content, import: &mut Import) -> Result<Question, Error> {
    let graph = content.into_graph()?;
    let (source, sink) = (import.node("source")?, import.node("sink")?);
    if source.is_some() != sink.is_some() {
        return Err(Error::Usage("--source and --sink come together or not at all".into()));
    }
    Ok((graph.nodes, graph.into_pairs(import)?, source.zip(sink)))
}

pub(super) fn export(nodes: usize, edges: &[(usize, usize)], [source, sink]: [Option<usize>; 2]) -> Content {
    GraphFile::unweighted(nodes, Joint::Edge, edges)
        .with_node("source", source)
        .with_node("sink", sink)
        .into()
}
