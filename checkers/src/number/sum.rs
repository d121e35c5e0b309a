//! Sums that are not reduced term by term.

use std::borrow::Borrow;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::gcd::gcd;
use super::meter::{division, product, quotient};
use super::{Number, Repr};

/// A running sum that keeps its fractions over a common denominator, and reduces once, at the end.
#[derive(Clone, Debug, Default)]
pub struct Sum {
    integers: i128,
    /// The numerator and the positive denominator of the other terms, as far as they fit.
    small: Option<(i128, u64)>,
    /// The same for the rest.
    big: Option<(BigInt, BigInt)>,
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
            match self.small_plus_product(left, right) {
                None => self.add_big_product(left, right),
                small => self.small = small,
            }
        }
    }

    fn small_plus_product(&self, left: &Number, right: &Number) -> Option<(i128, u64)> {
        let ((a, b), (c, d)) = (left.inline_ratio()?, right.inline_ratio()?);
        let (above, below) = (a.checked_mul(c)?, u64::from(b) * u64::from(d));
        let (numerator, denominator) = self.small.unwrap_or((0, 1));
        let shared = if denominator % below == 0 { below } else { denominator.gcd(&below) };
        let growth = below / shared;
        let term = above.checked_mul((denominator / shared).into())?;
        Some((numerator.checked_mul(growth.into())?.checked_add(term)?, denominator.checked_mul(growth)?))
    }

    fn add_big_product(&mut self, left: &Number, right: &Number) {
        let (left, right) = (left.to_rational(), right.to_rational());
        let (above, below) = (product(left.numer(), right.numer()), product(left.denom(), right.denom()));
        let (numerator, denominator) = self.big.get_or_insert_with(|| (BigInt::zero(), BigInt::one()));
        let (multiple, remainder) = division(denominator, &below);
        if remainder.is_zero() {
            *numerator += product(&above, &multiple);
            return;
        }
        let shared = gcd(&below, &remainder);
        let growth = quotient(&below, &shared);
        *numerator = product(numerator, &growth) + product(&above, &quotient(denominator, &shared));
        *denominator = product(denominator, &growth);
    }

    /// The sum of all terms.
    pub fn total(self) -> Number {
        let small = self.small.map(|(above, below)| Number::reduce_small(above, below));
        let big = self.big.map(|(above, below)| Number::reduce_big(above, below));
        small.into_iter().chain(big).fold(self.integers.into(), |total, part| total + part)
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

    /// Compares two short sums. It spares the reduction to lowest terms that each addition would make.
    pub(crate) fn compare_sums(left: &[&Self], right: &[&Self]) -> Ordering {
        let add = |(a, b): (i128, u64), (c, d): (i128, u32)| {
            Some((a.checked_mul(d.into())?.checked_add(c.checked_mul(b.into())?)?, b.checked_mul(d.into())?))
        };
        let total = |start, terms: &[&Number]| {
            terms.iter().try_fold(start, |sum, term| add(sum, term.inline_ratio()?))
        };
        // The denominator is positive, so the numerator has the sign of left minus right.
        match total((0, 1), right).and_then(|(above, below)| total((above.checked_neg()?, below), left)) {
            Some((difference, _)) => difference.cmp(&0),
            None => left.iter().copied().sum::<Number>().cmp(&right.iter().copied().sum()),
        }
    }
}
