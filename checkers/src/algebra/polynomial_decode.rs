//! Decoding a Reed–Solomon word with erasures and errors. The proof is in
//! `proofs-notes/algebra/polynomial_decode.md`.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

pub use super::field::{Field, PrattStep};
use crate::pieces::shape::{each, require_count, require_length, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance};

/// The most products of words in evaluating a polynomial of the degree d + k at all points that are not erased.
pub const MAX_EVALUATION_WORK: u64 = 500_000_000;

record! {
    /// Find a polynomial of low degree that misses few of the points.
    pub struct PolynomialDecode {
        /// `"rational"`, `{"prime": p}`, or `{"binary": f}` where the bits of f are an irreducible polynomial.
        pub field: Field,
        /// The highest degree d that the polynomial P may have.
        pub degree: usize,
        /// The most points k that it may miss.
        pub errors: usize,
        /// `[a, b]` asks for P(a) = b, and `[a, b, v]` for v P(a) = b. A null b is an erasure. No a is repeated,
        /// and at least d + 2k + 1 points are not erased.
        pub points: Vec<Point>,
    }
}

/// A received symbol.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Listed", into = "Listed")]
#[non_exhaustive]
pub struct Point {
    /// Where the polynomial is evaluated.
    pub at: Number,
    /// The multiplier times the polynomial's value, unless it is erased.
    pub value: Option<Number>,
    /// Any element but 0.
    pub multiplier: Number,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "[a, b] or [a, b, v]")]
struct Listed(
    Number,
    Option<Number>,
    #[serde(default, skip_serializing_if = "Option::is_none")] Option<Number>,
);

impl From<Listed> for Point {
    fn from(Listed(at, value, multiplier): Listed) -> Self {
        Self { at, value, multiplier: multiplier.unwrap_or(Number::ONE) }
    }
}

impl From<Point> for Listed {
    fn from(Point { at, value, multiplier }: Point) -> Self {
        Self(at, value, Some(multiplier).filter(|multiplier| *multiplier != 1))
    }
}

impl Point {
    /// A point with the multiplier 1.
    pub fn new(at: impl Into<Number>, value: impl Into<Number>) -> Self {
        Self { at: at.into(), value: Some(value.into()), multiplier: Number::ONE }
    }
}

record! {
    /// The polynomial.
    pub struct Message {
        /// Its d + 1 coefficients, with the constant first.
        pub coefficients: Vec<Number>,
        /// The positions of exactly the points that it misses.
        pub errors: Vec<usize>,
    }
}

record! {
    /// Why the field is one, and why there is no polynomial if there is none.
    pub struct Certificate {
        /// For a prime field, Pratt's chain of `{"prime", "generator", "factors"}` that ends in its prime.
        #[serde(default)]
        pub primes: Vec<PrattStep>,
        /// Infeasible: d + 2k + 1 `positions`, where v F(a) = b E(a) for a `locator` E and a `product` F.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub key_equation: Option<KeyEquation>,
    }
}

record! {
    /// A solution of Berlekamp and Welch's equation whose quotient is no answer.
    pub struct KeyEquation {
        /// The positions of d + 2k + 1 distinct points that are not erased.
        pub positions: Vec<usize>,
        /// The k + 1 coefficients of E, not all 0, with the constant first.
        pub locator: Vec<Number>,
        /// The d + k + 1 coefficients of F, with the constant first.
        pub product: Vec<Number>,
    }
}

faults! {
    /// How a word, a polynomial or a key equation can be wrong.
    pub enum Fault {
        #[error("an earlier point is at {0} too")]
        Repeated(Number),
        #[error("the multiplier is 0")]
        ZeroMultiplier,
        #[error("{found} points are not erased, but this degree and these errors need {needed}")]
        TooFewPoints { found: usize, needed: usize },
        #[error("evaluating a polynomial of this degree at all points passes the limit of {MAX_EVALUATION_WORK} steps")]
        #[limit]
        TooLarge,
        #[error("the polynomial misses {missed} points, and only {allowed} errors are allowed")]
        TooManyErrors { missed: usize, allowed: usize },
        #[error("point {0} must be listed as an error exactly if the polynomial misses it")]
        Mislisted(Label),
        #[error("a prime of more than 64 bits needs a certificate")]
        UnprovenPrime,
        #[error("the locator is 0")]
        ZeroLocator,
        #[error("point {0} is erased, or the key equation fails there")]
        KeyEquation(Label),
        #[error("the quotient of the key equation is an answer")]
        Decodes,
    }
}

impl PolynomialDecode {
    /// d + 2k + 1, for a valid instance.
    pub fn needed_points(&self) -> usize {
        self.degree + 2 * self.errors + 1
    }

    fn require_polynomial(
        &self,
        key: &'static str,
        coefficients: &[Number],
        degree: usize,
    ) -> Result<(), Rejection> {
        require_length(key, coefficients, degree + 1)?;
        each(key, coefficients, |coefficient| self.field.require_element(coefficient))
    }

    /// For each point, whether it is not erased and the polynomial misses it.
    fn misses(&self, polynomial: &[Number]) -> impl Iterator<Item = bool> {
        self.points.iter().map(move |Point { at, value, multiplier }| {
            let sent = || self.field.multiply(multiplier, &self.field.evaluate(polynomial, at));
            value.as_ref().is_some_and(|value| *value != sent())
        })
    }

    fn refute(&self, KeyEquation { positions, locator, product }: &KeyEquation) -> Result<Bound, Rejection> {
        // 4. E is not 0, both are within their degrees, and v F(a) = b E(a) at d + 2k + 1 distinct points.
        let field = &self.field;
        self.require_polynomial("locator", locator, self.errors)?;
        self.require_polynomial("product", product, self.degree + self.errors)?;
        ensure!(!locator.iter().all(Number::is_zero), Fault::ZeroLocator);
        require_length("positions", positions, self.needed_points())?;
        subset("positions", positions, self.points.len())?;
        for &position in positions {
            let Point { at, value, multiplier } = &self.points[position];
            let right = value.as_ref().map(|value| field.multiply(value, &field.evaluate(locator, at)));
            let left = field.multiply(multiplier, &field.evaluate(product, at));
            ensure!(right == Some(left), Fault::KeyEquation(Label::new(position)));
        }
        // 5. F / E has a remainder, or a degree above d, or misses more than k of all points.
        let decodes = field.exact_quotient(product, locator).is_some_and(|quotient| {
            quotient.iter().skip(self.degree + 1).all(Number::is_zero)
                && self.misses(&quotient).filter(|&missed| missed).count() <= self.errors
        });
        ensure!(!decodes, Fault::Decodes);
        Ok(Bound::Infeasible)
    }
}

impl Problem for PolynomialDecode {
    const NAME: &'static str = "polynomial-decode";
    type Solution = Message;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        None
    }

    fn name_count(&self) -> usize {
        self.points.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        self.field.validate()?;
        require_count("degree", self.degree)?;
        require_count("errors", self.errors)?;
        let mut seen = BTreeSet::new();
        each("points", &self.points, |Point { at, value, multiplier }| {
            [at, multiplier]
                .into_iter()
                .chain(value)
                .try_for_each(|each| self.field.require_element(each))?;
            ensure!(seen.insert(at), Fault::Repeated(at.clone()));
            ensure!(!multiplier.is_zero(), Fault::ZeroMultiplier);
            Ok(())
        })?;
        let known = self.points.iter().filter(|point| point.value.is_some());
        let (found, needed) = (known.clone().count(), self.needed_points());
        ensure!(found >= needed, Fault::TooFewPoints { found, needed });
        let work =
            known.map(|point| self.field.evaluation_work((self.degree + self.errors) as u64, &point.at));
        ensure!(work.fold(0, u64::saturating_add) <= MAX_EVALUATION_WORK, Fault::TooLarge);
        Ok(())
    }

    fn evaluate(
        &self,
        Message { coefficients, errors }: &Message,
        _: &Tolerance,
    ) -> Result<Number, Rejection> {
        // 1. The polynomial has d + 1 coefficients in the field.
        self.require_polynomial("coefficients", coefficients, self.degree)?;
        // 2. It misses exactly the listed points, and those are at most k.
        let is_listed = subset("errors", errors, self.points.len())?;
        for (position, missed) in self.misses(coefficients).enumerate() {
            ensure!(missed == is_listed[position], Fault::Mislisted(Label::new(position)));
        }
        ensure!(
            errors.len() <= self.errors,
            Fault::TooManyErrors { missed: errors.len(), allowed: self.errors }
        );
        Ok(Number::ZERO)
    }

    fn confirm(
        &self,
        _: &Message,
        certificate: Option<&Certificate>,
        _: &Tolerance,
    ) -> Result<(), Rejection> {
        ensure!(certificate.is_some() || !self.field.needs_chain(), Fault::UnprovenPrime);
        Ok(())
    }

    fn bound(&self, certificate: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        // 3. The chain of a prime field ends in its prime.
        self.field.require_chain(&certificate.primes)?;
        certificate.key_equation.as_ref().map_or(Ok(Bound::Trivial), |equation| self.refute(equation))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    /// A constant with at most one error.
    fn word(points: &str) -> PolynomialDecode {
        instance(&format!(r#"{{"field": "rational", "degree": 0, "errors": 1, "points": {points}}}"#))
    }

    #[test]
    fn a_word_has_enough_distinct_points() {
        assert_rejected(word("[[0, 1], [1, 1], [2, null]]").validate(), "2 points are not erased");
        assert_rejected(word("[[0, 1], [1, 1], [0, 1]]").validate(), "points[2]: an earlier point is at 0");
        assert_rejected(word("[[0, 1, 0]]").validate(), "the multiplier is 0");
    }

    #[test]
    fn the_errors_are_exactly_the_missed_points() {
        let word = word("[[0, 1], [1, 2, 2], [2, 5], [3, null]]");
        assert!(value(&word, r#"{"coefficients": [1], "errors": [2]}"#).is_ok());
        assert_rejected(value(&word, r#"{"coefficients": [1], "errors": []}"#), "point 2 must be listed");
        assert_rejected(value(&word, r#"{"coefficients": [5], "errors": [0, 1]}"#), "misses 2 points");
        assert_rejected(value(&word, r#"{"coefficients": [1, 0], "errors": [2]}"#), "2 entries instead of 1");
    }

    #[test]
    fn a_key_equation_refutes_only_if_its_quotient_is_no_answer() {
        let refute = |points: &str, locator: &str, product: &str| {
            let keys = format!(r#""positions": [0, 1, 2], "locator": {locator}, "product": {product}"#);
            bound(&word(points), &format!(r#"{{"key_equation": {{{keys}}}}}"#))
        };
        let (constant, line) = ("[[0, 1], [1, 1], [2, 1]]", "[[0, 0], [1, 1], [2, 2]]");
        assert_rejected(refute(constant, "[7, 1]", "[7, 1]"), "is an answer");
        assert_rejected(refute(constant, "[0, 0]", "[0, 0]"), "the locator is 0");
        assert_rejected(refute(constant, "[1, 0]", "[0, 1]"), "fails there");
        assert_eq!(refute(line, "[1, 0]", "[0, 1]").unwrap(), Bound::Infeasible);
        assert_eq!(refute("[[1, 6], [2, 3], [3, 2]]", "[0, 1]", "[6, 0]").unwrap(), Bound::Infeasible);
        let surplus = "[[0, 1], [1, 1], [2, 1], [3, 0], [4, 0]]";
        assert_eq!(refute(surplus, "[1, 0]", "[1, 0]").unwrap(), Bound::Infeasible);
    }

    #[test]
    fn the_work_of_evaluating_is_limited() {
        let full = |field, count: usize| {
            PolynomialDecode::new(field, count - 1, 0, (0..count).map(|at| Point::new(at, 0)).collect())
        };
        assert!(
            full(Field::Prime(65_537.into()), 16_384)
                .validate()
                .and(full(Field::Rational, 1000).validate())
                .is_ok()
        );
        assert_rejected(full(Field::Prime(65_537.into()), 32_768).validate(), "passes the limit");
        let mut far = full(Field::Rational, 100);
        far.points[0].at = "1e5000".parse().unwrap();
        assert_rejected(far.validate(), "passes the limit");
    }
}
