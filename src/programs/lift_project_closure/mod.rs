//! The optimum over the closure of some rounds of lift and project, as in Cornuéjols and Li, "On the Rank of Mixed 0,1
//! Polyhedra".
//!
//! `generation` follows Bonami, "On Optimizing over Lift-and-Project Closures". For n binary variables and k
//! rounds, a solution has up to (2n)ᵏ points in its last level, and each split of a point takes at least one linear
//! program.
//!
//! ```
//! use certopt::Status;
//! use certopt::programs::{LiftProjectClosure, cropped_cube};
//!
//! // The square without its corners has no integer point, and that takes two rounds to show.
//! let after = |rounds| certopt::solve(&LiftProjectClosure::new(cropped_cube(2)?, rounds));
//! assert_eq!((after(1)?.status(), after(2)?.status()), (Status::Optimal, Status::Infeasible));
//! # Ok::<(), certopt::Error>(())
//! ```

mod solver;

use certopt_check::Certified;
pub use certopt_check::programs::lift_project_closure::*;

use super::{closure, show_values, walk_model, why_unbounded};
use crate::Error;
use crate::formats::{Content, Exchange, Import};
use crate::generate::{Draw, Family, Generate};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Structure, Walk};
use crate::words::counted;

impl Solve for LiftProjectClosure {
    const ABOUT: &'static str =
        "the optimum of a mixed 0-1 program's relaxation after some rounds of lift and project";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "generation",
        about: "splits the optimum into points of the round before, or finds a cut; about (2n)^k points for k rounds",
        kind: Kind::Exact,
        run: solver::solve,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let cuts = match answer.certificate() {
            Some(Certificate::Ray(ray)) => return why_unbounded(&self.model, ray),
            Some(Certificate::Derivation(derivation)) => derivation.cuts.len(),
            _ => 0,
        };
        let cuts = format!(
            "The model and {} on single variables, of depth at most {},",
            counted(cuts, "split cut"),
            self.rounds
        );
        match answer.solution() {
            Some(Solution { support, .. }) => format!(
                "{cuts} leave no better point. Mixtures of {} show that this one survives.",
                counted(support.len(), "further point")
            ),
            None => format!("{cuts} contradict one another."),
        }
    }

    fn show(&self, solution: &Solution) -> String {
        show_values(&solution.point.values)
    }

    fn mark_solution(&self, solution: &Solution, marks: &mut Marks) {
        marks.values(&solution.point.values);
    }
}

impl Generate for LiftProjectClosure {
    const FAMILIES: &'static [&'static [Family]] = closure::generate::FAMILIES;
    const USUAL_MAX_SIZE: usize = 4;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let model = closure::generate::model(draw);
        let rounds = if model.variables.len() <= 4 { draw.pick(&[0, 1, 1, 2, 2]) } else { draw.below(2) };
        Self::new(model, rounds)
    }
}

impl Structure for LiftProjectClosure {
    fn walk(&mut self, walk: &mut Walk) {
        walk_model(&mut self.model, walk);
        walk.quota(&mut self.rounds);
    }
}

impl Exchange for LiftProjectClosure {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        Ok(Self::new(content.into_model()?, import.required_field("rounds")?))
    }
}
