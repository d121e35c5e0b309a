//! Dominating systems: the sparse covers of a spanner by which Elkin and Peleg analyse their algorithm.
//!
//! ```
//! use certopt::network_design::spanner::dominating::DominatingSystem;
//!
//! let system = DominatingSystem::of_stars(3, &[(0, 1), (1, 2)])?;
//! assert!(system.dominates((0, 2), 2));
//! assert_eq!(system.sparsity(), 2);
//! # Ok::<(), certopt::Error>(())
//! ```

use std::collections::BTreeSet;

use certopt_check::{Checker, Number};

use super::Spanner;
use super::hops::Hops;
use crate::Error;
use crate::engine::forest_union::ForestUnion;

/// For each node, a set of the edges of a spanner H.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DominatingSystem {
    graph: Spanner,
    sets: Vec<BTreeSet<usize>>,
}

impl DominatingSystem {
    fn empty(nodes: usize, edges: &[(usize, usize)]) -> Result<Self, Error> {
        let graph = Spanner::undirected(nodes, edges.iter().copied(), 1);
        Checker::new(&graph).map_err(Error::Invalid)?;
        Ok(Self { graph, sets: vec![BTreeSet::new(); nodes] })
    }

    /// Construction A: each node has its own edges. It dominates every path of two edges, with the sparsity 2.
    pub fn of_stars(nodes: usize, edges: &[(usize, usize)]) -> Result<Self, Error> {
        let mut system = Self::empty(nodes, edges)?;
        for (node, _, edge) in system.graph.steps() {
            system.sets[node].insert(edge);
        }
        Ok(system)
    }

    /// Construction B, for a spanning tree and k >= 2. With node 0 as the root, each node that has children gets the
    /// edge above it and the k - 1 levels below it. It dominates every path of k edges, with a sparsity of at most k.
    pub fn of_tree(nodes: usize, edges: &[(usize, usize)], k: usize) -> Result<Self, Error> {
        let mut system = Self::empty(nodes, edges)?;
        let mut tree = Hops::forward(&system.graph);
        if k < 2 || edges.len() + 1 != nodes || tree.search(0, nodes, |_| true).reached().len() < nodes {
            return Err(Error::Usage(
                "this construction takes a spanning tree, and a k of at least 2".into(),
            ));
        }
        for &node in &tree.reached()[1..] {
            let mut ancestor = node;
            let way_up: Vec<usize> = tree.way_back(node).take(k - 1).collect();
            for &edge in &way_up {
                ancestor = edges[edge].0 + edges[edge].1 - ancestor;
                system.sets[ancestor].extend([way_up[0]].into_iter().chain(tree.way_back(ancestor).take(1)));
            }
        }
        Ok(system)
    }

    /// Construction C, corrected. The edges split into the fewest rooted forests, a of them, and each node gets the
    /// edges at itself and at its children. It dominates every path of three edges, with a sparsity of at most 2a + 2.
    pub fn of_forests(nodes: usize, edges: &[(usize, usize)]) -> Result<Self, Error> {
        let stars = Self::of_stars(nodes, edges)?;
        let (mut system, mut hops) = (stars.clone(), Hops::forward(&stars.graph));
        for forest in ForestUnion::covering(nodes, edges).forests() {
            let mut is_placed = vec![false; nodes];
            for root in 0..nodes {
                if is_placed[root] {
                    continue;
                }
                let tree = hops.search(root, nodes, |edge| forest.binary_search(&edge).is_ok());
                for (&child, edge) in tree.reached()[1..].iter().zip(tree.tree()) {
                    is_placed[child] = true;
                    system.sets[edges[edge].0 + edges[edge].1 - child].extend(&stars.sets[child]);
                }
            }
        }
        Ok(system)
    }

    /// The indices of the edges of one node's set, in increasing order.
    pub fn set(&self, node: usize) -> impl Iterator<Item = usize> {
        self.sets.get(node).into_iter().flatten().copied()
    }

    /// The total size of the sets for each edge of H, or 0 if it has none.
    pub fn sparsity(&self) -> Number {
        Number::ratio(self.sets.iter().map(BTreeSet::len).sum::<usize>(), self.graph.links().len())
            .unwrap_or_default()
    }

    /// Whether some node's set holds a walk of at most k edges between the pair that passes that node.
    pub fn dominates(&self, (u, z): (usize, usize), k: usize) -> bool {
        let mut hops = Hops::forward(&self.graph);
        u.max(z) < self.sets.len()
            && self.sets.iter().enumerate().any(|(centre, set)| {
                let around = hops.search(centre, k, |edge| set.contains(&edge));
                around.depth(u).zip(around.depth(z)).is_some_and(|(first, second)| first + second <= k)
            })
    }
}
