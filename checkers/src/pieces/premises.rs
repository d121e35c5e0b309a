//! What a checker needs before it divides by a number, builds a model or starts on long work.

use std::cell::Cell;

use super::shape::each;
use crate::rejection::{ensure, faults};
use crate::{Number, Rejection};

/// The most coefficients in a model that can be much larger than its instance.
pub const MAX_MODEL_TERMS: usize = 5_000_000;

/// The most nodes or elements beyond those that an instance's links or sets can name.
pub const MAX_UNUSED: usize = 1_000_000;

/// The most steps in one half of a check, where that is not nearly linear. A step takes about a nanosecond.
pub const MAX_WORK: usize = 4_000_000_000;

/// The steps for one operation on short numbers.
pub(crate) const ARITHMETIC: usize = 16;

/// The steps for one term of a row that a tree keeps. They stand for its memory.
const KEPT_TERM: usize = 128;

faults! {
    /// How such a premise can fail.
    pub enum Fault {
        #[error("the {what} {value} is not positive")]
        NotPositive { what: &'static str, value: Number },
        #[error("the model would have about {0} coefficients, which is above the limit of {MAX_MODEL_TERMS}")]
        #[limit]
        ModelTooLarge(usize),
        #[error("{count} is above the limit of {MAX_UNUSED} more than the {named} that the lists can name")]
        #[limit]
        Unused { count: usize, named: usize },
        #[error("the work on {0} is above the limit of {MAX_WORK} steps")]
        #[limit]
        TooMuchWork(&'static str),
    }
}

/// A number of an instance is positive. `what` names it, as in "speed".
pub(crate) fn positive(what: &'static str, value: &Number) -> Result<(), Rejection> {
    ensure!(value.is_positive(), Fault::NotPositive { what, value: value.clone() });
    Ok(())
}

pub(crate) fn require_all_positive<'a>(
    key: &'static str,
    what: &'static str,
    numbers: impl IntoIterator<Item = &'a Number>,
) -> Result<(), Rejection> {
    each(key, numbers, |value| positive(what, value))
}

/// The product of `factors`, which estimates a model's coefficients, is within the limit.
pub(crate) fn require_model_size(factors: &[usize]) -> Result<(), Rejection> {
    let terms = product(factors);
    ensure!(terms <= MAX_MODEL_TERMS, Fault::ModelTooLarge(terms));
    Ok(())
}

/// What is allocated by a stated count stays in proportion to the lists, which have `named` entries.
pub(crate) fn require_few_unused(key: &'static str, count: usize, named: usize) -> Result<(), Rejection> {
    let is_few = count.saturating_sub(named) <= MAX_UNUSED;
    ensure!(is_few, Rejection::from(Fault::Unused { count, named }).at_key(key));
    Ok(())
}

/// Takes a divisor other than 0.
pub(crate) fn over(dividend: &Number, divisor: &Number) -> Number {
    dividend.checked_div(divisor).unwrap_or_default()
}

/// The length of the longer of a number's two parts.
pub(crate) fn bits(number: &Number) -> u64 {
    if let Some((above, below)) = number.to_small_ratio() {
        return u64::from((above.unsigned_abs() | u64::from(below)).ilog2()) + 1;
    }
    let ratio = number.to_rational();
    ratio.numer().bits().max(ratio.denom().bits())
}

/// The steps for one operation on fractions of this length. Long ones are reduced by a quadratic gcd.
pub(crate) fn arithmetic_on(bits: u64) -> usize {
    let words = usize::try_from(bits / 64).unwrap_or(usize::MAX);
    words.saturating_mul(words.saturating_add(64)).saturating_mul(8).max(ARITHMETIC)
}

/// The steps that a check has left.
pub(crate) struct Work {
    subject: &'static str,
    left: Cell<usize>,
}

impl Work {
    /// A refusal names the `subject`, as in "the ranks".
    pub(crate) fn on(subject: &'static str) -> Self {
        Self { subject, left: Cell::new(allowance()) }
    }

    /// Takes off the product of `factors`, if that much is left.
    pub(crate) fn spend(&self, factors: &[usize]) -> Result<(), Rejection> {
        let left = self.left.get().checked_sub(product(factors));
        self.left.set(left.ok_or(Fault::TooMuchWork(self.subject))?);
        Ok(())
    }

    /// Pays for a row of a tree that took a pass over `candidates` entries, and has this many `terms`.
    pub(crate) fn keep_row(&self, candidates: usize, terms: usize) -> Result<(), Rejection> {
        self.spend(&[2, candidates]).and_then(|()| self.spend(&[KEPT_TERM, terms]))
    }
}

fn product(factors: &[usize]) -> usize {
    factors.iter().fold(1, |product, &factor| product.saturating_mul(factor))
}

#[cfg(not(test))]
fn allowance() -> usize {
    MAX_WORK
}

#[cfg(test)]
use tests::allowance;
#[cfg(test)]
pub(crate) use tests::assert_limited;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_rejected;

    thread_local! {
        static ALLOWANCE: Cell<usize> = const { Cell::new(MAX_WORK) };
    }

    pub(super) fn allowance() -> usize {
        ALLOWANCE.get()
    }

    /// Asserts that a check passes, but refuses the work on `subject` when it is given only this many steps.
    #[track_caller]
    pub(crate) fn assert_limited<T: std::fmt::Debug>(
        steps: usize,
        subject: &str,
        check: impl Fn() -> Result<T, Rejection>,
    ) {
        check().unwrap();
        ALLOWANCE.set(steps);
        let result = check();
        ALLOWANCE.set(MAX_WORK);
        assert_rejected(result, &format!("the work on {subject} is above the limit"));
    }

    #[test]
    fn each_fault_gives_its_number() {
        let speeds = [Number::ONE, Number::ZERO];
        assert_rejected(require_all_positive("speeds", "speed", &speeds), "speeds[1]: the speed 0 is not");
        assert!(require_model_size(&[1000, 5000]).is_ok());
        assert_rejected(require_model_size(&[usize::MAX, 2]), "above the limit of 5000000");
    }

    #[test]
    fn work_adds_up_and_never_wraps() {
        let work = Work::on("the test");
        assert!(work.spend(&[MAX_WORK - 130]).is_ok() && work.keep_row(1, 1).is_ok());
        assert_rejected(work.spend(&[1]), "the work on the test is above the limit of 4000000000 steps");
        assert!(Work::on("the test").spend(&[usize::MAX / 2 + 1, 2]).is_err());
        assert_eq!(["0", "-8", "1/1024", "1e-30"].map(|text| bits(&text.parse().unwrap())), [1, 4, 11, 100]);
        assert_eq!([63, 640].map(arithmetic_on), [ARITHMETIC, 5920]);
    }

    #[test]
    fn a_count_may_be_as_large_as_its_lists_allow() {
        assert!(require_few_unused("nodes", MAX_UNUSED + 6, 6).is_ok());
        assert_rejected(require_few_unused("nodes", MAX_UNUSED + 7, 6), "nodes: 1000007 is above the limit");
    }
}
