//! Cheap networks that connect what must be connected.

pub mod covering;
pub mod directed_k_connected_subgraph;
pub mod k_mst;
pub mod moats;
pub mod prize_collecting_steiner_tree;
pub mod setpair_cover;
pub mod steiner_tree;
pub mod subtree;
pub mod survivable_network;

pub use directed_k_connected_subgraph::DirectedKConnectedSubgraph;
pub use k_mst::KMst;
pub use prize_collecting_steiner_tree::PrizeCollectingSteinerTree;
pub use setpair_cover::SetpairCover;
pub use steiner_tree::SteinerTree;
pub use survivable_network::SurvivableNetwork;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[
    Entry::of::<SteinerTree>(),
    Entry::of::<PrizeCollectingSteinerTree>(),
    Entry::of::<KMst>(),
    Entry::of::<SurvivableNetwork>(),
    Entry::of::<SetpairCover>(),
    Entry::of::<DirectedKConnectedSubgraph>(),
];
