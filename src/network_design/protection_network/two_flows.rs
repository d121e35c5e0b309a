//! Routing one scenario in fractions, by two single-commodity flows.
//!
//! One flow serves both demands, and the other the first and the reversed second. Half their sum and half their
//! difference are the two commodities, as in Sakarovitch's proof of Hu's theorem.

use std::collections::BTreeMap;

use certopt_check::Number;
use certopt_check::pieces::edge_flow::EdgeFlow;
use dashu_int::IBig;

use super::ProtectionNetwork;
use crate::Error;
use crate::engine::flow::{LocalFlow, Residual};
use crate::engine::scale::Scale;
use crate::network_design::Edge;

/// Capacities over one denominator with the requirements.
pub(super) struct TwoFlows<'a> {
    network: &'a ProtectionNetwork,
    scale: Scale,
    capacities: Vec<(usize, usize, IBig)>,
}

impl<'a> TwoFlows<'a> {
    pub(super) fn new(network: &'a ProtectionNetwork, capacities: &[Edge]) -> Result<Self, Error> {
        let scale = Scale::of(capacities.iter().chain(&network.edges).map(|edge| &edge.2))?;
        let capacities = capacities.iter().map(|(u, v, capacity)| (*u, *v, scale.up(capacity))).collect();
        Ok(Self { network, scale, capacities })
    }

    /// A flow for each edge of the scenario, or a shore whose cut is too small.
    pub(super) fn route(&self, scenario: &[usize]) -> Result<Vec<EdgeFlow>, Vec<usize>> {
        let demand = |position: usize| {
            let (u, v, requirement) = &self.network.edges[scenario[position]];
            (*u, *v, self.scale.up::<IBig>(requirement))
        };
        if scenario.len() == 1 {
            return Ok(vec![
                self.send(&[demand(0)])?
                    .iter()
                    .map(|(edge, amount)| (*edge, self.scale.down(amount)))
                    .collect(),
            ]);
        }
        let (u, v, amount) = demand(1);
        let (along, against) =
            (self.send(&[demand(0), demand(1)])?, self.send(&[demand(0), (v, u, amount)])?);
        let commodity = |sign: i8| {
            let mut twice: BTreeMap<usize, IBig> = along.iter().cloned().collect();
            against.iter().for_each(|(edge, amount)| *twice.entry(*edge).or_default() += amount * sign);
            let used = twice.into_iter().filter(|(_, amount)| !amount.is_zero());
            used.filter_map(|(edge, amount)| Some((edge, Number::ratio(self.scale.down(&amount), 2)?)))
                .collect()
        };
        Ok(vec![commodity(1), commodity(-1)])
    }

    /// One flow from all starts to all ends of the demands.
    fn send(&self, demands: &[(usize, usize, IBig)]) -> Result<Vec<(usize, IBig)>, Vec<usize>> {
        let (source, sink) = (self.network.nodes, self.network.nodes + 1);
        let terminal = demands
            .iter()
            .flat_map(|(u, v, amount)| [(source, *u, amount.clone()), (*v, sink, amount.clone())]);
        let mut flow =
            LocalFlow::new(Residual::undirected(sink + 1, self.capacities.iter().cloned().chain(terminal)));
        let wanted: IBig = demands.iter().map(|demand| &demand.2).sum();
        if flow.send(source, |node| node == sink, &wanted) < wanted {
            return Err((0..source).filter(|&node| flow.has_reached(node)).collect());
        }
        Ok(flow.take().into_iter().filter(|(edge, _)| *edge < self.capacities.len()).collect())
    }
}
