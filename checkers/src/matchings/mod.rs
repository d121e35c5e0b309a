//! Matchings, assignments and joins.

pub mod assignment;
pub mod bipartite_matching;
pub mod connected_join;
pub mod connected_t_join;
pub mod isometric_subgraph;
pub mod matching;
pub mod t_join;
pub mod weighted_matching;

pub use assignment::Assignment;
pub use bipartite_matching::BipartiteMatching;
pub use connected_join::ConnectedJoin;
pub use connected_t_join::ConnectedTJoin;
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
    Entry::of::<ConnectedJoin>(),
    Entry::of::<ConnectedTJoin>(),
    Entry::of::<IsometricSubgraph>(),
];
