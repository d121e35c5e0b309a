//! Tries each order of each set of jobs on each machine, and each way to share the jobs out.

use std::collections::BTreeMap;

use certopt_check::scheduling::UniformWeightedCompletion;
use num_rational::BigRational;

use super::orders;
use crate::{BruteForce, Truth, exact};

impl BruteForce for UniformWeightedCompletion {
    fn brute_force(&self) -> Option<Truth> {
        let orders = orders(self.jobs.len(), if self.speeds.len() > 2 { 3 } else { 4 })?;
        let mut best = BTreeMap::from([(0_u32, BigRational::default())]);
        for speed in &self.speeds {
            let mut alone = BTreeMap::new();
            for order in &orders {
                let (mut set, mut now, mut cost) = (0, BigRational::default(), BigRational::default());
                for &job in order {
                    let (work, weight, release) = &self.jobs[job];
                    now = now.max(exact(release)) + exact(work) / exact(speed);
                    (set, cost) = (set | 1 << job, cost + exact(weight) * &now);
                    keep_least(&mut alone, set, cost.clone());
                }
            }
            for (done, before) in best.clone() {
                let disjoint = alone.iter().filter(|&(set, _)| set & done == 0);
                disjoint.for_each(|(set, cost)| keep_least(&mut best, set | done, cost + &before));
            }
        }
        best.pop_last().map(|(_, cost)| Truth::Optimal(cost))
    }
}

fn keep_least(costs: &mut BTreeMap<u32, BigRational>, set: u32, cost: BigRational) {
    if costs.get(&set).is_none_or(|known| cost < *known) {
        costs.insert(set, cost);
    }
}
