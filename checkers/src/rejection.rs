//! Why an instance or an answer is not accepted.

use std::error::Error;
use std::fmt::{self, Display};

/// A broken condition.
///
/// Each checker and each certificate piece has its own `Fault` enum, which [`cause`](Self::cause) gives back.
#[derive(Debug)]
pub struct Rejection(Box<Details>);

#[derive(Debug)]
struct Details {
    cause: Box<dyn Error + Send + Sync>,
    is_limit: bool,
    part: Part,
    place: Option<(&'static str, Option<usize>)>,
}

/// Where a condition is broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The instance passes a limit or breaks a precondition.
    Instance,
    /// The solution is not feasible.
    Solution,
    /// The certificate proves nothing.
    Certificate,
    /// The claim does not follow from the solution and the certificate.
    Claim,
}

/// A typed broken condition.
pub(crate) trait Condition: Error + Send + Sync + 'static {
    /// See [`Rejection::is_limit`].
    fn is_limit(&self) -> bool;
}

impl Rejection {
    /// The part that breaks the condition.
    pub fn part(&self) -> Part {
        self.0.part
    }

    /// Whether the check was given up at a limit on size or work. Then the answer is not shown to be wrong.
    pub fn is_limit(&self) -> bool {
        self.0.is_limit
    }

    /// The broken condition with its numbers, if it has this type.
    pub fn cause<Fault: Error + 'static>(&self) -> Option<&Fault> {
        self.0.cause.downcast_ref()
    }

    /// The broken condition in words, without its place.
    pub fn reason(&self) -> String {
        self.0.cause.to_string()
    }

    /// The JSON key and the position of the list entry that breaks the condition, if one entry does.
    pub fn entry(&self) -> Option<(&'static str, usize)> {
        self.0.place.and_then(|(key, position)| Some((key, position?)))
    }

    pub(crate) fn within(mut self, part: Part) -> Self {
        self.0.part = part;
        self
    }

    pub(crate) fn at_key(mut self, key: &'static str) -> Self {
        self.0.place = Some((key, None));
        self
    }

    pub(crate) fn at_entry(mut self, key: &'static str, position: usize) -> Self {
        self.0.place = Some((key, Some(position)));
        self
    }
}

impl<Fault: Condition> From<Fault> for Rejection {
    #[cold]
    fn from(fault: Fault) -> Self {
        Self(Box::new(Details {
            is_limit: fault.is_limit(),
            cause: Box::new(fault),
            part: Part::Claim,
            place: None,
        }))
    }
}

impl Display for Rejection {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.0.place {
            Some((key, Some(position))) => write!(formatter, "{key}[{position}]: {}", self.0.cause),
            Some((key, None)) => write!(formatter, "{key}: {}", self.0.cause),
            None => self.0.cause.fmt(formatter),
        }
    }
}

impl Error for Rejection {}

/// Declares the enum of the conditions that a checker or a piece can find broken. Each message is also the
/// documentation of its variant. `#[limit]` after it marks a limit of our own.
macro_rules! faults {
    ($(#[$attribute:meta])* pub enum $Name:ident {
        $(#[error($message:literal $($arguments:tt)*)] $(#[$mark:ident])? $Variant:ident $({ $($named:tt)* })? $(( $($unnamed:tt)* ))?,)*
    }) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
        #[non_exhaustive]
        #[allow(missing_docs, reason = "the message of a variant explains its fields")]
        pub enum $Name {
            $(#[doc = concat!("`` ", $message, " ``")]
              #[error($message $($arguments)*)] $Variant $({ $($named)* })? $(( $($unnamed)* ))?,)*
        }

        impl $crate::rejection::Condition for $Name {
            fn is_limit(&self) -> bool {
                match self {
                    $(Self::$Variant { .. } => [$(stringify!($mark))?].contains(&"limit"),)*
                }
            }
        }
    };
}
pub(crate) use faults;

/// Returns the fault as a [`Rejection`] unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $fault:expr $(,)?) => {
        if !$condition {
            return Err($fault.into());
        }
    };
}
pub(crate) use ensure;
