//! The one source of choices for generators and randomised algorithms.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

/// A repeatable sequence of choices, the same on every platform.
pub struct Choices {
    /// Bytes from a fuzzer, last one first. They are used before `random`, so that changing one byte changes
    /// one choice.
    script: Vec<u8>,
    random: ChaCha8Rng,
}

impl Choices {
    /// The independent sequence numbered `stream` of this seed.
    pub fn seeded(seed: u64, stream: u64) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream(stream);
        Self { script: Vec::new(), random }
    }

    /// The choices that `bytes` spell, and seeded ones after those.
    pub fn scripted(bytes: &[u8]) -> Self {
        Self { script: bytes.iter().rev().copied().collect(), ..Self::seeded(bytes.len() as u64, 0) }
    }

    /// One of `0..count`, which must not be empty.
    pub fn below(&mut self, count: usize) -> usize {
        self.up_to(count as u64 - 1) as usize
    }

    /// One of `low..=high`.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        low + self.below(high - low + 1)
    }

    /// One of `low..=high`.
    pub fn integer(&mut self, low: i64, high: i64) -> i64 {
        low.wrapping_add_unsigned(self.up_to(high.abs_diff(low)))
    }

    /// True about once in `count` times.
    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    pub fn permutation(&mut self, length: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..length).collect();
        (0..length).for_each(|position| order.swap(position, self.between(position, length - 1)));
        order
    }

    fn up_to(&mut self, most: u64) -> u64 {
        let count = u128::from(most) + 1;
        if self.script.is_empty() {
            return ((u128::from(self.random.next_u64()) * count) >> 64) as u64;
        }
        let bytes = (u64::BITS - most.leading_zeros()).div_ceil(8);
        let spelled = (0..bytes).fold(0, |value, _| value << 8 | u128::from(self.script.pop().unwrap_or(0)));
        (spelled % count) as u64
    }
}
