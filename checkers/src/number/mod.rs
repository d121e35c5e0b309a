//! Exact rational numbers.

mod arithmetic;
mod gcd;
pub mod meter;
mod sum;
#[cfg(test)]
mod tests;
mod text;

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use meter::quotient;
pub use sum::Sum;
pub use text::ParseNumberError;

/// An exact rational number of any size. Nothing overflows, rounds or wraps.
///
/// ```
/// use certopt_check::Number;
///
/// let tenth: Number = "0.1".parse()?;
/// assert_eq!(&tenth * Number::from(30), 3);
/// assert_eq!((tenth + "7/3".parse::<Number>()?).to_string(), "73/30");
/// # Ok::<(), certopt_check::ParseNumberError>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Number(Repr);

/// Always in lowest terms and in the first variant that holds the value, so equal numbers are equal as data.
#[derive(Clone, PartialEq, Eq)]
enum Repr {
    Integer(i64),
    /// A numerator of 80 bits, which is what fits beside the denominator in 16 bytes. It holds sums of `i64`s.
    Small {
        high: i16,
        low: u64,
        denominator: u32,
    },
    /// Shared, so that a copy for each entry of a list takes no room.
    Big(Arc<BigRational>),
}

impl Number {
    /// The number 0.
    pub const ZERO: Self = Self(Repr::Integer(0));
    /// The number 1.
    pub const ONE: Self = Self(Repr::Integer(1));

    /// The quotient of two numbers, or `None` if the denominator is 0.
    pub fn ratio(numerator: impl Into<Self>, denominator: impl Into<Self>) -> Option<Self> {
        numerator.into().checked_div(&denominator.into())
    }

    /// The value as an `i64`, if it is an integer in that range.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Integer(value) => Some(value),
            _ => None,
        }
    }

    /// The value as an `i128`, if it is an integer in that range.
    #[inline]
    pub fn to_i128(&self) -> Option<i128> {
        match &self.0 {
            Repr::Big(value) => value.numer().to_i128().filter(|_| value.is_integer()),
            _ => self
                .inline_ratio()
                .and_then(|(numerator, denominator)| (denominator == 1).then_some(numerator)),
        }
    }

    /// The numerator and the denominator in lowest terms, if they fit these types.
    #[inline]
    pub fn to_small_ratio(&self) -> Option<(i64, u32)> {
        let (numerator, denominator) = self.inline_ratio()?;
        Some((numerator.try_into().ok()?, denominator))
    }

    /// The value as a `BigRational` in lowest terms.
    pub fn to_rational(&self) -> Cow<'_, BigRational> {
        match (&self.0, self.inline_ratio().unwrap_or((0, 1))) {
            (Repr::Big(value), _) => Cow::Borrowed(value),
            (_, (above, below)) => Cow::Owned(BigRational::new_raw(above.into(), below.into())),
        }
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Integer(0))
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Integer(value) => *value < 0,
            Repr::Small { high, .. } => *high < 0,
            Repr::Big(value) => value.numer().is_negative(),
        }
    }

    /// Whether this is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    /// Whether this is a whole number.
    #[inline]
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Integer(_) => true,
            Repr::Small { denominator, .. } => *denominator == 1,
            Repr::Big(value) => value.is_integer(),
        }
    }

    /// The magnitude.
    #[inline]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The largest integer that is not above this.
    pub fn floor(&self) -> Self {
        if let Some((numerator, denominator)) = self.inline_ratio() {
            return numerator.div_euclid(denominator.into()).into();
        }
        let value = self.to_rational();
        let (whole, remainder) = meter::division(value.numer(), value.denom());
        (whole - u8::from(remainder.is_negative())).into()
    }

    /// The smallest integer that is not below this.
    pub fn ceil(&self) -> Self {
        -(-self).floor()
    }

    /// The numerator, which is at most 2^79 in magnitude, and the denominator, unless the number is big.
    #[inline]
    fn inline_ratio(&self) -> Option<(i128, u32)> {
        match self.0 {
            Repr::Integer(value) => Some((value.into(), 1)),
            Repr::Small { high, low, denominator } => {
                Some((i128::from(high) << 64 | i128::from(low), denominator))
            }
            Repr::Big(_) => None,
        }
    }

    /// Takes lowest terms with a positive denominator. Gives `None` if the number is big.
    #[inline]
    fn inline(numerator: i128, denominator: u64) -> Option<Self> {
        if let (Ok(integer), 1) = (numerator.try_into(), denominator) {
            return Some(Self(Repr::Integer(integer)));
        }
        let (high, low) = ((numerator >> 64).try_into().ok()?, numerator as u64);
        Some(Self(Repr::Small { high, low, denominator: denominator.try_into().ok()? }))
    }

    /// Takes a positive denominator.
    fn reduce_small(mut numerator: i128, mut denominator: u64) -> Self {
        if denominator > 1 {
            let remainder = (numerator.unsigned_abs() % u128::from(denominator)) as u64;
            let common = remainder.gcd(&denominator);
            if common > 1 {
                (numerator, denominator) = (numerator / i128::from(common), denominator / common);
            }
        }
        Self::inline(numerator, denominator)
            .unwrap_or_else(|| Self::big(numerator.into(), denominator.into()))
    }

    /// Takes a positive denominator.
    fn reduce_big(numerator: BigInt, denominator: BigInt) -> Self {
        let common = gcd::gcd(&numerator, &denominator);
        if common.is_one() {
            return Self::from_lowest_terms(numerator, denominator);
        }
        Self::from_lowest_terms(quotient(&numerator, &common), quotient(&denominator, &common))
    }

    fn from_lowest_terms(numerator: BigInt, denominator: BigInt) -> Self {
        if numerator.is_zero() {
            return Self::ZERO;
        }
        let words = numerator.to_i128().zip(denominator.to_u64());
        words
            .and_then(|(above, below)| Self::inline(above, below))
            .unwrap_or_else(|| Self::big(numerator, denominator))
    }

    fn big(numerator: BigInt, denominator: BigInt) -> Self {
        [&numerator, &denominator].into_iter().for_each(meter::keep);
        Self(Repr::Big(Arc::new(BigRational::new_raw(numerator, denominator))))
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl std::hash::Hash for Number {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        match &self.0 {
            // BigRational's own hash recurses along the continued fraction.
            Repr::Big(value) => (value.numer(), value.denom()).hash(state),
            _ => self.inline_ratio().hash(state),
        }
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            #[inline]
            fn from(value: $integer) -> Self {
                let inline = value.to_i128().and_then(|value| Self::inline(value, 1));
                inline.unwrap_or_else(|| Self::big(value.into(), BigInt::one()))
            }
        }
    )*};
}
from_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl From<BigInt> for Number {
    fn from(value: BigInt) -> Self {
        Self::from_lowest_terms(value, BigInt::one())
    }
}

/// Reduces the fraction. Like `BigRational` itself, this panics if the denominator is 0.
impl From<BigRational> for Number {
    fn from(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        assert!(!denominator.is_zero(), "a BigRational has the denominator 0");
        Self::reduce_big(numerator * denominator.signum(), denominator.abs())
    }
}

impl From<&Number> for Number {
    #[inline]
    fn from(value: &Number) -> Self {
        value.clone()
    }
}
