//! From exact numbers of any size to doubles and back.

use certopt_check::Number;
use dashu_int::IBig;
use dashu_int::ops::BitTest;
use dashu_int::ops::UnsignedAbs;

use super::form::{parts, quotient};

/// `mantissa` times 2 to the `exponent`: a double whose exponent does not overflow.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide {
    mantissa: f64,
    exponent: i32,
}

impl From<f64> for Wide {
    fn from(mantissa: f64) -> Self {
        Self { mantissa, exponent: 0 }
    }
}

impl Wide {
    pub(crate) fn of(number: &Number) -> Self {
        if let Some((numerator, denominator)) = number.to_small_ratio() {
            return Self { mantissa: numerator as f64 / f64::from(denominator), exponent: 0 };
        }
        let (numerator, denominator) = parts(number);
        Self::ratio(&numerator, &denominator)
    }

    pub(crate) fn ratio(numerator: &IBig, denominator: &IBig) -> Self {
        let leading = |value: &IBig| {
            let shift = value.unsigned_abs().bit_len().saturating_sub(100);
            ((value >> shift).to_f64().value(), shift as i32)
        };
        let ((above, up), (below, down)) = (leading(numerator), leading(denominator));
        Self { mantissa: above / below, exponent: up - down }
    }

    /// The binary logarithm of the magnitude, to within 0.09. It uses no library function, whose last digit
    /// could differ between machines and lead to another answer.
    pub(crate) fn log2(self) -> f64 {
        if self.mantissa == 0.0 {
            return f64::NEG_INFINITY;
        }
        self.mantissa.abs().to_bits() as f64 / (1_u64 << 52) as f64 - 1023.0 + f64::from(self.exponent)
    }

    /// The nearest finite double to this times `2^shift`.
    pub(crate) fn shifted(self, shift: i32) -> f64 {
        self.mantissa * power_of_two((self.exponent + shift).clamp(-800, 800))
    }
}

/// Takes an exponent between -1022 and 1023.
pub(crate) fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

pub(crate) fn to_f64(number: &Number) -> f64 {
    Wide::of(number).shifted(0)
}

/// The nearest integer, or 0 if `value` is not finite.
pub(crate) fn rounded(value: f64) -> Number {
    if value.abs() < 9e18 {
        return (value.round() as i64).into();
    }
    IBig::try_from(value).map_or(Number::ZERO, |integer| quotient(&integer, &IBig::ONE))
}

/// The largest power of two that is not above a positive number.
pub(crate) fn power_of_two_below(value: f64) -> f64 {
    f64::from_bits(value.to_bits() & (0x7FF << 52))
}
