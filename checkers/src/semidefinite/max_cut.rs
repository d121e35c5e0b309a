//! Maximum cut, bounded by its semidefinite relaxation or by a tree. The proof is in
//! `proofs-notes/semidefinite/max_cut.md`.

use super::partition::Rewards;
pub use super::partition::{Certificate, Dual, Side, Triangle};
use crate::pieces::links::{require_weighted_graph, weighted};
use crate::pieces::shape::require_at_least;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Choose a set of nodes, which may be empty, such that the most weight leaves it.
    pub struct MaxCut {
        /// The number of nodes, at least 1.
        pub nodes: usize,
        /// `[u, v, weight]` for each edge. A weight has any sign.
        pub edges: Vec<(usize, usize, Number)>,
    }
}

impl MaxCut {
    /// Takes the number of nodes, and `(u, v, weight)` for each edge.
    pub fn new(nodes: usize, edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>) -> Self {
        Self { nodes, edges: weighted(edges) }
    }

    /// What the edges of a valid instance earn.
    pub fn rewards(&self) -> Rewards<'_> {
        Rewards {
            nodes: self.nodes,
            links: &self.edges,
            pattern: [0, 1, 1, 0].map(Number::from),
            is_balanced: false,
        }
    }
}

impl Problem for MaxCut {
    const NAME: &'static str = "max-cut";
    type Solution = Side;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_at_least("nodes", self.nodes, 1)?;
        require_weighted_graph(self.nodes, "edges", &self.edges)
    }

    fn evaluate(&self, side: &Side, _: &Tolerance) -> Result<Number, Rejection> {
        self.rewards().evaluate(side)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        self.rewards().bound(certificate, tolerance)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    fn triangle() -> MaxCut {
        MaxCut::new(3, [(0, 1, 4), (1, 2, 4), (2, 0, 4)])
    }

    fn dual(keys: &str) -> Result<Bound, Rejection> {
        bound(&triangle(), &format!(r#"{{"dual": {{{keys}}}}}"#))
    }

    #[test]
    fn a_side_earns_the_weight_that_leaves_it() {
        let signed = MaxCut::new(3, [(0, 1, 5), (1, 2, -2), (1, 1, 9)]);
        assert_eq!(value(&signed, r#"{"side": [1]}"#).unwrap(), 3);
        assert_eq!(bound(&signed, r#"{"dual": {}}"#).unwrap(), Bound::Value(5.into()));
        assert_rejected(value(&signed, r#"{"side": [1, 1]}"#), "listed twice");
        assert_rejected(MaxCut::new(0, [(0, 0, 1); 0]).validate(), "below the least allowed");
    }

    #[test]
    fn the_slack_is_semidefinite_and_the_bound_is_rounded() {
        assert_eq!(dual(r#""y": [6, 1, 1, 1]"#).unwrap(), Bound::Value(8.into()));
        assert_eq!(dual(r#""y": [6, 2, 2, 2]"#).unwrap(), Bound::Value(12.into()));
        assert_rejected(dual(r#""y": [6, 1, 1, 0.99]"#), "not positive semidefinite");
        assert_rejected(dual(r#""y": [5.99, 1, 1, 1]"#), "not positive semidefinite");
        assert_rejected(dual(r#""y": [6, 1, 1]"#), "3 entries instead of 4");
        assert_rejected(dual(r#""y": [6, 1, 1, 1], "u": [0, 0, 0, 0]"#), "only a bisection");
        assert_rejected(dual(r#""triangles": [[[1, 2, 3], [1, 1, 1], 2]]"#), "need `y`");
    }

    #[test]
    fn a_triangle_is_built_by_the_checker() {
        let with = |triangle: &str| dual(&format!(r#""y": [6, 0, 0, 0], "triangles": [{triangle}]"#));
        assert_eq!(with("[[1, 2, 3], [-1, -1, -1], 2]").unwrap(), Bound::Value(8.into()));
        assert_rejected(with("[[1, 2, 3], [1, 1, -1], 2]"), "not positive semidefinite");
        assert_rejected(with("[[1, 2, 3], [1, 1, 1], -2]"), "the multiplier -2 is negative");
        assert_rejected(with("[[1, 2, 1], [1, 1, 1], 2]"), "three different indices");
        assert_rejected(with("[[1, 2, 3], [1, 1, 0], 2]"), "the sign 1 or -1");
        assert_rejected(with("[[1, 2, 4], [1, 1, 1], 2]"), "out of range");
    }

    #[test]
    fn a_tree_on_many_nodes_is_refused() {
        let sparse = MaxCut::new(50_000_000, [(0, 1, 1)]);
        assert_rejected(bound(&sparse, r#"{"tree": []}"#), "above the limit of 5000000");
    }
}
