//! Independent vectors, and how they combine to others.

use certopt_check::Number;
use certopt_check::matroids::Scalars;
use num_integer::Integer;

use crate::engine::lp::form::divided;

/// A basis of the vectors that were inserted, all of one length.
pub(super) struct VectorBasis {
    field: Scalars,
    /// Each row has a 1 at its pivot, where later rows have 0. After the entries of the vector come the multiples
    /// of the inserted vectors that sum to it.
    rows: Vec<(usize, Vec<Number>)>,
}

impl VectorBasis {
    pub(super) fn new(field: Scalars) -> Self {
        Self { field, rows: Vec::new() }
    }

    /// Adds `vector` if the others do not span it, and returns whether it did.
    pub(super) fn insert(&mut self, vector: &[Number]) -> bool {
        let mut row = self.reduced(vector);
        let Some(pivot) = row[..vector.len()].iter().position(|entry| !entry.is_zero()) else { return false };
        row.push(Number::ONE);
        let inverse = match (self.field, row[pivot].to_i64()) {
            (Scalars::Prime(prime), Some(entry)) => entry.extended_gcd(&prime.into()).x.into(),
            _ => divided(&Number::ONE, &row[pivot]),
        };
        row.iter_mut().for_each(|entry| *entry = self.field.element(&(&*entry * &inverse)));
        self.rows.push((pivot, row));
        true
    }

    /// The multiples of the inserted vectors that cancel `vector`, if they span it.
    pub(super) fn cancelling(&self, vector: &[Number]) -> Option<Vec<Number>> {
        let mut row = self.reduced(vector);
        row[..vector.len()].iter().all(Number::is_zero).then(|| row.split_off(vector.len()))
    }

    fn reduced(&self, vector: &[Number]) -> Vec<Number> {
        let mut rest: Vec<Number> = vector.iter().map(|entry| self.field.element(entry)).collect();
        rest.resize(vector.len() + self.rows.len(), Number::ZERO);
        for (pivot, row) in &self.rows {
            let factor = rest[*pivot].clone();
            if !factor.is_zero() {
                for (entry, other) in rest.iter_mut().zip(row).filter(|(_, other)| !other.is_zero()) {
                    *entry = self.field.element(&(&*entry - &factor * other));
                }
            }
        }
        rest
    }
}
