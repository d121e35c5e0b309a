//! A largest matching in a bipartite graph, certified by a König cover. The proof is in
//! `proofs-notes/matchings/bipartite_matching.md`.

use crate::pieces::bipartite::{require_disjoint, require_hall_violator, require_sides};
pub use crate::pieces::matching::Edges;
use crate::pieces::shape::{require_ends, require_indices, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Choose as many edges of a bipartite graph as possible, no two of which share a node.
    pub struct BipartiteMatching {
        /// The number of nodes on the left.
        pub left: usize,
        /// The number of nodes on the right. They count from 0 again.
        pub right: usize,
        /// `[left node, right node]` for each edge.
        pub edges: Vec<(usize, usize)>,
    }
}

record! {
    /// Nodes that touch every edge.
    pub struct Cover {
        /// The distinct left nodes of the cover.
        pub left_cover: Vec<usize>,
        /// The distinct right nodes of the cover.
        pub right_cover: Vec<usize>,
        /// Optional, when the left side cannot all be matched: left nodes that outnumber their neighbours.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub hall_violator: Option<Vec<usize>>,
    }
}

faults! {
    /// How a cover can be wrong.
    pub enum Fault {
        #[error("the cover holds neither end of {0}")]
        Uncovered(Link),
    }
}

impl BipartiteMatching {
    /// A graph with the left nodes `0..left`, the right nodes `0..right`, and edges from left to right.
    pub fn new(left: usize, right: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        Self { left, right, edges: edges.into_iter().collect() }
    }
}

impl Problem for BipartiteMatching {
    const NAME: &'static str = "bipartite-matching";
    type Solution = Edges;
    type Certificate = Cover;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.left.saturating_add(self.right)
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_sides(self.left, self.right)?;
        require_ends("edges", self.edges.iter().copied(), (self.left, self.right))
    }

    fn evaluate(&self, Edges { edges }: &Edges, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The chosen edges exist, and no two share a node.
        require_indices("edges", edges, self.edges.len())?;
        let pairs = edges.iter().map(|&index| self.edges[index]);
        require_disjoint(pairs, (self.left, self.right), ["left node", "right node"])?;
        // 2. The value is their number.
        Ok(edges.len().into())
    }

    fn bound(&self, cover: &Cover, _: &Tolerance) -> Result<Bound, Rejection> {
        // 3. The cover holds an end of every edge.
        let on_left = subset("left_cover", &cover.left_cover, self.left)?;
        let on_right = subset("right_cover", &cover.right_cover, self.right)?;
        for (index, &(l, r)) in self.edges.iter().enumerate() {
            let edge = Link::between(index, Label::new(l), Label::after(self.left, r));
            ensure!(on_left[l] || on_right[r], Fault::Uncovered(edge));
        }
        // 4. A Hall violator, if there is one, has fewer neighbours than members.
        if let Some(members) = &cover.hall_violator {
            require_hall_violator(members, (self.left, self.right), self.edges.iter().copied())?;
        }
        // 5. The bound is the size of the cover.
        Ok(Bound::Value((cover.left_cover.len() + cover.right_cover.len()).into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::MAX_NODES;
    use crate::testing::{assert_rejected, bound, value};

    fn graph() -> BipartiteMatching {
        BipartiteMatching::new(3, 3, [(0, 0), (1, 0), (2, 1), (2, 2)])
    }

    #[test]
    fn edges_must_not_share_a_node() {
        let edges = |edges: &str| value(&graph(), &format!(r#"{{"edges": {edges}}}"#));
        assert_eq!(edges("[0, 3]").unwrap(), 2);
        assert_rejected(edges("[0, 1]"), "right node 0 is matched twice");
        assert_rejected(edges("[2, 3]"), "left node 2 is matched twice");
        assert_rejected(edges("[1, 1]"), "matched twice");
        assert_rejected(edges("[4]"), "out of range");
    }

    #[test]
    fn a_cover_must_touch_every_edge_and_a_violator_must_violate() {
        let cover = |left: &str, violator: &str| {
            let text =
                format!(r#"{{"left_cover": {left}, "right_cover": [0], "hall_violator": {violator}}}"#);
            bound(&graph(), &text)
        };
        assert_eq!(cover("[2]", "null").unwrap(), Bound::Value(2.into()));
        assert_eq!(cover("[2]", "[0, 1]").unwrap(), Bound::Value(2.into()));
        assert_rejected(cover("[1]", "null"), "neither end of edge 2 (2 - 1)");
        assert_rejected(cover("[2]", "[0, 1, 2]"), "3 members, and as many as 3 neighbours");
        assert_rejected(cover("[2]", "[0, 0]"), "listed twice");
    }

    #[test]
    fn preconditions_are_tested() {
        assert_rejected(BipartiteMatching::new(3, 2, [(1, 2)]).validate(), "the index 2 is out of range");
        assert_rejected(BipartiteMatching::new(usize::MAX, 2, []).validate(), "above the limit");
        assert_rejected(BipartiteMatching::new(MAX_NODES, 1, []).validate(), "left and right:");
    }
}
