//! Tries each machine for each job, and gives up a branch that is no better than the best so far.

use certopt_check::scheduling::Makespan;
use num_rational::BigRational;

use super::time_matrix;
use crate::{BruteForce, Truth};

impl BruteForce for Makespan {
    fn brute_force(&self) -> Option<Truth> {
        let times = time_matrix(&self.speeds, &self.jobs, &self.times);
        times[0].len().checked_pow(times.len() as u32).filter(|&assignments| assignments <= 1100)?;
        let mut best = None;
        assign(&times, vec![BigRational::default(); times[0].len()], &mut best);
        best.map(Truth::Optimal)
    }
}

fn assign(times: &[Vec<BigRational>], loads: Vec<BigRational>, best: &mut Option<BigRational>) {
    if best.as_ref().is_some_and(|best| loads.iter().any(|load| load >= best)) {
        return;
    }
    let Some((row, rest)) = times.split_first() else { return *best = loads.into_iter().max() };
    for (machine, time) in row.iter().enumerate() {
        let mut next = loads.clone();
        next[machine] += time;
        assign(rest, next, best);
    }
}
