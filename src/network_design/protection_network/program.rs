//! The program with a row for each cut, in fractions by row generation and in integers by branch and cut.

use std::collections::BTreeSet;

use certopt_check::programs::{Constraint, Model, Variable};
use certopt_check::{Number, Sense};

use super::protect::{protect, scenarios};
use super::reductions::fewer_scenarios;
use super::two_flows::TwoFlows;
use super::{Certificate, Cut, Integrality, Protection, ProtectionNetwork};
use crate::Error;
use crate::engine::flags::{flagged, flags};
use crate::engine::mip;
use crate::network_design::Edge;
use crate::programs::Simplex;
use crate::solve::{Control, Proposal};

/// The most nodes of a program, which has a variable for each pair.
const MOST_NODES: usize = 100;

/// Finds cuts that some capacities leave too small.
struct Separator<'a> {
    network: &'a ProtectionNetwork,
    scenarios: Vec<Vec<usize>>,
}

impl<'a> Separator<'a> {
    fn new(network: &'a ProtectionNetwork) -> Result<Self, Error> {
        if network.nodes > MOST_NODES {
            return Err(Error::Usage(format!(
                "the program takes at most {MOST_NODES} nodes, and there are {}",
                network.nodes
            )));
        }
        Ok(Self { network, scenarios: fewer_scenarios(network, &scenarios(network)?) })
    }

    /// The pairs with a positive value. Further values are ignored.
    fn capacities(&self, values: &[Number]) -> Vec<Edge> {
        let used = self.network.pairs().zip(values).filter(|(_, value)| value.is_positive());
        used.map(|((u, v), value)| (u, v, value.clone())).collect()
    }

    /// The cut of this shore with the scenario that demands most of it.
    fn cut(&self, shore: Vec<usize>) -> Option<(Cut, Number)> {
        let inside = flags(self.network.nodes, &shore);
        let demand = |scenario: &Vec<usize>| -> Number {
            let failed = scenario.iter().map(|&edge| &self.network.edges[edge]);
            failed.filter(|(u, v, _)| inside[*u] != inside[*v]).map(|edge| &edge.2).sum()
        };
        let (demand, scenario) = self.scenarios.iter().map(|scenario| (demand(scenario), scenario)).max()?;
        Some((Cut::new(shore, scenario.clone()), demand))
    }

    /// At least one cut that is too small, if there is one.
    fn broken(&self, values: &[Number]) -> Result<Vec<(Cut, Number)>, Error> {
        let (flows, nodes) = (TwoFlows::new(self.network, &self.capacities(values))?, self.network.nodes);
        let smaller = |shore: Vec<usize>| {
            if 2 * shore.len() <= nodes { shore } else { flagged(&flags(nodes, &shore), false) }
        };
        let mut shores = BTreeSet::new();
        for scenario in &self.scenarios {
            shores.extend(flows.route(scenario).err().map(smaller));
        }
        Ok(shores.into_iter().filter_map(|shore| self.cut(shore)).collect())
    }
}

/// The best capacities in fractions, and the multipliers that prove it.
pub(super) fn relaxation(
    network: &ProtectionNetwork,
    control: &Control,
) -> Result<(Vec<Edge>, Certificate), Error> {
    let (separator, mut model) = (Separator::new(network)?, Model::new(Sense::Min));
    for _ in network.pairs() {
        model.add_variable(1, Variable::nonnegative());
    }
    let (mut simplex, mut cuts) = (Simplex::with_control(model, control.clone()), Vec::new());
    let mut broken: Vec<_> = (0..network.nodes).filter_map(|node| separator.cut(vec![node])).collect();
    loop {
        for (cut, demand) in broken {
            let mut row = network.row(&flags(network.nodes, &cut.shore), &demand);
            // The row of an integer instance is rounded up, which multipliers on cuts cannot use.
            row.lower = Some(demand);
            simplex.model_mut().add_constraint(row);
            cuts.push(cut);
        }
        let vertex = simplex.solve()?.optimal().expect("large capacities protect everything");
        control.report(|| format!("{} cuts", cuts.len()));
        broken = separator.broken(&vertex.values)?;
        if broken.is_empty() {
            let multipliers = cuts.into_iter().zip(vertex.duals).filter(|(_, dual)| dual.is_positive());
            return Ok((separator.capacities(&vertex.values), Certificate::Cuts(multipliers.collect())));
        }
    }
}

/// The best integer capacities, from a solution and a bound that leave a gap.
pub(super) fn search(
    network: &ProtectionNetwork,
    start: Protection,
    bound: Certificate,
    control: &Control,
) -> Result<Proposal<ProtectionNetwork>, Error> {
    let separator = Separator::new(network)?;
    let too_large = |fault| Error::Usage(format!("the search for integer flows is refused: {fault}"));
    let model = network.model().map_err(too_large)?;
    let mut separate = |values: &[Number]| -> Vec<(Cut, Constraint)> {
        let with_row = |(cut, demand): (Cut, Number)| {
            let row = network.row(&flags(network.nodes, &cut.shore), &demand);
            (cut, row)
        };
        separator
            .broken(values)
            .expect("rounded values have short denominators")
            .into_iter()
            .map(with_row)
            .collect()
    };
    let finding =
        mip::solve(&model, Some(point(network, &start, model.variables.len())), Some(&mut separate), control);
    let Some(steps) = finding.tree else { return Ok(Proposal::new(start, bound)) };
    let best =
        finding.values.map(|values| protect(network, separator.capacities(&values), &Control::default()));
    Ok(Proposal::new(best.transpose()?.unwrap_or(start), Certificate::Tree(steps)))
}

/// A solution as a point of the checker's model.
fn point(network: &ProtectionNetwork, solution: &Protection, variables: usize) -> Vec<Number> {
    let (mut values, pairs) = (vec![Number::ZERO; variables], network.pairs().count());
    let index = |&(u, v, _): &Edge| u.max(v) * (u.max(v) - 1) / 2 + u.min(v);
    solution.capacities.iter().for_each(|edge| values[index(edge)] += &edge.2);
    if network.integrality == Integrality::Flows {
        let ends = |edge: usize| [network.edges[edge].0, network.edges[edge].1];
        let is_apart = |scenario: &[usize]| matches!(*scenario, [e, f] if ends(e).iter().all(|end| !ends(f).contains(end)));
        let all: Vec<usize> = (0..network.edges.len()).collect();
        let apart =
            super::scenarios_among(&all).zip(&solution.flows).filter(|(scenario, _)| is_apart(scenario));
        for (flow, values) in apart.flat_map(|(_, flows)| flows).zip(values[pairs..].chunks_mut(2 * pairs)) {
            for (position, amount) in flow {
                let edge = &solution.capacities[*position];
                values[2 * index(edge) + usize::from((edge.0 < edge.1) != amount.is_positive())] =
                    Number::ONE;
            }
        }
    }
    values
}
