//! The members and the covers of a binary port, each as the minimal points of an affine space over GF(2).

use certopt_check::Number;
use dashu_int::IBig;

use crate::Error;
use crate::engine::flags::{flagged, flags};
use crate::engine::scale::Scale;
use crate::packing::clutters::reduce_rows;

/// The largest dimension of a space whose points are all tried.
const MOST_DIMENSIONS: usize = 20;

/// A set, and the sets whose sums lead to all others.
pub(super) struct Space {
    offset: Vec<usize>,
    directions: Vec<Vec<usize>>,
}

impl Space {
    /// The sets of other columns that sum to `element`, or with `covers` the sums of rows that have it. `None` if
    /// there are none, or too many to try.
    pub(super) fn of(matrix: &[Vec<u8>], element: usize, covers: bool) -> Option<Self> {
        let others = (0..matrix[0].len()).filter(|&column| column != element);
        let space = if covers {
            let (rows, pivots) = reduce_rows(matrix, [element].into_iter().chain(others.clone()));
            let mut sets = rows[..pivots.len()]
                .iter()
                .map(|row| others.clone().filter(|&column| row.bit(column as u64)).collect());
            Self { offset: sets.next().filter(|_| pivots[0] == element)?, directions: sets.collect() }
        } else {
            let (rows, pivots) = reduce_rows(matrix, others.clone().chain([element]));
            let basis_of = |column: usize| {
                rows.iter()
                    .zip(&pivots)
                    .filter(move |(row, _)| row.bit(column as u64))
                    .map(|(_, &pivot)| pivot)
            };
            let circuits = others
                .filter(|column| !pivots.contains(column))
                .map(|column| basis_of(column).chain([column]).collect());
            (!pivots.contains(&element))
                .then(|| Self { offset: basis_of(element).collect(), directions: circuits.collect() })?
        };
        (space.directions.len() <= MOST_DIMENSIONS).then_some(space)
    }

    /// The lightest point, and then the last few that were the lightest so far along a Gray code.
    pub(super) fn lightest(&self, weights: &[Number]) -> Result<Vec<Vec<usize>>, Error> {
        let scale = Scale::of(weights)?;
        let weights: Vec<IBig> = weights.iter().map(|weight| scale.up(weight)).collect();
        let (mut is_in, mut records) = (flags(weights.len(), &self.offset), vec![self.offset.clone()]);
        let mut excess = IBig::ZERO;
        for step in 1_usize..1 << self.directions.len() {
            for &element in &self.directions[step.trailing_zeros() as usize] {
                is_in[element] ^= true;
                if is_in[element] { excess += &weights[element] } else { excess -= &weights[element] }
            }
            if excess < IBig::ZERO {
                excess = IBig::ZERO;
                records.push(flagged(&is_in, true));
            }
        }
        Ok(records.into_iter().rev().take(8).collect())
    }
}
