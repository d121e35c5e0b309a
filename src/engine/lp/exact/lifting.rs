//! Exact solutions of integer systems, by Dixon's p-adic lifting and rational reconstruction. The work
//! follows the size of the solution, not a bound on it.

use certopt_check::Number;
use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};

use super::modular::Prime;
use crate::engine::control::Stopped;
use crate::engine::integer::Integer;
use crate::engine::lp::approximate::Wide;
use crate::engine::lp::elimination::{Factors, eliminate};
use crate::engine::lp::form::{least_common_multiple, parts, quotient};
use crate::engine::lp::sparse::Sparse;

const DIGIT_BITS: usize = 61;

/// Rational numbers over one positive denominator, not in lowest terms.
#[derive(Clone, Debug)]
pub(crate) struct Fractions {
    pub(crate) numerators: Vec<IBig>,
    pub(crate) denominator: IBig,
}

impl Fractions {
    pub(super) fn of<'a>(numbers: impl Iterator<Item = &'a Number>) -> Self {
        let parts: Vec<_> = numbers.map(parts).collect();
        let denominator =
            parts.iter().fold(IBig::ONE, |multiple, part| least_common_multiple(multiple, &part.1));
        let numerators = parts.into_iter().map(|(above, below)| above * (&denominator / below)).collect();
        Self { numerators, denominator }
    }

    pub(crate) fn number(&self, index: usize) -> Number {
        quotient(&self.numerators[index], &self.denominator)
    }

    pub(crate) fn numbers(&self, indices: std::ops::Range<usize>) -> Vec<Number> {
        indices.map(|index| self.number(index)).collect()
    }

    pub(crate) fn approximate(&self, index: usize) -> Wide {
        Wide::ratio(&self.numerators[index], &self.denominator)
    }

    /// The sum of the products with integers.
    pub(crate) fn dot(&self, integers: &[Number]) -> Number {
        let products =
            integers.iter().zip(&self.numerators).map(|(left, right)| IBig::from_number(left) * right);
        quotient(&products.sum(), &self.denominator)
    }

    /// `target` minus an entry, as a numerator and a positive denominator.
    pub(crate) fn distance(&self, index: usize, target: &Number) -> (IBig, IBig) {
        let (above, below) = parts(target);
        (above * &self.denominator - &self.numerators[index] * &below, below * &self.denominator)
    }
}

/// A regular square matrix of integers, factored modulo a prime.
pub(super) struct System {
    rows: Vec<Vec<(usize, IBig)>>,
    prime: Prime,
    factors: Factors<u64>,
}

impl System {
    /// If the matrix is singular modulo the prime, this pairs dependent columns with dependent rows.
    pub(super) fn new(rows: Vec<Vec<(usize, IBig)>>, prime: Prime) -> Result<Self, Vec<(usize, usize)>> {
        let mut residues = Sparse::default();
        for row in &rows {
            residues
                .push(row.iter().map(|(column, value)| (*column as u32, prime.encode(prime.residue(value)))));
        }
        let factors = eliminate(&prime, &residues.transposed(rows.len()));
        if factors.pivots.len() < rows.len() {
            return Err(factors.unpivoted(rows.len()));
        }
        Ok(Self { rows, prime, factors })
    }

    /// Solves `B x = right`, or `x B = right` if `transposed`.
    pub(super) fn solve(
        &self,
        right: &[IBig],
        transposed: bool,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Fractions, Stopped> {
        let (prime, mut residual) = (self.prime, right.to_vec());
        let mut expansion = Expansion { digits: Vec::new(), powers: vec![prime.modulus.into()] };
        let mut next_attempt = 4;
        loop {
            let residues = residual.iter().map(|value| prime.residue(value)).collect();
            let solve = if transposed { Prime::solve_transposed } else { Prime::solve };
            let digits: Vec<_> =
                solve(&prime, &self.factors, residues).iter().map(|&x| prime.centred(x)).collect();
            self.subtract_product(
                &mut residual,
                transposed,
                |index| digits[index] != 0,
                |value, index| value * digits[index],
            );
            residual.iter_mut().for_each(|value| *value /= prime.modulus);
            expansion.push(digits);
            let length = expansion.digits.len();
            if residual.iter().all(IBig::is_zero) {
                let numerators = (0..right.len()).map(|index| expansion.entry(index, length)).collect();
                return Ok(Fractions { numerators, denominator: IBig::ONE });
            }
            if length >= next_attempt {
                let candidate = expansion.reconstruct();
                if let Some(solution) =
                    candidate.filter(|solution| self.is_solved_by(solution, right, transposed))
                {
                    return Ok(solution);
                }
                next_attempt = length + 1 + length / 4;
            }
            if length.is_multiple_of(16) && should_stop() {
                return Err(Stopped);
            }
        }
    }

    /// Subtracts the product of the matrix and a vector, whose entries that `count` are applied by `times`.
    fn subtract_product(
        &self,
        target: &mut [IBig],
        transposed: bool,
        counts: impl Fn(usize) -> bool,
        times: impl Fn(&IBig, usize) -> IBig,
    ) {
        for (row, entries) in self.rows.iter().enumerate() {
            for (column, value) in entries {
                let (from, to) = if transposed { (row, *column) } else { (*column, row) };
                if counts(from) {
                    target[to] -= times(value, from);
                }
            }
        }
    }

    fn is_solved_by(&self, solution: &Fractions, right: &[IBig], transposed: bool) -> bool {
        let mut rest: Vec<_> = right.iter().map(|value| value * &solution.denominator).collect();
        self.subtract_product(
            &mut rest,
            transposed,
            |_| true,
            |value, index| value * &solution.numerators[index],
        );
        rest.iter().all(IBig::is_zero)
    }
}

/// The first p-adic digits of a vector.
struct Expansion {
    digits: Vec<Vec<i64>>,
    /// The prime to the powers 1, 2, 4 and so on.
    powers: Vec<IBig>,
}

impl Expansion {
    fn push(&mut self, digits: Vec<i64>) {
        self.digits.push(digits);
        if self.digits.len() > 1 << self.powers.len() {
            self.powers.push(self.powers[self.powers.len() - 1].sqr().into());
        }
    }

    fn entry(&self, index: usize, length: usize) -> IBig {
        self.combine(0, length, &|place| self.digits[place][index].into())
    }

    fn combine(&self, start: usize, length: usize, digit: &dyn Fn(usize) -> IBig) -> IBig {
        if length == 1 {
            return digit(start);
        }
        let level = (length - 1).ilog2() as usize;
        let high = self.combine(start + (1 << level), length - (1 << level), digit);
        high * &self.powers[level] + self.combine(start, 1 << level, digit)
    }

    /// Guesses the rational vector. One mixture of all entries reveals nearly all of the common denominator,
    /// and with that each numerator needs only about half of the digits.
    fn reconstruct(&self) -> Option<Fractions> {
        let weight =
            |index: usize| i128::from((index as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 44) + 1;
        let mix = |digits: &[i64]| {
            (0..).zip(digits).map(|(at, &digit)| weight(at) * i128::from(digit)).sum::<i128>()
        };
        let length = self.digits.len();
        let mixture = self.combine(0, length, &|place| mix(&self.digits[place]).into());
        let half = length * DIGIT_BITS / 2;
        let (numerator, denominator) =
            small_fraction(mixture, &self.powers[0].pow(length), half + 8, half - 32)?;

        let spare_bits = 32 + length;
        let numerator_bits = bits(&numerator).max(bits(&denominator)) + spare_bits;
        let needed = (numerator_bits + spare_bits + 16).div_ceil(DIGIT_BITS);
        let modulus = self.powers[0].pow(needed.min(length));
        let mut solution = Fractions { numerators: Vec::new(), denominator };
        for index in 0..self.digits[0].len() {
            let residue = self.entry(index, needed.min(length)) * &solution.denominator;
            let (numerator, missing) = small_fraction(residue, &modulus, numerator_bits, spare_bits)?;
            if !missing.is_one() {
                solution.numerators.iter_mut().for_each(|earlier| *earlier *= &missing);
                solution.denominator *= missing;
            }
            solution.numerators.push(numerator);
        }
        Some(solution)
    }
}

fn bits(value: &IBig) -> usize {
    value.unsigned_abs().bit_len()
}

/// A fraction with this residue and at most so many bits above and below, by Euclid's algorithm.
fn small_fraction(
    residue: IBig,
    modulus: &IBig,
    above_bits: usize,
    below_bits: usize,
) -> Option<(IBig, IBig)> {
    let (mut previous, mut current) = ((modulus.clone(), IBig::ZERO), (residue % modulus, IBig::ONE));
    let limit = IBig::ONE << above_bits;
    let negative_limit = -&limit;
    while current.0 >= limit || current.0 <= negative_limit {
        let (quotient, remainder) = previous.0.div_rem(&current.0);
        let next = (remainder, previous.1 - quotient * &current.1);
        previous = std::mem::replace(&mut current, next);
    }
    let (numerator, denominator) = current;
    (bits(&denominator) <= below_bits)
        .then(|| (numerator * denominator.signum(), denominator.unsigned_abs().into()))
}
