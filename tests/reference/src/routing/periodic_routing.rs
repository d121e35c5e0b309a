//! Tries each word of the shortest period that starts with the first letter.

use certopt_check::routing::PeriodicRouting;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::routing_unbalance::total_lead;
use crate::{BruteForce, Truth, exact};

impl BruteForce for PeriodicRouting {
    fn brute_force(&self) -> Option<Truth> {
        let times = |period: usize| {
            self.densities
                .iter()
                .map(move |density| exact(density) * BigRational::from_integer(period.into()))
        };
        let period = (1..=9).find(|&period| times(period).all(|count| count.is_integer()))?;
        let mut left: Vec<usize> = times(period).map(|count| count.to_usize().unwrap()).collect();
        left[0] -= 1;
        (left.len() <= 5).then(|| {
            Truth::Optimal(BigRational::new(least_lead(&mut vec![0], &mut left).into(), period.into()))
        })
    }
}

fn least_lead(word: &mut Vec<usize>, left: &mut [usize]) -> usize {
    let letters = left.len();
    let mut with = |letter: usize| {
        left[letter] = left[letter].checked_sub(1)?;
        word.push(letter);
        let lead = least_lead(word, left);
        word.pop();
        left[letter] += 1;
        Some(lead)
    };
    let least = (0..letters).filter_map(&mut with).min();
    least.unwrap_or_else(|| total_lead(word))
}
