//! Every call to faer.
//!
//! Only its matrix product is used, which is where the time goes. Its factorisations and its products with a
//! vector pick instructions by the processor, and their roundings would lead to other answers.

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};

/// faer cuts longer sums into pieces by the size of the processor's cache.
const LONGEST_SUM: usize = 128;

/// Rows of numbers, each `stride` after the one before, or else their transpose.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    values: &'a [f64],
    shape: (usize, usize),
    stride: usize,
    is_transposed: bool,
}

impl<'a> View<'a> {
    pub(super) fn new(values: &'a [f64], shape: (usize, usize), stride: usize) -> Self {
        Self { values, shape, stride, is_transposed: false }
    }

    pub(super) fn transposed(self) -> Self {
        Self { is_transposed: !self.is_transposed, ..self }
    }

    fn to_faer(self) -> MatRef<'a, f64> {
        let columns =
            MatRef::from_column_major_slice_with_stride(self.values, self.shape.1, self.shape.0, self.stride);
        if self.is_transposed { columns } else { columns.transpose() }
    }
}

/// The product, row by row. No side of it, and no inner dimension, is 0.
pub(super) fn product(left: View, right: View) -> Vec<f64> {
    let (left, right) = (left.to_faer(), right.to_faer());
    let (rows, inner, columns) = (left.nrows(), left.ncols(), right.ncols());
    if rows.min(inner).min(columns) == 1 {
        let entry = |at: usize| (0..inner).map(|k| left[(at / columns, k)] * right[(k, at % columns)]).sum();
        return (0..rows * columns).map(entry).collect();
    }
    let mut values = vec![0.0; rows * columns];
    let pieces = inner.div_ceil(LONGEST_SUM);
    for piece in 0..pieces {
        let start = piece * inner / pieces;
        let length = (piece + 1) * inner / pieces - start;
        let target = MatMut::from_row_major_slice_mut(&mut values, rows, columns);
        matmul(target, Accum::Add, left.subcols(start, length), right.subrows(start, length), 1.0, Par::Seq);
    }
    values
}
