//! Semidefinite programs, and the problems that they bound.

pub mod binary_polynomial;
pub mod binary_sdp;
mod block;
pub mod graph_bisection;
pub mod max_cut;
pub mod moment_relaxation;
pub mod partition;
pub mod polynomial;
pub mod sdp;
pub mod sdp_disjunctive_cut;
mod unit;

pub use binary_polynomial::BinaryPolynomial;
pub use binary_sdp::BinarySdp;
pub use block::{Block, Entries};
pub use graph_bisection::GraphBisection;
pub use max_cut::MaxCut;
pub use moment_relaxation::MomentRelaxation;
pub use sdp::Sdp;
pub use sdp_disjunctive_cut::SdpDisjunctiveCut;
pub use unit::common_unit;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[
    Entry::of::<Sdp>(),
    Entry::of::<MaxCut>(),
    Entry::of::<GraphBisection>(),
    Entry::of::<BinaryPolynomial>(),
    Entry::of::<MomentRelaxation>(),
    Entry::of::<BinarySdp>(),
    Entry::of::<SdpDisjunctiveCut>(),
];
