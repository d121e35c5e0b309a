//! From capacities that suffice to the solution that shows it.

use super::reductions::{detour, two_forests};
use super::two_flows::TwoFlows;
use super::two_paths::TwoPaths;
use super::{Integrality, Protection, ProtectionNetwork, scenarios_among};
use crate::Error;
use crate::engine::control::Stopped;
use crate::engine::flags::{flagged, flags};
use crate::network_design::Edge;
use crate::solve::Control;

/// The most scenarios that a solution lists flows for.
const MOST_SCENARIOS: usize = 1_000_000;

/// The edges whose default scenarios stand for all.
fn kept_edges(network: &ProtectionNetwork) -> Vec<usize> {
    let must_keep_all = network.scenarios.is_some() || network.integrality == Integrality::Flows;
    if must_keep_all { (0..network.edges.len()).collect() } else { two_forests(network) }
}

/// The scenarios that a solution lists flows for.
pub(super) fn scenarios(network: &ProtectionNetwork) -> Result<Vec<Vec<usize>>, Error> {
    let kept = kept_edges(network);
    let count = kept.len() * (kept.len() + 1) / 2;
    match &network.scenarios {
        Some(listed) => Ok(listed.clone()),
        None if count <= MOST_SCENARIOS => Ok(scenarios_among(&kept).collect()),
        None => Err(Error::Usage(format!(
            "a solution would list {count} scenarios, above the limit of {MOST_SCENARIOS}"
        ))),
    }
}

pub(super) fn protect(
    network: &ProtectionNetwork,
    mut capacities: Vec<Edge>,
    control: &Control,
) -> Result<Protection, Error> {
    capacities.retain(|(_, _, capacity)| capacity.is_positive());
    let (fractions, mut paths) =
        (TwoFlows::new(network, &capacities)?, TwoPaths::new(network.nodes, &capacities));
    let route = |scenario: Vec<usize>| {
        if control.should_stop() {
            return Err(Stopped.into());
        }
        let flows = if network.integrality == Integrality::Flows {
            paths.route(
                &scenario
                    .iter()
                    .map(|&edge| (network.edges[edge].0, network.edges[edge].1))
                    .collect::<Vec<_>>(),
            )
        } else {
            fractions.route(&scenario).ok()
        };
        flows.ok_or_else(|| Error::Unproven(format!("the capacities do not protect the edges {scenario:?}")))
    };
    let flows = scenarios(network)?.into_iter().map(route).collect::<Result<_, _>>()?;
    let kept = kept_edges(network);
    let with_detour = |edge| {
        let [first, second] = detour(network, &kept, edge).expect("each forest has a path");
        (edge, first, second)
    };
    let detours = flagged(&flags(network.edges.len(), &kept), false).into_iter().map(with_detour).collect();
    Ok(Protection::new(capacities, detours, flows))
}
