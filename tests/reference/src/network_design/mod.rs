mod k_mst;
mod prize_collecting_steiner_tree;
mod steiner_tree;

use certopt_check::Number;
use certopt_check::network_design::{KMst, PrizeCollectingSteinerTree, SteinerTree};
use num_rational::BigRational;

use crate::{Entry, Subset, exact};

pub(crate) const BRUTE_FORCES: &[Entry] =
    &[Entry::of::<SteinerTree>(), Entry::of::<PrizeCollectingSteinerTree>(), Entry::of::<KMst>()];

/// Each connected set of nodes with the cost of its cheapest tree, which is a smaller set's with one more leaf.
fn all_subtrees(nodes: usize, edges: &[(usize, usize, Number)]) -> Option<Vec<(Subset, BigRational)>> {
    let mut costs: Vec<Option<BigRational>> = Vec::new();
    for set in Subset::all(nodes, 7)? {
        let within = edges.iter().filter(|(u, v, _)| u != v && set.holds(*u) && set.holds(*v));
        let with_leaf = within.flat_map(|(u, v, cost)| [(u, cost), (v, cost)]);
        let grown = with_leaf
            .filter_map(|(leaf, cost)| Some(costs[(set.0 ^ 1 << leaf) as usize].as_ref()? + exact(cost)));
        costs.push(grown.chain((set.0.count_ones() == 1).then(BigRational::default)).min());
    }
    Some(costs.into_iter().zip(0..).filter_map(|(cost, set)| Some((Subset(set), cost?))).collect())
}
