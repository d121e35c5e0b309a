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
    #[inline]
    pub fn among(&self, terms: impl IntoIterator<Item = impl Borrow<Number>>) -> Self {
        if self.is_exact() {
            return Self::EXACT;
        }
        let magnitudes = terms.into_iter().map(|term| term.borrow().abs());
        Self { epsilon: self.epsilon.clone(), magnitude: magnitudes.fold(self.magnitude.clone(), Ord::max) }
    }

    /// The error that is allowed beside the terms that [`among`](Self::among) was given.
    #[cfg(feature = "papers")]
    pub(crate) fn allowance(&self) -> Number {
        &self.epsilon * &self.magnitude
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
        assert!(tolerance.is_integer(&number("0.995")) && !Tolerance::EXACT.is_integer(&number("0.995")));
        assert_eq!([tolerance.ceil(&number("2.001")), Tolerance::EXACT.ceil(&number("2.001"))], [2, 3]);
    }
}
