//! A sparse revised simplex method in floating point. It only guesses: nothing it says is believed.
//!
//! It works on the scaled equations `A x - s = 0`, with bounds and costs on the logical variables `s` too.

mod access;
mod dual;
mod factor;
mod primal;
mod ratio;
mod scaling;

use super::approximate::Wide;
use super::elimination::eliminate;
use super::form::{Form, Status};
use super::sparse::{Sparse, add_multiple, dot};
use factor::{Doubles, Factor, NEGLIGIBLE};
use scaling::Scaling;

const PRIMAL_TOLERANCE: f64 = 1e-8;
const DUAL_TOLERANCE: f64 = 1e-9;
/// Scaled numbers past this magnitude are cut down to it, or dropped if they are slack bounds.
const HUGE: f64 = 1e15;
/// So many steps without progress start a perturbation.
const STALL: usize = 25;
/// How often the primal and the dual method may clean up after each other.
const ROUNDS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Guess {
    Optimal,
    /// The row of this basic variable keeps it from its bounds.
    Infeasible(usize),
    Unbounded,
    /// The dual objective passed the cut-off.
    CutOff,
    /// Out of iterations or time, or lost in rounding errors.
    Unfinished,
}

#[derive(Clone, Copy)]
pub(crate) struct Effort<'a> {
    pub(crate) iterations: usize,
    /// An unscaled objective value at which the dual method may stop.
    pub(crate) cutoff: f64,
    pub(crate) should_stop: &'a dyn Fn() -> bool,
}

impl<'a> Effort<'a> {
    /// Far more iterations than a solve takes unless it goes in circles.
    pub(crate) fn ample(form: &Form, should_stop: &'a dyn Fn() -> bool) -> Self {
        Self { iterations: 200 + 30 * form.variables(), cutoff: f64::INFINITY, should_stop }
    }
}

/// Bounds and costs of all variables.
#[derive(Default)]
struct Data {
    lower: Vec<f64>,
    upper: Vec<f64>,
    costs: Vec<f64>,
}

/// A basis and all that follows from it.
#[derive(Default)]
pub(crate) struct State {
    status: Vec<Status>,
    /// The basic variable at each position.
    basic: Vec<usize>,
    values: Vec<f64>,
    /// Not kept up for fixed variables during a solve.
    reduced_costs: Vec<f64>,
    /// For a basic variable, the squared norm of its row of the inverse.
    edge_weights: Vec<f64>,
    factor: Factor,
    is_factored: bool,
}

pub(crate) struct Simplex {
    rows: Sparse<f64>,
    columns: Sparse<f64>,
    scaling: Scaling,
    given: Data,
    /// The given data with the perturbations and shifts of the running solve.
    working: Data,
    state: State,
    /// The pivot row of the inverse, and the entering column solved with the basis.
    inverse_row: Vec<f64>,
    entering: Vec<f64>,
    /// The pivot row of the tableau, at the variables that can move.
    pivot_row: Vec<(u32, f64)>,
    /// One entry for each row; and one for each variable, all 0 between uses.
    short_scratch: Vec<f64>,
    long_scratch: Vec<f64>,
    breakpoints: Vec<ratio::Breakpoint>,
    iterations: usize,
    last_iteration: usize,
}

impl Simplex {
    pub(crate) fn new(form: &Form, basis: &[Status]) -> Self {
        let (height, width, scaling) = (form.rows.len(), form.variables(), Scaling::of(form));
        let mut rows = Sparse::default();
        for (row, logical) in form.rows.iter().zip(form.columns..) {
            let scaled = row.iter().map(|(column, value)| {
                let shift = scaling.variables[*column] - scaling.variables[logical];
                (*column as u32, Wide::of(value).shifted(shift))
            });
            rows.push(scaled.filter(|entry| entry.1.abs() > NEGLIGIBLE).chain([(logical as u32, -1.0)]));
        }
        let zeros = || vec![0.0; width];
        let mut simplex = Self {
            columns: rows.transposed(width),
            rows,
            scaling,
            given: Data { lower: zeros(), upper: zeros(), costs: zeros() },
            working: Data::default(),
            state: State { values: zeros(), reduced_costs: zeros(), ..State::default() },
            inverse_row: vec![0.0; height],
            entering: vec![0.0; height],
            pivot_row: Vec::new(),
            short_scratch: vec![0.0; height],
            long_scratch: zeros(),
            breakpoints: Vec::new(),
            iterations: 0,
            last_iteration: 0,
        };
        (0..width).for_each(|variable| simplex.load_bounds(form, variable));
        for (column, cost) in form.costs.iter().enumerate() {
            simplex.set_cost(column, Wide::of(cost), 0);
        }
        simplex.set_basis(basis);
        simplex
    }

    pub(crate) fn solve(&mut self, effort: Effort) -> Guess {
        self.last_iteration = self.iterations.saturating_add(effort.iterations);
        self.restore_data();
        for round in 0..ROUNDS {
            let guess = if self.leaving_position().is_some() {
                self.run_dual(effort, round == 0)
            } else if (0..self.columns.len()).any(|variable| self.dual_violation(variable) > DUAL_TOLERANCE) {
                self.run_primal(effort)
            } else {
                return Guess::Optimal;
            };
            if guess != Guess::Optimal {
                return guess;
            }
            self.restore_data();
        }
        Guess::Unfinished
    }

    /// Drops all perturbations, and computes both solutions afresh.
    fn restore_data(&mut self) {
        self.working.costs.clone_from(&self.given.costs);
        self.restore_bounds();
        self.refresh();
    }

    fn restore_bounds(&mut self) {
        self.working.lower.clone_from(&self.given.lower);
        self.working.upper.clone_from(&self.given.upper);
    }

    fn ensure_factored(&mut self) {
        if !self.state.is_factored {
            self.factorise();
        }
    }

    fn refresh(&mut self) {
        self.ensure_factored();
        self.compute_reduced_costs();
        self.compute_values();
    }

    /// Factors the basis, after replacing dependent columns by logical ones.
    fn factorise(&mut self) {
        let (state, height) = (&mut self.state, self.rows.len());
        let first_logical = self.columns.len() - height;
        for attempt in 0.. {
            let mut matrix = Sparse::default();
            state.basic.iter().for_each(|&variable| matrix.push(self.columns[variable].iter().copied()));
            let factors = eliminate(&Doubles, &matrix);
            let before = state.basic.clone();
            if factors.pivots.len() == height {
                factors.pivots.iter().for_each(|pivot| state.basic[pivot.row] = before[pivot.column]);
                state.factor.load(&factors);
                break;
            }
            let all = (0..height).map(|row| (row, row)).collect();
            let replacements = if attempt < 3 { factors.unpivoted(height) } else { all };
            replacements.iter().for_each(|&(position, _)| state.status[before[position]] = Status::AtLower);
            for (position, row) in replacements {
                state.basic[position] = first_logical + row;
                state.status[first_logical + row] = Status::Basic;
                state.edge_weights[first_logical + row] = 1.0;
            }
        }
        state.is_factored = true;
    }

    /// Puts the other variables at their bounds, and solves for the basic ones.
    fn compute_values(&mut self) {
        let (state, sums) = (&mut self.state, &mut self.short_scratch);
        sums.fill(0.0);
        for (variable, (status, value)) in state.status.iter_mut().zip(&mut state.values).enumerate() {
            let (lower, upper) = (self.working.lower[variable], self.working.upper[variable]);
            *status = status.fitted(lower.is_finite(), upper.is_finite());
            *value = match status {
                Status::AtLower => lower,
                Status::AtUpper => upper,
                Status::Basic | Status::AtZero => 0.0,
            };
            if *value != 0.0 {
                add_multiple(sums, -*value, &self.columns[variable]);
            }
        }
        state.factor.solve(sums);
        state.basic.iter().zip(sums).for_each(|(&variable, value)| state.values[variable] = *value);
    }

    fn compute_reduced_costs(&mut self) {
        let (state, duals) = (&mut self.state, &mut self.short_scratch);
        duals.iter_mut().zip(&state.basic).for_each(|(dual, &variable)| *dual = self.working.costs[variable]);
        state.factor.solve_transposed(duals);
        state.reduced_costs.copy_from_slice(&self.working.costs);
        for (row, &dual) in duals.iter().enumerate().filter(|(_, dual)| dual.abs() > NEGLIGIBLE) {
            add_multiple(&mut state.reduced_costs, -dual, &self.rows[row]);
        }
        state.basic.iter().for_each(|&variable| state.reduced_costs[variable] = 0.0);
    }

    /// How fast the objective falls if the variable leaves its bound.
    #[inline]
    fn dual_violation(&self, variable: usize) -> f64 {
        let reduced_cost = self.state.reduced_costs[variable];
        match self.state.status[variable] {
            Status::Basic => 0.0,
            _ if self.range(variable) == 0.0 => 0.0,
            Status::AtLower => -reduced_cost,
            Status::AtUpper => reduced_cost,
            Status::AtZero => reduced_cost.abs(),
        }
    }

    #[inline]
    fn range(&self, variable: usize) -> f64 {
        self.working.upper[variable] - self.working.lower[variable]
    }

    fn is_out_of(&self, effort: Effort) -> bool {
        self.iterations >= self.last_iteration || (self.iterations % 64 == 63 && (effort.should_stop)())
    }

    fn compute_entering(&mut self, variable: usize) {
        self.entering.fill(0.0);
        add_multiple(&mut self.entering, 1.0, &self.columns[variable]);
        self.state.factor.solve_entering(&mut self.entering);
    }

    fn compute_pivot_row(&mut self, position: usize) {
        self.state.factor.solve_leaving(position, &mut self.inverse_row);
        for (row, &value) in self.inverse_row.iter().enumerate().filter(|(_, value)| value.abs() > NEGLIGIBLE)
        {
            add_multiple(&mut self.long_scratch, value, &self.rows[row]);
        }
        self.pivot_row.resize(self.long_scratch.len() + 1, (0, 0.0));
        let mut length = 0;
        let bounds = self.working.lower.iter().zip(&self.working.upper);
        let variables = self.long_scratch.iter_mut().zip(&self.state.status).zip(bounds);
        for (variable, ((value, &status), (lower, upper))) in variables.enumerate() {
            self.pivot_row[length] = (variable as u32, *value);
            length += usize::from((value.abs() > NEGLIGIBLE) & (status != Status::Basic) & (lower < upper));
            *value = 0.0;
        }
        self.pivot_row.truncate(length);
    }

    /// Whether the pivot comes out the same by row and by column. If not, the factors need renewing.
    fn is_pivot_accurate(&self, position: usize, variable: usize) -> bool {
        let (by_column, by_row) = (self.entering[position], dot(&self.inverse_row, &self.columns[variable]));
        let tolerance = if self.state.factor.is_fresh() { 1e-2 } else { 1e-7 };
        (by_column - by_row).abs() < tolerance * by_column.abs()
    }

    /// Moves the entering variable by `step`, and the basic ones with it.
    fn advance(&mut self, variable: usize, step: f64) {
        self.state.values[variable] += step;
        for (&basic, &rate) in self.state.basic.iter().zip(&self.entering) {
            self.state.values[basic] -= step * rate;
        }
        self.iterations += 1;
    }

    /// Brings `variable` into the basis at `position`, whose variable leaves for the bound `destination`.
    fn exchange(&mut self, position: usize, variable: usize, destination: Status) {
        let (state, pivot) = (&mut self.state, self.entering[position]);
        let leaving = std::mem::replace(&mut state.basic[position], variable);
        let step = state.reduced_costs[variable] / pivot;
        if step != 0.0 {
            add_multiple(&mut state.reduced_costs, -step, &self.pivot_row);
        }
        (state.reduced_costs[variable], state.reduced_costs[leaving]) = (0.0, -step);
        (state.status[variable], state.status[leaving]) = (Status::Basic, destination);
        state.factor.update(position, pivot);
        state.is_factored = !state.factor.is_worn();
    }

    /// A number in [1, 2) that looks random, and is the same in every run.
    fn jitter(&self, variable: usize) -> f64 {
        let mixed = ((variable + self.iterations) as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        1.0 + ((mixed ^ (mixed >> 29)).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 32) as f64 / 4_294_967_296.0
    }
}
