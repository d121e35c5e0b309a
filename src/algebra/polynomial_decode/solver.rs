//! Each algorithm solves the key equation F(a) = b E(a). Without errors E is 1, and F interpolates.

use std::collections::BTreeMap;

use super::{Certificate, Field, KeyEquation, Message, PolynomialDecode};
use crate::Error;
use crate::algebra::arithmetic::{Arithmetic, with_arithmetic};
use crate::algebra::matrix::Echelon;
use crate::algebra::polynomial::{Polynomial, divide, evaluate, interpolate, transform, trimmed};
use crate::algebra::pratt;
use crate::solve::{Proposal, Run};

/// The linear system on this many points takes 800 MB in a small field.
const MAX_EQUATIONS: usize = 10_000;

type Decoded = Result<Message, KeyEquation>;

pub(super) fn berlekamp_welch(
    word: &PolynomialDecode,
    run: &Run,
) -> Result<Proposal<PolynomialDecode>, Error> {
    if word.needed_points() > MAX_EQUATIONS {
        return Err(Error::Usage(format!(
            "berlekamp-welch takes a degree plus twice the errors below {MAX_EQUATIONS}"
        )));
    }
    propose(word, with_arithmetic!(&word.field, field => Received::new(field, word).solve_system()), run)
}

pub(super) fn lagrange(word: &PolynomialDecode, run: &Run) -> Result<Proposal<PolynomialDecode>, Error> {
    if word.errors > 0 {
        return Err(Error::Usage("lagrange corrects no errors, so `errors` must be 0".into()));
    }
    propose(word, with_arithmetic!(&word.field, field => Received::new(field, word).interpolate()), run)
}

pub(super) fn fft(word: &PolynomialDecode, run: &Run) -> Result<Proposal<PolynomialDecode>, Error> {
    let applies = word.errors == 0 && matches!(word.field, Field::Prime(_));
    let decoded =
        applies.then(|| with_arithmetic!(&word.field, field => Received::new(field, word).transform()));
    let needs =
        "fft needs `errors` 0, a prime field, and unerased points at exactly all 2^r-th roots of unity";
    propose(word, decoded.flatten().ok_or_else(|| Error::Usage(needs.into()))?, run)
}

fn propose(
    word: &PolynomialDecode,
    decoded: Decoded,
    run: &Run,
) -> Result<Proposal<PolynomialDecode>, Error> {
    let primes = pratt::chain(&word.field, run.control)?;
    Ok(match decoded {
        Ok(message) => Proposal::new(message, Certificate::new(primes, None)),
        Err(equation) => Proposal::infeasible(Certificate::new(primes, Some(equation))),
    })
}

/// The points that are not erased, with their values divided by their multipliers.
struct Received<'a, A: Arithmetic> {
    field: &'a A,
    word: &'a PolynomialDecode,
    positions: Vec<usize>,
    points: Vec<(A::Element, A::Element)>,
}

impl<'a, A: Arithmetic> Received<'a, A> {
    fn new(field: &'a A, word: &'a PolynomialDecode) -> Self {
        let known = word.points.iter().enumerate().filter_map(|(position, point)| {
            let value =
                field.divide(&field.element(point.value.as_ref()?), &field.element(&point.multiplier));
            Some((position, (field.element(&point.at), value)))
        });
        let (positions, points) = known.unzip();
        Self { field, word, positions, points }
    }

    /// The system is homogeneous and has one unknown more than equations, so it has a solution other than 0.
    fn solve_system(&self) -> Decoded {
        let (field, needed) = (self.field, self.word.needed_points());
        let in_product = needed - self.word.errors;
        let row = |(at, value): &(A::Element, A::Element)| {
            let powers = |first| std::iter::successors(Some(first), |power| Some(field.multiply(power, at)));
            powers(field.one()).take(in_product).chain(powers(field.negate(value))).take(needed + 1).collect()
        };
        let system = Echelon::of(field, self.points[..needed].iter().map(row).collect(), needed + 1);
        let mut product = system.kernel(field).next().unwrap_or_default();
        let locator = product.split_off(in_product);
        self.conclude(locator, product)
    }

    fn interpolate(&self) -> Decoded {
        self.conclude(vec![self.field.one()], interpolate(self.field, &self.points[..=self.word.degree]))
    }

    /// `None` unless the points are at all roots of unity of an order that is a power of 2.
    fn transform(&self) -> Option<Decoded> {
        let (field, count) = (self.field, self.points.len());
        let is_root = |at, order: usize| field.power(at, order as u64) == field.one();
        let values: BTreeMap<_, _> = self.points.iter().map(|(at, value)| (at, value)).collect();
        if !count.is_power_of_two() || !values.keys().all(|at| is_root(at, count)) {
            return None;
        }
        let root = *values.keys().find(|at| count == 1 || !is_root(at, count / 2))?;
        let powers = std::iter::successors(Some(field.one()), |power| Some(field.multiply(power, root)));
        let in_order: Vec<_> = powers.take(count).map(|at| values[&at].clone()).collect();
        let share = field.invert(&field.element(&count.into()));
        let sums = transform(field, &in_order, &field.invert(root));
        let polynomial = trimmed(field, sums.iter().map(|sum| field.multiply(sum, &share)).collect());
        let fits = polynomial.len() <= self.word.degree + 1;
        Some(if fits { Ok(self.message(polynomial, Vec::new())) } else { self.interpolate() })
    }

    /// Exact division is not enough where there are more points than equations, so the errors are counted.
    fn conclude(&self, locator: Polynomial<A>, mut product: Polynomial<A>) -> Decoded {
        let (field, word) = (self.field, self.word);
        let (quotient, remainder) = divide(field, &product, &locator).unwrap_or_default();
        if remainder.is_empty() && quotient.len() <= word.degree + 1 {
            let all = self.positions.iter().zip(&self.points);
            let missed = all.filter(|(_, (at, value))| evaluate(field, &quotient, at) != *value);
            let errors: Vec<usize> = missed.map(|(&position, _)| position).collect();
            if errors.len() <= word.errors {
                return Ok(self.message(quotient, errors));
            }
        }
        product.resize(word.degree + word.errors + 1, Default::default());
        let positions = self.positions[..word.needed_points()].to_vec();
        Err(KeyEquation::new(positions, field.numbers(&locator), field.numbers(&product)))
    }

    fn message(&self, mut polynomial: Polynomial<A>, errors: Vec<usize>) -> Message {
        polynomial.resize(self.word.degree + 1, Default::default());
        Message::new(self.field.numbers(&polynomial), errors)
    }
}
