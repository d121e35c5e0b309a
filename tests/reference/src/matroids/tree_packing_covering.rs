//! Tries every partition and every set of nodes, by the theorems of Tutte and Nash-Williams.

use certopt_check::matroids::TreePackingCovering;
use certopt_check::matroids::tree_packing_covering::Mode;

use crate::{BruteForce, Subset, Truth};

/// For each partition into at least two parts, their number and that of the edges between them.
pub(crate) fn partitions(nodes: usize, edges: &[(usize, usize)]) -> Option<Vec<(usize, usize)>> {
    let mut all: Vec<(usize, Vec<usize>)> = (nodes <= 7).then(|| vec![(0, Vec::new())])?;
    for _ in 0..nodes {
        let grown = all.iter().flat_map(|(count, parts)| {
            (0..=*count).map(move |part| (*count.max(&(part + 1)), [&parts[..], &[part]].concat()))
        });
        all = grown.collect();
    }
    all.retain(|(count, _)| *count >= 2);
    Some(
        all.iter()
            .map(|(count, parts)| {
                (*count, edges.iter().filter(|edge| parts[edge.0] != parts[edge.1]).count())
            })
            .collect(),
    )
}

impl BruteForce for TreePackingCovering {
    fn brute_force(&self) -> Option<Truth> {
        if self.mode == Mode::Pack {
            return partitions(self.nodes, &self.edges)?
                .into_iter()
                .map(|(parts, crossing)| crossing / (parts - 1))
                .min()
                .map(Truth::count);
        }
        if self.edges.iter().any(|edge| edge.0 == edge.1) {
            return Some(Truth::Infeasible);
        }
        let inner =
            |set: Subset| self.edges.iter().filter(|edge| set.holds(edge.0) && set.holds(edge.1)).count();
        let sets = Subset::all(self.nodes, 10)?.filter(|set| set.0.count_ones() >= 2);
        sets.map(|set| inner(set).div_ceil(set.size() - 1)).max().map(Truth::count)
    }
}
