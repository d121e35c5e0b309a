//! Shortest paths from many sources in one digraph with exact lengths.

use certopt_check::Number;
use dashu_int::IBig;

use crate::Error;
use crate::engine::NONE;
use crate::engine::adjacency::Adjacency;
use crate::engine::paths::{OutArc, dijkstra};
use crate::engine::scale::Scale;

pub(super) struct Digraph {
    nodes: usize,
    tails: Vec<usize>,
    arcs: Adjacency<OutArc<IBig>>,
    scale: Scale,
}

/// The shortest paths from one source.
pub(super) struct Paths<'a> {
    pub(super) distances: Vec<Option<Number>>,
    last_arcs: Vec<u32>,
    tails: &'a [usize],
}

impl Digraph {
    /// No length is negative.
    pub(super) fn new(nodes: usize, arcs: &[(usize, usize, Number)]) -> Result<Self, Error> {
        let scale = Scale::of_links(arcs)?;
        let leaving = (0..).zip(arcs).map(|(index, (tail, head, length))| {
            (*tail, OutArc { head: *head as u32, index, weight: scale.up(length) })
        });
        Ok(Self {
            nodes,
            tails: arcs.iter().map(|arc| arc.0).collect(),
            arcs: Adjacency::new(nodes, leaving),
            scale,
        })
    }

    pub(super) fn paths_from(&self, source: usize) -> Paths<'_> {
        let tree = dijkstra(self.nodes, &self.arcs, source);
        let distances =
            tree.distance.iter().map(|distance| Some(self.scale.down(distance.as_ref()?))).collect();
        Paths { distances, last_arcs: tree.parent_arc, tails: &self.tails }
    }
}

impl Paths<'_> {
    /// The length and the arcs of the path to `node`, if there is one.
    pub(super) fn to(&self, node: usize) -> Option<(Number, Vec<usize>)> {
        let entering =
            |node: usize| Some(self.last_arcs[node]).filter(|&arc| arc != NONE).map(|arc| arc as usize);
        let mut arcs: Vec<usize> =
            std::iter::successors(entering(node), |&arc| entering(self.tails[arc])).collect();
        arcs.reverse();
        Some((self.distances[node].clone()?, arcs))
    }
}
