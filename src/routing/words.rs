//! Periodic words of zeros and ones, by section 2 of Hordijk and van der Laan, "Bounds for Deterministic Periodic Routing
//! Sequences".
//!
//! ```
//! use certopt::routing::words::{leading_rotation, precedes, regular};
//!
//! let mut word = [false, false, true, true, false];
//! assert_eq!(regular(5, 2), [true, false, true, false, false]);
//! let start = leading_rotation(&word);
//! word.rotate_left(start);
//! assert!(precedes(&regular(5, 2), &word));
//! ```

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use certopt_check::Number;

use crate::engine::lp::form::divided;

/// ω(T, k) of Lemma 1: the regular word of this length, whose ones come as early as they can. More ones than the length
/// count as the length.
pub fn regular(length: usize, ones: usize) -> Vec<bool> {
    let so_far = |time: usize| (time as u128 * ones as u128).div_ceil(length as u128);
    (0..length).map(|time| so_far(time + 1) > so_far(time)).collect()
}

/// The order of Definition 2: the words have the same length and as many ones, and no prefix of `first` has more than
/// that of `second`.
pub fn precedes(first: &[bool], second: &[bool]) -> bool {
    let step = |lead: usize, (&early, &late): (&bool, &bool)| {
        (lead + usize::from(late)).checked_sub(usize::from(early))
    };
    first.len() == second.len() && first.iter().zip(second).try_fold(0, step) == Some(0)
}

/// Theorem 1: the first position of the largest discrepancy. The regular word precedes the rotation that starts there.
pub fn leading_rotation(word: &[bool]) -> usize {
    largest_lag(&Vec::from_iter((0..word.len()).filter(|&position| word[position])), word.len()).1
}

/// For a letter at these positions: the most that its count is behind its density, times the period, and where.
pub(super) fn largest_lag(positions: &[usize], period: usize) -> (i128, usize) {
    let lag = |(seen, &position): (usize, &usize)| {
        (position as i128 * positions.len() as i128 - seen as i128 * period as i128, position)
    };
    positions.iter().enumerate().map(lag).rev().max_by_key(|&(lag, _)| lag).unwrap_or_default()
}

/// The positions of each letter of a valid word.
pub(super) fn positions(word: &[usize]) -> Vec<Vec<usize>> {
    let mut positions = vec![Vec::new(); word.iter().max().map_or(0, |largest| largest + 1)];
    word.iter().zip(0..).for_each(|(&letter, position)| positions[letter].push(position));
    positions
}

/// Emits the letter whose start plus count so far is least for its density, until each has its count.
pub(super) fn billiard(counts: &[usize], start: &[Number]) -> Vec<usize> {
    let turn = |letter: usize, seen: usize| {
        Reverse((divided(&(&start[letter] + Number::from(seen)), &counts[letter].into()), letter, seen))
    };
    let mut turns: BinaryHeap<_> = (0..counts.len()).map(|letter| turn(letter, 0)).collect();
    let next = || {
        let Reverse((_, letter, seen)) = turns.pop()?;
        turns.extend((seen + 1 < counts[letter]).then(|| turn(letter, seen + 1)));
        Some(letter)
    };
    std::iter::from_fn(next).collect()
}
