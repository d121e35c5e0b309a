mod gomory_hu;
mod min_cut;

use certopt_check::cuts::{GomoryHu, MinCut};

use certopt_check::Number;
use num_rational::BigRational;

use crate::{Entry, Subset, exact};

pub(crate) const BRUTE_FORCES: &[Entry] = &[Entry::of::<MinCut>(), Entry::of::<GomoryHu>()];

/// Every shore that is neither empty nor holds the last node, with the weight of its cut.
fn all_cuts(nodes: usize, edges: &[(usize, usize, Number)]) -> Option<Vec<(Subset, BigRational)>> {
    let weight = |shore: Subset| {
        edges
            .iter()
            .filter(|edge| shore.holds(edge.0) != shore.holds(edge.1))
            .map(|edge| exact(&edge.2))
            .sum()
    };
    Some(Subset::all(nodes - 1, 7)?.skip(1).map(|shore| (shore, weight(shore))).collect())
}
