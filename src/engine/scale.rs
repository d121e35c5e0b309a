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
        let mut factor = Number::ONE;
        let (mut largest_integer, mut largest_other, mut count) = (0, Number::ZERO, 0);
        // Internal iteration, because a matrix comes as nested iterators.
        numbers.into_iter().try_for_each(|number| {
            count += 1;
            if let Some(integer) = number.to_i64() {
                largest_integer = integer.unsigned_abs().max(largest_integer);
                return Ok(());
            }
            largest_other = number.abs().max(std::mem::take(&mut largest_other));
            grow_to_clear(&mut factor, number, count)
        })?;
        let largest_bits = numerator_bits(&(largest_other.max(largest_integer.into()) * &factor));
        require_room(largest_bits, count)?;
        let reciprocal = Number::ONE.checked_div(&factor).expect("a denominator is positive");
        Ok(Self { factor, reciprocal, largest_bits, count })
    }

    /// The scale of the weights of edges or arcs.
    pub(crate) fn of_links(links: &[(usize, usize, Number)]) -> Result<Self, Error> {
        Self::of(links.iter().map(|(_, _, weight)| weight))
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
    #[inline]
    pub(crate) fn up<T: Integer>(&self, number: &Number) -> T {
        match (number.to_small_ratio(), self.factor.to_i64()) {
            (Some((integer, 1)), Some(1)) => T::from(integer),
            (Some((above, below)), Some(factor)) => T::from(above) * &T::from(factor / i64::from(below)),
            _ => T::from_number(&(number * &self.factor)),
        }
    }

    /// An integer, divided by the common denominator.
    #[inline]
    pub(crate) fn down<T: Integer>(&self, integer: &T) -> Number {
        integer.to_number() * &self.reciprocal
    }
}

/// Makes `factor` a multiple of the denominator of `number`, which is the last of `count` so far.
fn grow_to_clear(factor: &mut Number, number: &Number, count: usize) -> Result<(), Error> {
    let small = factor.to_i64().zip(number.to_small_ratio());
    if small.is_some_and(|(factor, (_, denominator))| factor % i64::from(denominator) == 0) {
        return Ok(());
    }
    *factor *= Number::from((number * &*factor).to_rational().denom().clone());
    require_room(numerator_bits(factor), count)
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
