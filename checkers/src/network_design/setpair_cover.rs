//! Covering listed setpairs by arcs. The proof is in `proofs-notes/network_design/setpair_cover.md`.

use std::collections::BTreeSet;

use super::covering::{Row, dual_bound, tree_bound};
use crate::pieces::links::{require_weighted_graph, weight_of, weighted, weights};
use crate::pieces::premises::Work;
use crate::pieces::shape::{each, in_range, require_at_least, require_nonnegative, subset};
use crate::programs::tree::Step;
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

/// A tail, a head, and how many arcs must lead from the one to the other.
pub type Setpair = (Vec<usize>, Vec<usize>, usize);

data! {
    /// Choose the cheapest arcs that give each setpair its demand.
    pub struct SetpairCover {
        /// The number of nodes.
        pub nodes: usize,
        /// `[tail, head, cost]` for each arc, which is bought at most once. No cost is negative.
        pub arcs: Vec<(usize, usize, Number)>,
        /// `[tail nodes, head nodes, demand]`. No side is empty, the sides may overlap, and no pair is repeated.
        pub setpairs: Vec<Setpair>,
    }
}

record! {
    /// A cover.
    pub struct Arcs {
        /// The indices of the chosen arcs.
        pub arcs: Vec<usize>,
    }
}

data! {
    /// Why no cover is cheaper than the bound, or why there is none.
    pub enum Certificate {
        /// A bound: `[index of a setpair, multiplier]` pairs.
        Duals(Vec<(usize, Number)>),
        /// Infeasible: the index of a setpair that too few arcs cover.
        ShortPair(usize),
        /// A bound: the steps of a branch-and-cut tree, with indices of setpairs as its rule.
        Tree(Vec<Step<usize>>),
    }
}

faults! {
    /// How an instance or a cover can be wrong.
    pub enum Fault {
        #[error("this setpair is listed already")]
        Repeated,
        #[error("{chosen} chosen arcs cover the setpair, instead of {demand}")]
        Uncovered { chosen: usize, demand: Number },
    }
}

/// Each side has distinct nodes, and at least one. Gives their flags.
pub(super) fn sides(tail: &[usize], head: &[usize], nodes: usize) -> Result<[Vec<bool>; 2], Rejection> {
    require_at_least("the nodes of a side", tail.len().min(head.len()), 1)?;
    Ok([subset("tail", tail, nodes)?, subset("head", head, nodes)?])
}

impl SetpairCover {
    /// A graph on the nodes `0..nodes`, with arcs as `(tail, head, cost)`.
    pub fn new(
        nodes: usize,
        arcs: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        setpairs: Vec<Setpair>,
    ) -> Self {
        Self { nodes, arcs: weighted(arcs), setpairs }
    }

    /// The row of a setpair of a valid instance.
    pub fn row(&self, &index: &usize) -> Result<Row, Rejection> {
        in_range(index, self.setpairs.len())?;
        let (tail, head, demand) = &self.setpairs[index];
        let [in_tail, in_head] = sides(tail, head, self.nodes)?;
        Ok(Row::new(&self.arcs, |u, v| in_tail[u] && in_head[v], *demand))
    }
}

impl Problem for SetpairCover {
    const NAME: &'static str = "setpair-cover";
    type Solution = Arcs;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_weighted_graph(self.nodes, "arcs", &self.arcs)?;
        require_nonnegative("arcs", "cost", weights(&self.arcs))?;
        // The row of each setpair takes a pass over the arcs, and flags for the nodes.
        Work::on("the setpairs").spend(&[self.setpairs.len(), 4 * self.arcs.len() + self.nodes / 4])?;
        let mut seen = BTreeSet::new();
        each("setpairs", &self.setpairs, |(tail, head, _)| {
            ensure!(seen.insert([tail, head].map(BTreeSet::from_iter)), Fault::Repeated);
            sides(tail, head, self.nodes).map(drop)
        })
    }

    fn evaluate(&self, Arcs { arcs }: &Arcs, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The arcs are distinct, and each setpair has its demand of them. The value is their cost.
        let is_chosen = subset("arcs", arcs, self.arcs.len())?;
        each("setpairs", 0..self.setpairs.len(), |index| {
            let Row { links, demand } = self.row(&index)?;
            let chosen = links.into_iter().filter(|&arc| is_chosen[arc]).count();
            ensure!(demand <= chosen.into(), Fault::Uncovered { chosen, demand });
            Ok(())
        })?;
        Ok(weight_of(&self.arcs, arcs))
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        // 2.
        match certificate {
            Certificate::Duals(duals) => {
                dual_bound(self.nodes, &self.arcs, duals, |index| self.row(index), tolerance)
            }
            Certificate::ShortPair(index) => self.row(index)?.require_short(),
            Certificate::Tree(steps) => tree_bound(self.nodes, &self.arcs, steps, |index| self.row(index)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn each_setpair_is_distinct_and_covered() {
        let with = |setpairs| SetpairCover::new(2, [(0, 1, 1), (1, 0, 1), (1, 1, 5)], setpairs);
        let instance = with(vec![(vec![0, 1], vec![1], 2)]);
        assert_eq!(value(&instance, r#"{"arcs": [0, 2]}"#).unwrap(), 6);
        assert_rejected(
            value(&instance, r#"{"arcs": [0, 1]}"#),
            "1 chosen arcs cover the setpair, instead of 2",
        );
        assert_rejected(bound(&instance, r#"{"short_pair": 1}"#), "out of range");
        assert_rejected(
            with(vec![(vec![0, 1], vec![1], 2), (vec![1, 0], vec![1], 1)]).validate(),
            "listed already",
        );
        assert_rejected(with(vec![(vec![], vec![1], 0)]).validate(), "below the least allowed");
        let singles = (0..400).map(|node| (vec![node], vec![0], 0)).collect();
        let wide = SetpairCover { nodes: 50_000_000, ..with(singles) };
        assert_rejected(wide.validate(), "the work on the setpairs");
    }
}
