//! Semidefinite programs, and the problems that they bound. The Cargo feature `sdp` holds this family.

pub mod binary_polynomial;
pub mod binary_sdp;
mod blocks;
pub mod graph_bisection;
pub mod max_cut;
pub mod moment_relaxation;
mod partition;
mod polynomials;
pub mod sdp;
pub mod sdp_disjunctive_cut;

pub use binary_polynomial::BinaryPolynomial;
pub use binary_sdp::BinarySdp;
pub use certopt_check::semidefinite::polynomial::{Domain, Polynomial};
pub use certopt_check::semidefinite::{Block, Entries};
pub use graph_bisection::GraphBisection;
pub use max_cut::MaxCut;
pub use moment_relaxation::MomentRelaxation;
pub use sdp::Sdp;
pub use sdp_disjunctive_cut::SdpDisjunctiveCut;

use crate::registry::Entry;

pub(crate) const PROBLEMS: &[Entry] = &[
    Entry::of::<Sdp>(),
    Entry::of::<MaxCut>(),
    Entry::of::<GraphBisection>(),
    Entry::of::<BinaryPolynomial>(),
    Entry::of::<MomentRelaxation>(),
    Entry::of::<BinarySdp>(),
    Entry::of::<SdpDisjunctiveCut>(),
];
