//! Matchings, assignments and joins.

pub mod assignment;
pub mod bipartite_matching;
mod blossom;
#[cfg(feature = "papers")]
pub mod connected_join;
#[cfg(feature = "papers")]
pub mod connected_t_join;
#[cfg(feature = "papers")]
pub mod isometric_subgraph;
pub mod matching;
pub mod t_join;
#[cfg(test)]
mod tests;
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

use certopt_check::Label;

use crate::registry::Entry;
use crate::words::listed;

pub(crate) const PROBLEMS: &[Entry] = &[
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

/// The edges of a solution, by their ends. The names of the second ends follow those of `skipped` others.
fn show_edges(skipped: usize, ends: impl Iterator<Item = (usize, usize)>) -> String {
    listed(ends.map(|(first, second)| format!("{} - {}", Label::new(first), Label::after(skipped, second))))
}

/// Nodes of one side of a bipartite graph, whose names follow those of `skipped` others.
fn side_set(skipped: usize, nodes: &[usize]) -> String {
    if nodes.is_empty() {
        return "{}".into();
    }
    format!("{{{}}}", listed(nodes.iter().map(|&node| Label::after(skipped, node))))
}
