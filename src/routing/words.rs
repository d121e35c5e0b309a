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

use crate::generate::{Draw, Family};
use crate::structure::{Group, Walk};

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

pub(super) const WORDS: &[Family] = &[
    Family::new("shuffled", "letters in a random order"),
    Family::new("blocks", "each letter in one run, which is as uneven as can be"),
    Family::new("billiard", "nearly regular words"),
    Family::new("repeated", "several copies of a shorter word"),
];

/// The counts of a few letters, which sum to `length`.
pub(super) fn draw_counts(draw: &mut Draw, length: usize) -> Vec<usize> {
    let letters =
        if draw.one_in(10) { 1 } else { draw.between(2, 3 + length.ilog2() as usize / 2).min(length) };
    let mut counts = vec![1; letters];
    for _ in letters..length {
        counts[draw.below(letters).min(draw.below(letters))] += 1;
    }
    counts
}

/// A word of the family with these counts, or with whole multiples of them.
pub(super) fn draw_word(draw: &mut Draw, counts: &[usize]) -> Vec<usize> {
    let blocks: Vec<usize> =
        counts.iter().zip(0..).flat_map(|(&count, letter)| std::iter::repeat_n(letter, count)).collect();
    let shuffled: Vec<usize> = draw.permutation(blocks.len()).into_iter().map(|at| blocks[at]).collect();
    match draw.family.name {
        "blocks" => blocks,
        "billiard" => {
            let start =
                counts.iter().map(|_| certopt_check::Number::ratio(draw.below(16), 16).unwrap_or_default());
            super::periodic_routing::billiard(counts, &start.collect::<Vec<_>>())
        }
        "repeated" => shuffled.repeat(2),
        _ => shuffled,
    }
}

pub(super) const LETTERS: Group = Group("letters");

/// A word may lose positions, but keeps their order.
pub(super) fn walk_word(walk: &mut Walk, word: &mut Vec<usize>) {
    walk.count(LETTERS, &mut word.iter().max().map_or(0, |largest| largest + 1));
    let mut placed: Vec<(usize, usize)> = word.iter().copied().enumerate().collect();
    walk.list(&mut placed, |walk, (_, letter)| walk.index(LETTERS, letter));
    placed.sort_unstable();
    *word = placed.into_iter().map(|(_, letter)| letter).collect();
}
