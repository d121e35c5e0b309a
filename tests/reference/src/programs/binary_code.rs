//! Adds words in increasing order, while enough are left to beat the best code.

use certopt_check::programs::BinaryCode;

use crate::{BruteForce, Truth};

fn extend(size: usize, candidates: &[u32], distance: usize, best: &mut usize) {
    *best = size.max(*best);
    for (at, word) in candidates.iter().enumerate() {
        if size + candidates.len() - at > *best {
            let far = candidates[at + 1..]
                .iter()
                .copied()
                .filter(|other| (word ^ other).count_ones() as usize >= distance);
            extend(size + 1, &far.collect::<Vec<_>>(), distance, best);
        }
    }
}

impl BruteForce for BinaryCode {
    fn brute_force(&self) -> Option<Truth> {
        (self.length <= 5 || self.length <= 7 && self.distance + 2 >= self.length).then_some(())?;
        let mut best = 0;
        extend(0, &Vec::from_iter(0..1 << self.length), self.distance, &mut best);
        Some(Truth::count(best))
    }
}
