//! Matroids, and functions with diminishing returns.
//!
//! A [`Matroid`] is data that the checker evaluates itself. A Rust program may instead supply its own test of
//! independence. **The checker then trusts that oracle**: the answer is proven only if it defines a matroid.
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

mod deferred_acceptance;
mod independent;
mod instances;
pub mod kernel_polytope_membership;
mod linear;
pub mod matroid_intersection;
pub mod matroid_kernel;
mod mixtures;
pub mod stable_matching;

pub use certopt_check::matroids::{Elements, IndependenceOracle, Matroid, Scalars, Trusted};
pub use kernel_polytope_membership::KernelPolytopeMembership;
pub use matroid_intersection::MatroidIntersection;
pub use matroid_kernel::MatroidKernel;
pub use stable_matching::StableMatching;

use crate::registry::Entry;

pub(crate) const PROBLEMS: &[Entry] = &[
    Entry::of::<MatroidIntersection>(),
    Entry::of::<MatroidKernel>(),
    Entry::of::<StableMatching>(),
    Entry::of::<KernelPolytopeMembership>(),
];
