//! The terms that a solution's value is the sum of. Their rounding errors outlive their cancellation, so a
//! tolerance must know how large they are.

use certopt_check::{Checker, Number};

use crate::Solvable;
use crate::structure::{Role, Survey, set_numbers};

/// In a larger instance, each probe measures the sum of several terms.
const MOST_PROBES: usize = 64;

/// The magnitude of the largest term: by how much the value changes when one weight becomes 0.
pub(super) fn largest_term<P: Solvable>(instance: &P, solution: &P::Solution, epsilon: &Number) -> Number {
    let value_in =
        |instance: &P| Checker::new(instance).ok()?.with_tolerance(epsilon).evaluate(solution).ok();
    let Some(value) = value_in(instance) else { return Number::ZERO };
    let numbers = Survey::of(&mut instance.clone()).numbers;
    let weights: Vec<usize> = (0..numbers.len()).filter(|&at| numbers[at].0 == Role::Weight).collect();
    let can_cancel = weights.iter().any(|&at| numbers[at].1.is_negative());
    let largest =
        |weights: &[usize]| weights.iter().map(|&at| numbers[at].1.abs()).max().filter(|_| can_cancel);
    let term = |probed: &[usize]| {
        let mut without = instance.clone();
        set_numbers(&mut without, probed.iter().map(|&at| (at, Number::ZERO)));
        // A solution that is no longer feasible rests on these weights.
        value_in(&without).map(|rest| (&value - rest).abs()).or_else(|| largest(probed))
    };
    let probes = weights.chunks(weights.len().div_ceil(MOST_PROBES).max(1));
    let found = probes.filter_map(term).max().unwrap_or_default();
    // A solution may state its own terms, as distances do. Then any weight may be among them.
    if found.is_zero() && !value.is_zero() { largest(&weights).unwrap_or_default() } else { found }
}
