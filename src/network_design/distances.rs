//! Shortest paths from a set of nodes, along edges with lengths.

use certopt_check::Number;
use dashu_int::IBig;

use super::Edge;
use crate::Error;
use crate::engine::NONE;
use crate::engine::adjacency::Adjacency;
use crate::engine::paths::{OutArc, dijkstra};
use crate::engine::scale::Scale;

/// A forest of shortest paths to the nearest of some roots.
pub(super) struct Distances<'a> {
    edges: &'a [Edge],
    /// For each node, unless no root reaches it.
    pub(super) distances: Vec<Option<Number>>,
    parent_edges: Vec<u32>,
}

impl<'a> Distances<'a> {
    pub(super) fn new(nodes: usize, edges: &'a [Edge], roots: &[usize]) -> Result<Self, Error> {
        let scale = Scale::of_links(edges)?;
        let along = edges.iter().zip(0..).flat_map(|((u, v, length), index)| {
            [(*u, *v), (*v, *u)]
                .map(|(tail, head)| (tail, OutArc { head: head as u32, index, weight: scale.up(length) }))
        });
        let starts =
            roots.iter().map(|&root| (nodes, OutArc { head: root as u32, index: NONE, weight: IBig::ZERO }));
        let tree = dijkstra(nodes + 1, &Adjacency::new(nodes + 1, along.chain(starts)), nodes);
        let distances = tree.distance[..nodes]
            .iter()
            .map(|distance| distance.as_ref().map(|it| scale.down(it)))
            .collect();
        Ok(Self { edges, distances, parent_edges: tree.parent_arc })
    }

    /// `None` for a node that no root reaches.
    pub(super) fn to(&self, node: usize) -> Option<&Number> {
        self.distances[node].as_ref()
    }

    pub(super) fn is_within(&self, node: usize, radius: &Number) -> bool {
        self.to(node).is_some_and(|distance| distance <= radius)
    }

    /// From `node` towards its root, each node with the edge by which it is left.
    pub(super) fn way_back(&self, mut node: usize) -> impl Iterator<Item = (usize, usize)> {
        std::iter::from_fn(move || {
            let (left, edge) = (node, Some(self.parent_edges[node]).filter(|&edge| edge != NONE)? as usize);
            node = self.edges[edge].0 + self.edges[edge].1 - node;
            Some((left, edge))
        })
    }
}
