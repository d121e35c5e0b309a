//! One relaxation of Lasserre's hierarchy for a polynomial program. Its value can be irrational, so the answer encloses
//! it.
//!
//! The source is Lasserre, "An Explicit Exact SDP Relaxation for Nonlinear 0-1 Programs". For n variables and the
//! order t, `interior-point` solves one [semidefinite program](super::sdp) with O(nᵗ) rows in each block and O(n²ᵗ)
//! variables.
//!
//! ```
//! use certopt::Sense;
//! use certopt::semidefinite::{Domain, MomentRelaxation};
//!
//! // At the first order, the product of two variables that are 0 or 1 can still seem negative.
//! let product = vec![(1.into(), vec![0, 1])];
//! let relaxation = MomentRelaxation::new(2, Domain::ZeroOne, Sense::Min, product, vec![], 1);
//! assert_eq!(certopt::solve(&relaxation)?.value().unwrap().to_string(), "-1/8");
//! # Ok::<(), certopt::Error>(())
//! ```

mod solver;

pub use certopt_check::semidefinite::moment_relaxation::*;
use certopt_check::{Certified, Label};
pub use solver::point_weights;

use super::BinaryPolynomial;
use super::polynomials::{self, why_squares};
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate};
use crate::solve::{Algorithm, Kind, Solve};
use crate::structure::{Structure, Walk};
use crate::words::{brief, listed, node_set};

impl Solve for MomentRelaxation {
    const ABOUT: &'static str =
        "the value of a polynomial program's moment relaxation, between two rationals";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "interior-point",
        about: "solves the relaxation as a semidefinite program, and reads its dual as a sum of squares",
        kind: Kind::Approximate,
        run: solver::solve,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let place = format!("under any moments of order {}", self.order);
        match answer.certificate() {
            Some(Certificate::Squares(squares)) => {
                why_squares(squares, answer.claim().bound.as_ref().or(answer.value()), &place)
            }
            Some(Certificate::Contradiction(squares)) => why_squares(squares, None, &place),
            _ => "The moments make every matrix positive semidefinite.".into(),
        }
    }

    fn show(&self, solution: &Moments) -> String {
        listed(solution.moments.iter().map(|(moment, set)| match set[..] {
            [index] => format!("{}: {}", Label::new(index), brief(moment)),
            _ => format!("{}: {}", node_set(set), brief(moment)),
        }))
    }
}

impl Generate for MomentRelaxation {
    const FAMILIES: &'static [&'static [Family]] = polynomials::generate::FAMILIES;
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 4;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let is_small = draw.size <= 4;
        let instance = polynomials::generate::program(draw, if is_small { 3 } else { 2 });
        let (least, exact) = (instance.program().least_order(), instance.program().exact_order());
        let order = if is_small { draw.pick(&[least, least, 2, exact]) } else { least };
        let BinaryPolynomial { variables, domain, sense, objective, constraints, .. } = instance;
        Self::new(variables, domain, sense, objective, constraints, order)
    }
}

impl Structure for MomentRelaxation {
    fn walk(&mut self, walk: &mut Walk) {
        polynomials::walk(&mut self.variables, &mut self.objective, &mut self.constraints, walk);
        walk.quota(&mut self.order);
    }
}

impl Exchange for MomentRelaxation {}
