//! What a problem must provide to be checked.

use serde::{Deserialize, Serialize};

use crate::{ClaimFault, Number, Rejection, Schema, Tolerance};

/// An instance of a problem, and the checks that give its answers their meaning.
///
/// Call the checks through a [`Checker`](crate::Checker), which runs [`validate`](Self::validate) first. All
/// other methods rely on that.
pub trait Problem: Schema {
    /// The name in JSON and on the command line.
    const NAME: &'static str;
    /// Problems whose instances have the same keys, so that this one can be asked of their JSON.
    const ALSO_READS: &'static [&'static str] = &[];

    /// What the problem asks for.
    type Solution: Schema;
    /// A proof about all solutions.
    type Certificate: Schema;

    /// The direction of optimisation, or `None` for a yes/no question.
    fn sense(&self) -> Option<Sense>;

    /// How many entries the instance's optional `names` has.
    fn name_count(&self) -> usize;

    /// Tests the limits and the preconditions of the instance.
    fn validate(&self) -> Result<(), Rejection>;

    /// Proves that `solution` is feasible, and gives its value. A yes/no question gives 0.
    fn evaluate(&self, solution: &Self::Solution, tolerance: &Tolerance) -> Result<Number, Rejection>;

    /// Checks `certificate`, and gives what it proves about every solution.
    fn bound(&self, certificate: &Self::Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection>;

    /// Proves what part of feasibility needs a certificate, such as that a matching has the most edges.
    /// It runs after `evaluate` and `bound` have passed.
    fn confirm(
        &self,
        _solution: &Self::Solution,
        _certificate: Option<&Self::Certificate>,
        _tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        Ok(())
    }

    /// Proves the named inequality of a [`Guarantee`](crate::Guarantee). It runs after `confirm` has passed.
    fn inequality(
        &self,
        name: &str,
        _solution: &Self::Solution,
        _certificate: &Self::Certificate,
        _tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        Err(ClaimFault::UnknownInequality { name: name.to_owned() }.into())
    }
}

/// The direction of optimisation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Sense {
    /// Less is better.
    #[default]
    Min,
    /// More is better.
    Max,
}

impl Sense {
    /// `value` as a cost: itself when minimising, and negated when maximising.
    #[inline]
    pub fn as_cost(self, value: &Number) -> Number {
        match self {
            Self::Min => value.clone(),
            Self::Max => -value,
        }
    }
}

/// What a certificate proves about every solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bound {
    /// None has a better value than this.
    Value(Number),
    /// There is none.
    Infeasible,
    /// If there is one, then there are solutions better than any number.
    Ray,
    /// There are solutions better than any number, whatever else holds.
    Unbounded,
    /// Nothing: the certificate only serves [`Problem::confirm`].
    Trivial,
}

impl std::fmt::Display for Bound {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Value(bound) => write!(formatter, "the bound {bound}"),
            Self::Infeasible => formatter.write_str("that there is no solution"),
            Self::Ray => formatter.write_str("that any solution can be improved without end"),
            Self::Unbounded => formatter.write_str("that there is no best solution"),
            Self::Trivial => formatter.write_str("no bound"),
        }
    }
}
