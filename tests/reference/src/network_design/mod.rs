mod buy_at_bulk;
mod deep_discount;
mod directed_k_connected_subgraph;
mod k_mst;
mod prize_collecting_steiner_tree;
mod protection_network;
mod setpair_cover;
mod spanner;
mod steiner_tree;
mod survivable_network;
mod tree_stretch;

use certopt_check::Number;
use certopt_check::network_design::{
    BuyAtBulk, DeepDiscount, DirectedKConnectedSubgraph, KMst, PrizeCollectingSteinerTree, ProtectionNetwork,
    SetpairCover, Spanner, SteinerTree, SurvivableNetwork, TreeStretch,
};
use num_rational::BigRational;

use crate::{Entry, Subset, Truth, exact};

pub(crate) const BRUTE_FORCES: &[Entry] = &[
    Entry::of::<SteinerTree>(),
    Entry::of::<PrizeCollectingSteinerTree>(),
    Entry::of::<KMst>(),
    Entry::of::<SurvivableNetwork>(),
    Entry::of::<SetpairCover>(),
    Entry::of::<DirectedKConnectedSubgraph>(),
    Entry::of::<Spanner>(),
    Entry::of::<TreeStretch>(),
    Entry::of::<DeepDiscount>(),
    Entry::of::<BuyAtBulk>(),
    Entry::of::<ProtectionNetwork>(),
];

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

/// The cheapest set of links that passes `suffices`. Any larger set passes too, so only minimal ones are priced.
fn cheapest(links: &[(usize, usize, Number)], suffices: impl Fn(Subset) -> bool) -> Option<Truth> {
    let all = Subset::all(links.len(), 9)?;
    let passes: Vec<bool> = all.clone().map(suffices).collect();
    let minimal = all.filter(|&set| {
        passes[set.0 as usize] && set.members().all(|link| !passes[(set.0 ^ 1 << link) as usize])
    });
    let costs = minimal.map(|set| set.members().map(|link| exact(&links[link].2)).sum());
    Some(costs.min().map_or(Truth::Infeasible, Truth::Optimal))
}
