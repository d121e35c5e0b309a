//! What can go wrong.

/// Why there is no certified answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit on time or size was reached with nothing proven.
    #[error("{0}")]
    Limit(String),
}
