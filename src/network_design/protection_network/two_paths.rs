//! Routing unit requirements on edge-disjoint paths. This takes exponential time in the worst case.

use certopt_check::Number;
use certopt_check::pieces::edge_flow::EdgeFlow;

use crate::engine::adjacency::Adjacency;
use crate::network_design::Edge;

/// A step along a capacity: its position, and whether it goes from the first end to the second.
type Step = (usize, bool);

/// Integer capacities, and the simple paths of one requirement that are known so far.
pub(super) struct TwoPaths<'a> {
    capacities: &'a [Edge],
    /// `(next node, step)`.
    leaving: Adjacency<(usize, Step)>,
    nodes: usize,
    first: (usize, usize),
    /// All paths of the first requirement that have fewer than `length` steps, shortest first.
    paths: Vec<Vec<Step>>,
    length: usize,
}

impl<'a> TwoPaths<'a> {
    pub(super) fn new(nodes: usize, capacities: &'a [Edge]) -> Self {
        let used = capacities.iter().enumerate().filter(|(_, edge)| edge.2.is_positive());
        let steps =
            used.flat_map(|(position, &(u, v, _))| [(u, (v, (position, true))), (v, (u, (position, false)))]);
        Self {
            capacities,
            leaving: Adjacency::new(nodes, steps),
            nodes,
            first: (0, 0),
            paths: Vec::new(),
            length: 0,
        }
    }

    /// A flow for each of one or two pairs. It tries the paths of the last pair, shortest first, until the other is
    /// still connected. So calls with the same last pair should follow one another.
    pub(super) fn route(&mut self, pairs: &[(usize, usize)]) -> Option<Vec<EdgeFlow>> {
        let (&first, other) = pairs.split_last()?;
        if self.first != first {
            (self.first, self.paths, self.length) = (first, Vec::new(), 0);
        }
        let flow = |path: &[Step]| {
            path.iter().map(|&(position, forward)| (position, if forward { 1 } else { -1 }.into())).collect()
        };
        for tried in 0.. {
            while self.paths.len() == tried {
                self.length = Some(self.length + 1).filter(|&length| length < self.nodes)?;
                self.add_paths();
            }
            let path = &self.paths[tried];
            let Some(&(start, end)) = other.first() else { return Some(vec![flow(path)]) };
            let ways = self.ways_to(end, path);
            if ways[start].is_some() {
                let onward = |&(node, _): &(usize, Step)| ways[node].filter(|_| node != end).map(|way| way.1);
                let beside: Vec<Step> =
                    std::iter::successors(onward(&(start, (0, true))), onward).map(|way| way.1).collect();
                return Some(vec![flow(&beside), flow(path)]);
            }
        }
        None
    }

    /// For each node that reaches `end` beside `taken`: its distance, and the next node with the step to it.
    fn ways_to(&self, end: usize, taken: &[Step]) -> Vec<Option<(usize, (usize, Step))>> {
        let is_free = |position: usize| {
            self.capacities[position].2 > Number::ONE || taken.iter().all(|step| step.0 != position)
        };
        let (mut ways, mut order) = (vec![None; self.nodes], vec![(end, 0)]);
        ways[end] = Some((0, (end, (0, true))));
        let mut done = 0;
        while let Some(&(node, distance)) = order.get(done) {
            for &(next, (position, forward)) in self.leaving.of(node) {
                if ways[next].is_none() && is_free(position) {
                    ways[next] = Some((distance + 1, (node, (position, !forward))));
                    order.push((next, distance + 1));
                }
            }
            done += 1;
        }
        ways
    }

    /// Adds the simple paths of exactly the current length.
    fn add_paths(&mut self) {
        let ((start, end), mut found) = (self.first, Vec::new());
        let ways = self.ways_to(end, &[]);
        let mut open = vec![(vec![start], Vec::new())];
        while let Some((nodes, steps)) = open.pop() {
            let last = nodes[nodes.len() - 1];
            if last == end {
                found.extend((steps.len() == self.length).then_some(steps));
                continue;
            }
            for &(next, step) in self.leaving.of(last) {
                if !nodes.contains(&next)
                    && ways[next].is_some_and(|way| steps.len() + 1 + way.0 <= self.length)
                {
                    open.push(([&nodes[..], &[next]].concat(), [&steps[..], &[step]].concat()));
                }
            }
        }
        self.paths.extend(found);
    }
}
