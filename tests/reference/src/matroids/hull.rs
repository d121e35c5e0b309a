//! Whether a point is a convex combination of some sets.

use certopt_check::Number;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::tableau::{Program, Terms};
use crate::{Subset, Truth, exact};

/// Looks for a weight for each set.
pub(super) fn in_hull(point: &[Number], sets: &[Subset]) -> Truth {
    let mut program = Program::default();
    let weights: Terms = sets.iter().map(|_| (program.variable(Zero::zero()), One::one())).collect();
    let holding = |element| weights.iter().filter(|weight| sets[weight.0].holds(element)).cloned().collect();
    let shares = point.iter().enumerate().map(|(element, coordinate)| (holding(element), exact(coordinate)));
    for (terms, total) in shares.chain([(weights.clone(), BigRational::one())]) {
        program.at_least(terms.clone(), total.clone());
        program.at_most(terms, total);
    }
    Truth::whether(program.minimum().is_some())
}
