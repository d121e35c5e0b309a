//! Mixed-integer programming, certified by a branch-and-cut tree. The proof is in
//! `proofs-notes/programs/mip.md`.

use super::model::{Model, Point, model_problem};
use super::tree::{self, NoRule, Step};
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

model_problem! {
    /// Optimise a linear objective under linear constraints, where some variables must be integers.
    Mip
}

data! {
    /// Why no point is better, why there is none, or why none is best.
    pub enum Certificate {
        /// A bound, or infeasible: the steps of a branch-and-cut tree, in depth-first order.
        Tree(Vec<Step>),
        /// Unbounded, with a feasible point: a change of each variable that improves the objective and that no
        /// bound limits.
        Ray(Vec<Number>),
    }
}

impl Problem for Mip {
    const NAME: &'static str = "mip";
    const ALSO_READS: &'static [&'static str] = &["lp"];
    type Solution = Point;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(self.model.sense)
    }

    fn name_count(&self) -> usize {
        self.model.variables.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        self.model.validate()
    }

    fn evaluate(&self, point: &Point, tolerance: &Tolerance) -> Result<Number, Rejection> {
        self.model.evaluate(&point.values, true, tolerance)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Tree(steps) => tree::bound(&self.model, steps, NoRule::constraint),
            Certificate::Ray(ray) => self.model.ray_bound(ray, tolerance),
        }
    }
}
