//! Weak duality: how multipliers on the rows bound a linear function. The proof is in
//! `proofs-notes/programs/lp.md`.

use super::model::{Model, Quantity, Terms};
use crate::meter::spend_on_terms;
use crate::pieces::premises::over;
use crate::pieces::shape::in_range;
use crate::rejection::{ensure, faults};
use crate::{Bound, Number, Rejection, Sum, Tolerance};

/// The most bits by which a common denominator may lengthen a row, beyond 1,024 for each term.
pub const MAX_ROW_BITS: u64 = 1 << 27;

/// The steps for adding a term of a row to its variable's sum.
const ADDED_TERM: u64 = 10;
/// The steps for totalling that sum, and taking its least value.
const BOUNDED_TERM: u64 = 64;

faults! {
    /// How multipliers can fail to prove a bound.
    pub enum Fault {
        #[error("{quantity} has the reduced cost or multiplier {coefficient}, but no bound on the side that this needs")]
        MissingBound { quantity: Quantity, coefficient: Number },
        #[error("the multipliers prove only 0 >= {0}, which is no contradiction")]
        NoContradiction(Number),
        #[error("the lower bound of {0} is not above its upper bound")]
        BoundsNotCrossed(Quantity),
    }
}

/// A linear function, as a positive unit times coprime integers, which make long sums fast. If those would be too
/// long to hold, the unit is 1 and the fractions stay.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) unit: Number,
    pub(super) multiples: Terms,
}

impl Row {
    pub(super) fn new(terms: impl IntoIterator<Item = (usize, Number)>) -> Self {
        let mut multiples: Terms = terms.into_iter().filter(|term| !term.1.is_zero()).collect();
        let mut unit = multiples.first().map_or(Number::ONE, |term| term.1.abs());
        let most_bits = MAX_ROW_BITS / multiples.len().max(1) as u64 + 1024;
        for (_, coefficient) in &multiples {
            let multiple = over(coefficient, &unit);
            if !multiple.is_integer() {
                unit = over(&unit, &multiple.to_rational().denom().clone().into());
            }
            if unit.to_small_ratio().is_none() && unit.to_rational().denom().bits() > most_bits {
                return Self { unit: Number::ONE, multiples };
            }
        }
        multiples.iter_mut().for_each(|term| term.1 = over(&term.1, &unit));
        Self { unit, multiples }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Interval {
    pub(super) lower: Option<Number>,
    pub(super) upper: Option<Number>,
}

/// The points at which each quantity lies in its interval. The quantities are the variables, then the rows.
pub(super) struct Region<'a> {
    pub(super) model: &'a Model,
    pub(super) rows: Vec<Row>,
    pub(super) intervals: Vec<Interval>,
    /// One for each variable, and `None` between uses.
    sums: Vec<Option<Sum>>,
}

impl<'a> Region<'a> {
    /// Takes a valid model.
    pub(super) fn new(model: &'a Model) -> Self {
        let variables = model.variables.iter().map(|variable| (&variable.lower, &variable.upper));
        let bounds = variables.chain(model.constraints.iter().map(|row| (&row.lower, &row.upper)));
        Self {
            model,
            rows: model.constraints.iter().map(|row| Row::new(row.terms.iter().cloned())).collect(),
            intervals: bounds
                .map(|(lower, upper)| Interval { lower: lower.clone(), upper: upper.clone() })
                .collect(),
            sums: vec![None; model.variables.len()],
        }
    }

    /// The objective without its offset, negated for a maximum.
    pub(super) fn cost(&self) -> Row {
        Row::new(self.model.objective.iter().map(|value| self.model.sense.as_cost(value)).enumerate())
    }

    /// The quantity of a variable, after testing its index.
    pub(super) fn variable(&self, variable: usize) -> Result<usize, Rejection> {
        in_range(variable, self.sums.len()).map(|()| variable)
    }

    /// The quantity of a row, after testing its index.
    pub(super) fn row(&self, row: usize) -> Result<usize, Rejection> {
        in_range(row, self.rows.len()).map(|()| self.sums.len() + row)
    }

    /// 2. Writes `weight` times `target` as a sum of quantities: each row with its multiplier, and each
    ///    variable, once, with what is left of it.
    pub(super) fn rewrite(
        &mut self,
        weight: &Number,
        target: &Row,
        multipliers: &Terms,
    ) -> Result<Terms, Rejection> {
        let quantities =
            multipliers.iter().map(|(row, multiplier)| Ok((self.row(*row)?, multiplier.clone())));
        let mut terms = quantities.collect::<Result<Terms, Rejection>>()?;
        let rows = multipliers.iter().map(|(row, multiplier)| (&self.rows[*row], -multiplier));
        let mut touched = Vec::new();
        for (row, factor) in rows.chain([(target, weight.clone())]).filter(|(_, factor)| !factor.is_zero()) {
            spend_on_terms(row.multiples.len(), ADDED_TERM);
            let factor = factor * &row.unit;
            for (variable, multiple) in &row.multiples {
                let sum = self.sums[*variable].get_or_insert_with(|| {
                    touched.push(*variable);
                    Sum::default()
                });
                sum.add_product(&factor, multiple);
            }
        }
        spend_on_terms(touched.len(), BOUNDED_TERM);
        terms.extend(
            touched.into_iter().filter_map(|variable| Some((variable, self.sums[variable].take()?.total()))),
        );
        terms.retain(|term| !term.1.is_zero());
        Ok(terms)
    }

    /// The end of its interval at which a term is least.
    pub(super) fn cheapest(&self, (quantity, coefficient): &(usize, Number)) -> Option<&Number> {
        let interval = &self.intervals[*quantity];
        if coefficient.is_negative() { interval.upper.as_ref() } else { interval.lower.as_ref() }
    }

    /// 3. A sum of quantities is at least the sum of the least values of its terms.
    pub(super) fn least<'t>(
        &self,
        terms: impl IntoIterator<Item = &'t (usize, Number)>,
    ) -> Result<Number, Rejection> {
        let mut sum = Sum::default();
        for term @ (index, coefficient) in terms {
            let missing = || Fault::MissingBound {
                quantity: self.model.quantity(*index),
                coefficient: coefficient.clone(),
            };
            sum.add_product(coefficient, self.cheapest(term).ok_or_else(missing)?);
        }
        Ok(sum.total())
    }

    /// 4. A quantity whose lower bound is above its upper bound leaves no point.
    pub(super) fn require_crossed(&self, quantity: usize) -> Result<Bound, Rejection> {
        let Interval { lower, upper } = &self.intervals[quantity];
        ensure!(
            lower.as_ref().zip(upper.as_ref()).is_some_and(|(lower, upper)| lower > upper),
            Fault::BoundsNotCrossed(self.model.quantity(quantity))
        );
        Ok(Bound::Infeasible)
    }
}

/// 4. A positive lower bound on the function 0 leaves no point.
pub(super) fn require_contradiction(least: Number) -> Result<Bound, Rejection> {
    ensure!(least.is_positive(), Fault::NoContradiction(least));
    Ok(Bound::Infeasible)
}

impl Model {
    /// The lower bound on `weight` times the cost that one multiplier for each constraint proves.
    pub(super) fn least_cost(
        &self,
        weight: &Number,
        multipliers: &Terms,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        let mut region = Region::new(self);
        let mut terms = region.rewrite(weight, &region.cost(), multipliers)?;
        if !tolerance.is_exact() {
            let tolerances = self.rounding_allowances(multipliers, tolerance);
            let is_noise = |term: &(usize, Number)| tolerances[term.0].equal(&term.1, &Number::ZERO);
            terms.retain(|term| region.cheapest(term).is_some() || !is_noise(term));
        }
        region.least(&terms)
    }

    /// For each quantity, the comparison that suits the terms of its reduced cost.
    fn rounding_allowances(&self, multipliers: &Terms, tolerance: &Tolerance) -> Vec<Tolerance> {
        let mut tolerances: Vec<_> = self.objective.iter().map(|cost| tolerance.among([cost])).collect();
        for (row, multiplier) in multipliers {
            for (variable, coefficient) in &self.constraints[*row].terms {
                tolerances[*variable] = tolerances[*variable].among([multiplier * coefficient]);
            }
        }
        tolerances.resize(self.variables.len() + self.constraints.len(), tolerance.clone());
        tolerances
    }
}
