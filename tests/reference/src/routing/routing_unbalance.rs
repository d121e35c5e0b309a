//! Tries each rotation for each letter, and counts prefix by prefix.

use certopt_check::routing::RoutingUnbalance;
use num_rational::BigRational;

use crate::{BruteForce, Truth};

impl BruteForce for RoutingUnbalance {
    fn brute_force(&self) -> Option<Truth> {
        (self.word.len() <= 40)
            .then(|| Truth::Optimal(BigRational::new(total_lead(&self.word).into(), self.word.len().into())))
    }
}

/// The total unbalance times the period.
pub(super) fn total_lead(word: &[usize]) -> usize {
    let period = word.len();
    let of_letter = |letter: usize| {
        let count = word.iter().filter(|&&other| other == letter).count();
        let lead = |start: usize| {
            let mut seen = 0;
            let ahead = |time: usize| {
                seen += usize::from(word[(start + time - 1) % period] == letter);
                seen.checked_sub((time * count).div_ceil(period))
            };
            (1..=period).map(ahead).sum::<Option<usize>>()
        };
        (0..period).find_map(lead).unwrap()
    };
    (0..=*word.iter().max().unwrap()).map(of_letter).sum()
}
