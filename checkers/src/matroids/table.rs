//! Functions that list their values, and the local inequalities that make them submodular or bisubmodular.

use crate::pieces::shape::{require_length, require_within_limit, subset};
use crate::rejection::{ensure, faults};
use crate::{Number, Rejection};

faults! {
    /// How a table can break the inequalities.
    pub enum Fault {
        #[error("values[{}] + values[{}] must be at least values[{}] + values[{}], but {left} is below {right}",
                .entries[0], .entries[1], .entries[2], .entries[3])]
        Inequality { entries: [usize; 4], left: Number, right: Number },
    }
}

/// The table has a value for each way to give its support one of `base` digits: 2 for sets, and 3 for signs.
/// Each inequality on one or two unused positions holds.
pub(super) fn require_table(
    base: usize,
    support: &[usize],
    values: &[Number],
    elements: usize,
) -> Result<(), Rejection> {
    require_within_limit("support", support.len(), if base == 2 { 16 } else { 10 })?;
    subset("support", support, elements)?;
    let places: Vec<usize> = (0..).zip(support).map(|(position, _)| base.pow(position)).collect();
    require_length("values", values, places.last().map_or(1, |last| last * base))?;
    for index in 0..values.len() {
        let unused = places.iter().filter(|&place| (index / place).is_multiple_of(base));
        let steps: Vec<_> =
            unused.flat_map(|&place| (1..base).map(move |digit| (place, digit * place))).collect();
        for (position, &(place, step)) in steps.iter().enumerate() {
            for &(other_place, other) in &steps[..position] {
                // Opposite signs on one element cancel.
                let both = if place == other_place { index } else { index + step + other };
                let (left, right) =
                    (&values[index + other] + &values[index + step], &values[index] + &values[both]);
                let entries = [index + other, index + step, index, both];
                ensure!(left >= right, Fault::Inequality { entries, left, right });
            }
        }
    }
    Ok(())
}

/// The value in a valid table, given the digit of each element.
pub(super) fn look_up(
    base: usize,
    support: &[usize],
    values: &[Number],
    digit: impl Fn(usize) -> usize,
) -> Number {
    values[support.iter().rev().fold(0, |index, &element| index * base + digit(element))].clone()
}
