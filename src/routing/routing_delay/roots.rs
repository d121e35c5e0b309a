//! The probability of waiting in a queue with Erlang arrivals and exponential service: the root below 1 of equation (11),
//! x = (1 + (1 - x)·ratio)^(-spacing).

use std::cmp::Ordering;

use certopt_check::Number;
use num_bigint::BigInt;

use crate::engine::lp::form::divided;

const BITS: u32 = 40;

/// Bounds at most 2^-40 apart, and below 1. `ratio` is the interarrival time over the service time, the queue gets one
/// customer in `spacing`, and their product is above 1. Each step of the bisection takes O(log spacing) products.
pub(super) fn enclose(ratio: &Number, spacing: usize) -> (Number, Number) {
    if spacing == 1 {
        return (divided(&Number::ONE, ratio), divided(&Number::ONE, ratio));
    }
    let (mut lower, mut upper) = (Number::ZERO, Number::ONE);
    while upper == Number::ONE || (&upper - &lower) * Number::from(1_u64 << BITS) > Number::ONE {
        let quarter = divided(&(&upper - &lower), &4.into());
        // The middle may be too near the root to tell its side, but then the other two are not.
        let mut trials = [2, 1, 3].into_iter().map(|quarters| &lower + &quarter * Number::from(quarters));
        match trials.find_map(|trial| Some((side(ratio, spacing, &trial)?, trial))) {
            Some((Ordering::Less, trial)) => lower = trial,
            Some((_, trial)) => upper = trial,
            None => break,
        }
    }
    (lower, upper)
}

/// On which side of the root `trial` lies, if fixed-point arithmetic tells with room to spare.
fn side(ratio: &Number, spacing: usize, trial: &Number) -> Option<Ordering> {
    let base = divided(&Number::ONE, &((Number::ONE - trial) * ratio + Number::ONE));
    let bits = 128 + 3 * (base.to_rational().denom().bits() + trial.to_rational().denom().bits());
    let fixed = |number: &Number| (number.to_rational().numer() << bits) / number.to_rational().denom();
    let (mut square, mut image, mut exponent) = (fixed(&base), BigInt::from(1) << bits, spacing);
    while exponent > 0 {
        if exponent % 2 == 1 {
            image = (image * &square) >> bits;
        }
        (square, exponent) = ((&square * &square) >> bits, exponent / 2);
    }
    // Truncation loses at most one unit in each product, and squaring doubles what is lost.
    let (gap, error) = (fixed(trial) - image, BigInt::from(spacing) * 4_u32 + 64_u32);
    (gap.magnitude() > error.magnitude()).then(|| gap.cmp(&BigInt::ZERO))
}
