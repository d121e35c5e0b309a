//! Instances and answers as JSON.

mod envelope;
mod error;
#[cfg(test)]
mod tests;

use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub use error::{Error, nearest};

use crate::{Answer, Certified, Claim, Names, Problem};

/// The version of the answer format that this release writes. It reads all up to this one.
pub const FORMAT: u32 = 1;

/// The `problem` that an instance or an answer states, if any. The text after that key is not read.
pub fn stated_problem(text: &str) -> Result<Option<String>, Error> {
    let mut found = None;
    let result = deserializer(text).deserialize_map(envelope::ProblemFinder(&mut found));
    match result {
        Err(error) if found.is_none() => Err(Error::locate(text, &error)),
        _ => Ok(found),
    }
}

/// Reads an instance and its names. Its preconditions are left to the [`Checker`](crate::Checker).
pub fn read_instance<P: Problem>(text: &str) -> Result<(P, Names), Error> {
    let mut deserializer = deserializer(text);
    let document = deserializer.deserialize_map(envelope::InstanceVisitor::<P>::new());
    document
        .and_then(|document| deserializer.end().map(|()| document))
        .map_err(|error| Error::locate(text, &error))
}

/// Reads an answer, without checking it.
pub fn read_answer<P: Problem>(text: &str) -> Result<Answer<P>, Error> {
    read(text)
}

/// Reads any value, with errors that name their place.
pub fn read<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    serde_json::from_str(without_byte_order_mark(text)).map_err(|error| Error::locate(text, &error))
}

fn deserializer(text: &str) -> serde_json::Deserializer<serde_json::de::StrRead<'_>> {
    serde_json::Deserializer::from_str(without_byte_order_mark(text))
}

fn without_byte_order_mark(text: &str) -> &str {
    text.strip_prefix('\u{feff}').unwrap_or(text)
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object")]
struct AnswerFile<Solution, Certificate> {
    #[serde(default, deserialize_with = "known_format")]
    format: u32,
    problem: Option<String>,
    claim: Claim,
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<Solution>,
    #[serde(skip_serializing_if = "Option::is_none")]
    certificate: Option<Certificate>,
    #[serde(rename = "comment", skip_serializing)]
    _comment: Option<IgnoredAny>,
}

fn known_format<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        format @ 1..=FORMAT => Ok(format),
        other => {
            Err(serde::de::Error::custom(format!("format {other} is unknown; this release reads {FORMAT}")))
        }
    }
}

impl<P: Problem> Serialize for Answer<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        AnswerFile {
            format: FORMAT,
            problem: Some(P::NAME.into()),
            claim: self.claim.clone(),
            solution: self.solution.as_ref(),
            certificate: self.certificate.as_ref(),
            _comment: None,
        }
        .serialize(serializer)
    }
}

impl<P: Problem> Serialize for Certified<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.answer().serialize(serializer)
    }
}

impl<'de, P: Problem> Deserialize<'de> for Answer<P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let file = AnswerFile::deserialize(deserializer)?;
        match file.problem {
            Some(answer) if answer != P::NAME => {
                Err(serde::de::Error::custom(crate::ClaimFault::OtherProblem { answer, instance: P::NAME }))
            }
            _ => Ok(Self::new(file.claim, file.solution, file.certificate)),
        }
    }
}
