//! Partitions of the nodes, and the edges between their parts.

use std::collections::BTreeSet;

use super::shape::{require_at_least, require_length};
use crate::Rejection;

/// Each node has the number of its part, and there are at least two. Gives their count, and that of the edges
/// between them.
pub(crate) fn parts_and_crossing(
    parts: &[usize],
    nodes: usize,
    edges: &[(usize, usize)],
) -> Result<(usize, usize), Rejection> {
    require_length("partition", parts, nodes)?;
    let count = parts.iter().collect::<BTreeSet<_>>().len();
    require_at_least("the parts of the partition", count, 2)?;
    Ok((count, edges.iter().filter(|&&(u, v)| parts[u] != parts[v]).count()))
}
