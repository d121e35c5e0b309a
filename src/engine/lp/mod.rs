//! Exact linear programming. A floating-point simplex guesses the optimal basis, and exact arithmetic tests
//! it. Where it is wrong, the remaining error is magnified and solved again. Exact pivots are the last resort.

pub(crate) mod approximate;
mod elimination;
mod exact;
pub(crate) mod float;
pub(crate) mod form;
mod refinement;
pub(crate) mod sparse;
#[cfg(test)]
mod tests;

use exact::ExactBasis;
pub(crate) use exact::Fractions;
pub(crate) use exact::simplex::enter_free_variables;
use float::{Effort, Guess, Simplex};
use form::{Form, Status};

use crate::engine::control::Stopped;

/// Each vector has one entry for every variable of the [`Form`], logical ones included.
#[derive(Debug)]
pub(crate) enum Outcome {
    /// A basic solution. The reduced costs of the logical variables are the duals of the rows.
    Optimal {
        point: Fractions,
        reduced_costs: Fractions,
    },
    /// Reduced costs for the objective 0 that prove a positive bound.
    Infeasible(Fractions),
    Unbounded {
        point: Fractions,
        ray: Fractions,
    },
}

/// Solves a program in which no lower bound lies above its upper bound, from `basis`, and leaves the last
/// basis there.
pub(crate) fn solve(
    form: &Form,
    basis: &mut [Status],
    should_stop: &dyn Fn() -> bool,
) -> Result<Outcome, Stopped> {
    let mut simplex = Simplex::new(form, basis);
    let guess = simplex.solve(Effort::ample(form, should_stop));
    basis.copy_from_slice(simplex.basis());
    refinement::repair(form, basis, guess, Some(simplex), should_stop)
}

/// Like [`solve`], for a basis that a floating-point simplex has already ended with.
pub(crate) fn finish(
    form: &Form,
    basis: &mut [Status],
    guess: Guess,
    should_stop: &dyn Fn() -> bool,
) -> Result<Outcome, Stopped> {
    refinement::repair(form, basis, guess, None, should_stop)
}

/// The exact reduced costs of a basis, whether or not it is optimal. If the guess is that the program is
/// infeasible, then those for the objective 0 that prove it, if that row of the basis does.
pub(crate) fn reduced_costs(
    form: &Form,
    basis: &[Status],
    guess: Guess,
    should_stop: &dyn Fn() -> bool,
) -> Result<Option<Fractions>, Stopped> {
    let exact = ExactBasis::new(form, &mut basis.to_vec(), false, should_stop);
    match guess {
        Guess::Infeasible(variable) => refinement::refutation_by_row(form, &exact, variable),
        _ => exact.reduced_costs().map(Some),
    }
}
