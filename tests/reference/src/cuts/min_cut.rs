//! Tries every cut.

use certopt_check::cuts::MinCut;

use crate::{BruteForce, Truth};

impl BruteForce for MinCut {
    fn brute_force(&self) -> Option<Truth> {
        super::all_cuts(self.nodes, &self.edges)?
            .into_iter()
            .map(|(_, weight)| weight)
            .min()
            .map(Truth::Optimal)
    }
}
