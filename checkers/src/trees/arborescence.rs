//! A minimum arborescence, certified by a laminar dual. The proof is in `proofs-notes/trees/arborescence.md`.

use crate::pieces::components::Components;
use crate::pieces::laminar::Forest;
pub use crate::pieces::laminar::Laminar;
use crate::pieces::links::{require_weighted_graph, weight_of, weighted};
use crate::pieces::shape::{each, in_range, require_index, require_length, require_no_negative_term, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Choose a tree of arcs that points away from the root and reaches every node, with the least weight.
    pub struct Arborescence {
        /// The number of nodes.
        pub nodes: usize,
        /// `[tail, head, weight]` for each arc. Weights may be negative.
        pub arcs: Vec<(usize, usize, Number)>,
        /// The node that the tree grows from.
        pub root: usize,
    }
}

record! {
    /// An arborescence.
    pub struct Tree {
        /// The indices of its arcs.
        pub arcs: Vec<usize>,
    }
}

data! {
    /// Why no arborescence is lighter, or why there is none.
    pub enum Certificate {
        /// Optimal: `node_duals`, a laminar family of `sets` (`parents`, `innermost`) and their `set_duals`.
        Duals(Duals),
        /// Infeasible: at least one node, without the root, that no arc enters from outside.
        Unreachable(Vec<usize>),
    }
}

record! {
    /// A price for entering each node and each set.
    pub struct Duals {
        /// One for each node, of any sign. The root's is 0.
        pub node_duals: Vec<Number>,
        /// Sets of nodes. None is empty or holds the root.
        pub sets: Laminar,
        /// One for each set. None is negative.
        pub set_duals: Vec<Number>,
    }
}

faults! {
    /// How an arborescence or its certificate can be wrong.
    pub enum Fault {
        #[error("{0} enters the root, or a node that another chosen arc enters")]
        EnteredTwice(Link),
        #[error("{0} closes a cycle")]
        Cycle(Link),
        #[error("no chosen arc enters node {0}")]
        NotEntered(Label),
        #[error("the root, node {0}, has a dual or lies in a set")]
        RootPriced(Label),
        #[error("set {0} is empty")]
        EmptySet(usize),
        #[error("{arc} weighs {weight}, below the price {price} of what it enters")]
        Underweight { arc: Link, weight: Number, price: Number },
        #[error("the set must hold a node, and not the root")]
        NotSeparating,
        #[error("{0} enters the set")]
        Entered(Link),
    }
}

impl Arborescence {
    /// A graph on the nodes `0..nodes`, with arcs as `(tail, head, weight)`.
    pub fn new(
        nodes: usize,
        arcs: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        root: usize,
    ) -> Self {
        Self { nodes, arcs: weighted(arcs), root }
    }

    fn dual_value(&self, duals: &Duals, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 4. The sets are laminar and not empty, their duals are not negative, and the root has no price.
        let Duals { node_duals, sets, set_duals } = duals;
        let forest = Forest::new(sets, self.nodes)?;
        require_length("node_duals", node_duals, self.nodes)?;
        require_no_negative_term("set_duals", "dual", set_duals, tolerance)?;
        let root_is_free = node_duals[self.root].is_zero() && sets.innermost[self.root].is_none();
        ensure!(root_is_free, Fault::RootPriced(Label::new(self.root)));
        if let Some(set) = forest.count(|_| true).iter().position(|&size| size == 0) {
            return Err(Fault::EmptySet(set).into());
        }
        // 5. Each arc that an arborescence can use weighs at least the duals of its head and the sets it enters.
        let around = forest.totals_above("set_duals", set_duals)?;
        let from_outside: Vec<Number> =
            (0..self.nodes).map(|node| &node_duals[node] + &around[forest.innermost(node)]).collect();
        for (index, &(tail, head, ref weight)) in self.arcs.iter().enumerate() {
            if tail != head && head != self.root && *weight < from_outside[head] {
                let (arc, not_entered) =
                    (Link::arc(index, tail, head), &around[forest.smallest_common(tail, head)]);
                ensure!(
                    tolerance
                        .among([&node_duals[head]])
                        .sum_at_most([&from_outside[head]], [weight, not_entered]),
                    Fault::Underweight {
                        arc,
                        weight: weight.clone(),
                        price: &from_outside[head] - not_entered
                    }
                );
            }
        }
        // 6. The bound is the sum of all duals.
        Ok(node_duals.iter().chain(set_duals).sum())
    }

    /// 7. The set is not empty, does not hold the root, and no arc enters it.
    fn require_unreachable(&self, set: &[usize]) -> Result<(), Rejection> {
        let inside = subset("unreachable", set, self.nodes)?;
        ensure!(!set.is_empty() && !inside[self.root], Fault::NotSeparating);
        for (index, &(tail, head, _)) in self.arcs.iter().enumerate() {
            ensure!(inside[tail] || !inside[head], Fault::Entered(Link::arc(index, tail, head)));
        }
        Ok(())
    }
}

impl Problem for Arborescence {
    const NAME: &'static str = "arborescence";
    type Solution = Tree;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_weighted_graph(self.nodes, "arcs", &self.arcs)?;
        require_index("root", self.root, self.nodes)
    }

    fn evaluate(&self, Tree { arcs }: &Tree, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. No chosen arc enters the root, enters a node a second time, or closes a cycle.
        let (mut entered, mut trees) = (vec![false; self.nodes], Components::new(self.nodes));
        entered[self.root] = true;
        each("arcs", arcs, |&index| {
            in_range(index, self.arcs.len())?;
            let (tail, head, _) = self.arcs[index];
            ensure!(
                !std::mem::replace(&mut entered[head], true),
                Fault::EnteredTwice(Link::arc(index, tail, head))
            );
            ensure!(trees.join(tail, head), Fault::Cycle(Link::arc(index, tail, head)));
            Ok(())
        })?;
        // 2. Every other node is entered.
        if let Some(node) = entered.iter().position(|&entered| !entered) {
            return Err(Fault::NotEntered(Label::new(node)).into());
        }
        // 3. The value is the total weight.
        Ok(weight_of(&self.arcs, arcs))
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Duals(duals) => self.dual_value(duals, tolerance).map(Bound::Value),
            Certificate::Unreachable(set) => self.require_unreachable(set).map(|()| Bound::Infeasible),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    fn graph(root: usize) -> Arborescence {
        Arborescence::new(3, [(0, 1, 5), (1, 2, -1), (2, 1, 2), (1, 1, -9)], root)
    }

    #[test]
    fn an_arborescence_enters_each_node_once_from_the_root() {
        let tree = |root, arcs: &str| value(&graph(root), &format!(r#"{{"arcs": {arcs}}}"#));
        assert_eq!(tree(0, "[1, 0]").unwrap(), 4);
        assert_rejected(tree(0, "[4]"), "out of range");
        assert_rejected(tree(0, "[0, 2]"), "a node that another chosen arc enters");
        assert_rejected(tree(1, "[0, 1]"), "enters the root");
        assert_rejected(tree(0, "[1, 2]"), "closes a cycle");
        assert_rejected(tree(0, "[0]"), "no chosen arc enters node 2");
        assert_rejected(tree(3, "[]"), "root: the index 3");
    }

    #[test]
    fn duals_must_price_every_arc() {
        let duals = |nodes: &str, innermost: &str, dual: i64| {
            let sets =
                format!(r#""sets": {{"parents": [null], "innermost": {innermost}}}, "set_duals": [{dual}]"#);
            bound(&graph(0), &format!(r#"{{"duals": {{"node_duals": {nodes}, {sets}}}}}"#))
        };
        assert_eq!(duals("[0, 2, -1]", "[null, 0, 0]", 3).unwrap(), Bound::Value(4.into()));
        assert_rejected(duals("[0, 2]", "[null, 0, 0]", 3), "2 entries instead of 3");
        assert_rejected(duals("[0, 2, -1]", "[null, 0, 0]", 4), "arc 0 (0 -> 1) weighs 5, below the price 6");
        assert_rejected(duals("[0, 3, -1]", "[null, 0, 0]", 2), "arc 2 (2 -> 1) weighs 2, below the price 3");
        assert_rejected(duals("[0, 2, -1]", "[null, 0, 0]", -1), "is negative");
        assert_rejected(duals("[1, 2, -1]", "[null, 0, 0]", 3), "has a dual or lies in a set");
        assert_rejected(duals("[0, 2, -1]", "[0, 0, 0]", 9), "has a dual or lies in a set");
        assert_rejected(duals("[0, 2, -1]", "[null, null, null]", 9), "set 0 is empty");
    }

    #[test]
    fn an_unreachable_set_has_no_way_in() {
        let set = |root, set: &str| bound(&graph(root), &format!(r#"{{"unreachable": {set}}}"#));
        assert_eq!(set(1, "[0]").unwrap(), Bound::Infeasible);
        assert_rejected(set(0, "[0]"), "not the root");
        assert_rejected(set(0, "[]"), "must hold a node");
        assert_rejected(set(0, "[1, 2]"), "arc 0 (0 -> 1) enters the set");
    }
}
