//! Tries every set.

use certopt_check::matroids::{Matroid, MatroidKernel};

use super::independence::independent_sets;
use crate::{BruteForce, Subset, Truth};

/// All kernels of two matroids with their orders.
pub(super) fn kernels(matroids: [&Matroid; 2], orders: [&[usize]; 2]) -> Option<Vec<Subset>> {
    let count = orders[0].len();
    let tables = [independent_sets(matroids[0], count)?, independent_sets(matroids[1], count)?];
    let is_dominated = |set: Subset, element: usize, side: usize| {
        let better =
            orders[side].iter().take_while(|&&other| other != element).filter(|&&other| set.holds(other));
        !tables[side][better.fold(1 << element, |bits, other| bits | 1 << other)]
    };
    let is_kernel = |&set: &Subset| {
        tables.iter().all(|table| table[set.0 as usize])
            && (0..count)
                .all(|element| set.holds(element) || (0..2).any(|side| is_dominated(set, element, side)))
    };
    Some(Subset::all(count, 10)?.filter(is_kernel).collect())
}

impl BruteForce for MatroidKernel {
    fn brute_force(&self) -> Option<Truth> {
        let all = kernels([&self.matroid_a, &self.matroid_b], [&self.order_a, &self.order_b])?;
        Some(super::lightest_allowed(all.into_iter(), &self.forbidden, self.weights.as_deref()))
    }
}
