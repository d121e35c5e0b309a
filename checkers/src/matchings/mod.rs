//! Matchings, assignments and joins.

pub mod assignment;
pub mod bipartite_matching;
#[cfg(feature = "papers")]
pub mod connected_join;
#[cfg(feature = "papers")]
pub mod connected_t_join;
#[cfg(feature = "papers")]
pub mod isometric_subgraph;
pub mod matching;
pub mod t_join;
pub mod weighted_matching;

pub use assignment::Assignment;
pub use bipartite_matching::BipartiteMatching;
#[cfg(feature = "papers")]
pub use connected_join::ConnectedJoin;
#[cfg(feature = "papers")]
pub use connected_t_join::ConnectedTJoin;
#[cfg(feature = "papers")]
pub use isometric_subgraph::IsometricSubgraph;
pub use matching::Matching;
pub use t_join::TJoin;
pub use weighted_matching::WeightedMatching;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[
    Entry::of::<BipartiteMatching>(),
    Entry::of::<Assignment>(),
    Entry::of::<Matching>(),
    Entry::of::<WeightedMatching>(),
    Entry::of::<TJoin>(),
    #[cfg(feature = "papers")]
    Entry::of::<ConnectedJoin>(),
    #[cfg(feature = "papers")]
    Entry::of::<ConnectedTJoin>(),
    #[cfg(feature = "papers")]
    Entry::of::<IsometricSubgraph>(),
];
