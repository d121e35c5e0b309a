//! Bipartite graphs: their matchings, and Hall's reason why one side cannot be matched.

use super::shape::{require_count, subset};
use crate::rejection::{ensure, faults};
use crate::{Label, Rejection};

faults! {
    /// How pairs can fail to be a matching, or nodes to be a Hall violator.
    pub enum Fault {
        #[error("{side} {node} is matched twice")]
        MatchedTwice { side: &'static str, node: Label },
        #[error("the Hall violator has {members} members, and as many as {neighbours} neighbours")]
        EnoughNeighbours { members: usize, neighbours: usize },
    }
}

/// Each side is within the limit on nodes, and so are both together.
pub(crate) fn require_sides(left: usize, right: usize) -> Result<(), Rejection> {
    require_count("left", left)?;
    require_count("right", right)?;
    require_count("left and right", left + right)
}

/// No two pairs share a node. The pairs are in range, and `sides` says what a node of each side is called.
pub(crate) fn require_disjoint(
    pairs: impl Iterator<Item = (usize, usize)>,
    (left, right): (usize, usize),
    sides: [&'static str; 2],
) -> Result<(), Rejection> {
    let mut matched = vec![false; left + right];
    for (l, r) in pairs {
        for (side, skipped, index) in [(sides[0], 0, l), (sides[1], left, r)] {
            let node = Label::after(skipped, index);
            ensure!(!matched[skipped + index], Fault::MatchedTwice { side, node });
            matched[skipped + index] = true;
        }
    }
    Ok(())
}

/// The members are distinct nodes of the first side, and have fewer neighbours on the second than they are many.
pub(crate) fn require_hall_violator(
    members: &[usize],
    (first, second): (usize, usize),
    edges: impl Iterator<Item = (usize, usize)>,
) -> Result<(), Rejection> {
    let is_member = subset("hall_violator", members, first)?;
    let mut is_neighbour = vec![false; second];
    edges.for_each(|(near, far)| is_neighbour[far] |= is_member[near]);
    let (members, neighbours) = (members.len(), is_neighbour.iter().filter(|&&flag| flag).count());
    ensure!(neighbours < members, Fault::EnoughNeighbours { members, neighbours });
    Ok(())
}
