//! Walks and cycles, given as arc indices in order.

use super::shape::{each, require_indices};
use crate::rejection::{ensure, faults};
use crate::{Label, Link, Rejection};

faults! {
    /// How a list of arcs can fail to be the walk that is asked for.
    pub enum Fault {
        #[error("{arc} does not leave node {node}, where the walk stands")]
        Broken { arc: Link, node: Label },
        #[error("the walk ends at node {end} instead of node {expected}")]
        WrongEnd { end: Label, expected: Label },
        #[error("a cycle needs an arc")]
        EmptyCycle,
    }
}

/// The arcs of `walk` lead from `start` to `end`.
pub(crate) fn require_walk<Arc>(
    key: &'static str,
    walk: &[usize],
    (start, end): (usize, usize),
    arcs: &[Arc],
    ends: impl Fn(&Arc) -> (usize, usize),
) -> Result<(), Rejection> {
    require_indices(key, walk, arcs.len())?;
    let mut node = start;
    each(key, walk, |&index| {
        let (tail, head) = ends(&arcs[index]);
        ensure!(tail == node, Fault::Broken { arc: Link::arc(index, tail, head), node: Label::new(node) });
        node = head;
        Ok(())
    })?;
    let wrong_end = Fault::WrongEnd { end: Label::new(node), expected: Label::new(end) };
    ensure!(node == end, Rejection::from(wrong_end).at_key(key));
    Ok(())
}

/// The arcs of `cycle` form a closed walk that is not empty. Gives the node where it starts.
pub(crate) fn require_cycle<Arc>(
    key: &'static str,
    cycle: &[usize],
    arcs: &[Arc],
    ends: impl Fn(&Arc) -> (usize, usize),
) -> Result<usize, Rejection> {
    require_indices(key, cycle, arcs.len())?;
    let &first = cycle.first().ok_or_else(|| Rejection::from(Fault::EmptyCycle).at_key(key))?;
    let (start, _) = ends(&arcs[first]);
    require_walk(key, cycle, (start, start), arcs, ends)?;
    Ok(start)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_rejected;

    #[test]
    fn a_cycle_must_be_connected_and_closed() {
        let cycle = |cycle: &[usize]| require_cycle("cycle", cycle, &[(0, 1), (1, 2), (2, 0)], |&arc| arc);
        assert_eq!(cycle(&[1, 2, 0]).unwrap(), 1);
        assert_rejected(cycle(&[]), "a cycle needs an arc");
        assert_rejected(cycle(&[3]), "out of range");
        assert_rejected(cycle(&[0, 2]), "cycle[1]: arc 2 (2 -> 0) does not leave node 1");
        assert_rejected(cycle(&[0, 1]), "ends at node 2 instead of node 0");
    }
}
