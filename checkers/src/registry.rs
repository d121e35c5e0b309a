//! Every problem's checker, found by name.

use crate::json::{self, nearest};
use crate::meter::{TooMuchArithmetic, metered, steps_for};
use crate::{Checker, Claim, ClaimFault, Names, Problem, Rejection};

static FAMILIES: &[&[Entry]] = &[
    crate::paths::CHECKERS,
    crate::trees::CHECKERS,
    crate::flows::CHECKERS,
    crate::cuts::CHECKERS,
    crate::matchings::CHECKERS,
    #[cfg(feature = "papers")]
    crate::matroids::CHECKERS,
    #[cfg(feature = "papers")]
    crate::connectivity::CHECKERS,
    #[cfg(feature = "papers")]
    crate::network_design::CHECKERS,
    #[cfg(feature = "papers")]
    crate::packing::CHECKERS,
    crate::programs::CHECKERS,
    #[cfg(feature = "papers")]
    crate::scheduling::CHECKERS,
    #[cfg(feature = "papers")]
    crate::semidefinite::CHECKERS,
    #[cfg(feature = "papers")]
    crate::routing::CHECKERS,
    #[cfg(feature = "papers")]
    crate::algebra::CHECKERS,
    // One line for each family.
];

/// The checker of one problem.
pub(crate) struct Entry {
    name: &'static str,
    check: fn(&str, &str) -> Result<Claim, Failure>,
}

impl Entry {
    pub(crate) const fn of<P: Problem>() -> Self {
        Self { name: P::NAME, check: check_as::<P> }
    }
}

/// Why [`check_json`] does not accept an answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The instance is malformed or breaks a precondition.
    #[error("{0}")]
    BadInstance(String),
    /// The answer is malformed.
    #[error("{0}")]
    BadAnswer(json::Error),
    /// The answer does not prove its claim. The names are the instance's.
    #[error("{}", .1.show(|| .0.to_string()))]
    Rejected(Rejection, Names),
    /// Checking the answer would pass a limit on size or work, so it is neither accepted nor shown to be wrong.
    #[error("{0}")]
    PastLimit(String),
}

impl From<TooMuchArithmetic> for Failure {
    fn from(limit: TooMuchArithmetic) -> Self {
        Self::PastLimit(limit.to_string())
    }
}

/// The names of all problems.
pub fn problems() -> impl Iterator<Item = &'static str> {
    entries().map(|entry| entry.name)
}

/// Checks an answer against an instance, both in JSON, and gives the problem and the proven claim.
///
/// The problem is the one that the instance states, or else the one that the answer states.
pub fn check_json(instance: &str, answer: &str) -> Result<(&'static str, Claim), Failure> {
    let name =
        match json::stated_problem(instance).map_err(|error| Failure::BadInstance(error.to_string()))? {
            Some(name) => Some(name),
            None => json::stated_problem(answer).map_err(Failure::BadAnswer)?,
        };
    let name = name.ok_or_else(|| Failure::BadInstance("missing key `problem`".into()))?;
    let entry = entries().find(|entry| entry.name == name).ok_or_else(|| {
        let nearest = nearest(&name, problems()).unwrap_or_default();
        Failure::BadInstance(format!("unknown problem {name:?}; the nearest is `{nearest}`"))
    })?;
    let verdict = metered(steps_for(instance.len() + answer.len()), || (entry.check)(instance, answer));
    Ok((entry.name, verdict??))
}

/// Checks an answer in JSON against a valid instance, and gives the proven claim.
pub fn check_answer<P: Problem>(checker: &Checker<P>, names: &Names, answer: &str) -> Result<Claim, Failure> {
    let rejected = |rejection: Rejection| match rejection.is_limit() {
        true => Failure::PastLimit(names.show(|| rejection.to_string())),
        false => Failure::Rejected(rejection, names.clone()),
    };
    if let Some(stated) =
        json::stated_problem(answer).map_err(Failure::BadAnswer)?.filter(|name| name != P::NAME)
    {
        let answer = stated.escape_debug().to_string();
        return Err(rejected(ClaimFault::OtherProblem { answer, instance: P::NAME }.into()));
    }
    let certified =
        checker.check(json::read_answer(answer).map_err(Failure::BadAnswer)?).map_err(rejected)?;
    Ok(certified.into_answer().claim)
}

fn entries() -> impl Iterator<Item = &'static Entry> {
    FAMILIES.iter().copied().flatten()
}

fn check_as<P: Problem>(instance: &str, answer: &str) -> Result<Claim, Failure> {
    let (instance, names) =
        json::read_instance::<P>(instance).map_err(|error| Failure::BadInstance(error.to_string()))?;
    let checker = Checker::new(&instance)
        .map_err(|rejection| Failure::BadInstance(names.show(|| rejection.to_string())))?;
    check_answer(&checker, &names, answer)
}
