//! The lower bound of Lemmas 1 and 2, for any model: a point that survives many rounds.

use certopt_check::Number;

use super::Protected;
use crate::Error;
use crate::engine::linear::combination;
use crate::programs::{Model, Outcome, Simplex, Variable};
use crate::solve::Control;

/// The point of the highest level that costs less than `optimum`, among the 3ⁿ choices of 0, 1/2 or 1 for the binary
/// variables.
pub(super) fn best_point(
    model: &Model,
    binaries: &[usize],
    optimum: Option<&Number>,
    root: Outcome,
    control: &Control,
) -> Result<Option<Protected>, Error> {
    let is_better = |cost: &Number| optimum.is_none_or(|optimum| cost < optimum);
    let Some(root) = root.optimal().filter(|root| is_better(&root.value)) else { return Ok(None) };
    let rows: Vec<Vec<Number>> =
        (0..model.constraints.len()).map(|row| combination(model, &[(row, Number::ONE)]).0).collect();
    let is_pure = |row: &[Number]| {
        row.iter().zip(&model.variables).all(|(value, variable)| variable.integer || value.is_zero())
    };
    let half = Number::ratio(1, 2).expect("2 is not 0");

    // A choice has the number of halves in each binary variable.
    let at_level = |choice: &[u8], level: usize| -> Result<Option<Vec<Number>>, Error> {
        let activity = |row: &[Number]| {
            binaries.iter().zip(choice).map(|(&at, &halves)| &row[at] * Number::from(halves)).sum::<Number>()
                * &half
        };
        if is_pure(&model.objective) && !is_better(&activity(&model.objective)) {
            return Ok(None);
        }
        let mut narrowed = Vec::new();
        for (constraint, row) in model.constraints.iter().zip(&rows) {
            let mut movable: Vec<Number> = binaries
                .iter()
                .zip(choice)
                .filter(|(_, halves)| **halves == 1)
                .map(|(&at, _)| row[at].abs())
                .collect();
            movable.sort_unstable();
            let margin = movable.iter().rev().take(level).sum::<Number>() * &half;
            let sides = (
                constraint.lower.as_ref().map(|side| side + &margin),
                constraint.upper.as_ref().map(|side| side - &margin),
            );
            let value = activity(row);
            if is_pure(row)
                && (sides.0.as_ref().is_some_and(|lower| value < *lower)
                    || sides.1.as_ref().is_some_and(|upper| value > *upper))
            {
                return Ok(None);
            }
            narrowed.push(sides);
        }
        let mut rest = model.clone();
        rest.constraints.iter_mut().zip(narrowed).for_each(|(row, sides)| (row.lower, row.upper) = sides);
        for (&at, &halves) in binaries.iter().zip(choice) {
            let value = &half * Number::from(halves);
            rest.variables[at] = Variable::between(&value, &value);
        }
        let vertex = Simplex::with_control(rest, control.clone()).solve()?.optimal();
        Ok(vertex.filter(|vertex| is_better(&vertex.value)).map(|vertex| vertex.values))
    };

    let halves = |choice: &Vec<u8>| choice.iter().filter(|&&halves| halves == 1).count();
    let choice = |code: u32| (0..binaries.len() as u32).map(|at| (code / 3_u32.pow(at) % 3) as u8).collect();
    let mut choices: Vec<Vec<u8>> = (0..3_u32.pow(binaries.len() as u32)).map(choice).collect();
    choices.sort_by_key(|choice| std::cmp::Reverse(halves(choice)));
    let mut best = Protected::new(0, root.values);
    for choice in &choices {
        // With no more halves than its level, a point would lead to a better integer point than the optimum.
        while halves(choice) > best.level + 1
            && let Some(values) = at_level(choice, best.level + 1)?
        {
            best = Protected::new(best.level + 1, values);
        }
    }
    Ok(Some(best))
}
