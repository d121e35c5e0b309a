//! Elkin and Peleg's Sparse_Spanner, for all variants of the problem.

use std::collections::{BTreeMap, BinaryHeap};

use certopt_check::Number;

use super::Spanner;
use super::hops::Hops;
use crate::Error;
use crate::engine::control::Stopped;
use crate::engine::flow::{Residual, maximum_flow};
use crate::solve::Control;

/// A flag for each link of a spanner of a feasible instance.
///
/// Each round takes the centre whose unserved clients have the densest subgraph, and joins it to that subgraph.
pub(in crate::network_design) fn sparse_spanner(
    spanner: &Spanner,
    control: &Control,
) -> Result<Vec<bool>, Error> {
    let mut centres = Centres { spanner, from: Hops::forward(spanner), to: Hops::backward(spanner) };
    let (mut is_chosen, mut unserved) = (vec![false; spanner.links().len()], spanner.pairs());
    // A centre's density only falls, so its last one is a bound, and most need not be worked out again.
    let mut heap: BinaryHeap<_> =
        (0..spanner.nodes).map(|centre| (Number::from(unserved.len()), centre)).collect();
    while !unserved.is_empty() {
        if control.should_stop() {
            return Err(Stopped.into());
        }
        let (_, centre) = heap.pop().expect("a client's own start can serve it");
        let Some((density, links)) = centres.offer(centre, &unserved) else { continue };
        if heap.peek().is_none_or(|(next, _)| density >= *next) {
            links.into_iter().for_each(|link| is_chosen[link] = true);
            let depths = centres.from.each_pair(&unserved, spanner.k, |link| is_chosen[link], Hops::depth);
            unserved = unserved
                .into_iter()
                .zip(depths)
                .filter(|(_, depth)| depth.is_none())
                .map(|pair| pair.0)
                .collect();
            control.report(|| format!("{} clients are unserved", unserved.len()));
        }
        heap.push((density, centre));
    }
    Ok(is_chosen)
}

struct Centres<'a> {
    spanner: &'a Spanner,
    from: Hops,
    to: Hops,
}

impl Centres<'_> {
    /// The density of the clients that a walk through `centre` can serve, and the paths to their densest subgraph.
    fn offer(&mut self, centre: usize, unserved: &[(usize, usize)]) -> Option<(Number, Vec<usize>)> {
        let (k, directed) = (self.spanner.k, self.spanner.arcs.is_some());
        let (from, to) = (self.from.search(centre, k, |_| true), self.to.search(centre, k, |_| true));
        let is_near =
            |&&(u, z): &&(usize, usize)| to.depth(u).zip(from.depth(z)).is_some_and(|(a, b)| a + b <= k);
        // In a directed graph, a node as a start is another than the same node as an end.
        let clients: Vec<_> =
            unserved.iter().filter(is_near).map(|&(u, z)| ((u, directed), (z, false))).collect();
        let (density, members) = densest_subgraph(&clients)?;
        let paths =
            members.into_iter().flat_map(|(node, is_start)| if is_start { to } else { from }.way_back(node));
        Some((density, paths.collect()))
    }
}

/// The most edges for each node that any set of nodes has within it, and the largest such set.
///
/// Goldberg's minimum cut finds a set that beats a given density, and Dinkelbach's iteration takes that set's.
pub(super) fn densest_subgraph<Node: Copy + Ord>(edges: &[(Node, Node)]) -> Option<(Number, Vec<Node>)> {
    let mut edges = edges.to_vec();
    loop {
        let mut degrees = BTreeMap::<Node, i64>::new();
        edges.iter().flat_map(|&(u, v)| [u, v]).for_each(|node| *degrees.entry(node).or_default() += 1);
        let nodes: Vec<Node> = degrees.keys().copied().collect();
        let density = Number::ratio(edges.len(), nodes.len())?;
        let index = |node: Node| nodes.partition_point(|&other| other < node);
        let (source, sink, size) = (nodes.len(), nodes.len() + 1, nodes.len() as i64);
        // A set's cut is a constant, less twice the size times its edges beyond the density.
        let surpluses = degrees.values().map(|degree| degree * size - 2 * edges.len() as i64).enumerate();
        let terminal =
            surpluses.map(
                |(node, surplus)| if surplus > 0 { (source, node, surplus) } else { (node, sink, -surplus) },
            );
        let inner = edges.iter().map(|&(u, v)| (index(u), index(v), size));
        let mut network = Residual::undirected(nodes.len() + 2, inner.chain(terminal));
        maximum_flow(&mut network, source, sink);
        let denser = network.reached_from(source);
        if denser == [source] {
            return Some((density, nodes));
        }
        edges.retain(|&(u, v)| [u, v].iter().all(|&end| denser.binary_search(&index(end)).is_ok()));
    }
}
