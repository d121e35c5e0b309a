//! Long sums.

use std::borrow::Borrow;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::gcd::gcd;
use super::{Number, Repr};

/// A running sum that keeps its fractions over a common denominator, and reduces once, at the end.
#[derive(Clone, Debug, Default)]
pub struct Sum {
    integers: i128,
    /// The numerator and the positive denominator of all terms that `integers` could not take.
    fractions: Option<(BigInt, BigInt)>,
}

impl Sum {
    /// Adds `term`.
    #[inline]
    pub fn add(&mut self, term: &Number) {
        self.add_product(term, &Number::ONE);
    }

    /// Adds `left` times `right`.
    #[inline]
    pub fn add_product(&mut self, left: &Number, right: &Number) {
        if let (Repr::Integer(left), Repr::Integer(right)) = (&left.0, &right.0)
            && let Some(total) = self.integers.checked_add(i128::from(*left) * i128::from(*right))
        {
            self.integers = total;
        } else if !left.is_zero() && !right.is_zero() {
            self.add_product_of_fractions(left, right);
        }
    }

    fn add_product_of_fractions(&mut self, left: &Number, right: &Number) {
        let (left, right) = (left.to_rational(), right.to_rational());
        let (above, below) = (left.numer() * right.numer(), left.denom() * right.denom());
        let (numerator, denominator) = self.fractions.get_or_insert_with(|| (BigInt::zero(), BigInt::one()));
        let (multiple, remainder) = denominator.div_rem(&below);
        if remainder.is_zero() {
            *numerator += above * multiple;
            return;
        }
        let shared = gcd(&below, &remainder);
        let growth = below / &shared;
        *numerator = &*numerator * &growth + above * (&*denominator / shared);
        *denominator *= growth;
    }

    /// The sum of all terms.
    pub fn total(self) -> Number {
        match self.fractions {
            None => self.integers.into(),
            Some((above, below)) => Number::reduce_big(above + &below * self.integers, below),
        }
    }
}

impl<Term: Borrow<Number>> std::iter::Sum<Term> for Number {
    fn sum<Terms: Iterator<Item = Term>>(terms: Terms) -> Self {
        let mut sum = Sum::default();
        terms.for_each(|term| sum.add(term.borrow()));
        sum.total()
    }
}

impl Number {
    /// The sum of the products of the pairs.
    pub fn dot<'a>(pairs: impl IntoIterator<Item = (&'a Number, &'a Number)>) -> Self {
        let mut sum = Sum::default();
        pairs.into_iter().for_each(|(left, right)| sum.add_product(left, right));
        sum.total()
    }
}
