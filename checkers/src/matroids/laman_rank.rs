//! The largest (k, k + 1)-sparse set of edges, certified by a construction and by tight sets. The proof is in
//! `proofs-notes/matroids/laman_rank.md`.

use std::collections::{BTreeMap, BTreeSet};

use crate::pieces::pinching::Growing;
pub use crate::pieces::pinching::Pinch;
use crate::pieces::premises::require_few_unused;
use crate::pieces::shape::{
    self, each, in_range, require_at_least, require_graph, require_within_limit, subset,
};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance};

/// The largest k.
pub const MAX_K: usize = 1000;

record! {
    /// Choose the most edges, without loops, such that any x >= 2 nodes have at most kx - k - 1 among them.
    pub struct LamanRank {
        /// The number of nodes, at least 2.
        pub nodes: usize,
        /// `[u, v]` for each edge.
        pub edges: Vec<(usize, usize)>,
        /// At least 2. With 2 the value is the rank of the graph as a generic framework in the plane.
        pub k: usize,
    }
}

record! {
    /// A sparse set of edges, and what the size of a largest one says of the graph.
    pub struct Sparse {
        /// The indices of the edges.
        pub edges: Vec<usize>,
        /// Whether all edges together are sparse.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub independent: Option<bool>,
        /// Whether some kn - k - 1 edges are sparse.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub rigid: Option<bool>,
        /// Whether both hold. With k = 2 that makes a Laman graph.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stiff: Option<bool>,
    }
}

record! {
    /// Why the edges are sparse, and why no more are.
    pub struct Certificate {
        /// The `extra` edges that complete the solution to a stiff graph, its `start` and its `steps`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub construction: Option<Construction>,
        /// Sets of at least two nodes. Each counts as k times its size less k + 1, and each other edge as 1.
        pub sets: Vec<Vec<usize>>,
    }
}

record! {
    /// How a stiff graph grows.
    pub struct Construction {
        /// `[u, v]` for each of its edges beyond the solution's.
        pub extra: Vec<(usize, usize)>,
        /// Two nodes, which k - 1 edges join at first.
        pub start: (usize, usize),
        /// Objects with a new `node`, fewer than k `pinched` edges, and `joined` nodes that make those up to k.
        pub steps: Vec<Pinch>,
    }
}

faults! {
    /// How a sparse set or its construction can be wrong.
    pub enum Fault {
        #[error("`{0}` does not agree with the number of the edges")]
        Misreported(&'static str),
        #[error("`{key}` is false, but the sets leave room for {most} sparse edges")]
        Unproven { key: &'static str, most: usize },
        #[error("the certificate has no construction")]
        NoConstruction,
        #[error("the new node has k edges to node {0}")]
        Parallel(Label),
    }
}

impl LamanRank {
    /// The most edges among at least two of the nodes of a valid instance.
    pub fn limit(&self, nodes: usize) -> usize {
        self.k * nodes - self.k - 1
    }

    /// Each report, and whether it is true of a graph whose largest sparse set has this size.
    fn reports(&self, solution: &Sparse, size: usize) -> [(&'static str, Option<bool>, bool); 3] {
        let (is_all, is_full) = (size >= self.edges.len(), size >= self.limit(self.nodes));
        [
            ("independent", solution.independent, is_all),
            ("rigid", solution.rigid, is_full),
            ("stiff", solution.stiff, is_all && self.edges.len() == self.limit(self.nodes)),
        ]
    }

    /// 3. The bound is the limit of each set, plus the edges other than loops that lie within none.
    fn most_sparse(&self, sets: &[Vec<usize>]) -> Result<usize, Rejection> {
        let mut sets_of = vec![BTreeSet::new(); self.nodes];
        each("sets", sets.iter().enumerate(), |(index, set)| {
            require_at_least("sets", set.len(), 2)?;
            set.iter().try_for_each(|&node| {
                in_range(node, self.nodes)?;
                ensure!(sets_of[node].insert(index), shape::Fault::Repeated(node));
                Ok(())
            })
        })?;
        // Parallel edges share one test.
        let mut known = BTreeMap::new();
        let mut is_free =
            |u: usize, v: usize| *known.entry((u, v)).or_insert_with(|| sets_of[u].is_disjoint(&sets_of[v]));
        let free = self.edges.iter().filter(|&&(u, v)| u != v && is_free(u, v)).count();
        Ok(sets.iter().map(|set| self.limit(set.len())).fold(free, usize::saturating_add))
    }
}

impl Problem for LamanRank {
    const NAME: &'static str = "laman-rank";
    type Solution = Sparse;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_at_least("nodes", self.nodes, 2)?;
        require_at_least("k", self.k, 2).and(require_within_limit("k", self.k, MAX_K))?;
        require_graph(self.nodes, "edges", self.edges.iter().copied())?;
        require_few_unused("nodes", self.nodes, 2 * self.edges.len())
    }

    fn evaluate(&self, solution @ Sparse { edges, .. }: &Sparse, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The edges are distinct, and the reports agree with their number.
        subset("edges", edges, self.edges.len())?;
        for (key, report, truth) in self.reports(solution, edges.len()) {
            ensure!(report.is_none_or(|report| report == truth), Fault::Misreported(key));
        }
        Ok(edges.len().into())
    }

    fn bound(&self, Certificate { sets, .. }: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        self.most_sparse(sets).map(|most| Bound::Value(most.into()))
    }

    fn confirm(
        &self,
        solution: &Sparse,
        certificate: Option<&Certificate>,
        _: &Tolerance,
    ) -> Result<(), Rejection> {
        // 2. The steps build the solution's edges and the extra ones, and never make k parallel edges.
        let construction = certificate.and_then(|certificate| certificate.construction.as_ref());
        let (Construction { extra, start, steps }, k) = (construction.ok_or(Fault::NoConstruction)?, self.k);
        let mut graph = Growing::new(self.nodes, false);
        graph.add_node(start.0).and_then(|()| graph.add_node(start.1))?;
        *graph.count(*start) = k - 1;
        each("steps", steps, |step| {
            graph.pinch(step, (0, k - 1), k)?;
            let mut neighbours =
                step.pinched.iter().flat_map(|&(u, v)| [u, v]).chain(step.joined.iter().copied());
            neighbours
                .find(|&old| *graph.count((old, step.node)) >= k)
                .map_or(Ok(()), |old| Err(Fault::Parallel(Label::new(old)).into()))
        })?;
        graph.require_equal(
            solution.edges.iter().map(|&edge| self.edges[edge]).chain(extra.iter().copied()),
        )?;
        // 4. A report that is false agrees with the bound too.
        let most = self.most_sparse(certificate.map_or(&[], |certificate| &certificate.sets))?;
        for (key, report, may_be_true) in self.reports(solution, most) {
            ensure!(report != Some(false) || !may_be_true, Fault::Unproven { key, most });
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};
    use crate::{certify, json};

    #[test]
    fn a_construction_builds_exactly_the_edges() {
        let graph = LamanRank::new(3, vec![(0, 1), (1, 2), (2, 0), (0, 2), (1, 1)], 2);
        let check = |edges: &[usize], step: &str| {
            let text = format!(
                r#"{{"sets": [], "construction": {{"extra": [], "start": [0, 1], "steps": [{step}]}}}}"#
            );
            certify(
                &graph,
                Some(Sparse::new(edges.to_vec(), None, None, None)),
                Some(json::read(&text).unwrap()),
                None,
            )
        };
        let step = |node, pinched, joined| {
            format!(r#"{{"node": {node}, "pinched": {pinched}, "joined": {joined}}}"#)
        };
        assert!(check(&[0, 1, 2], &step(2, "[]", "[0, 1]")).is_ok());
        for (edges, step, expected) in [
            (&[0, 2, 3][..], step(2, "[]", "[0, 0]"), "k edges to node 0"),
            (&[1, 2, 3], step(2, "[[0, 1]]", "[0]"), "k edges to node 0"),
            (&[0, 1, 4], step(2, "[]", "[0, 1]"), "differ in the edges from 1 to 1"),
            (&[0, 1], step(2, "[]", "[0, 1]"), "differ in the edges from 0 to 2"),
            (&[0], step(2, "[[0, 2]]", "[1]"), "left to pinch"),
            (&[0], step(2, "[[0, 1], [0, 1]]", "[]"), "from 0 to 1"),
            (&[0], step(2, "[]", "[0, 2]"), "node 2 is not there"),
            (&[0], step(1, "[]", "[0, 1]"), "node 1 is there already"),
        ] {
            assert_rejected(check(edges, &step), expected);
        }
        assert_rejected(
            certify(&graph, Some(Sparse::new(vec![0], None, None, None)), None, None),
            "no construction",
        );
        assert_rejected(value(&graph, r#"{"edges": [0, 1, 2], "stiff": true}"#), "`stiff` does not agree");
        assert_eq!(bound(&graph, r#"{"sets": [[0, 2]]}"#).unwrap(), Bound::Value(3.into()));
        assert_rejected(bound(&graph, r#"{"sets": [[1]]}"#), "below the least allowed");
    }

    #[test]
    fn a_small_sparse_set_does_not_show_that_a_graph_is_flexible() {
        let check = |graph: &LamanRank, report: &str, sets: &str| {
            let steps = r#"[{"node": 2, "pinched": [], "joined": [0, 1]}]"#;
            let construction = format!(r#"{{"extra": [[2, 0]], "start": [0, 1], "steps": {steps}}}"#);
            let solution = json::read(&format!(r#"{{"edges": [0, 1], "{report}": false}}"#)).unwrap();
            let certificate =
                json::read(&format!(r#"{{"sets": {sets}, "construction": {construction}}}"#)).unwrap();
            certify(graph, Some(solution), Some(certificate), None)
        };
        let [triangle, path] = [(2, 0), (1, 0)].map(|last| LamanRank::new(3, vec![(0, 1), (1, 2), last], 2));
        for report in ["independent", "rigid", "stiff"] {
            assert_rejected(check(&triangle, report, "[]"), "is false, but the sets leave room for 3");
            assert_rejected(check(&path, report, "[]"), "is false, but the sets leave room for 3");
            assert!(check(&path, report, "[[0, 1]]").is_ok());
        }
        assert_rejected(LamanRank { nodes: 2_000_000, ..path }.validate(), "nodes: 2000000 is above");
    }
}
