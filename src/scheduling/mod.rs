//! Jobs on machines, production plans and orders of tests.
//!
//! Whatever form its solutions take, a problem about machines lists them as [`Piece`]s:
//!
//! ```
//! use certopt::scheduling::{Makespan, Piece, Scheduling};
//!
//! let jobs = Makespan::uniform([1, 2], [3, 6]);
//! let pieces = jobs.pieces(certopt::solve(&jobs)?.solution().unwrap());
//! assert_eq!(pieces, [Piece::new(0, 0, 0.into(), 3.into()), Piece::new(1, 1, 0.into(), 3.into())]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod draws;
pub mod makespan;
pub mod makespan_local_optimum;
pub mod mean_busy_date;
pub mod preemptive_open_shop;
pub mod preemptive_unrelated;
pub mod sequential_testing;
pub mod setup_planning;
pub mod setup_separation;
pub mod testing_rates;
pub mod three_dimensional_matching;
pub mod uniform_weighted_completion;

use certopt_check::Label;
pub use certopt_check::scheduling::{Piece, Schedule, Scheduling, machines, schedule};
pub use makespan::Makespan;
pub use makespan_local_optimum::MakespanLocalOptimum;
pub use mean_busy_date::MeanBusyDate;
pub use preemptive_open_shop::PreemptiveOpenShop;
pub use preemptive_unrelated::PreemptiveUnrelated;
pub use sequential_testing::SequentialTesting;
pub use setup_planning::SetupPlanning;
pub use setup_separation::SetupSeparation;
pub use testing_rates::TestingRates;
pub use three_dimensional_matching::ThreeDimensionalMatching;
pub use uniform_weighted_completion::UniformWeightedCompletion;

use crate::explain::{MarkedWork, Marks};
use crate::registry::{Entry, ReductionEntry};
use crate::structure::Group;
use crate::words::{brief, counted, listed};

pub(crate) const PROBLEMS: &[Entry] = &[
    Entry::of::<Makespan>(),
    Entry::of::<MakespanLocalOptimum>(),
    Entry::of::<UniformWeightedCompletion>(),
    Entry::of::<MeanBusyDate>(),
    Entry::of::<PreemptiveOpenShop>(),
    Entry::of::<PreemptiveUnrelated>(),
    Entry::of::<ThreeDimensionalMatching>(),
    Entry::of::<SetupPlanning>(),
    Entry::of::<SetupSeparation>(),
    Entry::of::<SequentialTesting>(),
    Entry::of::<TestingRates>(),
];

pub(crate) const REDUCTIONS: &[ReductionEntry] = &[
    ReductionEntry::of::<three_dimensional_matching::reductions::MatchingToLateJobs>(),
    ReductionEntry::of::<three_dimensional_matching::reductions::MatchingToTotalCompletion>(),
];

const JOBS: Group = Group("jobs");
const MACHINES: Group = Group("machines");

/// A line for each of the first machines that work, such as `machine 0: job 3 [0, 5], job 1 [5, 7.5]`.
fn show_pieces(kind: &str, pieces: &[Piece]) -> String {
    let bar = |piece: &Piece| {
        format!("{kind} {} [{}, {}]", Label::new(piece.job), brief(&piece.start), brief(&piece.end))
    };
    let line = |own: &[Piece]| format!("machine {}: {}", own[0].machine, listed(own.iter().map(bar)));
    first_lines(pieces.chunk_by(|first, second| first.machine == second.machine).map(line), "more machine")
}

/// The first few lines, and how many of `noun` are left out.
fn first_lines(mut lines: impl Iterator<Item = String>, noun: &str) -> String {
    const MOST_SHOWN: usize = 12;
    let mut shown: Vec<String> = lines.by_ref().take(MOST_SHOWN).collect();
    shown.extend(
        Some(lines.count()).filter(|&rest| rest > 0).map(|rest| format!("and {}", counted(rest, noun))),
    );
    shown.join("\n")
}

fn mark_schedule<P: Scheduling>(instance: &P, solution: &P::Solution, marks: &mut Marks) {
    let marked = |Piece { machine, job, start, end, .. }| MarkedWork { machine, job, start, end };
    marks.schedule = instance.pieces(solution).into_iter().map(marked).collect();
}
