//! Finds the shortest path from node 0 through each set of nodes to each of its members.

use std::collections::BTreeMap;

use certopt_check::routing::Tsp;
use num_rational::BigRational;

use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for Tsp {
    fn brute_force(&self) -> Option<Truth> {
        let (nodes, distance) = (self.distances.len(), |u: usize, v: usize| exact(&self.distances[u][v]));
        let mut shortest = BTreeMap::from([((1, 0), BigRational::default())]);
        for visited in Subset::all(nodes, 8)? {
            for last in (1..nodes).filter(|&node| visited.holds(node)) {
                let through =
                    |node| Some(shortest.get(&(visited.0 ^ 1 << last, node))? + distance(node, last));
                let least = (0..nodes).filter_map(through).min();
                shortest.extend(least.map(|length| ((visited.0, last), length)));
            }
        }
        (1..nodes)
            .map(|last| &shortest[&((1 << nodes) - 1, last)] + distance(last, 0))
            .min()
            .map(Truth::Optimal)
    }
}
