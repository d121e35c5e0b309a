//! Tries every set of missing pairs against every small separator.

use certopt_check::connectivity::VertexConnectivityAugmentation;

use crate::{BruteForce, Subset, Truth};

impl BruteForce for VertexConnectivityAugmentation {
    fn brute_force(&self) -> Option<Truth> {
        let (nodes, sets) = (self.nodes, Subset::all(self.nodes, 7)?);
        if nodes <= self.k {
            return Some(Truth::Infeasible);
        }
        let pairs = (0..nodes).flat_map(|v| (0..v).map(move |u| (u, v)));
        let missing: Vec<_> =
            pairs.filter(|&(u, v)| !self.edges.contains(&(u, v)) && !self.edges.contains(&(v, u))).collect();
        let choices = Subset::all(missing.len(), 15)?;
        // For each two sides that too few nodes separate, the missing pairs of which one must join them.
        let mut cuts = Vec::new();
        for (x, y) in sets.clone().flat_map(|x| sets.clone().map(move |y| (x, y))) {
            let joins = |&(u, v): &(usize, usize)| x.holds(u) && y.holds(v) || x.holds(v) && y.holds(u);
            let are_sides = 0 < x.0
                && x.0 < y.0
                && x.0 & y.0 == 0
                && nodes - ((x.0 | y.0).count_ones() as usize) < self.k;
            if are_sides && !self.edges.iter().any(joins) {
                cuts.push(
                    (0..missing.len())
                        .filter(|&pair| joins(&missing[pair]))
                        .map(|pair| 1 << pair)
                        .sum::<u32>(),
                );
            }
        }
        let enough = choices.filter(|chosen| cuts.iter().all(|cut| cut & chosen.0 != 0));
        enough.map(Subset::size).min().map(Truth::count)
    }
}
