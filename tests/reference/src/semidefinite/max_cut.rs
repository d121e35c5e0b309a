//! Tries every set of nodes.

use certopt_check::semidefinite::MaxCut;

use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for MaxCut {
    fn brute_force(&self) -> Option<Truth> {
        let weight = |side: Subset| {
            self.edges
                .iter()
                .filter(|(u, v, _)| side.holds(*u) ^ side.holds(*v))
                .map(|(_, _, weight)| exact(weight))
                .sum()
        };
        Subset::all(self.nodes - 1, 7)?.map(weight).max().map(Truth::Optimal)
    }
}
