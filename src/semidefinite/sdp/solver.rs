//! Both sides of a semidefinite program, or a proof that one has no solution.

use certopt_check::Number;
use certopt_check::limits::MAX_MATRIX_ORDER;

use super::dual::{best_dual, bound_of};
use super::{Certificate, Sdp};
use crate::Error;
use crate::engine::sdp::exact::{Parts, Sparse, parts};
use crate::engine::sdp::rational::reciprocal;
use crate::engine::sdp::{Affine, Path, Program, USUAL_GAP, best_point};
use crate::programs::{Constraint, Model, Outcome, Point, Simplex, Variable};
use crate::solve::{Control, Proposal, Run};

/// The Schur complement holds the square of this many doubles.
const MAX_VARIABLES: usize = 10_000;
/// Some twenty matrices of this many doubles are in use at a time.
const MAX_DENSE_ENTRIES: usize = 2 * MAX_MATRIX_ORDER * MAX_MATRIX_ORDER;

enum Proof {
    Dual(Sparse),
    Farkas(Sparse),
    Ray(Vec<Number>),
}

type Sides = (Option<Vec<Number>>, Option<Proof>);

/// Follows the central path and rounds it; see [`crate::engine::sdp`]. A diagonal program is linear, and the exact
/// simplex method solves it.
pub(super) fn solve(sdp: &Sdp, run: &Run) -> Result<Proposal<Sdp>, Error> {
    let mut program = Program::new(sdp.objective.clone());
    let firsts: Vec<usize> = sdp.blocks.iter().map(|block| program.add_block(block)).collect();
    let (point, proof) = match program.entries.keys().all(|(row, column)| row == column) {
        true => by_simplex(&program, run.control)?,
        false => require_room(&program).map(|()| by_interior_point(&program, run.control))?,
    };
    if point.is_none() && proof.is_none() {
        let cause = "no exactly feasible point or dual matrix was found, and no proof that there is none";
        return Err(Error::Limit(format!("{cause}; both sides may lack an interior")));
    }
    let by_block = |matrix: Sparse| {
        let mut blocks = vec![Vec::new(); firsts.len()];
        for ((row, column), value) in matrix.into_iter().filter(|(_, value)| !value.is_zero()) {
            let block = firsts.partition_point(|&first| first <= row) - 1;
            blocks[block].push((row - firsts[block], column - firsts[block], value));
        }
        blocks
    };
    let certificate = proof.map(|proof| match proof {
        Proof::Dual(matrix) => Certificate::Dual(by_block(matrix)),
        Proof::Farkas(matrix) => Certificate::Farkas(by_block(matrix)),
        Proof::Ray(ray) => Certificate::Ray(ray),
    });
    Ok(Proposal { solution: point.map(Point::new), certificate, guarantee: None })
}

fn require_room(program: &Program) -> Result<(), Error> {
    let orders: Vec<usize> = Parts::of(program.entries.keys()).members.iter().map(Vec::len).collect();
    let sizes = [
        (program.cost.len(), MAX_VARIABLES, "variables"),
        (orders.iter().copied().max().unwrap_or(0), MAX_MATRIX_ORDER, "connected rows in a block"),
        (
            orders.iter().map(|order| order * order).sum(),
            MAX_DENSE_ENTRIES,
            "entries in its blocks, zeros included",
        ),
    ];
    sizes.into_iter().find(|(count, limit, _)| count > limit).map_or(Ok(()), |(count, limit, what)| {
        Err(Error::Usage(format!("the program has {count} {what}, which is above the limit of {limit}")))
    })
}

fn by_simplex(program: &Program, control: &Control) -> Result<Sides, Error> {
    let mut model = Model::new(certopt_check::Sense::Min);
    for cost in &program.cost {
        model.add_variable(cost, Variable::free());
    }
    for Affine { constant, terms } in program.entries.values() {
        model.add_constraint(Constraint::new(terms.clone()).at_least(-constant));
    }
    let diagonal = |multipliers: Vec<Number>| program.entries.keys().copied().zip(multipliers).collect();
    Ok(match Simplex::with_control(model, control.clone()).solve()? {
        Outcome::Optimal(vertex) => (Some(vertex.values), Some(Proof::Dual(diagonal(vertex.duals)))),
        Outcome::Infeasible { farkas } => (None, Some(Proof::Farkas(diagonal(farkas)))),
        Outcome::Unbounded { values, ray } => (Some(values), Some(Proof::Ray(ray))),
    })
}

fn by_interior_point(program: &Program, control: &Control) -> Sides {
    let path = Path::follow(program, USUAL_GAP, control);
    let point = best_point(program, &path, control);
    if point.is_none()
        && let Some(matrix) = farkas(program, control)
    {
        return (None, Some(Proof::Farkas(matrix)));
    }
    match best_dual(program, &path, control) {
        Some(matrix) => (point, Some(Proof::Dual(matrix))),
        None if point.is_some() => (point, ray(program, control).map(Proof::Ray)),
        None => (None, None),
    }
}

/// A positive bound on the least t for which the matrix plus t times the identity is positive semidefinite.
fn farkas(program: &Program, control: &Control) -> Option<Sparse> {
    if program.entries.values().all(|entry| entry.terms.is_empty()) {
        let constant = program.matrix_at(&[]);
        let (rows, vector) =
            parts(&constant).find_map(|part| Some((part.rows.clone(), part.negative_direction()?)))?;
        let pairs = (0..rows.len()).flat_map(|column| (0..=column).map(move |row| (row, column)));
        return Some(
            pairs.map(|(row, column)| ((rows[row], rows[column]), &vector[row] * &vector[column])).collect(),
        );
    }
    let (mut shifted, shift) = (program.without_cost(), program.cost.len());
    shifted.cost.push(Number::ONE);
    for row in Parts::of(program.entries.keys()).used {
        shifted.add(row, row, Some(shift), Number::ONE);
    }
    let matrix = best_dual(&shifted, &Path::follow(&shifted, 1e-4, control), control)?;
    bound_of(program, &matrix).is_positive().then_some(matrix)
}

/// A direction of negative cost, among those whose cost is not below -1.
fn ray(program: &Program, control: &Control) -> Option<Vec<Number>> {
    let largest = program.cost.iter().map(Number::abs).max().filter(Number::is_positive)?;
    let mut directions = program.without_constant();
    directions.cost.iter_mut().for_each(|cost| *cost *= reciprocal(&largest));
    directions.add_inequality(&Affine::new(1, directions.cost.iter().cloned().enumerate()));
    let ray = best_point(&directions, &Path::follow(&directions, USUAL_GAP, control), control)?;
    program.cost_at(&ray).is_negative().then_some(ray)
}
