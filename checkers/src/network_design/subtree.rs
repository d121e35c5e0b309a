//! Trees on some of the nodes of a graph, and the integer program that has them as its points. The proof is in
//! `proofs-notes/network_design/steiner_tree.md`.

use crate::pieces::components::Components;
use crate::pieces::links::{Weighted, require_weighted_graph, weights};
use crate::pieces::premises::{Work, require_few_unused, require_model_size};
use crate::pieces::shape::{each, in_range, require_at_least, require_nonnegative, subset};
use crate::programs::tree::{self, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Link, Number, Rejection, Sense, data};

record! {
    /// A tree within a graph. One node alone is a tree.
    pub struct Subtree {
        /// Its nodes.
        pub nodes: Vec<usize>,
        /// The indices of its edges.
        pub edges: Vec<usize>,
    }
}

data! {
    /// A row that every tree keeps, once it is directed away from its root.
    pub enum Rule {
        /// A set of nodes. If its first is in the tree, the set holds the root or an arc enters it.
        Entered(Vec<usize>),
    }
}

faults! {
    /// How nodes and edges can fail to be a tree.
    pub enum Fault {
        #[error("a tree on {nodes} nodes cannot have {edges} edges")]
        EdgeCount { nodes: usize, edges: usize },
        #[error("{0} has an end outside the tree's nodes")]
        Outside(Link),
        #[error("{0} closes a cycle")]
        Cycle(Link),
    }
}

/// The graph has a node, and no cost is negative.
pub(crate) fn require_cost_graph(
    nodes: usize,
    key: &'static str,
    edges: &[Weighted],
) -> Result<(), Rejection> {
    require_at_least("nodes", nodes, 1)?;
    require_weighted_graph(nodes, key, edges)?;
    require_few_unused("nodes", nodes, 2 * edges.len())?;
    require_nonnegative(key, "cost", weights(edges))
}

impl Subtree {
    /// The nodes are distinct, and the edges are one fewer, lie among them and close no cycle. Gives a flag for
    /// each node of the graph.
    pub(crate) fn members(&self, nodes: usize, edges: &[Weighted]) -> Result<Vec<bool>, Rejection> {
        let inside = subset("nodes", &self.nodes, nodes)?;
        let counts = Fault::EdgeCount { nodes: self.nodes.len(), edges: self.edges.len() };
        ensure!(self.edges.len() + 1 == self.nodes.len(), counts);
        let mut components = Components::new(nodes);
        each("edges", &self.edges, |&index| {
            in_range(index, edges.len())?;
            let (u, v, _) = edges[index];
            ensure!(inside[u] && inside[v], Fault::Outside(Link::edge(index, u, v)));
            ensure!(components.join(u, v), Fault::Cycle(Link::edge(index, u, v)));
            Ok(())
        })?;
        Ok(inside)
    }
}

/// The variables and rows of the trees in a valid graph.
#[derive(Clone, Copy, Debug)]
pub struct TreeProgram<'a> {
    nodes: usize,
    edges: &'a [Weighted],
}

impl<'a> TreeProgram<'a> {
    /// Takes the nodes and edges of a valid instance.
    pub fn new(nodes: usize, edges: &'a [(usize, usize, Number)]) -> Self {
        Self { nodes, edges }
    }

    /// The variable that says whether `node` is in the tree.
    pub fn member(self, node: usize) -> usize {
        node
    }

    /// The variable that says whether `node` is the root.
    pub fn root(self, node: usize) -> usize {
        self.nodes + node
    }

    /// `(variable, tail, head)` for both directions of each edge, in the order of the edges.
    pub fn arcs(self) -> impl Iterator<Item = (usize, usize, usize)> + Clone + 'a {
        let both_ways = self.edges.iter().flat_map(|&(u, v, _)| [(u, v), (v, u)]);
        (2 * self.nodes..).zip(both_ways).map(|(variable, (tail, head))| (variable, tail, head))
    }

    /// A tree's cost, with one root, and one arc into each of its other nodes. Without a given `root`, that is
    /// the tree's first node.
    pub(crate) fn model(self, root: Option<usize>) -> Result<Model, Rejection> {
        let in_order = if root.is_none() { self.nodes.saturating_mul(self.nodes) / 2 } else { 0 };
        require_model_size(&[in_order.saturating_add(4 * (self.nodes + self.edges.len()))])?;
        let mut model = Model::new(Sense::Min);
        let may_be_root = (0..self.nodes).map(|node| root.is_none_or(|root| root == node));
        for is_allowed in std::iter::repeat_n(true, self.nodes).chain(may_be_root) {
            model.add_variable(0, Variable::binary().at_most(u8::from(is_allowed)));
        }
        let entering = |node| Constraint::new([(self.root(node), 1), (self.member(node), -1)]).equal_to(0);
        model.constraints = (0..self.nodes).map(entering).collect();
        for ((variable, tail, head), cost) in self.arcs().zip(weights(self.edges).flat_map(|cost| [cost; 2]))
        {
            model.add_variable(cost, Variable::binary().at_most(u8::from(tail != head)));
            model.constraints[head].terms.push((variable, Number::ONE));
        }
        let roots_from = |first| (first..self.nodes).map(|node| self.root(node));
        model.add_constraint(Constraint::sum(roots_from(0)).equal_to(1));
        for node in (0..self.nodes).filter(|_| root.is_none()) {
            model.add_constraint(Constraint::sum(roots_from(node + 1).chain([self.member(node)])).at_most(1));
        }
        Ok(model)
    }

    /// The steps bound a model of this program, with the rows on entered sets.
    pub(crate) fn bound(self, model: &Model, steps: &[Step<Rule>]) -> Result<Bound, Rejection> {
        let work = Work::on("the rows of the rules");
        tree::bound(model, steps, |rule| {
            let row = self.row(rule)?;
            work.keep_row(self.nodes / 16 + 2 * self.edges.len(), row.terms.len()).map(|()| row)
        })
    }

    /// The row of a rule.
    pub fn row(self, Rule::Entered(set): &Rule) -> Result<Constraint, Rejection> {
        let inside = subset("entered", set, self.nodes)?;
        require_at_least("entered", set.len(), 1)?;
        let entering = self.arcs().filter(|&(_, tail, head)| !inside[tail] && inside[head]);
        let ways_in = entering.map(|(variable, ..)| variable).chain(set.iter().map(|&node| self.root(node)));
        Ok(Constraint::new(ways_in.map(|variable| (variable, 1)).chain([(self.member(set[0]), -1)]))
            .at_least(0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::links::weighted;
    use crate::pieces::premises::assert_limited;
    use crate::testing::assert_rejected;

    #[test]
    fn a_subtree_is_connected_and_has_no_cycle() {
        let edges = weighted([(0, 1, 1), (1, 2, 1), (0, 1, 1)]);
        let tree =
            |nodes: &[usize], chosen: &[usize]| Subtree::new(nodes.into(), chosen.into()).members(3, &edges);
        assert_eq!(tree(&[1, 0], &[2]).unwrap(), [true, true, false]);
        assert_rejected(tree(&[], &[]), "on 0 nodes cannot have 0 edges");
        assert_rejected(tree(&[0, 0], &[0]), "listed twice");
        assert_rejected(tree(&[0, 1], &[3]), "out of range");
        assert_rejected(tree(&[0, 1], &[1]), "has an end outside");
        assert_rejected(tree(&[0, 1, 2], &[0, 2]), "closes a cycle");
        assert_rejected(require_cost_graph(0, "edges", &[]), "below the least allowed");
        assert_rejected(require_cost_graph(1, "edges", &weighted([(0, 0, -1)])), "the cost -1 is negative");
    }

    #[test]
    fn a_rule_counts_the_ways_into_its_set() {
        let edges = weighted([(0, 1, 1), (1, 2, 1)]);
        let row = |set: &[usize]| TreeProgram::new(3, &edges).row(&Rule::Entered(set.into()));
        assert_eq!(row(&[2, 1]).unwrap(), Constraint::new([(6, 1), (5, 1), (4, 1), (2, -1)]).at_least(0));
        assert_rejected(row(&[]), "below the least allowed");
        assert_rejected(row(&[3]), "out of range");
    }

    #[test]
    fn a_program_has_limits() {
        assert_rejected(require_cost_graph(2_000_000, "edges", &[]), "nodes: 2000000 is above the limit");
        assert!(TreeProgram::new(4000, &[]).model(Some(0)).is_ok());
        assert_rejected(TreeProgram::new(4000, &[]).model(None), "above the limit of 5000000");
        let edges = weighted([(0, 1, 1), (1, 2, 1)]);
        let program = TreeProgram::new(3, &edges);
        let steps: Vec<_> =
            crate::json::read(r#"[{"rule": {"entered": [1]}}, {"leaf": {"weight": 1, "rows": []}}]"#)
                .unwrap();
        assert_limited(500, "the rows of the rules", || program.bound(&program.model(None)?, &steps));
    }
}
