//! Sections 4 and 6 of Azar and Regev: demands of at most 1/K of the least capacity, on links whose cost is exponential
//! in their load. Each request takes one shortest path.

use certopt_check::Number;

use super::network::Network;
use super::{Routed, Routing, Settings};
use crate::engine::lp::form::divided;
use crate::{Error, FloatConversion};

/// Costs are whole multiples of 1 over this.
const COST_UNITS: usize = 16;

fn chosen_k(network: &Network, settings: &Settings) -> Result<Number, Error> {
    let most = divided(&network.usable.least_capacity, &network.usable.largest_demand).floor();
    match settings.k.clone().unwrap_or_else(|| most.clone()) {
        _ if most < 2.into() => {
            Err(Error::Usage("this algorithm needs demands of at most half the least capacity".into()))
        }
        k if k.is_integer() && k >= 2.into() && k <= most => Ok(k),
        k => Err(Error::Usage(format!("`k` must be a whole number from 2 to {most}, and not {k}"))),
    }
}

/// Theorem 4, for demands in a narrow range.
pub(super) fn ekroute(network: &Network, settings: &Settings) -> Result<Routed, Error> {
    let (k, requests) = (chosen_k(network, settings)?, network.by_density(network.usable.requests.clone()));
    let least = divided(&network.usable.least_capacity, &(&k + Number::ONE));
    if let Some(request) = requests.iter().find(|&&request| *network.demand(request) < least) {
        return Err(Error::Usage(format!(
            "with K = {k}, `ekroute` needs demands of at least {least}, but request {request} has less"
        )));
    }
    Ok(Routed { routing: by_count(network, &requests, &k), k: Some(k), branches: None })
}

/// Theorem 4, for any small demands.
pub(super) fn bkroute(network: &Network, settings: &Settings) -> Result<Routed, Error> {
    let k = chosen_k(network, settings)?;
    Ok(Routed {
        routing: by_load(network, &network.by_density(network.usable.requests.clone()), &k),
        k: Some(k),
        branches: None,
    })
}

/// Theorem 5.
pub(super) fn ckroute(network: &Network, settings: &Settings) -> Result<Routed, Error> {
    let k = chosen_k(network, settings)?;
    let routing = network.best(both(network, &network.by_density(network.usable.requests.clone()), &k));
    Ok(Routed { routing, k: Some(k), branches: None })
}

/// Theorem 9. `coin` is 0 or 1.
pub(super) fn online(network: &Network, settings: &Settings, coin: usize) -> Result<Routed, Error> {
    let (k, requests) = (chosen_k(network, settings)?, &network.usable.requests);
    if let Some(request) =
        requests.iter().find(|&&request| network.profit(request) != network.demand(request))
    {
        return Err(Error::Usage(format!(
            "`online` needs profits equal to demands, but those of request {request} differ"
        )));
    }
    let branches = both(network, requests, &k);
    Ok(Routed { routing: branches[coin].clone(), k: Some(k), branches: Some(branches) })
}

/// BKROUTE on the demands up to 1/(K + 1) of the least capacity, and EKROUTE on the others.
fn both(network: &Network, requests: &[usize], k: &Number) -> [Routing; 2] {
    let next = k + Number::ONE;
    let is_small = |&&request: &&usize| network.demand(request) * &next <= network.usable.least_capacity;
    let (small, large): (Vec<usize>, Vec<usize>) = requests.iter().partition(is_small);
    [by_load(network, &small, &next), by_count(network, &large, k)]
}

/// EKROUTE: each request takes one of the ⌊K·u/u_min⌋ places of a link.
fn by_count(network: &Network, requests: &[usize], k: &Number) -> Routing {
    let places = |link| divided(&(k * network.capacity(link)), &network.usable.least_capacity).floor();
    route(network, requests, |_, link| divided(&Number::ONE, &places(link)))
}

/// BKROUTE. Its base (2D)^(K/(K - 1)) is put into the load.
fn by_load(network: &Network, requests: &[usize], k: &Number) -> Routing {
    let stretch = divided(k, &(k - Number::ONE));
    route(network, requests, |request, link| {
        divided(&(network.demand(request) * &stretch), network.capacity(link))
    })
}

/// Takes each request whose cheapest path costs less than D, the number of nodes. A link with the load L costs a little
/// more than (2D)^L - 1: less than 1/4 more, which the guarantees allow, and far more than a float's error.
fn route(network: &Network, requests: &[usize], added_load: impl Fn(usize, usize) -> Number) -> Routing {
    let (nodes, links) = (network.instance.nodes, network.instance.links().len());
    let (mut loads, mut costs, mut routes) = (vec![Number::ZERO; links], vec![1_u64; links], Vec::new());
    for &request in requests {
        let cheapest = network.shortest(request, |link| Some(costs[link].into()));
        let Some((_, path)) = cheapest.filter(|(cost, _)| *cost < (COST_UNITS * nodes).into()) else {
            continue;
        };
        for &link in &path {
            loads[link] += added_load(request, link);
            let cost = (2.0 * nodes as f64).powf(loads[link].to_f64()) - 1.0;
            costs[link] = (cost * COST_UNITS as f64 + 1.5) as u64;
        }
        routes.push((request, path));
    }
    routes.sort_unstable();
    Routing::new(routes)
}
