//! Greatest common divisors of big integers. num-bigint's own removes one bit a step, which is too slow
//! for the thousands of digits in the dual solution of a linear program.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::meter::{division, spend_on};

/// Lehmer's algorithm. Each step applies an integer matrix of determinant ±1, which keeps the common
/// divisors whatever quotients were guessed.
pub(super) fn gcd(first: &BigInt, second: &BigInt) -> BigInt {
    if first.is_one() || second.is_one() {
        return BigInt::one();
    }
    let (mut larger, mut smaller) = (first.abs(), second.abs());
    loop {
        if larger < smaller {
            std::mem::swap(&mut larger, &mut smaller);
        }
        if smaller.is_zero() {
            return larger;
        }
        if let (Some(larger), Some(smaller)) = (larger.to_u64(), smaller.to_u64()) {
            return larger.gcd(&smaller).into();
        }
        spend_on(&larger, 8);
        let shift = larger.bits().saturating_sub(62);
        let leading = |value: &BigInt| (value >> shift).to_i64().unwrap_or(0);
        (larger, smaller) = match euclid_steps(leading(&larger), leading(&smaller)) {
            [_, 0, _, _] => (division(&larger, &smaller).1, smaller),
            [a, b, c, d] => ((&larger * a + &smaller * b).abs(), (larger * c + smaller * d).abs()),
        };
    }
}

/// The product of the steps of Euclid's algorithm that the leading bits `x` and `y` determine.
fn euclid_steps(mut x: i64, mut y: i64) -> [i64; 4] {
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 && (x + a) / (y + c) == (x + b) / (y + d) {
        let quotient = (x + a) / (y + c);
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (x, y) = (y, x - quotient * y);
    }
    [a, b, c, d]
}
