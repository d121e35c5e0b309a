//! What the solvers of `binary-polynomial` and `moment-relaxation` share. The source is Lasserre, "An Explicit Exact
//! SDP Relaxation for Nonlinear 0-1 Programs".

pub(super) mod generate;
pub(super) mod points;
mod relaxation;

use certopt_check::Number;
use certopt_check::semidefinite::polynomial::{Polynomial, Square};
pub(super) use relaxation::{Proof, Relaxation, require_room};

use crate::structure::{Group, Role, Walk};
use crate::words::{brief, counted};

pub(super) fn walk(
    variables: &mut usize,
    objective: &mut Polynomial,
    constraints: &mut Vec<Polynomial>,
    walk: &mut Walk,
) {
    fn terms(polynomial: &mut Polynomial, role: Role, walk: &mut Walk) {
        walk.list(polynomial, |walk, (coefficient, indices)| {
            walk.number(role, coefficient);
            walk.list(indices, |walk, index| walk.index(Group::VARIABLES, index));
        });
    }
    walk.count(Group::VARIABLES, variables);
    walk.list(constraints, |walk, constraint| terms(constraint, Role::Amount, walk));
    terms(objective, Role::Weight, walk);
}

/// Why there is nothing better than `bound`, or nothing at all. `place` says where the squares are not negative.
pub(super) fn why_squares(squares: &[Square], bound: Option<&Number>, place: &str) -> String {
    let with_constraint = squares.iter().filter(|(constraint, ..)| *constraint > 0).count();
    let degrees = |factors: &[Polynomial]| -> usize {
        factors.iter().map(|factor| factor.iter().map(|(_, indices)| indices.len()).max().unwrap_or(0)).sum()
    };
    let sum = format!(
        "A sum of {} of degree at most {}, {with_constraint} of them times a constraint, is not negative {place}.",
        counted(squares.len(), "squared polynomial"),
        squares.iter().map(|(_, _, factors)| degrees(factors)).max().unwrap_or(0),
    );
    match bound {
        Some(bound) => {
            format!("{sum} What it leaves of the objective gives the bound {}, term by term.", brief(bound))
        }
        None => format!("{sum} Yet its terms show that it is negative everywhere."),
    }
}
