//! Matroids, and functions with diminishing returns.
//!
//! A [`Matroid`], a [`SubmodularTerm`] and a [`BisubmodularTerm`] are data that the checker evaluates itself. A Rust
//! program may instead supply its own code for one. **The checker then trusts that oracle**: the answer is proven
//! only if the code keeps the axioms.
//!
//! ```
//! use certopt::matroids::{Matroid, MatroidIntersection};
//!
//! let one_of_each_parity = |set: &[usize]| set.len() < 2 || set.len() == 2 && (set[0] + set[1]) % 2 == 1;
//! let weights = [4, 1, 5, 2].map(Into::into).to_vec();
//! let problem =
//!     MatroidIntersection::new(4, Matroid::oracle(one_of_each_parity), Matroid::Uniform { rank: 3 }, Some(weights));
//! assert_eq!(certopt::solve(&problem)?.solution().unwrap().elements, [2, 3]);
//! # Ok::<(), certopt::Error>(())
//! ```

pub mod bisubmodular_min;
mod deferred_acceptance;
pub mod delta_matroid_membership;
mod functions;
mod independent;
mod instances;
pub mod kernel_polytope_membership;
pub mod laman_rank;
mod linear;
pub mod matroid_intersection;
pub mod matroid_kernel;
mod mixtures;
pub mod stable_matching;
pub mod submodular_min;
pub mod tree_packing_covering;

pub use bisubmodular_min::BisubmodularMin;
pub use certopt_check::matroids::{
    BisubmodularOracle, BisubmodularTerm, DeltaMatroid, Elements, FeasibleSets, IndependenceOracle, Matroid,
    Scalars, SubmodularOracle, SubmodularTerm, Trusted,
};
pub use delta_matroid_membership::DeltaMatroidMembership;
pub use kernel_polytope_membership::KernelPolytopeMembership;
pub use laman_rank::LamanRank;
pub use matroid_intersection::MatroidIntersection;
pub use matroid_kernel::MatroidKernel;
pub use stable_matching::StableMatching;
pub use submodular_min::SubmodularMin;
pub use tree_packing_covering::TreePackingCovering;

use crate::registry::Entry;

pub(crate) const PROBLEMS: &[Entry] = &[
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
