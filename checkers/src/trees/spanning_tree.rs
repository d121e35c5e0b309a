//! A minimum spanning forest, certified by a laminar family of components. The proof is in
//! `proofs-notes/trees/spanning_tree.md`.

use crate::pieces::components::Components;
use crate::pieces::laminar::Forest;
pub use crate::pieces::laminar::Laminar;
use crate::pieces::links::{require_weighted_graph, weight_of, weighted};
use crate::pieces::shape::{each, in_range, require_no_negative_term};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Link, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Choose a spanning tree of each component, with the least total weight.
    pub struct SpanningTree {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, weight]` for each edge. Weights may be negative.
        pub edges: Vec<(usize, usize, Number)>,
    }
}

record! {
    /// A spanning forest.
    pub struct Trees {
        /// The indices of its edges.
        pub edges: Vec<usize>,
    }
}

record! {
    /// A solution of the dual of the forest polytope's linear program.
    pub struct Duals {
        /// What an edge within no set weighs at least.
        pub level: Number,
        /// A laminar family of node sets, as `parents` of the sets and the `innermost` set of each node.
        pub sets: Laminar,
        /// How much less each set lets the edges within it weigh. None is negative.
        pub set_duals: Vec<Number>,
    }
}

faults! {
    /// How a forest or its duals can be wrong.
    pub enum Fault {
        #[error("{0} closes a cycle")]
        Cycle(Link),
        #[error("{0} joins two trees of the forest, so the forest does not span")]
        NotSpanning(Link),
        #[error("{edge} weighs {weight}, below the {price} that the duals allow")]
        Underweight { edge: Link, weight: Number, price: Number },
    }
}

impl SpanningTree {
    /// A graph on the nodes `0..nodes`, with edges as `(u, v, weight)`.
    pub fn new(nodes: usize, edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>) -> Self {
        Self { nodes, edges: weighted(edges) }
    }
}

impl Problem for SpanningTree {
    const NAME: &'static str = "spanning-tree";
    type Solution = Trees;
    type Certificate = Duals;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_weighted_graph(self.nodes, "edges", &self.edges)
    }

    fn evaluate(&self, Trees { edges }: &Trees, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. No chosen edge closes a cycle.
        let mut trees = Components::new(self.nodes);
        each("edges", edges, |&index| {
            in_range(index, self.edges.len())?;
            let (u, v, _) = self.edges[index];
            ensure!(trees.join(u, v), Fault::Cycle(Link::edge(index, u, v)));
            Ok(())
        })?;
        // 2. No edge joins two trees. With one tree there is nothing to test.
        if edges.len() + 1 < self.nodes {
            for (index, &(u, v, _)) in self.edges.iter().enumerate() {
                ensure!(!trees.join(u, v), Fault::NotSpanning(Link::edge(index, u, v)));
            }
        }
        // 3. The value is the total weight.
        Ok(weight_of(&self.edges, edges))
    }

    fn bound(
        &self,
        Duals { level, sets, set_duals }: &Duals,
        tolerance: &Tolerance,
    ) -> Result<Bound, Rejection> {
        // 4. The sets are laminar, and their duals are not negative.
        let forest = Forest::new(sets, self.nodes)?;
        require_no_negative_term("set_duals", "dual", set_duals, tolerance)?;
        let around = forest.totals_above("set_duals", set_duals)?;
        // 5. Each edge but a loop weighs at least the level, less the duals of the sets around it.
        for (index, &(u, v, ref weight)) in self.edges.iter().enumerate() {
            if u != v && weight < level {
                let relief = &around[forest.smallest_common(u, v)];
                ensure!(
                    tolerance.sum_at_most([level], [weight, relief]),
                    Fault::Underweight {
                        edge: Link::edge(index, u, v),
                        weight: weight.clone(),
                        price: level - relief
                    }
                );
            }
        }
        // 6. The bound is the level for each edge of a spanning forest, less each dual for the most edges that
        //    a forest has within its set.
        let mut components = Components::new(self.nodes);
        let joining = self.edges.iter().filter(|&&(u, v, _)| components.join(u, v));
        let rank = joining.take(self.nodes.saturating_sub(1)).count();
        let most: Vec<Number> =
            forest.count(|_| true).iter().map(|size| size.saturating_sub(1).into()).collect();
        Ok(Bound::Value(level * Number::from(rank) - Number::dot(set_duals.iter().zip(&most))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    fn graph() -> SpanningTree {
        SpanningTree::new(4, [(0, 1, 1), (1, 2, 4), (0, 2, 5), (3, 3, -9)])
    }

    #[test]
    fn a_forest_must_span_without_cycles() {
        let forest = |edges: &str| value(&graph(), &format!(r#"{{"edges": {edges}}}"#));
        assert_eq!(forest("[0, 2]").unwrap(), 6);
        assert_rejected(forest("[0, 4]"), "out of range");
        assert_rejected(forest("[0, 0]"), "closes a cycle");
        assert_rejected(forest("[0, 1, 3]"), "edge 3 (3 - 3) closes a cycle");
        assert_rejected(forest("[0]"), "edge 1 (1 - 2) joins two trees");
    }

    #[test]
    fn duals_must_price_every_edge() {
        let duals = |level: i64, duals: &str| {
            let sets = r#"{"parents": [null, null], "innermost": [0, 0, null, null]}"#;
            bound(&graph(), &format!(r#"{{"level": {level}, "sets": {sets}, "set_duals": {duals}}}"#))
        };
        // The second set is empty, and must not raise the bound.
        assert_eq!(duals(4, "[3, 7]").unwrap(), Bound::Value(5.into()));
        assert_rejected(duals(4, "[2, 0]"), "edge 0 (0 - 1) weighs 1, below the 2");
        assert_rejected(duals(5, "[4, 0]"), "edge 1 (1 - 2) weighs 4, below the 5");
        assert_rejected(duals(0, "[-1, 0]"), "the dual -1 is negative");
    }
}
