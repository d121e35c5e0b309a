//! Pratt's chain for a prime, with Pollard's rho method for the factors.

use std::collections::BTreeMap;

use certopt_check::algebra::field::{Field, PrattStep};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::Error;
use crate::engine::control::Stopped;
use crate::solve::Control;

/// A number below 2^64 has a factor below 2^32, which takes about 2^17 steps.
const RHO_STEPS: usize = 1 << 21;
/// So many steps share one gcd.
const RHO_BATCH: usize = 128;
/// Trial division, witnesses and generators go up to this.
const SMALL: u32 = 1000;

/// The chain that ends in the prime of a prime field. Other fields need none.
pub(super) fn chain(field: &Field, control: &Control) -> Result<Vec<PrattStep>, Error> {
    let Field::Prime(prime) = field else { return Ok(Vec::new()) };
    let (mut steps, mut open) = (BTreeMap::new(), vec![prime.to_rational().to_integer()]);
    while let Some(prime) = open.pop() {
        if steps.contains_key(&prime) {
            continue;
        }
        let order = &prime - 1_u8;
        let factors = prime_factors(order.clone(), control)?;
        let generates = |base: &BigInt| {
            base.modpow(&order, &prime).is_one()
                && factors.iter().all(|factor| !base.modpow(&(&order / factor), &prime).is_one())
        };
        let generator = (1..SMALL).map(BigInt::from).find(generates);
        let generator =
            generator.ok_or_else(|| Error::Limit(format!("no small generator proves {prime} prime")))?;
        open.extend(factors.iter().filter(|factor| factor.is_odd()).cloned());
        let factors = factors.into_iter().map(Into::into).collect();
        steps.insert(prime.clone(), PrattStep::new(prime.into(), generator.into(), factors));
    }
    Ok(steps.into_values().collect())
}

fn prime_factors(mut number: BigInt, control: &Control) -> Result<Vec<BigInt>, Error> {
    let mut factors = Vec::new();
    for small in (2..SMALL).map(BigInt::from) {
        while number.is_multiple_of(&small) {
            number /= &small;
            factors.push(small.clone());
        }
        if number.is_one() {
            return Ok(factors);
        }
    }
    let mut open = vec![number];
    while let Some(number) = open.pop() {
        if is_probable_prime(&number) {
            factors.push(number);
        } else {
            let factor = rho(&number, control)?;
            open.extend([number / &factor, factor]);
        }
    }
    factors.sort();
    Ok(factors)
}

/// Miller and Rabin's test, for an odd number above the bases.
fn is_probable_prime(number: &BigInt) -> bool {
    let minus_one = number - 1_u8;
    (2..40).map(BigInt::from).all(|base| {
        let mut exponent = minus_one.clone();
        let mut power = base.modpow(&exponent, number);
        if !power.is_one() {
            return false;
        }
        while power.is_one() && exponent.is_even() {
            exponent >>= 1;
            power = base.modpow(&exponent, number);
        }
        power.is_one() || power == minus_one
    })
}

/// A proper factor of a composite number.
fn rho(number: &BigInt, control: &Control) -> Result<BigInt, Error> {
    let (mut shift, mut slow, mut fast) = (1_u32, BigInt::from(2), BigInt::from(2));
    for _ in 0..RHO_STEPS / RHO_BATCH {
        if control.should_stop() {
            return Err(Stopped.into());
        }
        let step = |value: &BigInt| (value * value + shift) % number;
        let mut gap = || {
            (slow, fast) = (step(&slow), step(&step(&fast)));
            &slow - &fast
        };
        let gaps: Vec<BigInt> = (0..RHO_BATCH).map(|_| gap()).collect();
        if gaps.iter().fold(BigInt::one(), |product, gap| product * gap % number).gcd(number).is_one() {
            continue;
        }
        match gaps.iter().map(|gap| gap.gcd(number)).find(|factor| !factor.is_one() && factor != number) {
            Some(factor) => return Ok(factor),
            None => (shift, fast) = (shift + 1, slow.clone()),
        }
    }
    Err(Error::Limit(format!(
        "the proof that the modulus is prime needs the factors of {number}, which are too large to find"
    )))
}
