//! The linear relaxation of a 0-1 model in floating point, with what its rounded duals prove exactly.

use certopt_check::{Number, Sum};

use crate::engine::lp::approximate::{power_of_two_below, rounded, to_f64};
use crate::engine::lp::float::{Effort, Simplex};
use crate::engine::lp::form::{Form, Side, Status, logical_basis};
use crate::programs::model::Terms;
use crate::programs::tree::Dual;
use crate::programs::{Constraint, Model};
use crate::solve::Control;

/// Costs are those of the form: coprime integers, to be minimised.
pub(super) struct Relaxation {
    pub(super) form: Form,
    simplex: Simplex,
    /// The tree's number of each row.
    numbers: Vec<usize>,
}

/// What some multipliers prove.
pub(super) struct Proof {
    pub(super) dual: Dual,
    /// `weight` times the cost is at least `least`, plus each free variable's reduced cost if that is positive and it
    /// is 1.
    weight: Number,
    least: Number,
    reduced_costs: Vec<Number>,
}

impl Proof {
    /// Whether no point costs less than `best`, or there is none, once `extra` is added to the bound.
    fn excludes(&self, extra: &Number, best: Option<&Number>) -> bool {
        match best {
            _ if self.weight.is_zero() => (&self.least + extra).is_positive(),
            Some(best) => &self.least + extra > (best - Number::ONE) * &self.weight,
            None => false,
        }
    }

    pub(super) fn closes(&self, best: Option<&Number>) -> bool {
        self.excludes(&Number::ZERO, best)
    }

    /// Whether no better point has this free variable at 1.
    pub(super) fn rules_out(&self, variable: usize, best: Option<&Number>) -> bool {
        self.reduced_costs[variable].is_positive() && self.excludes(&self.reduced_costs[variable], best)
    }
}

impl Relaxation {
    pub(super) fn new(model: &Model) -> Self {
        let form = Form::new(model);
        Self {
            simplex: Simplex::new(&form, &logical_basis(&form)),
            numbers: (0..form.rows.len()).collect(),
            form,
        }
    }

    pub(super) fn set(&mut self, variable: usize, value: Option<bool>) {
        self.form.lower[variable] = Some(u8::from(value == Some(true)).into());
        self.form.upper[variable] = Some(u8::from(value != Some(false)).into());
        self.simplex.load_bounds(&self.form, variable);
    }

    pub(super) fn basis(&self) -> Vec<Status> {
        self.simplex.basis().to_vec()
    }

    /// Goes back to a basis, and drops the rows that have been added since.
    pub(super) fn restore(&mut self, basis: &[Status]) {
        if basis.len() == self.form.variables() {
            return self.simplex.set_basis(basis);
        }
        while basis.len() < self.form.variables() {
            self.numbers.pop();
            self.form.remove_row(self.numbers.len());
        }
        self.simplex = Simplex::new(&self.form, basis);
    }

    pub(super) fn add_rows(&mut self, rows: Vec<(usize, Constraint)>) {
        let mut basis = self.basis();
        for (number, row) in rows {
            self.form.add_constraint(&row);
            self.numbers.push(number);
            basis.push(Status::Basic);
        }
        self.simplex = Simplex::new(&self.form, &basis);
    }

    pub(super) fn values(&self) -> Vec<f64> {
        (0..self.form.columns).map(|column| self.simplex.value(column)).collect()
    }

    /// Solves until the cost is clearly no better than `best`. A proof that fails only leaves more to branch on.
    pub(super) fn solve(&mut self, best: Option<&Number>, control: &Control) -> Proof {
        let should_stop = || control.should_stop();
        let cutoff = best.map_or(f64::INFINITY, |best| to_f64(best) - 0.99);
        let guess = self.simplex.solve(Effort { cutoff, ..Effort::ample(&self.form, &should_stop) });
        let (weight, multipliers) = self.simplex.multipliers(guess);
        let largest =
            multipliers.iter().fold(1e-9_f64.max(weight), |largest, (_, value)| largest.max(value.abs()));
        let factor = power_of_two_below(1e10 / largest).max(weight);
        let proof = self.prove(
            rounded(weight * factor),
            multipliers.into_iter().map(|(row, value)| (row, rounded(value * factor))).collect(),
        );
        if proof.weight.is_zero() && !proof.closes(None) {
            self.prove(Number::ONE, Terms::new())
        } else {
            proof
        }
    }

    pub(super) fn prove(&self, weight: Number, multipliers: Terms) -> Proof {
        let (form, mut least, mut rows) = (&self.form, Sum::default(), Terms::new());
        let mut sums = vec![Sum::default(); form.columns];
        sums.iter_mut().zip(&form.costs).for_each(|(sum, cost)| sum.add_product(&weight, cost));
        for (row, multiplier) in multipliers.into_iter().filter(|(_, multiplier)| !multiplier.is_zero()) {
            let Some(side) = form.bound(form.columns + row, Side::minimising(multiplier.is_positive()))
            else {
                continue;
            };
            least.add_product(&multiplier, side);
            form.rows[row].iter().for_each(|(column, value)| sums[*column].add_product(&-&multiplier, value));
            rows.push((self.numbers[row], multiplier * &form.row_factors[row]));
        }
        let reduced_costs: Vec<Number> = sums.into_iter().map(Sum::total).collect();
        for (column, cost) in reduced_costs.iter().enumerate() {
            form.bound(column, Side::minimising(cost.is_positive()))
                .into_iter()
                .for_each(|bound| least.add_product(cost, bound));
        }
        Proof {
            dual: Dual::new(&weight * form.cost_factor.abs(), rows),
            weight,
            least: least.total(),
            reduced_costs,
        }
    }

    /// Each row, with the sign of a side, that the bounds break or that leaves no room for some variable to be 1.
    pub(super) fn tight_sides(&self) -> Vec<(usize, Number)> {
        let (form, mut sides) = (&self.form, Vec::new());
        for (row, terms) in form.rows.iter().enumerate() {
            for (sign, side) in [(Number::ONE, Side::Lower), (-Number::ONE, Side::Upper)] {
                let Some(bound) = form.bound(form.columns + row, side) else { continue };
                let (mut room, mut widest) = (-bound * &sign, Number::ZERO);
                for (column, value) in terms {
                    let value = value * &sign;
                    form.bound(*column, Side::minimising(value.is_negative()))
                        .into_iter()
                        .for_each(|at| room += &value * at);
                    widest = if form.is_fixed(*column) { widest } else { widest.max(-value) };
                }
                sides.extend((room < widest).then_some((row, sign)));
            }
        }
        sides
    }

    /// The cost of a point, if it keeps the first so many rows.
    pub(super) fn cost_if_feasible(&self, point: &[bool], rows: usize) -> Option<Number> {
        let keeps = |(row, terms): (usize, &Terms)| {
            let (activity, logical) = (
                terms.iter().filter(|term| point[term.0]).map(|term| &term.1).sum::<Number>(),
                self.form.columns + row,
            );
            self.form.lower[logical].iter().all(|lower| *lower <= activity)
                && self.form.upper[logical].iter().all(|upper| activity <= *upper)
        };
        self.form.rows[..rows]
            .iter()
            .enumerate()
            .all(keeps)
            .then(|| self.form.costs.iter().zip(point).filter(|pair| *pair.1).map(|pair| pair.0).sum())
    }
}
