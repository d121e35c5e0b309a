//! The greatest throughput of independent tests that items may take in any order, by Kodialam, "The Throughput of
//! Sequential Testing".
//!
//! The throughput of n tests takes O(n²) operations, on numbers as long as all probabilities together. The mix is
//! that of [`testing_rates`](super::testing_rates).
//!
//! ```
//! use certopt::scheduling::SequentialTesting;
//!
//! let two = SequentialTesting::new(vec![("1/2".parse().unwrap(), 1.into()); 2]);
//! assert_eq!(certopt::solve(&two)?.value().unwrap().to_string(), "4/3");
//! # Ok::<(), certopt::Error>(())
//! ```

use std::cmp::Reverse;

pub use certopt_check::scheduling::sequential_testing::*;
use certopt_check::{Certified, Checker, Label, Number};

use super::testing_rates::polymatroid::representation;
use super::testing_rates::{Mix, PROBABILITIES, draw_probabilities, show_mix};
use crate::Error;
use crate::engine::lp::form::divided;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Kind, Proposal, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::{brief, node_set};

impl Solve for SequentialTesting {
    const ABOUT: &'static str =
        "the mix of orders that gets the most items through tests of limited capacity";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "max-lambda",
        about: "balances the loads of the tests in O(n^2), and shoots rays to find a mix of at most n orders",
        kind: Kind::Exact,
        run: |instance, _| Ok(solve(instance)),
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let passing = |is_taken: &dyn Fn(usize) -> bool| {
            let taken = self.tests.iter().enumerate().filter(|&(test, _)| is_taken(test));
            taken.fold(Number::ONE, |passing, (_, (fail, _))| passing * (Number::ONE - fail))
        };
        match answer.certificate() {
            Some(Certificate::Set(tests)) => format!(
                "The fraction {} of all items fails only among the tests {}, and those can reject at most {} in a unit \
                 of time.",
                brief(&(passing(&|test| !tests.contains(&test)) - passing(&|_| true))),
                node_set(tests),
                brief(&Number::dot(tests.iter().map(|&test| (&self.tests[test].0, &self.tests[test].1)))),
            ),
            Some(&Certificate::Test(index)) => format!(
                "The fraction {} of all items passes the other tests and so reaches test {}, which can take {}.",
                brief(&passing(&|test| test != index)),
                Label::new(index),
                brief(&self.tests[index].1),
            ),
            _ => "No test gets more items than it can take.".into(),
        }
    }

    fn show(&self, mix: &Mix) -> String {
        show_mix(mix)
    }
}

/// MAX_LAMBDA, of Theorem 6: the greatest throughput, and the fraction of all items that each test rejects when the
/// loads are as even as they can be. It takes O(n²).
pub fn max_lambda(instance: &SequentialTesting) -> Result<(Number, Vec<Number>), Error> {
    Checker::new(instance).map_err(Error::Invalid)?;
    let (throughput, _, rates) = balance(&instance.tests);
    Ok((throughput, rates))
}

/// Takes off the slowest tests that limit the throughput most, again and again. Those come last in every order.
fn balance(tests: &[(Number, Number)]) -> (Number, Certificate, Vec<Number>) {
    let mut order: Vec<usize> = (0..tests.len()).filter(|&test| tests[test].0.is_positive()).collect();
    order.sort_by_key(|&test| &tests[test].1);
    // The fraction of items that pass each suffix of that order.
    let mut passing = vec![Number::ONE; order.len() + 1];
    (0..order.len())
        .rev()
        .for_each(|at| passing[at] = &passing[at + 1] * (Number::ONE - &tests[order[at]].0));
    let most_rejected = |test: usize| &tests[test].0 * &tests[test].1;

    let (mut rates, mut limits, mut start) = (vec![Number::ZERO; tests.len()], Vec::new(), 0);
    while start < order.len() {
        let mut rejected = Number::ZERO;
        let limit = |end: usize| {
            rejected += most_rejected(order[end - 1]);
            Some((rejected.checked_div(&(&passing[end] - &passing[start]))?, Reverse(end)))
        };
        let (limit, Reverse(end)) =
            (start + 1..=order.len()).filter_map(limit).min().expect("some item fails the remaining tests");
        order[start..end].iter().for_each(|&test| rates[test] = divided(&most_rejected(test), &limit));
        limits.extend((start == 0).then(|| (limit, Certificate::Set(order[..end].to_vec()))));
        start = end;
    }
    let never_failing = (0..tests.len()).filter(|&test| tests[test].0.is_zero());
    limits.extend(
        never_failing
            .filter_map(|test| Some((tests[test].1.checked_div(&passing[0])?, Certificate::Test(test)))),
    );
    let least = limits.into_iter().min_by(|first, second| first.0.cmp(&second.0));
    let (throughput, certificate) =
        least.expect("either some test rejects items, or all items reach each test");
    (throughput, certificate, rates)
}

fn solve(SequentialTesting { tests, .. }: &SequentialTesting) -> Proposal<SequentialTesting> {
    let (throughput, certificate, rates) = balance(tests);
    let (failing, last): (Vec<usize>, Vec<usize>) =
        (0..tests.len()).partition(|&test| tests[test].0.is_positive());
    let (fail, rates): (Vec<_>, Vec<_>) =
        failing.iter().map(|&test| (tests[test].0.clone(), rates[test].clone())).unzip();
    let mut mix = representation(&fail, rates, throughput);
    for (order, _) in &mut mix.orders {
        *order = order.iter().map(|&at| failing[at]).chain(last.iter().copied()).collect();
    }
    Proposal::new(mix, certificate)
}

const EVEN: Family = Family::new("even", "all tests have one capacity, so that every test is fully used");

impl Generate for SequentialTesting {
    const FAMILIES: &'static [&'static [Family]] = &[PROBABILITIES, &[EVEN], families::NUMBERS];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 10;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (fail, common) = (draw_probabilities(draw, true), draw.positive());
        let capacity =
            |draw: &mut Draw| if draw.family.name == EVEN.name { common.clone() } else { draw.positive() };
        Self::new(fail.into_iter().map(|fail| (fail, capacity(draw))).collect())
    }
}

impl Structure for SequentialTesting {
    fn walk(&mut self, walk: &mut Walk) {
        walk.list(&mut self.tests, |walk, (fail, capacity)| {
            walk.number(Role::Amount, fail);
            walk.number(Role::Weight, capacity);
        });
    }
}

impl Exchange for SequentialTesting {}
