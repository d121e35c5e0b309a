mod disjunctive_cut;
mod disjunctive_program;
mod elimination;
mod lift_project_closure;
mod lp;
mod mip;
mod split_rank;

use certopt_check::programs::{DisjunctiveCut, DisjunctiveProgram, LiftProjectClosure, Lp, Mip, SplitRank};

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[
    Entry::of::<Lp>(),
    Entry::of::<Mip>(),
    Entry::of::<SplitRank>(),
    Entry::of::<LiftProjectClosure>(),
    Entry::of::<DisjunctiveCut>(),
    Entry::of::<DisjunctiveProgram>(),
];
