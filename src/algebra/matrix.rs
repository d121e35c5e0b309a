//! Gauss–Jordan elimination over any field.

use super::arithmetic::Arithmetic;

pub(super) type Matrix<A> = Vec<Vec<<A as Arithmetic>::Element>>;

/// A matrix in reduced row echelon form, without its zero rows.
pub(super) struct Echelon<A: Arithmetic> {
    rows: Matrix<A>,
    /// The column of each row's leading 1. These columns are a basis.
    pub(super) pivots: Vec<usize>,
    columns: usize,
}

impl<A: Arithmetic> Echelon<A> {
    pub(super) fn of(field: &A, mut rows: Matrix<A>, columns: usize) -> Self {
        let mut pivots = Vec::new();
        for column in 0..columns {
            let rank = pivots.len();
            let Some(found) = (rank..rows.len()).find(|&row| !field.is_zero(&rows[row][column])) else {
                continue;
            };
            rows.swap(rank, found);
            let mut pivot = std::mem::take(&mut rows[rank]);
            let inverse = field.invert(&pivot[column]);
            pivot[column..].iter_mut().for_each(|entry| *entry = field.multiply(entry, &inverse));
            for row in rows.iter_mut().filter(|row| !row.is_empty()) {
                let factor = field.negate(&row[column]);
                field.add_multiple(&mut row[column..], &factor, &pivot[column..]);
            }
            rows[rank] = pivot;
            pivots.push(column);
        }
        rows.truncate(pivots.len());
        Self { rows, pivots, columns }
    }

    /// A basis of the vectors that the matrix takes to 0.
    pub(super) fn kernel(&self, field: &A) -> impl Iterator<Item = Vec<A::Element>> {
        (0..self.columns).filter(|column| self.pivots.binary_search(column).is_err()).map(move |free| {
            let mut vector = vec![A::Element::default(); self.columns];
            vector[free] = field.one();
            self.pivots
                .iter()
                .zip(&self.rows)
                .for_each(|(&pivot, row)| vector[pivot] = field.negate(&row[free]));
            vector
        })
    }
}

/// Takes a square matrix that has an inverse.
pub(super) fn inverse<A: Arithmetic>(field: &A, mut rows: Matrix<A>) -> Matrix<A> {
    let size = rows.len();
    for (index, row) in rows.iter_mut().enumerate() {
        row.resize(2 * size, Default::default());
        row[size + index] = field.one();
    }
    Echelon::of(field, rows, size).rows.into_iter().map(|mut row| row.split_off(size)).collect()
}

/// From the inverse of a matrix to that of the matrix without one row and one column, which become zeros.
/// The inverse must not be 0 at `row` and `column`, which are the matrix's column and row.
pub(super) fn strike_out<A: Arithmetic>(field: &A, inverse: &mut Matrix<A>, row: usize, column: usize) {
    let pivot = inverse[row].clone();
    let scale = field.negate(&field.invert(&pivot[column]));
    for other in inverse {
        let factor = field.multiply(&other[column], &scale);
        field.add_multiple(other, &factor, &pivot);
    }
}
