//! The form that the algorithms work on: integers, no lower bounds, and finite capacities.

use crate::engine::flow::{Residual, maximum_flow};
use crate::engine::integer::Integer;

#[derive(Clone, Debug)]
pub(super) struct NetworkArc<T> {
    pub(super) tail: u32,
    pub(super) head: u32,
    pub(super) capacity: T,
    pub(super) cost: T,
}

/// A network whose supplies sum to 0.
pub(super) struct Network<T> {
    pub(super) arcs: Vec<NetworkArc<T>>,
    pub(super) supplies: Vec<T>,
}

/// A cheapest flow, and potentials that prove it.
pub(super) struct Optimum<T> {
    pub(super) flow: Vec<T>,
    pub(super) potentials: Vec<T>,
}

impl<T: Integer> Network<T> {
    /// The largest magnitude of a cost.
    pub(super) fn largest_cost(&self) -> T {
        self.arcs.iter().map(|arc| arc.cost.clone().max(-arc.cost.clone())).max().unwrap_or(T::ZERO)
    }

    /// A flow that meets the supplies, or else nodes whose supply cannot leave them.
    pub(super) fn feasible_flow(&self) -> Result<Vec<T>, Vec<usize>> {
        let (source, sink) = (self.supplies.len(), self.supplies.len() + 1);
        let inner = self.arcs.iter().map(|arc| (arc.tail as usize, arc.head as usize, arc.capacity.clone()));
        let terminals = self.supplies.iter().enumerate().filter(|(_, supply)| **supply != T::ZERO);
        let outer = terminals.map(|(node, supply)| match *supply > T::ZERO {
            true => (source, node, supply.clone()),
            false => (node, sink, -supply.clone()),
        });
        let mut residual = Residual::new(sink + 1, inner.chain(outer));
        maximum_flow(&mut residual, source, sink);
        let mut stranded = residual.reached_from(source);
        stranded.retain(|&node| node != source);
        if stranded.is_empty() {
            Ok(residual.flows().take(self.arcs.len()).cloned().collect())
        } else {
            Err(stranded)
        }
    }
}
