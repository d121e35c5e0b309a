//! Clearing denominators, so that graph solvers work on integers.

use certopt_check::Number;

use super::integer::{Integer, bit_length};
use crate::Error;

/// Coprime denominators make every scaled number as long as all of them together.
const MAX_SCALED_BITS: u64 = 1 << 32;

/// The least common denominator of some numbers, and the size of their numerators over it.
#[derive(Clone, Debug)]
pub(crate) struct Scale {
    factor: Number,
    reciprocal: Number,
    largest_bits: u64,
    count: usize,
}

impl Scale {
    pub(crate) fn of<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> Result<Self, Error> {
        let mut extent = Extent::new();
        // Internal iteration, because a matrix comes as nested iterators.
        numbers.into_iter().for_each(|number| extent.add(number));
        extent.into_scale()
    }

    /// The scale of the weights of edges or arcs.
    pub(crate) fn of_links(links: &[(usize, usize, Number)]) -> Result<Self, Error> {
        Self::of(links.iter().map(|(_, _, weight)| weight))
    }

    /// How many numbers there are.
    pub(crate) fn count(&self) -> usize {
        self.count
    }

    /// Every scaled number is below 2 to this power in magnitude.
    pub(crate) fn largest_bits(&self) -> u64 {
        self.largest_bits
    }

    /// The magnitudes of all scaled numbers sum to less than 2 to this power.
    pub(crate) fn total_bits(&self) -> u64 {
        self.largest_bits + bit_length(self.count)
    }

    /// One of the numbers, times the common denominator.
    #[inline(always)]
    pub(crate) fn up<T: Integer>(&self, number: &Number) -> T {
        match number.to_i64() {
            Some(integer) if self.factor == 1 => T::from(integer),
            _ => self.multiplied(number),
        }
    }

    #[inline(never)]
    fn multiplied<T: Integer>(&self, number: &Number) -> T {
        match (number.to_small_ratio(), self.factor.to_i64()) {
            (Some((above, below)), Some(factor)) => T::from(above) * &T::from(factor / i64::from(below)),
            _ => T::from_number(&(number * &self.factor)),
        }
    }

    /// An integer, divided by the common denominator.
    #[inline]
    pub(crate) fn down<T: Integer>(&self, integer: &T) -> Number {
        if self.factor == 1 { integer.to_number() } else { integer.to_number() * &self.reciprocal }
    }
}

/// What the numbers so far ask of a [`Scale`].
pub(crate) struct Extent {
    count: usize,
    largest_integer: u64,
    largest_other: Number,
    /// It stops growing once it is too long.
    factor: Number,
    room: Result<(), Error>,
}

impl Extent {
    pub(crate) fn new() -> Self {
        Self { count: 0, largest_integer: 0, largest_other: Number::ZERO, factor: Number::ONE, room: Ok(()) }
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, number: &Number) {
        self.count += 1;
        match number.to_i64() {
            Some(integer) => self.largest_integer = integer.unsigned_abs().max(self.largest_integer),
            None => self.add_other(number),
        }
    }

    #[inline(never)]
    fn add_other(&mut self, number: &Number) {
        if let (Some((above, below)), Some(factor)) = (number.to_small_ratio(), self.factor.to_i64())
            && factor % i64::from(below) == 0
            && u128::from(above.unsigned_abs()) <= u128::from(self.largest_integer) * u128::from(below)
        {
            return;
        }
        let magnitude = number.abs();
        // Its whole part spares most later numbers this way.
        self.largest_integer =
            magnitude.floor().to_i64().unwrap_or(0).unsigned_abs().max(self.largest_integer);
        self.largest_other = magnitude.max(std::mem::take(&mut self.largest_other));
        if !number.is_integer() && self.room.is_ok() {
            let left = number * &self.factor;
            if !left.is_integer() {
                self.factor *= Number::from(left.to_rational().denom().clone());
                self.room = require_room(numerator_bits(&self.factor), self.count);
            }
        }
    }

    pub(crate) fn into_scale(self) -> Result<Scale, Error> {
        let Self { count, largest_integer, largest_other, factor, room } = self;
        room?;
        let largest_bits = numerator_bits(&(largest_other.max(largest_integer.into()) * &factor));
        require_room(largest_bits, count)?;
        let reciprocal = Number::ONE.checked_div(&factor).expect("a denominator is positive");
        Ok(Scale { factor, reciprocal, largest_bits, count })
    }
}

fn numerator_bits(number: &Number) -> u64 {
    number.to_rational().numer().bits()
}

fn require_room(bits: u64, count: usize) -> Result<(), Error> {
    if bits.saturating_mul(count as u64) <= MAX_SCALED_BITS {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "over their common denominator, {count} numbers of {bits} bits pass the limit of {} MiB",
        MAX_SCALED_BITS >> 23
    )))
}
