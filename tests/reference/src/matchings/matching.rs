//! Tries every set of covered nodes.

use certopt_check::matchings::Matching;

use crate::{BruteForce, Truth};

impl BruteForce for Matching {
    fn brute_force(&self) -> Option<Truth> {
        super::largest_size(self.nodes, self.edges.iter().copied()).map(Truth::Optimal)
    }
}
