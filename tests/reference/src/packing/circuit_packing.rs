//! Lists every circuit, and tries each number of copies of each.

use std::collections::BTreeMap;

use certopt_check::packing::CircuitPacking;

use super::feedback_set::circuits;
use crate::{BruteForce, Subset, Truth};

impl BruteForce for CircuitPacking {
    fn brute_force(&self) -> Option<Truth> {
        let circuits = circuits(self.nodes, &self.arcs.iter().map(|arc| (arc.0, arc.1)).collect::<Vec<_>>())?;
        let weights: Vec<_> = self.node_weights.iter().chain(self.arcs.iter().map(|arc| &arc.2)).collect();
        let limiting = |circuit: u32| {
            (0..weights.len())
                .filter(|&at| Subset(circuit).holds(at) && weights[at].is_some())
                .collect::<Vec<_>>()
        };
        if circuits.iter().any(|&circuit| limiting(circuit).is_empty()) {
            return Some(Truth::Unbounded);
        }
        // The most circuits so far, for each room that they leave.
        let start: Option<Vec<i64>> =
            weights.iter().map(|weight| weight.as_ref().map_or(Some(0), |weight| weight.to_i64())).collect();
        let (mut most, mut steps) = (BTreeMap::from([(start?, 0)]), 0);
        for elements in circuits.into_iter().map(limiting) {
            for (mut room, mut count) in most.clone() {
                while elements.iter().all(|&element| room[element] > 0) {
                    elements.iter().for_each(|&element| room[element] -= 1);
                    (count, steps) = (count + 1, Some(steps + 1).filter(|&steps| steps < 5000)?);
                    let best = most.entry(room.clone()).or_insert(count);
                    *best = count.max(*best);
                }
            }
        }
        most.into_values().max().map(Truth::count)
    }
}
