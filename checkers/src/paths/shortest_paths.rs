//! Shortest paths, certified by a tree and potentials. The proof is in `proofs-notes/paths/shortest_paths.md`.

use crate::pieces::links::{ends, require_weighted_graph, weight_of, weighted};
use crate::pieces::shape::{each, in_range, require_index, require_length, subset};
use crate::pieces::walk::{require_cycle, require_walk};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Find the distance from the source to the target, or to every node that it reaches.
    pub struct ShortestPaths {
        /// The number of nodes.
        pub nodes: usize,
        /// `[tail, head, length]` for each arc. Lengths may be negative.
        pub arcs: Vec<(usize, usize, Number)>,
        /// The node where the paths start.
        pub source: usize,
        /// Optional. Without it, the value is the sum of the distances to all nodes that the source reaches.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub target: Option<usize>,
    }
}

data! {
    /// A path to the target, or all distances.
    pub enum Solution {
        /// With a target: the arcs from the source to it, in order.
        Path(Vec<usize>),
        /// Without a target: the distance of each node, or null where the source does not reach it.
        Distances(Vec<Option<Number>>),
    }
}

data! {
    /// Why no path is shorter, why there is none, or why none is shortest.
    pub enum Certificate {
        /// Optimal: the `arcs` of a tree of shortest paths, each after the one that enters its tail, and the
        /// `potentials` of its nodes, with null for the others.
        Tree(Tree),
        /// Infeasible: nodes, with the source and without the target, that no arc leaves.
        ClosedSet(Vec<usize>),
        /// Unbounded: the arcs of a negative `cycle`, and of an `approach` from the source to its first tail.
        NegativeCycle(NegativeCycle),
    }
}

record! {
    /// A tree that spans what the source reaches.
    pub struct Tree {
        /// Its arcs, each after the one that enters its tail.
        pub arcs: Vec<usize>,
        /// The length of the tree's path to each node, or null for a node outside it.
        pub potentials: Vec<Option<Number>>,
    }
}

record! {
    /// A cycle of negative length that the source reaches.
    pub struct NegativeCycle {
        /// Its arcs, in order.
        pub cycle: Vec<usize>,
        /// The arcs from the source to the tail of the cycle's first arc, in order.
        #[serde(default)]
        pub approach: Vec<usize>,
    }
}

faults! {
    /// How paths or their certificate can be wrong.
    pub enum Fault {
        #[error("the solution must be a `path` if there is a target, and `distances` if there is none")]
        WrongForm,
        #[error("the source, node {0}, must have the potential 0")]
        SourcePotential(Label),
        #[error("{0} does not lead from the tree so far to a new node")]
        NotATree(Link),
        #[error("{0} is in the tree, but its length is not the difference of the potentials of its ends")]
        NotTight(Link),
        #[error("node {0} has a potential, but is not in the tree")]
        OutsideTree(Label),
        #[error("{0} leaves the set, which no arc may leave")]
        NotClosed(Link),
        #[error("{arc} gives a way of length {through} to its head, whose potential is {potential}")]
        Shortcut { arc: Link, through: Number, potential: Number },
        #[error("the target, node {0}, is not in the tree")]
        TargetOutside(Label),
        #[error("the set must hold the source, and there must be a target outside it")]
        NotSeparating,
        #[error("the cycle has the length {0}, which is not negative")]
        CycleNotNegative(Number),
        #[error("distances need a certificate with a `tree`")]
        TreeMissing,
        #[error("node {node} has the distance {stated} instead of {proven}")]
        WrongDistance { node: Label, stated: String, proven: String },
    }
}

impl ShortestPaths {
    /// A graph on the nodes `0..nodes`, with arcs as `(tail, head, length)`.
    pub fn new(
        nodes: usize,
        arcs: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        source: usize,
        target: Option<usize>,
    ) -> Self {
        Self { nodes, arcs: weighted(arcs), source, target }
    }

    fn link(&self, index: usize) -> Link {
        Link::arc(index, self.arcs[index].0, self.arcs[index].1)
    }

    /// 3. The tree grows from the source, and the potential of each node is the length of its path in the tree.
    fn require_tree(&self, Tree { arcs, potentials }: &Tree, tolerance: &Tolerance) -> Result<(), Rejection> {
        require_length("potentials", potentials, self.nodes)?;
        ensure!(
            potentials[self.source] == Some(Number::ZERO),
            Fault::SourcePotential(Label::new(self.source))
        );
        let mut in_tree = vec![false; self.nodes];
        in_tree[self.source] = true;
        each("arcs", arcs, |&index| {
            in_range(index, self.arcs.len())?;
            let &(tail, head, ref length) = &self.arcs[index];
            ensure!(in_tree[tail] && !in_tree[head], Fault::NotATree(self.link(index)));
            in_tree[head] = true;
            let ends = potentials[tail].as_ref().zip(potentials[head].as_ref());
            let tight = ends.is_some_and(|(from, to)| tolerance.among([length]).equal(&(from + length), to));
            ensure!(tight, Fault::NotTight(self.link(index)));
            Ok(())
        })?;
        let stray = (0..self.nodes).find(|&node| potentials[node].is_some() && !in_tree[node]);
        stray.map_or(Ok(()), |node| Err(Fault::OutsideTree(Label::new(node)).into()))
    }

    fn tree_bound(&self, tree: &Tree, tolerance: &Tolerance) -> Result<Number, Rejection> {
        self.require_tree(tree, tolerance)?;
        // 4. No arc leaves the tree's nodes, and none between them is a shortcut.
        for (index, (tail, head, length)) in self.arcs.iter().enumerate() {
            let Some(at_tail) = &tree.potentials[*tail] else { continue };
            let potential =
                tree.potentials[*head].as_ref().ok_or_else(|| Fault::NotClosed(self.link(index)))?;
            ensure!(
                tolerance.sum_at_most([potential], [at_tail, length]),
                Fault::Shortcut {
                    arc: self.link(index),
                    through: at_tail + length,
                    potential: potential.clone()
                }
            );
        }
        // 5. The bound is the potential of the target, or the sum of all potentials.
        Ok(match self.target {
            Some(target) => {
                tree.potentials[target].clone().ok_or(Fault::TargetOutside(Label::new(target)))?
            }
            None => tree.potentials.iter().flatten().sum(),
        })
    }

    /// 6. The set holds the source and not the target, and no arc leaves it.
    fn require_closed_set(&self, set: &[usize]) -> Result<(), Rejection> {
        let inside = subset("closed_set", set, self.nodes)?;
        ensure!(
            inside[self.source] && self.target.is_some_and(|target| !inside[target]),
            Fault::NotSeparating
        );
        let leaving = self.arcs.iter().position(|&(tail, head, _)| inside[tail] && !inside[head]);
        leaving.map_or(Ok(()), |index| Err(Fault::NotClosed(self.link(index)).into()))
    }

    /// 7. The cycle is a closed walk of negative length, and the approach leads from the source to it.
    fn require_negative_cycle(
        &self,
        NegativeCycle { cycle, approach }: &NegativeCycle,
    ) -> Result<(), Rejection> {
        let start = require_cycle("cycle", cycle, &self.arcs, ends)?;
        let length = weight_of(&self.arcs, cycle);
        ensure!(length.is_negative(), Fault::CycleNotNegative(length));
        require_walk("approach", approach, (self.source, start), &self.arcs, ends)
    }
}

impl Problem for ShortestPaths {
    const NAME: &'static str = "shortest-paths";
    type Solution = Solution;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_weighted_graph(self.nodes, "arcs", &self.arcs)?;
        require_index("source", self.source, self.nodes)?;
        self.target.map_or(Ok(()), |target| require_index("target", target, self.nodes))
    }

    fn evaluate(&self, solution: &Solution, _: &Tolerance) -> Result<Number, Rejection> {
        match (solution, self.target) {
            // 1. A path leads from the source to the target, and its value is its length.
            (Solution::Path(path), Some(target)) => {
                require_walk("path", path, (self.source, target), &self.arcs, ends)
                    .map(|()| weight_of(&self.arcs, path))
            }
            // 2. The value of distances is their sum. Step 8 proves them.
            (Solution::Distances(distances), None) => {
                require_length("distances", distances, self.nodes).map(|()| distances.iter().flatten().sum())
            }
            _ => Err(Fault::WrongForm.into()),
        }
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Tree(tree) => self.tree_bound(tree, tolerance).map(Bound::Value),
            Certificate::ClosedSet(set) => self.require_closed_set(set).map(|()| Bound::Infeasible),
            Certificate::NegativeCycle(cycle) => {
                self.require_negative_cycle(cycle)?;
                Ok(if self.target.is_some() { Bound::Ray } else { Bound::Unbounded })
            }
        }
    }

    fn confirm(
        &self,
        solution: &Solution,
        proof: Option<&Certificate>,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        // 8. Each distance is the node's potential.
        let Solution::Distances(distances) = solution else { return Ok(()) };
        let Some(Certificate::Tree(Tree { potentials, .. })) = proof else {
            return Err(Fault::TreeMissing.into());
        };
        let tolerance = tolerance.among(potentials.iter().flatten());
        let text = |distance: &Option<Number>| distance.as_ref().map_or("null".into(), Number::to_string);
        for (node, (stated, proven)) in distances.iter().zip(potentials).enumerate() {
            ensure!(
                stated.as_ref().zip(proven.as_ref()).map_or(stated == proven, |(a, b)| tolerance.equal(a, b)),
                Fault::WrongDistance { node: Label::new(node), stated: text(stated), proven: text(proven) }
            );
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};
    use crate::{certify, json};

    /// Node 3 cannot be reached, and has a negative loop.
    fn graph(target: Option<usize>) -> ShortestPaths {
        ShortestPaths::new(4, [(0, 1, 2), (1, 2, -1), (0, 2, 3), (2, 1, 1), (3, 3, -1)], 0, target)
    }

    fn tree(arcs: &str, potentials: &str) -> String {
        format!(r#"{{"tree": {{"arcs": {arcs}, "potentials": {potentials}}}}}"#)
    }

    #[test]
    fn a_solution_has_the_form_that_the_instance_asks_for() {
        assert_eq!(value(&graph(Some(2)), r#"{"path": [0, 1]}"#).unwrap(), 1);
        assert_rejected(value(&graph(Some(2)), r#"{"path": [0]}"#), "ends at node 1");
        assert_rejected(value(&graph(None), r#"{"path": []}"#), "must be a `path` if there is a target");
        assert_rejected(value(&graph(None), r#"{"distances": [0]}"#), "1 entries instead of 4");
        assert_rejected(graph(Some(4)).validate(), "target: the index 4");
    }

    #[test]
    fn a_tree_must_be_tight_spanning_and_without_shortcuts() {
        let all = |arcs, potentials| bound(&graph(None), &tree(arcs, potentials));
        assert_eq!(all("[0, 1]", "[0, 2, 1, null]").unwrap(), Bound::Value(3.into()));
        assert_rejected(all("[0, 1]", "[0, 2, 1]"), "3 entries instead of 4");
        assert_rejected(all("[0, 1]", "[1, 3, 2, null]"), "must have the potential 0");
        assert_rejected(all("[0, 5]", "[0, 2, 1, null]"), "out of range");
        assert_rejected(all("[1, 0]", "[0, 2, 1, null]"), "does not lead from the tree so far");
        assert_rejected(all("[0, 1, 3]", "[0, 2, 1, null]"), "does not lead from the tree so far");
        assert_rejected(all("[0, 1]", "[0, 1, 0, null]"), "is not the difference");
        assert_rejected(all("[0, 1]", "[0, 2, 1, 99]"), "node 3 has a potential, but is not in the tree");
        assert_rejected(all("[0]", "[0, 2, null, null]"), "arc 1 (1 -> 2) leaves the set");
        assert_rejected(
            all("[0, 2]", "[0, 2, 3, null]"),
            "gives a way of length 1 to its head, whose potential is 3",
        );
        assert_rejected(bound(&graph(Some(3)), &tree("[0, 1]", "[0, 2, 1, null]")), "is not in the tree");
    }

    #[test]
    fn each_distance_is_proven_and_not_only_their_sum() {
        let verdict = |distances: &str, with_tree: bool| {
            let solution = json::read(&format!(r#"{{"distances": {distances}}}"#)).unwrap();
            let certificate = with_tree.then(|| json::read(&tree("[0, 1]", "[0, 2, 1, null]")).unwrap());
            certify(&graph(None), Some(solution), certificate, None)
        };
        assert!(verdict("[0, 2, 1, null]", true).is_ok());
        assert_rejected(verdict("[0, 1, 2, null]", true), "node 1 has the distance 1 instead of 2");
        assert_rejected(verdict("[0, 2, 1, 0]", true), "node 3 has the distance 0 instead of null");
        assert_rejected(verdict("[0, 2, 1, null]", false), "need a certificate");
    }

    #[test]
    fn a_closed_set_must_separate() {
        let set = |target, set: &str| bound(&graph(target), &format!(r#"{{"closed_set": {set}}}"#));
        assert_eq!(set(Some(3), "[0, 1, 2]").unwrap(), Bound::Infeasible);
        assert_rejected(set(Some(3), "[0, 1]"), "leaves the set");
        for (target, nodes) in [(Some(3), "[1, 2]"), (Some(2), "[0, 1, 2]"), (None, "[0, 1, 2]")] {
            assert_rejected(set(target, nodes), "must hold the source");
        }
    }

    #[test]
    fn a_cycle_must_be_negative_and_reached() {
        let cycle = |graph, keys: &str| bound(&graph, &format!(r#"{{"negative_cycle": {{{keys}}}}}"#));
        assert_rejected(
            cycle(graph(None), r#""cycle": [1, 3], "approach": [0]"#),
            "length 0, which is not negative",
        );
        assert_rejected(cycle(graph(None), r#""cycle": [4]"#), "approach: the walk ends at node 0");
        assert_eq!(
            cycle(ShortestPaths { source: 3, ..graph(None) }, r#""cycle": [4]"#).unwrap(),
            Bound::Unbounded
        );
        assert_eq!(
            cycle(ShortestPaths { source: 3, ..graph(Some(0)) }, r#""cycle": [4]"#).unwrap(),
            Bound::Ray
        );
    }
}
