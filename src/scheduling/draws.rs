//! The numbers that the generators of scheduling problems share.

use certopt_check::Number;

use crate::generate::{Draw, Family, Sign, families};

/// For problems whose solver takes time with the logarithm of the range of magnitudes.
pub(super) const ORDINARY_NUMBERS: &[Family] = families::NUMBERS.split_at(3).0;

impl Draw<'_> {
    /// The speeds of a few machines for `size` jobs: all the same, or small integers, or any numbers.
    pub(super) fn speeds(&mut self, identical: bool) -> Vec<Number> {
        let most = 2 + self.size.isqrt() / 2;
        let (count, is_plain) = (if self.one_in(8) { 1 } else { self.between(2, most) }, !self.one_in(4));
        let speed = |_| match (identical, is_plain) {
            (true, _) => Number::ONE,
            (false, true) => self.between(1, 5).into(),
            (false, false) => self.positive(),
        };
        (0..count).map(speed).collect()
    }

    /// A number of the instance's kind, times a whole number from 0 to `spread`.
    pub(super) fn date(&mut self, spread: usize) -> Number {
        let multiple = Number::from(self.between(0, spread));
        multiple * self.number(Sign::Nonnegative)
    }
}
