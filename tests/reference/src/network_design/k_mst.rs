//! Tries every set of nodes.

use certopt_check::network_design::KMst;

use crate::{BruteForce, Subset, Truth};

impl BruteForce for KMst {
    fn brute_force(&self) -> Option<Truth> {
        let counts = |node: &usize| self.terminals.as_ref().is_none_or(|terminals| terminals.contains(node));
        let is_enough =
            |set: Subset| (0..self.nodes).filter(|&node| set.holds(node)).filter(counts).count() >= self.k;
        let trees = super::all_subtrees(self.nodes, &self.edges)?.into_iter();
        let allowed =
            trees.filter(|&(set, _)| is_enough(set) && self.root.is_none_or(|root| set.holds(root)));
        Some(allowed.map(|(_, cost)| cost).min().map_or(Truth::Infeasible, Truth::Optimal))
    }
}
