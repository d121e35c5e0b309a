//! A set of nodes that no edge leaves, which shows that nothing connects it to the other nodes.

use crate::rejection::{ensure, faults};
use crate::{Link, Rejection};

faults! {
    /// How a set can fail to be an island.
    pub enum Fault {
        #[error("{0} leaves the island")]
        Leaves(Link),
    }
}

/// No edge has exactly one end inside.
pub(crate) fn require_island(
    inside: &[bool],
    edges: impl Iterator<Item = (usize, usize)>,
) -> Result<(), Rejection> {
    for (index, (u, v)) in edges.enumerate() {
        ensure!(inside[u] == inside[v], Fault::Leaves(Link::edge(index, u, v)));
    }
    Ok(())
}
