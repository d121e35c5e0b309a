//! Gaussian elimination over the rationals or a prime field.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use serde::de::{Error, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::pieces::premises::{ARITHMETIC, Work, arithmetic_on, bits};
use crate::pieces::shape::{each, require_length};
use crate::rejection::{ensure, faults};
use crate::{Number, Rejection};

/// The field of a matrix: `"Q"` or a prime in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scalars {
    /// The rational numbers.
    Rationals,
    /// The integers modulo a prime.
    Prime(u32),
}

faults! {
    /// How a field or a matrix over it can be wrong.
    pub enum Fault {
        #[error("{0} is not a prime")]
        NotPrime(u32),
        #[error("the entry {0} is not an integer, as it must be over a prime field")]
        NotInteger(Number),
    }
}

impl Scalars {
    /// This is a field, and each vector has `length` entries that it can take.
    pub(super) fn require_vectors(
        self,
        key: &'static str,
        vectors: &[Vec<Number>],
        length: usize,
    ) -> Result<(), Rejection> {
        if let Self::Prime(prime) = self {
            let is_prime = prime >= 2 && (2..=prime.isqrt()).all(|divisor| prime % divisor != 0);
            ensure!(is_prime, Rejection::from(Fault::NotPrime(prime)).at_key("field"));
        }
        each(key, vectors, |vector| {
            require_length(key, vector, length)?;
            let fraction = vector.iter().find(|entry| self != Self::Rationals && !entry.is_integer());
            fraction.map_or(Ok(()), |entry| Err(Fault::NotInteger(entry.clone()).into()))
        })
    }

    /// The one number that stands for a valid entry: over a prime field, its residue from 0 up.
    pub fn element(self, entry: &Number) -> Number {
        match (self, entry.to_i64()) {
            (Self::Rationals | Self::Prime(0), _) => entry.clone(),
            (Self::Prime(prime), Some(small)) => small.rem_euclid(prime.into()).into(),
            (Self::Prime(prime), None) => entry.to_rational().numer().mod_floor(&BigInt::from(prime)).into(),
        }
    }
}

/// Independent vectors. Each has a position where it is not 0 and all later ones are.
pub(crate) struct Echelon<'a> {
    field: Scalars,
    work: &'a Work,
    vectors: Vec<(usize, Vec<Number>)>,
}

impl<'a> Echelon<'a> {
    pub(crate) fn new(field: Scalars, work: &'a Work) -> Self {
        Self { field, work, vectors: Vec::new() }
    }

    /// Whether the vectors do not span `vector`. If so, and if it `may_join`, it becomes one of them.
    pub(crate) fn is_free<'v>(
        &mut self,
        vector: impl Iterator<Item = &'v Number>,
        may_join: bool,
    ) -> Result<bool, Rejection> {
        let mut rest: Vec<Number> = vector.map(|entry| self.field.element(entry)).collect();
        self.work.spend(&[ARITHMETIC, rest.len()])?;
        for (position, earlier) in &self.vectors {
            let (excess, pivot) = (rest[*position].clone(), &earlier[*position]);
            if excess.is_zero() {
                continue;
            }
            let longest = rest.iter().chain(earlier).map(bits).max().unwrap_or_default();
            self.work.spend(&[2, rest.len(), arithmetic_on(longest)])?;
            let entries = rest.iter_mut().zip(earlier);
            if self.field == Scalars::Rationals {
                let factor = excess.checked_div(pivot).unwrap_or_default();
                entries.for_each(|(entry, other)| *entry -= &factor * other);
            } else {
                entries.for_each(|(entry, other)| {
                    *entry = self.field.element(&(&*entry * pivot - &excess * other))
                });
            }
        }
        let position = rest.iter().position(|entry| !entry.is_zero());
        self.vectors.extend(position.filter(|_| may_join).map(|position| (position, rest)));
        Ok(position.is_some())
    }
}

impl Serialize for Scalars {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Rationals => serializer.serialize_str("Q"),
            Self::Prime(prime) => serializer.serialize_u32(prime),
        }
    }
}

impl<'de> Deserialize<'de> for Scalars {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ScalarsVisitor)
    }
}

struct ScalarsVisitor;

impl Visitor<'_> for ScalarsVisitor {
    type Value = Scalars;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("\"Q\" or a prime below 2^32")
    }

    fn visit_u64<E: Error>(self, prime: u64) -> Result<Scalars, E> {
        prime.try_into().map(Scalars::Prime).map_err(|_| E::invalid_value(Unexpected::Unsigned(prime), &self))
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<Scalars, E> {
        if name == "Q" { Ok(Scalars::Rationals) } else { Err(E::invalid_value(Unexpected::Str(name), &self)) }
    }
}
