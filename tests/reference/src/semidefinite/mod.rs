mod binary_polynomial;
mod graph_bisection;
mod max_cut;
mod moment_relaxation;
mod pencil;
mod sdp;

use certopt_check::semidefinite::{BinaryPolynomial, GraphBisection, MaxCut, MomentRelaxation, Sdp};

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[
    Entry::of::<Sdp>(),
    Entry::of::<MaxCut>(),
    Entry::of::<GraphBisection>(),
    Entry::of::<BinaryPolynomial>(),
    Entry::of::<MomentRelaxation>(),
];
