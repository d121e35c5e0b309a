//! Tries every half of the nodes.

use certopt_check::semidefinite::GraphBisection;

use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for GraphBisection {
    fn brute_force(&self) -> Option<Truth> {
        let [both, tail, head, neither] = self.pattern.each_ref().map(exact);
        let by_ends = [[neither, head], [tail, both]];
        let earned = |side: Subset| {
            let links = self.edges.iter().chain(&self.arcs).flatten();
            links
                .map(|(u, v, weight)| {
                    exact(weight) * &by_ends[usize::from(side.holds(*u))][usize::from(side.holds(*v))]
                })
                .sum()
        };
        let halves = Subset::all(self.nodes, 8)?.filter(|side| 2 * side.size() == self.nodes);
        halves.map(earned).max().map(Truth::Optimal)
    }
}
