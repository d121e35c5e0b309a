//! The cheapest tree with k terminals, bounded ball by ball or by a branch-and-cut tree. The proof is in
//! `proofs-notes/network_design/k_mst.md`.

pub use super::moats::Moats;
pub use super::subtree::{Rule, Subtree};
use super::subtree::{TreeProgram, require_cost_graph};
use crate::pieces::links::{weight_of, weighted};
use crate::pieces::premises::{ARITHMETIC, Work};
use crate::pieces::shape::{
    each, require_at_least, require_index, require_indices, require_length, require_no_negative_term, subset,
};
use crate::programs::tree::Step;
use crate::programs::{Constraint, Model};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Find the cheapest tree that holds at least k terminals.
    pub struct KMst {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, cost]` for each edge. No cost is negative.
        pub edges: Vec<(usize, usize, Number)>,
        /// At least 1.
        pub k: usize,
        /// Optional: a node that the tree holds. It counts only if it is a terminal.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub root: Option<usize>,
        /// Optional: distinct nodes. The default is all.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub terminals: Option<Vec<usize>>,
    }
}

data! {
    /// Why no tree is cheaper than the bound, or why there is none.
    pub enum Certificate {
        /// A bound: for the root, or else for each terminal by increasing index, its `distances` and the `duals`
        /// of its smallest balls with k terminals, each as `[penalty, moats]`.
        Balls(Vec<Balls>),
        /// Infeasible: the part of each node, below the number of nodes. No edge joins two parts, and the root's
        /// part, or else each one, has fewer than k terminals.
        Parts(Vec<usize>),
        /// A bound: the steps of a branch-and-cut tree.
        Tree(Vec<Step<Rule>>),
    }
}

record! {
    /// A bound on the trees that hold one node, the centre.
    pub struct Balls {
        /// The distance of each node from the centre, or null where it is not reached.
        pub distances: Vec<Option<Number>>,
        /// By increasing radius, for the first few balls with k terminals: a penalty for each terminal, and
        /// prize-collecting moats within the ball.
        pub duals: Vec<(Number, Moats)>,
    }
}

faults! {
    /// How a tree or its certificate can be wrong.
    pub enum Fault {
        #[error("the tree misses the root, node {0}")]
        RootMissed(Label),
        #[error("the tree holds {terminals} terminals instead of {k}")]
        TooFew { terminals: usize, k: usize },
        #[error("the centre, node {0}, must have the distance 0")]
        CentreDistance(Label),
        #[error("the distances of the ends of {0} differ by more than its cost")]
        Shortcut(Link),
        #[error("there are duals for {duals} balls, but only {balls} have enough terminals")]
        SpareDuals { duals: usize, balls: usize },
        #[error("{0} joins two parts")]
        JoinsParts(Link),
        #[error("the part of node {0} has enough terminals")]
        LargePart(Label),
    }
}

impl KMst {
    /// A graph on the nodes `0..nodes`, with edges as `(u, v, cost)`, no root, and every node a terminal.
    pub fn new(
        nodes: usize,
        edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        k: usize,
    ) -> Self {
        Self { nodes, edges: weighted(edges), k, root: None, terminals: None }
    }

    /// The [`TreeProgram`] of a valid instance, with at least k terminals in the tree.
    pub fn model(&self) -> Result<Model, Rejection> {
        let program = TreeProgram::new(self.nodes, &self.edges);
        let mut model = program.model(self.root)?;
        let terminals = self.terminals.clone().unwrap_or_else(|| (0..self.nodes).collect());
        model.add_constraint(
            Constraint::sum(terminals.into_iter().map(|node| program.member(node))).at_least(self.k),
        );
        Ok(model)
    }

    fn terminal_flags(&self) -> Result<Vec<bool>, Rejection> {
        self.terminals
            .as_ref()
            .map_or(Ok(vec![true; self.nodes]), |terminals| subset("terminals", terminals, self.nodes))
    }

    /// Nodes of which every solution holds one.
    fn centres(&self, is_terminal: &[bool]) -> Vec<usize> {
        (0..self.nodes).filter(|&node| self.root.map_or(is_terminal[node], |root| root == node)).collect()
    }

    /// The least cost of a solution that holds `centre`, or `None` if there is none.
    fn bound_around(
        &self,
        (centre, Balls { distances, duals }): (usize, &Balls),
        is_terminal: &[bool],
        tolerance: &Tolerance,
    ) -> Result<Option<Number>, Rejection> {
        // 3. The centre has the distance 0, and the distances of an edge's ends differ by at most its cost.
        require_length("distances", distances, self.nodes)?;
        ensure!(distances[centre] == Some(Number::ZERO), Fault::CentreDistance(Label::new(centre)));
        for (index, &(u, v, ref cost)) in self.edges.iter().enumerate() {
            let fits = match (&distances[u], &distances[v]) {
                (Some(near), Some(far)) => tolerance.among([near]).at_most(&(far - near).abs(), cost),
                (near, far) => near == far,
            };
            ensure!(fits, Fault::Shortcut(Link::edge(index, u, v)));
        }
        // 4. The radii are the distinct distances whose balls hold the centre and k terminals.
        let mut of_terminals: Vec<&Number> =
            (0..self.nodes).filter(|&node| is_terminal[node]).flat_map(|node| &distances[node]).collect();
        of_terminals.sort_unstable();
        let terminals_within = |radius: &Number| of_terminals.partition_point(|distance| *distance <= radius);
        let mut radii: Vec<&Number> = distances.iter().flatten().collect();
        radii.retain(|radius| !radius.is_negative() && terminals_within(radius) >= self.k);
        radii.sort_unstable();
        radii.dedup();
        ensure!(duals.len() <= radii.len(), Fault::SpareDuals { duals: duals.len(), balls: radii.len() });
        // 5. Each ball gives its radius, or if it is more, the width of its moats less the spare penalties.
        require_no_negative_term("duals", "penalty", duals.iter().map(|(penalty, _)| penalty), tolerance)?;
        let mut least = radii.get(duals.len()).map(|&radius| radius.clone());
        for (&radius, (penalty, moats)) in radii.iter().zip(duals) {
            let penalty_of = |(distance, &is_terminal): (&Option<Number>, &bool)| {
                distance
                    .as_ref()
                    .filter(|distance| *distance <= radius)
                    .map(|_| if is_terminal { penalty } else { &Number::ZERO })
            };
            let penalties: Vec<_> = distances.iter().zip(is_terminal).map(penalty_of).collect();
            let width = moats.prize_collecting_bound(centre, &penalties, &self.edges, tolerance)?;
            let bound =
                (width - penalty * Number::from(terminals_within(radius) - self.k)).max(radius.clone());
            least = least.into_iter().chain([bound]).min();
        }
        Ok(least)
    }

    /// 6. No edge joins two parts, and the part of each centre has fewer than k terminals.
    fn require_small_parts(&self, parts: &[usize], is_terminal: &[bool]) -> Result<(), Rejection> {
        require_length("parts", parts, self.nodes)?;
        require_indices("parts", parts, self.nodes)?;
        for (index, &(u, v, _)) in self.edges.iter().enumerate() {
            ensure!(parts[u] == parts[v], Fault::JoinsParts(Link::edge(index, u, v)));
        }
        let mut terminals = vec![0; self.nodes];
        parts
            .iter()
            .zip(is_terminal)
            .for_each(|(&part, &is_terminal)| terminals[part] += usize::from(is_terminal));
        let large = self.centres(is_terminal).into_iter().find(|&centre| terminals[parts[centre]] >= self.k);
        large.map_or(Ok(()), |centre| Err(Fault::LargePart(Label::new(centre)).into()))
    }
}

impl Problem for KMst {
    const NAME: &'static str = "k-mst";
    type Solution = Subtree;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_cost_graph(self.nodes, "edges", &self.edges)?;
        require_at_least("k", self.k, 1)?;
        self.root.map_or(Ok(()), |root| require_index("root", root, self.nodes))?;
        self.terminal_flags().map(drop)
    }

    fn evaluate(&self, tree: &Subtree, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The solution is a tree that holds the root, if there is one, and k terminals. Its value is its cost.
        let (inside, is_terminal) = (tree.members(self.nodes, &self.edges)?, self.terminal_flags()?);
        if let Some(root) = self.root {
            ensure!(inside[root], Fault::RootMissed(Label::new(root)));
        }
        let terminals = tree.nodes.iter().filter(|&&node| is_terminal[node]).count();
        ensure!(terminals >= self.k, Fault::TooFew { terminals, k: self.k });
        Ok(weight_of(&self.edges, &tree.edges))
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        let is_terminal = self.terminal_flags()?;
        match certificate {
            // 2. Every centre has its balls. The bound is the least that any of them gives.
            Certificate::Balls(balls) => {
                let (centres, mut bounds) = (self.centres(&is_terminal), Vec::new());
                require_length("balls", balls, centres.len())?;
                let passes = balls.iter().map(|around| around.duals.len() + 1).sum();
                Work::on("the balls").spend(&[2 * ARITHMETIC, passes, self.edges.len()])?;
                each("balls", centres.into_iter().zip(balls), |around| {
                    self.bound_around(around, &is_terminal, tolerance).map(|bound| bounds.extend(bound))
                })?;
                Ok(bounds.into_iter().min().map_or(Bound::Infeasible, Bound::Value))
            }
            Certificate::Parts(parts) => {
                self.require_small_parts(parts, &is_terminal).map(|()| Bound::Infeasible)
            }
            // 7. The steps bound the model, with rows on entered sets.
            Certificate::Tree(steps) => {
                TreeProgram::new(self.nodes, &self.edges).bound(&self.model()?, steps)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, value};

    /// A star of three edges round the root, and an isolated node.
    fn star(k: usize) -> KMst {
        KMst { root: Some(0), ..KMst::new(5, [(0, 1, 2), (0, 2, 2), (0, 3, 9)], k) }
    }

    #[test]
    fn a_tree_holds_the_root_and_enough_terminals() {
        let pair = r#"{"nodes": [0, 1], "edges": [0]}"#;
        assert_eq!(value(&star(2), pair).unwrap(), 2);
        assert_rejected(
            value(&KMst { terminals: Some(vec![1, 2]), ..star(2) }, pair),
            "holds 1 terminals instead of 2",
        );
        assert_rejected(value(&star(1), r#"{"nodes": [1], "edges": []}"#), "misses the root");
        assert_rejected(star(0).validate(), "k: 0 is below");
        assert_rejected(KMst { root: Some(5), ..star(1) }.validate(), "root: the index 5");
    }

    #[test]
    fn every_ball_of_every_centre_counts() {
        let dual = |penalty: i64| {
            let sets = r#"{"parents": [null, null], "innermost": [null, 0, 1, null, null]}"#;
            format!(r#"[{penalty}, {{"sets": {sets}, "widths": [2, 2]}}]"#)
        };
        let balls = |graph: KMst, distances: &str, duals: &[String]| {
            bound(
                &graph,
                &format!(r#"{{"balls": [{{"distances": {distances}, "duals": [{}]}}]}}"#, duals.join(",")),
            )
        };
        let honest = "[0, 2, 2, 9, null]";
        assert_eq!(balls(star(3), honest, &[]).unwrap(), Bound::Value(2.into()));
        assert_eq!(balls(star(3), honest, &[dual(2)]).unwrap(), Bound::Value(4.into()));
        assert_limited(100, "the balls", || balls(star(3), honest, &[dual(2)]));
        assert_eq!(balls(star(2), honest, &[dual(2)]).unwrap(), Bound::Value(2.into()));
        assert_eq!(balls(star(5), honest, &[]).unwrap(), Bound::Infeasible);
        assert_rejected(balls(star(3), honest, &[dual(1)]), "above its penalties of 1");
        assert_rejected(balls(star(3), honest, &[dual(-1)]), "the penalty -1 is negative");
        assert_rejected(balls(star(4), honest, &[dual(2), dual(2)]), "but only 1 have enough");
        assert_rejected(balls(star(3), "[1, 3, 3, 9, null]", &[]), "must have the distance 0");
        assert_rejected(balls(star(3), "[0, 3, 2, 9, null]", &[]), "edge 0 (0 - 1) differ by more");
        assert_rejected(balls(star(3), "[0, 2, null, 9, null]", &[]), "edge 1 (0 - 2) differ by more");
        assert_rejected(balls(star(3), "[0]", &[]), "1 entries instead of 5");
        assert_rejected(
            balls(KMst { root: None, ..star(3) }, honest, &[]),
            "balls: there are 1 entries instead of 5",
        );
    }

    #[test]
    fn parts_must_be_closed_and_small() {
        let parts = |graph: KMst, parts: &str| bound(&graph, &format!(r#"{{"parts": {parts}}}"#));
        assert_eq!(parts(KMst { root: Some(4), ..star(2) }, "[0, 0, 0, 0, 1]").unwrap(), Bound::Infeasible);
        assert_rejected(parts(KMst { root: None, ..star(4) }, "[0, 0, 0, 0, 1]"), "has enough terminals");
        assert_rejected(parts(star(4), "[0, 0, 0, 1, 1]"), "joins two parts");
        assert_rejected(parts(star(4), "[0, 0, 0, 0, 5]"), "out of range");
        assert_rejected(parts(star(4), "[0]"), "1 entries instead of 5");
    }
}
