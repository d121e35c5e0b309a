//! The integer types that graph solvers are generic over.

use std::fmt::Debug;
use std::ops::{Add, AddAssign, Mul, Neg, Shr, Sub, SubAssign};

use certopt_check::Number;
use dashu_int::IBig;
use dashu_int::ops::BitTest;
use num_bigint::BigInt;

/// `i64`, `i128` or a big integer. [`with_integer!`] picks the first that is wide enough.
pub(crate) trait Integer:
    Clone
    + Debug
    + Ord
    + From<i64>
    + Neg<Output = Self>
    + Shr<usize, Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
{
    const ZERO: Self;

    /// Takes an integer that fits.
    fn from_number(number: &Number) -> Self;

    fn to_number(&self) -> Number;

    /// The number of bits up to the highest in which two integers differ. Neither is negative.
    fn differing_bits(&self, other: &Self) -> usize;
}

impl Integer for i64 {
    const ZERO: Self = 0;

    #[inline]
    fn from_number(number: &Number) -> Self {
        number.to_i64().expect("the width was chosen to hold every value")
    }

    #[inline]
    fn to_number(&self) -> Number {
        (*self).into()
    }

    #[inline]
    fn differing_bits(&self, other: &Self) -> usize {
        (Self::BITS - (self ^ other).leading_zeros()) as usize
    }
}

impl Integer for i128 {
    const ZERO: Self = 0;

    #[inline]
    fn from_number(number: &Number) -> Self {
        number.to_i128().expect("the width was chosen to hold every value")
    }

    #[inline]
    fn to_number(&self) -> Number {
        (*self).into()
    }

    #[inline]
    fn differing_bits(&self, other: &Self) -> usize {
        (Self::BITS - (self ^ other).leading_zeros()) as usize
    }
}

impl Integer for IBig {
    const ZERO: Self = IBig::ZERO;

    fn from_number(number: &Number) -> Self {
        number.to_i64().map_or_else(|| to_ibig(number.to_rational().numer()), Self::from)
    }

    fn to_number(&self) -> Number {
        i64::try_from(self).map_or_else(|_| to_bigint(self).into(), Number::from)
    }

    fn differing_bits(&self, other: &Self) -> usize {
        (self ^ other).bit_len()
    }
}

pub(crate) fn to_ibig(value: &BigInt) -> IBig {
    IBig::from_le_bytes(&value.to_signed_bytes_le())
}

fn to_bigint(value: &IBig) -> BigInt {
    BigInt::from_signed_bytes_le(&value.to_le_bytes())
}

/// The number of bits in `value`.
pub(crate) fn bit_length(value: usize) -> u64 {
    u64::from(usize::BITS - value.leading_zeros())
}

/// Evaluates `$body` with `$T` as the narrowest [`Integer`] that holds every magnitude below `2^$bits`.
macro_rules! with_integer {
    ($bits:expr, $T:ident => $body:expr) => {
        match $bits {
            0..=63_u64 => {
                type $T = i64;
                $body
            }
            64..=127 => {
                type $T = i128;
                $body
            }
            _ => {
                type $T = dashu_int::IBig;
                $body
            }
        }
    };
}
pub(crate) use with_integer;
