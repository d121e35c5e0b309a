//! Square matrices of doubles, dense or diagonal, and their factorisations.

use std::ops::{Index, IndexMut};

use super::dense::{View, product};

#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    order: usize,
    /// The distance between rows. It is 0 in a diagonal matrix, which stores nothing else.
    stride: usize,
    pub(super) values: Vec<f64>,
}

impl Index<(usize, usize)> for Matrix {
    type Output = f64;

    #[inline(always)]
    fn index(&self, (row, column): (usize, usize)) -> &f64 {
        &self.values[row * self.stride + column]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    #[inline(always)]
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut f64 {
        &mut self.values[row * self.stride + column]
    }
}

/// Four running sums do not wait for one another.
#[inline]
pub(crate) fn dot(left: &[f64], right: &[f64]) -> f64 {
    let (mut left, mut right, mut sums) = (left, right, [0.0; 4]);
    while let ([a, b, c, d, left_rest @ ..], [e, f, g, h, right_rest @ ..]) = (left, right) {
        sums = [sums[0] + a * e, sums[1] + b * f, sums[2] + c * g, sums[3] + d * h];
        (left, right) = (left_rest, right_rest);
    }
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        sums[0] += a * b;
        (left, right) = (left_rest, right_rest);
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}

#[inline]
pub(super) fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    let (mut at, length) = (0, target.len().min(source.len()));
    // Without optimisation, as in the tests, this is several times as fast as iterators.
    while at < length {
        target[at] += factor * source[at];
        at += 1;
    }
}

pub(crate) fn largest_magnitude(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |largest, value| value.abs().max(largest))
}

impl Matrix {
    pub(crate) fn zero(order: usize) -> Self {
        Self { order, stride: order, values: vec![0.0; order * order] }
    }

    pub(super) fn zero_diagonal(order: usize) -> Self {
        Self { order, stride: 0, values: vec![0.0; order] }
    }

    /// A multiple of the identity, of the same order and kind.
    pub(super) fn identity_times(&self, factor: f64) -> Self {
        Self { values: vec![0.0; self.values.len()], ..*self }.shifted(factor)
    }

    pub(crate) fn order(&self) -> usize {
        self.order
    }

    pub(super) fn is_diagonal(&self) -> bool {
        self.stride == 0
    }

    /// A row of a dense matrix.
    pub(crate) fn row(&self, row: usize) -> &[f64] {
        &self.values[row * self.order..(row + 1) * self.order]
    }

    fn view(&self) -> View<'_> {
        View::new(&self.values, (self.order, self.order), self.order)
    }

    /// With `shift` added to the diagonal.
    pub(crate) fn shifted(mut self, shift: f64) -> Self {
        (0..self.order).for_each(|at| self[(at, at)] += shift);
        self
    }

    pub(super) fn plus(mut self, factor: f64, other: &Self) -> Self {
        add_multiple(&mut self.values, factor, &other.values);
        self
    }

    pub(super) fn inner(&self, other: &Self) -> f64 {
        dot(&self.values, &other.values)
    }

    /// The mean of the matrix and its transpose.
    pub(super) fn symmetrised(mut self) -> Self {
        for row in 0..self.stride {
            for column in 0..row {
                let mean = 0.5 * (self[(row, column)] + self[(column, row)]);
                (self[(row, column)], self[(column, row)]) = (mean, mean);
            }
        }
        self
    }

    /// The product with a matrix of the same kind. It is quicker if this one is sparse.
    pub(super) fn times(&self, other: &Self) -> Self {
        if self.is_diagonal() {
            return Self {
                values: self.values.iter().zip(&other.values).map(|(a, b)| a * b).collect(),
                ..*self
            };
        }
        let nonzero = || self.values.iter().enumerate().filter(|(_, value)| **value != 0.0);
        if self.order < 20 || 3 * nonzero().count() > self.values.len() {
            return Self { values: product(self.view(), other.view()), ..*self };
        }
        let mut result = Self::zero(self.order);
        for (at, &value) in nonzero() {
            let column = at % self.order;
            add_multiple(&mut result.values[at - column..], value, other.row(column));
        }
        result
    }

    /// The lower triangular L with L Lᵀ equal to this, from its lower triangle, if all pivots are positive.
    pub(crate) fn cholesky(self) -> Option<Self> {
        self.cholesky_with(&|pivot| (pivot > 0.0 && pivot.is_finite()).then_some(pivot))
    }

    /// The same, where `mend` replaces each pivot or refuses it. It goes by panels of columns, so that most of the
    /// work is in products.
    pub(super) fn cholesky_with(mut self, mend: &dyn Fn(f64) -> Option<f64>) -> Option<Self> {
        const PANEL: usize = 48;
        let order = self.order;
        if self.is_diagonal() {
            let values =
                self.values.iter().map(|&pivot| mend(pivot).map(f64::sqrt)).collect::<Option<_>>()?;
            return Some(Self { values, ..self });
        }
        for start in (0..order).step_by(PANEL) {
            let width = PANEL.min(order - start);
            if start > 0 {
                let done = |rows| View::new(&self.values[start * order..], (rows, start), order);
                let update = product(done(order - start), done(width).transposed());
                for (row, update) in (start..).zip(update.chunks(width)) {
                    add_multiple(&mut self.values[row * order + start..], -1.0, update);
                }
            }
            for row in start..order {
                let (above, own) = self.values.split_at_mut(row * order);
                for column in start..row.min(start + width) {
                    let earlier = &above[column * order..];
                    own[column] =
                        (own[column] - dot(&own[start..column], &earlier[start..])) / earlier[column];
                }
                if row < start + width {
                    own[row] = mend(own[row] - dot(&own[start..row], &own[start..]))?.sqrt();
                    own[row + 1..order].fill(0.0);
                }
            }
        }
        Some(self)
    }

    /// Solves L x = `side` for this dense lower triangular L.
    pub(super) fn solve_lower(&self, side: &mut [f64]) {
        for at in 0..self.order {
            side[at] = (side[at] - dot(&side[..at], self.row(at))) / self[(at, at)];
        }
    }

    /// Solves Lᵀ x = `side`.
    pub(super) fn solve_upper(&self, side: &mut [f64]) {
        for at in (0..self.order).rev() {
            side[at] /= self[(at, at)];
            let value = side[at];
            add_multiple(&mut side[..at], -value, self.row(at));
        }
    }

    /// The inverse of L Lᵀ, for this lower triangular L.
    pub(super) fn inverse_of_square(&self) -> Self {
        if self.is_diagonal() {
            return Self { values: self.values.iter().map(|root| 1.0 / (root * root)).collect(), ..*self };
        }
        let mut inverse = Self::zero(self.order);
        for row in 0..self.order {
            let (above, own) = inverse.values.split_at_mut(row * self.order);
            own[row] = 1.0 / self[(row, row)];
            for column in (0..row).filter(|&column| self[(row, column)] != 0.0) {
                let factor = -self[(row, column)] * own[row];
                add_multiple(&mut own[..=column], factor, &above[column * self.order..]);
            }
        }
        Self { values: product(inverse.view().transposed(), inverse.view()), ..*self }
    }

    /// Vectors z whose z zᵀ sum to this dense positive semidefinite matrix, but for a rest with no entry above
    /// `floor`. Each comes with its pivot, at which all later ones are 0.
    pub(crate) fn pivoted_factor(&self, floor: f64) -> Vec<(usize, Vec<f64>)> {
        let mut rest: Vec<f64> = (0..self.order).map(|at| self[(at, at)]).collect();
        let mut factor: Vec<(usize, Vec<f64>)> = Vec::new();
        let largest = |rest: &[f64]| (0..rest.len()).rev().max_by(|&a, &b| rest[a].total_cmp(&rest[b]));
        while let Some(pivot) = largest(&rest).filter(|&pivot| rest[pivot] > floor) {
            let (mut vector, root) = (self.row(pivot).to_vec(), rest[pivot].sqrt());
            factor.iter().for_each(|(_, earlier)| add_multiple(&mut vector, -earlier[pivot], earlier));
            factor.iter().for_each(|(earlier, _)| vector[*earlier] = 0.0);
            for (entry, rest) in vector.iter_mut().zip(&mut rest) {
                *entry /= root;
                *rest -= *entry * *entry;
            }
            (vector[pivot], rest[pivot]) = (root, f64::NEG_INFINITY);
            factor.push((pivot, vector));
        }
        factor
    }

    /// Whether this dense matrix, scaled to a diagonal of ones, has no eigenvalue below about `margin`.
    pub(crate) fn has_margin(&self, margin: f64) -> bool {
        let roots: Vec<f64> = (0..self.order).map(|at| self[(at, at)].sqrt()).collect();
        let scaled = |(at, value): (usize, &f64)| value / roots[at / self.order] / roots[at % self.order];
        Self { values: self.values.iter().enumerate().map(scaled).collect(), ..*self }
            .shifted(-margin)
            .cholesky()
            .is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_factor_of_several_panels_inverts_its_matrix() {
        for order in [1, 2, 49, 131] {
            let mut matrix = Matrix::zero(order);
            (0..order * order).for_each(|at| matrix.values[at] = (at * at % 7) as f64 - 2.0);
            let matrix = matrix.symmetrised().shifted(4.0 * order as f64);
            let product = matrix.times(&matrix.clone().cholesky().unwrap().inverse_of_square());
            assert!(largest_magnitude(&product.shifted(-1.0).values) < 1e-13);
        }
    }
}
