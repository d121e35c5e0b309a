//! Tries every set of nodes.

use certopt_check::network_design::SteinerTree;

use crate::{BruteForce, Truth};

impl BruteForce for SteinerTree {
    fn brute_force(&self) -> Option<Truth> {
        let trees = super::all_subtrees(self.nodes, &self.edges)?.into_iter();
        let spanning = trees.filter(|(set, _)| self.terminals.iter().all(|&terminal| set.holds(terminal)));
        Some(spanning.map(|(_, cost)| cost).min().map_or(Truth::Infeasible, Truth::Optimal))
    }
}
