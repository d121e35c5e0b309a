//! Even, "An Algorithm for Determining Whether the Connectivity of a Graph Is at Least k".
//!
//! It tries to prove the least degree. Each failure gives a smaller separator, whose size it tries next.

use super::{Certificate, Fans, Paths, Separator, VertexConnectivity};
use crate::Error;
use crate::engine::choices::Choices;
use crate::engine::flow::{LocalFlow, Residual, unit_paths};
use crate::engine::room::require_few_spare_nodes;
use crate::solve::{Proposal, Run};

pub(super) fn solve(graph: &VertexConnectivity, run: &Run) -> Result<Proposal<VertexConnectivity>, Error> {
    require_few_spare_nodes(graph.nodes, graph.edges.len())?;
    let both_ways = graph.edges.iter().filter(|(u, v)| u != v).flat_map(|&(u, v)| [(u, v), (v, u)]);
    let mut arcs: Vec<(usize, usize)> = both_ways.collect();
    arcs.sort_unstable();
    arcs.dedup();
    let (separator, certificate) = match graph.source.zip(graph.sink) {
        Some((source, sink)) => between(graph.nodes, arcs, source, sink),
        None => overall(graph.nodes, arcs, run),
    };
    Ok(Proposal::new(Separator::new(separator), certificate))
}

fn between(
    nodes: usize,
    mut arcs: Vec<(usize, usize)>,
    source: usize,
    sink: usize,
) -> (Vec<usize>, Certificate) {
    let direct = arcs.binary_search(&(source, sink)).ok().map(|position| arcs.remove(position));
    let mut network = SplitNetwork::new(nodes, arcs);
    let mut paths = network.paths(source, |place| place == entrance(sink), nodes);
    paths.extend(direct.map(|_| vec![source, sink]));
    (network.separator(), Certificate::Paths(paths))
}

fn overall(nodes: usize, arcs: Vec<(usize, usize)>, run: &Run) -> (Vec<usize>, Certificate) {
    let from =
        |node| &arcs[arcs.partition_point(|arc| arc.0 < node)..arcs.partition_point(|arc| arc.0 <= node)];
    let fewest = (0..nodes).map(from).min_by_key(|arcs| arcs.len()).unwrap_or_default();
    let mut separator: Vec<usize> = fewest.iter().map(|&(_, head)| head).collect();
    let order = Choices::seeded(run.seed, 0).permutation(nodes);
    let mut network = SplitNetwork::new(nodes, arcs);
    loop {
        run.control.report(|| format!("trying the connectivity {}", separator.len()));
        match network.fans(&order, separator.len()) {
            Some(fans) if fans.connectivity + 1 == nodes => return (Vec::new(), Certificate::Fans(fans)),
            Some(fans) => return (separator, Certificate::Fans(fans)),
            None => separator = network.separator(),
        }
    }
}

fn entrance(node: usize) -> usize {
    2 * node
}

fn exit(node: usize) -> usize {
    2 * node + 1
}

/// Each node as an arc of capacity 1 from its entrance to its exit. Edges have room to spare, so no cut holds one.
struct SplitNetwork {
    arcs: Vec<(usize, usize)>,
    flow: LocalFlow<i64>,
}

impl SplitNetwork {
    fn new(nodes: usize, arcs: Vec<(usize, usize)>) -> Self {
        let along = arcs.iter().map(|&(tail, head)| (exit(tail), entrance(head), 2));
        let through = (0..nodes).map(|node| (entrance(node), exit(node), 1));
        Self { flow: LocalFlow::new(Residual::new(2 * nodes, along.chain(through))), arcs }
    }

    /// Up to `wanted` disjoint paths from `start` to places that pass `is_end`.
    fn paths(&mut self, start: usize, is_end: impl Fn(usize) -> bool, wanted: usize) -> Paths {
        self.flow.send(exit(start), is_end, &(wanted as i64));
        let used = self.flow.take().into_iter().filter_map(|(index, _)| self.arcs.get(index));
        let paths = unit_paths(start, used.map(|&(tail, head)| (tail, head, 0)).collect());
        paths
            .iter()
            .map(|path| [start].into_iter().chain(path.iter().map(|&(_, head, _)| head)).collect())
            .collect()
    }

    /// The nodes that stopped the last search for paths.
    fn separator(&self) -> Vec<usize> {
        let entered = self.flow.reached().filter(|place| place % 2 == 0).map(|place| place / 2);
        let mut separator: Vec<usize> = entered.filter(|&node| !self.flow.has_reached(exit(node))).collect();
        separator.sort_unstable();
        separator
    }

    /// The proof that the graph is k-connected, or `None` with a smaller separator at hand.
    fn fans(&mut self, order: &[usize], k: usize) -> Option<Fans> {
        let enough = |paths: Paths| (paths.len() == k).then_some(paths);
        let (mut pairs, mut fans, mut is_earlier) = (Vec::new(), Vec::new(), vec![false; order.len()]);
        for (position, &node) in order.iter().enumerate() {
            if position >= k {
                fans.push(enough(self.paths(node, |place| place % 2 == 1 && is_earlier[place / 2], k))?);
            } else {
                for &earlier in &order[..position] {
                    if self.arcs.binary_search(&(node, earlier)).is_err() {
                        pairs.push(enough(self.paths(node, |place| place == entrance(earlier), k))?);
                    }
                }
            }
            is_earlier[node] = true;
        }
        Some(Fans::new(k, order.to_vec(), pairs, fans))
    }
}
