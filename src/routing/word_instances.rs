//! Drawing periodic words, and showing their parts.

use certopt_check::Number;

use super::words::billiard;
use crate::generate::{Draw, Family};
use crate::structure::{Group, Walk};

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
            let start = counts.iter().map(|_| Number::ratio(draw.below(16), 16).unwrap_or_default());
            billiard(counts, &start.collect::<Vec<_>>())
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
