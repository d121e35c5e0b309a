//! Points, at which `true` is the value 1, and the indicator polynomials of the paper's Theorem 1.

use certopt_check::Number;
use certopt_check::semidefinite::polynomial::{Domain, Polynomial, PolynomialProgram, Reduced, Square};

use super::Proof;
use crate::engine::sdp::rational::reciprocal;

/// The most variables for which all points are visited.
pub(crate) const MAX_ENUMERATED: usize = 10;

pub(crate) fn monomial_at(domain: Domain, monomial: &[usize], point: &[bool]) -> Number {
    match (monomial.iter().filter(|&&index| !point[index]).count(), domain) {
        (0, _) => Number::ONE,
        (_, Domain::ZeroOne) => Number::ZERO,
        (lows, Domain::PlusMinusOne) => (if lows % 2 == 0 { 1 } else { -1 }).into(),
    }
}

pub(crate) fn values(domain: Domain, point: &[bool]) -> Vec<Number> {
    (0..point.len()).map(|index| monomial_at(domain, &[index], point)).collect()
}

fn value_at(domain: Domain, polynomial: &Reduced, point: &[bool]) -> Number {
    polynomial.iter().map(|(monomial, coefficient)| coefficient * monomial_at(domain, monomial, point)).sum()
}

pub(crate) fn cost_at(program: &PolynomialProgram, point: &[bool]) -> Number {
    value_at(program.domain, &program.cost, point)
}

/// By how much the constraints are broken in all, and the cost.
fn merit(program: &PolynomialProgram, point: &[bool]) -> (Number, Number) {
    let values = program.constraints.iter().map(|constraint| value_at(program.domain, constraint, point));
    (-values.filter(Number::is_negative).sum::<Number>(), cost_at(program, point))
}

/// The best feasible point that single flips lead to from any of `starts`.
pub(crate) fn best_by_flips(
    program: &PolynomialProgram,
    starts: impl IntoIterator<Item = Vec<bool>>,
    should_stop: &dyn Fn() -> bool,
) -> Option<Vec<bool>> {
    const MOST_PASSES: usize = 50;
    let descend = |mut point: Vec<bool>| {
        let (mut best, mut idle) = (merit(program, &point), 0);
        for index in (0..point.len()).cycle().take(MOST_PASSES * point.len()).take_while(|_| !should_stop()) {
            point[index] ^= true;
            match merit(program, &point) {
                better if better < best => (best, idle) = (better, 0),
                _ => (point[index], idle) = (!point[index], idle + 1),
            }
            if idle == point.len() {
                break;
            }
        }
        (best, point)
    };
    starts
        .into_iter()
        .map(descend)
        .min()
        .filter(|((violation, _), _)| violation.is_zero())
        .map(|(_, point)| point)
}

pub(crate) fn all_points(variables: usize) -> impl Iterator<Item = Vec<bool>> {
    (0..1_usize << variables).map(move |code| (0..variables).map(|index| code >> index & 1 == 1).collect())
}

/// The factors of the polynomial that is 1 at `point` and 0 at all others.
pub(crate) fn indicator(domain: Domain, point: &[bool]) -> Vec<Polynomial> {
    let half = reciprocal(&2.into());
    let factor = |(index, &is_one): (usize, &bool)| match (domain, is_one) {
        (Domain::ZeroOne, true) => vec![(Number::ONE, vec![index])],
        (Domain::ZeroOne, false) => vec![(Number::ONE, vec![]), (-Number::ONE, vec![index])],
        (Domain::PlusMinusOne, _) => {
            vec![(half.clone(), vec![]), (if is_one { half.clone() } else { -&half }, vec![index])]
        }
    };
    point.iter().enumerate().map(factor).collect()
}

/// The optimum with its proof, in O(2ⁿ) evaluations. An indicator is its own square, so the cost less the optimum is a
/// sum of squares where it is positive. Elsewhere some constraint is negative, and lends its sign.
pub(crate) fn by_indicators(program: &PolynomialProgram) -> (Option<Vec<bool>>, Proof) {
    let broken = |point: &[bool]| {
        let values = program.constraints.iter().map(|constraint| value_at(program.domain, constraint, point));
        values.enumerate().find(|(_, value)| value.is_negative())
    };
    let points: Vec<_> = all_points(program.variables)
        .map(|point| (cost_at(program, &point), broken(&point), point))
        .collect();
    let best = points.iter().filter(|(_, broken, _)| broken.is_none()).min();
    let square = |(cost, broken, point): &(Number, Option<(usize, Number)>, Vec<bool>)| -> Option<Square> {
        let excess = best.map_or(-Number::ONE, |(least, ..)| cost - least);
        let (constraint, value) = if excess.is_positive() { (0, Number::ONE) } else { broken.clone()? };
        (!excess.is_zero())
            .then(|| (constraint, excess * reciprocal(&value), indicator(program.domain, point)))
    };
    let squares = points.iter().filter_map(square).collect();
    match best {
        Some((least, _, point)) => (Some(point.clone()), Proof::Bound(squares, least.clone())),
        None => (None, Proof::Contradiction(squares)),
    }
}
