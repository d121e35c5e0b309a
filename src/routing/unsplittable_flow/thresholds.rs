//! Section 3 of Azar and Regev: greedy routing of the requests whose profit is large for the load that they add.
//!
//! Each threshold costs one shortest path for each of the l requests. PROUTE tries O(log(n·r_max·u_max/(r_min·d_min))) of
//! them, and the other two O(log nl) for each class of demands.

use std::collections::BTreeMap;

use certopt_check::Number;
use num_bigint::BigInt;

use super::Routing;
use super::network::Network;
use crate::Error;
use crate::engine::lp::form::divided;

/// Theorem 1.
pub(super) fn proute(network: &Network) -> Result<Routing, Error> {
    require_classical(network)?;
    Ok(network.best(classes(network).map(|class| each_threshold(network, class, None))))
}

/// Theorem 2.
pub(super) fn sproute(network: &Network) -> Result<Routing, Error> {
    require_classical(network).map(|()| esproute(network))
}

/// Theorem 3. Where no demand is above the least capacity, its classes are the two of Theorem 2.
pub(super) fn esproute(network: &Network) -> Routing {
    network.best(classes(network).map(|class| trimmed(network, class)))
}

fn require_classical(network: &Network) -> Result<(), Error> {
    let (demand, capacity) = (&network.usable.largest_demand, &network.usable.least_capacity);
    if demand > capacity {
        return Err(Error::Usage(format!(
            "the demand {demand} is above the least capacity {capacity}; `esproute` allows that"
        )));
    }
    Ok(())
}

fn classes(network: &Network) -> impl Iterator<Item = Vec<usize>> {
    let mut classes: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
    for &request in &network.usable.requests {
        classes.entry(network.usable.class(network.demand(request))).or_default().push(request);
    }
    classes.into_values()
}

/// Routine 3: huge capacities are cut, tiny profits dropped, and tiny demands routed apart.
fn trimmed(network: &Network, mut class: Vec<usize>) -> Routing {
    let count = Number::from(network.usable.requests.len());
    let enough = class.iter().map(|&request| network.demand(request) * &count).max();
    let richest = class.iter().map(|&request| network.profit(request)).max();
    class.retain(|&request| Some(&(network.profit(request) * &count)) >= richest);
    let is_tiny = |&request: &usize| network.demand(request) * &count <= network.usable.least_capacity;
    let (tiny, others): (Vec<usize>, Vec<usize>) = class.into_iter().partition(is_tiny);
    let any_path = |request| Some((request, network.shortest(request, |_| Some(Number::ONE))?.1));
    network.best([
        Routing::new(tiny.into_iter().filter_map(any_path).collect()),
        each_threshold(network, others, enough),
    ])
}

/// Routine 2, on capacities of at most `enough`. It skips each threshold that would change nothing.
fn each_threshold(network: &Network, requests: Vec<usize>, enough: Option<Number>) -> Routing {
    let requests = network.by_density(requests);
    let capacities: Vec<Number> =
        network.instance.links().iter().map(|link| enough.iter().fold(&link.2, Ord::min).clone()).collect();
    let poorest = requests.iter().map(|&request| network.profit(request)).min();
    let mut threshold =
        poorest.map(|profit| power_of_two_below(&divided(profit, &network.instance.nodes.into())));
    network.best(std::iter::from_fn(|| {
        let (routing, least_quality) = above_threshold(network, &requests, &capacities, threshold.as_ref()?);
        threshold = least_quality
            .map(|quality| divided(&Number::ONE, &power_of_two_below(&divided(&Number::ONE, &quality))));
        Some(routing)
    }))
}

/// Routine 1. Also gives the least quality F of its routes: the profit over the sum of the relative loads added.
fn above_threshold(
    network: &Network,
    requests: &[usize],
    capacities: &[Number],
    threshold: &Number,
) -> (Routing, Option<Number>) {
    let lengths: Vec<Option<Number>> =
        capacities.iter().map(|capacity| Number::ONE.checked_div(capacity)).collect();
    let (mut room, mut routes, mut qualities) = (capacities.to_vec(), Vec::new(), Vec::new());
    for &request in requests {
        let demand = network.demand(request);
        let length = |link: usize| lengths[link].as_ref().filter(|_| room[link] >= *demand).cloned();
        let Some((length, path)) = network.shortest(request, length) else { continue };
        let quality = divided(network.profit(request), &(length * demand));
        if quality > *threshold {
            path.iter().for_each(|&link| room[link] -= demand);
            routes.push((request, path));
            qualities.push(quality);
        }
    }
    routes.sort_unstable();
    (Routing::new(routes), qualities.into_iter().min())
}

/// The largest power of two that is at most a positive number.
fn power_of_two_below(number: &Number) -> Number {
    let power = |integer: &BigInt| Number::from(BigInt::from(1) << integer.bits());
    let guess = divided(&power(number.to_rational().numer()), &power(number.to_rational().denom()));
    if guess <= *number { guess } else { divided(&guess, &2.into()) }
}
