//! Tries every set of nodes.

use certopt_check::network_design::PrizeCollectingSteinerTree;

use crate::{BruteForce, Truth, exact};

impl BruteForce for PrizeCollectingSteinerTree {
    fn brute_force(&self) -> Option<Truth> {
        let rooted =
            super::all_subtrees(self.nodes, &self.edges)?.into_iter().filter(|(set, _)| set.holds(self.root));
        let values = rooted.map(|(set, cost)| {
            (0..self.nodes)
                .filter(|&node| !set.holds(node))
                .fold(cost, |value, node| value + exact(&self.penalties[node]))
        });
        values.min().map(Truth::Optimal)
    }
}
