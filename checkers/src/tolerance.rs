//! The one comparison that numeric conditions go through.

use std::borrow::Borrow;

use crate::Number;

/// Compares the two sides of a numeric condition.
///
/// It is exact in every check that can certify an answer. An audit may allow a floating-point solver an error
/// of ε times the largest of 1 and the magnitudes of the terms compared.
#[derive(Clone, Debug)]
pub struct Tolerance {
    epsilon: Number,
    magnitude: Number,
}

impl Tolerance {
    pub(crate) const EXACT: Self = Self { epsilon: Number::ZERO, magnitude: Number::ONE };

    pub(crate) fn new(epsilon: &Number) -> Self {
        Self { epsilon: epsilon.abs(), magnitude: Number::ONE }
    }

    /// Whether no error is allowed.
    #[inline]
    pub fn is_exact(&self) -> bool {
        self.epsilon.is_zero()
    }

    /// Whether `left <= right`.
    #[inline]
    pub fn at_most(&self, left: &Number, right: &Number) -> bool {
        left <= right || !self.is_exact() && self.excuses(left, right)
    }

    /// Whether `left >= right`.
    #[inline]
    pub fn at_least(&self, left: &Number, right: &Number) -> bool {
        self.at_most(right, left)
    }

    /// Whether `left == right`.
    #[inline]
    pub fn equal(&self, left: &Number, right: &Number) -> bool {
        left == right || !self.is_exact() && self.excuses(left, right)
    }

    /// Whether the terms on the `left` sum to at most those on the `right`. The comparison is [`among`](Self::among) them.
    #[inline(always)]
    pub(crate) fn sum_at_most<const LEFT: usize, const RIGHT: usize>(
        &self,
        left: [&Number; LEFT],
        right: [&Number; RIGHT],
    ) -> bool {
        let add = |total: i128, term: &Number| Some(total + i128::from(term.to_i64()?));
        let integers = left.into_iter().try_fold(0, add).zip(right.into_iter().try_fold(0, add));
        integers.is_some_and(|(left, right)| left <= right) || self.any_sum_at_most(left, right)
    }

    /// Whether `number` is an integer.
    pub fn is_integer(&self, number: &Number) -> bool {
        self.equal(number, &number.floor()) || self.equal(number, &number.ceil())
    }

    /// A lower bound on an integer, rounded up, unless an allowed error is all that lifts it above the integer below.
    pub fn ceil(&self, bound: &Number) -> Number {
        if self.equal(bound, &bound.floor()) { bound.floor() } else { bound.ceil() }
    }

    /// The comparison for sides that are sums of `terms`, whose rounding errors outlive their cancellation.
    /// An exact comparison does not read them.
    #[inline(always)]
    pub fn among(&self, terms: impl IntoIterator<Item = impl Borrow<Number>>) -> Self {
        if self.is_exact() { Self::EXACT } else { self.widened(terms) }
    }

    #[cold]
    fn widened(&self, terms: impl IntoIterator<Item = impl Borrow<Number>>) -> Self {
        let magnitudes = terms.into_iter().map(|term| term.borrow().abs());
        Self { epsilon: self.epsilon.clone(), magnitude: magnitudes.fold(self.magnitude.clone(), Ord::max) }
    }

    /// The error that is allowed beside the terms that [`among`](Self::among) was given.
    pub(crate) fn allowance(&self) -> Number {
        &self.epsilon * &self.magnitude
    }

    #[cold]
    fn any_sum_at_most<const LEFT: usize, const RIGHT: usize>(
        &self,
        left: [&Number; LEFT],
        right: [&Number; RIGHT],
    ) -> bool {
        let excused = || {
            self.among(left.into_iter().chain(right))
                .excuses(&left.into_iter().sum(), &right.into_iter().sum())
        };
        Number::compare_sums(&left, &right).is_le() || !self.is_exact() && excused()
    }

    fn excuses(&self, left: &Number, right: &Number) -> bool {
        (left - right).abs() <= &self.epsilon * self.among([left, right]).magnitude
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_allowance_grows_with_the_terms_compared() {
        let number = |text: &str| text.parse::<Number>().unwrap();
        let tolerance = Tolerance::new(&number("0.01"));
        assert!(tolerance.at_most(&number("0.01"), &Number::ZERO));
        assert!(!tolerance.at_most(&number("0.011"), &Number::ZERO));
        assert!(tolerance.equal(&number("990"), &number("1000")));
        assert!(!tolerance.at_least(&number("989"), &number("1000")));
        assert!(tolerance.among([number("-1000")]).equal(&number("10"), &Number::ZERO));
        assert!(!Tolerance::EXACT.among([number("1000")]).equal(&number("1e-99"), &Number::ZERO));
        let [large, small] = [number("1000"), number("10")];
        assert!(tolerance.sum_at_most([&large, &-&large, &small], []));
        assert!(!tolerance.sum_at_most([&large, &-&large, &small], [&number("-0.1")]));
        assert!(!Tolerance::EXACT.sum_at_most([&large, &number("1e-99")], [&large]));
        assert!(tolerance.is_integer(&number("0.995")) && !Tolerance::EXACT.is_integer(&number("0.995")));
        assert_eq!([tolerance.ceil(&number("2.001")), Tolerance::EXACT.ceil(&number("2.001"))], [2, 3]);
    }
}
