//! Preemptive scheduling on unrelated machines, for the least total completion time or the fewest late jobs. Sitters,
//! "Two NP-Hardness Results for Preemptive Minsum Scheduling of Unrelated Parallel Machines", shows that both are
//! hard. The first is solved as an [open shop](super::preemptive_open_shop), and the second by branch and cut.
//!
//! `slow-motion` and `random` solve one LP of the size O(nm) for each interval, with n jobs on m machines.
//! `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::scheduling::PreemptiveUnrelated;
//!
//! let times = vec![vec![Some(2.into()), Some(4.into())]; 2];
//! let answer = certopt::solve(&PreemptiveUnrelated::late_jobs(times, vec![2.into(), 3.into()]))?;
//! assert_eq!(answer.value(), Some(&0.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod deadlines;

pub use certopt_check::scheduling::preemptive_unrelated::*;
use certopt_check::{Certified, Number, data};
pub(super) use deadlines::fewest_late;
pub use deadlines::lawler_labetoulle;

use super::draws::ORDINARY_NUMBERS;
use super::preemptive_open_shop::{self as shop, Certificate, Settings};
use super::{JOBS, MACHINES, PreemptiveOpenShop, Schedule, Scheduling, show_pieces};
use crate::Error;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::counted;

impl Solve for PreemptiveUnrelated {
    const ABOUT: &'static str =
        "the least total completion time or the fewest late jobs on unrelated machines, with preemption";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "slow-motion",
            about: "total completion: stretches the interval LP's schedule; within a factor 2(1+epsilon)^2",
            kind: Kind::Approximate,
            run: |instance, run| as_shop(instance, run, shop::derandomised),
        },
        Algorithm {
            name: "random",
            about: "total completion: stretches it by a random factor; the same factor in expectation",
            kind: Kind::Approximate,
            run: |instance, run| as_shop(instance, run, shop::randomised),
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the order of completions, for about 5 jobs, or on which jobs are late, for about 12",
            kind: Kind::Search,
            run: |instance, run| match instance.deadlines() {
                Some(due) => fewest_late(instance, due, run.control),
                None => as_shop(instance, run, shop::search),
            },
        },
    ];
    type Settings = Settings;

    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[if self.deadlines().is_some() { 2 } else { 0 }]
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        match (answer.certificate(), self.deadlines()) {
            (Some(Certificate::Tree(steps)), Some(_)) => format!(
                "Between neighbouring due dates, no machine and no job works longer than the time that passes. Under \
                 that rule, a branch-and-cut tree of {} bounds the number of late jobs.",
                counted(steps.len(), "step"),
            ),
            (certificate, _) => shop::why(&self.as_open_shop(), "job", certificate),
        }
    }

    fn show(&self, schedule: &Schedule) -> String {
        show_pieces("job", &self.pieces(schedule))
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        super::mark_schedule(self, solution, marks);
    }
}

fn as_shop(
    instance: &PreemptiveUnrelated,
    run: &Run<Settings>,
    solve: fn(&PreemptiveOpenShop, &Run<Settings>) -> Result<Proposal<PreemptiveOpenShop>, Error>,
) -> Result<Proposal<PreemptiveUnrelated>, Error> {
    if instance.deadlines().is_some() {
        return Err(Error::Usage(
            "this algorithm is for `total-completion`; `late-jobs` has `branch-and-cut`".into(),
        ));
    }
    let Proposal { solution, certificate, guarantee } = solve(&instance.as_open_shop(), run)?;
    Ok(Proposal { solution, certificate, guarantee })
}

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// Only this objective: `total-completion` or `late-jobs`.
        pub objective: Option<Objective>,
    }
}

const FAMILIES: &[Family] = &[
    Family::new("unrelated", "independent times for each job and machine"),
    Family::new("restricted", "many machines are forbidden"),
    Family::new("staggered", "machines become available one after another"),
];

impl Generate for PreemptiveUnrelated {
    const FAMILIES: &'static [&'static [Family]] = &[FAMILIES, ORDINARY_NUMBERS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 3;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let (jobs, family) = (draw.size, draw.family.name);
        let machines = draw.between(1, jobs.isqrt() + 1);
        let stranded = draw.wants_no_optimum().then(|| draw.below(jobs));
        let row = |job| {
            let sure = draw.below(machines);
            let time = |machine| {
                let is_forbidden = machine != sure && draw.one_in(if family == "restricted" { 2 } else { 8 });
                (stranded != Some(job) && !is_forbidden).then(|| draw.positive())
            };
            (0..machines).map(time).collect()
        };
        let times = (0..jobs).map(row).collect();
        let objectives = [Objective::TotalCompletion, Objective::LateJobs];
        let mut instance = match variant.objective.unwrap_or_else(|| draw.pick(&objectives)) {
            Objective::LateJobs => Self::late_jobs(
                times,
                (0..jobs).map(|_| draw.positive() + draw.date(jobs / machines / 2)).collect(),
            ),
            _ => Self::total_completion(times),
        };
        if family == "staggered" || draw.one_in(6) {
            instance.available = Some((0..machines).map(|machine| draw.date(machine.min(2))).collect());
        }
        instance
    }
}

impl Structure for PreemptiveUnrelated {
    fn walk(&mut self, walk: &mut Walk) {
        // Scaling all times scales their sum, and leaves the number of late jobs as it is.
        let role = if self.deadlines().is_some() { Role::Amount } else { Role::Weight };
        let date = |walk: &mut Walk, date: &mut Number| {
            walk.number(if date.is_zero() { Role::Offset } else { role }, date)
        };
        walk.per(JOBS, &mut self.times, |walk, row| {
            walk.per(MACHINES, row, |walk, time| walk.optional(role, time))
        });
        self.available.iter_mut().for_each(|available| walk.per(MACHINES, available, date));
        self.due.iter_mut().for_each(|due| walk.per(JOBS, due, date));
    }
}

impl Exchange for PreemptiveUnrelated {}
