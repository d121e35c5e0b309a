//! What an algorithm is given, and what it gives back.

use certopt_check::programs::tree::Step;
use certopt_check::{Guarantee, Number, Problem};

use super::{Control, Solve};
use crate::Error;
use crate::engine::control::Stopped;
use crate::engine::mip::Finding;

/// One way to solve a problem.
pub struct Algorithm<P: Solve> {
    pub name: &'static str,
    /// The method and its complexity, in one line.
    pub about: &'static str,
    pub kind: Kind,
    pub run: Solver<P>,
}

/// Takes an instance that the checker has validated.
type Solver<P> = fn(&P, &Run<<P as Solve>::Settings>) -> Result<Proposal<P>, Error>;

/// What an algorithm promises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// It always closes the gap between value and bound.
    Exact,
    /// It closes the gap unless it is told to stop or reaches a limit. Then it returns what it has proven.
    Search,
    /// It may leave a gap.
    Approximate,
}

/// The circumstances of one run.
pub struct Run<'a, Settings = ()> {
    pub settings: &'a Settings,
    pub seed: u64,
    pub control: &'a Control,
}

/// An algorithm's result before it is checked. The checker works out what it proves.
pub struct Proposal<P: Problem> {
    pub solution: Option<P::Solution>,
    pub certificate: Option<P::Certificate>,
    pub guarantee: Option<Guarantee>,
}

impl<P: Problem> Proposal<P> {
    /// A solution, with a certificate of a bound or of an improving ray.
    pub fn new(solution: P::Solution, certificate: P::Certificate) -> Self {
        Self { solution: Some(solution), certificate: Some(certificate), guarantee: None }
    }

    /// A solution that needs no certificate: the yes to a question.
    pub fn feasible(solution: P::Solution) -> Self {
        Self { solution: Some(solution), certificate: None, guarantee: None }
    }

    /// What a search on the problem's bounded model has found, in the problem's own terms.
    pub(crate) fn from_search<Rule>(
        finding: Finding<Rule>,
        solution: impl FnOnce(&[Number]) -> P::Solution,
        certificate: impl FnOnce(Vec<Step<Rule>>) -> P::Certificate,
    ) -> Result<Self, Error> {
        if finding.values.is_none() && finding.tree.is_none() {
            return Err(Stopped.into());
        }
        let solution = finding.values.as_deref().map(solution);
        Ok(Self { solution, certificate: finding.tree.map(certificate), guarantee: None })
    }

    /// Adds a theorem's promise that value and bound are within this factor. The checker verifies it.
    pub fn within_factor(self, factor: impl Into<Number>) -> Self {
        Self { guarantee: Some(Guarantee::Factor(factor.into())), ..self }
    }

    /// A certificate that there is no solution.
    pub fn infeasible(certificate: P::Certificate) -> Self {
        Self { solution: None, certificate: Some(certificate), guarantee: None }
    }
}
