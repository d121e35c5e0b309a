//! The rank in a matching delta-matroid, by the greedy algorithm on Edmonds' alternating trees.

use std::collections::VecDeque;

/// The greatest sum of signs over the nodes that a matching covers.
///
/// It covers each positive node if it can, and then exposes each negative one if it can, without undoing either.
pub(super) fn matchable_rank(edges: &[(usize, usize)], signs: &[i8]) -> i64 {
    let nodes = signs.len();
    let mut neighbours = vec![Vec::new(); nodes];
    for &(u, v) in edges {
        neighbours[u].push(v);
        neighbours[v].push(u);
    }
    let mut matching = Matching {
        neighbours,
        mates: vec![None; nodes],
        is_kept: vec![false; nodes],
        is_gone: vec![false; nodes],
    };
    for node in (0..nodes).filter(|&node| signs[node] > 0) {
        matching.is_kept[node] = matching.mates[node].is_some() || matching.cover(node);
    }
    for node in (0..nodes).filter(|&node| signs[node] < 0) {
        matching.is_gone[node] = true;
        let Some(mate) = matching.mates[node].take() else { continue };
        matching.mates[mate] = None;
        if matching.is_kept[mate] && !matching.cover(mate) {
            (matching.mates[node], matching.mates[mate], matching.is_gone[node]) =
                (Some(mate), Some(node), false);
        }
    }
    signs
        .iter()
        .zip(&matching.mates)
        .filter(|(_, mate)| mate.is_some())
        .map(|(&sign, _)| i64::from(sign))
        .sum()
}

/// A matching that covers the kept nodes, and none that is gone.
struct Matching {
    neighbours: Vec<Vec<usize>>,
    mates: Vec<Option<usize>>,
    is_kept: Vec<bool>,
    is_gone: Vec<bool>,
}

impl Matching {
    /// Covers the exposed `root` too, if an alternating path leads to an exposed node or frees one that is not kept.
    fn cover(&mut self, root: usize) -> bool {
        let nodes = self.mates.len();
        // From an outer node, mates and parents take turns on an even path to the root.
        let (mut bases, mut parents) = ((0..nodes).collect::<Vec<_>>(), vec![None; nodes]);
        let mut is_outer: Vec<bool> = (0..nodes).map(|node| node == root).collect();
        let mut queue = VecDeque::from([root]);
        while let Some(node) = queue.pop_front() {
            if node != root && !self.is_kept[node] {
                let mate = self.mates[node].take();
                return self.flip(mate, &parents);
            }
            for other in self.neighbours[node].clone() {
                if self.is_gone[other] || bases[node] == bases[other] {
                    continue;
                }
                let joining = if is_outer[other] {
                    self.shrink([node, other], &mut bases, &mut parents)
                } else if parents[other].is_none() {
                    parents[other] = Some(node);
                    let Some(mate) = self.mates[other] else { return self.flip(Some(other), &parents) };
                    vec![mate]
                } else {
                    Vec::new()
                };
                queue.extend(joining.into_iter().filter(|&new| !std::mem::replace(&mut is_outer[new], true)));
            }
        }
        false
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
    fn flip(&mut self, mut end: Option<usize>, parents: &[Option<usize>]) -> bool {
        while let Some((node, parent)) = end.and_then(|node| Some((node, parents[node]?))) {
            self.mates[node] = Some(parent);
            end = self.mates[parent].replace(node);
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rank_is_the_best_sum_over_all_matchings() {
        let mut state = 1_u64;
        let mut below = |count: u64| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 33) % count
        };
        for case in 0..3000 {
            let nodes = 4 + case % 9;
            let edges: Vec<_> =
                (0..nodes + case % 11).map(|_| (below(nodes) as usize, below(nodes) as usize)).collect();
            let mut covered = std::collections::BTreeSet::from([0_u32]);
            for pair in edges.iter().filter(|(u, v)| u != v).map(|(u, v)| 1 << u | 1 << v) {
                covered
                    .extend(covered.clone().into_iter().filter(|set| set & pair == 0).map(|set| set | pair));
            }
            for _ in 0..4 {
                let signs: Vec<i8> = (0..nodes).map(|_| [1, 1, 1, 0, -1][below(5) as usize]).collect();
                let sum = |set: &u32| {
                    (0..).zip(&signs).map(|(node, &sign)| i64::from(set >> node & 1) * i64::from(sign)).sum()
                };
                assert_eq!(
                    Some(matchable_rank(&edges, &signs)),
                    covered.iter().map(sum).max(),
                    "{edges:?} {signs:?}"
                );
            }
        }
    }
}
