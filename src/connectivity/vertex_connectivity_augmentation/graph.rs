//! A simple graph that gains and loses edges, and its cuts of nodes.

use std::collections::BTreeSet;

use crate::connectivity::VertexConnectivity;
use crate::engine::flags::flags;
use crate::engine::flow::{LocalFlow, Residual};

#[derive(Clone)]
pub(super) struct Graph {
    pub(super) neighbours: Vec<BTreeSet<usize>>,
}

impl Graph {
    pub(super) fn new(nodes: usize, edges: &[(usize, usize)]) -> Self {
        let mut graph = Self { neighbours: vec![BTreeSet::new(); nodes] };
        edges.iter().filter(|(u, v)| u != v).for_each(|&edge| graph.set(edge, true));
        graph
    }

    pub(super) fn nodes(&self) -> usize {
        self.neighbours.len()
    }

    pub(super) fn set(&mut self, (u, v): (usize, usize), is_present: bool) {
        for (end, other) in [(u, v), (v, u)] {
            if is_present {
                self.neighbours[end].insert(other)
            } else {
                self.neighbours[end].remove(&other)
            };
        }
    }

    /// Whether the two are different and not adjacent.
    pub(super) fn lacks(&self, u: usize, v: usize) -> bool {
        u != v && !self.neighbours[u].contains(&v)
    }

    fn arcs(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        (0..).zip(&self.neighbours).flat_map(|(u, around)| around.iter().map(move |&v| (u, v)))
    }

    /// The nodes outside a sorted set that are adjacent to it.
    pub(super) fn around(&self, set: &[usize]) -> Vec<usize> {
        let all: BTreeSet<usize> = set.iter().flat_map(|&node| &self.neighbours[node]).copied().collect();
        all.into_iter().filter(|node| set.binary_search(node).is_err()).collect()
    }

    /// The number of components without `removed`, and the component of each other node.
    pub(super) fn components(&self, removed: &[usize]) -> (usize, Vec<Option<usize>>) {
        let (mut is_seen, mut labels, mut count) =
            (flags(self.nodes(), removed), vec![None; self.nodes()], 0);
        for start in 0..self.nodes() {
            let mut open = Vec::from_iter((!std::mem::replace(&mut is_seen[start], true)).then_some(start));
            count += open.len();
            while let Some(node) = open.pop() {
                labels[node] = Some(count - 1);
                open.extend(
                    self.neighbours[node]
                        .iter()
                        .filter(|&&next| !std::mem::replace(&mut is_seen[next], true)),
                );
            }
        }
        (count, labels)
    }

    /// A separator of fewer than `k` nodes that holds the sorted set `within`, if there is one.
    pub(super) fn separator(&self, within: &[usize], k: usize) -> Option<Vec<usize>> {
        let kept: Vec<usize> = (0..self.nodes()).filter(|node| within.binary_search(node).is_err()).collect();
        let edges = self
            .arcs()
            .filter(|(u, v)| u < v)
            .filter_map(|(u, v)| kept.binary_search(&u).ok().zip(kept.binary_search(&v).ok()));
        let answer = crate::solve(&VertexConnectivity::new(kept.len(), edges, None)).ok()?;
        let least = answer.solution()?.separator.iter().map(|&node| kept[node]);
        (answer.value()? < &k.saturating_sub(within.len()).into())
            .then(|| least.chain(within.iter().copied()).collect())
    }

    /// A network in which each node passes `unit`, edges pass anything, and `more` arcs are added. The node after
    /// the last is always a sink.
    pub(super) fn cuts(
        &self,
        unit: i64,
        more: impl Iterator<Item = (usize, usize, i64)> + Clone,
    ) -> NodeCuts {
        let arcs = self
            .arcs()
            .map(|(u, v)| (u, v, i64::MAX / 2))
            .chain(more)
            .map(|(u, v, room)| (2 * u + 1, 2 * v, room));
        let through = (0..self.nodes()).map(|node| (2 * node, 2 * node + 1, unit));
        NodeCuts {
            nodes: self.nodes(),
            flow: LocalFlow::new(Residual::new(2 * self.nodes() + 1, arcs.chain(through))),
        }
    }
}

/// Each node is an entrance and an exit.
pub(super) struct NodeCuts {
    nodes: usize,
    flow: LocalFlow<i64>,
}

/// A least cut with the smallest side of the source.
pub(super) struct Cut {
    pub(super) value: i64,
    pub(super) near: Vec<usize>,
    pub(super) separator: Vec<usize>,
}

impl Cut {
    /// Whether some node is neither near nor in the separator.
    pub(super) fn has_far_side(&self, nodes: usize) -> bool {
        self.near.len() + self.separator.len() < nodes
    }
}

impl NodeCuts {
    /// A least cut between `source` and the sinks, if it is below `limit`. `sink` is not adjacent to the source.
    pub(super) fn below(&mut self, limit: i64, source: usize, sink: Option<usize>) -> Option<Cut> {
        let (last, sink) = (2 * self.nodes, 2 * sink.unwrap_or(self.nodes));
        let value = self.flow.send(2 * source + 1, |place| place == sink || place == last, &limit);
        let cut = (value < limit).then(|| {
            let reached: BTreeSet<usize> = self.flow.reached().map(|place| place / 2).collect();
            let (near, separator) = reached.into_iter().partition(|node| self.flow.has_reached(2 * node + 1));
            Cut { value, near, separator }
        });
        self.flow.take();
        cut
    }
}
