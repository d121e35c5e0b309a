//! Spare capacity against the failure of any two requirements. The proof is in
//! `proofs-notes/network_design/protection_network.md`.

mod bounds;
mod routing;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

pub use self::bounds::{Cut, MAX_FLOW_MODEL_NODES};
use crate::pieces::edge_flow::EdgeFlow;
use crate::pieces::links::{require_weighted_graph, weighted, weights};
use crate::pieces::shape::{each, require_within_limit, subset};
use crate::programs::tree::Step;
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, ClaimFault, Label, Number, Problem, Rejection, Sense, Tolerance, data};

/// The most nodes, since capacity may go on any pair of them.
pub const MAX_NODES: usize = 2_000;

/// The name of the guarantee that the value is at most 7N/6 + 2, where N is [`ProtectionNetwork::cycle_bound`].
pub const SEVEN_SIXTHS: &str = "seven-sixths";

data! {
    /// Put the least capacity on pairs of nodes that routes the failed requirements of each scenario at once.
    pub struct ProtectionNetwork {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, requirement]`, positive and for distinct pairs of different nodes.
        pub edges: Vec<(usize, usize, Number)>,
        /// Optional: lists of one or two edges that fail together. Without it, every edge and every two.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub scenarios: Option<Vec<Vec<usize>>>,
        /// `none` by default, `capacities` if they are integers, or `flows` if those are too.
        #[serde(default)]
        pub integrality: Integrality,
    }
}

/// What must be an integer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Integrality {
    /// Nothing.
    #[default]
    None,
    /// The capacities.
    Capacities,
    /// The capacities and the flows. Every requirement is then 1, and there is no list of scenarios.
    Flows,
}

record! {
    /// Capacities, and the flows that show them to suffice.
    pub struct Protection {
        /// `[u, v, capacity]`.
        pub capacities: Vec<(usize, usize, Number)>,
        /// `[edge, first path, second path]` for each edge that is left out of the default scenarios.
        #[serde(default)]
        pub detours: Vec<(usize, Vec<usize>, Vec<usize>)>,
        /// For each scenario, a flow for each of its edges, as `[position in capacities, signed amount]` pairs.
        pub flows: Vec<Vec<EdgeFlow>>,
    }
}

data! {
    /// Why no protection is cheaper than the bound.
    pub enum Certificate {
        /// `[cut, multiplier]` pairs, where a cut has a `shore` and a `scenario`. Each pair of nodes carries at most 1.
        Cuts(Vec<(Cut, Number)>),
        /// For integer capacities and requirements of 1: how many components of the requirements are trees.
        Trees(usize),
        /// For integer flows: four or more nodes, of which every two have a requirement.
        Clique(Vec<usize>),
        /// The steps of a branch-and-cut tree, with cuts as its rule.
        Tree(Vec<Step<Cut>>),
    }
}

faults! {
    /// How an instance, a protection or a certificate can be wrong.
    pub enum Fault {
        #[error("a requirement must be positive, and the only one between two different nodes")]
        BadRequirement,
        #[error("a scenario has one edge or two")]
        ScenarioSize,
        #[error("this needs every requirement to be 1, and the default scenarios")]
        NotUnit,
        #[error("{0} is not an integer")]
        NotInteger(Number),
        #[error("only fractional flows with the default scenarios can leave edges out")]
        NoDetours,
        #[error("edge {0} is left out, used twice, too small, or not where the path stands")]
        BadDetour(usize),
        #[error("a path ends at node {end} instead of node {expected}")]
        WrongEnd { end: Label, expected: Label },
        #[error("the flow of edge {edge} has the value {value} instead of {requirement}")]
        WrongValue { edge: usize, value: Number, requirement: Number },
        #[error("capacity {position} is {capacity}, and carries {load}")]
        Overloaded { position: usize, capacity: Number, load: Number },
        #[error("the instance has no such scenario")]
        UnknownScenario,
        #[error("the cuts between the nodes {0} and {1} have multipliers of {2}, above 1")]
        Overpacked(Label, Label, Number),
        #[error("this bound does not hold under the instance's integrality")]
        TooFractional,
        #[error("{trees} components of the requirements are trees, not {stated}")]
        Trees { trees: usize, stated: usize },
        #[error("a clique needs four nodes or more, and a requirement between every two")]
        NoClique,
        #[error("the value {value} is above 7/6 of {least}, plus 2")]
        AboveSevenSixths { value: Number, least: usize },
    }
}

impl ProtectionNetwork {
    /// Requirements as `(u, v, amount)`, with the default scenarios.
    pub fn new(
        nodes: usize,
        edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        integrality: Integrality,
    ) -> Self {
        Self { nodes, edges: weighted(edges), scenarios: None, integrality }
    }

    /// Whether every requirement is 1, with the default scenarios.
    pub fn is_unit(&self) -> bool {
        self.scenarios.is_none() && weights(&self.edges).all(|requirement| *requirement == 1)
    }
}

/// The default scenarios among these edges: each edge alone, and then with each before it.
pub fn scenarios_among(edges: &[usize]) -> impl Iterator<Item = Vec<usize>> {
    edges.iter().enumerate().flat_map(move |(position, &edge)| {
        std::iter::once(vec![edge]).chain(edges[..position].iter().map(move |&earlier| vec![earlier, edge]))
    })
}

impl Problem for ProtectionNetwork {
    const NAME: &'static str = "protection-network";
    type Solution = Protection;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_within_limit("nodes", self.nodes, MAX_NODES)?;
        require_weighted_graph(self.nodes, "edges", &self.edges)?;
        let mut pairs = BTreeSet::new();
        each("edges", &self.edges, |(u, v, requirement)| {
            ensure!(
                u != v && requirement.is_positive() && pairs.insert((u.min(v), u.max(v))),
                Fault::BadRequirement
            );
            Ok(())
        })?;
        each("scenarios", self.scenarios.iter().flatten(), |scenario| self.require_scenario(scenario))?;
        let is_allowed = self.integrality != Integrality::Flows || self.is_unit();
        ensure!(is_allowed, Rejection::from(Fault::NotUnit).at_key("integrality"));
        Ok(())
    }

    fn evaluate(&self, protection: &Protection, tolerance: &Tolerance) -> Result<Number, Rejection> {
        self.require_protection(protection, tolerance)?;
        Ok(weights(&protection.capacities).sum())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Cuts(cuts) => self.packing(cuts, tolerance).map(Bound::Value),
            // 6. The bound is the number of nodes, less the components of the requirements that are trees.
            &Certificate::Trees(stated) => {
                ensure!(self.integrality != Integrality::None, Fault::TooFractional);
                ensure!(self.is_unit(), Fault::NotUnit);
                let trees = self.nodes - self.cycle_bound();
                ensure!(stated == trees, Fault::Trees { trees, stated });
                Ok(Bound::Value(self.cycle_bound().into()))
            }
            // 7. A clique of q nodes adds q/6, rounded up, and 3 for 11 or 12 nodes.
            Certificate::Clique(nodes) => {
                ensure!(self.integrality == Integrality::Flows, Fault::TooFractional);
                let (inside, size) = (subset("clique", nodes, self.nodes)?, nodes.len());
                let within = self.edges.iter().filter(|&&(u, v, _)| inside[u] && inside[v]).count();
                ensure!(size >= 4 && 2 * within == size * (size - 1), Fault::NoClique);
                let excess = if size == 11 || size == 12 { 3 } else { size.div_ceil(6) };
                Ok(Bound::Value((self.cycle_bound() + excess).into()))
            }
            Certificate::Tree(steps) => self.tree_bound(steps),
        }
    }

    fn inequality(
        &self,
        name: &str,
        protection: &Protection,
        _: &Certificate,
        _: &Tolerance,
    ) -> Result<(), Rejection> {
        let is_known = name == SEVEN_SIXTHS && self.integrality == Integrality::Flows;
        ensure!(is_known, ClaimFault::UnknownInequality { name: name.to_owned() });
        let (value, least): (Number, _) = (weights(&protection.capacities).sum(), self.cycle_bound());
        ensure!(
            &value * Number::from(6) <= (7 * least + 12).into(),
            Fault::AboveSevenSixths { value, least }
        );
        Ok(())
    }
}
