//! Encodes a random message, and then erases and corrupts some of its symbols.

use certopt_check::{Number, data};

use super::{Field, Point, PolynomialDecode};
use crate::algebra::arithmetic::{Arithmetic, SmallPrime, with_arithmetic};
use crate::algebra::polynomial::evaluate;
use crate::generate::{Draw, Family, Generate, Sign, families};

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// The most errors to allow, as far as the size has room for them.
        pub errors: Option<usize>,
    }
}

const RATIONAL: Family = Family::new("rational", "words over the rationals, at 0, 1, 2 and so on");
const PRIME: Family = Family::new("prime", "words modulo a prime, from 2 to 2^89 - 1");
const BINARY: Family = Family::new("binary", "words over GF(2^m), often with multipliers");
const ROOTS: Family =
    Family::new("roots-of-unity", "words without errors at the 2^r-th roots of unity of a prime field");

const PRIMES: [u128; 10] = [2, 3, 5, 7, 13, 23, 257, 65_537, (1 << 61) - 1, (1 << 89) - 1];
const IRREDUCIBLE: [u64; 7] = [0b11, 0b111, 0b1011, 0b1_0011, 285, 0x1_100b, 0x1_0000_008d];
/// Primes that are one more than a multiple of a large power of 2, each with a generator.
const FOURIER_PRIMES: [(u64, u64); 4] = [(17, 3), (257, 3), (65_537, 3), (2_013_265_921, 31)];

impl Generate for PolynomialDecode {
    const FAMILIES: &'static [&'static [Family]] = &[&[RATIONAL, PRIME, BINARY, ROOTS, families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 16;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let (field, places) = field_and_places(draw);
        let is_plain = draw.family.name == ROOTS.name;
        let erased = if is_plain || draw.one_in(2) { 0 } else { draw.below(places.len().div_ceil(3)) };
        let room = places.len() - erased - 1;
        let errors = variant
            .errors
            .unwrap_or_else(|| if is_plain { 0 } else { draw.between(0, room / 2) })
            .min(room / 2);
        let surplus = if draw.one_in(2) { 0 } else { draw.between(0, room - 2 * errors) };
        let degree = room - 2 * errors - surplus;
        let wrong =
            if draw.wants_no_optimum() { errors + draw.between(1, 2) } else { draw.between(0, errors) };

        let message: Vec<Number> = (0..=degree).map(|_| element(draw, &field)).collect();
        let has_multipliers = draw.one_in(if matches!(field, Field::Binary(_)) { 2 } else { 5 });
        let ranks = draw.permutation(places.len());
        let symbol = |(at, rank): (Number, usize)| {
            let multiplier = if has_multipliers { unit(draw, &field) } else { Number::ONE };
            let noise = if rank < erased + wrong { unit(draw, &field) } else { Number::ZERO };
            let value = with_arithmetic!(&field, field => {
                let sent = evaluate(field, &field.elements(&message), &field.element(&at));
                field.number(&field.add(&field.multiply(&sent, &field.element(&multiplier)), &field.element(&noise)))
            });
            let mut point = Point::new(at, 0);
            (point.value, point.multiplier) = ((rank >= erased).then_some(value), multiplier);
            point
        };
        let points = places.into_iter().zip(ranks).map(symbol).collect();
        Self::new(field, degree, errors, points)
    }

    fn is_of(&self, variant: &Variant) -> bool {
        variant.errors.is_none_or(|most| self.errors <= most)
    }
}

fn field_and_places(draw: &mut Draw) -> (Field, Vec<Number>) {
    let size = draw.size;
    if draw.family.name == ROOTS.name {
        let count = 1 << size.ilog2();
        let roomy: Vec<_> =
            FOURIER_PRIMES.into_iter().filter(|(prime, _)| (prime - 1) % count == 0).collect();
        let (prime, generator) = draw.pick(&roomy);
        let power = |step| SmallPrime(prime).power(&generator, (prime - 1) / count * step).into();
        return (Field::Prime(prime.into()), (0..count).map(power).collect());
    }
    let named = [RATIONAL.name, PRIME.name, BINARY.name];
    let kind = if named.contains(&draw.family.name) { draw.family.name } else { draw.pick(&named) };
    let mut fields = match kind {
        _ if kind == PRIME.name => PRIMES.map(|prime| Field::Prime(prime.into())).into(),
        _ if kind == BINARY.name => IRREDUCIBLE.map(Field::Binary).into(),
        _ => vec![Field::Rational],
    };
    fields.retain(|field| field.size().is_none_or(|elements| elements >= size.into()));
    (draw.pick(&fields), (0..size).map(Number::from).collect())
}

fn element(draw: &mut Draw, field: &Field) -> Number {
    match field.size() {
        None => draw.number(Sign::Any),
        Some(size) => match size.to_i64() {
            Some(size) => draw.integer(0, size - 1).into(),
            None => size - Number::from(draw.integer(1, i64::MAX)),
        },
    }
}

/// An element other than 0.
fn unit(draw: &mut Draw, field: &Field) -> Number {
    Some(element(draw, field)).filter(|element| !element.is_zero()).unwrap_or(Number::ONE)
}
