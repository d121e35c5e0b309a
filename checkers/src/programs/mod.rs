//! Linear and mixed-integer programs, and the proofs about them that other problems build on.

pub mod binary_code;
pub mod covering_design;
pub mod derivation;
pub mod disjunction;
pub mod disjunctive_cut;
pub mod disjunctive_program;
pub mod duality;
pub mod lift_project_closure;
pub mod linear_ordering;
pub mod linear_ordering_lp;
pub mod lp;
pub mod max_xor3;
pub mod mip;
pub mod model;
pub mod passes;
pub mod split_rank;
pub mod subsets;
pub mod symmetric_binary_program;
pub mod symmetry;
pub mod tree;
pub mod two_variable_ip;
pub mod vipr;

pub use binary_code::BinaryCode;
pub use covering_design::CoveringDesign;
pub use disjunctive_cut::DisjunctiveCut;
pub use disjunctive_program::DisjunctiveProgram;
pub use lift_project_closure::LiftProjectClosure;
pub use linear_ordering::LinearOrdering;
pub use linear_ordering_lp::LinearOrderingLp;
pub use lp::Lp;
pub use max_xor3::MaxXor3;
pub use mip::Mip;
pub use model::{Constraint, Model, Point, Variable};
pub use split_rank::SplitRank;
pub use symmetric_binary_program::SymmetricBinaryProgram;
pub use two_variable_ip::TwoVariableIp;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[
    Entry::of::<Lp>(),
    Entry::of::<Mip>(),
    Entry::of::<TwoVariableIp>(),
    Entry::of::<LinearOrdering>(),
    Entry::of::<LinearOrderingLp>(),
    Entry::of::<MaxXor3>(),
    Entry::of::<SplitRank>(),
    Entry::of::<LiftProjectClosure>(),
    Entry::of::<DisjunctiveCut>(),
    Entry::of::<DisjunctiveProgram>(),
    Entry::of::<SymmetricBinaryProgram>(),
    Entry::of::<CoveringDesign>(),
    Entry::of::<BinaryCode>(),
];
