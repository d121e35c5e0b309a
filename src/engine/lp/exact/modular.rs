//! Arithmetic modulo a prime of 62 bits, in Montgomery's form, and linear systems over it.

use dashu_int::IBig;

use crate::engine::lp::elimination::{Factors, Field};

#[derive(Clone, Copy)]
pub(super) struct Prime {
    pub(super) modulus: u64,
    /// The inverse of the modulus, modulo 2^64.
    inverse: u64,
    /// 2^128, modulo the modulus.
    shift: u64,
}

impl Prime {
    /// A prime with no pattern in its digits, so that it is unlikely to divide a determinant.
    pub(super) fn first() -> Self {
        Self::new(4_294_638_205_710_937_057)
    }

    pub(super) fn next(self) -> Self {
        let mut candidates = (self.modulus + 2..).step_by(2).map(Self::new);
        candidates.find(Self::is_prime).expect("there is no last prime")
    }

    fn new(modulus: u64) -> Self {
        let newton =
            |inverse: u64, _| inverse.wrapping_mul(2_u64.wrapping_sub(modulus.wrapping_mul(inverse)));
        let shift = (u128::MAX % u128::from(modulus)) as u64 + 1;
        Self { modulus, inverse: (0..5).fold(modulus, newton), shift }
    }

    /// The test of Miller and Rabin, with bases that decide every number of 64 bits.
    fn is_prime(&self) -> bool {
        let twos = (self.modulus - 1).trailing_zeros();
        let [one, minus_one] = [1, self.modulus - 1].map(|value| self.encode(value));
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().all(|base| {
            let start = self.power(self.encode(base), (self.modulus - 1) >> twos);
            let squares = std::iter::successors(Some(start), |&value| Some(self.product(value, value)));
            start == one || squares.take(twos as usize).any(|value| value == minus_one)
        })
    }

    fn power(&self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.encode(1), |power, bit| {
            let square = self.product(power, power);
            if exponent >> bit & 1 == 1 { self.product(square, base) } else { square }
        })
    }

    /// The Montgomery form of a residue. A product of such a form and a plain residue is plain.
    pub(super) fn encode(&self, residue: u64) -> u64 {
        self.product(residue, self.shift)
    }

    pub(super) fn residue(&self, value: &IBig) -> u64 {
        let remainder = match i64::try_from(value) {
            Ok(small) => small % self.modulus as i64,
            Err(_) => value % self.modulus as i64,
        };
        (if remainder < 0 { remainder + self.modulus as i64 } else { remainder }) as u64
    }

    /// The integer of least magnitude with this residue.
    pub(super) fn centred(&self, residue: u64) -> i64 {
        residue as i64 - if residue > self.modulus / 2 { self.modulus as i64 } else { 0 }
    }

    #[inline]
    fn scatter(&self, vector: &mut [u64], factor: u64, entries: &[(u32, u64)]) {
        if factor != 0 {
            for &(index, value) in entries {
                vector[index as usize] = self.difference(vector[index as usize], self.product(factor, value));
            }
        }
    }

    #[inline]
    fn gather(&self, start: u64, vector: &[u64], entries: &[(u32, u64)]) -> u64 {
        let products = entries.iter().map(|&(index, value)| self.product(vector[index as usize], value));
        products.fold(start, |rest, product| self.difference(rest, product))
    }

    /// Solves `B x = right`.
    pub(super) fn solve(&self, factors: &Factors<u64>, mut right: Vec<u64>) -> Vec<u64> {
        let mut solution = vec![0; right.len()];
        for (step, pivot) in factors.pivots.iter().enumerate() {
            let value = right[pivot.row];
            self.scatter(&mut right, value, &factors.lower[step]);
        }
        for (step, pivot) in factors.pivots.iter().enumerate().rev() {
            let rest = self.gather(right[pivot.row], &solution, &factors.upper[step]);
            solution[pivot.column] = self.product(rest, pivot.inverse);
        }
        solution
    }

    /// Solves `y B = right`.
    pub(super) fn solve_transposed(&self, factors: &Factors<u64>, mut right: Vec<u64>) -> Vec<u64> {
        let mut solution = vec![0; right.len()];
        for (step, pivot) in factors.pivots.iter().enumerate() {
            solution[pivot.row] = self.product(right[pivot.column], pivot.inverse);
            self.scatter(&mut right, solution[pivot.row], &factors.upper[step]);
        }
        for (step, pivot) in factors.pivots.iter().enumerate().rev() {
            solution[pivot.row] = self.gather(solution[pivot.row], &solution, &factors.lower[step]);
        }
        solution
    }
}

impl Field for Prime {
    type Element = u64;

    #[inline]
    fn magnitude(&self, element: u64) -> f64 {
        f64::from(element != 0)
    }

    fn inverse(&self, element: u64) -> u64 {
        let plain = self.product(element, 1);
        if plain == 1 || plain == self.modulus - 1 { element } else { self.power(element, self.modulus - 2) }
    }

    #[inline]
    fn product(&self, left: u64, right: u64) -> u64 {
        let full = u128::from(left) * u128::from(right);
        let correction = u128::from((full as u64).wrapping_mul(self.inverse)) * u128::from(self.modulus);
        self.difference((full >> 64) as u64, (correction >> 64) as u64)
    }

    #[inline]
    fn difference(&self, left: u64, right: u64) -> u64 {
        let difference = left.wrapping_sub(right);
        difference.min(difference.wrapping_add(self.modulus))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_moduli_are_prime() {
        assert!(Prime::first().is_prime());
        assert_eq!(Prime::new((1 << 61) - 3).next().modulus, (1 << 61) - 1);
        // This one passes the test for every base up to 31.
        assert!(!Prime::new(3_825_123_056_546_413_051).is_prime());
    }
}
