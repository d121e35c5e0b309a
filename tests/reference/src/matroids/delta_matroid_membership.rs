//! Lists the feasible sets from their definitions, without any rank.

use certopt_check::matroids::{DeltaMatroid, DeltaMatroidMembership, FeasibleSets};

use super::independence::{are_independent, independent_sets};
use crate::{BruteForce, Subset, Truth, exact};

pub(super) fn feasible_sets(delta_matroid: &DeltaMatroid, elements: usize) -> Option<Vec<Subset>> {
    let all = Subset::all(elements, 7)?;
    let bits = |set: &[usize]| set.iter().map(|element| 1 << element).sum::<u32>();
    let independent = |matroid| {
        let table = independent_sets(matroid, elements)?;
        Some(all.clone().filter(|set| table[set.0 as usize]).collect::<Vec<_>>())
    };
    let sets: Vec<Subset> = match &delta_matroid.sets {
        FeasibleSets::Explicit { feasible } => feasible.iter().map(|set| Subset(bits(set))).collect(),
        FeasibleSets::Independent { matroid } => independent(matroid)?,
        FeasibleSets::Bases { matroid } => {
            let sets = independent(matroid)?;
            let rank = sets.iter().map(|set| set.0.count_ones()).max()?;
            sets.into_iter().filter(|set| set.0.count_ones() == rank).collect()
        }
        FeasibleSets::Matching { edges } => all.filter(|&set| is_matchable(edges, set)).collect(),
        FeasibleSets::Matrix { field, rows } => all
            .filter(|&set| {
                are_independent(
                    *field,
                    set.members().map(|u| set.members().map(|v| exact(&rows[u][v])).collect()).collect(),
                )
            })
            .collect(),
        _ => unreachable!("JSON holds no other delta-matroid"),
    };
    Some(sets.into_iter().map(|set| Subset(set.0 ^ bits(&delta_matroid.twist))).collect())
}

fn is_matchable(edges: &[(usize, usize)], set: Subset) -> bool {
    set.0 == 0
        || edges.iter().any(|&(u, v)| {
            u != v && set.holds(u) && set.holds(v) && is_matchable(edges, Subset(set.0 ^ 1 << u ^ 1 << v))
        })
}

impl BruteForce for DeltaMatroidMembership {
    fn brute_force(&self) -> Option<Truth> {
        Some(super::hull::in_hull(&self.point, &feasible_sets(&self.delta_matroid, self.elements)?))
    }
}
