//! Semidefinite programming. An interior-point method in floating point follows the central path, and its
//! iterates are rounded to rationals that are exactly feasible.
//!
//! Only sums, products, quotients and square roots are taken, in a fixed order, so an answer does not depend on
//! the processor.

mod conic;
mod dense;
mod eigen;
pub(crate) mod exact;
mod interior_point;
mod matrix;
mod path;
mod point;
mod program;
pub(crate) mod rational;
mod squares;
mod step_length;

pub(crate) use eigen::eigenpairs;
pub(crate) use matrix::{Matrix, dot, largest_magnitude};
pub(crate) use path::{Face, Iterate, Path};
pub(crate) use point::best_point;
pub(crate) use program::{Affine, Program, Restriction};
pub(crate) use squares::Squares;

/// The relative gap at which the method stops. A smaller one leaves too little room for rounding.
pub(crate) const USUAL_GAP: f64 = 2e-8;
