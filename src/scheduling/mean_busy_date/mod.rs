//! The least weighted sum of mean busy dates on one preemptive machine, by the LP schedule of Goemans. It is
//! Theorem 2 in Chou, Queyranne and Simchi-Levi, "The Asymptotic Performance Ratio of an On-Line Algorithm for Uniform
//! Parallel Machine Scheduling with Release Dates".
//!
//! It takes O(n log n) for n jobs.
//!
//! ```
//! use certopt::scheduling::MeanBusyDate;
//!
//! let answer = certopt::solve(&MeanBusyDate::new(1, [(10, 10, 0), (2, 3, 9)]))?;
//! assert_eq!(answer.value(), Some(&82.into()));
//! assert_eq!(answer.solution().unwrap().pieces[1], (1, 9.into(), 11.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

pub(super) mod lp_schedule;
mod mirror;

pub use certopt_check::scheduling::mean_busy_date::*;
use certopt_check::{Certified, Number};
pub use mirror::mirror;

use super::{Scheduling, show_pieces};
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Palette, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::{brief, counted};

impl Solve for MeanBusyDate {
    const ABOUT: &'static str = "the least weighted mean busy dates of jobs on one preemptive machine";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "lp-schedule",
        about: "always runs the released job with the most weight for its requirement; O(n log n)",
        kind: Kind::Exact,
        run: |Self { speed, jobs, .. }, _| {
            Ok(Proposal::new(lp_schedule::timeline(jobs, speed), lp_schedule::forest(jobs, speed)))
        },
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        answer
            .certificate()
            .map_or("The schedule is feasible.".into(), |forest| why_forest(forest, &self.speed))
    }

    fn show(&self, solution: &Timeline) -> String {
        show_pieces("job", &self.pieces(solution))
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        super::mark_schedule(self, solution, marks);
    }
}

pub(super) fn why_forest(forest: &Forest, speed: &Number) -> String {
    format!(
        "No set of jobs runs earlier than at the speed {} from its first release date on. The weighted mean busy \
         dates are at least a weighted sum of that bound over {}.",
        brief(speed),
        counted(forest.duals.iter().filter(|dual| dual.is_positive()).count(), "nested or disjoint set"),
    )
}

pub(super) const ARRIVALS: &[Family] = &[
    Family::new("together", "all jobs are released at time 0"),
    Family::new("crowded", "jobs arrive faster than they can be done"),
    Family::new("scattered", "jobs arrive with idle time between them"),
    Family::new("ties", "requirements and weights from {1} or {1, 2}").palette(Palette::Ties),
    Family::new("zeros", "many zeros").palette(Palette::Zeros).traits(&[crate::generate::Trait::Zero]),
];

/// `size` jobs, each with the requirement that `work` draws.
pub(super) fn draw_jobs(draw: &mut Draw, work: fn(&mut Draw) -> Number) -> Vec<Job> {
    let spread = match draw.family.name {
        "together" => 0,
        "crowded" => 1 + draw.size / 4,
        "scattered" => 2 * draw.size,
        _ => draw.size,
    };
    (0..draw.size).map(|_| (work(draw), draw.number(Sign::Nonnegative), draw.date(spread))).collect()
}

pub(super) fn walk_jobs(walk: &mut Walk, jobs: &mut Vec<Job>) {
    walk.list(jobs, |walk, (work, weight, release)| {
        walk.number(Role::Amount, work);
        walk.number(Role::Weight, weight);
        walk.number(Role::Offset, release);
    });
}

impl Generate for MeanBusyDate {
    const FAMILIES: &'static [&'static [Family]] = &[ARRIVALS, families::NUMBERS];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 60;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let speed = if draw.one_in(2) { Number::ONE } else { draw.positive() };
        Self::new(speed, draw_jobs(draw, |draw| draw.positive()))
    }
}

impl Structure for MeanBusyDate {
    fn walk(&mut self, walk: &mut Walk) {
        walk.number(Role::Amount, &mut self.speed);
        walk_jobs(walk, &mut self.jobs);
    }
}

impl Exchange for MeanBusyDate {}
