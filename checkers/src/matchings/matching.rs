//! A largest matching, certified by a Tutte–Berge set. The proof is in `proofs-notes/matchings/matching.md`.

pub use crate::pieces::matching::Edges;
use crate::pieces::matching::{require_matching, tutte_berge_bound};
use crate::pieces::shape::require_graph;
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Choose as many edges as possible, no two of which share a node.
    pub struct Matching {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v]` for each edge. A loop is never chosen.
        pub edges: Vec<(usize, usize)>,
    }
}

record! {
    /// A Tutte–Berge set.
    pub struct Barrier {
        /// Distinct nodes. A matching has at most one edge at each, and its other edges lie within the
        /// components that are left without them.
        pub barrier: Vec<usize>,
    }
}

impl Matching {
    /// A graph on the nodes `0..nodes`.
    pub fn new(nodes: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        Self { nodes, edges: edges.into_iter().collect() }
    }
}

impl Problem for Matching {
    const NAME: &'static str = "matching";
    type Solution = Edges;
    type Certificate = Barrier;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_graph(self.nodes, "edges", self.edges.iter().copied())
    }

    fn evaluate(&self, Edges { edges }: &Edges, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The chosen edges exist, none is a loop and no two share a node.
        require_matching("edges", edges, self.nodes, &self.edges, |&ends| ends)?;
        // 2. The value is their number.
        Ok(edges.len().into())
    }

    fn bound(&self, Barrier { barrier }: &Barrier, _: &Tolerance) -> Result<Bound, Rejection> {
        // 3. The bound is the size of the barrier, plus half of each component without it, rounded down.
        let most = tutte_berge_bound("barrier", barrier, self.nodes, self.edges.iter().copied())?;
        Ok(Bound::Value(most.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    /// A triangle and two leaves on the hub 0, and a loop.
    fn graph() -> Matching {
        Matching::new(6, [(0, 1), (0, 2), (0, 3), (3, 4), (4, 5), (5, 3), (1, 1)])
    }

    #[test]
    fn edges_must_form_a_matching() {
        let edges = |edges: &str| value(&graph(), &format!(r#"{{"edges": {edges}}}"#));
        assert_eq!(edges("[0, 3]").unwrap(), 2);
        assert_rejected(edges("[2, 5]"), "edges[1]: edge 5 (5 - 3) covers node 3 a second time");
        assert_rejected(edges("[0, 0]"), "covers node 0 a second time");
        assert_rejected(edges("[6]"), "edge 6 (1 - 1) is a loop");
        assert_rejected(edges("[7]"), "out of range");
    }

    #[test]
    fn any_set_of_nodes_gives_a_bound() {
        let barrier = |nodes: &str| bound(&graph(), &format!(r#"{{"barrier": {nodes}}}"#));
        assert_eq!(barrier("[0]").unwrap(), Bound::Value(2.into()));
        assert_eq!(barrier("[]").unwrap(), Bound::Value(3.into()));
        assert_eq!(barrier("[0, 1, 3]").unwrap(), Bound::Value(4.into()));
        assert_rejected(barrier("[0, 0]"), "listed twice");
        assert_rejected(barrier("[6]"), "out of range");
    }

    #[test]
    fn edges_must_join_nodes() {
        assert_rejected(Matching::new(2, [(0, 2)]).validate(), "edges[0]: the index 2 is out of range");
    }
}
