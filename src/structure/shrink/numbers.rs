//! The passes that simplify numbers.
//!
//! A number falls to a landmark or by a fixed share, and by 1 only when it is small. So two large numbers that
//! must stay close to each other do not creep down in turns.

use certopt_check::Number;

use super::run_at;
use super::step::Step;
use crate::structure::{Role, Survey};

const ROLES: [&[Role]; 3] = [
    &[Role::Weight, Role::Amount, Role::Offset, Role::Balance],
    &[Role::Weight],
    &[Role::Amount, Role::Offset, Role::Balance],
];

/// Changes all numbers alike, or all weights, or all others, which keeps how they compare.
pub(super) fn simplify_all(survey: &Survey, site: usize) -> Option<Vec<Step>> {
    let roles = ROLES.get(site)?;
    let numbers = survey.numbers.iter().enumerate().filter(|(_, (role, _))| roles.contains(role));
    let each = |change: &dyn Fn(&Number) -> Number| {
        Step::setting(numbers.clone().map(|(at, (_, number))| (at, change(number))))
    };
    let mut magnitudes: Vec<Number> =
        numbers.clone().map(|(_, (_, number))| number.abs()).filter(Number::is_positive).collect();
    magnitudes.sort();
    magnitudes.dedup();
    let Some(least) = magnitudes.first() else { return Some(Vec::new()) };
    let rank = |number: &Number| magnitudes.binary_search(&number.abs()).map_or(0, |below| below + 1);
    let denominator =
        magnitudes.iter().fold(Number::ONE, |common, each| as_fraction(&(each * &common)).1 * common);

    let mut steps = vec![
        each(&|number| signed_as(number, rank(number).into())),
        each(&|number| quotient(number, least)),
        each(&|number| number * &denominator),
        each(&Number::abs),
    ];
    for divisor in [1_000_000, 10, 2, 1].map(Number::from) {
        steps.push(each(&|number| signed_as(number, quotient(&number.abs(), &divisor).ceil())));
    }
    // The gap between two close numbers survives when they, and all above them, fall by the same amount.
    let is_close = |pair: &&[Number]| &pair[1] - &pair[0] < quotient(&pair[0], &8.into());
    for floor in magnitudes.windows(2).rev().filter(is_close).take(3).map(|pair| &pair[0]) {
        for fall in simpler(floor).into_iter().map(|simpler| floor - simpler) {
            let lowered = |number: &Number| signed_as(number, number.abs() - &fall);
            steps.push(each(&|number| if number.abs() >= *floor { lowered(number) } else { number.clone() }));
        }
    }
    Some(steps)
}

/// Gives runs of numbers their plainest value.
pub(super) fn reset_runs(survey: &Survey, site: usize) -> Option<Vec<Step>> {
    let run = run_at(survey.numbers.len(), site)?;
    let plainest = |at: usize| match survey.numbers[at].0 {
        Role::Weight | Role::Amount => Number::ONE,
        Role::Offset | Role::Balance => Number::ZERO,
    };
    let reset = |roles: &[Role]| {
        let chosen = run.clone().filter(|&at| roles.contains(&survey.numbers[at].0));
        Step::setting(chosen.map(|at| (at, plainest(at))))
    };
    Some(ROLES.map(reset).into())
}

/// Simplifies a balance at the expense of another, so that their sum stays.
pub(super) fn simplify_balances(survey: &Survey, site: usize) -> Option<Vec<Step>> {
    const MOST_PARTNERS: usize = 8;
    let balances = survey
        .numbers
        .iter()
        .enumerate()
        .filter(|(_, (role, number))| *role == Role::Balance && !number.is_zero());
    let (at, (_, balance)) = balances.clone().nth(site)?;
    let partners = balances.filter(|&(other, _)| other != at).take(MOST_PARTNERS);
    let shifts = |simpler: Number| {
        partners.clone().map(move |(other, (_, partner))| {
            Step::setting([(other, partner + balance - &simpler), (at, simpler.clone())])
        })
    };
    Some(simpler(balance).into_iter().flat_map(shifts).collect())
}

/// Simplifies one number: with all others of its magnitude, and alone.
pub(super) fn simplify_one(survey: &Survey, at: usize) -> Option<Vec<Step>> {
    let (_, number) = survey.numbers.get(at)?;
    let twins = survey.numbers.iter().enumerate().filter(|(_, (_, other))| other.abs() == number.abs());
    let together = |simpler: &Number| {
        let alike = |other: &Number| if other == number { simpler.clone() } else { -simpler };
        Step::setting(twins.clone().map(|(twin, (_, other))| (twin, alike(other))))
    };
    let steps = |simpler: Number| [together(&simpler), Step::setting([(at, simpler)])];
    Some(simpler(number).into_iter().flat_map(steps).collect())
}

/// What to try in the place of `number`, simplest first.
fn simpler(number: &Number) -> Vec<Number> {
    let magnitude = number.abs();
    let (numerator, denominator) = as_fraction(&magnitude);
    let mut magnitudes = smaller_integers(&magnitude.ceil());
    if !magnitude.is_integer() {
        magnitudes.extend([magnitude.floor(), magnitude.ceil()]);
        magnitudes.extend([2, 3, 10].map(|below| quotient(&Number::ONE, &below.into())));
        let ten = Number::from(10);
        magnitudes.extend([
            quotient(&(&magnitude * &ten).ceil(), &ten),
            &magnitude - magnitude.floor(),
            &magnitude * ten,
        ]);
        magnitudes.extend(smaller_integers(&numerator).iter().map(|above| quotient(above, &denominator)));
    }
    let signed = magnitudes.into_iter().map(|magnitude| signed_as(number, magnitude));
    let mut simpler: Vec<Number> = [Number::ONE].into_iter().chain(signed).chain([magnitude]).collect();
    simpler.retain(|candidate| candidate != number);
    simpler
}

/// Small integers, the borders of machine types, and shares of `integer`, in rising order.
fn smaller_integers(integer: &Number) -> Vec<Number> {
    const SMALL: i64 = 32;
    let powers = [8, 15, 16, 24, 30, 31, 32, 53, 62, 63, 64].map(|bits| 1_u128 << bits);
    let landmarks = [0, 1, 2, 3, 5, 10, 100, 1000]
        .into_iter()
        .chain(powers.into_iter().flat_map(|power| [power, power + 1]));
    let shares = [(1, 10), (1, 2), (3, 4), (7, 8)]
        .map(|(above, below)| quotient(&(integer * Number::from(above)), &Number::from(below)).floor());
    let previous =
        integer.to_i64().filter(|small| (1..=SMALL).contains(small)).map(|small| (small - 1).into());
    let mut smaller: Vec<Number> = landmarks.map(Number::from).chain(shares).chain(previous).collect();
    smaller.retain(|candidate| candidate < integer);
    smaller.sort();
    smaller.dedup();
    smaller
}

pub(super) fn as_fraction(number: &Number) -> (Number, Number) {
    if let Some((numerator, denominator)) = number.to_small_ratio() {
        return (numerator.into(), denominator.into());
    }
    let (numerator, denominator) = number.to_rational().into_owned().into_raw();
    (numerator.into(), denominator.into())
}

fn quotient(dividend: &Number, divisor: &Number) -> Number {
    dividend.checked_div(divisor).expect("divisors are positive")
}

fn signed_as(model: &Number, magnitude: Number) -> Number {
    if model.is_negative() { -magnitude } else { magnitude }
}
