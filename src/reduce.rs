//! Reductions between problems, and the way back for their solutions.

use certopt_check::{Answer, Certified, Checker, Guarantee, Problem, Schema, certify, check};

use crate::solve::{Proposal, Run, Solve, choose_algorithm};
use crate::{Error, Options, Reduction, Solvable};

type Solution<P> = <P as Problem>::Solution;
type Certificate<P> = <P as Problem>::Certificate;

/// A map of instances, and a map of solutions in the other direction. Neither is trusted.
pub trait Reduce: 'static {
    /// The name on the command line.
    const NAME: &'static str;
    /// What it does, in one line.
    const ABOUT: &'static str;
    /// The problem that it starts from.
    type Source: Solvable;
    /// The problem that it leads to.
    type Target: Solvable;
    /// Its options, or `()`.
    type Settings: Schema + Default;

    /// Takes a valid instance. One that it does not apply to is an [`Error::Usage`].
    fn target(source: &Self::Source, settings: &Self::Settings) -> Result<Self::Target, Error>;

    /// Takes a feasible solution of the target. One that tells nothing about the source is an [`Error::Usage`].
    fn solution(
        source: &Self::Source,
        target: &Self::Target,
        solution: &Solution<Self::Target>,
    ) -> Result<Solution<Self::Source>, Error>;

    /// The source's certificate, if the source's checker can use the target's.
    fn certificate(_certificate: &Certificate<Self::Target>) -> Option<Certificate<Self::Source>> {
        None
    }

    /// What becomes of a guarantee that comes back with its certificate.
    fn guarantee(guarantee: Guarantee) -> Option<Guarantee> {
        Some(guarantee)
    }
}

/// An instance, and the one that a reduction makes of it.
#[derive(Clone, Debug)]
pub struct Reduced<'a, R: Reduction> {
    source: &'a R::Source,
    target: R::Target,
}

/// Applies the reduction `R` with its usual options.
///
/// ```
/// use certopt::cuts::Multicut;
/// use certopt::cuts::multicut::reductions::EdgesToArcs;
///
/// let path = vec![(0, 1, Some(5.into())), (1, 2, Some(3.into()))];
/// let undirected = Multicut::new(3, path, Vec::new(), vec![(2, 0)]);
/// let reduced = certopt::reduce::<EdgesToArcs>(&undirected)?;
/// let answer = reduced.back(certopt::solve(reduced.target())?.into_answer())?;
/// assert_eq!(answer.solution().unwrap().edges, [1]);
/// # Ok::<(), certopt::Error>(())
/// ```
pub fn reduce<R: Reduction>(source: &R::Source) -> Result<Reduced<'_, R>, Error> {
    reduce_with(source, &R::Settings::default())
}

/// Applies the reduction `R` with these options.
pub fn reduce_with<'a, R: Reduction>(
    source: &'a R::Source,
    settings: &R::Settings,
) -> Result<Reduced<'a, R>, Error> {
    Checker::new(source).map_err(Error::Invalid)?;
    let target = R::target(source, settings)?;
    Checker::new(&target)
        .map_err(|fault| Error::Usage(format!("the reduced instance is refused: {fault}")))?;
    Ok(Reduced { source, target })
}

impl<R: Reduction> Reduced<'_, R> {
    /// The instance that was reduced.
    pub fn source(&self) -> &R::Source {
        self.source
    }

    /// The instance that it was reduced to.
    pub fn target(&self) -> &R::Target {
        &self.target
    }

    /// Checks an answer to the target, maps it back, and has that checked too.
    ///
    /// The result claims only what the source's checker proves, which as a rule is a solution and its value.
    pub fn back(&self, answer: Answer<R::Target>) -> Result<Certified<R::Source>, Error> {
        let answer = check(&self.target, answer)
            .map_err(|fault| Error::Input(format!("the answer is rejected: {fault}")))?;
        let Answer { claim, solution, certificate, .. } = answer.into_answer();
        let proposal = self.map_back(Proposal { solution, certificate, guarantee: claim.guarantee })?;
        if proposal.solution.is_none() && proposal.certificate.is_none() {
            return Err(Error::Usage(format!(
                "the answer is {}, and has no solution to map back",
                claim.status
            )));
        }
        certify(self.source, proposal.solution, proposal.certificate, proposal.guarantee)
            .map_err(Error::of_own_answer)
    }

    fn map_back(&self, proposal: Proposal<R::Target>) -> Result<Proposal<R::Source>, Error> {
        let solution = proposal
            .solution
            .map(|solution| R::solution(self.source, &self.target, &solution))
            .transpose()?;
        let certificate = proposal.certificate.as_ref().and_then(R::certificate);
        Ok(Proposal {
            solution,
            guarantee: proposal.guarantee.filter(|_| certificate.is_some()).and_then(R::guarantee),
            certificate,
        })
    }
}

/// Solves an instance by this algorithm of the problem that `R` reduces it to.
pub(crate) fn solve_through<R: Reduction>(
    source: &R::Source,
    algorithm: &str,
    run: &Run,
) -> Result<Proposal<R::Source>, Error> {
    let reduced = reduce::<R>(source)?;
    let mut options = Options::<()>::default();
    options.algorithm = Some(algorithm.into());
    let settings = <R::Target as Solve>::Settings::default();
    let inner = Run { settings: &settings, seed: run.seed, control: run.control };
    reduced.map_back((choose_algorithm(&reduced.target, &options)?.run)(&reduced.target, &inner)?)
}
