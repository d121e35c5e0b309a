//! A spanning tree of the least stretch, bounded through spanners. The proof is in
//! `proofs-notes/network_design/tree_stretch.md`.

use super::spanner::{self, Served, Spanner};
use crate::pieces::island::require_island;
use crate::pieces::premises::require_few_unused;
use crate::pieces::shape::{require_at_least, require_graph, require_indices, require_length, shore};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Find the spanning tree in which the ends of every edge are closest.
    pub struct TreeStretch {
        /// The number of nodes, at least 1.
        pub nodes: usize,
        /// `[u, v]` for each edge.
        pub edges: Vec<(usize, usize)>,
    }
}

record! {
    /// A spanning tree.
    pub struct Tree {
        /// The indices of its edges.
        pub edges: Vec<usize>,
        /// Optional: `[k, spanner]`, a sparse k-spanner that need not be a tree. It has no part in the value.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub sparse_spanner: Option<(usize, Served)>,
    }
}

record! {
    /// Why no tree has a smaller stretch than this.
    pub struct Least {
        /// The bound.
        pub stretch: usize,
        /// Above a stretch of 1, a bound of at least n on the spanners whose k is one less.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub spanner: Option<spanner::Certificate>,
    }
}

data! {
    /// Why no tree is better than the bound, or why there is none.
    pub enum Certificate {
        /// A bound: a `stretch`, and a `spanner` certificate that no tree achieves one less.
        Least(Least),
        /// Infeasible: some nodes, but not all, that no edge leaves.
        Island(Vec<usize>),
    }
}

faults! {
    /// How a tree or its certificate can be wrong.
    pub enum Fault {
        #[error("the tree does not reach node {0}")]
        Unreached(Label),
        #[error("nothing shows that a spanner needs {nodes} edges or more where k is below {stretch}")]
        NotRefuted { stretch: usize, nodes: usize },
    }
}

impl TreeStretch {
    /// A graph on the nodes `0..nodes`.
    pub fn new(nodes: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        Self { nodes, edges: edges.into_iter().collect() }
    }

    /// The spanner problem on the same graph.
    pub fn spanner(&self, k: usize) -> Spanner {
        Spanner::undirected(self.nodes, self.edges.iter().copied(), k)
    }
}

/// A node of a rooted tree. Following `jump` where it does not overshoot reaches any ancestor in O(log n) steps.
#[derive(Clone, Copy, Default)]
struct Place {
    depth: usize,
    parent: usize,
    jump: usize,
}

/// 1. The edges, which are one fewer than the nodes, reach every node from node 0.
fn rooted(nodes: usize, edges: impl Iterator<Item = (usize, usize)>) -> Result<Vec<Place>, Rejection> {
    let mut neighbours = vec![Vec::new(); nodes];
    edges.flat_map(|(u, v)| [(u, v), (v, u)]).for_each(|(u, v)| neighbours[u].push(v));
    let (mut places, mut open) = (vec![Place::default(); nodes], vec![0]);
    let is_reached = |places: &[Place], node: usize| node == 0 || places[node].depth > 0;
    while let Some(parent) = open.pop() {
        let (Place { depth, jump, .. }, above) = (places[parent], places[places[parent].jump]);
        let jumps_are_equal = depth - above.depth == above.depth - places[above.jump].depth;
        let jump = if jumps_are_equal { places[jump].jump } else { parent };
        for &child in &neighbours[parent] {
            if !is_reached(&places, child) {
                places[child] = Place { depth: depth + 1, parent, jump };
                open.push(child);
            }
        }
    }
    match (0..nodes).find(|&node| !is_reached(&places, node)) {
        Some(node) => Err(Fault::Unreached(Label::new(node)).into()),
        None => Ok(places),
    }
}

/// The number of edges between two nodes of the tree. The depth of a jump depends only on the depth that it leaves.
fn distance(places: &[Place], (mut u, mut v): (usize, usize)) -> usize {
    let depths = places[u].depth + places[v].depth;
    if places[u].depth < places[v].depth {
        (u, v) = (v, u);
    }
    while places[u].depth > places[v].depth {
        u = if places[places[u].jump].depth >= places[v].depth { places[u].jump } else { places[u].parent };
    }
    while u != v {
        let (first, second) = (places[u], places[v]);
        (u, v) =
            if first.jump != second.jump { (first.jump, second.jump) } else { (first.parent, second.parent) };
    }
    depths - 2 * places[u].depth
}

impl Problem for TreeStretch {
    const NAME: &'static str = "tree-stretch";
    type Solution = Tree;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_at_least("nodes", self.nodes, 1)?;
        require_graph(self.nodes, "edges", self.edges.iter().copied())?;
        require_few_unused("nodes", self.nodes, 2 * self.edges.len())
    }

    fn evaluate(&self, tree: &Tree, tolerance: &Tolerance) -> Result<Number, Rejection> {
        require_length("edges", &tree.edges, self.nodes - 1)?;
        require_indices("edges", &tree.edges, self.edges.len())?;
        let places = rooted(self.nodes, tree.edges.iter().map(|&edge| self.edges[edge]))?;
        // 2. Any sparse spanner is one. The value is the largest distance between the ends of an edge.
        if let Some((k, served)) = &tree.sparse_spanner {
            self.spanner(*k).evaluate(served, tolerance)?;
        }
        Ok(self.edges.iter().map(|&edge| distance(&places, edge)).max().unwrap_or(0).into())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 3. The stretch is at most 1 and below n, or the spanners for one less have n edges or more.
            &Certificate::Least(Least { stretch, ref spanner }) => {
                let nodes = self.nodes;
                let is_proven = match spanner {
                    Some(proof) if stretch >= 2 => {
                        let bound = self.spanner(stretch - 1).bound(proof, tolerance)?;
                        matches!(bound, Bound::Value(edges) if edges >= nodes.into())
                    }
                    _ => stretch <= 1 && stretch < nodes,
                };
                ensure!(is_proven, Fault::NotRefuted { stretch, nodes });
                Ok(Bound::Value(stretch.into()))
            }
            // 4. The island has some nodes but not all, and no edge leaves it.
            Certificate::Island(nodes) => {
                require_island(&shore("island", nodes, self.nodes)?, self.edges.iter().copied())?;
                Ok(Bound::Infeasible)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn a_tree_must_span_and_is_measured() {
        let graph = TreeStretch::new(4, [(0, 1), (1, 2), (2, 0), (2, 3), (3, 0)]);
        assert_eq!(value(&graph, r#"{"edges": [0, 1, 3]}"#).unwrap(), 3);
        assert_eq!(value(&graph, r#"{"edges": [0, 2, 4]}"#).unwrap(), 2);
        assert_rejected(value(&graph, r#"{"edges": [0, 1, 2]}"#), "does not reach node 3");
        assert_rejected(value(&graph, r#"{"edges": [0, 1, 2, 3]}"#), "4 entries instead of 3");
        assert_rejected(value(&graph, r#"{"edges": [0, 1, 5]}"#), "out of range");
        let with_spanner = r#"{"edges": [0, 1, 3], "sparse_spanner": [2, {"links": [], "paths": []}]}"#;
        assert_rejected(value(&graph, with_spanner), "0 entries instead of 5");
    }

    #[test]
    fn jumps_give_the_distances_of_plain_climbing() {
        let parent = |node: usize| if node.is_multiple_of(17) { node / 3 } else { node - 1 };
        let places = rooted(90, (1..90).map(|node| (node, parent(node)))).unwrap();
        for pair in (0..90).flat_map(|u| (0..90).map(move |v| (u, v))) {
            let climb = |&(u, v): &(usize, usize)| (u != v).then(|| (parent(u.max(v)), u.min(v)));
            assert_eq!(distance(&places, pair), std::iter::successors(Some(pair), climb).count() - 1);
        }
    }

    #[test]
    fn only_the_stretch_one_is_free() {
        let triangle = TreeStretch::new(3, [(0, 1), (0, 2), (1, 2)]);
        let least = |graph, stretch: usize, spanner: &str| {
            bound(graph, &format!(r#"{{"least": {{"stretch": {stretch}, "spanner": {spanner}}}}}"#))
        };
        let own = [0, 1, 2].map(|edge| format!(r#"{{"client": {edge}, "lengths": [[{edge}, 1]]}}"#));
        let own = format!(r#"{{"lengths": [{}]}}"#, own.join(","));
        assert_eq!(least(&triangle, 1, "null").unwrap(), Bound::Value(1.into()));
        assert_eq!(least(&triangle, 2, &own).unwrap(), Bound::Value(2.into()));
        assert_rejected(least(&triangle, 3, &own), "nothing shows");
        assert_rejected(least(&triangle, 2, "null"), "nothing shows");
        assert_rejected(least(&triangle, 2, r#"{"components": 1}"#), "nothing shows");
        let (point, apart) = (TreeStretch::new(1, []), TreeStretch::new(2, []));
        assert_rejected(least(&point, 1, "null"), "nothing shows");
        assert_eq!(bound(&apart, r#"{"island": [1]}"#).unwrap(), Bound::Infeasible);
        assert_rejected(bound(&triangle, r#"{"island": []}"#), "some nodes, but not all");
        assert_rejected(bound(&triangle, r#"{"island": [1]}"#), "leaves the island");
        assert_rejected(TreeStretch::new(2_000_000, []).validate(), "nodes: 2000000 is above");
    }
}
