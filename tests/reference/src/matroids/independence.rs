//! The independent sets of each type of matroid, from their definitions.

use certopt_check::matroids::{Matroid, Scalars};
use num_rational::BigRational;
use num_traits::Zero;

use crate::{Subset, exact, reached};

/// For each subset of at most 10 elements, whether it is independent.
pub(super) fn independent_sets(matroid: &Matroid, elements: usize) -> Option<Vec<bool>> {
    let mut table: Vec<bool> = Vec::new();
    for set in Subset::all(elements, 10)? {
        let has_independent_parts = set.members().all(|element| table[(set.0 ^ 1 << element) as usize]);
        table.push(has_independent_parts && is_no_circuit(matroid, set));
    }
    Some(table)
}

/// Takes a set whose proper subsets are independent.
fn is_no_circuit(matroid: &Matroid, set: Subset) -> bool {
    let size = set.size();
    match matroid {
        Matroid::Uniform { rank } => size <= *rank,
        Matroid::Partition { blocks: sets, capacities } | Matroid::Laminar { sets, capacities } => sets
            .iter()
            .zip(capacities)
            .all(|(listed, &most)| listed.iter().filter(|&&element| set.holds(element)).count() <= most),
        Matroid::Graphic { nodes, edges } => set.members().next().is_none_or(|first| {
            !reached(*nodes, edges[first].0, set.members().skip(1).map(|edge| edges[edge]))[edges[first].1]
        }),
        Matroid::Transversal { neighbours, .. } => {
            set.members()
                .flat_map(|element| &neighbours[element])
                .collect::<std::collections::BTreeSet<_>>()
                .len()
                >= size
        }
        Matroid::Linear { field, columns } => are_independent(
            *field,
            set.members().map(|element| columns[element].iter().map(exact).collect()).collect(),
        ),
        _ => unreachable!("JSON holds no other matroid"),
    }
}

/// Eliminates without division, so that a prime field needs only a test for 0.
pub(super) fn are_independent(field: Scalars, mut vectors: Vec<Vec<BigRational>>) -> bool {
    let is_zero = |entry: &BigRational| match field {
        Scalars::Prime(prime) => (entry.numer() % prime).is_zero(),
        _ => entry.is_zero(),
    };
    while let Some(last) = vectors.pop() {
        let Some(pivot) = last.iter().position(|entry| !is_zero(entry)) else { return false };
        for vector in vectors.iter_mut().filter(|vector| !is_zero(&vector[pivot])) {
            *vector = vector
                .iter()
                .zip(&last)
                .map(|(own, other)| own * &last[pivot] - other * &vector[pivot])
                .collect();
        }
    }
    true
}
