//! Tries every set of edges against every way to remove too few edges and nodes.

use certopt_check::network_design::survivable_network::{Connectivity, SurvivableNetwork};

use crate::{BruteForce, Subset, Truth, reached};

impl BruteForce for SurvivableNetwork {
    fn brute_force(&self) -> Option<Truth> {
        let failing = Subset::all(self.nodes, 6)?
            .filter(|nodes| nodes.0 == 0 || self.connectivity == Connectivity::Vertex);
        // For each pair and set of edges: the fewest other nodes that must fail to separate the pair, if any do.
        let fewest = |&(i, j, _): &(usize, usize, usize), edges: Subset| {
            let separates = |nodes: &Subset| {
                let working = self.edges.iter().enumerate().filter(|(index, edge)| {
                    edges.holds(*index) && !nodes.holds(edge.0) && !nodes.holds(edge.1)
                });
                !nodes.holds(i)
                    && !nodes.holds(j)
                    && !reached(self.nodes, i, working.map(|(_, edge)| (edge.0, edge.1)))[j]
            };
            failing.clone().filter(separates).map(Subset::size).min()
        };
        let all = Subset::all(self.edges.len(), 7)?;
        let is_fragile = |pair: &(usize, usize, usize), edges: Subset| {
            fewest(pair, edges).map(|nodes| pair.2.saturating_sub(nodes))
        };
        // How many more edges than each set a solution that holds it must have.
        let missing: Vec<usize> = all
            .clone()
            .map(|edges| {
                self.requirements.iter().filter_map(|pair| is_fragile(pair, edges)).max().unwrap_or(0)
            })
            .collect();
        super::cheapest(&self.edges, |chosen| {
            all.clone()
                .filter(|left| left.0 & !chosen.0 == 0)
                .all(|left| (chosen.0 ^ left.0).count_ones() as usize >= missing[left.0 as usize])
        })
    }
}
