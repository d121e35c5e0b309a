//! Mixed 0-1 semidefinite programs, by the cuts of Iyengar and Çezik, "Cutting Planes for Mixed 0-1 Semidefinite
//! Programs", and by branching. The optimum is exact if all variables are binary, and else it is enclosed.
//!
//! Each of the three searches takes exponential time in the binary variables, with a [semidefinite
//! program](super::sdp) at each node and one more for each disjunctive cut.
//!
//! ```
//! use certopt::routing::Tsp;
//! use certopt::semidefinite::binary_sdp::tour_model;
//!
//! let towns = Tsp::new([[0, 1, 9, 4], [1, 0, 2, 9], [9, 2, 0, 3], [4, 9, 3, 0]]);
//! assert_eq!(certopt::solve(&tour_model(&towns)?)?.claim().to_string(), "optimal, value 10");
//! # Ok::<(), certopt::Error>(())
//! ```

pub(super) mod disjunction;
pub(super) mod generate;
mod models;
pub(super) mod region;
mod rounding;
mod search;

pub use certopt_check::semidefinite::binary_sdp::*;
use certopt_check::{Certified, Status};
pub use models::{max_cut_model, pair_variable, stable_set_model, tour_model};
pub use rounding::{
    chvatal_gomory_cut, least_eigenvalue_cut, relaxation_bound, rounded_cut, subtour_cut, triangle_cut,
};
use search::Cuts;

use super::blocks;
use crate::formats::Exchange;
use crate::programs::tree::Step;
use crate::programs::{Point, show_values, walk_model};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Structure, Walk};
use crate::words::counted;

impl Solve for BinarySdp {
    const ABOUT: &'static str = "the optimum of a semidefinite program in which some variables are 0 or 1";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "branch-and-cut",
            about: "depth first on semidefinite relaxations, with rounding and disjunctive cuts while they gain 0.1%",
            kind: Kind::Search,
            run: |program, run| search::solve(program, Cuts::WhileTheyGain, run.control),
        },
        Algorithm {
            name: "cuts",
            about: "up to 50 such cuts, on the most fractional variable, and then only branching",
            kind: Kind::Search,
            run: |program, run| search::solve(program, Cuts::AtTheRoot, run.control),
        },
        Algorithm {
            name: "branch",
            about: "depth first on semidefinite relaxations, without cuts",
            kind: Kind::Search,
            run: |program, run| search::solve(program, Cuts::Never, run.control),
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let Some(Certificate::Tree(steps)) = answer.certificate() else {
            return "The point keeps the model, and makes each block positive semidefinite.".into();
        };
        let count =
            |noun, is_one: fn(&&Step<Rule>) -> bool| counted(steps.iter().filter(is_one).count(), noun);
        format!(
            "A positive semidefinite block F has zᵀFz >= 0, which is a linear row. In each part of a tree with {} and {}, \
             the model and some of {} prove {}.",
            count("branching", |step| matches!(step, Step::Branch(..) | Step::Split(..))),
            count("cut", |step| matches!(step, Step::Cut(_))),
            count("such row", |step| matches!(step, Step::Rule(_))),
            match answer.status() {
                Status::Infeasible => "that it holds no point",
                Status::Optimal => "that it holds no better point",
                _ => "the bound",
            }
        )
    }

    fn show(&self, point: &Point) -> String {
        show_values(&point.values)
    }

    fn mark_solution(&self, point: &Point, marks: &mut Marks) {
        marks.values(&point.values);
    }
}

impl Structure for BinarySdp {
    fn walk(&mut self, walk: &mut Walk) {
        walk_model(&mut self.model, walk);
        blocks::walk(&mut self.blocks, walk);
    }
}

impl Exchange for BinarySdp {}
