//! From an instance to a [`Network`], and from its optimum or its defect back to an answer.

use certopt_check::Number;

use super::network::{Network, NetworkArc, Optimum};
use super::network_simplex::network_simplex;
use super::{Certificate, Flow, MinCostFlow};
use crate::Error;
use crate::engine::adjacency::Adjacency;
use crate::engine::integer::{Integer, bit_length, with_integer};
use crate::engine::paths::{OutArc, bellman_ford};
use crate::engine::scale::Scale;
use crate::solve::{Proposal, Run};

pub(super) fn solve(instance: &MinCostFlow, _: &Run) -> Result<Proposal<MinCostFlow>, Error> {
    let crossed = |(_, _, lower, upper, _): &super::Arc| upper.as_ref().is_some_and(|upper| lower > upper);
    if let Some(index) = instance.arcs.iter().position(crossed) {
        return Ok(Proposal::infeasible(Certificate::CrossedBounds(index)));
    }
    if !instance.supplies.iter().sum::<Number>().is_zero() {
        return Ok(Proposal::infeasible(Certificate::HoffmanSet((0..instance.nodes).collect())));
    }
    let bounds = instance.arcs.iter().flat_map(|(_, _, lower, upper, _)| std::iter::once(lower).chain(upper));
    let amounts = Scale::of(bounds.chain(&instance.supplies))?;
    let costs = Scale::of(instance.arcs.iter().map(|(.., cost)| cost))?;

    // An excess sums capacities, of which each that stands for infinity is itself a sum of amounts.
    let uncapacitated = instance.arcs.iter().filter(|(_, _, _, upper, _)| upper.is_none()).count();
    let amount_bits = amounts.total_bits() + bit_length(uncapacitated) + 4;
    // A potential is a few paths of arcs, and a reduced cost a few potentials.
    let cost_bits = costs.largest_bits() + bit_length(instance.nodes + 1) + 4;
    Ok(with_integer!(amount_bits.max(cost_bits), T => solve_scaled::<T>(instance, &amounts, &costs)))
}

fn solve_scaled<T: Integer>(instance: &MinCostFlow, amounts: &Scale, costs: &Scale) -> Proposal<MinCostFlow> {
    let network = to_network::<T>(instance, amounts, costs);
    let to_flow = |flow: Vec<T>| {
        Flow::new(
            flow.iter()
                .zip(&instance.arcs)
                .map(|(above, (_, _, lower, ..))| amounts.down(above) + lower)
                .collect(),
        )
    };
    let cycle = uncapacitated_negative_cycle(instance, &network);
    if cycle.is_none()
        && let Some(Optimum { flow, potentials }) = network_simplex(&network)
    {
        let least = potentials.iter().min().cloned().unwrap_or(T::ZERO);
        let potentials = potentials.into_iter().map(|potential| costs.down(&(potential - &least))).collect();
        return Proposal::new(to_flow(flow), Certificate::Potentials(potentials));
    }
    match network.feasible_flow() {
        Ok(flow) => Proposal::new(to_flow(flow), Certificate::NegativeCycle(cycle.unwrap_or_default())),
        Err(stranded) => Proposal::infeasible(Certificate::HoffmanSet(stranded)),
    }
}

/// Sends each lower bound ahead, and replaces infinity by more than any basic flow carries.
fn to_network<T: Integer>(instance: &MinCostFlow, amounts: &Scale, costs: &Scale) -> Network<T> {
    let mut supplies: Vec<T> = instance.supplies.iter().map(|supply| amounts.up(supply)).collect();
    let mut infinity = T::from(1);
    let mut arcs = Vec::with_capacity(instance.arcs.len());
    for (tail, head, lower, upper, cost) in &instance.arcs {
        let lower: T = amounts.up(lower);
        supplies[*tail] -= &lower;
        supplies[*head] += &lower;
        let capacity = upper.as_ref().map_or(T::ZERO, |upper| amounts.up::<T>(upper) - &lower);
        infinity += &capacity;
        arcs.push(NetworkArc { tail: *tail as u32, head: *head as u32, capacity, cost: costs.up(cost) });
    }
    supplies.iter().filter(|supply| **supply > T::ZERO).for_each(|supply| infinity += supply);
    for (arc, _) in arcs.iter_mut().zip(&instance.arcs).filter(|(_, (_, _, _, upper, _))| upper.is_none()) {
        arc.capacity = infinity.clone();
    }
    Network { arcs, supplies }
}

fn uncapacitated_negative_cycle<T: Integer>(
    instance: &MinCostFlow,
    network: &Network<T>,
) -> Option<Vec<usize>> {
    let uncapacitated =
        network.arcs.iter().enumerate().filter(|&(index, _)| instance.arcs[index].3.is_none());
    uncapacitated.clone().find(|(_, arc)| arc.cost < T::ZERO)?;
    let arcs = uncapacitated.map(|(index, arc)| {
        (arc.tail as usize, OutArc { head: arc.head, index: index as u32, weight: arc.cost.clone() })
    });
    bellman_ford(instance.nodes, &Adjacency::new(instance.nodes, arcs), 0..instance.nodes).err()
}
