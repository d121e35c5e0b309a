//! Rounding the fractions of a relaxation to small integers, on which separation is quick.

use certopt_check::Number;

/// `value` times `unit`, rounded up, and cut off far from the ends of `i64`.
pub(crate) fn in_units(value: &Number, unit: i64) -> i64 {
    const MOST: i64 = 1 << 50;
    (value * Number::from(unit)).ceil().clamp((-MOST).into(), MOST.into()).to_i64().unwrap_or_default()
}
