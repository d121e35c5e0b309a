mod algebraic_matching;
mod polynomial_decode;

use certopt_check::algebra::{AlgebraicMatching, PolynomialDecode};

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] =
    &[Entry::of::<PolynomialDecode>(), Entry::of::<AlgebraicMatching>()];
