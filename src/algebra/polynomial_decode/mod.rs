//! Interpolation, and the decoding of Reed–Solomon words with erasures and errors.
//!
//! For n points and the degree d, `berlekamp-welch` takes O(n³) operations in the field, after Welch and Berlekamp,
//! "Error Correction for Algebraic Block Codes". `lagrange` takes O(nd) by Lagrange's formula. `fft` takes O(n log
//! n), after Cooley and Tukey, "An Algorithm for the Machine Calculation of Complex Fourier Series". The check
//! takes O(n²). A prime field also needs the factors for Pratt's chain, which can take exponential time in its
//! bits.
//!
//! ```
//! use certopt::algebra::polynomial_decode::Point;
//! use certopt::algebra::{Field, PolynomialDecode};
//!
//! // The line 2x + 1 modulo 11, with one error.
//! let points = [(0, 1), (1, 3), (2, 9), (3, 7)].map(|(at, value)| Point::new(at, value));
//! let answer = certopt::solve(&PolynomialDecode::new(Field::Prime(11.into()), 1, 1, points.into()))?;
//! let message = answer.solution().unwrap();
//! assert_eq!(message.coefficients, [1, 2]);
//! assert_eq!(message.errors, [2]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod generate;
mod solver;

pub use certopt_check::algebra::polynomial_decode::*;
use certopt_check::{Certified, Label};
pub use generate::Variant;

use crate::formats::Exchange;
use crate::solve::{Algorithm, Kind, Solve};
use crate::structure::{Group, Role, Structure, Walk};
use crate::words::{counted, listed};

impl Solve for PolynomialDecode {
    const ABOUT: &'static str = "the polynomial of low degree that misses few of the given points";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "berlekamp-welch",
            about: "solves a linear system for an error locator; O(n^3)",
            kind: Kind::Exact,
            run: solver::berlekamp_welch,
        },
        Algorithm {
            name: "lagrange",
            about: "interpolates, without errors; O(nd)",
            kind: Kind::Exact,
            run: solver::lagrange,
        },
        Algorithm {
            name: "fft",
            about: "interpolates, without errors, at all 2^r-th roots of unity of a prime field; O(n log n)",
            kind: Kind::Exact,
            run: solver::fft,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.solution() {
            Some(message) => format!(
                "The polynomial misses {}. Any other answer would share {} with it, and so be the same.",
                counted(message.errors.len(), "point"),
                counted(self.degree + 1, "value"),
            ),
            None => format!(
                "The key equation holds at {}, so only its quotient could be an answer, and that is none.",
                counted(self.needed_points(), "point")
            ),
        }
    }

    fn show(&self, message: &Message) -> String {
        let errors = listed(message.errors.iter().map(|&position| Label::new(position)));
        format!("coefficients, constant first: {}\nwrong points: {errors}", listed(&message.coefficients))
    }
}

impl Structure for PolynomialDecode {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group("degree"), &mut self.degree);
        walk.count(Group("errors"), &mut self.errors);
        if let Field::Prime(prime) = &mut self.field {
            walk.number(Role::Offset, prime);
        }
        walk.per(Group("points"), &mut self.points, |walk, point| {
            walk.number(Role::Offset, &mut point.at);
            walk.optional(Role::Offset, &mut point.value);
            walk.number(Role::Amount, &mut point.multiplier);
        });
    }
}

impl Exchange for PolynomialDecode {}
