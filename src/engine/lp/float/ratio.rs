//! The dual ratio test: long steps that flip bounds, with Harris's tolerance in favour of large pivots.

use super::{DUAL_TOLERANCE, PRIMAL_TOLERANCE, Simplex};
use crate::engine::lp::form::Status;

pub(super) const SMALLEST_PIVOT: f64 = 1e-9;
/// Most steps pass few breakpoints, for which a search is quicker than a sort.
const GROUPS_BEFORE_SORTING: usize = 12;

/// A variable whose reduced cost reaches 0 after the dual step `slack / rate`.
#[derive(Clone, Copy, Default)]
pub(super) struct Breakpoint {
    pub(super) variable: u32,
    pub(super) slack: f64,
    rate: f64,
}

impl Breakpoint {
    fn step(&self) -> f64 {
        self.slack / self.rate
    }

    /// How far this reduced cost may fall.
    fn allowance(&self) -> f64 {
        (if self.slack > 0.0 { self.slack } else { 0.0 }) + 0.5 * DUAL_TOLERANCE
    }
}

impl Simplex {
    /// Chooses the entering variable for a leaving one that is `excess` above its bound, and says how many
    /// of the first breakpoints flip. There is none if the bound is out of reach.
    pub(super) fn dual_ratio_test(&mut self, excess: f64) -> Option<(Breakpoint, usize)> {
        self.collect_breakpoints(excess.signum());
        let (mut slope, mut passed) = (excess.abs(), 0);
        let (mut last, mut stable, mut largest) = (None, None, 0.0_f64);
        for groups in 0.. {
            let rest = &mut self.breakpoints[passed..];
            if rest.is_empty() || slope <= PRIMAL_TOLERANCE {
                break;
            }
            if groups == GROUPS_BEFORE_SORTING {
                rest.sort_unstable_by(|left, right| {
                    left.step().total_cmp(&right.step()).then(left.variable.cmp(&right.variable))
                });
            }
            let window = if groups < GROUPS_BEFORE_SORTING { rest.len() } else { sorted_window(rest) };
            let end = passed + gather_nearest(&mut rest[..window]);
            let group = &self.breakpoints[passed..end];
            let best = *group.iter().max_by(|left, right| left.rate.total_cmp(&right.rate))?;
            slope -= group.iter().map(|point| point.rate * self.range(point.variable as usize)).sum::<f64>();
            largest = largest.max(best.rate);
            last = Some((best, passed));
            if best.rate >= (0.1 * largest).min(0.1) {
                stable = last;
            }
            passed = end;
        }
        if slope > PRIMAL_TOLERANCE { None } else { stable.or(last) }
    }

    fn collect_breakpoints(&mut self, sign: f64) {
        self.breakpoints.resize(self.pivot_row.len() + 1, Breakpoint::default());
        let mut length = 0;
        for &(variable, entry) in &self.pivot_row {
            let (rate, status) = (sign * entry, self.state.status[variable as usize]);
            let slack = rate.signum() * self.state.reduced_costs[variable as usize];
            self.breakpoints[length] = Breakpoint { variable, slack, rate: rate.abs() };
            let rises = (rate > SMALLEST_PIVOT) & (status != Status::AtUpper);
            let falls = (rate < -SMALLEST_PIVOT) & (status != Status::AtLower);
            length += usize::from(rises | falls);
        }
        self.breakpoints.truncate(length);
    }
}

/// How many of the sorted breakpoints the next group may hold.
fn sorted_window(points: &[Breakpoint]) -> usize {
    let mut reach = f64::INFINITY;
    let within = points.iter().take_while(|point| {
        reach = reach.min(point.allowance() / point.rate);
        point.step() <= reach
    });
    within.count().max(1)
}

/// Moves to the front the breakpoints that a step can reach while no other passes the tolerance, and counts
/// them. There is at least one.
fn gather_nearest(points: &mut [Breakpoint]) -> usize {
    let mut reach = f64::INFINITY;
    for point in points.iter() {
        if point.allowance() < reach * point.rate {
            reach = point.allowance() / point.rate;
        }
    }
    reach *= 1.0 + 1e-15;
    let mut count = 0;
    for index in 0..points.len() {
        if points[index].slack <= reach * points[index].rate {
            points.swap(count, index);
            count += 1;
        }
    }
    count.max(1)
}
