//! Searching without the variables that cost nothing and are in no row. Each would take time at every node.

use certopt_check::Number;
use certopt_check::programs::Model;
use certopt_check::programs::tree::Step;

use super::{Finding, solve};
use crate::engine::control::Control;
use crate::engine::flags::{flagged, rank};

/// What [`solve`] finds from the solution `start`, in which the idle variables keep their values.
pub(crate) fn solve_without_idle(model: &Model, start: Vec<Number>, control: &Control) -> Finding {
    let mut is_used: Vec<bool> = model.objective.iter().map(|cost| !cost.is_zero()).collect();
    model.constraints.iter().flat_map(|row| &row.terms).for_each(|term| is_used[term.0] = true);
    let (used, mut smaller) = (flagged(&is_used, true), Model::new(model.sense));
    for &variable in &used {
        smaller.add_variable(&model.objective[variable], model.variables[variable].clone());
    }
    (smaller.offset, smaller.constraints) = (model.offset.clone(), model.constraints.clone());
    smaller
        .constraints
        .iter_mut()
        .flat_map(|row| &mut row.terms)
        .for_each(|term| term.0 = rank(&used, term.0));

    let first = used.iter().map(|&variable| start[variable].clone()).collect();
    let Finding { values, mut tree, ray, is_complete } = solve(&smaller, Some(first), None, control);
    tree.iter_mut().flatten().for_each(|step| renumber(step, &used));
    let placed = |part: Vec<Number>, mut whole: Vec<Number>| {
        used.iter().zip(part).for_each(|(&variable, value)| whole[variable] = value);
        whole
    };
    let ray = ray.map(|ray| placed(ray, vec![Number::ZERO; start.len()]));
    Finding { values: values.map(|values| placed(values, start)), tree, ray, is_complete }
}

/// Gives the variables of a step their numbers in the whole model. Rows have the same numbers in both.
fn renumber(step: &mut Step, used: &[usize]) {
    let restore = |term: &mut (usize, Number)| term.0 = used[term.0];
    match step {
        Step::Branch(variable, _) | Step::CrossedVariable(variable) => *variable = used[*variable],
        Step::Tighten(_, terms) | Step::Row(terms) => terms.iter_mut().for_each(restore),
        Step::Cut(cut) => cut.terms.iter_mut().chain(&mut cut.split).for_each(restore),
        _ => {}
    }
}
