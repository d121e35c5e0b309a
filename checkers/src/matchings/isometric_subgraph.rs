//! Extending a partial map of a pattern into a graph so that it keeps all distances. The proof is in
//! `proofs-notes/matchings/isometric_subgraph.md`.

use std::collections::VecDeque;

use crate::pieces::components::Components;
use crate::pieces::nested::under;
use crate::pieces::shape::{
    each, in_range, require_at_least, require_ends, require_graph, require_indices, require_length,
    require_within_limit, subset,
};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

/// The most nodes in the graph, since a refutation needs the distance of each pair.
pub const MAX_GRAPH_NODES: usize = 5000;
/// The most nodes in the pattern.
pub const MAX_PATTERN_NODES: usize = 500;
/// The most comparisons of distances in the steps of a refutation, beyond [`STEP_COMPARISONS`] for each step.
pub const MAX_COMPARISONS: u64 = 1_000_000_000;
/// What each step adds to that limit.
pub const STEP_COMPARISONS: u64 = 20_000;

record! {
    /// Map a pattern into a graph so that all distances stay the same.
    pub struct IsometricSubgraph {
        /// The number of nodes in the graph, which is connected.
        pub nodes: usize,
        /// `[u, v]` for each edge of the graph.
        pub edges: Vec<(usize, usize)>,
        /// A connected graph: an object with `nodes` and `edges`.
        pub pattern: Pattern,
        /// `[pattern node, graph node]` pairs that the map must have.
        #[serde(default)]
        pub fixed: Vec<(usize, usize)>,
    }
}

record! {
    /// A connected graph.
    pub struct Pattern {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v]` for each edge.
        pub edges: Vec<(usize, usize)>,
    }
}

record! {
    /// A map that keeps all distances.
    pub struct Embedding {
        /// The graph node of each pattern node.
        pub images: Vec<usize>,
    }
}

record! {
    /// Why there is no such map.
    pub struct Certificate {
        /// `[u, v, w]`: the pattern node `u` cannot go to `v`, since no candidate of `w` is at the right distance.
        pub pruned: Vec<(usize, usize, usize)>,
        /// A search tree in preorder. Each step is an object with the key `branch` or `crowded`.
        pub steps: Vec<Step>,
    }
}

data! {
    /// A node of a search tree.
    pub enum Step {
        /// A pattern node. A subtree follows for each of its candidates, in increasing order. There may be none.
        Branch(usize),
        /// Pattern nodes that have fewer candidates together than they are many.
        Crowded(Vec<usize>),
    }
}

faults! {
    /// How an instance, a map or a refutation can be wrong.
    pub enum Fault {
        #[error("the graph is not connected")]
        Disconnected,
        #[error("pattern node {0} does not go to its fixed node")]
        Moved(usize),
        #[error("pattern nodes {u} and {w} have the distance {wanted}, but their images have {found}")]
        Distorted { u: usize, w: usize, wanted: u16, found: u16 },
        #[error("node {1} is no candidate of pattern node {0}, or has a partner at the right distance")]
        NotPruned(usize, Label),
        #[error("pattern node {0} is placed already")]
        Placed(usize),
        #[error("the pattern nodes have enough candidates")]
        Roomy,
        #[error("the steps are not exactly one search tree")]
        Unbalanced,
        #[error("the steps pass the limit of {0} comparisons of distances")]
        #[limit]
        TooLong(u64),
    }
}

fn require_connected_graph(nodes: usize, edges: &[(usize, usize)], most: usize) -> Result<(), Rejection> {
    require_at_least("nodes", nodes, 1).and(require_within_limit("nodes", nodes, most))?;
    require_graph(nodes, "edges", edges.iter().copied())?;
    let mut components = Components::new(nodes);
    ensure!(edges.iter().filter(|&&(u, v)| components.join(u, v)).count() + 1 == nodes, Fault::Disconnected);
    Ok(())
}

/// The distances from each source in a valid graph, by breadth-first search.
fn distances(nodes: usize, edges: &[(usize, usize)], sources: impl Iterator<Item = usize>) -> Vec<Vec<u16>> {
    let mut neighbours = vec![Vec::new(); nodes];
    edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]).for_each(|(u, v)| neighbours[u].push(v));
    let from = |source: usize| {
        let (mut distances, mut queue) = (vec![u16::MAX; nodes], VecDeque::from([source]));
        distances[source] = 0;
        while let Some(node) = queue.pop_front() {
            for &next in &neighbours[node] {
                if distances[next] == u16::MAX {
                    distances[next] = distances[node] + 1;
                    queue.push_back(next);
                }
            }
        }
        distances
    };
    sources.map(from).collect()
}

impl Pattern {
    fn distances(&self) -> Vec<Vec<u16>> {
        distances(self.nodes, &self.edges, 0..self.nodes)
    }
}

impl Problem for IsometricSubgraph {
    const NAME: &'static str = "isometric-subgraph";
    type Solution = Embedding;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        None
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_connected_graph(self.nodes, &self.edges, MAX_GRAPH_NODES)?;
        under(
            "pattern",
            require_connected_graph(self.pattern.nodes, &self.pattern.edges, MAX_PATTERN_NODES),
        )?;
        require_ends("fixed", self.fixed.iter().copied(), (self.pattern.nodes, self.nodes))
    }

    fn evaluate(&self, Embedding { images }: &Embedding, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The map has the fixed pairs, and keeps the distance of every two pattern nodes.
        require_length("images", images, self.pattern.nodes)?;
        require_indices("images", images, self.nodes)?;
        self.fixed.iter().find(|&&(u, v)| images[u] != v).map_or(Ok(()), |&(u, _)| Err(Fault::Moved(u)))?;
        let (in_pattern, in_graph) =
            (self.pattern.distances(), distances(self.nodes, &self.edges, images.iter().copied()));
        for (u, w) in (0..images.len()).flat_map(|w| (0..w).map(move |u| (u, w))) {
            let (wanted, found) = (in_pattern[u][w], in_graph[u][images[w]]);
            ensure!(wanted == found, Fault::Distorted { u, w, wanted, found });
        }
        Ok(Number::ZERO)
    }

    fn bound(&self, certificate: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        let limit = MAX_COMPARISONS + STEP_COMPARISONS * certificate.steps.len() as u64;
        self.refute(certificate, limit).map(|()| Bound::Infeasible)
    }
}

impl IsometricSubgraph {
    fn refute(&self, Certificate { pruned, steps }: &Certificate, limit: u64) -> Result<(), Rejection> {
        let (count, all) = (self.pattern.nodes, 0..self.nodes);
        let (in_pattern, in_graph) =
            (self.pattern.distances(), distances(self.nodes, &self.edges, all.clone()));
        // 2. A fixed node has one candidate at most. A pruned candidate has no partner.
        let mut allowed = vec![vec![true; self.nodes]; count];
        self.fixed.iter().for_each(|&(u, v)| all.clone().for_each(|other| allowed[u][other] &= other == v));
        each("pruned", pruned, |&(u, v, w)| {
            in_range(u.max(w), count).and(in_range(v, self.nodes))?;
            let has_partner =
                all.clone().any(|other| allowed[w][other] && in_graph[v][other] == in_pattern[u][w]);
            ensure!(std::mem::take(&mut allowed[u][v]) && !has_partner, Fault::NotPruned(u, Label::new(v)));
            Ok(())
        })?;
        // 3. Each placed node has its candidates that are still to refute. The last is its present image.
        let (mut placed, mut is_done): (Vec<(usize, Vec<usize>)>, _) = (Vec::new(), false);
        let mut comparisons = 0;
        each("steps", steps, |step| {
            ensure!(!is_done, Fault::Unbalanced);
            ensure!(comparisons <= limit, Fault::TooLong(limit));
            let mut fits = |u: usize, v: usize| {
                allowed[u][v]
                    && placed.iter().all(|(w, left)| {
                        comparisons += 1;
                        left.last().is_some_and(|&at| in_graph[at][v] == in_pattern[*w][u])
                    })
            };
            let candidates = match step {
                &Step::Branch(u) => {
                    in_range(u, count)?;
                    ensure!(placed.iter().all(|(w, _)| *w != u), Fault::Placed(u));
                    Some((u, all.clone().rev().filter(|&v| fits(u, v)).collect::<Vec<_>>()))
                }
                // 4. Crowded nodes are distinct, and have too few candidates together.
                Step::Crowded(crowd) => {
                    subset("crowded", crowd, count)?;
                    ensure!(
                        all.clone().filter(|&v| crowd.iter().any(|&u| fits(u, v))).count() < crowd.len(),
                        Fault::Roomy
                    );
                    None
                }
            };
            match candidates.filter(|(_, candidates)| !candidates.is_empty()) {
                Some(branch) => placed.push(branch),
                None => {
                    while placed.pop_if(|(_, left)| left.pop().is_some() && left.is_empty()).is_some() {}
                    is_done = placed.is_empty();
                }
            }
            Ok(())
        })?;
        ensure!(is_done, Fault::Unbalanced);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn a_path_of_three_edges_does_not_fit_a_square() {
        let path = Pattern::new(4, vec![(0, 1), (1, 2), (2, 3)]);
        let mut problem = IsometricSubgraph::new(4, vec![(0, 1), (1, 2), (2, 3), (3, 0)], path, vec![(1, 0)]);
        assert_rejected(value(&problem, r#"{"images": [0, 1, 2, 3]}"#), "its fixed node");
        assert_rejected(
            value(&problem, r#"{"images": [3, 0, 1, 2]}"#),
            "distance 3, but their images have 1",
        );
        let refute = |pruned, steps: &[usize]| {
            let steps: Vec<String> = steps.iter().map(|node| format!(r#"{{"branch": {node}}}"#)).collect();
            bound(&problem, &format!(r#"{{"pruned": {pruned}, "steps": [{}]}}"#, steps.join(",")))
        };
        assert_eq!(refute("[]", &[1, 0, 3, 3]).unwrap(), Bound::Infeasible);
        assert_eq!(refute("[[0, 1, 3]]", &[1, 0, 3]).unwrap(), Bound::Infeasible);
        for steps in [&[][..], &[1, 0, 3], &[1, 0, 3, 3, 3]] {
            assert_rejected(refute("[]", steps), "not exactly one search tree");
        }
        assert_rejected(refute("[]", &[1, 1]), "placed already");
        assert_rejected(refute("[[0, 1, 1]]", &[]), "has a partner");
        assert_rejected(
            bound(&problem, r#"{"pruned": [], "steps": [{"crowded": [0, 1, 2, 3]}]}"#),
            "enough candidates",
        );
        let whole = Certificate::new(Vec::new(), [1, 0, 3, 3].map(Step::Branch).into());
        assert_rejected(problem.refute(&whole, 3), "steps[2]: the steps pass the limit of 3 comparisons");
        problem.pattern.edges.pop();
        assert_rejected(problem.validate(), "pattern: the graph is not connected");
    }
}
