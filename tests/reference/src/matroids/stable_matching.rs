//! Tries every set of edges.

use certopt_check::matroids::StableMatching;

use crate::{BruteForce, Subset, Truth};

impl BruteForce for StableMatching {
    fn brute_force(&self) -> Option<Truth> {
        let capacity = |node: usize| self.capacities.as_ref().map_or(1, |capacities| capacities[node]);
        let chosen_before = |set: Subset, node: usize, edge: Option<usize>| {
            let better = self.preferences[node].iter().take_while(|&&other| Some(other) != edge);
            better.filter(|&&other| set.holds(other)).count()
        };
        let is_stable = |&set: &Subset| {
            (0..self.nodes).all(|node| chosen_before(set, node, None) <= capacity(node))
                && self.edges.iter().enumerate().all(|(edge, &(u, v))| {
                    set.holds(edge)
                        || [u, v].iter().any(|&end| chosen_before(set, end, Some(edge)) >= capacity(end))
                })
        };
        let stable = Subset::all(self.edges.len(), 16)?.filter(is_stable);
        Some(super::lightest_allowed(stable, &self.forbidden, self.weights.as_deref()))
    }
}
