//! The circuits of a weighted digraph, as the sets to meet. The elements are the nodes, and after them the arcs.

use certopt_check::Number;
use certopt_check::packing::circuits::{WeightedArc, element_weights};

use super::covering::Sets;
use super::shortest::Digraph;
use crate::Error;
use crate::engine::adjacency::Adjacency;

pub(super) struct Circuits<'a> {
    nodes: usize,
    arcs: &'a [WeightedArc],
    weights: Vec<Option<Number>>,
    leaving: Adjacency<usize>,
    /// Nodes that meet every circuit.
    pub(super) roots: Vec<usize>,
}

impl<'a> Circuits<'a> {
    pub(super) fn new(arcs: &'a [WeightedArc], node_weights: &[Option<Number>]) -> Self {
        let (nodes, weights) = (node_weights.len(), element_weights(arcs, node_weights));
        let leaving = Adjacency::new(nodes, arcs.iter().enumerate().map(|(index, arc)| (arc.0, index)));
        let mut circuits = Self { nodes, arcs, weights, leaving, roots: Vec::new() };
        circuits.roots = circuits
            .returns(&vec![false; circuits.weights.len()])
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .collect();
        circuits
    }

    /// The heads of the back arcs of a depth-first search without the removed elements. Each circuit has one.
    fn returns(&self, is_removed: &[bool]) -> impl Iterator<Item = usize> {
        let (mut is_seen, mut is_open) = (is_removed[..self.nodes].to_vec(), vec![false; self.nodes]);
        let (mut path, mut starts): (Vec<(usize, std::slice::Iter<usize>)>, _) = (Vec::new(), 0..self.nodes);
        std::iter::from_fn(move || {
            loop {
                let next = match path
                    .last_mut()
                    .map(|(node, arcs)| (*node, arcs.find(|&&arc| !is_removed[self.nodes + arc])))
                {
                    None => starts.next()?,
                    Some((_, Some(&arc))) => self.arcs[arc].1,
                    Some((node, None)) => {
                        is_open[node] = false;
                        path.pop();
                        continue;
                    }
                };
                if is_open[next] {
                    return Some(next);
                }
                if !std::mem::replace(&mut is_seen[next], true) {
                    is_open[next] = true;
                    path.push((next, self.leaving.of(next).iter()));
                }
            }
        })
    }

    /// The digraph in which each arc also has the length of its head.
    pub(super) fn with_lengths(&self, lengths: &[Number]) -> Result<Digraph, Error> {
        let arcs = self
            .arcs
            .iter()
            .zip(&lengths[self.nodes..])
            .map(|(&(tail, head, _), length)| (tail, head, length + &lengths[head]));
        Digraph::new(self.nodes, &arcs.collect::<Vec<_>>())
    }

    /// A circuit on which every weight is infinite.
    pub(super) fn unbreakable(&self) -> Result<Option<Vec<usize>>, Error> {
        let is_finite: Vec<bool> = self.weights.iter().map(Option::is_some).collect();
        if self.is_cover(&is_finite) {
            return Ok(None);
        }
        Ok(self
            .short_sets(
                &is_finite.into_iter().map(|is_finite| u8::from(is_finite).into()).collect::<Vec<_>>(),
            )?
            .into_iter()
            .next())
    }
}

impl Sets for Circuits<'_> {
    fn weights(&self) -> &[Option<Number>] {
        &self.weights
    }

    fn elements_of(&self, circuit: &[usize]) -> Vec<usize> {
        circuit.iter().flat_map(|&arc| [self.arcs[arc].0, self.nodes + arc]).collect()
    }

    /// A shortest circuit through each arc into a root, the shortest of all first.
    fn short_sets(&self, lengths: &[Number]) -> Result<Vec<Vec<usize>>, Error> {
        let (digraph, mut found) = (self.with_lengths(lengths)?, Vec::new());
        for &root in &self.roots {
            let paths = digraph.paths_from(root);
            for (last, arc) in self.arcs.iter().enumerate().filter(|(_, arc)| arc.1 == root) {
                let closing = &lengths[self.nodes + last] + &lengths[root];
                found.extend(
                    paths.to(arc.0).map(|(length, arcs)| (length + closing, [arcs, vec![last]].concat())),
                );
            }
        }
        found.sort_by(|first, second| (&first.0, first.1.len()).cmp(&(&second.0, second.1.len())));
        Ok(found.into_iter().map(|(_, circuit)| circuit).collect())
    }

    fn is_cover(&self, is_chosen: &[bool]) -> bool {
        self.returns(is_chosen).next().is_none()
    }
}
