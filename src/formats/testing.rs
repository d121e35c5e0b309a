//! What the tests of the readers share.

use crate::registry::{Instance, ReadOptions};

/// The JSON of the instance in a file of this name, after its key `problem`, or else the error.
pub(super) fn read_as(problem: &str, name: &str, text: &str) -> String {
    let options = ReadOptions { problem: Some(problem.into()), ..ReadOptions::default() };
    match Instance::from_bytes(text.into(), name, &options) {
        Ok(instance) => instance.to_json().split_once(',').unwrap().1.to_owned(),
        Err(error) => error.to_string(),
    }
}
