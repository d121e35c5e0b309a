//! Matroids, and functions with diminishing returns.

mod alternating;
pub mod bisubmodular;
pub mod bisubmodular_min;
pub mod delta_matroid;
pub mod delta_matroid_membership;
pub mod kernel_polytope_membership;
mod keys;
pub mod laman_rank;
pub mod linear;
pub mod matchable;
pub mod matroid;
pub mod matroid_intersection;
pub mod matroid_kernel;
pub mod mixture;
mod oracle;
mod span;
pub mod stable_matching;
pub mod submodular;
pub mod submodular_min;
pub mod table;
pub mod trace;
pub mod tree_packing_covering;

pub use bisubmodular::BisubmodularTerm;
pub use bisubmodular_min::BisubmodularMin;
pub use delta_matroid::{DeltaMatroid, FeasibleSets};
pub use delta_matroid_membership::DeltaMatroidMembership;
pub use kernel_polytope_membership::KernelPolytopeMembership;
pub use laman_rank::LamanRank;
pub use linear::Scalars;
pub use matroid::{Elements, Matroid};
pub use matroid_intersection::MatroidIntersection;
pub use matroid_kernel::MatroidKernel;
pub use oracle::{BisubmodularOracle, IndependenceOracle, SubmodularOracle, Trusted};
pub use stable_matching::StableMatching;
pub use submodular::SubmodularTerm;
pub use submodular_min::SubmodularMin;
pub use tree_packing_covering::TreePackingCovering;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[
    Entry::of::<MatroidIntersection>(),
    Entry::of::<MatroidKernel>(),
    Entry::of::<StableMatching>(),
    Entry::of::<KernelPolytopeMembership>(),
    Entry::of::<SubmodularMin>(),
    Entry::of::<BisubmodularMin>(),
    Entry::of::<DeltaMatroidMembership>(),
    Entry::of::<TreePackingCovering>(),
    Entry::of::<LamanRank>(),
];
