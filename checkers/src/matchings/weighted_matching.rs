//! A best matching by weight, certified by duals on nodes and odd sets. The proof is in
//! `proofs-notes/matchings/weighted_matching.md`.

use serde::{Deserialize, Serialize};

pub use crate::pieces::laminar::Laminar;
use crate::pieces::links::{ends, weight_of, weighted};
pub use crate::pieces::matching::Edges;
use crate::pieces::matching::{require_matching, tutte_berge_bound};
use crate::pieces::odd_sets::OddSets;
use crate::pieces::shape::{require_graph, require_length, require_no_negative_term};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Choose edges, no two of which share a node, with the best total weight.
    pub struct WeightedMatching {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, weight]` for each edge. A loop is never chosen.
        pub edges: Vec<(usize, usize, Number)>,
        /// `max-weight` (the default), `max-weight-max-cardinality` or `min-weight-perfect`.
        #[serde(default)]
        pub goal: Goal,
    }
}

/// Which matchings compete, and which of them is best.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Goal {
    /// The heaviest of all matchings.
    #[default]
    MaxWeight,
    /// The heaviest of the matchings with the most edges.
    MaxWeightMaxCardinality,
    /// The lightest of the matchings that cover every node.
    MinWeightPerfect,
}

data! {
    /// Why no matching is better, or why none is perfect.
    pub enum Certificate {
        /// Optimal: `node_duals`, a laminar family of `odd_sets` (`parents`, `innermost`) and their `set_duals`.
        /// The goal `max-weight-max-cardinality` adds `cardinality` (`matching`, `barrier`, `shift`).
        Duals(Box<Duals>),
        /// Infeasible: nodes whose removal leaves more odd components than they are many. There may be none.
        TutteSet(Vec<usize>),
    }
}

record! {
    /// A solution of the dual of Edmonds' linear program.
    pub struct Duals {
        /// One for each node. Only `min-weight-perfect` allows negative ones.
        pub node_duals: Vec<Number>,
        /// Sets with an odd number of nodes.
        pub odd_sets: Laminar,
        /// One for each set. None is negative.
        pub set_duals: Vec<Number>,
        /// With the goal `max-weight-max-cardinality`, and with no other.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub cardinality: Option<Cardinality>,
    }
}

record! {
    /// The number of edges in a largest matching, proven from both sides.
    pub struct Cardinality {
        /// The edges of any largest matching.
        pub matching: Vec<usize>,
        /// A Tutte–Berge set that allows no more.
        pub barrier: Vec<usize>,
        /// The duals are for the weights with this added to each.
        pub shift: Number,
    }
}

faults! {
    /// How a matching or its certificate can be wrong.
    pub enum Fault {
        #[error("the matching is not perfect: it leaves node {0} exposed")]
        Exposed(Label),
        #[error("the matching has {size} edges, but the barrier allows {most}")]
        NotLargest { size: usize, most: usize },
        #[error("the goal `max-weight-max-cardinality` needs duals with `cardinality`")]
        CardinalityMissing,
        #[error("`cardinality` belongs only with the goal `max-weight-max-cardinality`")]
        CardinalityUnwanted,
        #[error("the duals price {edge} at {price}, on the wrong side of its weight {weight}")]
        Mispriced { edge: Link, price: Number, weight: Number },
        #[error("a Tutte set proves nothing unless the goal is `min-weight-perfect`")]
        AlwaysFeasible,
        #[error("the Tutte set allows {0} edges, which is enough for a perfect matching")]
        NoDeficiency(usize),
    }
}

impl WeightedMatching {
    /// A graph on the nodes `0..nodes`, with edges as `(u, v, weight)`.
    pub fn new(
        nodes: usize,
        edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        goal: Goal,
    ) -> Self {
        Self { nodes, edges: weighted(edges), goal }
    }

    fn ends(&self) -> impl ExactSizeIterator<Item = (usize, usize)> {
        self.edges.iter().map(ends)
    }

    /// 4. The certificate's own matching is as large as its barrier allows. Gives the shift and that size.
    fn shift_and_size(&self, duals: &Duals) -> Result<(Number, usize), Rejection> {
        let is_wanted = self.goal == Goal::MaxWeightMaxCardinality;
        let Some(Cardinality { matching, barrier, shift }) = &duals.cardinality else {
            ensure!(!is_wanted, Fault::CardinalityMissing);
            return Ok((Number::ZERO, 0));
        };
        ensure!(is_wanted, Fault::CardinalityUnwanted);
        require_matching("matching", matching, self.nodes, &self.edges, ends)?;
        let (size, most) = (matching.len(), tutte_berge_bound("barrier", barrier, self.nodes, self.ends())?);
        ensure!(size == most, Fault::NotLargest { size, most });
        Ok((shift.clone(), size))
    }

    fn dual_value(&self, duals: &Duals, tolerance: &Tolerance) -> Result<Number, Rejection> {
        let (shift, size) = self.shift_and_size(duals)?;
        // 5. Node duals are not negative, unless every node is covered.
        let (y, perfect) = (&duals.node_duals, self.goal == Goal::MinWeightPerfect);
        require_length("node_duals", y, self.nodes)?;
        if !perfect {
            require_no_negative_term("node_duals", "dual", y, tolerance)?;
        }
        // 6. The sets are laminar and odd, and their duals are not negative.
        let sets = OddSets::new(&duals.odd_sets, &duals.set_duals, self.nodes, tolerance)?;
        // 7. The price of each edge is at least its weight when maximising, and at most when minimising.
        for (index, &(u, v, ref weight)) in self.edges.iter().enumerate().filter(|(_, (u, v, _))| u != v) {
            let fits = |around: &Number| match perfect {
                true => tolerance.sum_at_most([&y[u], &y[v]], [weight, around]),
                false => tolerance.sum_at_most([weight, &shift], [&y[u], &y[v], around]),
            };
            // The sets can only help, so an edge that fits without them is spared the search for them.
            if !fits(&Number::ZERO) && !fits(sets.around(u, v)) {
                let (at_ends, around) = (&y[u] + &y[v], sets.around(u, v));
                let price = if perfect { at_ends - around } else { at_ends + around - &shift };
                return Err(Fault::Mispriced {
                    edge: Link::edge(index, u, v),
                    price,
                    weight: weight.clone(),
                }
                .into());
            }
        }
        // 8. The bound is the best total price that a matching can have.
        let at_nodes: Number = y.iter().sum();
        Ok(if perfect {
            at_nodes - sets.value()
        } else {
            at_nodes + sets.value() - shift * Number::from(size)
        })
    }

    /// 9. The goal asks for a perfect matching, and the Tutte–Berge bound is below half the nodes.
    fn require_tutte_set(&self, set: &[usize]) -> Result<(), Rejection> {
        ensure!(self.goal == Goal::MinWeightPerfect, Fault::AlwaysFeasible);
        let most = tutte_berge_bound("tutte_set", set, self.nodes, self.ends())?;
        ensure!(2 * most < self.nodes, Fault::NoDeficiency(most));
        Ok(())
    }
}

impl Problem for WeightedMatching {
    const NAME: &'static str = "weighted-matching";
    type Solution = Edges;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(if self.goal == Goal::MinWeightPerfect { Sense::Min } else { Sense::Max })
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_graph(self.nodes, "edges", self.ends())
    }

    fn evaluate(&self, Edges { edges }: &Edges, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The chosen edges exist, none is a loop and no two share a node.
        let covered = require_matching("edges", edges, self.nodes, &self.edges, ends)?;
        // 2. A perfect matching covers every node.
        if let Some(node) = covered.iter().position(|&covered| !covered) {
            ensure!(self.goal != Goal::MinWeightPerfect, Fault::Exposed(Label::new(node)));
        }
        // 3. The value is the total weight.
        Ok(weight_of(&self.edges, edges))
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Duals(duals) => self.dual_value(duals, tolerance).map(Bound::Value),
            Certificate::TutteSet(set) => self.require_tutte_set(set).map(|()| Bound::Infeasible),
        }
    }

    fn confirm(&self, solution: &Edges, proof: Option<&Certificate>, _: &Tolerance) -> Result<(), Rejection> {
        // 10. A matching that must be largest has as many edges as the one that step 4 proved largest.
        if self.goal != Goal::MaxWeightMaxCardinality {
            return Ok(());
        }
        let Some(Certificate::Duals(duals)) = proof else { return Err(Fault::CardinalityMissing.into()) };
        let largest = duals.cardinality.as_ref().ok_or(Fault::CardinalityMissing)?;
        let (size, most) = (solution.edges.len(), largest.matching.len());
        ensure!(size == most, Fault::NotLargest { size, most });
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::json;
    use crate::testing::{assert_rejected, bound, value};

    /// A triangle with a stem at node 2, and a heavy loop.
    fn graph(goal: Goal) -> WeightedMatching {
        WeightedMatching::new(4, [(0, 1, 4), (1, 2, 6), (2, 0, 6), (2, 3, 1), (3, 3, 99)], goal)
    }

    fn duals(nodes: &str, innermost: &str, set: i64, more: &str) -> String {
        let sets = format!(r#"{{"parents": [null], "innermost": {innermost}}}"#);
        format!(r#"{{"duals": {{"node_duals": {nodes}, "odd_sets": {sets}, "set_duals": [{set}]{more}}}}}"#)
    }

    const TRIANGLE: &str = "[0, 0, 0, null]";

    fn cardinality(matching: &str) -> String {
        let more = format!(r#", "cardinality": {{"matching": {matching}, "barrier": [], "shift": 1}}"#);
        duals("[0, 0, 2, 0]", TRIANGLE, 5, &more)
    }

    #[test]
    fn only_a_perfect_matching_must_cover_every_node() {
        assert_eq!(value(&graph(Goal::MaxWeight), r#"{"edges": [1]}"#).unwrap(), 6);
        assert_eq!(value(&graph(Goal::MinWeightPerfect), r#"{"edges": [0, 3]}"#).unwrap(), 5);
        assert_rejected(value(&graph(Goal::MinWeightPerfect), r#"{"edges": [1]}"#), "leaves node 0 exposed");
        assert_rejected(value(&graph(Goal::MaxWeight), r#"{"edges": [4]}"#), "is a loop");
    }

    #[test]
    fn duals_must_pay_for_every_edge() {
        let check = |nodes, innermost, set| bound(&graph(Goal::MaxWeight), &duals(nodes, innermost, set, ""));
        assert_eq!(check("[0, 0, 2, 0]", TRIANGLE, 4).unwrap(), Bound::Value(6.into()));
        assert_rejected(check("[0, 0, 1, 0]", TRIANGLE, 4), "price edge 1 (1 - 2) at 5");
        assert_rejected(check("[0, 0, 0, 0]", TRIANGLE, 6), "price edge 3 (2 - 3) at 0");
        assert_rejected(check("[0, 0, 2, -1]", TRIANGLE, 4), "node_duals[3]: the dual -1 is negative");
        assert_rejected(check("[9, 9, 9, 9]", TRIANGLE, -1), "set_duals[0]: the dual -1 is negative");
        assert_rejected(check("[9, 9, 9, 9]", "[0, 0, 0, 0]", 1), "set 0 has 4 nodes, an even number");
        assert_rejected(check("[9, 9, 9]", TRIANGLE, 1), "3 entries instead of 4");
    }

    #[test]
    fn duals_of_a_perfect_matching_are_free_and_must_not_overcharge() {
        let check = |nodes| bound(&graph(Goal::MinWeightPerfect), &duals(nodes, TRIANGLE, 2, ""));
        assert_eq!(check("[3, 3, 5, -4]").unwrap(), Bound::Value(5.into()));
        assert_rejected(check("[3, 3, 5, -3]"), "price edge 3 (2 - 3) at 2");
    }

    #[test]
    fn the_cardinality_must_be_proven_from_both_sides() {
        let largest = graph(Goal::MaxWeightMaxCardinality);
        assert_eq!(bound(&largest, &cardinality("[0, 3]")).unwrap(), Bound::Value(5.into()));
        assert_rejected(bound(&largest, &cardinality("[0]")), "has 1 edges, but the barrier allows 2");
        assert_rejected(bound(&largest, &cardinality("[0, 1]")), "a second time");
        assert_rejected(bound(&largest, &duals("[9, 9, 9, 9]", TRIANGLE, 0, "")), "needs duals with");
        assert_rejected(bound(&graph(Goal::MaxWeight), &cardinality("[0, 3]")), "belongs only with");
    }

    #[test]
    fn a_heavier_matching_with_fewer_edges_is_not_confirmed() {
        let (largest, proof) =
            (graph(Goal::MaxWeightMaxCardinality), json::read(&cardinality("[0, 3]")).unwrap());
        let confirm = |edges, proof| largest.confirm(&Edges::new(edges), proof, &Tolerance::EXACT);
        assert!(confirm(vec![3, 0], Some(&proof)).is_ok());
        assert_rejected(confirm(vec![1], Some(&proof)), "has 1 edges, but the barrier allows 2");
        assert_rejected(confirm(vec![3, 0], None), "needs duals with");
    }

    #[test]
    fn a_tutte_set_must_leave_too_many_odd_components() {
        let star = |goal| WeightedMatching::new(4, [(0, 1, 1), (0, 2, 1), (0, 3, 1)], goal);
        assert_eq!(bound(&star(Goal::MinWeightPerfect), r#"{"tutte_set": [0]}"#).unwrap(), Bound::Infeasible);
        assert_rejected(bound(&star(Goal::MinWeightPerfect), r#"{"tutte_set": []}"#), "allows 2 edges");
        assert_rejected(bound(&star(Goal::MaxWeight), r#"{"tutte_set": [0]}"#), "proves nothing unless");
    }
}
