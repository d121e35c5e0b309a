//! Polynomials and matrices over fields.

pub mod algebraic_matching;
pub mod field;
pub mod polynomial_decode;

pub use algebraic_matching::AlgebraicMatching;
pub use polynomial_decode::PolynomialDecode;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[Entry::of::<PolynomialDecode>(), Entry::of::<AlgebraicMatching>()];
