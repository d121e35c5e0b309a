//! Semidefinite programming. The optimum can be irrational, so the answer encloses it between two rationals.
//!
//! `interior-point` is the method of Helmberg, Rendl, Vanderbei and Wolkowicz, "An Interior-Point Method for
//! Semidefinite Programming". For n rows and m variables a step takes O(n³ + m³), beside building its Schur
//! complement. A diagonal program goes to the exact simplex method.
//!
//! ```
//! use certopt::semidefinite::{Block, Sdp};
//!
//! // The least x for which [[2, x], [x, 1]] is positive semidefinite is -√2.
//! let block = Block::new(2, vec![(0, 0, 2.into()), (1, 1, 1.into())], vec![(0, 0, 1, 1.into())]);
//! let answer = certopt::solve(&Sdp::new(vec![1.into()], vec![block]))?;
//! let (value, bound) = (answer.value().unwrap(), answer.claim().bound.as_ref().unwrap());
//! assert!(value * value < 2.into() && bound * bound > 2.into());
//! assert!(value - bound < "1e-6".parse().unwrap());
//! # Ok::<(), certopt::Error>(())
//! ```

mod dual;
mod generate;
mod solver;

pub use certopt_check::semidefinite::sdp::*;
use certopt_check::{Certified, Number};

use super::blocks;
use crate::Error;
use crate::formats::{Content, Exchange, Import};
use crate::programs::{Point, show_values};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Role, Structure, Walk};
use crate::words::{brief, counted};

impl Solve for Sdp {
    const ABOUT: &'static str = "the optimum of a semidefinite program, between two rationals";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "interior-point",
        about: "a primal-dual interior-point method, rounded to an exactly feasible point and dual matrix",
        kind: Kind::Approximate,
        run: solver::solve,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        const MISSING: &str = "which happens where that side has no interior, or no solution at all";
        let (blocks, claim) = (counted(self.blocks.len(), "block"), answer.claim());
        let dual = |bound: &Number| {
            format!(
                "A positive semidefinite matrix on {blocks} has the objective as its inner products with the variables' \
                 matrices, so no point is below {}.",
                brief(bound)
            )
        };
        match (answer.certificate(), &claim.value, &claim.bound) {
            (Some(Certificate::Farkas(_)), ..) => format!(
                "A positive semidefinite matrix on {blocks} has the same negative inner product with them at every point, \
                 so they are never all positive semidefinite."
            ),
            (Some(Certificate::Ray(ray)), ..) => format!(
                "There is a feasible point, each step in the direction {} adds a positive semidefinite matrix to each \
                 block, and it changes the objective by {}.",
                show_values(ray),
                brief(&Number::dot(self.objective.iter().zip(ray)))
            ),
            (Some(_), Some(value), None) => dual(value),
            (Some(_), Some(value), Some(bound)) => {
                format!("{} The point is feasible, and {} above that.", dual(bound), brief(&(value - bound)))
            }
            (Some(_), None, Some(bound)) => {
                format!("{} No exactly feasible point was found, {MISSING}.", dual(bound))
            }
            _ => format!(
                "The point is feasible. There is no bound: no exactly feasible dual matrix was found, {MISSING}."
            ),
        }
    }

    fn show(&self, point: &Point) -> String {
        show_values(&point.values)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.values(&solution.values);
    }
}

impl Structure for Sdp {
    fn walk(&mut self, walk: &mut Walk) {
        walk.amounts(Group::VARIABLES, Role::Weight, &mut self.objective);
        blocks::walk(&mut self.blocks, walk);
    }
}

impl Exchange for Sdp {
    fn import(content: Content, _: &mut Import) -> Result<Self, Error> {
        match content {
            Content::Semidefinite(program) => Ok(program),
            _ => Err(Error::Input("this is not a semidefinite program, and the problem needs one".into())),
        }
    }

    fn export(&self) -> Option<Content> {
        Some(Content::Semidefinite(self.clone()))
    }
}
