//! The keys that every instance may have beside its own: `problem`, `names`, `comment` and `expected`.
//!
//! They are taken out as they stream by, because serde's `flatten` would pass numbers through floating point.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::MapAccessDeserializer;
use serde::de::{DeserializeSeed, Error, IgnoredAny, IntoDeserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::{Field, Names, Problem};

const SHARED_KEYS: [&str; 4] = ["problem", "names", "comment", "expected"];

/// Stops at the key `problem`.
pub(super) struct ProblemFinder<'a>(pub &'a mut Option<String>);

impl<'de> Visitor<'de> for ProblemFinder<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            if key == "problem" {
                *self.0 = Some(map.next_value()?);
                break;
            }
            map.next_value::<IgnoredAny>()?;
        }
        Ok(())
    }
}

pub(super) struct InstanceVisitor<P>(PhantomData<P>);

impl<P> InstanceVisitor<P> {
    pub(super) fn new() -> Self {
        Self(PhantomData)
    }
}

impl<'de, P: Problem> Visitor<'de> for InstanceVisitor<P> {
    type Value = (P, Names);

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
        let mut own_keys = OwnKeys { map, seen: Vec::new(), names: None, problem: PhantomData::<P> };
        let instance = P::deserialize(MapAccessDeserializer::new(&mut own_keys))?;
        match own_keys.names {
            Some(names) if names.len() != instance.name_count() => Err(A::Error::custom(format!(
                "`names` has {} entries instead of {}",
                names.len(),
                instance.name_count()
            ))),
            names => Ok((instance, names.map_or(Names::Indices, Names::from))),
        }
    }
}

/// An object as the problem sees it, without the shared keys.
struct OwnKeys<A, P> {
    map: A,
    seen: Vec<&'static str>,
    names: Option<Vec<String>>,
    problem: PhantomData<P>,
}

impl<'de, A: MapAccess<'de>, P: Problem> OwnKeys<A, P> {
    fn read_shared(&mut self, key: &'static str) -> Result<(), A::Error> {
        if self.seen.contains(&key) {
            return Err(A::Error::duplicate_field(key));
        }
        self.seen.push(key);
        match key {
            "problem" => {
                let stated: String = self.map.next_value()?;
                if stated != P::NAME && !P::ALSO_READS.contains(&stated.as_str()) {
                    return Err(A::Error::custom(format!(
                        "the instance is of {stated:?}, not of {}",
                        P::NAME
                    )));
                }
            }
            "names" => {
                let names: Option<Vec<&RawValue>> = self.map.next_value()?;
                self.names = names.map(|names| names.into_iter().map(name).collect()).transpose()?;
            }
            _ => drop(self.map.next_value::<IgnoredAny>()?),
        }
        Ok(())
    }
}

/// A name is a string, or a number as it was written.
fn name<E: Error>(raw: &RawValue) -> Result<String, E> {
    if raw.get().starts_with(|first: char| first == '-' || first.is_ascii_digit()) {
        return Ok(raw.get().to_owned());
    }
    serde_json::from_str(raw.get()).map_err(|_| E::custom("a name must be a string or a number"))
}

impl<'de, A: MapAccess<'de>, P: Problem> MapAccess<'de> for OwnKeys<A, P> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>, A::Error> {
        while let Some(key) = self.map.next_key::<String>()? {
            if let Some(shared) = SHARED_KEYS.into_iter().find(|shared| *shared == key) {
                self.read_shared(shared)?;
                continue;
            }
            return seed.deserialize(key.as_str().into_deserializer()).map(Some).map_err(|_: A::Error| {
                let valid = P::FIELDS.iter().map(Field::key).chain(SHARED_KEYS.map(String::from));
                let valid = valid.collect::<Vec<_>>().join("`, `");
                A::Error::custom(format!("unknown field `{key}`, expected one of `{valid}`"))
            });
        }
        Ok(None)
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, A::Error> {
        self.map.next_value_seed(seed)
    }
}
