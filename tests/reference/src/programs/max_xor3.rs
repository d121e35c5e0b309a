//! Tries every assignment.

use certopt_check::programs::MaxXor3;

use crate::{BruteForce, Subset, Truth};

impl BruteForce for MaxXor3 {
    fn brute_force(&self) -> Option<Truth> {
        let satisfied = |ones: Subset| {
            let is_met = |&&(x, y, z, b): &&(usize, usize, usize, u8)| {
                [x, y, z].into_iter().filter(|&variable| ones.holds(variable)).count() % 2 == usize::from(b)
            };
            self.equations.iter().filter(is_met).count()
        };
        Subset::all(self.variables, 12)?.map(satisfied).max().map(Truth::count)
    }
}
