//! Reliability branching: pseudocosts, learnt at first from trial solves. See Achterberg, Koch and Martin,
//! "Branching rules revisited".

use super::relaxation::{Relaxation, halves};
use crate::engine::lp::approximate::rounded;
use crate::engine::lp::float::{Effort, Guess, State};

/// After so many observations in each direction a pseudocost is trusted.
const RELIABLE: f64 = 4.0;
/// Trials end when so many in a row found nothing better.
const LOOKAHEAD: usize = 8;
const TRIAL_ITERATIONS: usize = 40;

#[derive(Clone, Copy, Default)]
struct Mean {
    total: f64,
    count: f64,
}

impl Mean {
    fn or(self, otherwise: f64) -> f64 {
        if self.count > 0.0 { self.total / self.count } else { otherwise }
    }
}

/// The gain in cost for each unit by which a branching moved a column, down and up.
pub(super) struct Pseudocosts {
    columns: Vec<[Mean; 2]>,
    overall: [Mean; 2],
    saved: State,
}

/// How far the down and the up branch move a value.
pub(super) fn distances(value: f64) -> [f64; 2] {
    [value - value.floor(), value.floor() + 1.0 - value]
}

impl Pseudocosts {
    pub(super) fn new(columns: usize) -> Self {
        let columns = vec![[Mean::default(); 2]; columns];
        Self { columns, overall: [Mean::default(); 2], saved: State::default() }
    }

    pub(super) fn observe(&mut self, column: usize, direction: usize, value: f64, gain: f64) {
        for mean in [&mut self.columns[column][direction], &mut self.overall[direction]] {
            mean.total += gain.max(0.0) / distances(value)[direction].max(1e-3);
            mean.count += 1.0;
        }
    }

    pub(super) fn gains(&self, column: usize, value: f64) -> [f64; 2] {
        [0, 1].map(|direction| {
            self.columns[column][direction].or(self.overall[direction].or(1.0)) * distances(value)[direction]
        })
    }

    /// Chooses among fractional columns and their values, and leaves the simplex as it was.
    pub(super) fn choose(
        &mut self,
        relaxation: &mut Relaxation,
        candidates: &[(usize, f64)],
        cutoff: f64,
    ) -> (usize, f64) {
        let objective = relaxation.simplex.objective();
        let least_gain = 1e-6 * (self.overall[0].or(0.0) + self.overall[1].or(0.0)) + 1e-9;
        let score = |gains: [f64; 2]| gains[0].max(least_gain) * gains[1].max(least_gain);
        let mut ranked: Vec<_> = candidates
            .iter()
            .map(|&(column, value)| (score(self.gains(column, value)), column, value))
            .collect();
        ranked.sort_by(|left, right| right.0.total_cmp(&left.0));

        let (mut best, mut failures, mut is_saved) = ((-1.0, candidates[0]), 0, false);
        for (mut points, column, value) in ranked {
            let is_reliable = self.columns[column].iter().all(|mean| mean.count >= RELIABLE);
            if !is_reliable && failures < LOOKAHEAD && candidates.len() > 1 {
                if !std::mem::replace(&mut is_saved, true) {
                    relaxation.simplex.save(&mut self.saved);
                }
                let gains = [0, 1].map(|direction| {
                    self.try_branch(relaxation, (column, value), direction, objective, cutoff)
                });
                if gains.contains(&f64::INFINITY) {
                    return (column, value);
                }
                points = score(gains);
                failures += 1;
            }
            if points > best.0 {
                (best, failures) = ((points, (column, value)), 0);
            }
        }
        best.1
    }

    /// The gain of one branch after a few iterations, which is infinite if it looks like a leaf.
    fn try_branch(
        &mut self,
        relaxation: &mut Relaxation,
        (column, value): (usize, f64),
        direction: usize,
        objective: f64,
        cutoff: f64,
    ) -> f64 {
        let mark = relaxation.mark();
        relaxation.narrow(&halves(column, rounded(value.floor()))[direction]);
        let guess =
            relaxation.simplex.solve(Effort { iterations: TRIAL_ITERATIONS, cutoff, should_stop: &|| false });
        let reached = relaxation.simplex.objective();
        relaxation.widen(mark);
        relaxation.simplex.restore(&self.saved);
        if matches!(guess, Guess::Infeasible(_)) {
            return f64::INFINITY;
        }
        self.observe(column, direction, value, reached - objective);
        if reached > cutoff { f64::INFINITY } else { reached - objective }
    }
}
