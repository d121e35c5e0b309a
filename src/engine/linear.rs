//! Exact values of the linear functions in a model.

use certopt_check::Number;
use certopt_check::programs::model::Terms;
use certopt_check::programs::{Constraint, Model};

pub(crate) fn dot(left: &[Number], right: &[Number]) -> Number {
    Number::dot(left.iter().zip(right))
}

/// The sum of the terms at a point.
pub(crate) fn activity(terms: &[(usize, Number)], values: &[Number]) -> Number {
    Number::dot(terms.iter().map(|(variable, value)| (value, &values[*variable])))
}

pub(crate) fn keeps(row: &Constraint, values: &[Number]) -> bool {
    let activity = activity(&row.terms, values);
    row.lower.iter().all(|lower| *lower <= activity) && row.upper.iter().all(|upper| activity <= *upper)
}

pub(crate) fn nonzero(values: impl IntoIterator<Item = Number>) -> Terms {
    values.into_iter().enumerate().filter(|(_, value)| !value.is_zero()).collect()
}

/// The objective, negated if it is to be maximised.
pub(crate) fn costs_of(model: &Model) -> Vec<Number> {
    model.objective.iter().map(|value| model.sense.as_cost(value)).collect()
}

/// The sum of some rows times their multipliers: its coefficients, and the least value that their sides give it.
pub(crate) fn combination(model: &Model, multipliers: &[(usize, Number)]) -> (Vec<Number>, Number) {
    let (mut coefficients, mut least) = (vec![Number::ZERO; model.variables.len()], Number::ZERO);
    for (row, multiplier) in multipliers {
        let Constraint { terms, lower, upper, .. } = &model.constraints[*row];
        terms.iter().for_each(|(variable, value)| coefficients[*variable] += multiplier * value);
        (if multiplier.is_negative() { upper } else { lower })
            .iter()
            .for_each(|side| least += multiplier * side);
    }
    (coefficients, least)
}
