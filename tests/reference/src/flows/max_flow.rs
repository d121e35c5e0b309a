//! Tries every cut.

use certopt_check::flows::MaxFlow;

use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for MaxFlow {
    fn brute_force(&self) -> Option<Truth> {
        let cuts =
            Subset::all(self.nodes, 9)?.filter(|side| side.holds(self.source) && !side.holds(self.sink));
        let capacity = |side: Subset| {
            self.arcs
                .iter()
                .filter(|arc| side.holds(arc.0) && !side.holds(arc.1))
                .map(|arc| exact(&arc.2))
                .sum()
        };
        cuts.map(capacity).min().map(Truth::Optimal)
    }
}
