//! Setting up a simplex and reading its results, in the units of the [`Form`].

use super::{Guess, HUGE, Simplex, State};
use crate::engine::lp::approximate::{Wide, power_of_two};
use crate::engine::lp::form::{Form, Status};

/// A scaled bound past this magnifies the rounding error of a reduced cost too much to be of use.
const FAR: f64 = 1e7;

impl State {
    fn copy_from(&mut self, other: &Self) {
        self.status.clone_from(&other.status);
        self.basic.clone_from(&other.basic);
        self.values.clone_from(&other.values);
        self.reduced_costs.clone_from(&other.reduced_costs);
        self.edge_weights.clone_from(&other.edge_weights);
        self.factor.copy_from(&other.factor);
        self.is_factored = other.is_factored;
    }
}

fn unscaled(value: f64, exponent: i32) -> f64 {
    value * power_of_two(exponent.clamp(-900, 900))
}

impl Simplex {
    pub(crate) fn basis(&self) -> &[Status] {
        &self.state.status
    }

    pub(crate) fn set_basis(&mut self, basis: &[Status]) {
        let state = &mut self.state;
        if state.status == basis && state.is_factored {
            return;
        }
        state.status.clear();
        state.status.extend(basis);
        state.basic.clear();
        state.basic.extend((0..basis.len()).filter(|&variable| basis[variable] == Status::Basic));
        assert_eq!(state.basic.len(), self.rows.len(), "a basis has one variable for each row");
        state.edge_weights.clear();
        state.edge_weights.resize(basis.len(), 1.0);
        state.is_factored = false;
    }

    pub(crate) fn save(&self, copy: &mut State) {
        copy.copy_from(&self.state);
    }

    pub(crate) fn restore(&mut self, copy: &State) {
        self.state.copy_from(copy);
    }

    pub(crate) fn load_bounds(&mut self, form: &Form, variable: usize) {
        let [lower, upper] = [&form.lower, &form.upper].map(|bounds| bounds[variable].as_ref().map(Wide::of));
        self.set_bounds(variable, lower, upper, 0);
    }

    /// Sets both bounds, magnified by `2^zoom`.
    pub(crate) fn set_bounds(
        &mut self,
        variable: usize,
        lower: Option<Wide>,
        upper: Option<Wide>,
        zoom: i32,
    ) {
        let scaled = |bound: Option<Wide>| Some(bound?.shifted(zoom - self.scaling.variables[variable]));
        let lower =
            scaled(lower).filter(|&lower| lower > -HUGE).map_or(f64::NEG_INFINITY, |low| low.min(HUGE));
        let upper = scaled(upper).filter(|&upper| upper < HUGE).map_or(f64::INFINITY, |high| high.max(-HUGE));
        (self.given.lower[variable], self.given.upper[variable]) = (lower, upper.max(lower));
    }

    /// Sets a cost, magnified by `2^zoom`.
    pub(crate) fn set_cost(&mut self, variable: usize, cost: Wide, zoom: i32) {
        let shift = zoom + self.scaling.variables[variable] - self.scaling.objective;
        self.given.costs[variable] = cost.shifted(shift).clamp(-HUGE, HUGE);
    }

    /// The binary logarithm of a change in the variable, after scaling.
    pub(crate) fn scaled_log_of_value(&self, variable: usize, value: Wide) -> f64 {
        value.log2() - f64::from(self.scaling.variables[variable])
    }

    /// The binary logarithm of a cost of the variable, after scaling.
    pub(crate) fn scaled_log_of_cost(&self, variable: usize, cost: Wide) -> f64 {
        cost.log2() + f64::from(self.scaling.variables[variable] - self.scaling.objective)
    }

    pub(crate) fn iterations(&self) -> usize {
        self.iterations
    }

    pub(crate) fn value(&self, variable: usize) -> f64 {
        unscaled(self.state.values[variable], self.scaling.variables[variable])
    }

    pub(crate) fn objective(&self) -> f64 {
        let products = self.working.costs.iter().zip(&self.state.values).map(|(cost, value)| cost * value);
        unscaled(products.sum(), self.scaling.objective)
    }

    /// Makes each variable with one near bound a little cheaper to move away from it. The duals then keep those
    /// variables' true reduced costs on the right side of 0, even after rounding.
    pub(crate) fn lean_costs(&mut self, form: &Form, margin: f64) {
        for (column, cost) in form.costs.iter().enumerate() {
            self.set_cost(column, Wide::of(cost), 0);
            let outwards =
                f64::from(self.given.upper[column] > FAR) - f64::from(self.given.lower[column] < -FAR);
            self.given.costs[column] -= outwards * margin * (1.0 + self.given.costs[column].abs());
        }
    }

    /// The dual of each row.
    fn duals(&mut self) -> Vec<(usize, f64)> {
        self.ensure_factored();
        self.compute_reduced_costs();
        self.unscaled_multipliers(&self.short_scratch, self.scaling.objective)
    }

    /// The multipliers with which the equations `row · x - logical = 0` add up to one that has the coefficient
    /// 1 for this basic variable, and 0 for the other basic ones.
    pub(crate) fn tableau_row(&mut self, variable: usize) -> Vec<(usize, f64)> {
        self.ensure_factored();
        let units = self.state.basic.iter().map(|&basic| f64::from(basic == variable));
        self.short_scratch.iter_mut().zip(units).for_each(|(entry, unit)| *entry = unit);
        self.state.factor.solve_transposed(&mut self.short_scratch);
        self.unscaled_multipliers(&self.short_scratch, self.scaling.variables[variable])
    }

    fn unscaled_multipliers(&self, multipliers: &[f64], exponent: i32) -> Vec<(usize, f64)> {
        let logicals = &self.scaling.variables[self.columns.len() - self.rows.len()..];
        let significant = multipliers.iter().enumerate().filter(|(_, value)| value.abs() > 1e-12);
        significant.map(|(row, &value)| (row, unscaled(value, exponent - logicals[row]))).collect()
    }

    /// The weight of the objective and the multipliers of the rows that would prove a guess: 1 and the duals, or
    /// 0 and a ray if there seems to be no point.
    pub(crate) fn multipliers(&mut self, guess: Guess) -> (f64, Vec<(usize, f64)>) {
        let Guess::Infeasible(variable) = guess else { return (1.0, self.duals()) };
        let sign = if self.state.values[variable] < self.working.lower[variable] { -1.0 } else { 1.0 };
        (0.0, self.tableau_row(variable).into_iter().map(|(row, value)| (row, sign * value)).collect())
    }
}
