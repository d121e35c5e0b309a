//! Labels that are the exact distances from one node in an undirected graph.

use super::components::Components;
use super::links::Weighted;
use super::shape::require_length;
use crate::rejection::{ensure, faults};
use crate::{Label, Link, Number, Rejection};

/// The distance of each node, or `None` where no path leads.
pub type Distances = Vec<Option<Number>>;

faults! {
    /// How labels can fail to be distances.
    pub enum Fault {
        #[error("the source {0} is not at the distance 0")]
        Source(Label),
        #[error("the labels differ across {0} by more than its weight")]
        Shortcut(Link),
        #[error("no path of tight edges leads to node {0}")]
        Unreached(Label),
    }
}

/// The source has 0, no edge is shorter than the difference of its labels, and tight edges lead to each label.
/// No weight is negative.
pub(crate) fn require_distances(
    nodes: usize,
    edges: &[Weighted],
    source: usize,
    labels: &Distances,
) -> Result<(), Rejection> {
    require_length("distances", labels, nodes)?;
    ensure!(labels[source] == Some(Number::ZERO), Fault::Source(Label::new(source)));
    // Among nodes that edges of weight 0 join, one must be the source or have a tight edge from below.
    let (mut level_sets, mut entries) = (Components::new(nodes), vec![source]);
    for (index, &(u, v, ref weight)) in edges.iter().enumerate() {
        let (Some(first), Some(second)) = (&labels[u], &labels[v]) else {
            ensure!(labels[u] == labels[v], Fault::Shortcut(Link::edge(index, u, v)));
            continue;
        };
        let difference = (first - second).abs();
        ensure!(difference <= *weight, Fault::Shortcut(Link::edge(index, u, v)));
        if weight.is_zero() {
            level_sets.join(u, v);
        } else if difference == *weight {
            entries.push(if first < second { v } else { u });
        }
    }
    let mut is_entered = vec![false; nodes];
    entries.into_iter().for_each(|node| is_entered[level_sets.representative(node)] = true);
    let unreached =
        (0..nodes).find(|&node| labels[node].is_some() && !is_entered[level_sets.representative(node)]);
    unreached.map_or(Ok(()), |node| Err(Fault::Unreached(Label::new(node)).into()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::json;
    use crate::pieces::links::weighted;
    use crate::testing::assert_rejected;

    #[test]
    fn labels_are_neither_too_long_nor_too_short() {
        let edges = weighted([(0, 1, 2), (1, 2, 0)]);
        let check = |labels| require_distances(4, &edges, 0, &json::read(labels).unwrap());
        assert!(check("[0, 2, 2, null]").is_ok());
        assert_rejected(check("[1, 3, 3, null]"), "not at the distance 0");
        assert_rejected(check("[0, 3, 3, null]"), "by more than its weight");
        assert_rejected(check("[0, 2, null, null]"), "by more than its weight");
        assert_rejected(check("[0, 1, 1, null]"), "leads to node 1");
        assert_rejected(check("[0, -2, -2, null]"), "leads to node 1");
        assert_rejected(check("[0, 2, 2, 0]"), "leads to node 3");
    }
}
