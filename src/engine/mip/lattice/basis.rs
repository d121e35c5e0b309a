//! A unimodular change of the integer columns that separates what is constant on a subspace from what is free.

use certopt_check::Number;

use crate::engine::linear::dot;
use crate::engine::lp::form::{Terms, divided};

/// The matrices are dense.
const MOST_MOVING_COLUMNS: usize = 400;

/// One of the new integer variables.
pub(super) struct Coordinate {
    /// Its value, in terms of the columns.
    pub(super) reading: Terms,
    /// The change of the columns that raises it by 1 and leaves the others.
    pub(super) direction: Terms,
}

impl Coordinate {
    /// Whether a combination of columns stays the same as this coordinate changes.
    pub(super) fn leaves_alone(&self, combination: &Terms) -> bool {
        let rate = |column: usize| self.direction.iter().find(|term| term.0 == column).map(|term| &term.1);
        Number::dot(combination.iter().filter_map(|(column, factor)| Some((factor, rate(*column)?))))
            .is_zero()
    }
}

type Matrix = Vec<Vec<Number>>;

/// For the subspace on which the equations and all columns that do not move are 0: the constant coordinates, as
/// their readings, and the free ones. `None` if none is free or there are too many columns.
pub(super) fn coordinates(
    equations: &[Terms],
    moves: &[bool],
    is_integer: &[bool],
) -> Option<(Vec<Terms>, Vec<Coordinate>)> {
    let (integers, continuous): (Vec<_>, Vec<_>) =
        (0..moves.len()).filter(|&column| moves[column]).partition(|&column| is_integer[column]);
    if integers.is_empty() || integers.len() + continuous.len() > MOST_MOVING_COLUMNS {
        return None;
    }
    let entry = |terms: &Terms, column: &usize| {
        terms.iter().find(|term| term.0 == *column).map_or(Number::ZERO, |term| term.1.clone())
    };
    let dense =
        |terms: &Terms| integers.iter().chain(&continuous).map(|column| entry(terms, column)).collect();
    let involved = equations.iter().filter(|terms| terms.iter().any(|term| moves[term.0]));
    let projected = eliminate_beyond(involved.map(dense).collect(), integers.len());
    let (rank, readings, directions) = echelon(&projected, integers.len());

    let sparse =
        |vector: Vec<Number>| integers.iter().copied().zip(vector).filter(|term| !term.1.is_zero()).collect();
    let pairs = readings.into_iter().zip(directions);
    let mut all: Vec<_> = pairs
        .map(|(reading, direction)| Coordinate { reading: sparse(reading), direction: sparse(direction) })
        .collect();
    let free = all.split_off(rank);
    (!free.is_empty()).then(|| (all.into_iter().map(|coordinate| coordinate.reading).collect(), free))
}

fn subtract(target: &mut [Number], factor: &Number, source: &[Number]) {
    target.iter_mut().zip(source).for_each(|(value, other)| *value -= factor * other);
}

/// The equations that remain on the first `width` columns, whatever values the others take.
fn eliminate_beyond(mut rows: Matrix, width: usize) -> Matrix {
    for column in width..rows.first().map_or(0, Vec::len) {
        if let Some(place) = rows.iter().position(|row| !row[column].is_zero()) {
            let pivot = rows.swap_remove(place);
            for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
                let factor = divided(&row[column], &pivot[column]);
                subtract(row, &factor, &pivot);
            }
        }
    }
    rows
}

/// Euclid's algorithm on the directions, until each equation is 0 on all but the first few. Gives their
/// number, the readings and the directions.
fn echelon(equations: &Matrix, width: usize) -> (usize, Matrix, Matrix) {
    let identity: Matrix =
        (0..width).map(|row| (0..width).map(|column| u8::from(row == column).into()).collect()).collect();
    let (mut rank, mut readings, mut directions) = (0, identity.clone(), identity);
    for equation in equations {
        let mut rates: Vec<_> = directions.iter().map(|direction| dot(equation, direction)).collect();
        while let Some(least) =
            (rank..width).filter(|&at| !rates[at].is_zero()).min_by_key(|&at| rates[at].abs())
        {
            rates.swap(rank, least);
            readings.swap(rank, least);
            directions.swap(rank, least);
            if rates[rank + 1..].iter().all(Number::is_zero) {
                rank += 1;
                break;
            }
            let (rate, direction) = (rates[rank].clone(), directions[rank].clone());
            for other in rank + 1..width {
                let multiple = divided(&rates[other], &rate).floor();
                rates[other] -= &multiple * &rate;
                subtract(&mut directions[other], &multiple, &direction);
                let reading = readings[other].clone();
                subtract(&mut readings[rank], &-multiple, &reading);
            }
        }
    }
    (rank, readings, directions)
}
