//! The dual simplex method with steepest-edge pricing, after Koberstein, "The dual simplex method,
//! techniques for a fast and stable implementation".

use super::{DUAL_TOLERANCE, Effort, Guess, PRIMAL_TOLERANCE, STALL, Simplex};
use crate::engine::lp::form::Status;
use crate::engine::lp::sparse::add_multiple;

const PERTURBATION: f64 = 5e-7;
const LEAST_WEIGHT: f64 = 1e-4;
/// In the first phase a free variable counts as this many bounded ones, so that it becomes basic early.
const FREE_RANGE: f64 = 1000.0;

impl Simplex {
    /// `Optimal` here means feasible, and optimal for costs that may have been shifted.
    pub(super) fn run_dual(&mut self, effort: Effort, may_use_first_phase: bool) -> Guess {
        let is_far_off =
            |variable| self.dual_violation(variable) > 1e-6 && self.range(variable).is_infinite();
        if may_use_first_phase && (0..self.columns.len()).any(is_far_off) {
            self.run_first_phase(effort);
        }
        self.iterate_dual(effort)
    }

    /// Minimises the sum of the dual violations, by solving over a box around the origin.
    fn run_first_phase(&mut self, effort: Effort) {
        for (lower, upper) in self.working.lower.iter_mut().zip(&mut self.working.upper) {
            (*lower, *upper) = match (lower.is_finite(), upper.is_finite()) {
                (true, true) => (0.0, 0.0),
                (true, false) => (0.0, 1.0),
                (false, true) => (-1.0, 0.0),
                (false, false) => (-FREE_RANGE, FREE_RANGE),
            };
        }
        self.compute_values();
        self.iterate_dual(Effort { cutoff: f64::INFINITY, ..effort });
        self.restore_data();
    }

    fn iterate_dual(&mut self, effort: Effort) -> Guess {
        self.make_dual_feasible();
        let (mut stalled, mut patience, mut refusals) = (0, STALL, 0);
        loop {
            if !self.state.is_factored {
                self.refresh();
                self.make_dual_feasible();
            }
            if stalled >= patience {
                self.perturb_costs();
                (stalled, patience) = (0, 20 * patience);
            }
            if effort.cutoff.is_finite()
                && self.iterations.is_multiple_of(2)
                && self.objective() > effort.cutoff
            {
                return Guess::CutOff;
            }
            let Some(position) = self.leaving_position() else { return Guess::Optimal };
            if self.is_out_of(effort) || refusals > STALL {
                return Guess::Unfinished;
            }
            match self.step_dual(position) {
                Step::Moved { is_degenerate } => {
                    (stalled, refusals) = (stalled + usize::from(is_degenerate), 0)
                }
                Step::Unlimited => return Guess::Infeasible(self.state.basic[position]),
                Step::Inaccurate if self.state.factor.is_fresh() => {
                    self.state.edge_weights[self.state.basic[position]] *= 1e12;
                    refusals += 1;
                }
                Step::Inaccurate => self.state.is_factored = false,
            }
        }
    }

    /// Moves each variable with a reduced cost of the wrong sign to its other bound, or else shifts its cost.
    fn make_dual_feasible(&mut self) {
        let mut has_flipped = false;
        for variable in 0..self.columns.len() {
            if self.dual_violation(variable) <= DUAL_TOLERANCE {
                continue;
            }
            if self.range(variable).is_finite() {
                self.flip(variable);
                has_flipped = true;
            } else {
                let margin = self.direction(variable) * DUAL_TOLERANCE * self.jitter(variable);
                self.shift_cost(variable, margin - self.state.reduced_costs[variable]);
            }
        }
        if has_flipped {
            self.compute_values();
        }
    }

    /// The sign of the moves that a variable at a bound can make.
    fn direction(&self, variable: usize) -> f64 {
        match self.state.status[variable] {
            Status::AtLower => 1.0,
            Status::AtUpper => -1.0,
            Status::Basic | Status::AtZero => 0.0,
        }
    }

    fn shift_cost(&mut self, variable: usize, shift: f64) {
        self.working.costs[variable] += shift;
        self.state.reduced_costs[variable] += shift;
    }

    fn perturb_costs(&mut self) {
        for variable in 0..self.columns.len() {
            if self.range(variable) > 0.0 {
                let size = PERTURBATION * (1.0 + self.given.costs[variable].abs().min(1e3));
                self.shift_cost(variable, self.direction(variable) * size * self.jitter(variable));
            }
        }
    }

    /// Moves a variable to its other bound, without the basic ones, and returns the change.
    pub(super) fn flip(&mut self, variable: usize) -> f64 {
        let (status, value) = match self.state.status[variable] {
            Status::AtLower => (Status::AtUpper, self.working.upper[variable]),
            _ => (Status::AtLower, self.working.lower[variable]),
        };
        self.state.status[variable] = status;
        value - std::mem::replace(&mut self.state.values[variable], value)
    }

    /// The basic variable whose violation is steepest.
    pub(super) fn leaving_position(&self) -> Option<usize> {
        let (mut best, mut steepest) = (None, 0.0);
        for (position, &variable) in self.state.basic.iter().enumerate() {
            let value = self.state.values[variable];
            let (below, above) = (self.working.lower[variable] - value, value - self.working.upper[variable]);
            let violation = if below > above { below } else { above };
            if violation > PRIMAL_TOLERANCE
                && violation * violation > steepest * self.state.edge_weights[variable]
            {
                (best, steepest) =
                    (Some(position), violation * violation / self.state.edge_weights[variable]);
            }
        }
        best
    }

    fn step_dual(&mut self, position: usize) -> Step {
        let leaving = self.state.basic[position];
        let (destination, bound) = if self.state.values[leaving] < self.working.lower[leaving] {
            (Status::AtLower, self.working.lower[leaving])
        } else {
            (Status::AtUpper, self.working.upper[leaving])
        };
        self.compute_pivot_row(position);
        let Some((choice, passed)) = self.dual_ratio_test(self.state.values[leaving] - bound) else {
            let is_plain = (self.state.values[leaving] - bound).abs() > 1e-4 || self.state.factor.is_fresh();
            return if is_plain { Step::Unlimited } else { Step::Inaccurate };
        };
        let variable = choice.variable as usize;
        self.compute_entering(variable);
        if !self.is_pivot_accurate(position, variable) {
            return Step::Inaccurate;
        }
        if choice.slack < 0.0 {
            self.shift_cost(variable, -self.state.reduced_costs[variable]);
        }
        self.flip_breakpoints(passed);
        self.update_edge_weights(position, variable);
        self.advance(variable, (self.state.values[leaving] - bound) / self.entering[position]);
        self.state.values[leaving] = bound;
        self.exchange(position, variable, destination);
        Step::Moved { is_degenerate: choice.slack <= DUAL_TOLERANCE }
    }

    fn flip_breakpoints(&mut self, count: usize) {
        if count == 0 {
            return;
        }
        self.short_scratch.fill(0.0);
        for index in 0..count {
            let variable = self.breakpoints[index].variable as usize;
            let change = self.flip(variable);
            add_multiple(&mut self.short_scratch, change, &self.columns[variable]);
        }
        self.state.factor.solve(&mut self.short_scratch);
        for (&variable, change) in self.state.basic.iter().zip(&self.short_scratch) {
            self.state.values[variable] -= change;
        }
    }

    fn update_edge_weights(&mut self, position: usize, variable: usize) {
        let (state, products) = (&mut self.state, &mut self.short_scratch);
        let weight: f64 = self.inverse_row.iter().map(|entry| entry * entry).sum();
        products.copy_from_slice(&self.inverse_row);
        state.factor.solve(products);
        let inverse_pivot = 1.0 / self.entering[position];
        for ((&basic, &entry), product) in state.basic.iter().zip(&self.entering).zip(products.iter()) {
            let ratio = entry * inverse_pivot;
            let updated = state.edge_weights[basic] + ratio * (ratio * weight - 2.0 * product);
            state.edge_weights[basic] = if updated > LEAST_WEIGHT { updated } else { LEAST_WEIGHT };
        }
        state.edge_weights[variable] = (weight * inverse_pivot * inverse_pivot).max(LEAST_WEIGHT);
    }
}

/// How one iteration of either method ended.
pub(super) enum Step {
    Moved {
        is_degenerate: bool,
    },
    /// Nothing limits the step.
    Unlimited,
    Inaccurate,
}
