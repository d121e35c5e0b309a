//! The least weighted sum of completion times on uniform machines with release dates: by the on-line rule of Chou,
//! Queyranne and Simchi-Levi, "The Asymptotic Performance Ratio of an On-Line Algorithm for Uniform Parallel Machine
//! Scheduling with Release Dates", or exactly by branch and cut.
//!
//! `wspr` takes O((n + m) log(n + m)) for n jobs on m machines. `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::scheduling::UniformWeightedCompletion;
//!
//! let jobs = UniformWeightedCompletion::new([1], [(10, 1, 0), (1, 100, 1)]);
//! assert_eq!(certopt::solve(&jobs)?.value(), Some(&1110.into()));
//! let mut options = certopt::Options::default();
//! options.exact = true;
//! assert_eq!(certopt::solve_with(&jobs, &options)?.value(), Some(&212.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod wspr;

pub use certopt_check::scheduling::uniform_weighted_completion::*;
use certopt_check::{Certified, Guarantee, Number};
pub use wspr::Dispatcher;

use super::mean_busy_date::{ARRIVALS, draw_jobs, lp_schedule, walk_jobs, why_forest};
use super::{Scheduling, show_pieces};
use crate::Error;
use crate::engine::lp::form::divided;
use crate::engine::mip;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Sign, Trait, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::counted;

impl Solve for UniformWeightedCompletion {
    const ABOUT: &'static str = "the least weighted completion times on uniform machines, with release dates";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "wspr",
            about: "starts the job with the most weight for its requirement, on-line; within an additive term, in O(n log n)",
            kind: Kind::Approximate,
            run: |instance, _| Ok(approximate(instance)),
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the machine of each job and the order of each pair; for about 7 jobs",
            kind: Kind::Search,
            run: search,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Forest(forest)) => format!(
                "{} Each job ends at least half its time on the fastest machine after its mean busy date.",
                why_forest(forest, &self.speeds.iter().sum()),
            ),
            Some(Certificate::Tree(steps)) => {
                format!("A branch-and-cut tree of {} bounds every schedule.", counted(steps.len(), "step"))
            }
            _ => "The schedule is feasible.".into(),
        }
    }

    fn show(&self, solution: &Starts) -> String {
        show_pieces("job", &self.pieces(solution))
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        super::mark_schedule(self, solution, marks);
    }
}

fn approximate(instance: &UniformWeightedCompletion) -> Proposal<UniformWeightedCompletion> {
    let forest = lp_schedule::forest(&instance.jobs, &instance.speeds.iter().sum());
    let guarantee = Some(Guarantee::Additive(wspr::additive_term(instance)));
    Proposal { guarantee, ..Proposal::new(wspr::schedule(instance), Certificate::Forest(forest)) }
}

fn search(
    instance: &UniformWeightedCompletion,
    run: &Run,
) -> Result<Proposal<UniformWeightedCompletion>, Error> {
    let model = instance.model().map_err(Error::Invalid)?;
    let (jobs, count) = (instance.jobs.len(), instance.speeds.len());
    let time = |job: usize, machine: usize| divided(&instance.jobs[job].0, &instance.speeds[machine]);
    let Starts { machines, starts, .. } = &wspr::schedule(instance);
    let ends: Vec<Number> = (0..jobs).map(|job| &starts[job] + time(job, machines[job])).collect();
    let places = machines.iter().flat_map(|&own| (0..count).map(move |machine| machine == own));
    let pairs = (0..jobs)
        .flat_map(|job| (0..jobs).map(move |other| (job, other)))
        .filter(|(job, other)| job != other);
    let precedences =
        pairs.map(|(job, other)| machines[job] == machines[other] && ends[job] <= starts[other]);
    let binaries = places.chain(precedences).map(|is_one| u8::from(is_one).into());
    let finding = mip::solve(&model, Some(ends.iter().cloned().chain(binaries).collect()), None, run.control);
    let solution = |values: &[Number]| {
        let place = |job: usize| {
            let machine =
                values[jobs + job * count..].iter().position(Number::is_positive).unwrap_or_default();
            (machine, &values[job] - time(job, machine))
        };
        let (machines, starts) = (0..jobs).map(place).unzip();
        Starts::new(machines, starts)
    };
    Ok(approximate(instance).improved_by(instance, finding, solution, Certificate::Tree))
}

/// One job of length 1, during which `jobs - 1` jobs without work arrive. As they grow in number, WSPR tends to e
/// and its bound to e - 1. This is the family of the paper's closing remark.
pub fn interruptions(jobs: usize) -> UniformWeightedCompletion {
    let others = Number::from(jobs.max(2) - 1);
    let mut weight = divided(&Number::ONE, &others);
    let growth = &weight + Number::ONE;
    let instant = |job: usize| {
        weight *= &growth;
        (Number::ZERO, weight.clone(), divided(&job.into(), &jobs.into()))
    };
    let mut all: Vec<_> = (1..jobs).rev().map(instant).collect();
    all.push((Number::ONE, Number::ONE, Number::ZERO));
    UniformWeightedCompletion::new([1], all.into_iter().rev())
}

const INTERRUPTIONS: Family =
    Family::new("interruptions", "jobs without work that arrive during a long one").traits(&[Trait::Zero]);

impl Generate for UniformWeightedCompletion {
    const FAMILIES: &'static [&'static [Family]] = &[ARRIVALS, &[INTERRUPTIONS], families::NUMBERS];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 60;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        // The weights of that family have as many digits as there are jobs.
        const MOST_INTERRUPTIONS: usize = 300;
        if draw.family.name == INTERRUPTIONS.name {
            return interruptions(draw.size.min(MOST_INTERRUPTIONS));
        }
        let identical = draw.one_in(3);
        Self::new(draw.speeds(identical), draw_jobs(draw, |draw| draw.number(Sign::Nonnegative)))
    }
}

impl Structure for UniformWeightedCompletion {
    fn walk(&mut self, walk: &mut Walk) {
        walk.list(&mut self.speeds, |walk, speed| walk.number(Role::Amount, speed));
        walk_jobs(walk, &mut self.jobs);
    }
}

impl Exchange for UniformWeightedCompletion {}
