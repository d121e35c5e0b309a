//! A Steiner tree, bounded by moats or by a branch-and-cut tree. The proof is in
//! `proofs-notes/network_design/steiner_tree.md`.

pub use super::moats::Moats;
pub use super::subtree::{Rule, Subtree};
use super::subtree::{TreeProgram, require_cost_graph};
use crate::pieces::island::require_island;
use crate::pieces::links::{ends, weight_of, weighted};
use crate::pieces::shape::{require_at_least, subset};
use crate::programs::Model;
use crate::programs::tree::Step;
use crate::rejection::{ensure, faults};
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Find the cheapest tree that holds all terminals.
    pub struct SteinerTree {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, cost]` for each edge. No cost is negative.
        pub edges: Vec<(usize, usize, Number)>,
        /// Distinct nodes, at least one.
        pub terminals: Vec<usize>,
    }
}

data! {
    /// Why no tree is cheaper than the bound, or why there is none.
    pub enum Certificate {
        /// A bound: laminar `sets` that each separate the terminals, with `widths` that fit the edges' costs.
        Moats(Moats),
        /// Infeasible: nodes that no edge leaves, with some terminals but not all.
        Island(Vec<usize>),
        /// A bound: the steps of a branch-and-cut tree.
        Tree(Vec<Step<Rule>>),
    }
}

faults! {
    /// How a Steiner tree or its certificate can be wrong.
    pub enum Fault {
        #[error("the tree misses the terminal {0}")]
        Missed(Label),
        #[error("a set holds {inside} of the {terminals} terminals, so it does not separate them")]
        NotSeparating { inside: usize, terminals: usize },
    }
}

impl SteinerTree {
    /// A graph on the nodes `0..nodes`, with edges as `(u, v, cost)`.
    pub fn new(
        nodes: usize,
        edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        terminals: impl IntoIterator<Item = usize>,
    ) -> Self {
        Self { nodes, edges: weighted(edges), terminals: terminals.into_iter().collect() }
    }

    /// The [`TreeProgram`] of a valid instance, rooted at the first terminal and with all terminals in the tree.
    pub fn model(&self) -> Result<Model, Rejection> {
        let program = TreeProgram::new(self.nodes, &self.edges);
        let mut model = program.model(self.terminals.first().copied())?;
        self.terminals
            .iter()
            .for_each(|&node| model.variables[program.member(node)].lower = Some(Number::ONE));
        Ok(model)
    }

    fn require_separating(&self, inside: usize) -> Result<(), Rejection> {
        let terminals = self.terminals.len();
        ensure!(0 < inside && inside < terminals, Fault::NotSeparating { inside, terminals });
        Ok(())
    }
}

impl Problem for SteinerTree {
    const NAME: &'static str = "steiner-tree";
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
        require_at_least("terminals", self.terminals.len(), 1)?;
        subset("terminals", &self.terminals, self.nodes).map(drop)
    }

    fn evaluate(&self, tree: &Subtree, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The solution is a tree that holds every terminal, and its value is its cost.
        let inside = tree.members(self.nodes, &self.edges)?;
        match self.terminals.iter().find(|&&terminal| !inside[terminal]) {
            Some(&terminal) => Err(Fault::Missed(Label::new(terminal)).into()),
            None => Ok(weight_of(&self.edges, &tree.edges)),
        }
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 2. The moats fit, and each set separates the terminals. The bound is their total width.
            Certificate::Moats(moats) => {
                let forest = moats.fit(&vec![true; self.nodes], &self.edges, tolerance)?;
                let is_terminal = subset("terminals", &self.terminals, self.nodes)?;
                forest
                    .count(|node| is_terminal[node])
                    .into_iter()
                    .try_for_each(|inside| self.require_separating(inside))?;
                Ok(Bound::Value(moats.widths.iter().sum()))
            }
            // 3. The island separates the terminals, and no edge leaves it.
            Certificate::Island(nodes) => {
                let inside = subset("island", nodes, self.nodes)?;
                self.require_separating(self.terminals.iter().filter(|&&terminal| inside[terminal]).count())?;
                require_island(&inside, self.edges.iter().map(ends)).map(|()| Bound::Infeasible)
            }
            // 4. The steps bound the model, with rows on entered sets.
            Certificate::Tree(steps) => {
                TreeProgram::new(self.nodes, &self.edges).bound(&self.model()?, steps)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    fn path() -> SteinerTree {
        SteinerTree::new(4, [(0, 1, 2), (1, 2, 3)], [0, 2])
    }

    #[test]
    fn a_tree_must_hold_every_terminal() {
        assert_eq!(value(&path(), r#"{"nodes": [0, 1, 2], "edges": [0, 1]}"#).unwrap(), 5);
        assert_rejected(value(&path(), r#"{"nodes": [0, 1], "edges": [0]}"#), "misses the terminal 2");
        assert_rejected(SteinerTree { terminals: vec![], ..path() }.validate(), "terminals: 0 is below");
        assert_rejected(SteinerTree { terminals: vec![1, 1], ..path() }.validate(), "listed twice");
    }

    #[test]
    fn moats_must_fit_and_separate() {
        let moats = |innermost: &str, widths: &str| {
            let sets = format!(r#"{{"parents": [null, null], "innermost": {innermost}}}"#);
            bound(&path(), &format!(r#"{{"moats": {{"sets": {sets}, "widths": {widths}}}}}"#))
        };
        assert_eq!(moats("[0, null, 1, null]", "[2, 3]").unwrap(), Bound::Value(5.into()));
        assert_rejected(moats("[0, 0, 1, null]", "[2, 3]"), "edge 1 (1 - 2) crosses moats of total width 5");
        assert_rejected(moats("[0, 0, 1, null]", "[-2, 5]"), "the width -2 is negative");
        assert_rejected(moats("[0, null, null, 1]", "[2, 9]"), "holds 0 of the 2 terminals");
        assert_rejected(moats("[0, 0, 0, 1]", "[9, 0]"), "holds 2 of the 2 terminals");
    }

    #[test]
    fn an_island_must_be_closed_and_separate() {
        let apart = SteinerTree { terminals: vec![0, 3], ..path() };
        assert_eq!(bound(&apart, r#"{"island": [3]}"#).unwrap(), Bound::Infeasible);
        assert_rejected(bound(&apart, r#"{"island": [0]}"#), "leaves the island");
        assert_rejected(bound(&path(), r#"{"island": [3]}"#), "holds 0 of the 2 terminals");
    }
}
