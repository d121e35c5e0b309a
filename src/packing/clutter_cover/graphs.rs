//! The polynomial cases: lightest odd walks, lightest st-T-cuts, and lightest covers of those cuts.

use std::collections::BTreeSet;

use certopt_check::Number;
use certopt_check::packing::clutter::MarkedGraph;
use dashu_int::IBig;

use super::{Certificate, PathOrJoin, Walks};
use crate::Error;
use crate::engine::flags::flags;
use crate::engine::flow::{LocalFlow, Residual};
use crate::engine::scale::Scale;
use crate::matchings::TJoin;
use crate::packing::shortest::Digraph;

/// Some sets with the lightest first, and the proof that it is the lightest.
pub(super) type Lightest = (Vec<Vec<usize>>, Option<Certificate>);

fn by_weight(mut sets: Vec<Vec<usize>>, weights: &[Number]) -> Vec<Vec<usize>> {
    sets.sort_by_cached_key(|set| set.iter().map(|&edge| &weights[edge]).sum::<Number>());
    sets
}

/// The edges that the arcs use an odd number of times, where each edge has `copies` arcs in a row.
fn modulo_two(arcs: impl IntoIterator<Item = usize>, copies: usize) -> Vec<usize> {
    let mut edges = BTreeSet::new();
    for edge in arcs.into_iter().map(|arc| arc / copies) {
        if !edges.insert(edge) {
            edges.remove(&edge);
        }
    }
    edges.into_iter().collect()
}

/// An odd walk from s to t, and an even one with each of some odd closed walks, by O(n) searches in the double cover.
pub(super) fn odd_walks(graph: &MarkedGraph, weights: &[Number]) -> Result<Lightest, Error> {
    let is_odd = flags(graph.edges.len(), &graph.marked);
    let arcs = graph.edges.iter().enumerate().flat_map(|(edge, &(u, v))| {
        let turn = usize::from(is_odd[edge]);
        [(u, v, 0), (u, v, 1), (v, u, 0), (v, u, 1)].map(|(tail, head, parity)| {
            (2 * tail + parity, 2 * head + (parity ^ turn), weights[edge].clone())
        })
    });
    let cover = Digraph::new(2 * graph.nodes, &arcs.collect::<Vec<_>>())?;
    let from_s = cover.paths_from(2 * graph.s);
    let mut walks: Vec<Vec<usize>> =
        from_s.to(2 * graph.t + 1).map(|(_, arcs)| modulo_two(arcs, 4)).into_iter().collect();
    let (mut is_start, mut circuits) = (vec![false; graph.nodes], Vec::new());
    for (u, v) in graph.marked.iter().map(|&edge| graph.edges[edge]) {
        if !is_start[v] && !std::mem::replace(&mut is_start[u], true) {
            let around = cover.paths_from(2 * u);
            let both = from_s.to(2 * graph.t).zip(around.to(2 * u + 1));
            walks.extend(both.map(|(even, closed)| modulo_two(even.1.into_iter().chain(closed.1), 4)));
            circuits.push((u, around.distances));
        }
    }
    Ok((by_weight(walks, weights), Some(Certificate::Walks(Walks::new(from_s.distances, circuits)))))
}

/// A shortest path from s to t and a lightest T-join: Corollary 3 of Guenin's paper.
pub(super) fn path_and_join(graph: &MarkedGraph, weights: &[Number]) -> Result<Lightest, Error> {
    let edges = || graph.edges.iter().zip(weights).map(|(&(u, v), weight)| (u, v, weight.clone()));
    let arcs: Vec<_> = edges().flat_map(|(u, v, weight)| [(u, v, weight.clone()), (v, u, weight)]).collect();
    let digraph = Digraph::new(graph.nodes, &arcs)?;
    let (from_s, join) = (
        digraph.paths_from(graph.s),
        crate::solve(&TJoin::new(graph.nodes, edges(), graph.marked.clone()))?.into_answer(),
    );
    let covers = from_s
        .to(graph.t)
        .map(|(_, arcs)| modulo_two(arcs, 2))
        .into_iter()
        .chain(join.solution.map(|join| join.edges));
    let certificate =
        join.certificate.map(|t_join| Certificate::PathOrJoin(PathOrJoin::new(from_s.distances, t_join)));
    Ok((by_weight(covers.collect(), weights), certificate))
}

/// Goemans and Ramakrishnan, "Minimizing Submodular Functions over Families of Sets", in n² flows.
///
/// A lightest odd shore is {s}, all but t, or the smallest least cut around s and some a that avoids t and some b.
pub(super) fn odd_cuts(graph: &MarkedGraph, weights: &[Number]) -> Result<Lightest, Error> {
    let &MarkedGraph { nodes, s, t, ref edges, ref marked } = graph;
    let scale = Scale::of(weights)?;
    let unlimited = scale.up::<IBig>(&weights.iter().sum()) + 1;
    let mut shores = BTreeSet::from([flags(nodes, &[s]), (0..nodes).map(|node| node != t).collect()]);
    // A node without an edge or a mark changes neither the weight nor the parity of a shore.
    let named: BTreeSet<usize> =
        edges.iter().flat_map(|&(u, v)| [u, v]).chain(marked.iter().copied()).chain([s, t]).collect();
    for &a in named.iter().filter(|&&a| a != t) {
        let merged = |node: usize| if node == a { s } else { node };
        let links = edges
            .iter()
            .zip(weights)
            .map(|(&(u, v), weight)| (merged(u), merged(v), scale.up::<IBig>(weight)));
        let mut flow = LocalFlow::new(Residual::undirected(nodes, links));
        for &b in named.iter().filter(|&&b| b != s && b != a) {
            flow.send(s, |node| node == t || node == b, &unlimited);
            shores.insert((0..nodes).map(|node| flow.has_reached(merged(node))).collect());
            flow.take();
        }
    }
    let odd =
        shores.into_iter().filter(|inside| marked.iter().filter(|&&node| inside[node]).count() % 2 == 1);
    let cuts = odd.map(|inside| {
        (0..edges.len()).filter(|&edge| inside[edges[edge].0] != inside[edges[edge].1]).collect()
    });
    Ok((by_weight(cuts.collect(), weights).into_iter().take(nodes).collect(), None))
}
