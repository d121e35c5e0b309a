//! A prize-collecting Steiner tree, bounded by moats or by a branch-and-cut tree. The proof is in
//! `proofs-notes/network_design/prize_collecting_steiner_tree.md`.

pub use super::moats::Moats;
pub use super::subtree::{Rule, Subtree};
use super::subtree::{TreeProgram, require_cost_graph};
use crate::pieces::links::{weight_of, weighted};
use crate::pieces::shape::{require_index, require_length, require_nonnegative};
use crate::programs::Model;
use crate::programs::tree::Step;
use crate::rejection::{ensure, faults};
use crate::{Bound, ClaimFault, Label, Number, Problem, Rejection, Sense, Tolerance, data};

/// The name of the guarantee `cost + g * penalty <= g * bound`, where g = 2 - 1 / (n - 1), or 1 on one node.
pub const GOEMANS_WILLIAMSON: &str = "goemans-williamson";

data! {
    /// Find the tree on the root with the least cost plus penalties of the nodes outside it.
    pub struct PrizeCollectingSteinerTree {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, cost]` for each edge. No cost is negative.
        pub edges: Vec<(usize, usize, Number)>,
        /// A node that the tree holds.
        pub root: usize,
        /// What leaving out each node costs. None is negative.
        pub penalties: Vec<Number>,
    }
}

data! {
    /// Why no tree is better than the bound.
    pub enum Certificate {
        /// Laminar `sets` without the root, with `widths` that fit the edges' costs and the sets' penalties.
        Moats(Moats),
        /// The steps of a branch-and-cut tree.
        Tree(Vec<Step<Rule>>),
    }
}

faults! {
    /// How a tree or its guarantee can be wrong.
    pub enum Fault {
        #[error("the tree misses the root, node {0}")]
        RootMissed(Label),
        #[error("the cost {cost} is above {factor} times what the bound leaves beside the penalties, {rest}")]
        GuaranteeBroken { cost: Number, factor: Number, rest: Number },
    }
}

impl PrizeCollectingSteinerTree {
    /// A graph with one node for each penalty, and edges as `(u, v, cost)`.
    pub fn new<N: Into<Number>>(
        penalties: impl IntoIterator<Item = N>,
        edges: impl IntoIterator<Item = (usize, usize, N)>,
        root: usize,
    ) -> Self {
        let penalties: Vec<Number> = penalties.into_iter().map(N::into).collect();
        Self { nodes: penalties.len(), edges: weighted(edges), root, penalties }
    }

    /// The [`TreeProgram`] of a valid instance, in which each node of the tree saves its penalty.
    pub fn model(&self) -> Result<Model, Rejection> {
        let program = TreeProgram::new(self.nodes, &self.edges);
        let mut model = program.model(Some(self.root))?;
        model.offset = self.penalties.iter().sum();
        self.penalties
            .iter()
            .enumerate()
            .for_each(|(node, penalty)| model.objective[program.member(node)] = -penalty);
        Ok(model)
    }
}

impl Problem for PrizeCollectingSteinerTree {
    const NAME: &'static str = "prize-collecting-steiner-tree";
    type Solution = Subtree;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_cost_graph(self.nodes, "edges", &self.edges)?;
        require_index("root", self.root, self.nodes)?;
        require_length("penalties", &self.penalties, self.nodes)?;
        require_nonnegative("penalties", "penalty", &self.penalties)
    }

    fn evaluate(&self, tree: &Subtree, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The solution is a tree that holds the root. Its value is its cost plus the other nodes' penalties.
        let inside = tree.members(self.nodes, &self.edges)?;
        ensure!(inside[self.root], Fault::RootMissed(Label::new(self.root)));
        let outside = self.penalties.iter().zip(inside).filter(|(_, inside)| !inside);
        Ok(weight_of(&self.edges, &tree.edges) + outside.map(|(penalty, _)| penalty).sum::<Number>())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 2. The moats fit the costs and the penalties. The bound is their total width.
            Certificate::Moats(moats) => {
                let penalties: Vec<_> = self.penalties.iter().map(Some).collect();
                moats.prize_collecting_bound(self.root, &penalties, &self.edges, tolerance).map(Bound::Value)
            }
            // 3. The steps bound the model, with rows on entered sets.
            Certificate::Tree(steps) => {
                TreeProgram::new(self.nodes, &self.edges).bound(&self.model()?, steps)
            }
        }
    }

    fn inequality(
        &self,
        name: &str,
        tree: &Subtree,
        certificate: &Certificate,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        // 4. The cost is at most g times the bound less the penalties.
        let (GOEMANS_WILLIAMSON, Bound::Value(bound)) = (name, self.bound(certificate, tolerance)?) else {
            return Err(ClaimFault::UnknownInequality { name: name.to_owned() }.into());
        };
        let factor = Number::from(2) - Number::ratio(1, self.nodes - 1).unwrap_or(Number::ONE);
        let cost = weight_of(&self.edges, &tree.edges);
        let rest = bound - self.evaluate(tree, tolerance)? + &cost;
        ensure!(tolerance.at_most(&cost, &(&factor * &rest)), Fault::GuaranteeBroken { cost, factor, rest });
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};
    use crate::{Guarantee, certify, json};

    fn path() -> PrizeCollectingSteinerTree {
        PrizeCollectingSteinerTree::new([0, 12, 8], [(0, 2, 17), (1, 2, 4)], 0)
    }

    fn moats(innermost: &str, widths: &str) -> String {
        format!(
            r#"{{"moats": {{"sets": {{"parents": [2, 2, null], "innermost": {innermost}}}, "widths": {widths}}}}}"#
        )
    }

    #[test]
    fn a_tree_holds_the_root_and_pays_for_the_rest() {
        assert_eq!(value(&path(), r#"{"nodes": [0, 2], "edges": [0]}"#).unwrap(), 29);
        assert_rejected(value(&path(), r#"{"nodes": [1, 2], "edges": [1]}"#), "misses the root");
        assert_rejected(PrizeCollectingSteinerTree { root: 3, ..path() }.validate(), "root: the index 3");
        assert_rejected(
            PrizeCollectingSteinerTree { nodes: 4, ..path() }.validate(),
            "3 entries instead of 4",
        );
        assert_rejected(
            PrizeCollectingSteinerTree::new([-1], [], 0).validate(),
            "the penalty -1 is negative",
        );
    }

    #[test]
    fn moats_must_fit_the_penalties() {
        assert_eq!(bound(&path(), &moats("[null, 0, 1]", "[2, 2, 15]")).unwrap(), Bound::Value(19.into()));
        assert_rejected(
            bound(&path(), &moats("[null, 0, 1]", "[4, 0, 17]")),
            "width 21, above its penalties of 20",
        );
        assert_rejected(bound(&path(), &moats("[2, 0, 1]", "[2, 2, 16]")), "the root, node 0, lies in a set");
    }

    #[test]
    fn the_best_pruning_breaks_the_guarantee() {
        let verdict = |tree: &str, name: &str| {
            let (tree, moats) =
                (json::read(tree).ok(), json::read(&moats("[null, 0, 1]", "[2, 2, 15]")).ok());
            certify(&path(), tree, moats, Some(Guarantee::Inequality(name.into())))
        };
        let (whole, root_alone) =
            (r#"{"nodes": [0, 1, 2], "edges": [0, 1]}"#, r#"{"nodes": [0], "edges": []}"#);
        assert!(verdict(whole, GOEMANS_WILLIAMSON).is_ok());
        assert_rejected(verdict(whole, "other"), "no inequality `other`");
        assert_rejected(verdict(root_alone, GOEMANS_WILLIAMSON), "the cost 0 is above 3/2 times");
    }
}
