//! The best solution so far. Every one is exact.

use certopt_check::Number;
use certopt_check::programs::Model;

use crate::engine::control::Stopped;
use crate::engine::linear::dot;
use crate::engine::lp::approximate::to_f64;
use crate::engine::lp::form::{Form, Status, divided, logical_basis};
use crate::engine::lp::{self, Outcome};

pub(super) struct Incumbent {
    /// The model without cuts or tightened bounds, and the basis that last completed a solution in it.
    form: Form,
    basis: Vec<Status>,
    integers: Vec<usize>,
    offset: Number,
    /// Whether every solution's cost is an integer.
    has_integer_costs: bool,
    pub(super) values: Option<Vec<Number>>,
    /// No solution that costs this much is wanted.
    pub(super) cost: Option<Number>,
}

impl Incumbent {
    pub(super) fn new(model: &Model) -> Self {
        let form = Form::new(model);
        Self {
            basis: logical_basis(&form),
            integers: (0..form.columns).filter(|&column| model.variables[column].integer).collect(),
            offset: model.offset.clone(),
            has_integer_costs: form
                .costs
                .iter()
                .zip(&model.variables)
                .all(|(cost, variable)| variable.integer || cost.is_zero()),
            form,
            values: None,
            cost: None,
        }
    }

    /// The model's objective for a cost, roughly.
    pub(super) fn objective(&self, cost: f64) -> f64 {
        to_f64(&self.offset) + cost * to_f64(&divided(&Number::ONE, &self.form.cost_factor))
    }

    /// Every better solution costs at most this.
    pub(super) fn ceiling(&self) -> Option<Number> {
        self.cost.as_ref().map(|cost| cost - Number::from(u8::from(self.has_integer_costs)))
    }

    /// Whether a subtree with this bound holds no better solution.
    pub(super) fn prunes(&self, bound: &Number) -> bool {
        self.ceiling()
            .is_some_and(|ceiling| if self.has_integer_costs { *bound > ceiling } else { *bound >= ceiling })
    }

    /// A cost in doubles past which a subtree will be pruned with room to spare.
    pub(super) fn cutoff(&self) -> f64 {
        self.ceiling().map_or(f64::INFINITY, |ceiling| to_f64(&ceiling) + self.noise())
    }

    /// Whether a cost in doubles is clearly that of an improvement.
    pub(super) fn is_improved_by(&self, cost: f64) -> bool {
        let margin = if self.has_integer_costs { 0.5 } else { self.noise() };
        self.cost.as_ref().is_none_or(|best| cost < to_f64(best) - margin)
    }

    /// Whether only exact arithmetic can tell if a relaxation of this cost is pruned.
    pub(super) fn is_tied_with(&self, cost: f64) -> bool {
        !self.has_integer_costs && !self.is_improved_by(cost)
    }

    fn noise(&self) -> f64 {
        self.cost.as_ref().map_or(0.0, |cost| 1e-6 + 1e-7 * to_f64(cost).abs())
    }

    /// The best point with these values for the integer columns, if there is a best one.
    pub(super) fn complete(
        &mut self,
        value_of: impl Fn(usize) -> Number,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Option<Vec<Number>>, Stopped> {
        let mut form = self.form.clone();
        for &column in &self.integers {
            let value = Some(value_of(column));
            form.lower[column] = form.lower[column].take().max(value.clone());
            form.upper[column] = form.upper[column].take().into_iter().chain(value).min();
        }
        if (0..form.variables()).any(|variable| form.is_crossed(variable)) {
            return Ok(None);
        }
        Ok(match lp::solve(&form, &mut self.basis, should_stop)? {
            Outcome::Optimal { point, .. } => Some(point.numbers(0..form.columns)),
            _ => None,
        })
    }

    /// Keeps a solution if it is better, and says whether it is.
    pub(super) fn offer(&mut self, values: Vec<Number>) -> bool {
        let cost = dot(&self.form.costs, &values);
        let is_better = self.cost.as_ref().is_none_or(|best| cost < *best);
        if is_better {
            (self.values, self.cost) = (Some(values), Some(cost));
        }
        is_better
    }
}
