//! The most disjoint spanning trees, or the fewest forests that hold all edges. The proof is in
//! `proofs-notes/matroids/tree_packing_covering.md`.

use serde::{Deserialize, Serialize};

use crate::pieces::components::Components;
use crate::pieces::partition::parts_and_crossing;
use crate::pieces::premises::require_few_unused;
use crate::pieces::shape::{each, require_at_least, require_graph, require_index, require_length, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Link, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Pack spanning trees into a graph, or split its edges into forests.
    pub struct TreePackingCovering {
        /// The number of nodes, at least 2.
        pub nodes: usize,
        /// `[u, v]` for each edge.
        pub edges: Vec<(usize, usize)>,
        /// `pack` for the most edge-disjoint spanning trees, or `cover` for the fewest forests that hold all edges.
        pub mode: Mode,
    }
}

/// Which of the two questions is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    /// The most edge-disjoint spanning trees.
    Pack,
    /// The fewest forests that partition the edges.
    Cover,
}

record! {
    /// Disjoint forests.
    pub struct Forests {
        /// The indices of the edges of each.
        pub forests: Vec<Vec<usize>>,
    }
}

data! {
    /// Why there are no more trees, or no fewer forests.
    pub enum Certificate {
        /// For `pack`: the number of each node's part. There are at least two.
        Partition(Vec<usize>),
        /// For `cover`: at least two nodes, with many edges among them.
        Dense(Vec<usize>),
        /// Infeasible, for `cover`: the index of a loop.
        Loop(usize),
    }
}

faults! {
    /// How forests or a certificate can be wrong.
    pub enum Fault {
        #[error("{0} closes a circuit")]
        Circuit(Link),
        #[error("{0} is in no forest")]
        Uncovered(Link),
        #[error("{0} is no loop")]
        NoLoop(Link),
        #[error("this kind of certificate is for the other mode")]
        OtherMode,
    }
}

impl TreePackingCovering {
    fn link(&self, edge: usize) -> Link {
        Link::edge(edge, self.edges[edge].0, self.edges[edge].1)
    }

    /// The edges close no circuit. It takes no time for the nodes that they miss.
    fn require_forest(&self, forest: &[usize]) -> Result<(), Rejection> {
        let mut ends: Vec<usize> =
            forest.iter().flat_map(|&edge| <[usize; 2]>::from(self.edges[edge])).collect();
        ends.sort_unstable();
        let (place, mut trees) =
            (|node| ends.partition_point(|&end| end < node), Components::new(ends.len()));
        let closing =
            forest.iter().find(|&&edge| !trees.join(place(self.edges[edge].0), place(self.edges[edge].1)));
        closing.map_or(Ok(()), |&edge| Err(Fault::Circuit(self.link(edge)).into()))
    }
}

impl Problem for TreePackingCovering {
    const NAME: &'static str = "tree-packing-covering";
    type Solution = Forests;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(if self.mode == Mode::Pack { Sense::Max } else { Sense::Min })
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_at_least("nodes", self.nodes, 2)?;
        require_graph(self.nodes, "edges", self.edges.iter().copied())?;
        require_few_unused("nodes", self.nodes, 2 * self.edges.len())
    }

    fn evaluate(&self, Forests { forests }: &Forests, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The forests are disjoint and have no circuit. Each has n - 1 edges, or together they have all.
        let is_used = subset("the edges of the forests", &forests.concat(), self.edges.len())?;
        each("forests", forests, |forest| {
            self.require_forest(forest)?;
            if self.mode == Mode::Pack { require_length("forests", forest, self.nodes - 1) } else { Ok(()) }
        })?;
        let missing = is_used.iter().position(|&is_used| !is_used && self.mode == Mode::Cover);
        missing.map_or(Ok(forests.len().into()), |edge| Err(Fault::Uncovered(self.link(edge)).into()))
    }

    fn bound(&self, certificate: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        match (certificate, self.mode) {
            // 2. The bound is the edges between t parts over t - 1, rounded down.
            (Certificate::Partition(parts), Mode::Pack) => {
                let (count, crossing) = parts_and_crossing(parts, self.nodes, &self.edges)?;
                Ok(Bound::Value((crossing / (count - 1)).into()))
            }
            // 3. The bound is the edges among t nodes over t - 1, rounded up.
            (Certificate::Dense(set), Mode::Cover) => {
                require_at_least("dense", set.len(), 2)?;
                let inside = subset("dense", set, self.nodes)?;
                let inner = self.edges.iter().filter(|&&(u, v)| inside[u] && inside[v]).count();
                Ok(Bound::Value(inner.div_ceil(set.len() - 1).into()))
            }
            // 4. The edge is a loop.
            (&Certificate::Loop(edge), Mode::Cover) => {
                require_index("loop", edge, self.edges.len())?;
                ensure!(self.edges[edge].0 == self.edges[edge].1, Fault::NoLoop(self.link(edge)));
                Ok(Bound::Infeasible)
            }
            _ => Err(Fault::OtherMode.into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn a_triangle_packs_one_tree_and_needs_two_forests() {
        let [pack, cover] = [Mode::Pack, Mode::Cover]
            .map(|mode| TreePackingCovering::new(3, vec![(0, 1), (1, 2), (2, 0)], mode));
        assert_rejected(value(&pack, r#"{"forests": [[0, 1], [2]]}"#), "1 entries instead of 2");
        assert_rejected(value(&pack, r#"{"forests": [[0, 1], [1, 2]]}"#), "listed twice");
        assert_rejected(value(&cover, r#"{"forests": [[0, 1, 2]]}"#), "edge 2 (2 - 0) closes a circuit");
        assert_rejected(value(&cover, r#"{"forests": [[0, 1]]}"#), "is in no forest");
        assert_eq!(bound(&pack, r#"{"partition": [0, 1, 7]}"#).unwrap(), Bound::Value(1.into()));
        assert_rejected(bound(&pack, r#"{"partition": [1, 1, 1]}"#), "below the least allowed, 2");
        assert_eq!(bound(&cover, r#"{"dense": [0, 1, 2]}"#).unwrap(), Bound::Value(2.into()));
        assert_rejected(bound(&cover, r#"{"loop": 0}"#), "is no loop");
        assert_rejected(bound(&pack, r#"{"loop": 0}"#), "the other mode");
        assert_rejected(
            TreePackingCovering { nodes: 2_000_000, ..pack }.validate(),
            "nodes: 2000000 is above",
        );
    }
}
