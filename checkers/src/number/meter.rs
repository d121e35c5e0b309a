//! A limit on arithmetic with long numbers and long rows.
//!
//! A short text can ask for a lot of it: one long number meets every entry, coprime denominators pile up in a sum, or
//! every step of a proof names the same long row.
//! An operator cannot return an error, so when the steps are used up the stack is unwound to [`metered`], which
//! gives no result. The meter can therefore refuse an answer, and never accept one.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use num_bigint::BigInt;
use num_integer::Integer;

use crate::limits::{LONG_ARITHMETIC, LONG_ARITHMETIC_PER_BYTE};

/// Numbers of up to this many words cost nothing, since an operation on them takes constant time.
const SHORT_WORDS: u64 = 8;
/// The steps for each word of a result. They stand for its memory.
const KEPT_WORD: u64 = 32;

thread_local! {
    static STEPS_LEFT: Cell<Option<u64>> = const { Cell::new(None) };
}

/// The arithmetic on long numbers and rows has passed its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the arithmetic on long numbers and rows passes the limit of {0} steps for an input of this length")]
pub struct TooMuchArithmetic(u64);

/// The steps allowed for an instance and an answer of this many bytes together.
pub fn steps_for(bytes: usize) -> u64 {
    LONG_ARITHMETIC_PER_BYTE.saturating_mul(bytes as u64).saturating_add(LONG_ARITHMETIC)
}

/// Runs `work`, unless its arithmetic on long [`Number`](super::Number)s and rows takes more than `steps`. A step takes
/// about a nanosecond. A call within `work` has a limit of its own. A program that is built with `panic = "abort"`
/// has no limit.
pub fn metered<T>(steps: u64, work: impl FnOnce() -> T) -> Result<T, TooMuchArithmetic> {
    let outer = STEPS_LEFT.replace(cfg!(panic = "unwind").then_some(steps));
    let result = catch_unwind(AssertUnwindSafe(work));
    STEPS_LEFT.set(outer);
    result.map_err(|cause| {
        if cause.is::<TooMuchArithmetic>() { TooMuchArithmetic(steps) } else { resume_unwind(cause) }
    })
}

fn spend(steps: u64) {
    let Some(left) = STEPS_LEFT.get() else { return };
    match left.checked_sub(steps) {
        None => resume_unwind(Box::new(TooMuchArithmetic(left))),
        left => STEPS_LEFT.set(left),
    }
}

/// Pays for a pass over terms that the text only refers to, at so many `steps` each.
pub(crate) fn spend_on_terms(terms: usize, steps: u64) {
    spend(steps.saturating_mul(terms as u64));
}

/// Pays for `passes` over a number.
pub(super) fn spend_on(number: &BigInt, passes: u64) {
    if words(number) > SHORT_WORDS {
        spend(words(number).saturating_mul(passes));
    }
}

/// Pays for a number that may be kept.
pub(super) fn keep(number: &BigInt) {
    spend_on(number, KEPT_WORD);
}

pub(super) fn product(left: &BigInt, right: &BigInt) -> BigInt {
    let (longer, shorter) =
        if left.bits() < right.bits() { (right, words(left)) } else { (left, words(right)) };
    // Karatsuba's method takes over at 32 words.
    spend_on(longer, 1 + shorter.min((64 * shorter).isqrt()));
    left * right
}

/// The quotient and the remainder.
pub(super) fn division(dividend: &BigInt, divisor: &BigInt) -> (BigInt, BigInt) {
    let quotient_words = 1 + words(dividend).saturating_sub(words(divisor));
    spend_on(dividend, 4 + 2 * quotient_words.min(words(divisor)));
    dividend.div_rem(divisor)
}

pub(super) fn quotient(dividend: &BigInt, divisor: &BigInt) -> BigInt {
    division(dividend, divisor).0
}

fn words(number: &BigInt) -> u64 {
    number.bits().div_ceil(64)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Number;

    #[test]
    fn only_long_numbers_are_metered_and_only_within_the_call() {
        let sum = |terms: i64| (1..=terms).map(|term| Number::ratio(1, term).unwrap()).sum::<Number>();
        assert_eq!(metered(0, || sum(100)), Ok(sum(100)));
        assert_eq!(metered(100_000, || sum(5000)), Err(TooMuchArithmetic(100_000)));
        assert_eq!(metered(steps_for(0), || sum(5000)), Ok(sum(5000)));
    }

    #[test]
    fn every_operation_is_metered() {
        let [long, other] = ["1e-4000", "3e4000"].map(|text| text.parse::<Number>().unwrap());
        let operations: [&dyn Fn() -> bool; 5] = [
            &|| (&long + &other).is_zero(),
            &|| (&long * &other).is_zero(),
            &|| long.checked_div(&other).is_none(),
            &|| long < other,
            &|| Number::dot([(&long, &other)]).is_zero(),
        ];
        assert!(operations.into_iter().all(|operation| metered(100, operation).is_err()));
    }

    #[test]
    #[should_panic(expected = "elsewhere")]
    fn a_panic_is_no_refusal() {
        let _ = metered(0, || panic!("elsewhere"));
    }
}
