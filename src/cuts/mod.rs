//! Minimum cuts, multicuts, and the programs and metrics that cuts define.

#[cfg(feature = "papers")]
pub mod connectivity_lp;
pub mod gomory_hu;
#[cfg(feature = "papers")]
pub mod l1_embedding;
pub mod min_cut;
#[cfg(feature = "papers")]
pub mod multicut;
#[cfg(feature = "papers")]
pub mod multicut_csp;
#[cfg(feature = "papers")]
pub mod uniform_labeling;

#[cfg(feature = "papers")]
pub use connectivity_lp::ConnectivityLp;
pub use gomory_hu::GomoryHu;
#[cfg(feature = "papers")]
pub use l1_embedding::L1Embedding;
pub use min_cut::MinCut;
#[cfg(feature = "papers")]
pub use multicut::Multicut;
#[cfg(feature = "papers")]
pub use multicut_csp::MulticutCsp;
#[cfg(feature = "papers")]
pub use uniform_labeling::UniformLabeling;

use crate::registry::{Entry, ReductionEntry};

pub(crate) const PROBLEMS: &[Entry] = &[
    Entry::of::<MinCut>(),
    Entry::of::<GomoryHu>(),
    #[cfg(feature = "papers")]
    Entry::of::<ConnectivityLp>(),
    #[cfg(feature = "papers")]
    Entry::of::<L1Embedding>(),
    #[cfg(feature = "papers")]
    Entry::of::<Multicut>(),
    #[cfg(feature = "papers")]
    Entry::of::<UniformLabeling>(),
    #[cfg(feature = "papers")]
    Entry::of::<MulticutCsp>(),
];

#[cfg(feature = "papers")]
pub(crate) const REDUCTIONS: &[ReductionEntry] = &[
    ReductionEntry::of::<multicut::reductions::EdgesToArcs>(),
    ReductionEntry::of::<multicut::reductions::MulticutToLabeling>(),
    ReductionEntry::of::<multicut::reductions::TriCastToLinCut>(),
    ReductionEntry::of::<multicut::reductions::LinCutToTriCast>(),
    ReductionEntry::of::<multicut::reductions::PartToWhole>(),
    ReductionEntry::of::<multicut_csp::reductions::MulticutToCsp>(),
    ReductionEntry::of::<multicut_csp::reductions::CspToMulticut>(),
];
