//! Tries every set of covered nodes.

use certopt_check::algebra::AlgebraicMatching;

use crate::{BruteForce, Truth};

impl BruteForce for AlgebraicMatching {
    fn brute_force(&self) -> Option<Truth> {
        crate::matchings::largest_size(self.nodes, self.edges.iter().copied()).map(Truth::Optimal)
    }
}
