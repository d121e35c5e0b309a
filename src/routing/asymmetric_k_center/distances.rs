//! All distances, each replaced by its rank among the distinct ones.

use std::collections::BTreeSet;

use certopt_check::Number;

use super::AsymmetricKCenter;
use crate::Error;
use crate::paths::shortest_paths::{Certificate, ShortestPaths, Tree};

/// The certificate holds all distances, and each decision takes cubic time.
const MAX_NODES: usize = 2_000;

/// The rank of a pair without a path.
const UNREACHED: usize = usize::MAX;

pub(super) struct Distances {
    /// The most centres, and at most the number of nodes.
    pub(super) k: usize,
    /// The distinct finite distances, from 0 up.
    pub(super) values: Vec<Number>,
    pub(super) ranks: Vec<Vec<usize>>,
    pub(super) trees: Vec<Tree>,
}

impl Distances {
    pub(super) fn of(
        &AsymmetricKCenter { nodes, ref arcs, k, .. }: &AsymmetricKCenter,
    ) -> Result<Self, Error> {
        if nodes > MAX_NODES {
            return Err(Error::Usage(format!("{nodes} nodes are above the limit of {MAX_NODES}")));
        }
        let (mut paths, mut trees) = (ShortestPaths::new(nodes, arcs.clone(), 0, None), Vec::new());
        for source in 0..nodes {
            paths.source = source;
            match crate::solve(&paths)?.into_answer().certificate {
                Some(Certificate::Tree(tree)) => trees.push(tree),
                _ => return Err(Error::Unproven("a node has no tree of shortest paths".into())),
            }
        }
        let distinct: BTreeSet<&Number> =
            trees.iter().flat_map(|tree| tree.potentials.iter().flatten()).collect();
        let values: Vec<Number> = distinct.into_iter().cloned().collect();
        let rank = |distance: &Option<Number>| {
            distance.as_ref().map_or(UNREACHED, |distance| values.partition_point(|value| value < distance))
        };
        let ranks = trees.iter().map(|tree| tree.potentials.iter().map(rank).collect()).collect();
        Ok(Self { k: k.min(nodes), values, ranks, trees })
    }

    pub(super) fn nodes(&self) -> std::ops::Range<usize> {
        0..self.ranks.len()
    }

    pub(super) fn are_symmetric(&self) -> bool {
        self.nodes().all(|u| (0..u).all(|v| self.ranks[u][v] == self.ranks[v][u]))
    }

    /// The strong components that no arc enters.
    pub(super) fn sources(&self) -> Vec<Vec<usize>> {
        let component = |node: usize| {
            let reaching = Vec::from_iter(self.nodes().filter(|&other| self.ranks[other][node] != UNREACHED));
            (reaching[0] == node && reaching.iter().all(|&other| self.ranks[node][other] != UNREACHED))
                .then_some(reaching)
        };
        self.nodes().filter_map(component).collect()
    }

    fn nearest(&self, centers: &[usize]) -> Vec<usize> {
        self.nodes()
            .map(|node| centers.iter().map(|&center| self.ranks[center][node]).min().unwrap_or(UNREACHED))
            .collect()
    }

    /// The rank of the radius.
    pub(super) fn radius(&self, centers: &[usize]) -> usize {
        self.nearest(centers).into_iter().max().unwrap_or_default()
    }

    /// Adds to centres that reach every node until there are k. Each new one is halfway to the farthest node, since in a
    /// digraph that node itself may be near to no other.
    pub(super) fn filled(&self, mut centers: Vec<usize>) -> Vec<usize> {
        let mut nearest = self.nearest(&centers);
        while centers.len() < self.k
            && let Some(farthest) =
                self.nodes().filter(|&node| nearest[node] > 0).max_by_key(|&node| nearest[node])
        {
            let half = self.values.partition_point(|value| value + value <= self.values[nearest[farthest]]);
            let near = self.nodes().filter(|&node| self.ranks[node][farthest] < half);
            let center = near.max_by_key(|&node| self.ranks[node][farthest]).unwrap_or(farthest);
            nearest.iter_mut().zip(&self.ranks[center]).for_each(|(known, &rank)| *known = rank.min(*known));
            centers.push(center);
        }
        centers
    }
}
