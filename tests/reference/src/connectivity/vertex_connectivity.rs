//! Tries to remove every set of nodes.

use certopt_check::connectivity::VertexConnectivity;

use crate::{BruteForce, Subset, Truth, reached};

impl BruteForce for VertexConnectivity {
    fn brute_force(&self) -> Option<Truth> {
        let terminals = self.source.zip(self.sink);
        let is_direct = |&(u, v): &(usize, usize)| [Some((u, v)), Some((v, u))].contains(&terminals);
        let separates = |removed: &Subset| {
            let edges = self
                .edges
                .iter()
                .copied()
                .filter(|edge| !is_direct(edge) && !removed.holds(edge.0) && !removed.holds(edge.1));
            let mut kept = (0..self.nodes).filter(|&node| !removed.holds(node));
            match terminals {
                Some((s, t)) => !removed.holds(s) && !removed.holds(t) && !reached(self.nodes, s, edges)[t],
                None => kept
                    .next()
                    .map(|first| reached(self.nodes, first, edges))
                    .is_some_and(|seen| kept.any(|node| !seen[node])),
            }
        };
        let fewest = Subset::all(self.nodes, 9)?.filter(separates).map(Subset::size).min();
        let direct = usize::from(self.edges.iter().any(is_direct));
        Some(Truth::count(fewest.map_or(self.nodes.saturating_sub(1), |fewest| fewest + direct)))
    }
}
