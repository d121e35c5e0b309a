//! Tries every set.

use certopt_check::Number;
use certopt_check::matroids::MatroidIntersection;

use super::independence::independent_sets;
use crate::{BruteForce, Subset, Truth};

impl BruteForce for MatroidIntersection {
    fn brute_force(&self) -> Option<Truth> {
        let (a, b) = (
            independent_sets(&self.matroid_a, self.elements)?,
            independent_sets(&self.matroid_b, self.elements)?,
        );
        let weights = self.weights.clone().unwrap_or(vec![Number::ONE; self.elements]);
        let common = Subset::all(self.elements, 10)?.filter(|set| a[set.0 as usize] && b[set.0 as usize]);
        common.map(|set| super::weight(set, &weights)).max().map(Truth::Optimal)
    }
}
