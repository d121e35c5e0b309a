//! A matrix that depends linearly on the variables, and must be positive semidefinite.

use crate::pieces::semidefinite::Symmetric;
use crate::pieces::shape::{each, in_range, require_count};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Number, Rejection, Tolerance};

/// `(row, column, value)` on and above the diagonal of a symmetric matrix. Those of one place add up.
pub type Entries = Vec<(usize, usize, Number)>;

record! {
    /// The condition that a constant matrix, plus a matrix for each variable times its value, is positive
    /// semidefinite. An entry has row <= column, and also sets its mirror image. Repeated entries add up.
    pub struct Block {
        /// The number of rows.
        pub size: usize,
        /// `[row, column, value]` for the constant matrix.
        #[serde(default)]
        pub constant: Entries,
        /// `[variable, row, column, value]` for the matrices of the variables.
        #[serde(default)]
        pub terms: Vec<(usize, usize, usize, Number)>,
    }
}

faults! {
    /// How an entry can be out of place.
    pub enum Fault {
        #[error("the entry in row {row} and column {column} is below the diagonal")]
        BelowDiagonal { row: usize, column: usize },
    }
}

impl Block {
    /// Every entry, with its variable unless it is constant.
    pub fn entries(&self) -> impl Iterator<Item = (Option<usize>, usize, usize, &Number)> {
        let constant = self.constant.iter().map(|(row, column, value)| (None, *row, *column, value));
        constant.chain(
            self.terms.iter().map(|(variable, row, column, value)| (Some(*variable), *row, *column, value)),
        )
    }

    pub(super) fn require_place(&self, row: usize, column: usize) -> Result<(), Rejection> {
        ensure!(row <= column, Fault::BelowDiagonal { row, column });
        in_range(column, self.size)
    }
}

/// Every entry has a place in its block, and a variable that there is.
pub(super) fn validate(blocks: &[Block], variables: usize) -> Result<(), Rejection> {
    each("blocks", blocks, |block| {
        require_count("size", block.size)?;
        block.entries().try_for_each(|(variable, row, column, _)| {
            variable.map_or(Ok(()), |variable| in_range(variable, variables))?;
            block.require_place(row, column)
        })
    })
}

/// Each block is positive semidefinite at these values, one for each variable, with `weight` times its constant.
pub(super) fn require_semidefinite(
    blocks: &[Block],
    weight: &Number,
    values: &[Number],
    tolerance: &Tolerance,
) -> Result<(), Rejection> {
    let mut spent = 0;
    each("blocks", blocks, |block| {
        let mut matrix = Symmetric::new(tolerance);
        for (variable, row, column, value) in block.entries() {
            matrix.add(row, column, value, variable.map_or(weight, |variable| &values[variable]));
        }
        matrix.require_semidefinite(&mut spent)
    })
}
