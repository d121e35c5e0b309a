//! What can go wrong.

use std::fmt::Display;

use certopt_check::Rejection;

/// Why there is no certified answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file cannot be read, is malformed or is ambiguous. The message names the place and the cause.
    #[error("{0}")]
    Input(String),
    /// The instance passes a stated limit or breaks a precondition.
    #[error("{0}")]
    Invalid(Rejection),
    /// An option is unknown or does not apply.
    #[error("{0}")]
    Usage(String),
    /// A result cannot be written.
    #[error("{0}")]
    Output(String),
    /// A limit on time or size was reached with nothing proven.
    #[error("{0}")]
    Limit(String),
    /// Our own answer failed our own check. This is a fault in certopt.
    #[error("certopt's own answer failed its check, which is a fault in certopt: {0}")]
    Unproven(String),
}

impl Error {
    pub(crate) fn at_line(line: usize, cause: impl Display) -> Self {
        Self::Input(format!("line {line}: {cause}"))
    }

    pub(crate) fn unwritable(path: &std::path::Path, cause: &std::io::Error) -> Self {
        Self::Output(format!("cannot write {}: {cause}", path.display()))
    }

    /// What it means that the checker does not accept an answer of ours.
    pub(crate) fn of_own_answer(rejection: Rejection) -> Self {
        match rejection.is_limit() {
            true => Self::Limit(format!("the answer is too large to check: {rejection}")),
            false => Self::Unproven(rejection.to_string()),
        }
    }

    /// Puts the name of a file before an error in its content.
    pub(crate) fn in_file(self, name: &str) -> Self {
        match self {
            Self::Input(message) => Self::Input(format!("{name}: {message}")),
            other => other,
        }
    }

    /// Says that `word` is none of the `valid` names of a `kind` of thing, and which comes nearest.
    pub(crate) fn unknown<'a>(kind: &str, word: &str, valid: impl IntoIterator<Item = &'a str>) -> Self {
        const MOST_LISTED: usize = 20;
        let valid: Vec<&str> = valid.into_iter().collect();
        let advice = match certopt_check::json::nearest(word, valid.iter().copied()) {
            None => "there are none".to_owned(),
            Some(nearest) if valid.len() == 1 => format!("there is only `{nearest}`"),
            Some(nearest) if valid.len() > MOST_LISTED => format!("the nearest is `{nearest}`"),
            Some(nearest) => format!("the nearest is `{nearest}`, of {}", valid.join(", ")),
        };
        Self::Usage(format!("unknown {kind}: {}; {advice}", crate::words::quoted(word)))
    }
}
