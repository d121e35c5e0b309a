//! What an algorithm is given, and what it gives back.

use certopt_check::{Guarantee, Problem};

use super::{Control, Solve};
use crate::Error;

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

    /// A certificate that there is no solution.
    pub fn infeasible(certificate: P::Certificate) -> Self {
        Self { solution: None, certificate: Some(certificate), guarantee: None }
    }
}
