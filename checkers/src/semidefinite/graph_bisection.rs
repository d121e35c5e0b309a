//! The maximum bisection problems, bounded by their semidefinite relaxation or by a tree. The proof is in
//! `proofs-notes/semidefinite/graph_bisection.md`.

use super::partition::Rewards;
pub use super::partition::{Certificate, Dual, Side, Triangle};
use crate::pieces::links::{require_weighted_graph, weighted, weights};
use crate::pieces::shape::{require_at_least, require_nonnegative};
use crate::rejection::{ensure, faults};
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Choose a set S of half of the nodes, such that the edges or arcs earn the most.
    pub struct GraphBisection {
        /// The number of nodes, even and at least 2.
        pub nodes: usize,
        /// `[u, v, weight]` for each edge, unless there are `arcs`. No weight is negative.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub edges: Option<Vec<(usize, usize, Number)>>,
        /// `[tail, head, weight]` for each arc, unless there are `edges`. No weight is negative.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub arcs: Option<Vec<(usize, usize, Number)>>,
        /// `[a, b, c, d]`: what a unit of weight earns with both ends in S, only the tail, only the head, or
        /// neither. None is negative, and edges need b = c.
        pub pattern: [Number; 4],
    }
}

faults! {
    /// How an instance can be out of shape.
    pub enum Fault {
        #[error("{0} nodes cannot be halved")]
        OddNodes(usize),
        #[error("there must be either `edges` or `arcs`")]
        EdgesOrArcs,
        #[error("an edge has no tail, so the second and the third number must be equal")]
        DirectedPattern,
    }
}

impl GraphBisection {
    /// Takes the number of nodes, `(u, v, weight)` for each edge, and the pattern.
    pub fn of_edges(
        nodes: usize,
        edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        pattern: [impl Into<Number>; 4],
    ) -> Self {
        Self { nodes, edges: Some(weighted(edges)), arcs: None, pattern: pattern.map(Into::into) }
    }

    /// Takes the number of nodes, `(tail, head, weight)` for each arc, and the pattern.
    pub fn of_arcs(
        nodes: usize,
        arcs: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        pattern: [impl Into<Number>; 4],
    ) -> Self {
        Self { nodes, edges: None, arcs: Some(weighted(arcs)), pattern: pattern.map(Into::into) }
    }

    /// What the edges or arcs of a valid instance earn.
    pub fn rewards(&self) -> Rewards<'_> {
        let links = self.edges.as_deref().or(self.arcs.as_deref()).unwrap_or_default();
        Rewards { nodes: self.nodes, links, pattern: self.pattern.clone(), is_balanced: true }
    }
}

impl Problem for GraphBisection {
    const NAME: &'static str = "graph-bisection";
    type Solution = Side;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_at_least("nodes", self.nodes, 2)?;
        ensure!(self.nodes.is_multiple_of(2), Rejection::from(Fault::OddNodes(self.nodes)).at_key("nodes"));
        ensure!(self.edges.is_some() != self.arcs.is_some(), Fault::EdgesOrArcs);
        let (key, links) = (if self.edges.is_some() { "edges" } else { "arcs" }, self.rewards().links);
        require_weighted_graph(self.nodes, key, links)?;
        require_nonnegative(key, "weight", weights(links))?;
        require_nonnegative("pattern", "reward", &self.pattern)?;
        let suits = self.arcs.is_some() || self.pattern[1] == self.pattern[2];
        ensure!(suits, Rejection::from(Fault::DirectedPattern).at_key("pattern"));
        Ok(())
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
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn each_class_of_arcs_earns_its_share() {
        let arcs = [(0, 1, 1), (0, 2, 10), (3, 1, 100), (2, 3, 1000), (1, 1, 10000)];
        let graph = GraphBisection::of_arcs(4, arcs, [1, 2, 3, 4]);
        assert_eq!(value(&graph, r#"{"side": [1, 0]}"#).unwrap(), 14321);
        assert_rejected(value(&graph, r#"{"side": [1]}"#), "1 of the 4 nodes, which is not half");
        let x = [-1, 1, 1, -1, -1];
        let term = |(row, column, value): (usize, usize, Number)| {
            value * Number::from(x[row] * x[column] * (1 + i64::from(row != column)))
        };
        assert_eq!(graph.rewards().quadratic_form().into_iter().map(term).sum::<Number>(), 14321);
    }

    #[test]
    fn only_the_balance_shows_that_two_nodes_are_apart() {
        let uncut = GraphBisection::of_edges(2, [(0, 1, 4)], [1, 0, 0, 1]);
        let dual = |u: &str| bound(&uncut, &format!(r#"{{"dual": {{"y": [2, -1, -1], "u": {u}}}}}"#));
        assert_eq!(dual("[0, 0.5, 0.5]").unwrap(), Bound::Value(0.into()));
        assert_rejected(dual("[0, 0.4, 0.4]"), "not positive semidefinite");
        assert_rejected(dual("[0, 1]"), "u: there are 2 entries instead of 3");
    }

    #[test]
    fn the_preconditions_are_tested() {
        for (keys, expected) in [
            (r#""nodes": 3, "edges": [], "pattern": [0, 1, 1, 0]"#, "3 nodes cannot be halved"),
            (r#""nodes": 0, "edges": [], "pattern": [0, 1, 1, 0]"#, "below the least"),
            (r#""nodes": 2, "pattern": [0, 1, 1, 0]"#, "either `edges` or `arcs`"),
            (r#""nodes": 2, "edges": [], "arcs": [], "pattern": [0, 1, 1, 0]"#, "either `edges` or `arcs`"),
            (r#""nodes": 2, "edges": [], "pattern": [0, 1, 0, 0]"#, "pattern: an edge has no tail"),
            (r#""nodes": 2, "arcs": [[0, 1, -1]], "pattern": [0, 1, 0, 0]"#, "arcs[0]: the weight -1"),
            (r#""nodes": 2, "arcs": [], "pattern": [0, -1, 0, 0]"#, "pattern[1]: the reward -1"),
        ] {
            assert_rejected(instance::<GraphBisection>(&format!("{{{keys}}}")).validate(), expected);
        }
    }
}
