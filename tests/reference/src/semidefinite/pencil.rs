//! The linear inequalities that a block amounts to, where symbolic elimination finds them.

use certopt_check::programs::Constraint;
use certopt_check::semidefinite::Block;
use num_rational::BigRational;
use num_traits::Zero;

use crate::exact;

const MOST_ROWS: usize = 12;

/// A coefficient for each variable, and then a constant.
pub(super) type Function = Vec<BigRational>;

/// Functions that are all nonnegative exactly where the blocks are positive semidefinite. Variables that are `fixed`
/// have the coefficient 0.
///
/// If a row is its diagonal entry d times a constant vector v, the matrix is d v vᵀ plus a matrix without that row,
/// and is positive semidefinite exactly if d >= 0 and that one is. A row whose diagonal is 0 must be 0.
pub(super) fn inequalities(blocks: &[Block], fixed: &[Option<BigRational>]) -> Option<Vec<Function>> {
    let mut functions = Vec::new();
    for block in blocks {
        let size = Some(block.size).filter(|&size| size <= MOST_ROWS)?;
        let mut matrix = vec![vec![vec![BigRational::zero(); fixed.len() + 1]; size]; size];
        let constants =
            block.constant.iter().map(|(row, column, value)| (fixed.len(), *row, *column, exact(value)));
        let terms = block.terms.iter().map(|(variable, row, column, value)| match &fixed[*variable] {
            Some(at) => (fixed.len(), *row, *column, at * exact(value)),
            None => (*variable, *row, *column, exact(value)),
        });
        for (variable, row, column, value) in constants.chain(terms) {
            matrix[row][column][variable] += value;
            matrix[column][row] = matrix[row][column].clone();
        }
        while !matrix.is_empty() {
            let (pivot, mut multiples) =
                (0..matrix.len()).find_map(|at| Some((at, multiples(&matrix[at], at)?)))?;
            let mut row = matrix.remove(pivot);
            let diagonal = row.remove(pivot);
            multiples.remove(pivot);
            for (other, multiple) in matrix.iter_mut().zip(&multiples) {
                other.remove(pivot);
                for (entry, taken) in
                    other.iter_mut().flatten().zip(row.iter().flatten()).filter(|pair| !pair.1.is_zero())
                {
                    *entry -= multiple * taken;
                }
            }
            if diagonal.iter().all(Zero::is_zero) {
                functions.extend(row.iter().map(|entry| entry.iter().map(|value| -value).collect()));
                functions.extend(row);
            }
            functions.push(diagonal);
        }
    }
    Some(functions)
}

/// What each entry of a row is as a multiple of its diagonal entry. All are 0 if that is.
fn multiples(row: &[Function], at: usize) -> Option<Vec<BigRational>> {
    let Some(leading) = row[at].iter().position(|value| !value.is_zero()) else {
        return Some(vec![BigRational::zero(); row.len()]);
    };
    let multiple = |entry: &Function| {
        let multiple = &entry[leading] / &row[at][leading];
        entry.iter().zip(&row[at]).all(|(value, own)| *value == &multiple * own).then_some(multiple)
    };
    row.iter().map(multiple).collect()
}

pub(super) fn constraint(mut function: Function) -> Constraint {
    let constant = function.pop().unwrap();
    Constraint::new(function.into_iter().enumerate()).at_least(-constant)
}
