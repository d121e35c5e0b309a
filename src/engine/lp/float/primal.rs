//! The primal simplex method with devex pricing, from a feasible basis.

use super::dual::Step;
use super::ratio::SMALLEST_PIVOT;
use super::{DUAL_TOLERANCE, Effort, Guess, PRIMAL_TOLERANCE, STALL, Simplex};
use crate::engine::lp::form::Status;

const PERTURBATION: f64 = 1e-6;
/// Devex starts a new reference frame when a weight passes this.
const LARGEST_WEIGHT: f64 = 1e8;

impl Simplex {
    /// `Optimal` here means optimal for bounds that may have been shifted.
    pub(super) fn run_primal(&mut self, effort: Effort) -> Guess {
        let mut weights = vec![1.0; self.columns.len()];
        let (mut stalled, mut refusals) = (0, 0);
        loop {
            if !self.state.is_factored {
                self.refresh();
                self.widen_bounds(0.0);
            }
            if stalled >= STALL {
                self.widen_bounds(PERTURBATION);
                stalled = 0;
            }
            let Some(variable) = self.entering_variable(&weights) else { return Guess::Optimal };
            if self.is_out_of(effort) || refusals > STALL {
                return Guess::Unfinished;
            }
            match self.step_primal(variable, &mut weights) {
                Step::Moved { is_degenerate } => {
                    (stalled, refusals) = (if is_degenerate { stalled + 1 } else { 0 }, 0);
                }
                _ if !self.state.factor.is_fresh() => self.state.is_factored = false,
                Step::Unlimited => return Guess::Unbounded,
                Step::Inaccurate => {
                    weights[variable] *= 1e12;
                    refusals += 1;
                }
            }
        }
    }

    /// Moves the bounds of the basic variables so that each has about `room` on both sides.
    fn widen_bounds(&mut self, room: f64) {
        for &variable in &self.state.basic {
            let (value, room) = (self.state.values[variable], room * self.jitter(variable));
            self.working.lower[variable] = self.working.lower[variable].min(value - room);
            self.working.upper[variable] = self.working.upper[variable].max(value + room);
        }
    }

    fn entering_variable(&self, weights: &[f64]) -> Option<usize> {
        let (mut best, mut steepest) = (None, 0.0);
        for (variable, weight) in weights.iter().enumerate() {
            let violation = self.dual_violation(variable);
            if violation > DUAL_TOLERANCE && violation * violation > steepest * weight {
                (best, steepest) = (Some(variable), violation * violation / weight);
            }
        }
        best
    }

    fn step_primal(&mut self, variable: usize, weights: &mut [f64]) -> Step {
        let direction = -self.state.reduced_costs[variable].signum();
        self.compute_entering(variable);
        let range = self.range(variable);
        let Some((position, length)) = self.primal_ratio_test(direction).filter(|limit| limit.1 < range)
        else {
            if range.is_infinite() {
                return Step::Unlimited;
            }
            self.flip(variable);
            let bound = self.state.values[variable];
            self.advance(variable, direction * range);
            self.state.values[variable] = bound;
            return Step::Moved { is_degenerate: false };
        };
        self.compute_pivot_row(position);
        if !self.is_pivot_accurate(position, variable) {
            return Step::Inaccurate;
        }
        let (leaving, pivot) = (self.state.basic[position], self.entering[position]);
        self.advance(variable, direction * length.max(0.0));
        // A variable that was already past its bound takes the bound along.
        let (destination, bounds) = if direction * pivot > 0.0 {
            (Status::AtLower, &mut self.working.lower)
        } else {
            (Status::AtUpper, &mut self.working.upper)
        };
        if length < 0.0 {
            bounds[leaving] = self.state.values[leaving];
        }
        self.state.values[leaving] = bounds[leaving];
        self.update_devex_weights(weights, weights[variable] / (pivot * pivot), leaving);
        self.exchange(position, variable, destination);
        Step::Moved { is_degenerate: length <= PRIMAL_TOLERANCE }
    }

    /// Harris's two passes: the largest pivot among the bounds that a step within the tolerance meets.
    fn primal_ratio_test(&self, direction: f64) -> Option<(usize, f64)> {
        let entries = self.entering.iter().enumerate().filter(|(_, entry)| entry.abs() > SMALLEST_PIVOT);
        let limits = entries.filter_map(|(position, entry)| {
            let variable = self.state.basic[position];
            let value = self.state.values[variable];
            let falls = direction * entry > 0.0;
            let room = if falls {
                value - self.working.lower[variable]
            } else {
                self.working.upper[variable] - value
            };
            room.is_finite().then_some((position, room, entry.abs()))
        });
        let reaches = limits.clone().map(|(_, room, rate)| (room.max(0.0) + 0.5 * PRIMAL_TOLERANCE) / rate);
        let reach = reaches.fold(f64::INFINITY, f64::min);
        let within = limits.filter(|(_, room, rate)| room / rate <= reach);
        within
            .max_by(|left, right| left.2.total_cmp(&right.2))
            .map(|(position, room, rate)| (position, room / rate))
    }

    fn update_devex_weights(&self, weights: &mut [f64], leaving_weight: f64, leaving: usize) {
        if leaving_weight > LARGEST_WEIGHT {
            return weights.fill(1.0);
        }
        for &(variable, entry) in &self.pivot_row {
            let weight = &mut weights[variable as usize];
            *weight = weight.max(entry * entry * leaving_weight);
        }
        weights[leaving] = leaving_weight.max(1.0);
    }
}
