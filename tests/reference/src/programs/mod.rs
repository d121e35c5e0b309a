mod binary_code;
mod covering_design;
mod disjunctive_cut;
mod disjunctive_program;
mod elimination;
mod lift_project_closure;
mod linear_ordering;
mod linear_ordering_lp;
mod lp;
mod max_xor3;
mod mip;
mod split_rank;
mod symmetric_binary_program;
mod two_variable_ip;

use certopt_check::programs::{
    BinaryCode, CoveringDesign, DisjunctiveCut, DisjunctiveProgram, LiftProjectClosure, LinearOrdering,
    LinearOrderingLp, Lp, MaxXor3, Mip, SplitRank, SymmetricBinaryProgram, TwoVariableIp,
};

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[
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
