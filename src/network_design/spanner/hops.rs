//! Breadth-first searches along some of a spanner instance's links.

use super::Spanner;
use crate::engine::adjacency::Adjacency;

/// Searches one graph again and again, each time in as many steps as it reaches.
pub(in crate::network_design) struct Hops {
    /// `(next node, link)`.
    steps: Adjacency<(usize, usize)>,
    visits: Vec<Option<Visit>>,
    order: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Visit {
    depth: usize,
    parent: usize,
    link: usize,
}

impl Hops {
    /// Searches along the links.
    pub(in crate::network_design) fn forward(spanner: &Spanner) -> Self {
        Self::new(spanner.nodes, spanner.steps())
    }

    /// Searches against the arcs.
    pub(super) fn backward(spanner: &Spanner) -> Self {
        Self::new(spanner.nodes, spanner.steps().map(|(from, to, link)| (to, from, link)))
    }

    fn new(nodes: usize, steps: impl Iterator<Item = (usize, usize, usize)> + Clone) -> Self {
        let steps = Adjacency::new(nodes, steps.map(|(from, to, link)| (from, (to, link))));
        Self { steps, visits: vec![None; nodes], order: Vec::new() }
    }

    /// The `(next node, link)` pairs at a node.
    pub(super) fn leaving(&self, node: usize) -> &[(usize, usize)] {
        self.steps.of(node)
    }

    /// Forgets the last search, and reaches what is at most `limit` allowed links from `start`.
    pub(in crate::network_design) fn search(
        &mut self,
        start: usize,
        limit: usize,
        is_allowed: impl Fn(usize) -> bool,
    ) -> &Self {
        self.order.drain(..).for_each(|node| self.visits[node] = None);
        self.visits[start] = Some(Visit { depth: 0, parent: start, link: 0 });
        self.order.push(start);
        let mut done = 0;
        while let Some(&parent) = self.order.get(done) {
            let Some(depth) = self.depth(parent).filter(|&depth| depth < limit) else { break };
            for &(node, link) in self.steps.of(parent) {
                if self.visits[node].is_none() && is_allowed(link) {
                    self.visits[node] = Some(Visit { depth: depth + 1, parent, link });
                    self.order.push(node);
                }
            }
            done += 1;
        }
        self
    }

    pub(in crate::network_design) fn depth(&self, node: usize) -> Option<usize> {
        self.visits[node].map(|visit| visit.depth)
    }

    /// The nodes that were reached, by increasing depth.
    pub(in crate::network_design) fn reached(&self) -> &[usize] {
        &self.order
    }

    /// The links from a node back to the start. There are none if it was not reached.
    pub(in crate::network_design) fn way_back(&self, mut node: usize) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let visit = self.visits[node].filter(|visit| visit.depth > 0)?;
            node = visit.parent;
            Some(visit.link)
        })
    }

    /// The links of the search tree.
    pub(in crate::network_design) fn tree(&self) -> impl Iterator<Item = usize> {
        self.order[1..].iter().filter_map(|&node| self.way_back(node).next())
    }

    /// For each of the sorted `pairs`, `measure` of a search from its first node and of its second node.
    pub(super) fn each_pair<T>(
        &mut self,
        pairs: &[(usize, usize)],
        limit: usize,
        is_allowed: impl Fn(usize) -> bool,
        measure: impl Fn(&Self, usize) -> T,
    ) -> Vec<T> {
        let mut measures = Vec::with_capacity(pairs.len());
        for group in pairs.chunk_by(|first, second| first.0 == second.0) {
            self.search(group[0].0, limit, &is_allowed);
            measures.extend(group.iter().map(|&(_, end)| measure(self, end)));
        }
        measures
    }
}
