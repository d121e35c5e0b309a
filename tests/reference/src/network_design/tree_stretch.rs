//! Tries every set of n - 1 edges.

use certopt_check::network_design::TreeStretch;

use super::spanner::within;
use crate::{BruteForce, Subset, Truth};

impl BruteForce for TreeStretch {
    fn brute_force(&self) -> Option<Truth> {
        let sets = Subset::all(self.edges.len(), 11).filter(|_| self.nodes <= 12)?;
        let spans = |set: &Subset| {
            set.size() + 1 == self.nodes
                && within(&self.edges, false, *set, 0, self.nodes).0 + 1 == 1 << self.nodes
        };
        let stretch = |tree| {
            (0..).find(|&k| self.edges.iter().all(|&(u, v)| within(&self.edges, false, tree, u, k).holds(v)))
        };
        Some(sets.filter(spans).filter_map(stretch).min().map_or(Truth::Infeasible, Truth::count))
    }
}
