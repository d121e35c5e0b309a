//! Tries every cut.

use certopt_check::connectivity::EdgeConnectivity;

use crate::{BruteForce, Subset, Truth};

impl BruteForce for EdgeConnectivity {
    fn brute_force(&self) -> Option<Truth> {
        let shores = Subset::all(self.nodes.saturating_sub(1), 11)?.skip(1);
        let apart =
            |shore: &Subset| self.source.zip(self.sink).is_none_or(|(s, t)| shore.holds(s) != shore.holds(t));
        let size =
            |shore: Subset| self.edges.iter().filter(|&&(u, v)| shore.holds(u) != shore.holds(v)).count();
        Some(Truth::count(shores.filter(apart).map(size).min().unwrap_or(0)))
    }
}
