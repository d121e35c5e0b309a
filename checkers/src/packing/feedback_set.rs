//! The lightest nodes and arcs that meet every circuit. The proof is in `proofs-notes/packing/feedback_set.md`.

use super::circuits::{Digraph, WeightedArc, element_weights, require_weighted_digraph};
pub use super::covering::Packing;
use super::covering::{Element, covering_model, packing_value};
use crate::pieces::shape::subset;
use crate::programs::Constraint;
use crate::programs::tree::{self, Step};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Remove the lightest nodes and arcs so that no directed circuit is left.
    pub struct FeedbackSet {
        /// The number of nodes.
        pub nodes: usize,
        /// `[tail, head, weight]` for each arc. No weight is negative, and null is infinite. A loop is a circuit.
        pub arcs: Vec<WeightedArc>,
        /// The weight of each node, likewise. With null everywhere, only arcs are removed.
        pub node_weights: Vec<Option<Number>>,
    }
}

record! {
    /// Some nodes and arcs.
    pub struct Removed {
        /// The nodes.
        #[serde(default)]
        pub nodes: Vec<usize>,
        /// The indices of the arcs.
        #[serde(default)]
        pub arcs: Vec<usize>,
    }
}

data! {
    /// Why nothing lighter meets every circuit, or why nothing does. A circuit lists its arcs in order.
    pub enum Certificate {
        /// `[circuit, multiplier]` pairs that load no node or arc above its weight.
        Circuits(Packing),
        /// Infeasible: a circuit on which every weight is infinite.
        Unbreakable(Vec<usize>),
        /// The steps of a branch-and-cut tree with a binary variable for each node and then each arc. A rule is a
        /// circuit.
        Tree(Vec<Step<Vec<usize>>>),
    }
}

faults! {
    /// How a feedback set can be wrong.
    pub enum Fault {
        #[error("{0} has an infinite weight")]
        Infinite(Element),
        #[error("a circuit is left")]
        CircuitLeft,
    }
}

impl Problem for FeedbackSet {
    const NAME: &'static str = "feedback-set";
    const ALSO_READS: &'static [&'static str] = &["circuit-packing"];
    type Solution = Removed;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_weighted_digraph(self.nodes, &self.arcs, &self.node_weights)
    }

    fn evaluate(&self, Removed { nodes, arcs }: &Removed, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The elements are distinct and finite, and no circuit is left without them.
        let is_removed =
            [subset("nodes", nodes, self.nodes)?, subset("arcs", arcs, self.arcs.len())?].concat();
        let digraph = Digraph::weighted(self.nodes, &self.arcs);
        ensure!(digraph.is_acyclic(|element| !is_removed[element]), Fault::CircuitLeft);
        let weights = element_weights(&self.arcs, &self.node_weights)
            .into_iter()
            .enumerate()
            .filter(|pair| is_removed[pair.0]);
        weights
            .map(|(element, weight)| weight.ok_or_else(|| Fault::Infinite(digraph.name(element)).into()))
            .sum()
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        let (digraph, weights) =
            (Digraph::weighted(self.nodes, &self.arcs), element_weights(&self.arcs, &self.node_weights));
        match certificate {
            // 2. The circuits keep within the weights. The bound is the sum of their multipliers.
            Certificate::Circuits(packing) => packing_value(
                "circuits",
                packing,
                &weights,
                tolerance,
                |arcs| digraph.circuit(arcs),
                |at| digraph.name(at),
            )
            .map(Bound::Value),
            // 3. Every weight on the circuit is infinite.
            Certificate::Unbreakable(arcs) => {
                digraph.require_unbreakable(arcs, &weights).map(|()| Bound::Infeasible)
            }
            // 4. Each rule is a circuit, which must be met.
            Certificate::Tree(steps) => tree::bound(&covering_model(&weights), steps, |arcs| {
                Ok(Constraint::sum(digraph.circuit(arcs)?).at_least(1))
            }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn nodes_carry_weights_too() {
        let digraph: FeedbackSet = instance(
            r#"{"nodes": 2, "arcs": [[0, 1, 5], [1, 0, null], [0, 0, 4]], "node_weights": [6, null]}"#,
        );
        assert_eq!(value(&digraph, r#"{"nodes": [0]}"#).unwrap(), 6);
        assert_rejected(value(&digraph, r#"{"arcs": [0]}"#), "a circuit is left");
        assert_rejected(value(&digraph, r#"{"nodes": [1], "arcs": [2]}"#), "node 1 has an infinite weight");
        assert_eq!(
            bound(&digraph, r#"{"circuits": [[[0, 1], 2], [[2], 4]]}"#).unwrap(),
            Bound::Value(6.into())
        );
        assert_rejected(bound(&digraph, r#"{"circuits": [[[0, 1], 5], [[2], 4]]}"#), "node 0 has the load 9");
        assert_rejected(bound(&digraph, r#"{"circuits": [[[], 1]]}"#), "needs an arc");
        assert_rejected(bound(&digraph, r#"{"circuits": [[[0, 1, 2], 1]]}"#), "passes node 0 twice");
        assert_rejected(bound(&digraph, r#"{"unbreakable": [0, 1]}"#), "node 0 has a finite weight");
    }
}
