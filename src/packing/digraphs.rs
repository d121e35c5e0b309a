//! Drawing digraphs, the excluded minors among them, and showing their parts.

use certopt_check::packing::circuits::WeightedArc;
use certopt_check::{Label, Number};

use crate::Error;
use crate::formats::{Content, GraphFile, Import};
use crate::generate::{Draw, Family, Sign};
use crate::structure::{Group, Joint, Role, Walk};

/// The digraphs of Guenin, "Circuit Mengerian Directed Graphs". None is smaller than its least size.
pub(super) const OBSTRUCTIONS: &[Family] = &[
    Family::new("double-circuit", "odd circuits with both directions, on at least 3 nodes"),
    Family::new("delta1-chain", "an even Δ-digraph whose ends an odd chain joins, on at least 6 nodes"),
    Family::new(
        "delta2-chain",
        "an even and an odd Δ-digraph that two odd chains join, on at least 10 nodes",
    ),
    Family::new("f7", "the arcs from i to i + 1 and i + 5 modulo 7"),
];

/// Arcs, and the weight of each node.
pub(super) type Weighted = (Vec<WeightedArc>, Vec<Option<Number>>);

/// Both directions along a path.
fn chain(path: &[usize]) -> Vec<(usize, usize)> {
    path.windows(2).flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])]).collect()
}

/// The Δ-digraph with the centre 0 on `count` nodes from `first` on.
fn delta(first: usize, count: usize) -> Vec<(usize, usize)> {
    let spokes = (0..count).map(|at| if at % 2 == 0 { (0, first + at) } else { (first + at, 0) });
    let rim = (1..count)
        .map(|at| if at % 2 == 1 { (first + at - 1, first + at) } else { (first + at, first + at - 1) });
    spokes.chain(rim).collect()
}

/// The largest digraph of a named family within `size` nodes. It has the weights of Remark 4, under which its
/// circuits are an odd hole. F7 has unit weights.
pub(super) fn obstruction(family: &str, size: usize) -> Option<Weighted> {
    let grown = |least: usize| least + size.saturating_sub(least) / 2 * 2;
    let through = |from: usize, inner: std::ops::Range<usize>, to: usize| {
        chain(&[vec![from], inner.collect(), vec![to]].concat())
    };
    let (nodes, arcs) = match family {
        "double-circuit" => (grown(3), through(0, 1..grown(3), 0)),
        "delta1-chain" => (grown(6), [delta(1, 4), through(1, 5..grown(6), 4)].concat()),
        "delta2-chain" => {
            (grown(10), [delta(1, 4), delta(5, 3), chain(&[1, 8, 7]), through(5, 9..grown(10), 4)].concat())
        }
        "f7" => (7, (0..7).flat_map(|node| [1, 5].map(|step| (node, (node + step) % 7))).collect()),
        _ => return None,
    };
    let arcs =
        arcs.into_iter().map(|(tail, head)| (tail, head, (family == "f7").then_some(Number::ONE))).collect();
    Some((
        arcs,
        (0..nodes).map(|node| (node > 0 || !family.starts_with("delta")).then_some(Number::ONE)).collect(),
    ))
}

/// Weights on the arcs, on the nodes or on both.
pub(super) fn weighted(draw: &mut Draw) -> Weighted {
    if let Some(named) = obstruction(draw.family.name, draw.size) {
        return named;
    }
    let (graph, is_hard) = (draw.graph(Joint::Arc), draw.wants_no_optimum());
    let [on_arcs, on_nodes] = draw.pick(&[[true, false], [false, true], [true, true], [true, true]]);
    let mut weight = |is_finite: bool| {
        (is_finite && !(is_hard && draw.below(4) > 0)).then(|| draw.number(Sign::Nonnegative))
    };
    let arcs = graph.links.iter().map(|&(tail, head)| (tail, head, weight(on_arcs))).collect();
    (arcs, (0..graph.nodes).map(|_| weight(on_nodes)).collect())
}

pub(super) fn walk_weighted(
    walk: &mut Walk,
    role: Role,
    nodes: &mut usize,
    arcs: &mut Vec<WeightedArc>,
    node_weights: &mut Vec<Option<Number>>,
) {
    walk.count(Group::NODES, nodes);
    walk.per(Group::NODES, node_weights, |walk, weight| walk.optional(role, weight));
    walk.list(arcs, |walk, (tail, head, weight)| {
        walk.link(Joint::Arc, tail, head);
        walk.optional(role, weight);
    });
}

/// A graph file has weights on its arcs only.
pub(super) fn import(content: Content, import: &mut Import) -> Result<Weighted, Error> {
    let graph = content.into_graph()?;
    let node_weights = vec![None; graph.nodes];
    Ok((
        graph.into_arcs(import)?.into_iter().map(|(tail, head, weight)| (tail, head, Some(weight))).collect(),
        node_weights,
    ))
}

pub(super) fn export(arcs: &[WeightedArc], node_weights: &[Option<Number>]) -> Option<Content> {
    let arcs: Vec<_> = arcs
        .iter()
        .map(|(tail, head, weight)| Some((*tail, *head, weight.clone()?)))
        .collect::<Option<_>>()?;
    node_weights
        .iter()
        .all(Option::is_none)
        .then(|| GraphFile::weighted(node_weights.len(), Joint::Arc, &arcs).into())
}

/// `0 -> 4 -> 0`, cut short if it is long.
pub(super) fn show_circuit(arcs: &[WeightedArc], circuit: &[usize]) -> String {
    const MOST_SHOWN: usize = 12;
    let nodes = circuit.iter().chain(circuit.first()).map(|&arc| Label::new(arcs[arc].0).to_string());
    nodes
        .take(MOST_SHOWN)
        .chain((circuit.len() >= MOST_SHOWN).then(|| "...".into()))
        .collect::<Vec<_>>()
        .join(" -> ")
}
