//! Periodic words, which send each customer to the queue of a letter.

use crate::pieces::premises::over;
use crate::pieces::shape::{require_at_least, require_count, require_indices};
use crate::rejection::faults;
use crate::{Label, Number, Rejection};

faults! {
    /// How a word can be wrong.
    pub enum Fault {
        #[error("the letter {0} does not occur, but a larger one does")]
        MissingLetter(Label),
    }
}

/// The word is not empty, and has every letter up to its largest. Gives the positions of each letter, in order.
pub(super) fn positions(word: &[usize]) -> Result<Vec<Vec<usize>>, Rejection> {
    require_at_least("word", word.len(), 1)?;
    require_count("word", word.len())?;
    require_indices("word", word, word.len())?;
    let mut positions = vec![Vec::new(); letters(word)];
    word.iter().enumerate().for_each(|(position, &letter)| positions[letter].push(position));
    match positions.iter().position(Vec::is_empty) {
        Some(letter) => Err(Rejection::from(Fault::MissingLetter(Label::new(letter))).at_key("word")),
        None => Ok(positions),
    }
}

pub(super) fn letters(word: &[usize]) -> usize {
    word.iter().max().map_or(0, |largest| largest.saturating_add(1))
}

/// How far a regular letter's largest lag is above its mean lag: 1/2 - 1/2q, where q is its density's denominator.
pub(super) fn regular_lag(count: usize, period: usize) -> Number {
    over(&(period - num_integer::gcd(count, period)).into(), &(2 * period).into())
}

/// The unbalance of the letter at these positions, as in Theorem 9 of Hordijk and van der Laan. Its *lag* is how far
/// its count so far is behind its density, and is largest just before it occurs.
pub(super) fn unbalance(positions: &[usize], period: usize) -> Number {
    let (count, length) = (Number::from(positions.len()), Number::from(period));
    let lag =
        |(seen, &position): (usize, &usize)| Number::from(position) * &count - Number::from(seen) * &length;
    let largest = positions.iter().enumerate().map(lag).max().unwrap_or_default();
    let middle = over(&(period - 1).into(), &2.into());
    let mean = positions.iter().map(|&position| Number::from(position)).sum::<Number>() - count * middle;
    over(&(largest - mean), &length) - regular_lag(positions.len(), period)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_rejected;

    #[test]
    fn a_word_has_every_letter_up_to_its_largest() {
        assert_eq!(positions(&[1, 0, 1]).unwrap(), [vec![1], vec![0, 2]]);
        assert_rejected(positions(&[]), "word: 0 is below");
        assert_rejected(positions(&[0, 2, 0]), "word: the letter 1 does not occur");
        assert_rejected(positions(&[0, usize::MAX]), "word[1]: the index");
    }
}
