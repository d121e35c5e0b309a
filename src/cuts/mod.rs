//! Minimum cuts, multicuts, and the programs and metrics that cuts define.

pub mod connectivity_lp;
pub mod gomory_hu;
pub mod l1_embedding;
pub mod min_cut;
pub mod multicut;
pub mod multicut_csp;
pub mod uniform_labeling;

pub use connectivity_lp::ConnectivityLp;
pub use gomory_hu::GomoryHu;
pub use l1_embedding::L1Embedding;
pub use min_cut::MinCut;
pub use multicut::Multicut;
pub use multicut_csp::MulticutCsp;
pub use uniform_labeling::UniformLabeling;

use crate::registry::{Entry, ReductionEntry};

pub(crate) const PROBLEMS: &[Entry] = &[
    Entry::of::<MinCut>(),
    Entry::of::<GomoryHu>(),
    Entry::of::<ConnectivityLp>(),
    Entry::of::<L1Embedding>(),
    Entry::of::<Multicut>(),
    Entry::of::<UniformLabeling>(),
    Entry::of::<MulticutCsp>(),
];

pub(crate) const REDUCTIONS: &[ReductionEntry] = &[
    ReductionEntry::of::<multicut::reductions::EdgesToArcs>(),
    ReductionEntry::of::<multicut::reductions::MulticutToLabeling>(),
    ReductionEntry::of::<multicut::reductions::TriCastToLinCut>(),
    ReductionEntry::of::<multicut::reductions::LinCutToTriCast>(),
    ReductionEntry::of::<multicut::reductions::PartToWhole>(),
    ReductionEntry::of::<multicut_csp::reductions::MulticutToCsp>(),
    ReductionEntry::of::<multicut_csp::reductions::CspToMulticut>(),
];
