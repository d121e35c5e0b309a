//! The arithmetic of each kind of field, on the narrowest type that holds its elements.

use certopt_check::Number;
use num_bigint::BigInt;

use crate::engine::lp::form::divided;

/// The default element is 0.
pub(super) trait Arithmetic {
    type Element: Clone + Default + Ord;

    /// Takes a number that is in the field.
    fn element(&self, number: &Number) -> Self::Element;
    fn number(&self, element: &Self::Element) -> Number;
    fn add(&self, left: &Self::Element, right: &Self::Element) -> Self::Element;
    fn negate(&self, element: &Self::Element) -> Self::Element;
    fn multiply(&self, left: &Self::Element, right: &Self::Element) -> Self::Element;
    /// Takes an element other than 0.
    fn invert(&self, element: &Self::Element) -> Self::Element;

    fn one(&self) -> Self::Element {
        self.element(&Number::ONE)
    }

    fn is_zero(&self, element: &Self::Element) -> bool {
        *element == Self::Element::default()
    }

    fn divide(&self, dividend: &Self::Element, divisor: &Self::Element) -> Self::Element {
        self.multiply(dividend, &self.invert(divisor))
    }

    fn power(&self, base: &Self::Element, exponent: u64) -> Self::Element {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.multiply(&power, &power);
            if exponent >> bit & 1 == 1 { self.multiply(&square, base) } else { square }
        })
    }

    /// Adds `factor` times `source` to `target`, as far as both go.
    fn add_multiple(&self, target: &mut [Self::Element], factor: &Self::Element, source: &[Self::Element]) {
        if !self.is_zero(factor) {
            target
                .iter_mut()
                .zip(source)
                .for_each(|(sum, term)| *sum = self.add(sum, &self.multiply(factor, term)));
        }
    }

    fn elements(&self, numbers: &[Number]) -> Vec<Self::Element> {
        numbers.iter().map(|number| self.element(number)).collect()
    }

    fn numbers(&self, elements: &[Self::Element]) -> Vec<Number> {
        elements.iter().map(|element| self.number(element)).collect()
    }
}

/// Evaluates `$body` with `$name` as a reference to the [`Arithmetic`] of a valid field.
macro_rules! with_arithmetic {
    ($field:expr, $name:ident => $body:expr) => {{
        use $crate::algebra::{Field, arithmetic};
        match $field {
            Field::Prime(prime) if let Some(prime) = prime.to_i64() => {
                let $name = &arithmetic::SmallPrime(prime.unsigned_abs());
                $body
            }
            Field::Prime(prime) => {
                let $name = &arithmetic::LargePrime(prime.to_rational().to_integer());
                $body
            }
            Field::Binary(modulus) => {
                let $name = &arithmetic::Binary(*modulus);
                $body
            }
            _ => {
                let $name = &arithmetic::Rationals;
                $body
            }
        }
    }};
}
pub(super) use with_arithmetic;

pub(super) struct Rationals;

impl Arithmetic for Rationals {
    type Element = Number;

    fn element(&self, number: &Number) -> Number {
        number.clone()
    }

    fn number(&self, element: &Number) -> Number {
        element.clone()
    }

    fn add(&self, left: &Number, right: &Number) -> Number {
        left + right
    }

    fn negate(&self, element: &Number) -> Number {
        -element
    }

    fn multiply(&self, left: &Number, right: &Number) -> Number {
        left * right
    }

    fn invert(&self, element: &Number) -> Number {
        divided(&Number::ONE, element)
    }
}

fn word(number: &Number) -> u64 {
    number.to_i64().expect("an element is below its field's size").unsigned_abs()
}

/// The integers modulo a prime below 2^63.
pub(super) struct SmallPrime(pub(super) u64);

impl Arithmetic for SmallPrime {
    type Element = u64;

    fn element(&self, number: &Number) -> u64 {
        word(number)
    }

    fn number(&self, element: &u64) -> Number {
        (*element).into()
    }

    fn add(&self, left: &u64, right: &u64) -> u64 {
        (left + right).checked_sub(self.0).unwrap_or(left + right)
    }

    fn negate(&self, element: &u64) -> u64 {
        (self.0 - element) % self.0
    }

    fn multiply(&self, left: &u64, right: &u64) -> u64 {
        (u128::from(*left) * u128::from(*right) % u128::from(self.0)) as u64
    }

    fn invert(&self, element: &u64) -> u64 {
        self.power(element, self.0 - 2)
    }
}

/// The integers modulo any prime.
pub(super) struct LargePrime(pub(super) BigInt);

impl Arithmetic for LargePrime {
    type Element = BigInt;

    fn element(&self, number: &Number) -> BigInt {
        number.to_rational().to_integer()
    }

    fn number(&self, element: &BigInt) -> Number {
        element.clone().into()
    }

    fn add(&self, left: &BigInt, right: &BigInt) -> BigInt {
        (left + right) % &self.0
    }

    fn negate(&self, element: &BigInt) -> BigInt {
        (&self.0 - element) % &self.0
    }

    fn multiply(&self, left: &BigInt, right: &BigInt) -> BigInt {
        left * right % &self.0
    }

    fn invert(&self, element: &BigInt) -> BigInt {
        element.modinv(&self.0).unwrap_or_default()
    }
}

/// Polynomials over GF(2), as bits, modulo an irreducible one.
pub(super) struct Binary(pub(super) u64);

impl Arithmetic for Binary {
    type Element = u64;

    fn element(&self, number: &Number) -> u64 {
        word(number)
    }

    fn number(&self, element: &u64) -> Number {
        (*element).into()
    }

    fn add(&self, left: &u64, right: &u64) -> u64 {
        left ^ right
    }

    fn negate(&self, element: &u64) -> u64 {
        *element
    }

    fn multiply(&self, left: &u64, right: &u64) -> u64 {
        (0..self.0.ilog2()).rev().fold(0, |product, bit| {
            let doubled = product << 1;
            doubled.min(doubled ^ self.0) ^ (left * (right >> bit & 1))
        })
    }

    fn invert(&self, element: &u64) -> u64 {
        self.power(element, (1 << self.0.ilog2()) - 2)
    }
}
