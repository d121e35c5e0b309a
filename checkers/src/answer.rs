//! Answers: a claim, with the solution and the certificate that are to prove it.

use std::fmt::{self, Display};

use serde::{Deserialize, Serialize};

use crate::{Number, Problem};

/// An answer that has not been checked.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer<P: Problem> {
    /// What the answer asserts.
    pub claim: Claim,
    /// A solution, unless the claim needs none.
    pub solution: Option<P::Solution>,
    /// A certificate, unless the claim needs none.
    pub certificate: Option<P::Certificate>,
}

impl<P: Problem> Answer<P> {
    /// Takes each field in order.
    pub fn new(claim: Claim, solution: Option<P::Solution>, certificate: Option<P::Certificate>) -> Self {
        Self { claim, solution, certificate }
    }
}

/// What an answer asserts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object")]
#[non_exhaustive]
pub struct Claim {
    /// The kind of assertion.
    pub status: Status,
    /// The value of the solution.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Number>,
    /// With [`Status::Approximate`], a value that no solution beats.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bound: Option<Number>,
    /// With [`Status::Approximate`], a theorem's promise that holds on this instance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guarantee: Option<Guarantee>,
}

impl Claim {
    /// The claim that `value` is the optimum.
    pub fn optimal(value: impl Into<Number>) -> Self {
        Self { value: Some(value.into()), ..Status::Optimal.into() }
    }
}

impl From<Status> for Claim {
    fn from(status: Status) -> Self {
        Self { status, value: None, bound: None, guarantee: None }
    }
}

impl Display for Claim {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}", self.status)?;
        self.value.iter().try_for_each(|value| write!(formatter, ", value {value}"))?;
        self.bound.iter().try_for_each(|bound| write!(formatter, ", bound {bound}"))?;
        self.guarantee.iter().try_for_each(|guarantee| write!(formatter, ", guarantee {guarantee}"))
    }
}

/// The kind of a [`Claim`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// No solution is better than `value`, and one attains it.
    Optimal,
    /// The optimum lies between `bound` and `value`. One of them may be missing.
    Approximate,
    /// The answer to a yes/no question is yes.
    Feasible,
    /// There is no solution.
    Infeasible,
    /// There are solutions better than any number.
    Unbounded,
}

impl Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.serialize(formatter)
    }
}

/// How close the value of an approximate answer is to its bound.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Guarantee {
    /// Both are positive, and the larger is at most this multiple of the smaller.
    Factor(Number),
    /// They differ by at most this much.
    Additive(Number),
    /// The problem's own inequality of this name holds.
    Inequality(String),
}

impl Display for Guarantee {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Factor(factor) => write!(formatter, "factor {factor}"),
            Self::Additive(term) => write!(formatter, "additive {term}"),
            Self::Inequality(name) => write!(formatter, "inequality `{}`", name.escape_debug()),
        }
    }
}
