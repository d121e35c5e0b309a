//! Assertions for the tests beside each checker. Parts are written in JSON, as users write them.

use crate::{Bound, Checker, Number, Problem, Rejection, json};

pub(crate) fn instance<P: Problem>(text: &str) -> P {
    json::read_instance(text).unwrap().0
}

pub(crate) fn value<P: Problem>(instance: &P, solution: &str) -> Result<Number, Rejection> {
    Checker::new(instance)?.evaluate(&json::read(solution).unwrap())
}

pub(crate) fn bound<P: Problem>(instance: &P, certificate: &str) -> Result<Bound, Rejection> {
    Checker::new(instance)?.bound(&json::read(certificate).unwrap())
}

/// Asserts that a check fails, with `expected` in its message.
#[track_caller]
pub(crate) fn assert_rejected<T: std::fmt::Debug>(result: Result<T, Rejection>, expected: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(expected), "expected `{expected}` in `{message}`");
}
