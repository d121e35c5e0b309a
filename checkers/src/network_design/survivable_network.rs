//! A survivable network, bounded by rows on cuts. The proof is in
//! `proofs-notes/network_design/survivable_network.md`.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

pub use super::covering::Routed;
use super::covering::{Routes, Row, dual_bound, tree_bound};
use crate::pieces::links::{require_weighted_graph, weight_of, weighted, weights};
use crate::pieces::premises::require_few_unused;
use crate::pieces::shape::{
    each, require_index, require_length, require_nonnegative, require_terminals, subset,
};
use crate::programs::tree::Step;
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Choose the cheapest edges that give each pair of nodes its number of disjoint paths.
    pub struct SurvivableNetwork {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, cost]` for each edge, which is bought at most once. No cost is negative.
        pub edges: Vec<(usize, usize, Number)>,
        /// `[i, j, paths]` for pairs of different nodes, each at most once.
        pub requirements: Vec<(usize, usize, usize)>,
        /// `edge` if the paths may share nodes, or `vertex`.
        pub connectivity: Connectivity,
    }
}

/// What the paths of one pair must not share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Connectivity {
    /// Edges.
    Edge,
    /// Edges and inner nodes.
    Vertex,
}

record! {
    /// A cut that a pair's paths must cross, unless they pass a removed node.
    pub struct Cut {
        /// The index of the requirement.
        pub requirement: usize,
        /// Nodes, with exactly one of the pair.
        pub inside: Vec<usize>,
        /// Other nodes, without the pair. Edge connectivity has none.
        pub removed: Vec<usize>,
    }
}

data! {
    /// Why no network is cheaper than the bound, or why there is none.
    pub enum Certificate {
        /// A bound: `[cut, multiplier]` pairs, where a cut has a `requirement` and nodes `inside` and `removed`.
        Duals(Vec<(Cut, Number)>),
        /// Infeasible: a cut that too few edges cross.
        ShortCut(Cut),
        /// A bound: the steps of a branch-and-cut tree, with cuts as its rule.
        Tree(Vec<Step<Cut>>),
    }
}

faults! {
    /// How an instance or a cut can be wrong.
    pub enum Fault {
        #[error("this pair has a requirement already")]
        RepeatedPair,
        #[error("the cut must have one node of its pair inside, and the other neither inside nor removed")]
        NotSeparating,
        #[error("only vertex connectivity removes nodes, and none from inside")]
        WronglyRemoved,
    }
}

impl SurvivableNetwork {
    /// A graph with edges as `(u, v, cost)`, and requirements as `(i, j, paths)`.
    pub fn new(
        nodes: usize,
        edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        requirements: impl IntoIterator<Item = (usize, usize, usize)>,
        connectivity: Connectivity,
    ) -> Self {
        Self { nodes, edges: weighted(edges), requirements: requirements.into_iter().collect(), connectivity }
    }

    /// 2. In a valid instance, the edges from inside a cut to the nodes that are neither inside nor removed are
    ///    at least its requirement, less its removed nodes.
    pub fn row(&self, cut: &Cut) -> Result<Row, Rejection> {
        require_index("requirement", cut.requirement, self.requirements.len())?;
        let (i, j, paths) = self.requirements[cut.requirement];
        let (inside, removed) =
            (subset("inside", &cut.inside, self.nodes)?, subset("removed", &cut.removed, self.nodes)?);
        let may_remove = |&node: &usize| self.connectivity == Connectivity::Vertex && !inside[node];
        ensure!(cut.removed.iter().all(may_remove), Fault::WronglyRemoved);
        let leaves = |u: usize, v: usize| inside[u] && !inside[v] && !removed[v];
        let crosses = |u, v| leaves(u, v) || leaves(v, u);
        ensure!(crosses(i, j), Fault::NotSeparating);
        Ok(Row::new(&self.edges, crosses, Number::from(paths) - Number::from(cut.removed.len())))
    }
}

impl Problem for SurvivableNetwork {
    const NAME: &'static str = "survivable-network";
    type Solution = Routed;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_weighted_graph(self.nodes, "edges", &self.edges)?;
        require_few_unused("nodes", self.nodes, 2 * self.edges.len())?;
        require_nonnegative("edges", "cost", weights(&self.edges))?;
        let mut pairs = BTreeSet::new();
        each("requirements", &self.requirements, |&(i, j, _)| {
            ensure!(pairs.insert((i.min(j), i.max(j))), Fault::RepeatedPair);
            require_terminals(i, j, self.nodes)
        })
    }

    fn evaluate(&self, Routed { links, paths }: &Routed, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each requirement has its disjoint paths of chosen edges. The value is the cost of those edges.
        let (is_chosen, share_nodes) =
            (subset("links", links, self.edges.len())?, self.connectivity == Connectivity::Edge);
        let routes = Routes { links: &self.edges, is_chosen, directed: false, share_nodes };
        require_length("paths", paths, self.requirements.len())?;
        each("paths", paths.iter().zip(&self.requirements), |(paths, &pair)| routes.require(paths, pair))?;
        Ok(weight_of(&self.edges, links))
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        // 3 to 5.
        match certificate {
            Certificate::Duals(duals) => {
                dual_bound(self.nodes, &self.edges, duals, |cut| self.row(cut), tolerance)
            }
            Certificate::ShortCut(cut) => self.row(cut)?.require_short(),
            Certificate::Tree(steps) => tree_bound(self.nodes, &self.edges, steps, |cut| self.row(cut)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, value};

    /// Two pairs of parallel edges in a row, which must carry two paths.
    fn chain(connectivity: Connectivity) -> SurvivableNetwork {
        SurvivableNetwork::new(3, [(0, 1, 1), (1, 0, 2), (1, 2, 3), (1, 2, 4)], [(0, 2, 2)], connectivity)
    }

    #[test]
    fn paths_must_be_chosen_whole_and_disjoint() {
        let routed = |mode, links: &str, paths: &str| {
            value(&chain(mode), &format!(r#"{{"links": {links}, "paths": {paths}}}"#))
        };
        let by_edges = |paths| routed(Connectivity::Edge, "[0, 1, 2, 3]", paths);
        assert_eq!(by_edges("[[[0, 2], [1, 3]]]").unwrap(), 10);
        assert_rejected(by_edges("[]"), "0 entries instead of 1");
        assert_rejected(by_edges("[[[0, 2]]]"), "1 entries instead of 2");
        assert_rejected(by_edges("[[[0, 2], [0, 3]]]"), "link 0 is not chosen, or is used twice");
        assert_rejected(by_edges("[[[0, 2], [3]]]"), "link 3 does not leave node 0");
        assert_rejected(by_edges("[[[0, 2], [1]]]"), "ends at node 1");
        assert_rejected(by_edges("[[[0, 2], [4]]]"), "out of range");
        assert_rejected(
            routed(Connectivity::Edge, "[0, 1, 2]", "[[[0, 2], [1, 3]]]"),
            "link 3 is not chosen",
        );
        assert_rejected(
            routed(Connectivity::Vertex, "[0, 1, 2, 3]", "[[[0, 2], [1, 3]]]"),
            "node 1 is used twice",
        );
        let twice =
            SurvivableNetwork { requirements: vec![(0, 2, 1), (2, 0, 1)], ..chain(Connectivity::Edge) };
        assert_rejected(twice.validate(), "has a requirement already");
    }

    #[test]
    fn a_cut_must_separate_its_pair() {
        let cut = |inside: &str, removed: &str| {
            format!(r#"{{"requirement": 0, "inside": {inside}, "removed": {removed}}}"#)
        };
        let short = |mode, inside, removed| {
            bound(&chain(mode), &format!(r#"{{"short_cut": {}}}"#, cut(inside, removed)))
        };
        assert_eq!(short(Connectivity::Vertex, "[0]", "[1]").unwrap(), Bound::Infeasible);
        assert_rejected(short(Connectivity::Edge, "[0]", "[1]"), "only vertex connectivity removes");
        assert_rejected(short(Connectivity::Vertex, "[0, 1]", "[1]"), "none from inside");
        assert_rejected(short(Connectivity::Vertex, "[0, 1]", "[2]"), "one node of its pair inside");
        assert_rejected(short(Connectivity::Edge, "[]", "[]"), "one node of its pair inside");
        assert_rejected(short(Connectivity::Edge, "[0]", "[]"), "needs 2 links, and has 2");
        let dual = |y: i64| {
            bound(&chain(Connectivity::Edge), &format!(r#"{{"duals": [[{}, {y}]]}}"#, cut("[2]", "[]")))
        };
        assert_eq!(dual(9).unwrap(), Bound::Value(7.into()));
        assert_rejected(dual(-1), "the multiplier -1 is negative");
    }

    #[test]
    fn each_cut_costs_a_pass_over_the_edges() {
        let (network, cut) =
            (chain(Connectivity::Edge), r#"{"requirement": 0, "inside": [2], "removed": []}"#);
        let duals = format!(r#"{{"duals": [[{cut}, 1], [{cut}, 1]]}}"#);
        assert_limited(50, "the rows of the duals", || bound(&network, &duals));
        let tree = format!(r#"{{"tree": [{{"rule": {cut}}}, {{"leaf": {{"weight": 1, "rows": []}}}}]}}"#);
        assert_limited(200, "the rows of the rules", || bound(&network, &tree));
        assert_rejected(
            SurvivableNetwork { nodes: 2_000_000, ..network }.validate(),
            "nodes: 2000000 is above",
        );
    }
}
