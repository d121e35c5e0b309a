//! The factored basis matrix, with the update of Forrest and Tomlin.
//!
//! Columns are numbered by their pivot rows, so U is triangular in `order` and needs no other permutation.

use crate::engine::lp::elimination::{Factors, Field};
use crate::engine::lp::sparse::{Growing, Sparse, add_multiple, dot};

/// Smaller magnitudes are taken for rounding errors.
pub(super) const NEGLIGIBLE: f64 = 1e-14;
const MAX_UPDATES: usize = 100;

pub(super) struct Doubles;

impl Field for Doubles {
    type Element = f64;

    #[inline]
    fn magnitude(&self, element: f64) -> f64 {
        if element.abs() > NEGLIGIBLE { element.abs() } else { 0.0 }
    }

    #[inline]
    fn inverse(&self, element: f64) -> f64 {
        1.0 / element
    }

    #[inline]
    fn product(&self, left: f64, right: f64) -> f64 {
        left * right
    }

    #[inline]
    fn difference(&self, left: f64, right: f64) -> f64 {
        left - right
    }
}

/// Elementary matrices, each of which differs from the identity in one row or one column.
#[derive(Default)]
struct Etas {
    pivots: Vec<u32>,
    entries: Sparse<f64>,
}

impl Etas {
    fn clear(&mut self) {
        self.pivots.clear();
        self.entries.clear();
    }

    fn push(&mut self, pivot: usize, entries: impl IntoIterator<Item = (u32, f64)>) {
        self.pivots.push(pivot as u32);
        self.entries.push(entries);
    }

    fn copy_from(&mut self, other: &Self) {
        self.pivots.clone_from(&other.pivots);
        self.entries.copy_from(&other.entries);
    }

    #[inline]
    fn scatter(&self, steps: impl Iterator<Item = usize>, vector: &mut [f64]) {
        for step in steps {
            let value = vector[self.pivots[step] as usize];
            if value.abs() > NEGLIGIBLE {
                add_multiple(vector, -value, &self.entries[step]);
            }
        }
    }
}

#[derive(Default)]
pub(super) struct Factor {
    lower_columns: Etas,
    lower_rows: Etas,
    updates: Etas,
    upper_columns: Growing,
    upper_rows: Growing,
    inverse_diagonal: Vec<f64>,
    order: Vec<u32>,
    /// How many more entries the updates may add before factoring again is cheaper.
    room: isize,
    /// The entering column before the solve with U, and the leaving row after it.
    spike: Vec<(u32, f64)>,
    leaving: Vec<(u32, f64)>,
}

impl Factor {
    /// Takes the elimination of a regular matrix.
    pub(super) fn load(&mut self, factors: &Factors<f64>) {
        let size = factors.pivots.len();
        self.order.clear();
        self.order.extend(factors.pivots.iter().map(|pivot| pivot.row as u32));
        self.inverse_diagonal.resize(size, 0.0);
        self.updates.clear();
        self.room = (2 * size + factors.lower.entry_count() + factors.upper.entry_count()) as isize + 200;
        self.load_lower(factors);

        let (mut row_of, mut in_row, mut in_column) = (vec![0; size], vec![0; size], vec![0; size]);
        factors.pivots.iter().for_each(|pivot| row_of[pivot.column] = pivot.row);
        for (step, pivot) in factors.pivots.iter().enumerate() {
            self.inverse_diagonal[pivot.row] = pivot.inverse;
            in_row[pivot.row] = factors.upper[step].len() as u32 + 2;
            factors.upper[step].iter().for_each(|entry| in_column[row_of[entry.0 as usize]] += 1);
        }
        self.upper_rows.reset(in_row.into_iter());
        self.upper_columns.reset(in_column.into_iter());
        for (step, pivot) in factors.pivots.iter().enumerate() {
            for &(column, value) in &factors.upper[step] {
                self.upper_rows.push(pivot.row, row_of[column as usize], value);
                self.upper_columns.push(row_of[column as usize], pivot.row, value);
            }
        }
    }

    fn load_lower(&mut self, factors: &Factors<f64>) {
        self.lower_columns.clear();
        self.lower_rows.clear();
        let by_row = factors.lower.transposed(factors.pivots.len());
        for (step, pivot) in factors.pivots.iter().enumerate() {
            if !factors.lower[step].is_empty() {
                self.lower_columns.push(pivot.row, factors.lower[step].iter().copied());
            }
            if !by_row[pivot.row].is_empty() {
                let entries =
                    by_row[pivot.row].iter().map(|&(step, value)| (self.order[step as usize], value));
                self.lower_rows.push(pivot.row, entries);
            }
        }
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.lower_columns.copy_from(&other.lower_columns);
        self.lower_rows.copy_from(&other.lower_rows);
        self.updates.copy_from(&other.updates);
        self.upper_columns.copy_from(&other.upper_columns);
        self.upper_rows.copy_from(&other.upper_rows);
        self.inverse_diagonal.clone_from(&other.inverse_diagonal);
        self.order.clone_from(&other.order);
        self.room = other.room;
    }

    pub(super) fn is_fresh(&self) -> bool {
        self.updates.pivots.is_empty()
    }

    pub(super) fn is_worn(&self) -> bool {
        let updates = self.updates.pivots.len();
        updates >= MAX_UPDATES + self.order.len() / 50 || (self.room < 0 && updates >= MAX_UPDATES / 3)
    }

    /// Replaces `vector` by the solution of `B x = vector`.
    pub(super) fn solve(&self, vector: &mut [f64]) {
        self.solve_lower(vector);
        substitute(self.order.iter().rev(), &self.inverse_diagonal, &self.upper_columns, vector);
    }

    /// Like `solve`, for the column that the next `update` brings in.
    pub(super) fn solve_entering(&mut self, vector: &mut [f64]) {
        self.solve_lower(vector);
        pack(vector, &mut self.spike);
        substitute(self.order.iter().rev(), &self.inverse_diagonal, &self.upper_columns, vector);
    }

    /// Replaces `vector` by the solution of `y B = vector`.
    pub(super) fn solve_transposed(&self, vector: &mut [f64]) {
        substitute(self.order.iter(), &self.inverse_diagonal, &self.upper_rows, vector);
        self.solve_lower_transposed(vector);
    }

    /// Writes the row of the inverse at `position`, whose column the next `update` replaces.
    pub(super) fn solve_leaving(&mut self, position: usize, vector: &mut [f64]) {
        vector.fill(0.0);
        vector[position] = 1.0;
        let order = self.order.iter().skip_while(|&&row| row as usize != position);
        substitute(order, &self.inverse_diagonal, &self.upper_rows, vector);
        pack(vector, &mut self.leaving);
        self.solve_lower_transposed(vector);
    }

    fn solve_lower(&self, vector: &mut [f64]) {
        self.lower_columns.scatter(0..self.lower_columns.pivots.len(), vector);
        for (step, &pivot) in self.updates.pivots.iter().enumerate() {
            vector[pivot as usize] -= dot(vector, &self.updates.entries[step]);
        }
    }

    fn solve_lower_transposed(&self, vector: &mut [f64]) {
        self.updates.scatter((0..self.updates.pivots.len()).rev(), vector);
        self.lower_rows.scatter((0..self.lower_rows.pivots.len()).rev(), vector);
    }

    /// Replaces the column at `position`, where the solved entering column has the entry `pivot`.
    pub(super) fn update(&mut self, position: usize, pivot: f64) {
        let diagonal = 1.0 / self.inverse_diagonal[position];
        let is_other = |entry: &&(u32, f64)| entry.0 as usize != position;
        let multipliers = self.leaving.iter().filter(is_other).map(|&(row, value)| (row, -value * diagonal));
        self.updates.push(position, multipliers);
        self.upper_columns.clear_with_mirror(position, &mut self.upper_rows);
        self.upper_rows.clear_with_mirror(position, &mut self.upper_columns);
        for &(row, value) in self.spike.iter().filter(is_other) {
            self.upper_columns.push(position, row as usize, value);
            self.upper_rows.push(row as usize, position, value);
        }
        self.inverse_diagonal[position] /= pivot;
        if let Some(place) = self.order.iter().position(|&row| row as usize == position) {
            self.order[place..].rotate_left(1);
        }
        self.room -= (self.spike.len() + self.leaving.len()) as isize;
    }
}

#[inline]
fn substitute<'a>(
    order: impl Iterator<Item = &'a u32>,
    inverses: &[f64],
    lines: &Growing,
    vector: &mut [f64],
) {
    for pivot in order.map(|&pivot| pivot as usize) {
        if vector[pivot].abs() > NEGLIGIBLE {
            let value = vector[pivot] * inverses[pivot];
            vector[pivot] = value;
            add_multiple(vector, -value, &lines[pivot]);
        } else {
            vector[pivot] = 0.0;
        }
    }
}

/// Collects the entries that count, without a branch that the processor would mispredict.
fn pack(dense: &[f64], packed: &mut Vec<(u32, f64)>) {
    packed.resize(dense.len() + 1, (0, 0.0));
    let mut length = 0;
    for (index, &value) in dense.iter().enumerate() {
        packed[length] = (index as u32, value);
        length += usize::from(value.abs() > NEGLIGIBLE);
    }
    packed.truncate(length);
}
