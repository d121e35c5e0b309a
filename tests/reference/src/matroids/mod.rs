mod bisubmodular_min;
mod delta_matroid_membership;
mod hull;
mod independence;
mod kernel_polytope_membership;
mod laman_rank;
mod matroid_intersection;
mod matroid_kernel;
mod stable_matching;
mod submodular_min;
pub(crate) mod tree_packing_covering;

use certopt_check::Number;
use certopt_check::matroids::*;
use num_rational::BigRational;

use crate::{Entry, Subset, Truth, exact};

pub(crate) const BRUTE_FORCES: &[Entry] = &[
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

fn weight(set: Subset, weights: &[Number]) -> BigRational {
    set.members().map(|element| exact(&weights[element])).sum()
}

/// The lightest of the sets without a forbidden member, or without weights whether there is one.
fn lightest_allowed(
    sets: impl Iterator<Item = Subset>,
    forbidden: &[usize],
    weights: Option<&[Number]>,
) -> Truth {
    let mut allowed = sets.filter(|set| !forbidden.iter().any(|&element| set.holds(element)));
    let best = match weights {
        Some(weights) => allowed.map(|set| weight(set, weights)).min().map(Truth::Optimal),
        None => allowed.next().map(|_| Truth::Feasible),
    };
    best.unwrap_or(Truth::Infeasible)
}
