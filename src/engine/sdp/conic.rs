//! A program in floating point: scaled, and split into the connected parts of its matrix.

use std::collections::BTreeMap;

use super::dense::{View, product};
use super::exact::Parts;
use super::matrix::{Matrix, add_multiple, dot, largest_magnitude};
use super::program::Program;
use crate::engine::lp::approximate::{power_of_two_below, to_f64};

/// Minimise `cost` · x such that in each cone the constant plus the terms is positive semidefinite.
pub(super) struct Conic {
    pub(super) cost: Vec<f64>,
    pub(super) cones: Vec<Cone>,
    /// What 1 of each variable is in the program itself.
    pub(super) units: Vec<f64>,
    /// What the program's cost and its constant were multiplied by.
    pub(super) cost_scale: f64,
    pub(super) constant_scale: f64,
}

/// A connected part of the matrix, or the diagonal of all rows that stand alone.
pub(super) struct Cone {
    /// The program's number of each row, and what that row and its column were multiplied by.
    pub(super) rows: Vec<(usize, f64)>,
    pub(super) constant: Matrix,
    /// Those with the most entries come first.
    pub(super) terms: Vec<Term>,
}

pub(super) struct Term {
    variable: usize,
    /// Of both triangles, row by row.
    pub(super) entries: Vec<(usize, usize, f64)>,
}

impl Term {
    fn inner(&self, matrix: &Matrix) -> f64 {
        self.entries.iter().map(|&(row, column, value)| value * matrix[(row, column)]).sum()
    }
}

/// The power of two that brings a magnitude to between 1 and 2.
fn normaliser(magnitude: f64) -> f64 {
    if magnitude > 0.0 { 1.0 / power_of_two_below(magnitude.clamp(1e-120, 1e120)) } else { 1.0 }
}

impl Conic {
    pub(super) fn new(program: &Program) -> Self {
        let (parts, variables) = (Parts::of(program.entries.keys()), program.cost.len());
        // The constant counts as one more variable.
        let mut entries = Vec::new();
        for (&(row, column), entry) in &program.entries {
            let (row, column) = (parts.position(row), parts.position(column));
            let terms =
                entry.terms.iter().chain([(&variables, &entry.constant)]).filter(|term| !term.1.is_zero());
            entries.extend(terms.map(|(&variable, value)| (variable, row, column, to_f64(value))));
        }
        let (row_scales, scales) = equilibrate(&mut entries, parts.used.len(), variables + 1);

        let (alone, connected): (Vec<_>, Vec<_>) = parts.members.iter().partition(|rows| rows.len() == 1);
        let alone: Vec<usize> = alone.into_iter().flatten().copied().collect();
        let diagonal = (!alone.is_empty()).then(|| (&alone, Matrix::zero_diagonal(alone.len())));
        let (mut cones, mut places) = (Vec::new(), vec![(0, 0); parts.used.len()]);
        for (members, constant) in
            connected.into_iter().map(|rows| (rows, Matrix::zero(rows.len()))).chain(diagonal)
        {
            members.iter().enumerate().for_each(|(at, &member)| places[member] = (cones.len(), at));
            let rows = members.iter().map(|&member| (parts.used[member], row_scales[member])).collect();
            cones.push(Cone { rows, constant, terms: Vec::new() });
        }
        let mut terms: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (variable, row, column, value) in entries {
            let ((cone, row), (_, column)) = (places[row], places[column]);
            let mirror = (row != column).then_some((column, row, value));
            terms
                .entry((cone, variable))
                .or_default()
                .extend(mirror.into_iter().chain([(row, column, value)]));
        }
        for ((cone, variable), mut entries) in terms {
            if variable == variables {
                entries
                    .into_iter()
                    .for_each(|(row, column, value)| cones[cone].constant[(row, column)] = value);
            } else {
                entries.sort_by_key(|&(row, ..)| row);
                cones[cone].terms.push(Term { variable, entries });
            }
        }
        cones
            .iter_mut()
            .for_each(|cone| cone.terms.sort_by_key(|term| std::cmp::Reverse(term.entries.len())));

        let mut cost: Vec<f64> =
            program.cost.iter().zip(&scales).map(|(cost, scale)| to_f64(cost) * scale).collect();
        let (cost_scale, constant_scale) = (normaliser(largest_magnitude(&cost)), scales[variables]);
        cost.iter_mut().for_each(|cost| *cost *= cost_scale);
        let units = scales[..variables].iter().map(|scale| scale / constant_scale).collect();
        Self { cost, cones, units, cost_scale, constant_scale }
    }

    /// The sum of the terms at `point`, in each cone.
    pub(super) fn combine(&self, point: &[f64]) -> Vec<Matrix> {
        let combine = |cone: &Cone| {
            let mut sum = cone.constant.identity_times(0.0);
            for Term { variable, entries } in &cone.terms {
                entries
                    .iter()
                    .for_each(|&(row, column, value)| sum[(row, column)] += value * point[*variable]);
            }
            sum
        };
        self.cones.iter().map(combine).collect()
    }

    /// For each variable, the inner product of its terms with `matrices`.
    pub(super) fn products(&self, matrices: &[Matrix]) -> Vec<f64> {
        let mut products = vec![0.0; self.cost.len()];
        for (cone, matrix) in self.cones.iter().zip(matrices) {
            cone.terms.iter().for_each(|term| products[term.variable] += term.inner(matrix));
        }
        products
    }

    /// The lower triangle of the matrix with the entries Fᵢ • (`inverses` Fⱼ `duals`).
    pub(super) fn schur_complement(&self, inverses: &[Matrix], duals: &[Matrix]) -> Matrix {
        let mut schur = Matrix::zero(self.cost.len());
        for ((cone, inverse), dual) in self.cones.iter().zip(inverses).zip(duals) {
            cone.add_to_schur(&mut schur, inverse, dual);
        }
        schur
    }
}

impl Cone {
    /// As in Fujisawa, Kojima and Nakata, "Exploiting Sparsity in Primal-Dual Interior-Point Methods for
    /// Semidefinite Programming": each term meets only sparser ones, and its product with the two matrices is
    /// worked out whole only if those need much of it.
    fn add_to_schur(&self, schur: &mut Matrix, inverse: &Matrix, dual: &Matrix) {
        let order = self.rows.len();
        let mut needed: usize = self.terms.iter().map(|term| term.entries.len()).sum();
        for (at, term) in self.terms.iter().enumerate() {
            let mut whole = None;
            // The product is `left` times the transpose of `right`, each with a column for each row of the term.
            let (mut left, mut right, mut rank) = (Vec::new(), Vec::new(), 0);
            if inverse.is_diagonal() {
                let whole = whole.insert(inverse.identity_times(0.0));
                for &(row, _, value) in &term.entries {
                    whole.values[row] = inverse.values[row] * value * dual.values[row];
                }
            } else {
                let rows = || term.entries.chunk_by(|first, second| first.0 == second.0);
                rank = rows().count();
                (left, right) = (vec![0.0; order * rank], vec![0.0; order * rank]);
                for (k, entries) in rows().enumerate() {
                    let mut sum = vec![0.0; order];
                    entries
                        .iter()
                        .for_each(|&(_, column, value)| add_multiple(&mut sum, value, dual.row(column)));
                    for (row, (&entry, &sum)) in inverse.row(entries[0].0).iter().zip(&sum).enumerate() {
                        (left[row * rank + k], right[row * rank + k]) = (entry, sum);
                    }
                }
                if rank > 1 && 4 * needed > order * order {
                    let view = |values| View::new(values, (order, rank), rank);
                    whole.insert(Matrix::zero(order)).values =
                        product(view(&left), view(&right).transposed());
                }
            }
            let single = |&(row, column, value): &(usize, usize, f64)| {
                value * dot(&left[row * rank..(row + 1) * rank], &right[column * rank..])
            };
            for other in &self.terms[at..] {
                let place = (term.variable.max(other.variable), term.variable.min(other.variable));
                schur[place] += match &whole {
                    Some(whole) => other.inner(whole),
                    None => other.entries.iter().map(single).sum(),
                };
            }
            needed -= term.entries.len();
        }
    }
}

/// Ruiz's scaling, by powers of two, until the largest entry of each variable and each row is near 1. Gives the
/// scales of the rows and of the variables.
fn equilibrate(
    entries: &mut [(usize, usize, usize, f64)],
    rows: usize,
    variables: usize,
) -> (Vec<f64>, Vec<f64>) {
    const MOST_ROUNDS: usize = 8;
    let (mut row_scales, mut scales) = (vec![1.0; rows], vec![1.0; variables]);
    for _ in 0..MOST_ROUNDS {
        let (mut of_variable, mut of_row) = (vec![0.0; variables], vec![0.0; rows]);
        entries.iter().for_each(|&(variable, .., value)| {
            of_variable[variable] = value.abs().max(of_variable[variable])
        });
        of_variable.iter_mut().for_each(|largest| *largest = normaliser(*largest));
        for (variable, row, column, value) in entries.iter_mut() {
            *value *= of_variable[*variable];
            [*row, *column].into_iter().for_each(|row| of_row[row] = value.abs().max(of_row[row]));
        }
        of_row.iter_mut().for_each(|largest| *largest = normaliser(1.5 * largest.sqrt()).max(1.0));
        entries.iter_mut().for_each(|(_, row, column, value)| *value *= of_row[*row] * of_row[*column]);
        scales.iter_mut().zip(of_variable).for_each(|(scale, factor)| *scale *= factor);
        row_scales.iter_mut().zip(&of_row).for_each(|(scale, factor)| *scale *= factor);
        if of_row.iter().all(|&factor| factor == 1.0) {
            break;
        }
    }
    (row_scales, scales)
}
