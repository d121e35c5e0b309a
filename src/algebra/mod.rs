//! Polynomials and matrices over fields.

pub mod algebraic_matching;
mod arithmetic;
mod matrix;
mod polynomial;
pub mod polynomial_decode;
mod polynomials;
mod pratt;

pub use algebraic_matching::AlgebraicMatching;
pub use certopt_check::algebra::field::Field;
pub use polynomial_decode::PolynomialDecode;
pub use polynomials::Polynomials;

use crate::registry::Entry;

pub(crate) const PROBLEMS: &[Entry] = &[Entry::of::<PolynomialDecode>(), Entry::of::<AlgebraicMatching>()];
