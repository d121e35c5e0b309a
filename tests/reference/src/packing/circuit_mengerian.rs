//! Lists every circuit, and tries every minor of their clutter. Like the checker it relies on Guenin's Lemma 2, which
//! a test of the paper compares with packings.

use std::collections::BTreeSet;

use certopt_check::packing::CircuitMengerian;

use crate::{BruteForce, Subset, Truth};

impl BruteForce for CircuitMengerian {
    fn brute_force(&self) -> Option<Truth> {
        let circuits = super::feedback_set::circuits(self.nodes, &self.arcs)?;
        // Elements that lie in the same circuits count as one.
        let column = |element: usize| {
            circuits.iter().map(|&circuit| Subset(circuit).holds(element)).collect::<Vec<bool>>()
        };
        let columns: BTreeSet<Vec<bool>> =
            (0..self.nodes + self.arcs.len()).map(column).filter(|column| column.contains(&true)).collect();
        let row = |at: usize| (0..).zip(&columns).map(|(place, column)| u32::from(column[at]) << place).sum();
        let rows: Vec<u32> = (0..circuits.len()).map(row).collect();
        (columns.len() <= 9).then(|| Truth::whether(super::clutter_ideal::is_ideal(&rows, columns.len())))
    }
}
