//! Tries every set of links.

use certopt_check::network_design::Spanner;
use certopt_check::network_design::spanner::Clients;

use crate::{BruteForce, Subset, Truth};

/// The set of nodes within `k` chosen links of `start`.
pub(super) fn within(
    links: &[(usize, usize)],
    directed: bool,
    chosen: Subset,
    start: usize,
    k: usize,
) -> Subset {
    let grow = |near: Subset, _| {
        let used = links.iter().enumerate().filter(|&(link, _)| chosen.holds(link));
        let ways = used.flat_map(|(_, &(u, v))| [(u, v), if directed { (u, v) } else { (v, u) }]);
        Subset(ways.filter(|way| near.holds(way.0)).fold(near.0, |set, way| set | 1 << way.1))
    };
    (0..k.min(links.len())).fold(Subset(1 << start), grow)
}

impl BruteForce for Spanner {
    fn brute_force(&self) -> Option<Truth> {
        let links = self.arcs.as_ref().or(self.edges.as_ref()).filter(|_| self.nodes <= 10)?;
        let clients = match &self.clients {
            None => links.clone(),
            Some(Clients::Listed(pairs)) => pairs.clone(),
            Some(_) => (0..self.nodes).flat_map(|u| (0..self.nodes).map(move |z| (u, z))).collect(),
        };
        let serves = |&chosen: &Subset| {
            clients.iter().all(|&(u, z)| within(links, self.arcs.is_some(), chosen, u, self.k).holds(z))
        };
        let sizes = Subset::all(links.len(), 10)?.filter(serves).map(Subset::size);
        Some(sizes.min().map_or(Truth::Infeasible, Truth::count))
    }
}
