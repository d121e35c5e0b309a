//! Takes each edge unless some set of nodes around it is full. The sparse sets are a matroid.

use certopt_check::matroids::LamanRank;

use crate::{BruteForce, Subset, Truth};

impl BruteForce for LamanRank {
    fn brute_force(&self) -> Option<Truth> {
        let sets = Subset::all(self.nodes, 10)?;
        let mut inner = vec![0; 1 << self.nodes];
        for &(u, v) in self.edges.iter().filter(|(u, v)| u != v) {
            let around = sets.clone().filter(|set| set.holds(u) && set.holds(v));
            if around.clone().all(|set| inner[set.0 as usize] + self.k + 1 < self.k * set.size()) {
                around.for_each(|set| inner[set.0 as usize] += 1);
            }
        }
        inner.pop().map(Truth::count)
    }
}
