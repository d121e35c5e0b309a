//! A dual matrix as a sum of squares, which is positive semidefinite however it is rounded.

use certopt_check::{Number, Sum};

use super::matrix::largest_magnitude;
use super::path::{Iterate, Path};
use super::program::{Affine, Program};
use super::rational::Grid;
use crate::engine::lp::approximate::{rounded, to_f64};

/// The matrix `weight` times the sum of z zᵀ over some vectors z of integers, on some rows of a program.
pub(crate) struct Squares {
    pub(crate) rows: Vec<usize>,
    pub(crate) weight: Number,
    pub(crate) vectors: Vec<Vec<Number>>,
}

impl Squares {
    /// Each connected part of an iterate's dual matrix, to within about `precision` of its largest entry.
    pub(crate) fn of(path: &Path, iterate: &Iterate, precision: f64) -> Vec<Self> {
        let parts = path.dual_parts(iterate).into_iter().map(|(rows, part)| {
            let largest = largest_magnitude(&part.values);
            let unit = Grid::below(precision * largest.sqrt()).unit;
            let size = to_f64(&unit);
            let integers =
                |(_, vector): (usize, Vec<f64>)| vector.iter().map(|entry| rounded(entry / size)).collect();
            let vectors = part.pivoted_factor(precision * largest).into_iter().map(integers).collect();
            Self { rows, weight: &unit * &unit, vectors }
        });
        parts.collect()
    }

    /// The inner product with the program's matrix, which is not negative at any feasible point.
    pub(crate) fn inner_product(&self, program: &Program) -> Affine {
        let mut product = Affine::default();
        for (first, &row) in self.rows.iter().enumerate() {
            for (&(_, column), entry) in program.entries.range((row, row)..(row + 1, 0)) {
                let Ok(second) = self.rows.binary_search(&column) else { continue };
                let mut sum = Sum::default();
                self.vectors.iter().for_each(|vector| sum.add_product(&vector[first], &vector[second]));
                product.add_multiple(&(sum.total() * Number::from(1 + u8::from(row != column))), entry);
            }
        }
        product.times(&self.weight)
    }
}
