//! Shortest paths under lengths of the links.

use certopt_check::Number;
use dashu_int::IBig;

use super::{Cut, Multicut, Path};
use crate::Error;
use crate::engine::adjacency::Adjacency;
use crate::engine::paths::{OutArc, dijkstra};
use crate::engine::scale::Scale;

pub(crate) struct Metric<'a> {
    instance: &'a Multicut,
    scale: Scale,
    arcs: Adjacency<OutArc<IBig>>,
}

impl<'a> Metric<'a> {
    /// Takes a length for each link. None is negative.
    pub(super) fn new(instance: &'a Multicut, lengths: &[Number]) -> Result<Self, Error> {
        Self::along(instance, lengths, instance.passages())
    }

    /// The metric whose distances from a node are those to it.
    pub(super) fn backwards(instance: &'a Multicut, lengths: &[Number]) -> Result<Self, Error> {
        Self::along(instance, lengths, instance.passages().map(|(link, tail, head)| (link, head, tail)))
    }

    /// The metric in which a node is at the distance 0 from those that still reach it, and else at 1.
    pub(crate) fn of_cut(instance: &'a Multicut, cut: &Cut) -> Result<Self, Error> {
        Self::new(instance, &incidence(instance, cut))
    }

    fn along(
        instance: &'a Multicut,
        lengths: &[Number],
        passages: impl Iterator<Item = (usize, usize, usize)> + Clone,
    ) -> Result<Self, Error> {
        let scale = Scale::of(lengths)?;
        let arcs = passages.map(|(link, tail, head)| {
            (tail, OutArc { head: head as u32, index: link as u32, weight: scale.up(&lengths[link]) })
        });
        Ok(Self { instance, arcs: Adjacency::new(instance.nodes, arcs), scale })
    }

    /// The distance of each node from `source`, capped at 1.
    pub(crate) fn distances(&self, source: usize) -> Vec<Number> {
        dijkstra(self.instance.nodes, &self.arcs, source)
            .distance
            .iter()
            .map(|distance| self.capped(distance))
            .collect()
    }

    fn capped(&self, distance: &Option<IBig>) -> Number {
        distance.as_ref().map_or(Number::ONE, |distance| self.scale.down(distance).min(Number::ONE))
    }

    /// A shortest path for each pair of a demand that is closer than 1.
    pub(super) fn short_paths(&self) -> Vec<Path> {
        let mut demands: Vec<_> = self.instance.demands.iter().zip(0..).collect();
        demands.sort_unstable();
        demands.dedup_by_key(|(pair, _)| *pair);
        let mut paths = Vec::new();
        for group in demands.chunk_by(|first, second| first.0.0 == second.0.0) {
            let tree = dijkstra(self.instance.nodes, &self.arcs, group[0].0.0);
            for &(&(source, sink), demand) in
                group.iter().filter(|(pair, _)| self.capped(&tree.distance[pair.1]) != 1)
            {
                let (mut node, mut links) = (sink, Vec::new());
                while node != source {
                    links.push(tree.parent_arc[node] as usize);
                    let &(u, v, _) = self.instance.link(tree.parent_arc[node] as usize);
                    node = u + v - node;
                }
                links.reverse();
                paths.push(Path::new(demand, links));
            }
        }
        paths
    }
}

/// 1 for each link of the cut, and 0 for the others.
pub(super) fn incidence(instance: &Multicut, cut: &Cut) -> Vec<Number> {
    let mut lengths = vec![Number::ZERO; instance.links().count()];
    let arcs = cut.arcs.iter().map(|arc| instance.edges.len() + arc);
    cut.edges.iter().copied().chain(arcs).for_each(|link| lengths[link] = Number::ONE);
    lengths
}
