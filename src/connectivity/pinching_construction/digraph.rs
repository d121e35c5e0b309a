//! Taking a (k, l)-edge-connected digraph apart: Mader's theorem, and Theorems 17 and 18 of Frank and Szegő.

use super::{Construction, Pinch, Step};
use crate::engine::adjacency::Adjacency;
use crate::engine::flow::{LocalFlow, Residual};

pub(super) struct Digraph {
    is_present: Vec<bool>,
    arcs: Vec<(usize, usize)>,
    root: usize,
    k: usize,
    l: usize,
}

impl Digraph {
    pub(super) fn new(nodes: usize, arcs: Vec<(usize, usize)>, root: usize, [k, l]: [usize; 2]) -> Self {
        Self { is_present: vec![true; nodes], arcs, root, k, l }
    }

    fn nodes(&self) -> impl Iterator<Item = usize> {
        (0..self.is_present.len()).filter(|&node| self.is_present[node])
    }

    /// With the arcs as they are, or reversed.
    fn network(&self, is_reversed: bool) -> LocalFlow<i64> {
        let arcs =
            self.arcs.iter().map(|&(tail, head)| if is_reversed { (head, tail, 1) } else { (tail, head, 1) });
        LocalFlow::new(Residual::new(self.is_present.len(), arcs))
    }

    /// A set without the root that has too few entering or leaving arcs, and some node other than `ignored`.
    pub(super) fn short_set(&self, ignored: Option<usize>) -> Option<Vec<usize>> {
        [(true, self.k), (false, self.l)].into_iter().find_map(|(is_reversed, needed)| {
            // A node that has its paths may end those of later nodes.
            let (mut flow, mut is_linked) = (self.network(is_reversed), vec![false; self.is_present.len()]);
            is_linked[self.root] = true;
            for node in self.nodes().filter(|&node| node != self.root && Some(node) != ignored) {
                if flow.send(node, |other| is_linked[other], &(needed as i64)) < needed as i64 {
                    return Some(flow.reached().collect());
                }
                flow.take();
                is_linked[node] = true;
            }
            None
        })
    }

    /// Whether the sets that an arc would enter have enough without it.
    fn does_without(&self, (tail, head): (usize, usize)) -> bool {
        let has_paths = |is_reversed, source: usize, other: usize, needed: usize| {
            let is_sink = |node: usize| node == self.root || node == other;
            source == self.root
                || self.network(is_reversed).send(source, is_sink, &(needed as i64)) == needed as i64
        };
        tail == head || has_paths(true, head, tail, self.k) && has_paths(false, tail, head, self.l)
    }

    /// Takes a digraph without a short set. By the theorems that never fails.
    pub(super) fn take_apart(mut self) -> Option<Construction> {
        let mut steps = Vec::new();
        loop {
            for position in (0..self.arcs.len()).rev() {
                let arc = self.arcs.swap_remove(position);
                if self.does_without(arc) { steps.push(Step::Edge(arc)) } else { self.arcs.push(arc) }
            }
            if self.nodes().count() == 1 {
                steps.reverse();
                return Some(Construction::new(self.root, steps));
            }
            steps.push(Step::Pinch(self.small_nodes().into_iter().find_map(|node| self.split_off(node))?));
        }
    }

    /// The nodes with k entering arcs and the right number of leaving ones. The farthest from the root, along paths to
    /// it, comes first (Lemma 10).
    fn small_nodes(&self) -> Vec<usize> {
        let count = self.is_present.len();
        let (tails, heads) = (
            Adjacency::new(count, self.arcs.iter().map(|arc| (arc.1, arc.0))),
            Adjacency::new(count, self.arcs.iter().copied()),
        );
        let (mut order, mut is_seen, mut position) = (vec![self.root], vec![false; count], 0);
        is_seen[self.root] = true;
        while let Some(&node) = order.get(position) {
            order.extend(tails.of(node).iter().filter(|&&tail| !std::mem::replace(&mut is_seen[tail], true)));
            position += 1;
        }
        order.extend(self.nodes().filter(|&node| !is_seen[node]));
        order.reverse();
        order.retain(|&node| {
            let fits = if self.l == self.k {
                heads.of(node).len() == self.k
            } else {
                heads.of(node).len() < self.k && node != self.root
            };
            fits && tails.of(node).len() == self.k
        });
        order
    }

    /// Removes a node so that the digraph stays connected enough, and gives the step that puts it back.
    fn split_off(&mut self, node: usize) -> Option<Pinch> {
        // With l = k, any node serves as the root.
        if node == self.root {
            let other = self.nodes().find(|&other| other != node)?;
            self.root = other;
        }
        let pinched = self.pair_up(node)?;
        let joined = self.arcs.extract_if(.., |arc| arc.1 == node).map(|arc| arc.0).collect();
        self.is_present[node] = false;
        Some(Pinch::new(node, pinched, joined))
    }

    /// Joins each arc that leaves `node` to its own entering one, backtracking at most k deep.
    fn pair_up(&mut self, node: usize) -> Option<Vec<(usize, usize)>> {
        let Some(leaving) = self.arcs.iter().position(|arc| arc.0 == node) else { return Some(Vec::new()) };
        let (head, mut tried) = (self.arcs.swap_remove(leaving).1, Vec::new());
        while let Some(entering) = self.arcs.iter().position(|arc| arc.1 == node && !tried.contains(&arc.0)) {
            let (tail, before) = (self.arcs[entering].0, self.arcs.clone());
            self.arcs[entering].1 = head;
            if let Some(mut pairs) =
                self.short_set(Some(node)).is_none().then(|| self.pair_up(node)).flatten()
            {
                pairs.push((tail, head));
                return Some(pairs);
            }
            self.arcs = before;
            tried.push(tail);
        }
        self.arcs.push((node, head));
        None
    }
}
