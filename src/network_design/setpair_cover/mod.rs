//! Covering setpairs by iterative rounding, within a factor 4√m for m arcs if the demands are crossing
//! bisupermodular.
//!
//! Cheriyan and Vempala, "Edge Covers of Setpairs and the Iterative Rounding Method".
//!
//! `iterative-rounding` solves at most m LPs on the q listed rows, and compares O(q²) pairs of them for its factor.
//! `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::network_design::SetpairCover;
//!
//! let instance = SetpairCover::new(3, [(0, 1, 2), (0, 2, 3)], vec![(vec![0], vec![1, 2], 1)]);
//! assert_eq!(certopt::solve(&instance)?.solution().unwrap().arcs, [0]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod generate;
pub(super) mod uncrossing;

use certopt_check::network_design::covering::Row;
pub use certopt_check::network_design::setpair_cover::*;
use certopt_check::{Certified, Number, Rejection};
pub use generate::tight_family;
pub use uncrossing::{bisupermodularity_violation, noncrossing_basis};

use super::Edge;
use super::rounding::{self, Covering, Proof};
use crate::Error;
use crate::formats::Exchange;
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{chosen_arcs, node_set};

impl Solve for SetpairCover {
    const ABOUT: &'static str =
        "the cheapest arcs that lead often enough from the tail to the head of each setpair";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "iterative-rounding",
            about: "buys the arcs of the largest value in a basic optimum; factor 4 sqrt(m) if bisupermodular",
            kind: Kind::Approximate,
            run: approximate,
        },
        Algorithm {
            name: "branch-and-cut",
            about: "on the listed rows",
            kind: Kind::Search,
            run: |instance, run| rounding::search(instance, run.control),
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Duals(duals)) => rounding::why_duals(duals.len(), "setpair"),
            Some(&Certificate::ShortPair(index)) => {
                let (tail, head, demand) = &self.setpairs[index];
                format!("The arcs from {} to {} are fewer than {demand}.", node_set(tail), node_set(head))
            }
            Some(Certificate::Tree(steps)) => rounding::why_tree(steps.len()),
            _ => String::new(),
        }
    }

    fn show(&self, solution: &Arcs) -> String {
        chosen_arcs(&self.arcs, &solution.arcs)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.arcs);
    }
}

fn approximate(instance: &SetpairCover, run: &Run) -> Result<Proposal<SetpairCover>, Error> {
    let proposal = rounding::approximate(instance, &Number::ONE, run.control)?;
    Ok(match bisupermodularity_violation(instance) {
        None => proposal.within_factor(rounding::setpair_factor(instance.arcs.len())),
        Some(_) => proposal,
    })
}

impl Covering for SetpairCover {
    type RowData = usize;

    fn links(&self) -> &[Edge] {
        &self.arcs
    }

    fn row_of(&self, index: &usize) -> Result<Row, Rejection> {
        self.row(index)
    }

    fn round_size(&self) -> usize {
        self.setpairs.len().saturating_mul(self.arcs.len())
    }

    fn broken_rows(&self, values: &[Number]) -> Vec<usize> {
        let is_broken = |row: Row| row.links.iter().map(|&arc| &values[arc]).sum::<Number>() < row.demand;
        (0..self.setpairs.len()).filter(|index| self.row(index).is_ok_and(is_broken)).collect()
    }

    fn solution(&self, chosen: Vec<usize>) -> Arcs {
        Arcs::new(chosen)
    }

    fn certificate(proof: Proof<usize>) -> Certificate {
        match proof {
            Proof::Duals(duals) => Certificate::Duals(duals),
            Proof::Short(index) => Certificate::ShortPair(index),
            Proof::Tree(steps) => Certificate::Tree(steps),
        }
    }
}

impl Structure for SetpairCover {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Arc, &mut self.arcs);
        walk.list(&mut self.setpairs, |walk, (tail, head, demand)| {
            [tail, head].into_iter().for_each(|side| walk.set(Group::NODES, side));
            walk.quota(demand);
        });
    }
}

impl Exchange for SetpairCover {}
