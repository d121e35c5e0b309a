//! Short rationals near doubles.

use certopt_check::Number;

use crate::engine::lp::approximate::{Wide, rounded, to_f64};
use crate::words::power_of_ten;

/// The multiples of a power of ten.
#[derive(Clone)]
pub(crate) struct Grid {
    pub(crate) unit: Number,
    size: f64,
}

impl Grid {
    /// The grid whose unit is about the largest that is not above `size`.
    pub(crate) fn below(size: f64) -> Self {
        let size = if size > 0.0 { size.clamp(1e-200, 1e200) } else { 1.0 };
        let exponent = (Wide::from(size).log2() * std::f64::consts::LOG10_2).floor() as i32;
        let power = power_of_ten(exponent.unsigned_abs());
        let unit = if exponent < 0 { reciprocal(&power) } else { power };
        Self { size: to_f64(&unit), unit }
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        Self { unit: &self.unit * &other.unit, size: self.size * other.size }
    }

    pub(crate) fn nearest(&self, value: f64) -> Number {
        rounded(value / self.size) * &self.unit
    }
}

/// Takes a number other than 0.
pub(crate) fn reciprocal(number: &Number) -> Number {
    Number::ONE.checked_div(number).expect("the number is not 0")
}

/// The first convergent of the continued fraction of `value` that is within `tolerance` of it.
pub(crate) fn simplest_near(value: f64, tolerance: f64) -> Number {
    if value.abs() <= tolerance || !value.is_finite() {
        return Number::ZERO;
    }
    let (mut before, mut last, mut rest) = ((0.0, 1.0), (1.0, 0.0), value);
    loop {
        let whole = rest.round();
        (before, last) = (last, (whole * last.0 + before.0, whole * last.1 + before.1));
        if (value - last.0 / last.1).abs() <= tolerance || rest == whole || last.1.abs() > 1e14 {
            return Number::ratio(rounded(last.0), rounded(last.1)).unwrap_or_default();
        }
        rest = 1.0 / (rest - whole);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doubles_become_short() {
        assert_eq!(simplest_near(-0.42857, 1e-4).to_string(), "-3/7");
        assert_eq!(simplest_near(1e-9, 1e-6), 0);
        assert_eq!(simplest_near(1e20, 0.0).to_string(), "100000000000000000000");
        assert_eq!(Grid::below(0.004).nearest(2.0 / 3.0).to_string(), "667/1000");
    }
}
