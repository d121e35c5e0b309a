//! A lightest connected T-join, bounded by T-cuts or by a tree. The proof is in
//! `proofs-notes/matchings/connected_t_join.md`.

use super::t_join::{self, TJoin};
use crate::pieces::components::Components;
use crate::pieces::links::{Weighted, require_weighted_graph, weights};
pub use crate::pieces::matching::Edges;
use crate::pieces::shape::{require_nonnegative, subset};
use crate::programs::tree::{self, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Choose connected edges of the least weight, whose nodes of odd degree are exactly the terminals.
    pub struct ConnectedTJoin {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, weight]` for each edge. No weight is negative.
        pub edges: Vec<(usize, usize, Number)>,
        /// An even number of distinct nodes.
        pub terminals: Vec<usize>,
    }
}

data! {
    /// Why no connected T-join is lighter, or why there is none.
    pub enum Certificate {
        /// A certificate of `t-join`, which ignores the connection.
        TJoin(t_join::Certificate),
        /// The steps of a branch-and-cut tree with a binary variable for each edge.
        Tree(Vec<Step<Rule>>),
    }
}

data! {
    /// A row that every connected T-join keeps.
    pub enum Rule {
        /// Nodes with some terminals but not all. One edge leaves them, and two if those terminals are even.
        Cut(Vec<usize>),
        /// `[nodes, edges]`: some edges that leave the nodes, whose number has another parity than that of the
        /// terminals among the nodes. So they are not exactly the chosen ones that leave.
        Parity((Vec<usize>, Vec<usize>)),
    }
}

faults! {
    /// How terminals, a solution or a rule can be wrong.
    pub enum Fault {
        #[error("the number of terminals is {0}, which is odd")]
        OddTerminals(usize),
        #[error("the chosen edges do not connect node {0} to node {1}")]
        Apart(Label, Label),
        #[error("the cut does not separate the terminals")]
        NoTerminalCut,
        #[error("the edges do not all leave the nodes, or have the parity of their terminals")]
        RightParity,
    }
}

/// The graph is valid and has no negative weight, and the terminals are distinct and, if asked, even in number.
pub(super) fn require_terminal_graph(
    nodes: usize,
    edges: &[Weighted],
    terminals: &[usize],
    is_even: bool,
) -> Result<(), Rejection> {
    require_weighted_graph(nodes, "edges", edges)?;
    require_nonnegative("edges", "weight", weights(edges))?;
    subset("terminals", terminals, nodes)?;
    ensure!(!is_even || terminals.len().is_multiple_of(2), Fault::OddTerminals(terminals.len()));
    Ok(())
}

/// The chosen edges are distinct, and connect all their ends and all terminals.
pub(super) fn require_connected(
    nodes: usize,
    edges: &[Weighted],
    terminals: &[usize],
    chosen: &[usize],
) -> Result<(), Rejection> {
    subset("edges", chosen, edges.len())?;
    let mut components = Components::new(nodes);
    for &edge in chosen {
        components.join(edges[edge].0, edges[edge].1);
    }
    let mut touched = terminals.iter().copied().chain(chosen.iter().map(|&edge| edges[edge].0));
    let Some(first) = touched.next() else { return Ok(()) };
    let apart = touched.find(|&node| components.join(first, node));
    apart.map_or(Ok(()), |node| Err(Fault::Apart(Label::new(first), Label::new(node)).into()))
}

impl ConnectedTJoin {
    /// The same question without the connection.
    pub fn unconnected(&self) -> TJoin {
        TJoin::new(self.nodes, self.edges.clone(), self.terminals.clone())
    }

    /// A binary variable for each edge at its weight, and no row.
    pub fn model(&self) -> Model {
        let mut model = Model::new(Sense::Min);
        for weight in weights(&self.edges) {
            model.add_variable(weight, Variable::binary());
        }
        model
    }

    /// 3. The row of a rule, in a valid instance.
    pub fn row(&self, rule: &Rule) -> Result<Constraint, Rejection> {
        let (Rule::Cut(nodes) | Rule::Parity((nodes, _))) = rule;
        let inside = subset("nodes", nodes, self.nodes)?;
        let held = self.terminals.iter().filter(|&&node| inside[node]).count();
        let leaves = |&edge: &usize| inside[self.edges[edge].0] != inside[self.edges[edge].1];
        let leaving = (0..self.edges.len()).filter(leaves);
        let Rule::Parity((_, listed)) = rule else {
            ensure!(0 < held && held < self.terminals.len(), Fault::NoTerminalCut);
            return Ok(Constraint::sum(leaving).at_least(2 - held % 2));
        };
        let is_listed = subset("edges", listed, self.edges.len())?;
        ensure!(listed.iter().all(leaves) && (listed.len() + held) % 2 == 1, Fault::RightParity);
        let terms = leaving.map(|edge| (edge, if is_listed[edge] { -1 } else { 1 }));
        Ok(Constraint::new(terms).at_least(Number::ONE - Number::from(listed.len())))
    }
}

impl Problem for ConnectedTJoin {
    const NAME: &'static str = "connected-t-join";
    type Solution = Edges;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_terminal_graph(self.nodes, &self.edges, &self.terminals, true)
    }

    fn evaluate(&self, solution: &Edges, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. The edges are a T-join, and connected.
        let weight = self.unconnected().evaluate(solution, tolerance)?;
        require_connected(self.nodes, &self.edges, &self.terminals, &solution.edges).map(|()| weight)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 2. The certificate bounds all T-joins.
            Certificate::TJoin(certificate) => self.unconnected().bound(certificate, tolerance),
            Certificate::Tree(steps) => tree::bound(&self.model(), steps, |rule| self.row(rule)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::links::weighted;
    use crate::testing::{assert_rejected, value};

    #[test]
    fn a_path_has_no_connected_join_of_all_four_nodes() {
        let mut path = ConnectedTJoin::new(4, weighted([(0, 1, 1), (1, 2, 1), (2, 3, 1)]), vec![0, 1, 2, 3]);
        assert_rejected(value(&path, r#"{"edges": [0, 2]}"#), "do not connect node 0 to node 2");
        assert_eq!(path.row(&Rule::Cut(vec![0, 1])).unwrap(), Constraint::sum([1]).at_least(2));
        assert_eq!(
            path.row(&Rule::Parity((vec![1], vec![0, 1]))).unwrap(),
            Constraint::new([(0, -1), (1, -1)]).at_least(-1)
        );
        assert_rejected(path.row(&Rule::Cut(Vec::new())), "does not separate");
        assert_rejected(path.row(&Rule::Parity((vec![1], vec![0]))), "have the parity");
        assert_rejected(path.row(&Rule::Parity((vec![1], vec![0, 2]))), "do not all leave");
        path.terminals.pop();
        assert_rejected(path.validate(), "3, which is odd");
    }
}
