//! The fewest new edges that make a graph k-vertex-connected. The proof is in
//! `proofs-notes/connectivity/vertex_connectivity_augmentation.md`.

use std::collections::BTreeSet;

use super::vertex_connectivity::{self, Fans, VertexConnectivity};
use crate::pieces::components::Components;
use crate::pieces::shape::{
    each, in_range, require_at_least, require_at_most, require_graph, require_within_limit, shore, subset,
};
use crate::programs::tree::{self, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

/// The most nodes for a tree, whose model has a variable for each pair.
pub const MAX_TREE_NODES: usize = 500;

record! {
    /// Add the fewest edges so that more than k nodes stay connected without any k - 1 of them.
    pub struct VertexConnectivityAugmentation {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v]` for each edge. Loops and repeats are ignored.
        pub edges: Vec<(usize, usize)>,
        /// The connectivity to reach, at least 1.
        pub k: usize,
    }
}

record! {
    /// New edges.
    pub struct Added {
        /// `[u, v]` for each.
        pub added: Vec<(usize, usize)>,
    }
}

record! {
    /// Why the new edges suffice, and why no fewer do.
    pub struct Certificate {
        /// The `fans` of `vertex-connectivity` for the enlarged graph.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub fans: Option<Fans>,
        /// An object with one of the keys `fragments`, `shredder`, `tree` and `too_few_nodes`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub bound: Option<LowerBound>,
    }
}

data! {
    /// Why some number of new edges is needed.
    pub enum LowerBound {
        /// Disjoint sets, each of which has a node beyond its neighbours.
        Fragments(Vec<Vec<usize>>),
        /// A separator that leaves many components.
        Shredder(Shredder),
        /// The steps of a branch-and-cut tree on the pairs that are not adjacent.
        Tree(Vec<Step<Rule>>),
        /// Infeasible: the number of nodes, which is at most k.
        TooFewNodes(usize),
    }
}

record! {
    /// Fewer than k nodes, without which the graph must become connected.
    pub struct Shredder {
        /// The nodes.
        pub separator: Vec<usize>,
        /// Optionally one of them, whose missing neighbours count too.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub weak: Option<usize>,
    }
}

data! {
    /// A row that every solution keeps.
    pub enum Rule {
        /// Two disjoint nonempty sets that no edge joins. The other nodes and the new edges between them are at
        /// least k.
        Sides((Vec<usize>, Vec<usize>)),
        /// Fewer than k nodes. The new edges between the components without them are at least one fewer than those.
        Separator(Vec<usize>),
        /// Fragments, whose bound holds for all new edges.
        Fragments(Vec<Vec<usize>>),
    }
}

faults! {
    /// How a solution or a bound can be wrong.
    pub enum Fault {
        #[error("a graph on {nodes} nodes cannot be {k}-connected")]
        TooFewNodes { nodes: usize, k: usize },
        #[error("the graph has {0} nodes, and more than k are enough")]
        EnoughNodes(usize),
        #[error("the certificate has no fans for the connectivity {0}")]
        NoFans(usize),
        #[error("node {0} is in two sets")]
        Overlap(Label),
        #[error("the set is empty, or no node lies beyond its neighbours")]
        NoFragment,
        #[error("node {0} is not in the separator")]
        NotInSeparator(Label),
        #[error("the edge {0} - {1} joins the sides")]
        Joined(Label, Label),
    }
}

impl VertexConnectivityAugmentation {
    /// The pairs of a valid instance that no edge joins, sorted. Each is a variable of the [`model`](Self::model).
    pub fn missing_pairs(&self) -> Result<Vec<(usize, usize)>, Rejection> {
        require_within_limit("the nodes for branch and cut", self.nodes, MAX_TREE_NODES)?;
        let present: BTreeSet<_> = self.edges.iter().map(|&(u, v)| (u.min(v), u.max(v))).collect();
        let all = (0..self.nodes).flat_map(|u| (u + 1..self.nodes).map(move |v| (u, v)));
        Ok(all.filter(|pair| !present.contains(pair)).collect())
    }

    /// A binary variable that costs 1 for each of the missing pairs, and no row.
    pub fn model(pairs: &[(usize, usize)]) -> Model {
        let mut model = Model::new(Sense::Min);
        for _ in pairs {
            model.add_variable(1, Variable::binary());
        }
        model
    }

    /// 5. The row of a rule, on the missing pairs of a valid instance.
    pub fn row(&self, pairs: &[(usize, usize)], rule: &Rule) -> Result<Constraint, Rejection> {
        let sum = |test: &mut dyn FnMut(usize, usize) -> bool| {
            Constraint::sum((0..pairs.len()).filter(|&pair| test(pairs[pair].0, pairs[pair].1)))
        };
        Ok(match rule {
            Rule::Sides((first, second)) => {
                let (x, y) = (shore("sides", first, self.nodes)?, shore("sides", second, self.nodes)?);
                first
                    .iter()
                    .find(|&&node| y[node])
                    .map_or(Ok(()), |&node| Err(Fault::Overlap(Label::new(node))))?;
                let mut joins = |u: usize, v: usize| x[u] && y[v] || x[v] && y[u];
                let joining = self.edges.iter().find(|&&(u, v)| joins(u, v));
                joining.map_or(Ok(()), |&(u, v)| Err(Fault::Joined(Label::new(u), Label::new(v))))?;
                sum(&mut joins).at_least(self.k.saturating_sub(self.nodes - first.len() - second.len()))
            }
            Rule::Separator(separator) => {
                let (is_removed, mut components, joins) = self.without(separator)?;
                let mut joins_two = |u: usize, v: usize| {
                    !is_removed[u]
                        && !is_removed[v]
                        && components.representative(u) != components.representative(v)
                };
                sum(&mut joins_two).at_least(joins)
            }
            Rule::Fragments(sets) => sum(&mut |_, _| true).at_least(self.fragments_bound(sets)?),
        })
    }

    /// 3. The sets are disjoint fragments. The bound is half of all that their neighbourhoods lack of k.
    fn fragments_bound(&self, sets: &[Vec<usize>]) -> Result<Number, Rejection> {
        let mut owners = vec![None; self.nodes];
        each("fragments", sets.iter().enumerate(), |(index, set)| {
            set.iter().try_for_each(|&node| {
                in_range(node, self.nodes)?;
                ensure!(owners[node].replace(index).is_none(), Fault::Overlap(Label::new(node)));
                Ok(())
            })
        })?;
        let mut neighbours = vec![BTreeSet::new(); sets.len()];
        for (u, v) in
            self.edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]).filter(|&(u, v)| owners[u] != owners[v])
        {
            if let Some(owner) = owners[u] {
                neighbours[owner].insert(v);
            }
        }
        each("fragments", sets.iter().zip(&neighbours), |(set, around)| {
            ensure!(!set.is_empty() && set.len() + around.len() < self.nodes, Fault::NoFragment);
            Ok(())
        })?;
        let ends: Number =
            neighbours.iter().map(|around| Number::from(self.k.saturating_sub(around.len()))).sum();
        Ok(Number::ratio(ends, 2).unwrap_or_default().ceil())
    }

    /// The separator has fewer than k nodes. Gives their flags, the components without them, and how many edges
    /// it takes to join those.
    fn without(&self, separator: &[usize]) -> Result<(Vec<bool>, Components, usize), Rejection> {
        require_at_most("separator", separator.len(), self.k - 1)?;
        let (is_removed, mut components) =
            (subset("separator", separator, self.nodes)?, Components::new(self.nodes));
        let merges = self
            .edges
            .iter()
            .filter(|&&(u, v)| !is_removed[u] && !is_removed[v] && components.join(u, v))
            .count();
        Ok((is_removed, components, (self.nodes - separator.len() - merges).saturating_sub(1)))
    }

    /// 4. The bound is the edges that join the components, plus what the weak node's degree lacks of k.
    fn shredder_bound(&self, Shredder { separator, weak }: &Shredder) -> Result<Number, Rejection> {
        let joins = Number::from(self.without(separator)?.2);
        let Some(weak) = *weak else { return Ok(joins) };
        ensure!(separator.contains(&weak), Fault::NotInSeparator(Label::new(weak)));
        let arcs = self.edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]);
        let neighbours: BTreeSet<_> = arcs.filter(|&(u, v)| u == weak && v != weak).collect();
        Ok(joins + Number::from(self.k.saturating_sub(neighbours.len())))
    }

    /// The graph with the new edges.
    pub fn enlarged(&self, added: &[(usize, usize)]) -> VertexConnectivity {
        VertexConnectivity::new(self.nodes, self.edges.iter().chain(added).copied(), None)
    }
}

impl Problem for VertexConnectivityAugmentation {
    const NAME: &'static str = "vertex-connectivity-augmentation";
    type Solution = Added;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_graph(self.nodes, "edges", self.edges.iter().copied())?;
        require_at_least("k", self.k, 1)
    }

    fn evaluate(&self, Added { added }: &Added, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. There are more than k nodes, and the new edges are between them.
        ensure!(self.nodes > self.k, Fault::TooFewNodes { nodes: self.nodes, k: self.k });
        require_graph(self.nodes, "added", added.iter().copied())?;
        Ok(added.len().into())
    }

    fn bound(&self, certificate: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        match &certificate.bound {
            None => Ok(Bound::Trivial),
            Some(LowerBound::Fragments(sets)) => self.fragments_bound(sets).map(Bound::Value),
            Some(LowerBound::Shredder(shredder)) => self.shredder_bound(shredder).map(Bound::Value),
            Some(LowerBound::Tree(steps)) => {
                let pairs = self.missing_pairs()?;
                tree::bound(&Self::model(&pairs), steps, |rule| self.row(&pairs, rule))
            }
            // 6. There are at most k nodes.
            &Some(LowerBound::TooFewNodes(nodes)) => {
                ensure!(nodes == self.nodes && nodes <= self.k, Fault::EnoughNodes(self.nodes));
                Ok(Bound::Infeasible)
            }
        }
    }

    /// 2. The fans prove that the enlarged graph is k-connected.
    fn confirm(
        &self,
        solution: &Added,
        certificate: Option<&Certificate>,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        let fans = certificate
            .and_then(|certificate| certificate.fans.clone())
            .filter(|fans| fans.connectivity >= self.k);
        let fans = vertex_connectivity::Certificate::Fans(fans.ok_or(Fault::NoFans(self.k))?);
        self.enlarged(&solution.added).bound(&fans, tolerance).map(drop)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certify;
    use crate::testing::{assert_rejected, bound, value};

    fn star(k: usize) -> VertexConnectivityAugmentation {
        VertexConnectivityAugmentation::new(5, vec![(0, 1), (1, 0), (0, 2), (0, 3), (4, 4)], k)
    }

    #[test]
    fn bounds_count_distinct_neighbours() {
        let lower = |k, keys| bound(&star(k), &format!(r#"{{"bound": {{{keys}}}}}"#));
        assert_eq!(lower(2, r#""fragments": [[1], [2], [3], [4]]"#).unwrap(), Bound::Value(3.into()));
        assert_eq!(
            lower(3, r#""shredder": {"separator": [0, 1], "weak": 1}"#).unwrap(),
            Bound::Value(4.into())
        );
        assert_eq!(lower(5, r#""too_few_nodes": 5"#).unwrap(), Bound::Infeasible);
        for (keys, expected) in [
            (r#""fragments": [[1], [1, 2]]"#, "node 1 is in two sets"),
            (r#""fragments": [[]]"#, "the set is empty"),
            (r#""fragments": [[0, 4]]"#, "no node lies beyond"),
            (r#""shredder": {"separator": [0, 1]}"#, "2 is above the most allowed, 1"),
            (r#""shredder": {"separator": [0], "weak": 4}"#, "node 4 is not in the separator"),
            (r#""too_few_nodes": 2"#, "has 5 nodes"),
            (r#""tree": [{"rule": {"sides": [[0], [1]]}}]"#, "joins the sides"),
            (r#""tree": [{"rule": {"sides": [[4], [4]]}}]"#, "in two sets"),
            (r#""tree": [{"rule": {"sides": [[4], []]}}]"#, "some nodes"),
        ] {
            assert_rejected(lower(2, keys), expected);
        }
    }

    #[test]
    fn a_solution_needs_enough_nodes_and_fans() {
        assert_rejected(value(&star(5), r#"{"added": []}"#), "cannot be 5-connected");
        let trivial = Fans::new(0, (0..5).collect(), Vec::new(), vec![Vec::new(); 5]);
        let certificate = Certificate::new(Some(trivial), None);
        assert_rejected(certify(&star(1), Some(Added::new(Vec::new())), Some(certificate), None), "no fans");
    }
}
