//! The deepest disjunctive cut of a mixed 0-1 semidefinite program, and the nearest point of the hull that it bounds.
//! The source is section 3.1 of Iyengar and Çezik, "Cutting Planes for Mixed 0-1 Semidefinite Programs".
//!
//! `interior-point` solves one [semidefinite program](super::sdp) with a copy of the variables and the blocks for
//! each side.
//!
//! ```
//! use certopt::semidefinite::binary_sdp::max_cut_model;
//! use certopt::semidefinite::{MaxCut, SdpDisjunctiveCut};
//! use certopt::{FloatConversion, Number};
//!
//! // The relaxation cuts 3/4 of each edge of a triangle, which is 1/48 from the hull, squared.
//! let cuts = max_cut_model(&MaxCut::new(3, [(0, 1, 1), (1, 2, 1), (0, 2, 1)]))?;
//! let point = vec![Number::ratio(3, 4).unwrap(); 3];
//! let answer = certopt::solve(&SdpDisjunctiveCut::new(cuts.model, cuts.blocks, point, 0))?;
//! assert!((answer.value().unwrap().to_f64() - 1.0 / 48.0).abs() < 1e-6);
//! # Ok::<(), certopt::Error>(())
//! ```

mod solver;

pub use certopt_check::semidefinite::sdp_disjunctive_cut::*;
use certopt_check::{Certified, Label, Number, Status};

use super::binary_sdp::generate::{KINDS, program};
use super::blocks;
use crate::engine::linear::dot;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Trait, families};
use crate::programs::{show_sum, show_values, walk_region};
use crate::solve::{Algorithm, Kind, Solve};
use crate::structure::{Group, Role, Structure, Walk};
use crate::words::brief;

impl Solve for SdpDisjunctiveCut {
    const ABOUT: &'static str =
        "the squared distance from a point to the hull of a semidefinite program's two sides";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "interior-point",
        about: "one semidefinite program for the nearest point, whose dual is the deepest cut",
        kind: Kind::Approximate,
        run: solver::solve,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let variable = Label::new(self.variable);
        match answer.certificate() {
            _ if answer.status() == Status::Infeasible => {
                format!(
                    "The rows and the blocks contradict one another where variable {variable} is 0, and where it is 1."
                )
            }
            Some(Cut { alpha, beta, .. }) if *beta > dot(alpha, &self.point) => format!(
                "Whether variable {variable} is 0 or 1, the rows and the blocks imply that {} is \
                 at least {}. At the point it is {}, so the hull is no nearer than that half-space.",
                show_sum(alpha),
                brief(beta),
                brief(&dot(alpha, &self.point)),
            ),
            _ => "The mixture lies in the hull, and no squared distance is below 0.".into(),
        }
    }

    fn show(&self, Mixture { weight, down, up, .. }: &Mixture) -> String {
        let sides = [(down, Number::ONE - weight), (up, weight.clone())].into_iter();
        let sides = sides.filter_map(|(values, share)| {
            Some(format!("{} of ({})", brief(&share), show_values(values.as_ref()?)))
        });
        sides.collect::<Vec<_>>().join(" and ")
    }
}

impl Generate for SdpDisjunctiveCut {
    /// Doubles cannot hold the extreme numbers beside small ones.
    const FAMILIES: &'static [&'static [Family]] =
        &[KINDS, families::NUMBERS.split_at(3).0, &[families::NEGATIVE, families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 4;
    type Variant = ();

    /// The size counts the variables of the two sides together.
    fn generate(draw: &mut Draw, _: &()) -> Self {
        let variables = 1 + draw.size / 2;
        let (program, parts) =
            (program(draw, variables), if draw.limits.allow(Trait::Decimals) { 4 } else { 1 });
        let point = (0..variables).filter_map(|at| {
            Number::ratio(draw.integer(0, if at % 2 == 0 { parts } else { 4 * parts }), parts)
        });
        Self::new(program.model, program.blocks, point.collect(), 0)
    }
}

impl Structure for SdpDisjunctiveCut {
    fn walk(&mut self, walk: &mut Walk) {
        walk.amounts(Group::VARIABLES, Role::Offset, &mut self.model.objective);
        walk.amounts(Group::VARIABLES, Role::Offset, &mut self.point);
        walk.index(Group::VARIABLES, &mut self.variable);
        walk_region(&mut self.model, walk);
        blocks::walk(&mut self.blocks, walk);
    }
}

impl Exchange for SdpDisjunctiveCut {}
