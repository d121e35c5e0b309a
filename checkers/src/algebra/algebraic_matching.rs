//! A largest matching, certified by a Tutte–Berge set. The proof is in
//! `proofs-notes/algebra/algebraic_matching.md`.

pub use crate::matchings::matching::{Barrier, Edges};
use crate::pieces::matching::{require_matching, tutte_berge_bound};
use crate::pieces::shape::{each, require_graph, subset};
use crate::rejection::{ensure, faults};
use crate::{Bound, Link, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Choose as many edges as possible, no two of which share a node.
    pub struct AlgebraicMatching {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v]` for each edge. A loop is never chosen.
        pub edges: Vec<(usize, usize)>,
        /// Optionally, distinct nodes among which every edge has exactly one end.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub left: Option<Vec<usize>>,
    }
}

faults! {
    /// How the sides can be wrong.
    pub enum Fault {
        #[error("{0} does not have exactly one end in `left`")]
        NotAcross(Link),
    }
}

impl AlgebraicMatching {
    /// A graph on the nodes `0..nodes`, without sides.
    pub fn new(nodes: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        Self { nodes, edges: edges.into_iter().collect(), left: None }
    }
}

impl Problem for AlgebraicMatching {
    const NAME: &'static str = "algebraic-matching";
    const ALSO_READS: &'static [&'static str] = &["matching"];
    type Solution = Edges;
    type Certificate = Barrier;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_graph(self.nodes, "edges", self.edges.iter().copied())?;
        let Some(left) = &self.left else { return Ok(()) };
        let is_left = subset("left", left, self.nodes)?;
        each("edges", self.edges.iter().enumerate(), |(index, &(u, v))| {
            ensure!(is_left[u] != is_left[v], Fault::NotAcross(Link::edge(index, u, v)));
            Ok(())
        })
    }

    fn evaluate(&self, Edges { edges }: &Edges, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The chosen edges have twice as many distinct ends.
        require_matching("edges", edges, self.nodes, &self.edges, |&ends| ends).map(|_| edges.len().into())
    }

    fn bound(&self, Barrier { barrier }: &Barrier, _: &Tolerance) -> Result<Bound, Rejection> {
        // 2. The bound is that of Tutte and Berge.
        let most = tutte_berge_bound("barrier", barrier, self.nodes, self.edges.iter().copied())?;
        Ok(Bound::Value(most.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_rejected;

    #[test]
    fn every_edge_leaves_the_left_side() {
        let path =
            |left| AlgebraicMatching { left: Some(left), ..AlgebraicMatching::new(3, [(0, 1), (1, 2)]) };
        assert!(path(vec![1]).validate().is_ok());
        assert_rejected(path(vec![0]).validate(), "edges[1]: edge 1 (1 - 2) does not have exactly one end");
    }
}
