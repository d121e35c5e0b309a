//! Tries every set of covered nodes.

use certopt_check::matchings::BipartiteMatching;

use crate::{BruteForce, Truth};

impl BruteForce for BipartiteMatching {
    fn brute_force(&self) -> Option<Truth> {
        let edges = self.edges.iter().map(|&(l, r)| (l, self.left + r));
        super::largest_size(self.left + self.right, edges).map(Truth::Optimal)
    }
}
