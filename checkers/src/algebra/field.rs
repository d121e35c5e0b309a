//! The fields, their arithmetic, and the proofs that they are fields. See
//! `proofs-notes/algebra/polynomial_decode.md`.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;
use serde::{Deserialize, Serialize};

use crate::pieces::shape::each;
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Number, Rejection};

/// The most bits in a prime.
pub const MAX_PRIME_BITS: u64 = 2048;

/// The most work in a chain of primes, where each power counts the cube of the words of its modulus.
pub const MAX_CHAIN_WORK: u64 = 50_000_000;

/// No composite number below 2^64 passes the Miller–Rabin test to all these bases.
const BASES: [u8; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// A field whose elements are written as numbers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Field {
    /// The rational numbers.
    Rational,
    /// The integers from 0 to below this prime.
    Prime(Number),
    /// Bit patterns, as polynomials over GF(2) modulo this irreducible one of a degree from 1 to 32.
    Binary(u64),
}

record! {
    /// A step in Pratt's proof that a number is prime.
    pub struct PrattStep {
        /// The number.
        pub prime: Number,
        /// A number whose order modulo the prime is one less than the prime.
        pub generator: Number,
        /// The prime factors of that order, with repetition. Each is 2 or the prime of an earlier step.
        pub factors: Vec<Number>,
    }
}

faults! {
    /// How a field, an element or a proof of primality can be wrong.
    pub enum Fault {
        #[error("{0} is no integer from 2 to below 2^{MAX_PRIME_BITS}")]
        Modulus(Number),
        #[error("{number} is not prime: {base} is a factor or a Miller-Rabin witness")]
        Composite { number: Number, base: u8 },
        #[error("the bits of {0} are no polynomial of a degree from 1 to 32")]
        Degree(u64),
        #[error("the bits of {modulus} are a reducible polynomial: those of {factor} divide it")]
        Reducible { modulus: u64, factor: u64 },
        #[error("{element} is not in the field, whose elements are the integers from 0 to below {size}")]
        Foreign { element: Number, size: Number },
        #[error("the factor {0} is neither 2 nor the prime of an earlier step")]
        UnprovenFactor(Number),
        #[error("the product of the factors is not one less than {0}")]
        Product(Number),
        #[error("{generator} does not generate the units modulo {prime}")]
        Order { generator: Number, prime: Number },
        #[error("the chain of primes does not end in {0}")]
        ChainEnd(Number),
        #[error("the powers in the chain pass the limit of {MAX_CHAIN_WORK} steps")]
        #[limit]
        LongChain,
    }
}

fn integer(number: &Number) -> BigInt {
    number.to_rational().to_integer()
}

/// Takes an element of a binary field.
fn bits(element: &Number) -> u64 {
    element.to_i64().unwrap_or_default().unsigned_abs()
}

fn modulus(number: &Number) -> Result<BigInt, Fault> {
    let value = integer(number);
    let fits = number.is_integer() && value > BigInt::one() && value.bits() <= MAX_PRIME_BITS;
    ensure!(fits, Fault::Modulus(number.clone()));
    Ok(value)
}

/// Over GF(2), for a divisor other than 0.
fn remainder(mut dividend: u64, divisor: u64) -> u64 {
    while dividend.leading_zeros() <= divisor.leading_zeros() {
        dividend ^= divisor << (divisor.leading_zeros() - dividend.leading_zeros());
    }
    dividend
}

/// Over GF(2), for factors of at most 32 bits.
fn product(left: u64, right: u64, modulus: u64) -> u64 {
    remainder((0..32).filter(|bit| right >> bit & 1 == 1).fold(0, |sum, bit| sum ^ left << bit), modulus)
}

/// No x^(2^i) - x up to half the degree shares a factor with the modulus.
fn require_irreducible(modulus: u64) -> Result<(), Fault> {
    ensure!((2..1 << 33).contains(&modulus), Fault::Degree(modulus));
    let mut power = 0b10;
    for _ in 0..modulus.ilog2() / 2 {
        power = product(power, power, modulus);
        let (mut factor, mut rest) = (modulus, power ^ 0b10);
        while rest != 0 {
            (factor, rest) = (rest, remainder(factor, rest));
        }
        ensure!(factor == 1, Fault::Reducible { modulus, factor });
    }
    Ok(())
}

fn require_probable_prime(number: &Number) -> Result<(), Fault> {
    let prime = modulus(number)?;
    let order = &prime - 1_u8;
    let twos = order.trailing_zeros().unwrap_or_default();
    for base in BASES.into_iter().filter(|&base| BigInt::from(base) < prime) {
        let first = BigInt::from(base).modpow(&(&order >> twos), &prime);
        let squares = std::iter::successors(Some(first.clone()), |power| Some(power * power % &prime));
        let passes = first.is_one() || squares.zip(0..twos).any(|(power, _)| power == order);
        ensure!(passes, Fault::Composite { number: number.clone(), base });
    }
    Ok(())
}

impl Field {
    /// The number of elements of a valid field, if that is finite.
    pub fn size(&self) -> Option<Number> {
        match self {
            Self::Rational => None,
            Self::Prime(prime) => Some(prime.clone()),
            Self::Binary(modulus) => Some((1_u64 << modulus.checked_ilog2()?).into()),
        }
    }

    /// Proves that this is a field, unless it [needs a chain](Self::needs_chain).
    pub(crate) fn validate(&self) -> Result<(), Rejection> {
        let result = match self {
            Self::Rational => Ok(()),
            Self::Prime(prime) => require_probable_prime(prime),
            Self::Binary(modulus) => require_irreducible(*modulus),
        };
        result.map_err(|fault| Rejection::from(fault).at_key("field"))
    }

    pub(crate) fn needs_chain(&self) -> bool {
        matches!(self, Self::Prime(prime) if integer(prime).bits() > 64)
    }

    /// Each step's generator has the full order, and the chain of a prime field ends in its prime.
    pub(crate) fn require_chain(&self, chain: &[PrattStep]) -> Result<(), Rejection> {
        let (mut proven, mut work) = (BTreeSet::from([Number::from(2)]), 0);
        each("primes", chain, |PrattStep { prime: number, generator, factors }| {
            let (prime, distinct) = (modulus(number)?, BTreeSet::from_iter(factors));
            work += prime.bits().div_ceil(64).pow(3) * (distinct.len() as u64 + 1);
            ensure!(work <= MAX_CHAIN_WORK, Fault::LongChain);
            let (order, mut rest) = (&prime - 1_u8, &prime - 1_u8);
            let gives_one = |exponent: &BigInt| integer(generator).modpow(exponent, &prime).is_one();
            let wrong_order = || Fault::Order { generator: generator.clone(), prime: number.clone() };
            ensure!(generator.is_integer() && gives_one(&order), wrong_order());
            for factor in factors {
                ensure!(proven.contains(factor), Fault::UnprovenFactor(factor.clone()));
                ensure!(rest.is_multiple_of(&integer(factor)), Fault::Product(number.clone()));
                rest /= integer(factor);
            }
            ensure!(rest.is_one(), Fault::Product(number.clone()));
            ensure!(
                !distinct.into_iter().any(|factor| gives_one(&(&order / integer(factor)))),
                wrong_order()
            );
            proven.insert(number.clone());
            Ok(())
        })?;
        if let Self::Prime(prime) = self {
            ensure!(chain.last().is_some_and(|step| step.prime == *prime), Fault::ChainEnd(prime.clone()));
        }
        Ok(())
    }

    pub(crate) fn require_element(&self, element: &Number) -> Result<(), Rejection> {
        let Some(size) = self.size() else { return Ok(()) };
        let is_member = element.is_integer() && !element.is_negative() && *element < size;
        ensure!(is_member, Fault::Foreign { element: element.clone(), size });
        Ok(())
    }

    /// `left * right + term`.
    pub(crate) fn multiply_add(&self, left: &Number, right: &Number, term: &Number) -> Number {
        match self {
            Self::Rational => left * right + term,
            Self::Prime(prime) => {
                match [left, right, term, prime].map(|each| each.to_i64().map(i128::from)) {
                    [Some(left), Some(right), Some(term), Some(prime)] => {
                        ((left * right + term) % prime).into()
                    }
                    _ => ((integer(left) * integer(right) + integer(term)) % integer(prime)).into(),
                }
            }
            Self::Binary(modulus) => (product(bits(left), bits(right), *modulus) ^ bits(term)).into(),
        }
    }

    pub(crate) fn multiply(&self, left: &Number, right: &Number) -> Number {
        self.multiply_add(left, right, &Number::ZERO)
    }

    fn negate(&self, element: &Number) -> Number {
        match self {
            Self::Rational => -element,
            Self::Prime(prime) => self.multiply(element, &(prime - Number::ONE)),
            Self::Binary(_) => element.clone(),
        }
    }

    /// Takes an element other than 0. In a field of q elements, its inverse is its power q - 2.
    fn invert(&self, element: &Number) -> Number {
        let Some(size) = self.size() else { return Number::ONE.checked_div(element).unwrap_or_default() };
        let exponent = integer(&size) - 2_u8;
        (0..exponent.bits()).rev().fold(Number::ONE, |power, bit| {
            let square = self.multiply(&power, &power);
            if exponent.bit(bit) { self.multiply(&square, element) } else { square }
        })
    }

    /// About how many products of words it takes to evaluate a polynomial of this degree.
    pub(crate) fn evaluation_work(&self, degree: u64, at: &Number) -> u64 {
        let step = match self {
            Self::Rational => {
                let bits = at.to_rational().numer().bits() + at.to_rational().denom().bits();
                (degree.saturating_mul(bits) / 64 + 4).saturating_mul(bits.div_ceil(64))
            }
            Self::Prime(prime) if prime.to_i64().is_none() => (integer(prime).bits() / 64 + 4).pow(2),
            _ => 1,
        };
        step.saturating_mul(degree + 1)
    }

    /// The value of a polynomial whose constant comes first.
    pub(crate) fn evaluate(&self, polynomial: &[Number], at: &Number) -> Number {
        polynomial
            .iter()
            .rev()
            .fold(Number::ZERO, |value, coefficient| self.multiply_add(&value, at, coefficient))
    }

    /// The quotient of two polynomials, if the divisor is not 0 and leaves no remainder.
    pub(crate) fn exact_quotient(&self, dividend: &[Number], divisor: &[Number]) -> Option<Vec<Number>> {
        let degree = divisor.iter().rposition(|coefficient| !coefficient.is_zero())?;
        let (inverse, mut rest) = (self.invert(&divisor[degree]), dividend.to_vec());
        let mut quotient = vec![Number::ZERO; rest.len().saturating_sub(degree)];
        for (shift, coefficient) in quotient.iter_mut().enumerate().rev() {
            *coefficient = self.multiply(&rest[shift + degree], &inverse);
            let negated = self.negate(coefficient);
            for (term, factor) in rest[shift..].iter_mut().zip(divisor) {
                *term = self.multiply_add(&negated, factor, term);
            }
        }
        rest.iter().all(Number::is_zero).then_some(quotient)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_rejected;

    #[test]
    fn only_fields_are_valid() {
        let primes = (0..100).filter(|&number| Field::Prime(number.into()).validate().is_ok());
        assert_eq!(primes.count(), 25);
        // This passes the test to the bases up to 23.
        assert_rejected(Field::Prime(3_825_123_056_546_413_051_u64.into()).validate(), "37 is a factor or");
        assert_eq!((256..512).filter(|&bits| Field::Binary(bits).validate().is_ok()).count(), 30);
        assert_rejected(Field::Binary(0b10101).validate(), "those of 7 divide it");
        assert_rejected(Field::Binary(1 << 33).validate(), "no polynomial of a degree from 1 to 32");
        assert_rejected(Field::Binary(7).require_element(&4.into()), "from 0 to below 4");
    }

    #[test]
    fn a_chain_proves_each_prime_from_earlier_ones() {
        let chain = |steps: &[(i64, i64, &[i64])]| {
            let step = |&(prime, generator, factors): &(i64, i64, &[i64])| {
                PrattStep::new(
                    prime.into(),
                    generator.into(),
                    factors.iter().map(|&factor| factor.into()).collect(),
                )
            };
            Field::Prime(13.into()).require_chain(&steps.iter().map(step).collect::<Vec<_>>())
        };
        assert!(chain(&[(3, 2, &[2]), (13, 2, &[2, 2, 3])]).is_ok());
        assert_rejected(chain(&[(3, 2, &[2])]), "does not end in 13");
        assert_rejected(chain(&[(13, 2, &[2, 2, 3])]), "the factor 3 is neither");
        assert_rejected(chain(&[(13, 2, &[2, 2])]), "not one less than 13");
        assert_rejected(chain(&[(3, 2, &[2]), (13, 5, &[2, 2, 3])]), "5 does not generate");
        assert_rejected(chain(&[(9, 2, &[2, 2, 2])]), "2 does not generate");
        assert_rejected(chain(&[(1, 1, &[])]), "1 is no integer from 2");
        let long = PrattStep::new(
            (BigInt::one() << 2047_u16).into(),
            1.into(),
            (0..2000).map(Number::from).collect(),
        );
        assert_rejected(Field::Rational.require_chain(&[long]), "pass the limit");
    }
}
