//! One search in Edmonds' alternating tree. It is not trusted: `matchable.rs` checks all that it finds.

use std::collections::VecDeque;

/// A matching that covers the kept nodes, and none that is gone.
pub(super) struct Matching<'a> {
    pub(super) neighbours: &'a [Vec<usize>],
    pub(super) mates: &'a mut [Option<usize>],
    pub(super) is_kept: &'a [bool],
    pub(super) is_gone: &'a [bool],
    /// How many cycles were shrunk, each in a pass over the nodes.
    pub(super) shrunk: usize,
}

impl Matching<'_> {
    /// Restores that after `node` has become kept or gone, or else gives a barrier.
    pub(super) fn mend(&mut self, node: usize) -> Result<(), Vec<usize>> {
        match self.mates[node] {
            None if self.is_kept[node] => self.cover(node),
            Some(mate) if self.is_gone[node] => {
                (self.mates[node], self.mates[mate]) = (None, None);
                if self.is_kept[mate] { self.cover(mate) } else { Ok(()) }
            }
            _ => Ok(()),
        }
    }

    /// Covers the exposed `root` too, if an alternating path leads to an exposed node or frees one that is not kept.
    /// Otherwise it gives the inner nodes of the tree, as a barrier.
    fn cover(&mut self, root: usize) -> Result<(), Vec<usize>> {
        let nodes = self.mates.len();
        // From an outer node, mates and parents take turns on an even path to the root.
        let (mut bases, mut parents) = ((0..nodes).collect::<Vec<_>>(), vec![None; nodes]);
        let mut is_outer: Vec<bool> = (0..nodes).map(|node| node == root).collect();
        let mut queue = VecDeque::from([root]);
        while let Some(node) = queue.pop_front() {
            if node != root && !self.is_kept[node] {
                let mate = self.mates[node].take();
                self.flip(mate, &parents);
                return Ok(());
            }
            for &other in &self.neighbours[node] {
                if self.is_gone[other] || bases[node] == bases[other] {
                    continue;
                }
                let joining = if is_outer[other] {
                    self.shrunk += 1;
                    self.shrink([node, other], &mut bases, &mut parents)
                } else if parents[other].is_none() {
                    parents[other] = Some(node);
                    let Some(mate) = self.mates[other] else {
                        self.flip(Some(other), &parents);
                        return Ok(());
                    };
                    vec![mate]
                } else {
                    Vec::new()
                };
                queue.extend(joining.into_iter().filter(|&new| !std::mem::replace(&mut is_outer[new], true)));
            }
        }
        Err((0..nodes).filter(|&node| parents[node].is_some() && !is_outer[node]).collect())
    }

    /// Shrinks the odd cycle that an edge between outer nodes closes, and gives the nodes that get its base.
    fn shrink(&self, [u, v]: [usize; 2], bases: &mut [usize], parents: &mut [Option<usize>]) -> Vec<usize> {
        let above = |&base: &usize| Some(bases[parents[self.mates[base]?]?]);
        let [first, second] =
            [u, v].map(|end| std::iter::successors(Some(bases[end]), above).collect::<Vec<_>>());
        let common = first.iter().rev().zip(second.iter().rev()).take_while(|(one, other)| one == other);
        let base = common.last().map_or(u, |(&base, _)| base);
        let mut is_absorbed = vec![false; bases.len()];
        for (mut node, mut across) in [(u, v), (v, u)] {
            while let Some(mate) = self.mates[node].filter(|_| bases[node] != base) {
                (is_absorbed[bases[node]], is_absorbed[bases[mate]]) = (true, true);
                parents[node] = Some(across);
                (node, across) = (parents[mate].unwrap_or(base), mate);
            }
        }
        let absorbed: Vec<usize> = (0..bases.len()).filter(|&node| is_absorbed[bases[node]]).collect();
        absorbed.iter().for_each(|&node| bases[node] = base);
        absorbed
    }

    /// Matches `end` to its parent, and so on up to the root.
    fn flip(&mut self, mut end: Option<usize>, parents: &[Option<usize>]) {
        while let Some((node, parent)) = end.and_then(|node| Some((node, parents[node]?))) {
            self.mates[node] = Some(parent);
            end = self.mates[parent].replace(node);
        }
    }
}
