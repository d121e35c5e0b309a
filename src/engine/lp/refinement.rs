//! Iterative refinement, after Gleixner, Steffy and Wolter, "Iterative refinement for linear programming".
//!
//! The origin moves to the exact solution of a nearly right basis, and the costs become its exact reduced
//! costs. Both are magnified until the errors are about 1, where floating point can see them.

use certopt_check::Number;
use dashu_int::IBig;

use super::Outcome;
use super::approximate::Wide;
use super::exact::simplex::{combination_of_rows, penalty};
use super::exact::{self, ExactBasis, Fractions, is_refutation};
use super::float::{Effort, Guess, Simplex};
use super::form::{Form, Side, Status};
use crate::engine::control::Stopped;

const ROUNDS: usize = 12;

/// Turns a guess into the truth. `simplex` is one for `form` that the caller no longer needs.
pub(super) fn repair(
    form: &Form,
    basis: &mut [Status],
    guess: Guess,
    simplex: Option<Simplex>,
    should_stop: &dyn Fn() -> bool,
) -> Result<Outcome, Stopped> {
    if let Some(outcome) = refine(form, basis, guess, simplex, should_stop)? {
        return Ok(outcome);
    }
    if let Some(refutation) = minimise_violations(form, basis, should_stop)? {
        return Ok(Outcome::Infeasible(refutation));
    }
    exact::simplex::solve(form, basis, should_stop)
}

fn refine(
    form: &Form,
    basis: &mut [Status],
    mut guess: Guess,
    mut simplex: Option<Simplex>,
    should_stop: &dyn Fn() -> bool,
) -> Result<Option<Outcome>, Stopped> {
    let mut wrong_refutations = 0;
    for _ in 0..ROUNDS {
        if should_stop() {
            return Err(Stopped);
        }
        let exact = ExactBasis::new(form, basis, false, should_stop);
        if let Guess::Infeasible(variable) = guess {
            if let Some(refutation) = refutation_by_row(form, &exact, variable)? {
                return Ok(Some(Outcome::Infeasible(refutation)));
            }
            wrong_refutations += 1;
        }
        let (point, reduced_costs) = (exact.point()?, exact.reduced_costs()?);
        let broken: Vec<_> =
            (0..basis.len()).filter_map(|at| Some((at, exact.broken_bound(&point, at)?))).collect();
        let improving: Vec<_> = (0..basis.len()).filter(|&at| exact.improves(&reduced_costs, at)).collect();
        if broken.is_empty() && improving.is_empty() {
            return Ok(Some(Outcome::Optimal { point, reduced_costs }));
        }
        if (broken.is_empty() && guess == Guess::Unbounded) || wrong_refutations > 1 {
            break;
        }
        let simplex = simplex.get_or_insert_with(|| Simplex::new(form, basis));
        magnify_bounds(form, simplex, &point, &broken);
        magnify_costs(simplex, &reduced_costs, &improving);
        simplex.set_basis(basis);
        guess = simplex.solve(Effort::ample(form, should_stop));
        if simplex.basis() == basis && !matches!(guess, Guess::Infeasible(_)) {
            break;
        }
        basis.copy_from_slice(simplex.basis());
    }
    Ok(None)
}

/// Tests whether the tableau row of a basic variable proves the program infeasible.
pub(super) fn refutation_by_row(
    form: &Form,
    exact: &ExactBasis,
    variable: usize,
) -> Result<Option<Fractions>, Stopped> {
    let mut costs = vec![IBig::ZERO; form.variables()];
    costs[variable] = penalty(Some(Side::Upper));
    let mut row = combination_of_rows(exact.reduce(costs.clone())?, &costs);
    for _sign in 0..2 {
        if is_refutation(form, &row) {
            return Ok(Some(row));
        }
        row.numerators.iter_mut().for_each(|value| *value = -&*value);
    }
    Ok(None)
}

/// The power of two that brings the largest of some errors, given by their logarithms, to about 1.
fn zoom(logarithms: impl Iterator<Item = f64>) -> i32 {
    logarithms.reduce(f64::max).map_or(0, |largest| -largest as i32)
}

fn magnify_bounds(form: &Form, simplex: &mut Simplex, point: &Fractions, broken: &[(usize, Side)]) {
    let distance = |variable: usize, side: Side| {
        let (above, below) = point.distance(variable, form.bound(variable, side)?);
        Some(Wide::ratio(&above, &below))
    };
    let zoom = zoom(
        broken.iter().filter_map(|&(at, side)| Some(simplex.scaled_log_of_value(at, distance(at, side)?))),
    );
    for variable in 0..form.variables() {
        simplex.set_bounds(variable, distance(variable, Side::Lower), distance(variable, Side::Upper), zoom);
    }
}

fn magnify_costs(simplex: &mut Simplex, reduced_costs: &Fractions, improving: &[usize]) {
    let zoom =
        zoom(improving.iter().map(|&at| simplex.scaled_log_of_cost(at, reduced_costs.approximate(at))));
    for variable in 0..reduced_costs.numerators.len() {
        simplex.set_cost(variable, reduced_costs.approximate(variable), zoom);
    }
}

/// Gives each broken bound a column that mends it at a price. That program has an optimum, where refinement
/// is at its best. A positive optimum refutes `form`; otherwise `basis` becomes a feasible one.
fn minimise_violations(
    form: &Form,
    basis: &mut [Status],
    should_stop: &dyn Fn() -> bool,
) -> Result<Option<Fractions>, Stopped> {
    let exact = ExactBasis::new(form, basis, false, should_stop);
    let point = exact.point()?;
    let broken: Vec<_> =
        (0..basis.len()).filter_map(|at| Some((at, exact.broken_bound(&point, at)?))).collect();
    if broken.is_empty() {
        return Ok(None);
    }
    let elastic = elastic_form(form, &broken);
    let added = form.columns..elastic.columns;
    let mut elastic_basis = basis.to_vec();
    elastic_basis.splice(form.columns..form.columns, broken.iter().map(|_| Status::AtLower));
    let mut simplex = Simplex::new(&elastic, &elastic_basis);
    let guess = simplex.solve(Effort::ample(&elastic, should_stop));
    elastic_basis.copy_from_slice(simplex.basis());
    let outcome = refine(&elastic, &mut elastic_basis, guess, Some(simplex), should_stop)?;
    let Some(Outcome::Optimal { mut reduced_costs, .. }) = outcome else { return Ok(None) };
    reduced_costs.numerators.drain(added.clone());
    if is_refutation(form, &reduced_costs) {
        return Ok(Some(reduced_costs));
    }
    let mending: Vec<_> = elastic_basis.drain(added).collect();
    for (status, (variable, _)) in mending.into_iter().zip(broken) {
        if status == Status::Basic {
            elastic_basis[variable] = Status::Basic;
        }
    }
    basis.copy_from_slice(&elastic_basis);
    Ok(None)
}

/// Adds for each broken bound a copy of the variable's column, signed so that it takes over the violation.
fn elastic_form(form: &Form, broken: &[(usize, Side)]) -> Form {
    let mut elastic = form.clone();
    let mut copies = vec![None; form.variables()];
    for (&(variable, side), copy) in broken.iter().zip(form.columns..) {
        copies[variable] = Some((copy, Number::from(if side == Side::Upper { 1 } else { -1 })));
    }
    for ((row, terms), logical) in elastic.rows.iter_mut().zip(&form.rows).zip(form.columns..) {
        for (variable, value) in terms.iter().chain([&(logical, -Number::ONE)]) {
            row.extend(copies[*variable].as_ref().map(|(copy, sign)| (*copy, sign * value)));
        }
    }
    elastic.columns += broken.len();
    elastic.costs = (0..elastic.columns).map(|column| u8::from(column >= form.columns).into()).collect();
    elastic.lower.splice(form.columns..form.columns, broken.iter().map(|_| Some(Number::ZERO)));
    elastic.upper.splice(form.columns..form.columns, broken.iter().map(|_| None));
    elastic
}
