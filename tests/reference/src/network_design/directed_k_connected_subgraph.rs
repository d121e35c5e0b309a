//! Tries every set of arcs: after deleting fewer than k nodes, an arc must leave every part of the rest.

use certopt_check::network_design::DirectedKConnectedSubgraph;

use crate::{BruteForce, Subset, Truth};

impl BruteForce for DirectedKConnectedSubgraph {
    fn brute_force(&self) -> Option<Truth> {
        let sets = Subset::all(self.nodes, 5)?;
        let rests = sets.clone().filter(|rest| self.nodes - rest.size() < self.k);
        let parts = |rest: Subset| {
            sets.clone().filter(move |part| part.0 != 0 && part.0 != rest.0 && part.0 & !rest.0 == 0)
        };
        super::cheapest(&self.arcs, |chosen| {
            let arcs = self.arcs.iter().enumerate().filter(|(index, _)| chosen.holds(*index));
            let is_left = |rest: Subset, part: Subset| {
                arcs.clone().any(|(_, arc)| part.holds(arc.0) && rest.holds(arc.1) && !part.holds(arc.1))
            };
            rests.clone().all(|rest| parts(rest).all(|part| is_left(rest, part)))
        })
    }
}
