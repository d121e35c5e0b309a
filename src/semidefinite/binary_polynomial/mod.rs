//! Polynomial programs in variables with two values: by Lasserre's hierarchy of relaxations, certified by sums of
//! squares, or by branch and cut.
//!
//! The source is Lasserre, "An Explicit Exact SDP Relaxation for Nonlinear 0-1 Programs". For n variables, order t
//! of `moments` is a semidefinite program with O(nᵗ) rows and O(n²ᵗ) variables, and its last step evaluates all 2ⁿ
//! points. `branch-and-cut` takes exponential time in n.
//!
//! ```
//! use certopt::Sense;
//! use certopt::semidefinite::{BinaryPolynomial, Domain};
//!
//! // Of three signs, two are equal.
//! let pairs = [[0, 1], [1, 2], [0, 2]].map(|pair| (1.into(), pair.to_vec()));
//! let program = BinaryPolynomial::new(3, Domain::PlusMinusOne, Sense::Min, pairs.into(), vec![]);
//! assert_eq!(certopt::solve(&program)?.claim().to_string(), "optimal, value -1");
//! # Ok::<(), certopt::Error>(())
//! ```

mod solver;

pub use certopt_check::semidefinite::binary_polynomial::*;
use certopt_check::{Certified, Label, data};

use super::polynomials::{self, why_squares};
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate};
use crate::programs::Point;
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Structure, Walk};
use crate::words::{counted, listed};

data! {
    /// The options of the algorithms.
    #[derive(Default)]
    pub struct Settings {
        /// For `moments`: the order after which it stops, with what it has proven.
        pub order: Option<usize>,
    }
}

impl Solve for BinaryPolynomial {
    const ABOUT: &'static str =
        "the optimum of a polynomial in variables with two values, under polynomial constraints";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "moments",
            about: "raises the order of the moment relaxation until its bound meets a point; exact up to 10 variables",
            kind: Kind::Approximate,
            run: solver::by_hierarchy,
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches in the linear model with a variable for each monomial",
            kind: Kind::Search,
            run: solver::by_search,
        },
    ];
    type Settings = Settings;

    fn why(&self, answer: &Certified<Self>) -> String {
        const PLACE: &str = "at any feasible point";
        match answer.certificate() {
            Some(Certificate::Squares(squares)) => {
                why_squares(squares, answer.claim().bound.as_ref().or(answer.value()), PLACE)
            }
            Some(Certificate::Contradiction(squares)) => why_squares(squares, None, PLACE),
            Some(Certificate::Tree(steps)) => {
                format!("A branch-and-cut tree of {} covers every point.", counted(steps.len(), "step"))
            }
            _ => "No constraint is negative at the point.".into(),
        }
    }

    fn show(&self, point: &Point) -> String {
        listed(
            point.values.iter().enumerate().map(|(index, value)| format!("{} = {value}", Label::new(index))),
        )
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.values(&solution.values);
    }
}

impl Generate for BinaryPolynomial {
    const FAMILIES: &'static [&'static [Family]] = polynomials::generate::FAMILIES;
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 4;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        polynomials::generate::program(draw, if draw.size <= 5 { 3 } else { 2 })
    }
}

impl Structure for BinaryPolynomial {
    fn walk(&mut self, walk: &mut Walk) {
        polynomials::walk(&mut self.variables, &mut self.objective, &mut self.constraints, walk);
    }
}

impl Exchange for BinaryPolynomial {}
