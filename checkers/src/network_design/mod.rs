//! Cheap networks that connect what must be connected.

pub mod buy_at_bulk;
pub mod covering;
pub mod deep_discount;
pub mod directed_k_connected_subgraph;
pub mod k_mst;
pub mod moats;
pub mod prize_collecting_steiner_tree;
pub mod protection_network;
pub mod setpair_cover;
pub mod single_sink;
pub mod spanner;
pub mod steiner_tree;
pub mod subtree;
pub mod survivable_network;
pub mod tree_stretch;

pub use buy_at_bulk::BuyAtBulk;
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

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[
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
