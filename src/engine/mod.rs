//! Numeric types, data structures and algorithms that several problems share.

pub(crate) mod adjacency;
pub(crate) mod integer;
pub(crate) mod scale;
