//! A Gomory-Hu cut tree, certified by a tree of flows. The proof is in `proofs-notes/cuts/gomory_hu.md`.

use crate::pieces::components::Components;
use crate::pieces::edge_flow::{EdgeFlow, FlowChecker};
use crate::pieces::laminar::{Forest, Laminar};
use crate::pieces::links::weighted;
use crate::pieces::shape::{each, require_cut_graph, require_ends};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Sum, Tolerance, data};

data! {
    /// Find a tree on the nodes in which the lightest edge between any two gives a minimum cut between them.
    pub struct GomoryHu {
        /// The number of nodes, at least 2.
        pub nodes: usize,
        /// `[u, v, weight]` for each edge. No weight is negative.
        pub edges: Vec<(usize, usize, Number)>,
    }
}

record! {
    /// A cut tree.
    pub struct CutTree {
        /// `[u, v, weight]` for each tree edge, where the weight is that of the cut left by removing it.
        pub tree: Vec<(usize, usize, Number)>,
    }
}

record! {
    /// Flows between pairs of nodes that form a spanning tree, such as the cut tree itself.
    pub struct FlowTree {
        /// `[source, sink, flow]` for each pair. A flow is `[edge, amount]` pairs, positive from `u` to `v`.
        pub flows: Vec<(usize, usize, EdgeFlow)>,
    }
}

faults! {
    /// How a cut tree or its flows can be wrong.
    pub enum Fault {
        #[error("a tree on {nodes} nodes cannot have {edges} edges")]
        EdgeCount { nodes: usize, edges: usize },
        #[error("the pair of nodes {0} and {1} closes a cycle")]
        Cycle(Label, Label),
        #[error("the tree edge weighs {stated}, but its cut weighs {cut}")]
        WrongWeight { stated: Number, cut: Number },
    }
}

impl GomoryHu {
    /// A graph on the nodes `0..nodes`, with edges as `(u, v, weight)`.
    pub fn new(nodes: usize, edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>) -> Self {
        Self { nodes, edges: weighted(edges) }
    }

    fn require_spanning_tree<T>(
        &self,
        key: &'static str,
        tree: &[(usize, usize, T)],
    ) -> Result<(), Rejection> {
        ensure!(tree.len() + 1 == self.nodes, Fault::EdgeCount { nodes: self.nodes, edges: tree.len() });
        require_ends(key, tree.iter().map(|&(u, v, _)| (u, v)), (self.nodes, self.nodes))?;
        let mut components = Components::new(self.nodes);
        each(key, tree, |&(u, v, _)| {
            ensure!(components.join(u, v), Fault::Cycle(Label::new(u), Label::new(v)));
            Ok(())
        })
    }

    /// The weight of the cut that each edge of a spanning tree leaves.
    fn cut_weights(&self, tree: &[(usize, usize, Number)]) -> Result<Vec<Number>, Rejection> {
        let (sides, edge_of_side) = sides_of(tree);
        let forest = Forest::new(&sides, self.nodes)?;
        // An edge counts for each side that holds one of its ends, and is taken back where a side holds both.
        let mut leaving = vec![Number::ZERO; tree.len() + 1];
        for (u, v, weight) in &self.edges {
            leaving[forest.innermost(*u)] += weight;
            leaving[forest.innermost(*v)] += weight;
            leaving[forest.smallest_common(*u, *v)] -= weight + weight;
        }
        let mut weights = vec![Number::ZERO; tree.len()];
        for (side, parent) in sides.parents.iter().enumerate() {
            weights[edge_of_side[side]] = leaving[side].clone();
            leaving[parent.unwrap_or(tree.len())] += &weights[edge_of_side[side]];
        }
        Ok(weights)
    }
}

/// For each edge of a spanning tree, its side without node 0, and for each of these sets its edge.
/// The tree is taken apart leaf by leaf, so smaller sides come first.
fn sides_of(tree: &[(usize, usize, Number)]) -> (Laminar, Vec<usize>) {
    // A leaf's one edge is the exclusive or of the indices of all edges that it still has.
    let (mut degree, mut edges_at) = (vec![0; tree.len() + 1], vec![0; tree.len() + 1]);
    for (index, node) in tree.iter().enumerate().flat_map(|(index, &(u, v, _))| [(index, u), (index, v)]) {
        degree[node] += 1;
        edges_at[node] ^= index;
    }
    let (mut innermost, mut edge_of_side, mut above) = (vec![None; tree.len() + 1], Vec::new(), Vec::new());
    let mut leaves: Vec<usize> = (1..=tree.len()).filter(|&node| degree[node] == 1).collect();
    while let Some(leaf) = leaves.pop() {
        let edge = edges_at[leaf];
        let parent = tree[edge].0 + tree[edge].1 - leaf;
        innermost[leaf] = Some(edge_of_side.len());
        edge_of_side.push(edge);
        above.push(parent);
        degree[parent] -= 1;
        edges_at[parent] ^= edge;
        leaves.extend((parent != 0 && degree[parent] == 1).then_some(parent));
    }
    (Laminar::new(above.into_iter().map(|parent| innermost[parent]).collect(), innermost), edge_of_side)
}

impl Problem for GomoryHu {
    const NAME: &'static str = "gomory-hu";
    type Solution = CutTree;
    type Certificate = FlowTree;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_cut_graph(self.nodes, &self.edges)
    }

    fn evaluate(&self, CutTree { tree }: &CutTree, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. The tree spans the nodes.
        self.require_spanning_tree("tree", tree)?;
        // 2. Each tree edge weighs as much as the cut left by removing it.
        let cuts = self.cut_weights(tree)?;
        each("tree", tree.iter().zip(&cuts), |((_, _, stated), cut)| {
            ensure!(
                tolerance.equal(stated, cut),
                Fault::WrongWeight { stated: stated.clone(), cut: cut.clone() }
            );
            Ok(())
        })?;
        // 3. The value is the total weight.
        Ok(cuts.iter().sum())
    }

    fn bound(&self, FlowTree { flows }: &FlowTree, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        // 4. The pairs of sources and sinks form a spanning tree.
        self.require_spanning_tree("flows", flows)?;
        // 5. Each flow fits the weights and is conserved. The bound is the sum of their values.
        let mut checker = FlowChecker::new(self.nodes, &self.edges, |(u, v, weight)| (*u, *v, weight));
        let mut total = Sum::default();
        each("flows", flows, |(source, sink, flow)| {
            checker.value(flow, *source, |node| node == *sink, tolerance).map(|value| total.add(&value))
        })?;
        Ok(Bound::Value(total.total()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    fn path() -> GomoryHu {
        GomoryHu::new(3, [(0, 1, 4), (1, 2, 3), (2, 2, 9)])
    }

    #[test]
    fn each_tree_edge_weighs_as_much_as_its_cut() {
        let tree = |tree: &str| value(&path(), &format!(r#"{{"tree": {tree}}}"#));
        assert_eq!(tree("[[2, 1, 3], [0, 1, 4]]").unwrap(), 7);
        assert_eq!(tree("[[0, 1, 7], [0, 2, 3]]").unwrap(), 10);
        // This tree has the right flow values, but is no cut tree.
        assert_rejected(
            tree("[[0, 1, 4], [0, 2, 3]]"),
            "tree[0]: the tree edge weighs 4, but its cut weighs 7",
        );
        assert_rejected(tree("[[0, 1, 4]]"), "cannot have 1 edges");
        assert_rejected(tree("[[0, 1, 4], [0, 3, 0]]"), "out of range");
        assert_rejected(tree("[[0, 1, 4], [1, 0, 4]]"), "closes a cycle");
    }

    #[test]
    fn the_flows_must_span_and_be_conserved() {
        let flows = |second: &str| bound(&path(), &format!(r#"{{"flows": [[0, 1, [[0, 4]]], {second}]}}"#));
        assert_eq!(flows("[2, 0, [[1, -3], [0, -3]]]").unwrap(), Bound::Value(7.into()));
        assert_rejected(flows("[1, 0, [[0, -4]]]"), "closes a cycle");
        assert_rejected(flows("[0, 2, [[0, 4]]]"), "flows[1]: node 1 has a net outflow of -4");
    }
}
