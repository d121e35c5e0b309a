//! The linear relaxation of the current node, in exact numbers and in doubles side by side.

use certopt_check::Number;
use certopt_check::programs::{Constraint, Model};

use crate::engine::lp::approximate::to_f64;
use crate::engine::lp::float::{Effort, Guess, Simplex};
use crate::engine::lp::form::{Form, Side, Status, logical_basis};
use crate::engine::lp::sparse::Sparse;

/// A value this near to an integer is not branched on, unless exact arithmetic asks for it.
pub(super) const INTEGRALITY_TOLERANCE: f64 = 1e-6;
/// See [`Simplex::lean_costs`].
const COST_MARGIN: f64 = 2e-8;

/// A new bound for a variable, which may be a logical one.
#[derive(Clone, Debug)]
pub(super) struct Change {
    pub(super) variable: usize,
    pub(super) side: Side,
    pub(super) bound: Number,
}

pub(super) struct Relaxation {
    pub(super) form: Form,
    pub(super) simplex: Simplex,
    /// How many of the rows are the model's own.
    pub(super) model_rows: usize,
    /// The number by which the proof knows each row.
    pub(super) row_numbers: Vec<usize>,
    /// For a logical variable: whether its row has only integer variables.
    pub(super) is_integer: Vec<bool>,
    pub(super) rows: Sparse<f64>,
    /// Only the entries in the model's own rows.
    pub(super) columns: Sparse<f64>,
    /// The largest magnitude in each row.
    pub(super) row_sizes: Vec<f64>,
    pub(super) lower: Vec<f64>,
    pub(super) upper: Vec<f64>,
    /// Each bound that was changed below the root, as it was before.
    trail: Vec<(usize, Side, Option<Number>)>,
    cost_margin: f64,
    earlier_iterations: usize,
}

impl Relaxation {
    pub(super) fn new(model: &Model) -> Self {
        let mut form = Form::new(model);
        let is_integer: Vec<_> = model.variables.iter().map(|variable| variable.integer).collect();
        for column in (0..form.columns).filter(|&column| is_integer[column]) {
            form.lower[column] = form.lower[column].as_ref().map(Number::ceil);
            form.upper[column] = form.upper[column].as_ref().map(Number::floor);
        }
        let mut relaxation = Self {
            simplex: Simplex::new(&form, &logical_basis(&form)),
            model_rows: form.rows.len(),
            row_numbers: (0..form.rows.len()).collect(),
            form,
            is_integer,
            rows: Sparse::default(),
            columns: Sparse::default(),
            row_sizes: Vec::new(),
            lower: Vec::new(),
            upper: Vec::new(),
            trail: Vec::new(),
            cost_margin: COST_MARGIN,
            earlier_iterations: 0,
        };
        relaxation.mirror();
        relaxation.columns = relaxation.rows.transposed(relaxation.form.columns);
        relaxation
    }

    /// Copies the form into doubles.
    fn mirror(&mut self) {
        let form = &self.form;
        self.rows.clear();
        self.row_sizes.clear();
        self.is_integer.truncate(form.columns);
        for (index, row) in form.rows.iter().enumerate() {
            self.rows.push(row.iter().map(|(column, value)| (*column as u32, to_f64(value))));
            self.row_sizes.push(self.rows[index].iter().map(|entry| entry.1.abs()).fold(1.0, f64::max));
            self.is_integer.push(row.iter().all(|term| self.is_integer[term.0]));
        }
        self.lower =
            form.lower.iter().map(|bound| bound.as_ref().map_or(f64::NEG_INFINITY, to_f64)).collect();
        self.upper = form.upper.iter().map(|bound| bound.as_ref().map_or(f64::INFINITY, to_f64)).collect();
    }

    /// Starts a new simplex for the form as it is now.
    pub(super) fn rebuild(&mut self, basis: &[Status]) {
        self.mirror();
        self.earlier_iterations += self.simplex.iterations();
        self.simplex = Simplex::new(&self.form, basis);
        self.simplex.lean_costs(&self.form, self.cost_margin);
    }

    /// Appends rows, each with its number in the proof.
    pub(super) fn add_rows(&mut self, rows: impl IntoIterator<Item = (usize, Constraint)>) {
        for (number, constraint) in rows {
            self.form.add_constraint(&constraint);
            self.row_numbers.push(number);
        }
        self.rebuild(&self.padded(self.simplex.basis()));
    }

    /// Drops the rows that `is_spent` among those whose logical is basic. Only the root may do this.
    pub(super) fn drop_rows(&mut self, is_spent: impl Fn(usize) -> bool) {
        let (mut basis, columns) = (self.simplex.basis().to_vec(), self.form.columns);
        for row in (self.model_rows..self.form.rows.len()).rev() {
            if basis[columns + row] == Status::Basic && is_spent(self.row_numbers[row]) {
                basis.remove(columns + row);
                self.row_numbers.remove(row);
                self.form.remove_row(row);
            }
        }
        if basis.len() < self.simplex.basis().len() {
            self.rebuild(&basis);
        }
    }

    /// A basis from before the latest rows were added, with their logicals.
    pub(super) fn padded(&self, basis: &[Status]) -> Vec<Status> {
        let mut basis = basis.to_vec();
        basis.resize(self.form.variables(), Status::Basic);
        basis
    }

    pub(super) fn solve(&mut self, cutoff: f64, should_stop: &dyn Fn() -> bool) -> Guess {
        let effort = Effort { cutoff, ..Effort::ample(&self.form, should_stop) };
        let guess = self.simplex.solve(effort);
        if guess != Guess::Unbounded || self.cost_margin == 0.0 {
            return guess;
        }
        // The margin made a ray of cost 0 improving.
        self.cost_margin = 0.0;
        self.simplex.lean_costs(&self.form, 0.0);
        self.simplex.solve(effort)
    }

    pub(super) fn iterations(&self) -> usize {
        self.earlier_iterations + self.simplex.iterations()
    }

    /// The values of all variables, logical ones included.
    pub(super) fn values(&self) -> Vec<f64> {
        (0..self.form.variables()).map(|variable| self.simplex.value(variable)).collect()
    }

    /// The integer columns whose values are clearly between two integers of their range.
    pub(super) fn fractional_columns(&self) -> Vec<(usize, f64)> {
        let integers = (0..self.form.columns).filter(|&column| self.is_integer[column]);
        let is_fractional = |&(column, value): &(usize, f64)| {
            self.lower[column] < value
                && value < self.upper[column]
                && (value - value.round()).abs() > INTEGRALITY_TOLERANCE.max(1e-11 * value.abs())
        };
        integers.map(|column| (column, self.simplex.value(column))).filter(is_fractional).collect()
    }

    fn replace_bound(&mut self, variable: usize, side: Side, bound: Option<Number>) -> Option<Number> {
        let (exact, double, infinity) = match side {
            Side::Lower => (&mut self.form.lower, &mut self.lower, f64::NEG_INFINITY),
            Side::Upper => (&mut self.form.upper, &mut self.upper, f64::INFINITY),
        };
        double[variable] = bound.as_ref().map_or(infinity, to_f64);
        let before = std::mem::replace(&mut exact[variable], bound);
        self.simplex.load_bounds(&self.form, variable);
        before
    }

    pub(super) fn is_narrowed_by(&self, Change { variable, side, bound }: &Change) -> bool {
        self.form
            .bound(*variable, *side)
            .is_none_or(|old| if *side == Side::Lower { bound > old } else { bound < old })
    }

    /// Applies the change unless the bound is already as tight. Bounds may cross.
    pub(super) fn narrow(&mut self, change: &Change) {
        if self.is_narrowed_by(change) {
            let before = self.replace_bound(change.variable, change.side, Some(change.bound.clone()));
            self.trail.push((change.variable, change.side, before));
        }
    }

    /// A mark to [`widen`](Self::widen) back to. The root's is 0.
    pub(super) fn mark(&self) -> usize {
        self.trail.len()
    }

    pub(super) fn widen(&mut self, mark: usize) {
        for (variable, side, before) in self.trail.split_off(mark).into_iter().rev() {
            self.replace_bound(variable, side, before);
        }
    }

    /// Makes the present bounds those of the root.
    pub(super) fn keep_bounds(&mut self) {
        self.trail.clear();
    }

    /// A variable whose bounds were made to cross since `mark`.
    pub(super) fn crossed_since(&self, mark: usize) -> Option<usize> {
        self.trail[mark..].iter().map(|change| change.0).find(|&variable| self.form.is_crossed(variable))
    }
}

/// The two halves of a branching: at most `at`, and more.
pub(super) fn halves(variable: usize, at: Number) -> [Change; 2] {
    let up = Change { variable, side: Side::Lower, bound: &at + Number::ONE };
    [Change { variable, side: Side::Upper, bound: at }, up]
}
