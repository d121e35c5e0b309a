//! Symmetric matrices of rationals, and the solvers' own test that one is positive semidefinite.

use std::collections::{BTreeMap, BTreeSet};

use certopt_check::Number;
use certopt_check::limits::MAX_ELIMINATION_WORK;

use super::matrix::Matrix;
use super::rational::reciprocal;
use crate::engine::lp::approximate::to_f64;
use crate::engine::scale::Scale;
use crate::engine::union_find::UnionFind;

/// The entries on and above the diagonal, by row and column.
pub(crate) type Sparse = BTreeMap<(usize, usize), Number>;

/// The connected parts of a symmetric matrix.
pub(crate) struct Parts {
    /// The rows that have an entry, in order.
    pub(crate) used: Vec<usize>,
    /// For each part, the positions of its rows among those.
    pub(crate) members: Vec<Vec<usize>>,
}

impl Parts {
    pub(crate) fn of<'a>(places: impl Iterator<Item = &'a (usize, usize)> + Clone) -> Self {
        let used: BTreeSet<usize> = places.clone().flat_map(|&(row, column)| [row, column]).collect();
        let mut parts = Self { used: used.into_iter().collect(), members: Vec::new() };
        let mut classes = UnionFind::new(parts.used.len());
        for &(row, column) in places {
            classes.union(parts.position(row), parts.position(column));
        }
        let (count, numbers) = classes.numbered();
        parts.members = vec![Vec::new(); count];
        numbers.into_iter().enumerate().for_each(|(at, part)| parts.members[part].push(at));
        parts
    }

    pub(super) fn position(&self, row: usize) -> usize {
        self.used.partition_point(|&other| other < row)
    }
}

/// One connected part.
pub(crate) struct Part {
    pub(crate) rows: Vec<usize>,
    /// Each row up to the diagonal.
    entries: Vec<Vec<Number>>,
}

pub(crate) fn parts(matrix: &Sparse) -> impl Iterator<Item = Part> {
    let Parts { used, members } =
        Parts::of(matrix.iter().filter(|entry| !entry.1.is_zero()).map(|entry| entry.0));
    members.into_iter().map(move |members| {
        let rows: Vec<usize> = members.into_iter().map(|at| used[at]).collect();
        let entry = |row, column| matrix.get(&(column, row)).cloned().unwrap_or_default();
        let up_to = |at: usize| rows[..=at].iter().map(|&column| entry(rows[at], column)).collect();
        Part { entries: (0..rows.len()).map(up_to).collect(), rows }
    })
}

/// True only if the matrix is positive semidefinite. A large singular one may be missed.
pub(crate) fn is_surely_semidefinite(matrix: &Sparse) -> bool {
    const QUICK_WORK: f64 = 2e7;
    parts(matrix).all(|part| {
        part.is_clearly_positive()
            || part.elimination_work() < QUICK_WORK && part.negative_direction().is_none()
    })
}

/// Whether the checker will decide this positive semidefinite matrix within its limit.
pub(crate) fn is_checkable(matrix: &Sparse) -> bool {
    parts(matrix)
        .all(|part| part.is_clearly_positive() || part.elimination_work() < 0.5 * MAX_ELIMINATION_WORK as f64)
}

impl Part {
    pub(crate) fn to_floats(&self) -> Matrix {
        let mut matrix = Matrix::zero(self.rows.len());
        for (row, entries) in self.entries.iter().enumerate() {
            for (column, entry) in entries.iter().map(to_f64).enumerate() {
                (matrix[(row, column)], matrix[(column, row)]) = (entry, entry);
            }
        }
        matrix
    }

    /// Cholesky's method succeeds with more held back than all its rounding errors, which are bounded in Rump,
    /// "Verification of Positive Definiteness".
    pub(crate) fn is_clearly_positive(&self) -> bool {
        let (matrix, order) = (self.to_floats(), self.rows.len());
        // Beyond this range the doubles do not stand for the entries.
        let is_in_range = (0..order).all(|at| (1e-200..1e200).contains(&matrix[(at, at)]));
        is_in_range && matrix.has_margin(((order + 3) * (order + 3)) as f64 * 0.6 * f64::EPSILON)
    }

    /// About the most products of words in an elimination, whose numbers grow by the length of an entry at each step.
    fn elimination_work(&self) -> f64 {
        let Ok(scale) = Scale::of(self.entries.iter().flatten()) else { return f64::INFINITY };
        let (order, words) = (self.rows.len() as f64, (scale.largest_bits() + 4) as f64 / 64.0);
        let longest = 0.4 * order * words + 8.0;
        order * order * order / 6.0 * longest * longest
    }

    /// A vector z with zᵀ A z < 0, if there is one, by exact elimination.
    pub(crate) fn negative_direction(&self) -> Option<Vec<Number>> {
        let (mut rest, order) = (self.entries.clone(), self.rows.len());
        let mut direction = vec![Number::ZERO; order];
        let mut failing = None;
        for at in 0..order {
            let pivot = rest[at][at].clone();
            let below: Vec<usize> = (at + 1..order).filter(|&row| !rest[row][at].is_zero()).collect();
            if pivot.is_negative() {
                direction[at] = Number::ONE;
            } else if let Some(&row) = below.first().filter(|_| pivot.is_zero()) {
                direction[at] = -(rest[row][row].abs() + Number::ONE) * reciprocal(&rest[row][at]);
                direction[row] = Number::ONE;
            } else {
                // The column is left holding the multipliers.
                for (done, &row) in below.iter().enumerate() {
                    let entry = rest[row][at].clone();
                    rest[row][at] = &entry * reciprocal(&pivot);
                    for &column in &below[..=done] {
                        let change = &entry * &rest[column][at];
                        rest[row][column] -= change;
                    }
                }
                continue;
            }
            failing = Some(at);
            break;
        }
        for at in (0..failing?).rev() {
            direction[at] = -Number::dot((at + 1..order).map(|row| (&rest[row][at], &direction[row])));
        }
        Some(direction)
    }
}
