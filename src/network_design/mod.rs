//! Cheap networks that connect what must be connected.

pub mod buy_at_bulk;
pub mod deep_discount;
pub mod directed_k_connected_subgraph;
mod distances;
mod growth;
pub mod k_mst;
pub mod prize_collecting_steiner_tree;
pub mod protection_network;
mod rounding;
pub mod setpair_cover;
mod single_sink;
pub mod spanner;
mod split_flows;
pub mod steiner_tree;
pub mod survivable_network;
#[cfg(test)]
mod tests;
mod tree_search;
pub mod tree_stretch;

pub use buy_at_bulk::BuyAtBulk;
use certopt_check::Label;
use certopt_check::network_design::subtree::Subtree;
pub use deep_discount::DeepDiscount;
pub use directed_k_connected_subgraph::DirectedKConnectedSubgraph;
pub use k_mst::KMst;
pub use prize_collecting_steiner_tree::PrizeCollectingSteinerTree;
pub use protection_network::ProtectionNetwork;
pub use setpair_cover::SetpairCover;
pub use spanner::Spanner;
pub use steiner_tree::SteinerTree;
pub use survivable_network::SurvivableNetwork;
pub use tree_stretch::TreeStretch;

use crate::Error;
use crate::engine::room::{MAX_ENTRIES, require_room};
use crate::engine::union_find::UnionFind;
use crate::generate::Draw;
use crate::registry::{Entry, ReductionEntry};
use crate::words::chosen_edges;

pub(crate) const PROBLEMS: &[Entry] = &[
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

pub(crate) const REDUCTIONS: &[ReductionEntry] = &[
    ReductionEntry::of::<buy_at_bulk::CablesToTypes>(),
    ReductionEntry::of::<buy_at_bulk::TypesToCables>(),
    ReductionEntry::of::<protection_network::reductions::TwoForests>(),
    ReductionEntry::of::<protection_network::reductions::MinimalRequirements>(),
    ReductionEntry::of::<protection_network::reductions::FewerScenarios>(),
];

type Edge = (usize, usize, certopt_check::Number);

/// Refuses a table that is too large. `what` names its entries.
fn require_entries(what: &str, entries: usize) -> Result<(), Error> {
    require_room(what, &[entries], MAX_ENTRIES)
}

/// For each node, one node that stands for its component.
fn components(nodes: usize, edges: &[Edge]) -> Vec<usize> {
    let mut components = UnionFind::new(nodes);
    for &(u, v, _) in edges {
        components.union(u, v);
    }
    (0..nodes).map(|node| components.find(node)).collect()
}

/// Some of the nodes, and at least one.
fn draw_terminals(draw: &mut Draw, nodes: usize) -> Vec<usize> {
    let most = draw.pick(&[nodes, nodes.div_ceil(2), nodes.min(4)]);
    let count = draw.between(most.div_ceil(3), most);
    draw.permutation(nodes)[..count].to_vec()
}

fn show_subtree(edges: &[Edge], tree: &Subtree) -> String {
    match tree.nodes[..] {
        [node] => format!("node {} alone", Label::new(node)),
        _ => chosen_edges(edges, &tree.edges),
    }
}
