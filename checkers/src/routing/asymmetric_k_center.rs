//! The k centres from which the farthest node is nearest. The proof is in `proofs-notes/routing/asymmetric_k_center.md`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigUint;

use crate::paths::shortest_paths::{self, ShortestPaths};
use crate::pieces::links::{Weighted, require_weighted_graph, weighted, weights};
use crate::pieces::shape::{
    self, each, in_range, require_at_least, require_at_most, require_length, require_no_negative_term,
    require_nonnegative, subset,
};
use crate::programs::tree::{self, NoRule, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Choose at most k centres, so that the longest way from the nearest centre to a node is shortest.
    pub struct AsymmetricKCenter {
        /// The number of nodes, at least 1.
        pub nodes: usize,
        /// `[tail, head, length]` for each arc. No length is negative.
        pub arcs: Vec<Weighted>,
        /// The most centres, at least 1.
        pub k: usize,
    }
}

record! {
    /// A choice of centres.
    pub struct Centers {
        /// The nodes.
        pub centers: Vec<usize>,
    }
}

data! {
    /// Why no centres have a radius below the bound, or why none reach every node.
    pub enum Certificate {
        /// `{"bound", "trees", "refutation"}`. A positive bound needs the tree of `shortest-paths` from each node,
        /// and a refutation of k centres in the graph of the pairs that are nearer than the bound.
        Radius(Radius),
        /// Infeasible: more than k disjoint sets of nodes that are not empty, and that no arc enters.
        Sources(Vec<Vec<usize>>),
    }
}

record! {
    /// A bound on the radius.
    pub struct Radius {
        /// The bound.
        pub bound: Number,
        /// The shortest paths from each node.
        #[serde(default)]
        pub trees: Vec<shortest_paths::Tree>,
        /// Why k centres cannot be nearer than the bound to every node.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub refutation: Option<Refutation>,
    }
}

data! {
    /// Why no k nodes cover a graph in one step.
    pub enum Refutation {
        /// Centre-capturing nodes, and a weight for each node that packs the balls of three steps.
        Capture((Vec<usize>, Vec<Number>)),
        /// A weight for each node that packs the balls of one step, and sums to more than k.
        Packing(Vec<Number>),
        /// The steps of a branch-and-cut tree on the set-cover model.
        Tree(Vec<Step>),
    }
}

faults! {
    /// How centres or their bound can be wrong.
    pub enum Fault {
        #[error("no centre reaches node {0}")]
        Unreached(Label),
        #[error("a positive bound needs a `refutation`")]
        NoRefutation,
        #[error("node {0} is not centre-capturing, or lies within two steps of an earlier one")]
        NotCapturing(Label),
        #[error("node {0} is centre-capturing too, and lies beyond two steps of those listed")]
        AlsoCapturing(Label),
        #[error("node {0} has a weight, but lies within four steps of the centre-capturing nodes")]
        WeightNearby(Label),
        #[error("the ball of node {node} has the weight {weight}, which is more than 1")]
        HeavyBall { node: Label, weight: Number },
        #[error("the refutation shows only that {needed} centres are needed, and {k} are allowed")]
        TooWeak { needed: Number, k: usize },
        #[error("{0} enters a source set")]
        Enters(Link),
    }
}

/// Each node's set of the nodes that it covers, with itself.
struct Graph(Vec<BigUint>);

impl Graph {
    fn members<'a>(&self, set: &'a BigUint) -> impl Iterator<Item = usize> + use<'a> {
        (0..self.0.len()).filter(|&node| set.bit(node as u64))
    }

    /// The nodes within one or more steps of some nodes.
    fn ball(&self, nodes: &[usize], steps: usize) -> BigUint {
        let step = |nodes: &mut dyn Iterator<Item = usize>| {
            nodes.fold(BigUint::ZERO, |set, node| set | &self.0[node])
        };
        (1..steps).fold(step(&mut nodes.iter().copied()), |set, _| step(&mut self.members(&set)))
    }

    fn is_capturing(&self, node: usize) -> bool {
        (0..self.0.len()).all(|other| !self.0[other].bit(node as u64) || self.0[node].bit(other as u64))
    }

    /// No weight is negative, and no ball of this many steps has more than 1. Gives the total.
    fn packed(&self, weights: &[Number], steps: usize, tolerance: &Tolerance) -> Result<Number, Rejection> {
        require_length("weights", weights, self.0.len())?;
        require_no_negative_term("weights", "weight", weights, tolerance)?;
        for node in 0..weights.len() {
            let weight = self.members(&self.ball(&[node], steps)).map(|member| &weights[member]).sum();
            ensure!(
                tolerance.at_most(&weight, &Number::ONE),
                Fault::HeavyBall { node: Label::new(node), weight }
            );
        }
        Ok(weights.iter().sum())
    }

    /// How many centres a cover needs by Theorem 2 of Archer, or at least more than `k`.
    fn captured(
        &self,
        chosen: &[usize],
        weights: &[Number],
        k: usize,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        // 3. Each listed node is centre-capturing, and beyond two steps of those before it.
        let mut near = BigUint::ZERO;
        each("capture", chosen, |&node| {
            in_range(node, self.0.len())?;
            ensure!(!near.bit(node as u64) && self.is_capturing(node), Fault::NotCapturing(Label::new(node)));
            near |= self.ball(&[node], 2);
            Ok(())
        })?;
        if chosen.len() > k {
            return Ok(chosen.len().into());
        }
        // 4. No node beyond those is centre-capturing. The weights pack the balls of three steps, and are 0 within
        //    four steps of the list. Then each listed node needs a centre, and each unit of weight 3/2 more.
        let (packed, within_four) = (self.packed(weights, 3, tolerance)?, self.ball(chosen, 4));
        for (node, weight) in weights.iter().enumerate() {
            ensure!(
                near.bit(node as u64) || !self.is_capturing(node),
                Fault::AlsoCapturing(Label::new(node))
            );
            let is_free = !within_four.bit(node as u64) || tolerance.at_most(weight, &Number::ZERO);
            ensure!(is_free, Fault::WeightNearby(Label::new(node)));
        }
        Ok(Number::ratio(3, 2).unwrap_or_default() * packed + Number::from(chosen.len()))
    }
}

/// The fewest nodes that cover all, where `covers` says whether its first node covers its second.
pub fn cover_model(nodes: usize, covers: impl Fn(usize, usize) -> bool) -> Model {
    let mut model = Model::new(Sense::Min);
    for node in 0..nodes {
        model.add_variable(1, Variable::binary());
        model.add_constraint(Constraint::sum((0..nodes).filter(|&center| covers(center, node))).at_least(1));
    }
    model
}

impl AsymmetricKCenter {
    /// A graph on the nodes `0..nodes`, with arcs as `(tail, head, length)`.
    pub fn new(
        nodes: usize,
        arcs: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        k: usize,
    ) -> Self {
        Self { nodes, arcs: weighted(arcs), k }
    }

    /// 2. Each tree proves the distances from its node. A node covers those that are nearer than the bound.
    fn nearer_than(
        &self,
        bound: &Number,
        trees: &[shortest_paths::Tree],
        tolerance: &Tolerance,
    ) -> Result<Graph, Rejection> {
        require_length("trees", trees, self.nodes)?;
        let (mut paths, mut balls) = (ShortestPaths::new(self.nodes, self.arcs.clone(), 0, None), Vec::new());
        each("trees", trees.iter().enumerate(), |(source, tree)| {
            paths.source = source;
            paths.bound(&shortest_paths::Certificate::Tree(tree.clone()), tolerance)?;
            let mut ball = BigUint::ZERO;
            for (node, distance) in (0..).zip(&tree.potentials) {
                let is_near = distance.as_ref().is_some_and(|distance| !tolerance.at_least(distance, bound));
                ball.set_bit(node, is_near || node == source as u64);
            }
            balls.push(ball);
            Ok(())
        })?;
        Ok(Graph(balls))
    }

    /// 7. More than k sets are disjoint and not empty, and no arc enters one.
    fn require_sources(&self, sets: &[Vec<usize>]) -> Result<(), Rejection> {
        ensure!(sets.len() > self.k, Fault::TooWeak { needed: sets.len().into(), k: self.k });
        let mut owners = vec![None; self.nodes];
        each("sources", sets.iter().enumerate(), |(set, members)| {
            require_at_least("sources", members.len(), 1)?;
            members.iter().try_for_each(|&node| {
                in_range(node, self.nodes)?;
                ensure!(owners[node].replace(set).is_none(), shape::Fault::Repeated(node));
                Ok(())
            })
        })?;
        for (index, &(tail, head, _)) in self.arcs.iter().enumerate() {
            ensure!(
                owners[head].is_none() || owners[head] == owners[tail],
                Fault::Enters(Link::arc(index, tail, head))
            );
        }
        Ok(())
    }
}

impl Problem for AsymmetricKCenter {
    const NAME: &'static str = "asymmetric-k-center";
    type Solution = Centers;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_at_least("nodes", self.nodes, 1)?;
        require_at_least("k", self.k, 1)?;
        require_weighted_graph(self.nodes, "arcs", &self.arcs)?;
        require_nonnegative("arcs", "length", weights(&self.arcs))
    }

    fn evaluate(&self, Centers { centers }: &Centers, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. At most k centres reach every node. The value is the distance of the node that they reach last.
        require_at_most("centers", centers.len(), self.k)?;
        subset("centers", centers, self.nodes)?;
        let mut arcs = Vec::from_iter(&self.arcs);
        arcs.sort_by_key(|arc| arc.0);
        let (mut reached, mut radius) = (vec![false; self.nodes], Number::ZERO);
        let mut open: BinaryHeap<_> = centers.iter().map(|&center| Reverse((Number::ZERO, center))).collect();
        while let Some(Reverse((distance, node))) = open.pop() {
            if !std::mem::replace(&mut reached[node], true) {
                let leaving =
                    arcs[arcs.partition_point(|arc| arc.0 < node)..].iter().take_while(|arc| arc.0 == node);
                open.extend(leaving.map(|(_, head, length)| Reverse((&distance + length, *head))));
                radius = distance;
            }
        }
        reached
            .iter()
            .position(|is_reached| !is_reached)
            .map_or(Ok(radius), |node| Err(Fault::Unreached(Label::new(node)).into()))
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        let Radius { bound, trees, refutation } = match certificate {
            Certificate::Sources(sets) => return self.require_sources(sets).map(|()| Bound::Infeasible),
            Certificate::Radius(radius) => radius,
        };
        if bound.is_positive() {
            let (refutation, graph) =
                (refutation.as_ref().ok_or(Fault::NoRefutation)?, self.nearer_than(bound, trees, tolerance)?);
            let needed = match refutation {
                Refutation::Capture((chosen, weights)) => {
                    graph.captured(chosen, weights, self.k, tolerance)?
                }
                // 5. Or the weights pack the balls of one step, and each unit of them needs a centre.
                Refutation::Packing(weights) => graph.packed(weights, 1, tolerance)?,
                Refutation::Tree(steps) => {
                    let model = cover_model(self.nodes, |center, node| graph.0[center].bit(node as u64));
                    match tree::bound(&model, steps, NoRule::constraint)? {
                        Bound::Value(needed) => needed,
                        _ => Number::ZERO,
                    }
                }
            };
            // 6. More than k centres are needed, by one of those or by a tree on the set-cover model.
            ensure!(needed > self.k.into(), Fault::TooWeak { needed, k: self.k });
        }
        Ok(Bound::Value(bound.clone()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    /// A directed cycle of unit arcs, which may also be walked backwards, and a refutation of a radius below 2.
    fn refute(nodes: usize, k: usize, both_ways: bool, refutation: &str) -> Result<Bound, Rejection> {
        let forward = (0..nodes).map(|node| (node, (node + 1) % nodes, 1));
        let cycle = AsymmetricKCenter::new(
            nodes,
            forward.clone().chain(forward.map(|(u, v, _)| (v, u, 1)).filter(|_| both_ways)),
            k,
        );
        let tree = |source: usize| {
            let ahead = if both_ways { nodes / 2 } else { nodes - 1 };
            let back = (1..nodes - ahead).map(|step| nodes + (source + nodes - step) % nodes);
            let arcs: Vec<usize> = (0..ahead).map(|step| (source + step) % nodes).chain(back).collect();
            let steps = (0..nodes).map(|node| (node + nodes - source) % nodes);
            let potentials: Vec<usize> =
                steps.map(|steps| if steps <= ahead { steps } else { nodes - steps }).collect();
            format!(r#"{{"arcs": {arcs:?}, "potentials": {potentials:?}}}"#)
        };
        let trees = Vec::from_iter((0..nodes).map(tree)).join(", ");
        bound(
            &cycle,
            &format!(r#"{{"radius": {{"bound": 2, "trees": [{trees}], "refutation": {refutation}}}}}"#),
        )
    }

    #[test]
    fn a_refutation_must_need_more_than_k_centres() {
        assert!(refute(6, 1, true, r#"{"capture": [[0, 3], []]}"#).is_ok());
        assert!(refute(4, 1, false, r#"{"capture": [[], [1, 0, 0, 0]]}"#).is_ok());
        assert!(refute(4, 1, false, r#"{"packing": [1, 0, 1, 0]}"#).is_ok());
        for (both_ways, refutation, expected) in [
            (true, r#"{"capture": [[0, 2, 4], []]}"#, "node 2 is not centre-capturing, or lies within"),
            (false, r#"{"capture": [[0, 3], []]}"#, "node 0 is not centre-capturing"),
            (true, r#"{"capture": [[0], [0, 0, 0, 0, 0, 0]]}"#, "node 3 is centre-capturing too"),
            (true, r#"{"capture": [[0, 3], [0, 1, 0, 0, 0, 0]]}"#, "node 1 has a weight"),
            (false, r#"{"capture": [[], [1, 0, 0, 1, 0, 0]]}"#, "the ball of node 0 has the weight 2"),
            (true, r#"{"packing": [1, 0, 0, 1, 0, 0]}"#, "only that 2 centres are needed"),
            (true, r#"{"packing": [2, -1, 0, 2, -1, 1]}"#, "is negative"),
            (true, r#"{"tree": [{"leaf": {"weight": 1, "rows": []}}]}"#, "only that 0 centres"),
            (true, "null", "needs a `refutation`"),
        ] {
            assert_rejected(refute(6, 2, both_ways, refutation), expected);
        }
    }

    #[test]
    fn centres_must_reach_every_node() {
        let fork = |k| AsymmetricKCenter::new(3, [(0, 2, 5), (1, 2, 3)], k);
        assert_eq!(value(&fork(2), r#"{"centers": [0, 1]}"#).unwrap(), 3);
        assert_rejected(value(&fork(2), r#"{"centers": [0, 2]}"#), "no centre reaches node 1");
        assert_rejected(value(&fork(1), r#"{"centers": [0, 1]}"#), "2 is above the most allowed, 1");
        assert_eq!(bound(&fork(1), r#"{"sources": [[0], [1]]}"#).unwrap(), Bound::Infeasible);
        assert_rejected(bound(&fork(2), r#"{"sources": [[0], [1]]}"#), "only that 2 centres");
        assert_rejected(bound(&fork(2), r#"{"sources": [[0], [1], [2]]}"#), "enters a source set");
        assert_rejected(bound(&fork(2), r#"{"sources": [[0], [1], [1]]}"#), "listed twice");
        assert_rejected(bound(&fork(2), r#"{"sources": [[0], [1], []]}"#), "0 is below");
    }
}
