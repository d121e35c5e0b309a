//! Between exact numbers and floats, which the checker's crate does not know.

use certopt_check::Number;
use num_rational::BigRational;
use num_traits::ToPrimitive;

/// Conversions between [`Number`] and `f64`.
///
/// ```
/// use certopt::{FloatConversion, Number};
///
/// assert_eq!(Number::from_f64(0.375), Number::ratio(3, 8));
/// assert_eq!(Number::from_f64(0.1), Number::ratio(3602879701896397_i64, 1_i64 << 55));
/// assert_eq!(Number::from_f64(f64::NAN), None);
/// assert_eq!(Number::ratio(1, 10).unwrap().to_f64(), 0.1);
/// ```
pub trait FloatConversion: Sized {
    /// Exactly the binary fraction that `value` is, or `None` for NaN and the infinities.
    fn from_f64(value: f64) -> Option<Self>;

    /// The nearest float, which is infinite if the number is out of range.
    fn to_f64(&self) -> f64;
}

impl FloatConversion for Number {
    fn from_f64(value: f64) -> Option<Self> {
        BigRational::from_float(value).map(Self::from)
    }

    fn to_f64(&self) -> f64 {
        self.to_rational().to_f64().expect("a rational is never NaN")
    }
}
