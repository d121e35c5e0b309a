//! A lightest T-join, certified by a packing of T-cuts. The proof is in `proofs-notes/matchings/t_join.md`.

use crate::pieces::island::require_island;
use crate::pieces::laminar::Forest;
pub use crate::pieces::laminar::Laminar;
use crate::pieces::links::{require_weighted_graph, weighted};
pub use crate::pieces::matching::Edges;
use crate::pieces::shape::{require_length, require_no_negative_term, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Choose edges of the least total weight, so that the nodes of odd degree are exactly the terminals.
    pub struct TJoin {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, weight]` for each edge. A loop adds 2 to the degree of its node.
        pub edges: Vec<(usize, usize, Number)>,
        /// Distinct nodes.
        pub terminals: Vec<usize>,
    }
}

data! {
    /// Why no join is lighter, or why there is none.
    pub enum Certificate {
        /// Optimal: `node_duals`, a laminar family of `odd_sets` (`parents`, `innermost`) and their `set_duals`.
        /// The cuts around these nodes and sets, each as wide as its dual, fit within the absolute weights.
        Packing(Packing),
        /// Infeasible: nodes that no edge leaves, with an odd number of terminals among them.
        OddComponent(Vec<usize>),
    }
}

record! {
    /// A packing of cuts. A node is *unmet* if taking just the negative edges gives it the wrong parity.
    pub struct Packing {
        /// The width of the cut around each node. It is 0 unless the node is unmet, and never negative.
        pub node_duals: Vec<Number>,
        /// Sets with an odd number of unmet nodes.
        pub odd_sets: Laminar,
        /// The width of the cut around each set. None is negative.
        pub set_duals: Vec<Number>,
    }
}

faults! {
    /// How a join or its certificate can be wrong.
    pub enum Fault {
        #[error("node {0} is a terminal, but has an even degree")]
        EvenTerminal(Label),
        #[error("node {0} is no terminal, but has an odd degree")]
        OddNonTerminal(Label),
        #[error("node {0} has a dual, but the negative edges already give it the right parity")]
        MetNode(Label),
        #[error("set {set} holds {unmet} nodes to which the negative edges give the wrong parity, an even number")]
        EvenSet { set: usize, unmet: usize },
        #[error("{edge} crosses cuts of total width {load}, above its absolute weight {capacity}")]
        Overloaded { edge: Link, load: Number, capacity: Number },
        #[error("the component holds {0} terminals, an even number")]
        EvenComponent(usize),
    }
}

impl TJoin {
    /// A graph on the nodes `0..nodes`, with edges as `(u, v, weight)`.
    pub fn new(
        nodes: usize,
        edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        terminals: impl IntoIterator<Item = usize>,
    ) -> Self {
        Self { nodes, edges: weighted(edges), terminals: terminals.into_iter().collect() }
    }

    /// A flag for each node to which the chosen edges give the wrong parity.
    fn unmet_by<'a>(
        &self,
        chosen: impl Iterator<Item = &'a (usize, usize, Number)>,
    ) -> Result<Vec<bool>, Rejection> {
        let mut unmet = subset("terminals", &self.terminals, self.nodes)?;
        for &(u, v, _) in chosen {
            unmet[u] ^= true;
            unmet[v] ^= true;
        }
        Ok(unmet)
    }

    fn packing_value(&self, packing: &Packing, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 4. No dual is negative.
        let Packing { node_duals, odd_sets, set_duals } = packing;
        require_length("node_duals", node_duals, self.nodes)?;
        require_no_negative_term("node_duals", "dual", node_duals, tolerance)?;
        require_no_negative_term("set_duals", "dual", set_duals, tolerance)?;
        // 5. The sets are laminar. Each set, and each node with a dual, has an odd number of unmet nodes.
        let negative = self.edges.iter().filter(|(.., weight)| weight.is_negative());
        let unmet = self.unmet_by(negative.clone())?;
        for (node, dual) in node_duals.iter().enumerate() {
            ensure!(unmet[node] || tolerance.equal(dual, &Number::ZERO), Fault::MetNode(Label::new(node)));
        }
        let forest = Forest::new(odd_sets, self.nodes)?;
        for (set, unmet) in forest.count(|node| unmet[node]).into_iter().enumerate() {
            ensure!(unmet % 2 == 1, Fault::EvenSet { set, unmet });
        }
        // 6. The cuts that an edge crosses are together no wider than its absolute weight.
        let totals = forest.totals_above("set_duals", set_duals)?;
        for (index, &(u, v, ref weight)) in self.edges.iter().enumerate().filter(|(_, (u, v, _))| u != v) {
            let load = forest.separating(&totals, u, v) + &node_duals[u] + &node_duals[v];
            let capacity = weight.abs();
            ensure!(
                tolerance.at_most(&load, &capacity),
                Fault::Overloaded { edge: Link::edge(index, u, v), load, capacity }
            );
        }
        // 7. The bound is the weight of the negative edges plus all duals.
        Ok(negative.map(|(.., weight)| weight).chain(node_duals).chain(set_duals).sum())
    }

    /// 8. No edge leaves the set, and it holds an odd number of terminals.
    fn require_odd_component(&self, component: &[usize]) -> Result<(), Rejection> {
        let inside = subset("odd_component", component, self.nodes)?;
        require_island(&inside, self.edges.iter().map(|&(u, v, _)| (u, v)))?;
        let terminals = self.terminals.iter().filter(|&&node| inside[node]).count();
        ensure!(terminals % 2 == 1, Fault::EvenComponent(terminals));
        Ok(())
    }
}

impl Problem for TJoin {
    const NAME: &'static str = "t-join";
    type Solution = Edges;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_weighted_graph(self.nodes, "edges", &self.edges)?;
        subset("terminals", &self.terminals, self.nodes).map(drop)
    }

    fn evaluate(&self, Edges { edges }: &Edges, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The chosen edges exist and are distinct.
        subset("edges", edges, self.edges.len())?;
        let chosen = edges.iter().map(|&index| &self.edges[index]);
        // 2. The nodes of odd degree are exactly the terminals.
        if let Some(node) = self.unmet_by(chosen.clone())?.iter().position(|&unmet| unmet) {
            let fault =
                if self.terminals.contains(&node) { Fault::EvenTerminal } else { Fault::OddNonTerminal };
            return Err(fault(Label::new(node)).into());
        }
        // 3. The value is the total weight.
        Ok(chosen.map(|(.., weight)| weight).sum())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Packing(packing) => self.packing_value(packing, tolerance).map(Bound::Value),
            Certificate::OddComponent(nodes) => self.require_odd_component(nodes).map(|()| Bound::Infeasible),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    /// A path whose last edge is negative, so that nodes 0 and 2 are unmet, and a negative loop.
    fn path() -> TJoin {
        TJoin::new(4, [(0, 1, 2), (1, 2, 3), (2, 3, -4), (0, 0, -1)], [0, 3])
    }

    #[test]
    fn a_join_must_give_odd_degrees_to_the_terminals_alone() {
        let edges = |edges: &str| value(&path(), &format!(r#"{{"edges": {edges}}}"#));
        assert_eq!(edges("[0, 1, 2, 3]").unwrap(), 0);
        assert_rejected(edges("[1, 2, 3]"), "node 0 is a terminal, but has an even degree");
        assert_rejected(edges("[0, 2]"), "node 1 is no terminal, but has an odd degree");
        assert_rejected(edges("[0, 1, 2, 3, 3]"), "listed twice");
    }

    #[test]
    fn a_packing_must_be_odd_and_fit() {
        let packing = |nodes: &str, innermost: &str, sets: &str| {
            let family = format!(r#"{{"parents": [null], "innermost": {innermost}}}"#);
            let packing = format!(r#"{{"node_duals": {nodes}, "odd_sets": {family}, "set_duals": {sets}}}"#);
            bound(&path(), &format!(r#"{{"packing": {packing}}}"#))
        };
        let first_two = "[0, 0, null, null]";
        assert_eq!(packing("[2, 0, 1, 0]", first_two, "[2]").unwrap(), Bound::Value(0.into()));
        assert_rejected(packing("[2, 0, 1, 0]", first_two, "[3]"), "(1 - 2) crosses cuts of total width 4");
        assert_rejected(packing("[3, 0, 0, 0]", first_two, "[0]"), "(0 - 1) crosses cuts of total width 3");
        assert_rejected(packing("[0, 0, 0, 1]", first_two, "[0]"), "node 3 has a dual");
        assert_rejected(packing("[0, 0, 0, 0]", "[0, 0, 0, null]", "[1]"), "set 0 holds 2 nodes");
        assert_rejected(packing("[-1, 0, 0, 0]", first_two, "[0]"), "node_duals[0]: the dual -1 is negative");
        assert_rejected(packing("[0, 0, 0, 0]", first_two, "[-1]"), "set_duals[0]: the dual -1 is negative");
        assert_rejected(packing("[0, 0, 0, 0]", first_two, "[0, 9]"), "2 entries instead of 1");
        assert_rejected(packing("[0, 0, 0]", first_two, "[0]"), "3 entries instead of 4");
    }

    #[test]
    fn an_odd_component_must_be_closed_and_odd() {
        let graph = TJoin::new(3, [(0, 1, 1)], [0, 2]);
        let component = |nodes: &str| bound(&graph, &format!(r#"{{"odd_component": {nodes}}}"#));
        assert_eq!(component("[0, 1]").unwrap(), Bound::Infeasible);
        assert_rejected(component("[0]"), "edge 0 (0 - 1) leaves the island");
        assert_rejected(component("[0, 1, 2]"), "holds 2 terminals, an even number");
    }

    #[test]
    fn terminals_are_distinct_nodes() {
        assert_rejected(TJoin::new(2, [(0, 1, 1)], [1, 1]).validate(), "terminals[1]: the index 1 is listed");
        assert_rejected(TJoin::new(2, [(0, 1, 1)], [2]).validate(), "terminals[0]: the index 2 is out of");
    }

    #[test]
    fn only_a_tolerance_excuses_a_rounded_dual_at_a_met_node() {
        let text = r#"{"node_duals": [0, 1e-17, 0, 0], "odd_sets": {"parents": [], "innermost": [null, null, null, null]}, "set_duals": []}"#;
        let with = |tolerance| path().packing_value(&crate::json::read(text).unwrap(), &tolerance);
        assert!(with(Tolerance::new(&"1e-9".parse().unwrap())).is_ok());
        assert_rejected(with(Tolerance::EXACT), "node 1 has a dual");
    }
}
