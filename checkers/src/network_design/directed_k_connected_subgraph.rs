//! A cheap k-connected spanning subgraph of a digraph. The proof is in
//! `proofs-notes/network_design/directed_k_connected_subgraph.md`.

pub use super::covering::Routed;
use super::covering::{Routes, Row, dual_bound, tree_bound};
use super::setpair_cover::sides;
use super::subtree::require_cost_graph;
use crate::pieces::links::{weight_of, weighted};
use crate::pieces::shape::{each, require_at_least, require_at_most, require_length, subset};
use crate::programs::tree::Step;
use crate::rejection::{ensure, faults};
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

/// Two disjoint sets of nodes: a tail and a head.
pub type Sides = (Vec<usize>, Vec<usize>);

data! {
    /// Choose the cheapest arcs that stay strongly connected without any k - 1 nodes.
    pub struct DirectedKConnectedSubgraph {
        /// The number of nodes.
        pub nodes: usize,
        /// `[tail, head, cost]` for each arc, which is bought at most once. No cost is negative.
        pub arcs: Vec<(usize, usize, Number)>,
        /// From 1 to one less than the nodes. A solution has k paths for each ordered pair with a node below k,
        /// by increasing source and then sink.
        pub k: usize,
    }
}

data! {
    /// Why no subgraph is cheaper than the bound, or why there is none.
    pub enum Certificate {
        /// A bound: `[[tail nodes, head nodes], multiplier]` pairs.
        Duals(Vec<(Sides, Number)>),
        /// Infeasible: `[tail nodes, head nodes]` with too few arcs from the one to the other.
        ShortPair(Sides),
        /// A bound: the steps of a branch-and-cut tree, with setpairs as its rule.
        Tree(Vec<Step<Sides>>),
    }
}

faults! {
    /// How a setpair can be wrong.
    pub enum Fault {
        #[error("the tail and the head of a setpair overlap")]
        Overlap,
    }
}

impl DirectedKConnectedSubgraph {
    /// A graph on the nodes `0..nodes`, with arcs as `(tail, head, cost)`.
    pub fn new(
        nodes: usize,
        arcs: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        k: usize,
    ) -> Self {
        Self { nodes, arcs: weighted(arcs), k }
    }

    /// `(source, sink, k)` for each ordered pair with a node below k.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize, usize)> + use<> {
        let (nodes, k) = (self.nodes, self.k);
        let sinks = move |source| (0..if source < k { nodes } else { k }).filter(move |&sink| sink != source);
        (0..nodes).flat_map(move |source| sinks(source).map(move |sink| (source, sink, k)))
    }

    /// 2. In a valid instance, the arcs between two disjoint sides are at least k less the other nodes.
    pub fn row(&self, (tail, head): &Sides) -> Result<Row, Rejection> {
        let [in_tail, in_head] = sides(tail, head, self.nodes)?;
        ensure!(head.iter().all(|&node| !in_tail[node]), Fault::Overlap);
        let demand = (self.k + tail.len() + head.len()).saturating_sub(self.nodes);
        Ok(Row::new(&self.arcs, |u, v| in_tail[u] && in_head[v], demand))
    }
}

impl Problem for DirectedKConnectedSubgraph {
    const NAME: &'static str = "directed-k-connected-subgraph";
    type Solution = Routed;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_cost_graph(self.nodes, "arcs", &self.arcs)?;
        require_at_least("k", self.k, 1)?;
        require_at_most("k", self.k, self.nodes - 1)
    }

    fn evaluate(&self, Routed { links, paths }: &Routed, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each pair with a node below k has k internally disjoint paths of chosen arcs. The value is their cost.
        let is_chosen = subset("links", links, self.arcs.len())?;
        let routes = Routes { links: &self.arcs, is_chosen, directed: true, share_nodes: false };
        require_length("paths", paths, self.k.saturating_mul(2 * self.nodes - self.k - 1))?;
        each("paths", paths.iter().zip(self.pairs()), |(paths, pair)| routes.require(paths, pair))?;
        Ok(weight_of(&self.arcs, links))
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        // 3.
        match certificate {
            Certificate::Duals(duals) => {
                dual_bound(self.nodes, &self.arcs, duals, |sides| self.row(sides), tolerance)
            }
            Certificate::ShortPair(sides) => self.row(sides)?.require_short(),
            Certificate::Tree(steps) => tree_bound(self.nodes, &self.arcs, steps, |sides| self.row(sides)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    fn ring(k: usize) -> DirectedKConnectedSubgraph {
        DirectedKConnectedSubgraph::new(3, [(0, 1, 1), (1, 2, 1), (2, 0, 1)], k)
    }

    #[test]
    fn every_pair_has_its_paths_along_the_arcs() {
        let routed = |paths: &str| value(&ring(1), &format!(r#"{{"links": [0, 1, 2], "paths": {paths}}}"#));
        assert_eq!(routed("[[[0]], [[0, 1]], [[1, 2]], [[2]]]").unwrap(), 3);
        assert_rejected(routed("[[[0]], [[0, 1]], [[1, 2]]]"), "3 entries instead of 4");
        assert_rejected(routed("[[[0]], [[2]], [[1, 2]], [[2]]]"), "link 2 does not leave node 0");
        assert_rejected(ring(0).validate(), "k: 0 is below");
        assert_rejected(ring(3).validate(), "k: 3 is above");
    }

    #[test]
    fn a_setpair_has_distinct_nodes() {
        let short = |k, sides: &str| bound(&ring(k), &format!(r#"{{"short_pair": {sides}}}"#));
        assert_eq!(short(2, "[[1], [0]]").unwrap(), Bound::Infeasible);
        assert_rejected(short(1, "[[1], [0]]"), "needs 0 links");
        assert_rejected(short(1, "[[1, 1], [0]]"), "listed twice");
        assert_rejected(short(1, "[[0, 1], [0]]"), "overlap");
    }
}
