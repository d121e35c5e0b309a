//! Linear and mixed-integer programs, and the proofs about them that other problems build on.

#[cfg(feature = "papers")]
pub mod binary_code;
#[cfg(feature = "papers")]
pub mod covering_design;
#[cfg(feature = "papers")]
pub mod derivation;
#[cfg(feature = "papers")]
pub mod disjunction;
#[cfg(feature = "papers")]
pub mod disjunctive_cut;
#[cfg(feature = "papers")]
pub mod disjunctive_program;
pub mod duality;
#[cfg(feature = "papers")]
pub mod lift_project_closure;
#[cfg(feature = "papers")]
pub mod linear_ordering;
#[cfg(feature = "papers")]
pub mod linear_ordering_lp;
pub mod lp;
#[cfg(feature = "papers")]
pub mod max_xor3;
pub mod mip;
pub mod model;
pub mod passes;
#[cfg(feature = "papers")]
pub mod split_rank;
#[cfg(feature = "papers")]
pub mod subsets;
#[cfg(feature = "papers")]
pub mod symmetric_binary_program;
#[cfg(feature = "papers")]
pub mod symmetry;
pub mod tree;
#[cfg(feature = "papers")]
pub mod two_variable_ip;
pub mod vipr;

#[cfg(feature = "papers")]
pub use binary_code::BinaryCode;
#[cfg(feature = "papers")]
pub use covering_design::CoveringDesign;
#[cfg(feature = "papers")]
pub use disjunctive_cut::DisjunctiveCut;
#[cfg(feature = "papers")]
pub use disjunctive_program::DisjunctiveProgram;
#[cfg(feature = "papers")]
pub use lift_project_closure::LiftProjectClosure;
#[cfg(feature = "papers")]
pub use linear_ordering::LinearOrdering;
#[cfg(feature = "papers")]
pub use linear_ordering_lp::LinearOrderingLp;
pub use lp::Lp;
#[cfg(feature = "papers")]
pub use max_xor3::MaxXor3;
pub use mip::Mip;
pub use model::{Constraint, Model, Point, Variable};
#[cfg(feature = "papers")]
pub use split_rank::SplitRank;
#[cfg(feature = "papers")]
pub use symmetric_binary_program::SymmetricBinaryProgram;
#[cfg(feature = "papers")]
pub use two_variable_ip::TwoVariableIp;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[
    Entry::of::<Lp>(),
    Entry::of::<Mip>(),
    #[cfg(feature = "papers")]
    Entry::of::<TwoVariableIp>(),
    #[cfg(feature = "papers")]
    Entry::of::<LinearOrdering>(),
    #[cfg(feature = "papers")]
    Entry::of::<LinearOrderingLp>(),
    #[cfg(feature = "papers")]
    Entry::of::<MaxXor3>(),
    #[cfg(feature = "papers")]
    Entry::of::<SplitRank>(),
    #[cfg(feature = "papers")]
    Entry::of::<LiftProjectClosure>(),
    #[cfg(feature = "papers")]
    Entry::of::<DisjunctiveCut>(),
    #[cfg(feature = "papers")]
    Entry::of::<DisjunctiveProgram>(),
    #[cfg(feature = "papers")]
    Entry::of::<SymmetricBinaryProgram>(),
    #[cfg(feature = "papers")]
    Entry::of::<CoveringDesign>(),
    #[cfg(feature = "papers")]
    Entry::of::<BinaryCode>(),
];
