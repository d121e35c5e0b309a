//! The exact primal and dual solutions of a basis.

mod lifting;
mod modular;
pub(super) mod simplex;

use certopt_check::Number;
use dashu_int::IBig;

use super::form::{Form, Side, Status};
use crate::engine::control::Stopped;
use crate::engine::integer::Integer;
pub(crate) use lifting::Fractions;
use lifting::System;
use modular::Prime;

/// A regular basis. Only its kernel is factored: the basic columns in the rows whose logical is not basic.
pub(super) struct ExactBasis<'a> {
    form: &'a Form,
    status: Vec<Status>,
    kernel_rows: Vec<usize>,
    kernel_columns: Vec<usize>,
    system: System,
    should_stop: &'a dyn Fn() -> bool,
}

impl<'a> ExactBasis<'a> {
    /// Replaces dependent columns of `basis` by logical ones, unless it `is_regular`: then the prime is to blame.
    pub(super) fn new(
        form: &'a Form,
        basis: &mut [Status],
        is_regular: bool,
        should_stop: &'a dyn Fn() -> bool,
    ) -> Self {
        let mut prime = Prime::first();
        loop {
            for (variable, status) in basis.iter_mut().enumerate() {
                *status = status.fitted(form.lower[variable].is_some(), form.upper[variable].is_some());
            }
            let kernel_columns: Vec<_> = (0..form.columns).filter(|&at| basis[at] == Status::Basic).collect();
            let kernel_rows: Vec<_> =
                (0..form.rows.len()).filter(|row| basis[form.columns + row] != Status::Basic).collect();
            let mut places = vec![None; form.columns];
            kernel_columns.iter().enumerate().for_each(|(place, &column)| places[column] = Some(place));
            let entry =
                |(column, value): &(usize, Number)| Some((places[*column]?, IBig::from_number(value)));
            let rows =
                kernel_rows.iter().map(|&row| form.rows[row].iter().filter_map(entry).collect()).collect();
            match System::new(rows, prime) {
                Ok(system) => {
                    return Self {
                        form,
                        status: basis.to_vec(),
                        kernel_rows,
                        kernel_columns,
                        system,
                        should_stop,
                    };
                }
                Err(_) if is_regular => prime = prime.next(),
                Err(dependent) => {
                    for (column, row) in dependent {
                        basis[kernel_columns[column]] = Status::AtLower;
                        basis[form.columns + kernel_rows[row]] = Status::Basic;
                    }
                }
            }
        }
    }

    /// The values of all variables.
    pub(super) fn point(&self) -> Result<Fractions, Stopped> {
        let zero = Number::ZERO;
        let values = self.status.iter().enumerate().map(|(variable, status)| match status {
            Status::AtLower => self.form.lower[variable].as_ref().unwrap_or(&zero),
            Status::AtUpper => self.form.upper[variable].as_ref().unwrap_or(&zero),
            Status::Basic | Status::AtZero => &zero,
        });
        self.complete(Fractions::of(values))
    }

    /// How all variables change as one that is not basic rises or falls by 1.
    pub(super) fn edge(&self, variable: usize, rises: bool) -> Result<Fractions, Stopped> {
        let mut numerators = vec![IBig::ZERO; self.status.len()];
        numerators[variable] = if rises { IBig::ONE } else { IBig::NEG_ONE };
        self.complete(Fractions { numerators, denominator: IBig::ONE })
    }

    /// Fills in the basic entries, which are 0 so far, so that every row holds.
    fn complete(&self, mut vector: Fractions) -> Result<Fractions, Stopped> {
        let (form, values) = (self.form, &mut vector.numerators);
        let activity = |row: usize, values: &[IBig]| -> IBig {
            let terms = form.rows[row].iter().filter(|term| !values[term.0].is_zero());
            terms.map(|(column, value)| IBig::from_number(value) * &values[*column]).sum()
        };
        let right: Vec<_> =
            self.kernel_rows.iter().map(|&row| &values[form.columns + row] - activity(row, values)).collect();
        let solution = self.system.solve(&right, false, self.should_stop)?;
        values.iter_mut().for_each(|value| *value *= &solution.denominator);
        self.kernel_columns
            .iter()
            .zip(solution.numerators)
            .for_each(|(&column, value)| values[column] = value);
        for row in (0..form.rows.len()).filter(|row| self.status[form.columns + row] == Status::Basic) {
            values[form.columns + row] = activity(row, values);
        }
        vector.denominator *= solution.denominator;
        Ok(vector)
    }

    /// The reduced costs of all variables under the program's costs. Those of the logicals are the duals.
    pub(super) fn reduced_costs(&self) -> Result<Fractions, Stopped> {
        let mut costs: Vec<_> = self.form.costs.iter().map(IBig::from_number).collect();
        costs.resize(self.status.len(), IBig::ZERO);
        self.reduce(costs)
    }

    /// Adds multiples of the rows to `costs` so that those of the basic variables become 0.
    pub(super) fn reduce(&self, mut costs: Vec<IBig>) -> Result<Fractions, Stopped> {
        let form = self.form;
        let subtract_row = |costs: &mut [IBig], row: usize, multiplier: IBig| {
            if !multiplier.is_zero() {
                for (column, value) in &form.rows[row] {
                    costs[*column] -= IBig::from_number(value) * &multiplier;
                }
                costs[form.columns + row] += multiplier;
            }
        };
        for row in (0..form.rows.len()).filter(|row| self.status[form.columns + row] == Status::Basic) {
            let multiplier = -&costs[form.columns + row];
            subtract_row(&mut costs, row, multiplier);
        }
        let right: Vec<_> = self.kernel_columns.iter().map(|&column| costs[column].clone()).collect();
        let Fractions { numerators, denominator } = self.system.solve(&right, true, self.should_stop)?;
        costs.iter_mut().for_each(|cost| *cost *= &denominator);
        self.kernel_rows.iter().zip(numerators).for_each(|(&row, dual)| subtract_row(&mut costs, row, dual));
        Ok(Fractions { numerators: costs, denominator })
    }

    /// The bound that a variable breaks at `point`.
    pub(super) fn broken_bound(&self, point: &Fractions, variable: usize) -> Option<Side> {
        let distance = |side| self.form.bound(variable, side).map(|bound| point.distance(variable, bound).0);
        if self.status[variable] != Status::Basic {
            None
        } else if distance(Side::Lower).is_some_and(|distance| distance > IBig::ZERO) {
            Some(Side::Lower)
        } else {
            distance(Side::Upper).is_some_and(|distance| distance < IBig::ZERO).then_some(Side::Upper)
        }
    }

    /// Whether moving a variable off its bound lowers the objective with these reduced costs.
    pub(super) fn improves(&self, reduced_costs: &Fractions, variable: usize) -> bool {
        let cost = &reduced_costs.numerators[variable];
        let has_wrong_sign = match self.status[variable] {
            Status::Basic => false,
            Status::AtLower => *cost < IBig::ZERO,
            Status::AtUpper => *cost > IBig::ZERO,
            Status::AtZero => !cost.is_zero(),
        };
        has_wrong_sign && !self.form.is_fixed(variable)
    }
}

/// Whether no point within the bounds makes the product with `coefficients` 0. For a combination of the rows,
/// each of which is `row · x - logical = 0`, that refutes the program.
pub(super) fn is_refutation(form: &Form, coefficients: &Fractions) -> bool {
    let terms = coefficients.numerators.iter().enumerate().filter(|(_, value)| !value.is_zero());
    let bounds: Option<Vec<_>> = terms
        .clone()
        .map(|(variable, value)| form.bound(variable, Side::minimising(*value > IBig::ZERO)))
        .collect();
    bounds.is_some_and(|bounds| {
        let bounds = Fractions::of(bounds.into_iter()).numerators;
        terms.zip(bounds).map(|((_, value), bound)| value * bound).sum::<IBig>() > IBig::ZERO
    })
}
