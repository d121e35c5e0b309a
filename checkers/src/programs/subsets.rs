//! Sets of up to 64 points as the bits of a word, for the models that have a variable for each of many sets.

use crate::Rejection;
use crate::limits::{MAX_SET_NONZEROS, MAX_SET_VARIABLES};
use crate::pieces::shape::subset;
use crate::rejection::{ensure, faults};

faults! {
    /// How a model can be too large to build.
    pub enum Fault {
        #[error("the model would have {variables} variables, each in {rows} rows; the limits are {MAX_SET_VARIABLES} variables and {MAX_SET_NONZEROS} nonzeros")]
        #[limit]
        TooLarge { variables: u128, rows: u128 },
    }
}

/// The number of subsets of up to 64 points that have one of these sizes.
pub(super) fn count(points: usize, sizes: std::ops::RangeInclusive<usize>) -> u128 {
    let binomial = |size: usize| {
        (0..size).fold(1, |product, taken| product * (points - taken) as u128 / (taken as u128 + 1))
    };
    sizes.take_while(|&size| size <= points).map(binomial).sum()
}

pub(super) fn require_room(variables: u128, rows: u128) -> Result<(), Rejection> {
    let fits = variables <= MAX_SET_VARIABLES as u128 && variables * rows <= MAX_SET_NONZEROS as u128;
    ensure!(fits, Fault::TooLarge { variables, rows });
    Ok(())
}

pub(super) fn all_points(points: usize) -> u64 {
    (0..points).map(|point| 1 << point).sum()
}

/// The subsets of `set` with this size, in lexicographic order. It recurses once for each of their points.
pub(super) fn subsets(mut set: u64, size: usize) -> Vec<u64> {
    let mut found = vec![0; usize::from(size == 0)];
    while size > 0 && set.count_ones() as usize >= size {
        let least = set & set.wrapping_neg();
        set ^= least;
        found.extend(subsets(set, size - 1).into_iter().map(|rest| least | rest));
    }
    found
}

/// Takes distinct points below `points`.
pub(super) fn as_bits(key: &'static str, members: &[usize], points: usize) -> Result<u64, Rejection> {
    subset(key, members, points).map(|_| members.iter().map(|point| 1 << point).sum())
}
