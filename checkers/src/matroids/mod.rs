//! Matroids, and functions with diminishing returns.

pub mod kernel_polytope_membership;
mod keys;
pub mod linear;
pub mod matroid;
pub mod matroid_intersection;
pub mod matroid_kernel;
pub mod mixture;
mod oracle;
mod span;
pub mod stable_matching;
pub mod trace;

pub use kernel_polytope_membership::KernelPolytopeMembership;
pub use linear::Scalars;
pub use matroid::{Elements, Matroid};
pub use matroid_intersection::MatroidIntersection;
pub use matroid_kernel::MatroidKernel;
pub use oracle::{IndependenceOracle, Trusted};
pub use stable_matching::StableMatching;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[
    Entry::of::<MatroidIntersection>(),
    Entry::of::<MatroidKernel>(),
    Entry::of::<StableMatching>(),
    Entry::of::<KernelPolytopeMembership>(),
];
