//! Linear programming, certified by a dual solution, a Farkas ray or an improving ray.
//!
//! ```
//! use certopt::Sense;
//! use certopt::programs::lp::{Certificate, Lp};
//! use certopt::programs::{Constraint, Model, Variable};
//!
//! let mut model = Model::new(Sense::Min);
//! let x = model.add_variable(2, Variable::free());
//! model.add_constraint(Constraint::new([(x, 3)]).at_least(1));
//! let answer = certopt::solve(&Lp::new(model))?;
//! assert_eq!(answer.certificate(), Some(&Certificate::Dual(vec!["2/3".parse().unwrap()])));
//! # Ok::<(), certopt::Error>(())
//! ```

mod simplex;
mod solver;

pub use certopt_check::programs::lp::*;
pub use simplex::{Outcome, Simplex, Vertex};

use certopt_check::{Certified, Label};

use super::generate::{self, Variant};
use super::{Point, show_values, walk_model, why_unbounded};
use crate::Error;
use crate::formats::{Content, Exchange, Import};
use crate::generate::{Draw, Family, Generate};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Structure, Walk};
use crate::words::counted;

impl Solve for Lp {
    const ABOUT: &'static str = "the optimum of a linear program";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "simplex",
        about: "revised simplex in floating point, whose basis is solved and repaired in exact arithmetic",
        kind: Kind::Exact,
        run: solver::solve,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let used = |multipliers: &[crate::Number]| {
            counted(multipliers.iter().filter(|value| !value.is_zero()).count(), "constraint")
        };
        match answer.certificate() {
            Some(Certificate::Dual(dual)) => {
                format!(
                    "Multiples of {}, with the bounds of the variables, bound the objective by this value.",
                    used(dual)
                )
            }
            Some(Certificate::Farkas(farkas)) => {
                format!(
                    "Multiples of {} add up to one that cannot hold within the bounds of the variables.",
                    used(farkas)
                )
            }
            Some(Certificate::CrossedVariable(variable)) => {
                format!("The lower bound of variable {} is above its upper bound.", Label::new(*variable))
            }
            Some(Certificate::CrossedConstraint(index)) => {
                format!("The lower bound of constraint {index} is above its upper bound.")
            }
            Some(Certificate::Ray(ray)) => why_unbounded(&self.model, ray),
            _ => "The certificate proves the claim.".into(),
        }
    }

    fn show(&self, point: &Point) -> String {
        show_values(&point.values)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.values(&solution.values);
    }

    fn remark(&self) -> Option<String> {
        let integers = self.model.variables.iter().filter(|variable| variable.integer).count();
        (integers > 0).then(|| {
            format!(
                "this is the linear relaxation: the integrality of {} is dropped",
                counted(integers, "variable")
            )
        })
    }
}

impl Generate for Lp {
    const FAMILIES: &'static [&'static [Family]] =
        &[generate::LINEAR, generate::SHARED[0], generate::SHARED[1]];
    const USUAL_MAX_SIZE: usize = 40;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        Self::new(generate::model(draw, variant, false))
    }
}

impl Structure for Lp {
    fn walk(&mut self, walk: &mut Walk) {
        walk_model(&mut self.model, walk);
    }
}

impl Exchange for Lp {
    fn import(content: Content, _: &mut Import) -> Result<Self, Error> {
        content.into_model().map(Self::new)
    }

    /// Other programs would take a file with integer variables for a mixed-integer program.
    fn export(&self) -> Option<Content> {
        let mut model = self.model.clone();
        model.variables.iter_mut().for_each(|variable| variable.integer = false);
        Some(Content::Model(model))
    }
}
