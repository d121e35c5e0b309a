//! Writes out the inequality of each set, with the other items that raise its right side.

use certopt_check::scheduling::SetupSeparation;
use certopt_check::scheduling::setup_separation::Inequalities;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for SetupSeparation {
    fn brute_force(&self) -> Option<Truth> {
        let [c, d, t] = &[&self.capacity, &self.demand, &self.setup_time].map(exact);
        let (one, fitting) = (&BigRational::one(), (c / (t + d)).floor());
        let excess = &((&fitting + one) * (t + d) - c);
        let is_cover = self.family == Inequalities::Cover;
        let violation = |set: Subset| {
            let size = BigRational::from_integer(set.0.count_ones().into());
            if is_cover != (size > fitting) || size.is_zero() {
                return None;
            }
            let term = |(item, own): (usize, &[_; 3])| {
                let [x, y, s] = &own.each_ref().map(exact);
                match (set.holds(item), is_cover) {
                    (true, true) => (d - excess) * (one - y) - s,
                    (true, false) => -t * (one - y) - s,
                    (false, true) => (excess / (t + d) * (x - (d - excess) * y)).max(Zero::zero()),
                    (false, false) => (&size * (t + d) * y - ((c - t) * y - x)).max(Zero::zero()),
                }
            };
            let constant = if is_cover { (&size - &fitting) * excess } else { Zero::zero() };
            Some(self.point.iter().enumerate().map(term).sum::<BigRational>() + constant)
        };
        Some(
            Subset::all(self.point.len(), 5)?
                .filter_map(violation)
                .max()
                .map_or(Truth::Infeasible, Truth::Optimal),
        )
    }
}
