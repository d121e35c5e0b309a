//! Tries every set of arcs.

use certopt_check::network_design::SetpairCover;

use crate::{BruteForce, Truth};

impl BruteForce for SetpairCover {
    fn brute_force(&self) -> Option<Truth> {
        super::cheapest(&self.arcs, |chosen| {
            self.setpairs.iter().all(|(tail, head, demand)| {
                let arcs = self.arcs.iter().enumerate();
                arcs.filter(|(index, arc)| {
                    chosen.holds(*index) && tail.contains(&arc.0) && head.contains(&arc.1)
                })
                .count()
                    >= *demand
            })
        })
    }
}
