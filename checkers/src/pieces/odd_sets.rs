//! Duals on nodes and on a laminar family of odd sets: Edmonds' bound on the weight of a matching.

use super::laminar::{Forest, Laminar};
use super::shape::{require_length, require_no_negative_term};
use crate::rejection::{ensure, faults};
use crate::{Number, Rejection, Tolerance};

faults! {
    /// How a family of odd sets can be wrong.
    pub enum Fault {
        #[error("set {set} has {size} nodes, an even number")]
        EvenSet { set: usize, size: usize },
    }
}

/// Odd sets with duals that are not negative.
pub(crate) struct OddSets {
    forest: Forest,
    totals: Vec<Number>,
    value: Number,
}

impl OddSets {
    /// The family is laminar, each set has an odd number of nodes, and no dual is negative.
    pub(crate) fn new(
        family: &Laminar,
        duals: &[Number],
        nodes: usize,
        tolerance: &Tolerance,
    ) -> Result<Self, Rejection> {
        let forest = Forest::new(family, nodes)?;
        let sizes = forest.count(|_| true);
        require_length("set_duals", duals, sizes.len())?;
        require_no_negative_term("set_duals", "dual", duals, tolerance)?;
        for (set, &size) in sizes.iter().enumerate() {
            ensure!(size % 2 == 1, Fault::EvenSet { set, size });
        }
        let value = duals.iter().zip(sizes).map(|(dual, size)| dual * Number::from(size / 2)).sum();
        Ok(Self { totals: forest.totals_above("set_duals", duals)?, forest, value })
    }

    /// The total dual of the sets that hold both nodes.
    #[inline]
    pub(crate) fn around(&self, u: usize, v: usize) -> &Number {
        &self.totals[self.forest.smallest_common(u, v)]
    }

    /// The most that [`around`](Self::around) sums to over a matching: each dual times half its set, rounded down.
    pub(crate) fn value(&self) -> &Number {
        &self.value
    }
}
