//! Tries every partition of a graph, and every set of a digraph.

use certopt_check::connectivity::PinchingConstruction;

use crate::matroids::tree_packing_covering::partitions;
use crate::{BruteForce, Subset, Truth};

impl BruteForce for PinchingConstruction {
    fn brute_force(&self) -> Option<Truth> {
        let holds = match (&self.edges, &self.arcs) {
            (Some(edges), _) => partitions(self.nodes, edges)?
                .into_iter()
                .all(|(parts, crossing)| crossing >= self.k * (parts - 1) + self.l),
            (_, arcs) => Subset::all(self.nodes, 10)?
                .filter(|set| set.0 != 0 && set.0 + 1 != 1 << self.nodes)
                .all(|set| {
                    let entering =
                        arcs.iter().flatten().filter(|arc| !set.holds(arc.0) && set.holds(arc.1)).count();
                    entering >= if set.holds(self.root.unwrap_or(0)) { self.l } else { self.k }
                }),
        };
        Some(Truth::whether(holds))
    }
}
