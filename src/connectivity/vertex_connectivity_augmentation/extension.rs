//! A graph with one more node s, such that each fragment has at least k neighbours and edges to s together.
//!
//! A *fragment* is a set with a node beyond its neighbours. This is condition (3) of the paper.

use super::graph::{Cut, Graph};

#[derive(Clone)]
pub(super) struct Extension {
    /// With the new edges.
    pub(super) graph: Graph,
    pub(super) k: usize,
    /// How many edges join each node to s.
    pub(super) stubs: Vec<usize>,
    pub(super) added: Vec<(usize, usize)>,
}

impl Extension {
    /// Starts with k edges to each node, and takes them away in `order` while it can. There are more than k nodes.
    pub(super) fn critical(graph: &Graph, k: usize, order: &[usize]) -> Self {
        let mut extension =
            Self { graph: graph.clone(), k, stubs: vec![k; graph.nodes()], added: Vec::new() };
        extension.minimise(order);
        extension
    }

    pub(super) fn minimise(&mut self, order: &[usize]) {
        for &node in order {
            if std::mem::take(&mut self.stubs[node]) > 0 {
                self.stubs[node] = self.weakest(node, self.k).map_or(0, |cut| self.k - cut.value as usize);
            }
        }
    }

    pub(super) fn degree(&self) -> usize {
        self.stubs.iter().sum()
    }

    /// The neighbours of s among `order`.
    pub(super) fn ends(&self, order: &[usize]) -> Vec<usize> {
        order.iter().copied().filter(|&node| self.stubs[node] > 0).collect()
    }

    /// A minimal fragment with exactly k around a neighbour of s, which shows that its edge is critical.
    pub(super) fn tight_set(&self, node: usize) -> Option<Vec<usize>> {
        self.weakest(node, self.k + 1).map(|cut| cut.near)
    }

    /// The fragment around `node` with the fewest neighbours and edges to s, if they are below `limit`.
    fn weakest(&self, node: usize, limit: usize) -> Option<Cut> {
        let nodes = self.graph.nodes();
        let to_s =
            (0..nodes).filter(|&end| self.stubs[end] > 0).map(|end| (end, nodes, self.stubs[end] as i64));
        let mut cuts = self.graph.cuts(1, to_s);
        // Only when s has few edges can the least cut towards s alone leave no node beyond it.
        let cut = cuts.below(limit as i64, node, None)?;
        if cut.has_far_side(nodes) {
            return Some(cut);
        }
        let beyond = (0..nodes).filter(|&far| self.graph.lacks(node, far));
        beyond
            .filter_map(|far| cuts.below(limit as i64, node, Some(far)))
            .min_by_key(|cut| (cut.value, cut.near.len()))
    }

    /// Replaces an edge to s at each of two of its neighbours by an edge between them, if the condition survives.
    pub(super) fn try_split(&mut self, u: usize, v: usize) -> bool {
        if !self.graph.lacks(u, v) {
            return false;
        }
        self.graph.set((u, v), true);
        [u, v].into_iter().for_each(|end| self.stubs[end] -= 1);
        let is_admissible = [u, v].into_iter().all(|end| self.weakest(end, self.k).is_none());
        if is_admissible {
            self.added.push((u, v));
        } else {
            self.graph.set((u, v), false);
            [u, v].into_iter().for_each(|end| self.stubs[end] += 1);
        }
        is_admissible
    }

    /// Lemma 1: joins all neighbours of s, and then drops each new edge that k paths bypass.
    pub(super) fn complete(mut self, order: &[usize]) -> Vec<(usize, usize)> {
        let ends = self.ends(order);
        for (position, &u) in ends.iter().enumerate() {
            for &v in &ends[..position] {
                self.added.extend(self.graph.lacks(u, v).then_some((u, v)));
                self.graph.set((u, v), true);
            }
        }
        let is_needed = |&(u, v): &(usize, usize)| {
            self.graph.set((u, v), false);
            let is_needed = self.graph.cuts(1, std::iter::empty()).below(self.k as i64, u, Some(v)).is_some();
            self.graph.set((u, v), is_needed);
            is_needed
        };
        self.added.into_iter().rev().filter(is_needed).collect()
    }

    /// The forest augmentation of Lemmas 8 and 9: splits off the edges from s into `separator`, and joins the
    /// components without it by a tree that uses the others. `None` unless that makes the graph k-connected.
    pub(super) fn join_components(
        mut self,
        separator: &[usize],
        order: &[usize],
    ) -> Option<Vec<(usize, usize)>> {
        for &inner in separator {
            while self.stubs[inner] > 0 {
                let mut outer = self.ends(order);
                outer.retain(|node| !separator.contains(node));
                outer.sort_by_key(|&node| std::cmp::Reverse(self.stubs[node]));
                outer.into_iter().find(|&node| self.try_split(inner, node))?;
            }
        }
        let (count, labels) = self.graph.components(separator);
        let mut ends = vec![Vec::new(); count];
        for node in self.ends(order) {
            ends[labels[node]?].extend(std::iter::repeat_n(node, self.stubs[node]));
        }
        // A tree may have to give a node more edges than s did.
        for spare in 0..(2 * count).checked_sub(2 + self.degree())? {
            let own = &mut ends[spare % count];
            own.push(*own.get(spare / count)?);
        }
        ends.sort_by_key(|own| std::cmp::Reverse(own.len()));
        let mut components = ends.into_iter();
        let mut open = components.next()?;
        for mut own in components {
            let edge = (open.pop()?, own.pop()?);
            self.graph.set(edge, true);
            self.added.push(edge);
            open.append(&mut own);
        }
        self.graph.separator(&[], self.k).is_none().then_some(self.added)
    }
}
