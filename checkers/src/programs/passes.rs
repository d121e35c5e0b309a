//! The limit on lists whose entries are short, but each take a pass over a whole model.

use super::model::{Constraint, Model};
use crate::Rejection;
use crate::rejection::{ensure, faults};

/// So many passes are allowed over a model of any size.
pub const FREE_PASSES: usize = 100;

/// The most that further passes may be, times the model's variables, rows and nonzeros.
pub const MAX_PASS_WORK: usize = 200_000_000;

faults! {
    /// How a list can be too long for its model.
    pub enum Fault {
        #[error("{passes} passes over {size} variables, rows and nonzeros are above the limit of {limit} for that size")]
        #[limit]
        TooMany { passes: usize, size: usize, limit: usize },
    }
}

/// The variables, rows and nonzeros of a model.
pub fn size(model: &Model) -> usize {
    model.variables.len() + size_of_rows(&model.constraints)
}

pub(super) fn size_of_rows<'a>(rows: impl IntoIterator<Item = &'a Constraint>) -> usize {
    rows.into_iter().map(|row| 1 + row.terms.len()).sum()
}

pub(super) fn require_passes(key: &'static str, passes: usize, size: usize) -> Result<(), Rejection> {
    let limit = FREE_PASSES.max(MAX_PASS_WORK / size.max(1));
    ensure!(passes <= limit, Rejection::from(Fault::TooMany { passes, size, limit }).at_key(key));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_rejected;

    #[test]
    fn a_few_passes_are_always_allowed() {
        assert!(require_passes("cuts", 100, usize::MAX).and(require_passes("cuts", 2000, 100_000)).is_ok());
        assert_rejected(require_passes("cuts", 2001, 100_000), "cuts: 2001 passes over 100000 variables");
    }
}
