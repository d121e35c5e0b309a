//! Arithmetic and order. Each operation tries machine integers, then small fractions, then big ones.

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_traits::Signed;

use super::gcd::gcd;
use super::meter::{product, quotient};
use super::{Number, Repr};

impl Number {
    /// The quotient, or `None` if `divisor` is 0.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        if let (Some(dividend), Some(divisor @ 1..)) = (self.to_i64(), divisor.to_i64()) {
            return Some(Self::reduce_small(dividend.into(), divisor.unsigned_abs()));
        }
        let reciprocal = match divisor.to_small_ratio() {
            Some((0, _)) => return None,
            Some((above, below)) => {
                Self::reduce_small(i128::from(below) * i128::from(above.signum()), above.unsigned_abs())
            }
            None => {
                let divisor = divisor.to_rational();
                Self::from_lowest_terms(divisor.denom() * divisor.numer().signum(), divisor.numer().abs())
            }
        };
        Some(self * reciprocal)
    }

    /// Both numerators over the product of the denominators. They stay below 2^111.
    fn cross_multiplied(&self, other: &Self) -> Option<(i128, i128, u64)> {
        let ((a, b), (c, d)) = (self.inline_ratio()?, other.inline_ratio()?);
        Some((a * i128::from(d), c * i128::from(b), u64::from(b) * u64::from(d)))
    }

    fn add_in_general(&self, other: &Self) -> Self {
        if let Some((left, right, denominator)) = self.cross_multiplied(other) {
            return Self::reduce_small(left + right, denominator);
        }
        let (left, right) = (self.to_rational(), other.to_rational());
        if left.denom() == right.denom() {
            return Self::reduce_big(left.numer() + right.numer(), left.denom().clone());
        }
        // Only a divisor of both denominators can cancel from the sum.
        let shared = gcd(left.denom(), right.denom());
        let (left_only, right_only) = (quotient(left.denom(), &shared), quotient(right.denom(), &shared));
        let numerator = product(left.numer(), &right_only) + product(right.numer(), &left_only);
        let common = gcd(&numerator, &shared);
        Self::from_lowest_terms(
            quotient(&numerator, &common),
            product(&left_only, &quotient(right.denom(), &common)),
        )
    }

    fn sub_in_general(&self, other: &Self) -> Self {
        self.add_in_general(&-other)
    }

    fn mul_in_general(&self, other: &Self) -> Self {
        if let (Some((a, b)), Some((c, d))) = (self.inline_ratio(), other.inline_ratio())
            && let Some(numerator) = a.checked_mul(c)
        {
            return Self::reduce_small(numerator, u64::from(b) * u64::from(d));
        }
        let (left, right) = (self.to_rational(), other.to_rational());
        let (down, up) = (gcd(left.numer(), right.denom()), gcd(right.numer(), left.denom()));
        Self::from_lowest_terms(
            product(&quotient(left.numer(), &down), &quotient(right.numer(), &up)),
            product(&quotient(left.denom(), &up), &quotient(right.denom(), &down)),
        )
    }

    fn cmp_in_general(&self, other: &Self) -> Ordering {
        if let Some((left, right, _)) = self.cross_multiplied(other) {
            return left.cmp(&right);
        }
        let (left, right) = (self.to_rational(), other.to_rational());
        if left.denom() == right.denom() {
            return left.numer().cmp(right.numer());
        }
        product(left.numer(), right.denom()).cmp(&product(right.numer(), left.denom()))
    }
}

macro_rules! operator {
    ($Trait:ident $method:ident, $Assign:ident $assign:ident, $checked:ident, $general:ident) => {
        impl $Trait<&Number> for &Number {
            type Output = Number;
            #[inline]
            fn $method(self, other: &Number) -> Number {
                if let (Repr::Integer(left), Repr::Integer(right)) = (&self.0, &other.0)
                    && let Some(result) = left.$checked(*right)
                {
                    return Number(Repr::Integer(result));
                }
                self.$general(other)
            }
        }
        operator!(@by_value $Trait $method, Number, Number);
        operator!(@by_value $Trait $method, Number, &Number);
        operator!(@by_value $Trait $method, &Number, Number);

        impl<Other: std::borrow::Borrow<Number>> $Assign<Other> for Number {
            #[inline]
            fn $assign(&mut self, other: Other) {
                *self = (&*self).$method(other.borrow());
            }
        }
    };
    (@by_value $Trait:ident $method:ident, $Left:ty, $Right:ty) => {
        impl $Trait<$Right> for $Left {
            type Output = Number;
            #[inline]
            fn $method(self, other: $Right) -> Number {
                <&Number as $Trait<&Number>>::$method(&self, &other)
            }
        }
    };
}
operator!(Add add, AddAssign add_assign, checked_add, add_in_general);
operator!(Sub sub, SubAssign sub_assign, checked_sub, sub_in_general);
operator!(Mul mul, MulAssign mul_assign, checked_mul, mul_in_general);

impl Neg for &Number {
    type Output = Number;
    #[inline]
    fn neg(self) -> Number {
        let inline = self.inline_ratio().and_then(|(above, below)| Number::inline(-above, below.into()));
        inline.unwrap_or_else(|| {
            let value = self.to_rational();
            Number::from_lowest_terms(-value.numer(), value.denom().clone())
        })
    }
}

impl Neg for Number {
    type Output = Number;
    #[inline]
    fn neg(self) -> Number {
        -&self
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Integer(left), Repr::Integer(right)) => left.cmp(right),
            _ => self.cmp_in_general(other),
        }
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq<i64> for Number {
    #[inline]
    fn eq(&self, other: &i64) -> bool {
        self.to_i64() == Some(*other)
    }
}
