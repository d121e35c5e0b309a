//! The generalised preemptive open shop: within a factor 2(1 + ε)² by Queyranne and Sviridenko, "A (2 + ε)-Approximation
//! Algorithm for Generalized Preemptive Open Shop Problem with Minsum Objective", or exactly by branch and cut.
//!
//! `slow-motion` and `random` solve one LP, whose size is that of the instance times the number of intervals. Those
//! are one for each release date, and O(log(H/δ)/ε) for the horizon H and the delay δ. Each interval becomes pieces
//! by perfect matchings. `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::scheduling::preemptive_open_shop::one_job;
//!
//! let answer = certopt::solve(&one_job(4))?;
//! assert!(answer.claim().bound <= Some(4.into()) && answer.value() >= Some(&4.into()));
//! assert_eq!(answer.claim().guarantee.as_ref().unwrap().to_string(), "factor 25/8");
//! # Ok::<(), certopt::Error>(())
//! ```

mod generate;
mod grid;
pub(super) mod slots;
mod slow_motion;

pub use certopt_check::scheduling::preemptive_open_shop::*;
use certopt_check::{Certified, Label, Number, data};
pub use generate::{from_precedences, one_job};
pub use slots::gonzalez_sahni;
use slow_motion::Progress;

use super::{Schedule, show_pieces};
use crate::Error;
use crate::engine::choices::Choices;
use crate::engine::lp::form::divided;
use crate::engine::mip;
use crate::formats::Exchange;
use crate::programs::Simplex;
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::words::{brief, counted};

data! {
    /// The options of the interval LP.
    #[derive(Default)]
    pub struct Settings {
        /// How much each interval may end after its start, as a positive fraction of that. The default is 1/4.
        pub epsilon: Option<Number>,
    }
}

impl Solve for PreemptiveOpenShop {
    const ABOUT: &'static str = "the least weighted completion times of sets of operations, with preemption";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "slow-motion",
            about: "stretches the interval LP's schedule by the best factor; within a factor 2(1+epsilon)^2",
            kind: Kind::Approximate,
            run: derandomised,
        },
        Algorithm {
            name: "random",
            about: "stretches it by a random factor; the same factor in expectation",
            kind: Kind::Approximate,
            run: randomised,
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the order of the completions and the release dates; for about 4 sets",
            kind: Kind::Search,
            run: search,
        },
    ];
    type Settings = Settings;

    fn why(&self, answer: &Certified<Self>) -> String {
        why(self, "operation", answer.certificate())
    }

    fn show(&self, schedule: &Schedule) -> String {
        show_pieces("operation", &schedule.by_machine(|operation| operation))
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        super::mark_schedule(self, solution, marks);
    }
}

/// `kind` is what the problem calls an operation.
pub(super) fn why(shop: &PreemptiveOpenShop, kind: &str, certificate: Option<&Certificate>) -> String {
    match certificate {
        Some(Certificate::Intervals(Intervals { grid, .. })) => format!(
            "If no {kind} had to wait, the value would be {}. A delay of {} costs {} and makes an optimal schedule a \
             point of the LP on {}, which a dual solution bounds. The bound is the better of the two.",
            brief(&shop.simple_bound()),
            brief(&grid[0]),
            brief(&(&grid[0] * shop.weight())),
            counted(grid.len() - 1, "interval"),
        ),
        Some(&Certificate::NoMachine(index)) => format!("No machine can run {kind} {}.", Label::new(index)),
        Some(Certificate::Tree(steps)) => {
            format!("A branch-and-cut tree of {} bounds every schedule.", counted(steps.len(), "step"))
        }
        _ => "The schedule is feasible.".into(),
    }
}

type Proposed = Result<Proposal<PreemptiveOpenShop>, Error>;

impl Settings {
    fn epsilon(&self) -> Result<Number, Error> {
        let epsilon = self.epsilon.clone().unwrap_or_else(|| divided(&Number::ONE, &4.into()));
        Some(epsilon)
            .filter(Number::is_positive)
            .ok_or_else(|| Error::Usage("`epsilon` must be positive".into()))
    }
}

/// Solves the interval LP, whose size is that of the instance times O(log(HW/εB₀)/ε) intervals, and runs its
/// schedule in slow motion until the fraction that `choose` gives is done.
fn stretch(
    shop: &PreemptiveOpenShop,
    run: &Run<Settings>,
    choose: impl FnOnce(&Progress) -> Number,
) -> Proposed {
    let epsilon = run.settings.epsilon()?;
    if let Some(index) = shop.operations.iter().position(|operation| operation.on.is_empty()) {
        return Ok(Proposal::infeasible(Certificate::NoMachine(index)));
    }
    let grid = grid::points(shop, &epsilon)?;
    let SlotModel { model, slots, .. } = shop.interval_model(&grid).map_err(Error::Invalid)?;
    let outcome = Simplex::with_control(model, run.control.clone()).solve()?;
    let vertex = outcome.optimal().ok_or_else(|| Error::Unproven("the interval LP has no optimum".into()))?;
    let progress = Progress::new(shop, slots::fill(shop, &slots, &grid, &vertex.values));
    let schedule = slots::without_waiting(shop, progress.stretched(&choose(&progress)));
    Ok(Proposal::new(schedule, Certificate::Intervals(Intervals::new(grid, vertex.duals))))
}

pub(super) fn derandomised(shop: &PreemptiveOpenShop, run: &Run<Settings>) -> Proposed {
    let growth = run.settings.epsilon()? + Number::ONE;
    let proposal = stretch(shop, run, |progress| progress.best_fraction(&shop.sets))?;
    Ok(proposal.within_factor(Number::from(2) * &growth * &growth))
}

pub(super) fn randomised(shop: &PreemptiveOpenShop, run: &Run<Settings>) -> Proposed {
    const STEPS: usize = 1_000_000;
    // The larger of two uniform numbers has the density 2x.
    let mut choices = Choices::seeded(run.seed, 0);
    let larger = choices.between(1, STEPS).max(choices.between(1, STEPS));
    stretch(shop, run, |_| divided(&larger.into(), &STEPS.into()))
}

pub(super) fn search(shop: &PreemptiveOpenShop, run: &Run<Settings>) -> Proposed {
    let SlotModel { model, slots, .. } = shop.event_model().map_err(Error::Invalid)?;
    let first = derandomised(shop, run)?;
    if first.solution.is_none() {
        return Ok(first);
    }
    let finding = mip::solve(&model, None, None, run.control);
    let schedule =
        |values: &[Number]| slots::without_waiting(shop, slots::fill(shop, &slots, values, values));
    Ok(first.improved_by(shop, finding, schedule, Certificate::Tree))
}

impl Exchange for PreemptiveOpenShop {}
