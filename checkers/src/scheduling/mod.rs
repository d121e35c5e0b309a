//! Jobs on machines, production plans and orders of tests.

pub mod machines;
pub mod makespan;
pub mod makespan_local_optimum;
pub mod mean_busy_date;
pub mod preemptive_open_shop;
pub mod preemptive_unrelated;
pub mod schedule;
pub mod sequential_testing;
pub mod setup_planning;
pub mod setup_separation;
mod slots;
pub mod testing_rates;
pub mod three_dimensional_matching;
pub mod uniform_weighted_completion;

pub use makespan::Makespan;
pub use makespan_local_optimum::MakespanLocalOptimum;
pub use mean_busy_date::MeanBusyDate;
pub use preemptive_open_shop::PreemptiveOpenShop;
pub use preemptive_unrelated::PreemptiveUnrelated;
pub use schedule::{Piece, Schedule, Scheduling};
pub use sequential_testing::SequentialTesting;
pub use setup_planning::SetupPlanning;
pub use setup_separation::SetupSeparation;
pub use testing_rates::TestingRates;
pub use three_dimensional_matching::ThreeDimensionalMatching;
pub use uniform_weighted_completion::UniformWeightedCompletion;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[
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
