//! The rates that mixes of orders can give. They are the bases of the polymatroid in which a set of tests may reject
//! the fraction of items that fail one of them. The routines are those of sections 3 and 4 of Kodialam.

use certopt_check::{Checker, Number};

use super::{Certificate, Mix, TestingRates};
use crate::Error;
use crate::engine::lp::form::divided;

/// EXTREME_POINT: the tests by decreasing rate over probability, and the rates of that one order. Every set that is
/// tight at the instance's rates is tight at these too. It takes O(n log n).
pub fn extreme_point(instance: &TestingRates) -> Result<(Vec<usize>, Vec<Number>), Error> {
    Checker::new(instance).map_err(Error::Invalid)?;
    let Chain { order, vertex, .. } = Chain::at(&instance.fail, &instance.rates);
    Ok((order, vertex))
}

/// NUM_BINDING_CONSTRAINTS: how many prefixes of that order reject all items that fail them. It takes O(n log n).
pub fn binding_constraints(instance: &TestingRates) -> Result<usize, Error> {
    Checker::new(instance).map_err(Error::Invalid)?;
    Ok(Chain::at(&instance.fail, &instance.rates).excesses.iter().filter(|excess| excess.is_zero()).count())
}

/// EXIT_POINT: the largest multiple of `direction` that can be added to feasible rates, so that they stay feasible.
/// The direction must sum to 0 without being 0. Each step of the discrete Newton method takes O(n log n).
pub fn exit_point(instance: &TestingRates, direction: &[Number]) -> Result<Number, Error> {
    Checker::new(instance).map_err(Error::Invalid)?;
    let TestingRates { fail, rates, .. } = instance;
    if refutation(fail, rates).is_some() {
        return Err(Error::Usage("no mix of orders has these rates".into()));
    }
    let suits = direction.len() == fail.len() && direction.iter().sum::<Number>().is_zero();
    let step = suits.then(|| exit(fail, rates, direction)).flatten().map(|(step, ..)| step);
    step.ok_or_else(|| {
        Error::Usage("the direction must have an entry for each test, sum to 0 and not be 0".into())
    })
}

/// The prefixes of the order of Lemma 4. One of them is a most violated set.
struct Chain {
    order: Vec<usize>,
    vertex: Vec<Number>,
    /// For each prefix that is not empty, how far its rates are above what it may reject.
    excesses: Vec<Number>,
}

impl Chain {
    fn at(fail: &[Number], rates: &[Number]) -> Self {
        let mut order: Vec<usize> = (0..fail.len()).collect();
        order.sort_by_cached_key(|&test| -divided(&rates[test], &fail[test]));
        let vertex = rates_of(fail, &order);
        let mut excess = Number::ZERO;
        let mut add = |&test: &usize| {
            excess += &rates[test] - &vertex[test];
            excess.clone()
        };
        let excesses = order.iter().map(&mut add).collect();
        Self { order, vertex, excesses }
    }

    fn most_violated(&self) -> Option<(&[usize], &Number)> {
        let worst = self.excesses.iter().zip(1..).max().filter(|(excess, _)| excess.is_positive());
        worst.map(|(excess, length)| (&self.order[..length], excess))
    }
}

/// The fraction of all items that each test rejects in this order.
pub(super) fn rates_of(fail: &[Number], order: &[usize]) -> Vec<Number> {
    let (mut rates, mut reaching) = (vec![Number::ZERO; fail.len()], Number::ONE);
    for &test in order {
        rates[test] = &reaching * &fail[test];
        reaching -= &rates[test];
    }
    rates
}

/// Lemma 4, in O(n log n).
pub(super) fn refutation(fail: &[Number], rates: &[Number]) -> Option<Certificate> {
    let chain = Chain::at(fail, rates);
    if chain.excesses.last().is_some_and(|excess| !excess.is_zero()) {
        return Some(Certificate::Total(chain.vertex.iter().sum()));
    }
    chain.most_violated().map(|(set, _)| Certificate::Set(set.to_vec()))
}

/// The step to the exit point, that point, and its chain. There is none if no rate grows.
fn exit(fail: &[Number], rates: &[Number], direction: &[Number]) -> Option<(Number, Vec<Number>, Chain)> {
    let growing = (0..fail.len()).filter(|&test| direction[test].is_positive());
    let mut step = growing.map(|test| divided(&(&fail[test] - &rates[test]), &direction[test])).min()?;
    loop {
        let point: Vec<Number> =
            rates.iter().zip(direction).map(|(rate, change)| change * &step + rate).collect();
        let chain = Chain::at(fail, &point);
        let Some((set, excess)) = chain.most_violated() else { return Some((step, point, chain)) };
        step -= divided(excess, &set.iter().map(|&test| &direction[test]).sum());
    }
}

/// REPRESENTATION, of Theorem 8: at most n orders whose mix has these feasible rates, and the flow `total`.
///
/// Each exit point keeps the tight sets and gains one, so there are fewer than n.
pub(in crate::scheduling) fn representation(
    fail: &[Number],
    mut rates: Vec<Number>,
    mut total: Number,
) -> Mix {
    let (mut chain, mut orders) = (Chain::at(fail, &rates), Vec::new());
    loop {
        let direction: Vec<Number> =
            rates.iter().zip(&chain.vertex).map(|(rate, corner)| rate - corner).collect();
        let Some((step, point, next)) = exit(fail, &rates, &direction) else {
            orders.push((chain.order, total));
            return Mix::new(orders);
        };
        let rest = divided(&total, &(step + Number::ONE));
        orders.push((chain.order, total - &rest));
        (rates, chain, total) = (point, next, rest);
    }
}
