//! Cheap networks that connect what must be connected.

pub mod k_mst;
pub mod moats;
pub mod prize_collecting_steiner_tree;
pub mod steiner_tree;
pub mod subtree;

pub use k_mst::KMst;
pub use prize_collecting_steiner_tree::PrizeCollectingSteinerTree;
pub use steiner_tree::SteinerTree;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] =
    &[Entry::of::<SteinerTree>(), Entry::of::<PrizeCollectingSteinerTree>(), Entry::of::<KMst>()];
