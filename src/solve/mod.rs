//! Running an algorithm, and having its result checked.

mod algorithm;
mod fallback;
mod options;

use std::time::{Duration, Instant};

use certopt_check::{Certified, Checker, Problem, Schema, Status};

pub(crate) use algorithm::{Algorithm, Kind, Proposal, Run};
pub use options::Options;

use crate::Error;
pub(crate) use crate::engine::control::Control;
pub(crate) use crate::explain::Marks;
use crate::explain::Plane;

/// The algorithms of a problem, and how its answers are put to a person.
pub trait Solve: Problem {
    /// What the problem asks for, in one line.
    const ABOUT: &'static str;
    /// The algorithms, with the usual one first.
    const ALGORITHMS: &'static [Algorithm<Self>];
    /// The options of the algorithms, or `()`.
    type Settings: Schema + Default;

    /// The algorithm to run when none is asked for.
    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[0]
    }

    /// The algorithm for `exact`, unless that is the usual one or else the first that does not approximate.
    fn exact_algorithm(&self) -> Option<&'static Algorithm<Self>> {
        None
    }

    /// Where feasibility needs a certificate that depends on the solution: one for somebody else's solution,
    /// which has passed `evaluate`.
    fn certificate_for(&self, _solution: &Self::Solution) -> Option<Self::Certificate> {
        None
    }

    /// A sentence or two on why the answer is right, with this instance's numbers. Nodes are written as `Label`s.
    fn why(&self, answer: &Certified<Self>) -> String;

    /// The solution in a line or a few, cut short if it is large.
    fn show(&self, solution: &Self::Solution) -> String;

    /// What a solution singles out, for its picture and for users who have their own labels.
    fn mark_solution(&self, _solution: &Self::Solution, _marks: &mut Marks) {}

    /// The same for a certificate.
    fn mark_witness(&self, _certificate: &Self::Certificate, _marks: &mut Marks) {}

    /// The picture of a solution that lies in the plane, unless it is too large for one.
    fn plane(&self, _solution: &Self::Solution) -> Option<Plane> {
        None
    }

    /// What a user who reads this instance from a file, in any format, should be told about it.
    fn remark(&self) -> Option<String> {
        None
    }
}

/// Solves `instance` with its usual algorithm, and has the answer checked.
///
/// An infeasible or unbounded instance is no error: it gets a certified answer with that status.
pub fn solve<P: crate::Solvable>(instance: &P) -> Result<Certified<P>, Error> {
    solve_with(instance, &Options::default())
}

/// Solves `instance` as `options` ask, and has the answer checked.
///
/// ```
/// use certopt::flows::MinCostFlow;
///
/// let network = MinCostFlow::new([2, -2], [(0, 1, 0, Some(1), 3), (0, 1, 0, None, 5)]);
/// let mut options = certopt::Options::default();
/// options.algorithm = Some("network-simplex".into());
/// assert_eq!(certopt::solve_with(&network, &options)?.value(), Some(&8.into()));
/// # Ok::<(), certopt::Error>(())
/// ```
pub fn solve_with<P: crate::Solvable>(
    instance: &P,
    options: &Options<P::Settings>,
) -> Result<Certified<P>, Error> {
    solve_timed(instance, options).map(|(answer, _)| answer)
}

/// Where the time of a solve went.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Timings {
    pub(crate) solve: Duration,
    pub(crate) check: Duration,
}

pub(crate) fn solve_timed<P: Solve>(
    instance: &P,
    options: &Options<P::Settings>,
) -> Result<(Certified<P>, Timings), Error> {
    let start = Instant::now();
    let checker = Checker::new(instance).map_err(Error::Invalid)?;

    let solving = Instant::now();
    let algorithm = choose_algorithm(instance, options)?;
    let control = options.control();
    let run = Run { settings: &options.settings, seed: options.seed, control: &control };
    let Proposal { solution, certificate, guarantee } = (algorithm.run)(instance, &run)?;
    let solve = solving.elapsed();

    let answer = checker.certify(solution, certificate, guarantee);
    let answer = answer.map_err(Error::of_own_answer)?;
    if algorithm.kind == Kind::Exact && answer.status() == Status::Approximate {
        return Err(Error::Unproven(format!("{} proved only: {}", algorithm.name, answer.claim())));
    }
    Ok((answer, Timings { solve, check: start.elapsed() - solve }))
}

pub(crate) fn choose_algorithm<P: Solve, S>(
    instance: &P,
    options: &Options<S>,
) -> Result<&'static Algorithm<P>, Error> {
    let suits = |algorithm: &&Algorithm<P>| !options.exact || algorithm.kind != Kind::Approximate;
    let Some(name) = &options.algorithm else {
        let usual = instance.default_algorithm();
        let preferred = instance.exact_algorithm().filter(|_| options.exact).into_iter().chain([usual]);
        return Ok(preferred.chain(P::ALGORITHMS).find(suits).unwrap_or(usual));
    };
    let named = P::ALGORITHMS.iter().find(|algorithm| algorithm.name == name);
    let named =
        named.ok_or_else(|| Error::unknown("algorithm", name, P::ALGORITHMS.iter().map(|each| each.name)))?;
    Some(named).filter(suits).ok_or_else(|| Error::Usage(format!("the algorithm `{name}` is not exact")))
}
