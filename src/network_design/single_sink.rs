//! What the solvers and generators of `deep-discount` and `buy-at-bulk` share.

use certopt_check::Number;
use certopt_check::network_design::deep_discount::Certificate;
use certopt_check::network_design::single_sink::SingleSink;

use super::{Edge, components};
use crate::generate::{Draw, Sign};
use crate::structure::{Group, Joint, Role, Walk};
use crate::words::{arc, listed, node_set, readable};

/// A node with its demand.
type Demand = (usize, Number);

/// The component of a source that cannot reach the sink.
pub(super) fn island(network: SingleSink) -> Option<Certificate> {
    let component = components(network.nodes, network.edges);
    let (stranded, _) =
        network.sources().find(|(source, _)| component[*source] != component[network.sink])?;
    Some(Certificate::Island(
        (0..network.nodes).filter(|&node| component[node] == component[*stranded]).collect(),
    ))
}

/// `potentials` says what a certificate of that kind shows.
pub(super) fn why(certificate: Option<&Certificate>, potentials: impl FnOnce(usize) -> String) -> String {
    match certificate {
        Some(Certificate::Potentials(all)) => potentials(all.len()),
        Some(Certificate::Island(nodes)) => {
            format!("No edge leaves {}, which has demand but not the sink.", node_set(nodes))
        }
        Some(Certificate::Tree(steps)) => super::rounding::why_tree(steps.len()),
        _ => String::new(),
    }
}

/// Each edge that carries flow, in its direction, with what `beside` adds for its index.
pub(super) fn show_flow(edges: &[Edge], flow: &[Number], beside: impl Fn(usize) -> String) -> String {
    let used = edges.iter().zip(flow).enumerate().filter(|(_, (_, amount))| !amount.is_zero());
    listed(used.map(|(index, (&(u, v, _), amount))| {
        let way = if amount.is_positive() { arc(u, v) } else { arc(v, u) };
        format!("{} on {way}{}", readable(&amount.abs()), beside(index))
    }))
}

/// The nodes, the edges, the sink and the demands of an instance.
pub(super) fn draw_network(draw: &mut Draw) -> (usize, Vec<Edge>, usize, Vec<Demand>) {
    let mut graph = draw.graph(Joint::Edge);
    let sink = graph.end;
    if draw.wants_no_optimum() {
        graph.links.retain(|&(u, v)| u != sink && v != sink);
    }
    let sources = super::draw_terminals(draw, graph.nodes);
    let demands = sources.into_iter().map(|source| (source, draw.number(Sign::Nonnegative))).collect();
    (graph.nodes, draw.weigh(&graph, Sign::Nonnegative), sink, demands)
}

/// Shows an instance whose types or cables are the `offers`.
pub(super) fn walk_network(
    walk: &mut Walk,
    (nodes, edges, sink): (&mut usize, &mut Vec<Edge>, &mut usize),
    demands: &mut Vec<Demand>,
    offers: &mut Vec<(Number, Number)>,
) {
    walk.count(Group::NODES, nodes);
    walk.weighted_links(Joint::Edge, edges);
    walk.index(Group::NODES, sink);
    walk.list(demands, |walk, (node, demand)| {
        walk.index(Group::NODES, node);
        walk.number(Role::Amount, demand);
    });
    walk.list(offers, |walk, (first, second)| {
        [first, second].into_iter().for_each(|number| walk.number(Role::Amount, number))
    });
}
