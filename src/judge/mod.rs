//! The verdict on another solver's reply, given our certified answer.

mod leniency;
mod reply;
mod terms;
#[cfg(test)]
mod tests;
mod trial;

use std::fmt;

use certopt_check::{Certified, Number, Status};
use serde::{Deserialize, Serialize};

pub use reply::Reply;
pub(crate) use reply::reply_within;

use crate::{Error, Options, Solvable};

/// How far a reply may be from the exact optimum. The default allows nothing.
///
/// ```
/// use certopt::audit::{Criteria, Verdict};
/// use certopt::flows::MaxFlow;
///
/// let tenth: certopt::Number = "0.1".parse()?;
/// let network = MaxFlow::new(2, [(0, 1, &tenth), (0, 1, &tenth), (0, 1, &tenth)], 0, 1);
/// let rounded = 0.1 + 0.1 + 0.1;
/// assert!(matches!(Criteria::default().judge(&network, rounded)?, Verdict::Wrong(_)));
/// assert_eq!(Criteria::default().tolerance(&"1e-9".parse()?).judge(&network, rounded)?, Verdict::Right);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Criteria {
    pub(crate) tolerance: Number,
    /// At least 1.
    pub(crate) ratio: Option<Number>,
}

impl Criteria {
    /// Lets values and constraints be off by `epsilon` times the largest of 1 and the magnitudes of the terms
    /// compared.
    pub fn tolerance(self, epsilon: &Number) -> Self {
        Self { tolerance: epsilon.abs(), ..self }
    }

    /// Lets a value be worse than the optimum by this factor. 1/2 means the same as 2.
    ///
    /// # Panics
    ///
    /// If `factor` is not positive.
    pub fn ratio(self, factor: &Number) -> Self {
        let inverse = Number::ratio(1, factor).filter(Number::is_positive).expect("a ratio is positive");
        Self { ratio: Some(inverse.max(factor.clone())), ..self }
    }

    /// Solves `instance`, and judges `reply` by the certified answer.
    pub fn judge<P: Solvable>(&self, instance: &P, reply: impl Into<Reply<P>>) -> Result<Verdict, Error> {
        self.judge_and_answer(instance, &reply.into()).map(|(verdict, _)| verdict)
    }

    pub(crate) fn judge_and_answer<P: Solvable>(
        &self,
        instance: &P,
        reply: &Reply<P>,
    ) -> Result<(Verdict, Certified<P>), Error> {
        settle(|exact| {
            let mut options = Options::default();
            options.exact = exact;
            let ours = crate::solve_with(instance, &options)?;
            Ok((self.compare(instance, &ours, reply), ours.status(), ours))
        })
    }

    pub(crate) fn compare<P: Solvable>(
        &self,
        instance: &P,
        ours: &Certified<P>,
        reply: &Reply<P>,
    ) -> Verdict {
        let by = |criteria: &Self| trial::judge(instance, ours, reply, criteria);
        let verdict = match by(self) {
            // A tolerance can also change a solution's value, as when it lets a late job count as punctual.
            Err(fault) if !self.tolerance.is_zero() => {
                by(&self.clone().tolerance(&Number::ZERO)).or(Err(fault))
            }
            verdict => verdict,
        };
        verdict.unwrap_or_else(Verdict::Wrong)
    }
}

/// Judges by the usual algorithm's answer, and by an exact search only if that leaves the verdict open.
///
/// `attempt` is told whether to be exact, and gives a verdict, the status of our answer, and that answer.
pub(crate) fn settle<Ours>(
    attempt: impl Fn(bool) -> Result<(Verdict, Status, Ours), Error>,
) -> Result<(Verdict, Ours), Error> {
    let (verdict, status, ours) = attempt(false)?;
    if verdict != Verdict::Undecided || status != Status::Approximate {
        return Ok((verdict, ours));
    }
    match attempt(true) {
        Err(Error::Limit(_) | Error::Usage(_)) => Ok((verdict, ours)),
        exact => exact.map(|(verdict, _, ours)| (verdict, ours)),
    }
}

/// What is proven about a reply.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Everything in it is right.
    Right,
    /// Something in it is wrong.
    Wrong(Fault),
    /// It is neither proven right nor proven wrong.
    Undecided,
    /// The solver declined the instance.
    Skipped,
}

/// What is wrong with a reply.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// The kind of fault.
    pub kind: Kind,
    /// The fault in words, with its numbers.
    pub reason: String,
    /// Whether the output is bad because it holds NaN or an infinity.
    pub not_finite: bool,
}

impl Fault {
    pub(crate) fn new(kind: Kind, reason: impl fmt::Display) -> Self {
        Self { kind, reason: reason.to_string(), not_finite: false }
    }

    /// Whether a smaller instance with this fault may stand for one with the `other`.
    pub fn is_like(&self, other: &Self) -> bool {
        (self.kind, self.not_finite) == (other.kind, other.not_finite)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}: {}", self.kind, self.reason)
    }
}

/// The kind of a [`Fault`]. It shows as its name in reports, such as `wrong-value`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// The reply has another status than the instance.
    WrongStatus,
    /// The claimed value or bound is false.
    WrongValue,
    /// The solution is infeasible, or does not have the value that it should.
    BadSolution,
    /// The certificate is invalid, or does not prove the claim.
    BadCertificate,
    /// The output is no reply, is too long, or holds a number that is not finite.
    BadOutput,
    /// The solver failed, was ended by a signal, or used too much memory.
    Crash,
    /// The solver did not reply in time.
    Hang,
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.serialize(formatter)
    }
}
