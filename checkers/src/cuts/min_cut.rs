//! A global minimum cut, certified by prefix flows. The proof is in `proofs-notes/cuts/min_cut.md`.

use crate::pieces::edge_flow::FlowChecker;
pub use crate::pieces::edge_flow::PrefixFlows;
use crate::pieces::links::weighted;
use crate::pieces::shape::{require_cut_graph, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Split the nodes in two, so that the edges between the parts weigh the least.
    pub struct MinCut {
        /// The number of nodes, at least 2.
        pub nodes: usize,
        /// `[u, v, weight]` for each edge. No weight is negative.
        pub edges: Vec<(usize, usize, Number)>,
    }
}

record! {
    /// A cut.
    pub struct Shore {
        /// The nodes on one side: at least one, and not all.
        pub shore: Vec<usize>,
    }
}

data! {
    /// Why no cut is lighter.
    pub enum Certificate {
        /// An `order` of all nodes and, for each node but the first, one of the `flows`: `[edge, amount]` pairs
        /// that lead from it to earlier nodes.
        PrefixFlows(PrefixFlows),
    }
}

faults! {
    /// How a cut can be wrong.
    pub enum Fault {
        #[error("the shore must hold some nodes, but not all")]
        TrivialShore,
    }
}

impl MinCut {
    /// A graph on the nodes `0..nodes`, with edges as `(u, v, weight)`.
    pub fn new(nodes: usize, edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>) -> Self {
        Self { nodes, edges: weighted(edges) }
    }
}

impl Problem for MinCut {
    const NAME: &'static str = "min-cut";
    type Solution = Shore;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_cut_graph(self.nodes, &self.edges)
    }

    fn evaluate(&self, Shore { shore }: &Shore, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The shore holds some nodes, but not all.
        let inside = subset("shore", shore, self.nodes)?;
        ensure!(!shore.is_empty() && shore.len() < self.nodes, Fault::TrivialShore);
        // 2. The value is the weight of the edges that leave it.
        Ok(self.edges.iter().filter(|&&(u, v, _)| inside[u] != inside[v]).map(|(_, _, weight)| weight).sum())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        // 3 to 5. The bound is the least value of the prefix flows.
        let Certificate::PrefixFlows(prefix) = certificate;
        let mut flows = FlowChecker::new(self.nodes, &self.edges, |(u, v, weight)| (*u, *v, weight));
        flows.least_prefix_flow(prefix, tolerance).map(Bound::Value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, value};

    #[test]
    fn a_shore_is_neither_empty_nor_everything() {
        let path = MinCut::new(3, [(0, 1, 4), (1, 2, 3), (1, 1, 9)]);
        let cut = |shore: &str| value(&path, &format!(r#"{{"shore": {shore}}}"#));
        assert_eq!(cut("[1]").unwrap(), 7);
        assert_rejected(cut("[]"), "some nodes, but not all");
        assert_rejected(cut("[2, 0, 1]"), "some nodes, but not all");
    }
}
