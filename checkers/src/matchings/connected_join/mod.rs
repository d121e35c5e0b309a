//! A lightest connected join through some terminals, certified by the distances from them. The proof is in
//! `proofs-notes/matchings/connected_join.md`.

mod obstacles;

use std::collections::BTreeSet;

use super::connected_t_join::{require_connected, require_terminal_graph};
use super::t_join::{self, Packing, TJoin};
use crate::pieces::components::Components;
pub use crate::pieces::distances::Distances;
use crate::pieces::distances::require_distances;
use crate::pieces::links::weight_of;
pub use crate::pieces::matching::Edges;
use crate::pieces::shape::{each, require_length, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Connect the terminals by the lightest edges that hold at most half the weight of every circuit.
    pub struct ConnectedJoin {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, weight]` for each edge. No weight is negative.
        pub edges: Vec<(usize, usize, Number)>,
        /// Distinct nodes.
        pub terminals: Vec<usize>,
        /// Whether the edges must be a lightest T-join of the terminals. Then those are even in number, and every
        /// weight is positive.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub t_join: bool,
    }
}

record! {
    /// Why the edges are a join and none is lighter, or why there is none.
    pub struct Certificate {
        /// For each terminal and then each of `leaves`, the distance of every node, or null.
        pub distances: Vec<Distances>,
        /// The leaves of the join that are no terminals. A lightest join needs none.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub leaves: Vec<usize>,
        /// With `t_join`, a packing of T-cuts as in `t-join`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub packing: Option<Packing>,
        /// Infeasible: an object with the key `four_points`, `alive` or `wrong_parity`. Terminals that no path
        /// joins need none.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub obstacle: Option<Obstacle>,
    }
}

data! {
    /// Why there is no connected join.
    pub enum Obstacle {
        /// The positions of four terminals, whose first two and last two are their one longest pairing.
        FourPoints([usize; 4]),
        /// Nodes among which every join must stay, and which lack the first terminal.
        Alive(Vec<usize>),
        /// With `t_join`, the edges of a join whose leaves are terminals, and which is no T-join.
        WrongParity(Vec<usize>),
    }
}

faults! {
    /// How an instance, a join or an obstacle can be wrong.
    pub enum Fault {
        #[error("{0} has the weight 0, which `t_join` does not allow")]
        Weightless(Link),
        #[error("the certificate has no distances for the join")]
        NoDistances,
        #[error("{0} closes a circuit of positive weight within the join")]
        Circuit(Link),
        #[error("the join ends at node {0}, which is no terminal and none of the `leaves`")]
        Leaf(Label),
        #[error("the join's path from node {from} along {edge} is not a shortest one")]
        Detour { from: Label, edge: Link },
        #[error("another pairing of the four terminals is as long")]
        TreeLike,
        #[error("the first terminal is alive")]
        RootAlive,
        #[error("node {0} is not listed, but has an edge towards each terminal that it is placed for")]
        NotDead(Label),
        #[error("a packing and wrong parities go only with `t_join`, and those without `leaves`")]
        NoTJoin,
        #[error("the join has the right parities")]
        RightParity,
    }
}

/// The distances from terminals that all reach one another.
struct Metric<'a> {
    terminals: &'a [usize],
    labels: &'a [Distances],
}

impl Metric<'_> {
    /// From the terminal at a position to a node that it reaches.
    fn distance(&self, terminal: usize, node: usize) -> Number {
        self.labels[terminal][node].clone().unwrap_or_default()
    }

    /// The distance of a terminal from the first.
    fn height(&self, terminal: usize) -> Number {
        self.distance(0, self.terminals[terminal])
    }

    /// The height at which the paths to two terminals part in a join.
    fn fork(&self, s: usize, t: usize) -> Number {
        Number::ratio(self.height(s) + self.height(t) - self.distance(s, self.terminals[t]), 2)
            .unwrap_or_default()
    }
}

impl ConnectedJoin {
    fn unconnected(&self) -> TJoin {
        TJoin::new(self.nodes, self.edges.clone(), self.terminals.clone())
    }

    fn link(&self, edge: usize) -> Link {
        Link::edge(edge, self.edges[edge].0, self.edges[edge].1)
    }

    /// The components of those of `edges` that have no weight.
    fn points(&self, edges: impl Iterator<Item = usize>) -> Components {
        let mut points = Components::new(self.nodes);
        for (u, v, _) in edges.map(|edge| &self.edges[edge]).filter(|edge| edge.2.is_zero()) {
            points.join(*u, *v);
        }
        points
    }

    /// 3. With their edges of weight 0 contracted, the connected edges are a tree whose leaves have distances, and
    ///    whose paths from those are shortest.
    fn require_join(
        &self,
        chosen: &[usize],
        Certificate { distances, leaves, .. }: &Certificate,
    ) -> Result<(), Rejection> {
        let positive = || {
            chosen.iter().map(|&index| (index, &self.edges[index])).filter(|(_, edge)| edge.2.is_positive())
        };
        if positive().next().is_none() {
            return Ok(());
        }
        // A leaf needs distances. Testing that first keeps a stated count of nodes from taking room.
        ensure!(!distances.is_empty(), Fault::NoDistances);
        let (mut points, mut tree) =
            (self.points(chosen.iter().copied()), self.points(chosen.iter().copied()));
        let mut degrees = vec![0_usize; self.nodes];
        for (index, &(u, v, _)) in positive() {
            ensure!(tree.join(u, v), Fault::Circuit(self.link(index)));
            [u, v].into_iter().for_each(|end| degrees[points.representative(end)] += 1);
        }
        let mut is_source = vec![false; self.nodes];
        for (&source, labels) in self.terminals.iter().chain(leaves).zip(distances) {
            is_source[points.representative(source)] = true;
            if degrees[points.representative(source)] == 0 {
                continue;
            }
            // In a tree, tight edges that never rise into the same point all lead away from the source.
            let mut entered = BTreeSet::new();
            for (index, &(u, v, ref weight)) in positive() {
                let rise = labels[v].clone().unwrap_or_default() - labels[u].clone().unwrap_or_default();
                let is_shortest = rise.abs() == *weight
                    && entered.insert(points.representative(if rise.is_positive() { v } else { u }));
                ensure!(is_shortest, Fault::Detour { from: Label::new(source), edge: self.link(index) });
            }
        }
        let bare = (0..self.nodes).find(|&point| degrees[point] == 1 && !is_source[point]);
        bare.map_or(Ok(()), |point| Err(Fault::Leaf(Label::new(point)).into()))
    }
}

impl Problem for ConnectedJoin {
    const NAME: &'static str = "connected-join";
    type Solution = Edges;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_terminal_graph(self.nodes, &self.edges, &self.terminals, self.t_join)?;
        let weightless = self.edges.iter().position(|edge| self.t_join && edge.2.is_zero());
        weightless.map_or(Ok(()), |edge| Err(Fault::Weightless(self.link(edge)).into()))
    }

    fn evaluate(&self, solution: &Edges, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. The edges connect the terminals and themselves. With `t_join` they are a T-join.
        require_connected(self.nodes, &self.edges, &self.terminals, &solution.edges)?;
        if self.t_join {
            self.unconnected().evaluate(solution, tolerance)
        } else {
            Ok(weight_of(&self.edges, &solution.edges))
        }
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        // 2. The labels are the distances from the terminals and the leaves.
        let Certificate { distances, leaves, packing, obstacle } = certificate;
        subset("leaves", leaves, self.nodes)?;
        require_length("distances", distances, self.terminals.len() + leaves.len())?;
        each("distances", self.terminals.iter().chain(leaves).zip(distances), |(&source, labels)| {
            require_distances(self.nodes, &self.edges, source, labels)
        })?;
        if self.terminals.iter().any(|&terminal| distances[0][terminal].is_none()) {
            return Ok(Bound::Infeasible);
        }
        let metric = Metric { terminals: &self.terminals, labels: distances };
        if let Some(obstacle) = obstacle {
            return self.require_obstacle(&metric, obstacle, certificate).map(|()| Bound::Infeasible);
        }
        // 4. The bound is that of the packing, or else what each terminal adds to the tree of those before it.
        if let Some(packing) = packing {
            ensure!(self.t_join, Fault::NoTJoin);
            return self.unconnected().bound(&t_join::Certificate::Packing(packing.clone()), tolerance);
        }
        let adds = |t: usize| metric.height(t) - (0..t).map(|s| metric.fork(s, t)).max().unwrap_or_default();
        Ok(Bound::Value((0..self.terminals.len()).map(adds).sum()))
    }

    fn confirm(
        &self,
        solution: &Edges,
        certificate: Option<&Certificate>,
        _: &Tolerance,
    ) -> Result<(), Rejection> {
        self.require_join(&solution.edges, certificate.ok_or(Fault::NoDistances)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::links::weighted;
    use crate::testing::assert_rejected;
    use crate::{Status, certify};

    /// A cycle of unit edges, and the distances in it.
    fn cycle(nodes: usize, terminals: &[usize]) -> (ConnectedJoin, Certificate) {
        let edges = weighted((0..nodes).map(|node| (node, (node + 1) % nodes, 1)));
        let from = |&source: &usize| {
            (0..nodes)
                .map(|node| Some(node.abs_diff(source).min(nodes - node.abs_diff(source)).into()))
                .collect()
        };
        let certificate = Certificate::new(terminals.iter().map(from).collect(), Vec::new(), None, None);
        (ConnectedJoin::new(nodes, edges, terminals.to_vec(), false), certificate)
    }

    #[test]
    fn a_join_is_a_tree_of_shortest_paths() {
        let (mut problem, certificate) = cycle(5, &[0, 2]);
        let check = |edges: &[usize]| {
            certify(&problem, Some(Edges::new(edges.to_vec())), Some(certificate.clone()), None)
        };
        assert_eq!(check(&[0, 1]).unwrap().status(), Status::Optimal);
        assert_rejected(check(&[2, 3, 4]), "not a shortest one");
        assert_rejected(check(&[0, 1, 2, 3, 4]), "closes a circuit");
        assert_rejected(certify(&problem, Some(Edges::new(vec![0, 1])), None, None), "no distances");
        let (lone, distances) = cycle(5, &[0]);
        assert_rejected(certify(&lone, Some(Edges::new(vec![0])), Some(distances), None), "ends at node 1");
        (problem.t_join, problem.edges[0].2) = (true, Number::ZERO);
        assert_rejected(problem.validate(), "has the weight 0");
    }

    #[test]
    fn obstacles_hold_only_where_there_is_no_join() {
        let refute = |nodes, terminals: &[usize], t_join, obstacle| {
            let (problem, certificate) = cycle(nodes, terminals);
            let certificate = Certificate { obstacle: Some(obstacle), ..certificate };
            certify(&ConnectedJoin { t_join, ..problem }, None, Some(certificate), None)
        };
        assert!(refute(4, &[0, 1, 2, 3], false, Obstacle::FourPoints([0, 2, 1, 3])).is_ok());
        assert_rejected(refute(6, &[0, 1, 2, 3], false, Obstacle::FourPoints([0, 2, 1, 3])), "is as long");
        assert!(refute(6, &[0, 2, 4], false, Obstacle::Alive(vec![2, 4])).is_ok());
        assert_rejected(refute(6, &[0, 2], false, Obstacle::Alive(vec![2])), "node 1 is not listed");
        assert_rejected(refute(6, &[0, 2], false, Obstacle::Alive(vec![0, 1, 2])), "is alive");
        assert!(refute(6, &[0, 1, 2, 3], true, Obstacle::WrongParity(vec![0, 1, 2])).is_ok());
        assert_rejected(
            refute(6, &[0, 1, 2, 3], false, Obstacle::WrongParity(vec![0, 1, 2])),
            "only with `t_join`",
        );
        assert_rejected(refute(6, &[0, 2], true, Obstacle::WrongParity(vec![0, 1])), "the right parities");
    }

    #[test]
    fn without_distances_only_weightless_edges_are_a_join() {
        let sparse =
            ConnectedJoin::new(crate::limits::MAX_NODES, weighted([(0, 1, 0), (1, 2, 1)]), Vec::new(), false);
        let none = Certificate::new(Vec::new(), Vec::new(), None, None);
        assert!(sparse.require_join(&[0], &none).is_ok());
        assert_rejected(sparse.require_join(&[0, 1], &none), "no distances");
    }
}
