//! That capacities protect every scenario.

use std::collections::{BTreeMap, BTreeSet};

use super::{Fault, Integrality, Protection, ProtectionNetwork, scenarios_among};
use crate::pieces::edge_flow::{EdgeFlow, FlowChecker};
use crate::pieces::links::{Weighted, require_weighted_graph, weights};
use crate::pieces::shape::{each, in_range, require_length, require_no_negative_term, subset};
use crate::rejection::ensure;
use crate::{Label, Number, Rejection, Tolerance};

impl ProtectionNetwork {
    /// One edge, or two different ones.
    pub(super) fn require_scenario(&self, scenario: &[usize]) -> Result<(), Rejection> {
        ensure!(matches!(scenario, [_]) || matches!(scenario, [e, f] if e != f), Fault::ScenarioSize);
        scenario.iter().try_for_each(|&edge| in_range(edge, self.edges.len()))
    }

    pub(super) fn require_protection(
        &self,
        protection: &Protection,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        let Protection { capacities, detours, flows } = protection;
        // 1. No capacity is negative, and each is an integer if it must be.
        require_weighted_graph(self.nodes, "capacities", capacities)?;
        require_no_negative_term("capacities", "capacity", weights(capacities), tolerance)?;
        if self.integrality != Integrality::None {
            each("capacities", weights(capacities), |capacity| require_integer(capacity, tolerance))?;
        }
        let kept = self.kept_edges(detours)?;
        let mut checker = FlowChecker::new(self.nodes, capacities, |(u, v, capacity)| (*u, *v, capacity));
        let mut route = |scenario: &[usize], flows: &[EdgeFlow]| {
            self.require_routed(scenario, flows, capacities, &mut checker, tolerance)
        };
        match &self.scenarios {
            Some(scenarios) => {
                require_length("flows", flows, scenarios.len())?;
                each("flows", scenarios.iter().zip(flows), |(scenario, flows)| route(scenario, flows))
            }
            None => {
                require_length("flows", flows, kept.len() * (kept.len() + 1) / 2)?;
                each("flows", scenarios_among(&kept).zip(flows), |(scenario, flows)| route(&scenario, flows))
            }
        }
    }

    /// 2. An edge that is left out has two disjoint paths of kept edges, none with a smaller requirement.
    fn kept_edges(&self, detours: &[(usize, Vec<usize>, Vec<usize>)]) -> Result<Vec<usize>, Rejection> {
        let may_leave_out = self.scenarios.is_none() && self.integrality != Integrality::Flows;
        ensure!(detours.is_empty() || may_leave_out, Fault::NoDetours);
        let left_out: Vec<usize> = detours.iter().map(|detour| detour.0).collect();
        let is_left_out = subset("detours", &left_out, self.edges.len())?;
        each("detours", detours, |(edge, first, second)| {
            let ((start, end, requirement), mut used) = (&self.edges[*edge], BTreeSet::new());
            for path in [first, second] {
                let mut node = *start;
                for &step in path {
                    in_range(step, self.edges.len())?;
                    let (u, v, other) = &self.edges[step];
                    let is_available = !is_left_out[step] && other >= requirement && used.insert(step);
                    ensure!(is_available && (node == *u || node == *v), Fault::BadDetour(step));
                    node = u + v - node;
                }
                ensure!(node == *end, Fault::WrongEnd { end: Label::new(node), expected: Label::new(*end) });
            }
            Ok(())
        })?;
        Ok((0..self.edges.len()).filter(|&edge| !is_left_out[edge]).collect())
    }

    /// 3. Each failed edge has a flow of its requirement, in integers if it must. Together they fit the capacities.
    fn require_routed(
        &self,
        scenario: &[usize],
        flows: &[EdgeFlow],
        capacities: &[Weighted],
        checker: &mut FlowChecker<Weighted>,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        require_length("flows", flows, scenario.len())?;
        let mut loads = BTreeMap::<usize, Number>::new();
        for (&edge, flow) in scenario.iter().zip(flows) {
            let (source, sink, requirement) = self.edges[edge].clone();
            let value = checker.value(flow, source, |node| node == sink, tolerance)?;
            ensure!(tolerance.equal(&value, &requirement), Fault::WrongValue { edge, value, requirement });
            for (position, amount) in flow {
                if self.integrality == Integrality::Flows {
                    require_integer(amount, tolerance)?;
                }
                *loads.entry(*position).or_default() += amount.abs();
            }
        }
        for (position, load) in loads {
            let capacity = capacities[position].2.clone();
            ensure!(tolerance.at_most(&load, &capacity), Fault::Overloaded { position, capacity, load });
        }
        Ok(())
    }
}

fn require_integer(number: &Number, tolerance: &Tolerance) -> Result<(), Rejection> {
    ensure!(tolerance.is_integer(number), Fault::NotInteger(number.clone()));
    Ok(())
}
