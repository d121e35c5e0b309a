//! Rejections of objects that stand within other objects.

use crate::Rejection;
use crate::rejection::Condition;

/// A broken condition together with its place in an inner object.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
struct Inner(Rejection);

impl Condition for Inner {
    fn is_limit(&self) -> bool {
        self.0.is_limit()
    }
}

/// Keeps the place of a rejection when a list that holds the object adds its own.
pub(crate) fn nested<T>(result: Result<T, Rejection>) -> Result<T, Rejection> {
    result.map_err(|rejection| Inner(rejection).into())
}

/// Puts the key of an object before the place of a rejection within it.
pub(crate) fn under<T>(key: &'static str, result: Result<T, Rejection>) -> Result<T, Rejection> {
    nested(result).map_err(|rejection| rejection.at_key(key))
}
