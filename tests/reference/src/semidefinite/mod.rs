mod binary_polynomial;
mod binary_sdp;
mod graph_bisection;
mod max_cut;
mod moment_relaxation;
mod pencil;
mod sdp;
mod sdp_disjunctive_cut;

use certopt_check::semidefinite::{
    BinaryPolynomial, BinarySdp, GraphBisection, MaxCut, MomentRelaxation, Sdp, SdpDisjunctiveCut,
};

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[
    Entry::of::<Sdp>(),
    Entry::of::<MaxCut>(),
    Entry::of::<GraphBisection>(),
    Entry::of::<BinaryPolynomial>(),
    Entry::of::<MomentRelaxation>(),
    Entry::of::<BinarySdp>(),
    Entry::of::<SdpDisjunctiveCut>(),
];
