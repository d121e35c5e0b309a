//! Options of one problem, given as text.

use std::collections::BTreeMap;

use certopt_check::{Field, Schema, json};
use serde::de::{DeserializeOwned, IgnoredAny};

use crate::Error;
use crate::words::quoted;

/// `KEY=VALUE` pairs, as `--set` takes them. A value is JSON, or else text that needs no quotes.
///
/// This is the form for code that names problems at run time. Other code sets typed fields.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings(BTreeMap<String, String>);

impl Settings {
    /// Sets `key`, replacing any earlier value.
    pub fn set(&mut self, key: impl Into<String>, value: impl Into<String>) {
        self.0.insert(key.into(), value.into());
    }

    /// The pairs, in the order of their keys.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn remove(&mut self, key: &str) -> Option<String> {
        self.0.remove(key)
    }

    /// The pairs whose keys are among `fields`, and the others.
    pub(crate) fn split(&self, fields: &[Field]) -> (Self, Self) {
        let is_field = |(key, _): &(String, String)| fields.iter().any(|field| field.key() == *key);
        let (among, others) = self.0.clone().into_iter().partition(is_field);
        (Self(among), Self(others))
    }

    /// Refuses a key that is not among `fields`, as an unknown `kind` of thing.
    pub(crate) fn require_among(&self, kind: &str, fields: &[Field]) -> Result<(), Error> {
        let keys: Vec<String> = fields.iter().map(Field::key).collect();
        match self.0.keys().find(|key| !keys.contains(key)) {
            Some(key) => Err(Error::unknown(kind, key, keys.iter().map(String::as_str))),
            None => Ok(()),
        }
    }

    /// The typed settings, with defaults for the keys that are not set.
    pub(crate) fn typed<S: Schema + Default>(&self) -> Result<S, Error> {
        if self.is_empty() {
            return Ok(S::default());
        }
        self.require_among("setting", S::FIELDS)?;
        let members: Vec<String> =
            self.iter().map(|(key, value)| format!("\"{key}\":{}", as_json(value))).collect();
        json::read(&format!("{{{}}}", members.join(","))).map_err(|error| {
            let pairs: Vec<String> = self.iter().map(|(key, value)| format!("{key}={value}")).collect();
            Error::Usage(format!("{}: {}", quoted(&pairs.join(" ")), error.cause()))
        })
    }
}

impl<K: Into<String>, V: Into<String>> FromIterator<(K, V)> for Settings {
    fn from_iter<Pairs: IntoIterator<Item = (K, V)>>(pairs: Pairs) -> Self {
        Self(pairs.into_iter().map(|(key, value)| (key.into(), value.into())).collect())
    }
}

/// The value itself if it is JSON, and else a JSON string that holds it.
pub(crate) fn as_json(value: &str) -> String {
    match serde_json::from_str::<IgnoredAny>(value) {
        Ok(_) => value.to_owned(),
        Err(_) => serde_json::Value::from(value).to_string(),
    }
}

pub(crate) fn parse<T: DeserializeOwned>(key: &str, value: &str) -> Result<T, Error> {
    json::read(&as_json(value))
        .map_err(|error| Error::Usage(format!("{}: {}", quoted(&format!("{key}={value}")), error.cause())))
}
