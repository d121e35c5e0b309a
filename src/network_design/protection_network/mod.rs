//! The least spare capacity that protects requirements against any two failures.
//!
//! Hassin and Levin, "Synthesis of 2-Commodity Flow Networks".
//!
//! Each algorithm ends with two flows for each of the O(n²) default scenarios that are kept, or for each listed one.
//! That is most of the cost of `closed-form`, and of `integer-capacities` for requirements of 1. For others that
//! solves the LP, which generates its rows in rounds of as many flows. `integer-flows` tries paths for all O(m²)
//! scenarios, which is exponential at worst. So is `branch-and-cut`.
//!
//! ```
//! use certopt::network_design::protection_network::{Integrality, ProtectionNetwork};
//!
//! let star = ProtectionNetwork::new(6, (1..6).map(|leaf| (0, leaf, 1)), Integrality::None);
//! assert_eq!(certopt::solve(&star)?.value(), Some(&4.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod closed_forms;
mod generate;
mod program;
mod protect;
pub mod reductions;
#[cfg(test)]
mod tests;
mod two_flows;
mod two_paths;

use std::collections::HashMap;

pub use certopt_check::network_design::protection_network::*;
use certopt_check::{Certified, Guarantee, Number};
pub use generate::Variant;
use protect::protect;

use super::Edge;
use super::rounding::why_tree;
use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Role, Structure, Walk};
use crate::words::{counted, edge, listed, node_set, readable};

/// The most nodes in components with a cycle, where disjoint paths are found by trying them.
const MOST_CYCLIC_NODES: usize = 72;

type Outcome = Result<Proposal<ProtectionNetwork>, Error>;

impl Solve for ProtectionNetwork {
    const ABOUT: &'static str = "the least spare capacity that routes any two failed requirements at once";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "lp",
            about: "for fractions: generates the rows on cuts by two flows for each scenario",
            kind: Kind::Exact,
            run: lp,
        },
        Algorithm {
            name: "integer-capacities",
            about: "for requirements of 1, an optimal cycle beside the trees; for others, the LP rounded up",
            kind: Kind::Approximate,
            run: integer_capacities,
        },
        Algorithm {
            name: "integer-flows",
            about: "a cycle with paths across it, beside the trees; at most 7N/6 + 2 for the bound N",
            kind: Kind::Approximate,
            run: |network, run| integer_flows(network, run, closed_forms::chorded),
        },
        Algorithm {
            name: "branch-and-cut",
            about: "on cuts, and on two binary flows for integer flows",
            kind: Kind::Search,
            run: search,
        },
        Algorithm {
            name: "closed-form",
            about: "for fractions and requirements of 1",
            kind: Kind::Exact,
            run: closed_form,
        },
    ];
    type Settings = ();

    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[match self.integrality {
            Integrality::Capacities => 1,
            Integrality::Flows => 2,
            _ => 0,
        }]
    }

    fn exact_algorithm(&self) -> Option<&'static Algorithm<Self>> {
        Self::ALGORITHMS.iter().find(|algorithm| algorithm.kind == Kind::Search)
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Cuts(cuts)) => format!(
                "Each cut needs room for the failed requirements that cross it. Multipliers on {} charge no pair of nodes more than 1, and price those needs at the bound.",
                counted(cuts.len(), "cut")
            ),
            Some(Certificate::Trees(trees)) => format!(
                "Each of the {} needs a unit of capacity, except for one in each of the {} without a cycle of requirements.",
                counted(self.nodes, "node"),
                counted(*trees, "component")
            ),
            Some(Certificate::Clique(nodes)) => format!(
                "Trees and one cycle take {} units. Disjoint paths for all pairs of {} allow only a few nodes of degree 2 near each branching, which takes the rest of the bound.",
                self.cycle_bound(),
                node_set(nodes)
            ),
            Some(Certificate::Tree(steps)) => why_tree(steps.len()),
            _ => String::new(),
        }
    }

    fn show(&self, protection: &Protection) -> String {
        listed(
            protection
                .capacities
                .iter()
                .map(|(u, v, capacity)| format!("{} on {}", readable(capacity), edge(*u, *v))),
        )
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        solution
            .capacities
            .iter()
            .for_each(|(u, v, capacity)| marks.add_edge(*u, *v, Some(capacity.clone())));
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        match certificate {
            Certificate::Cuts(cuts) => {
                cuts.iter().for_each(|(cut, multiplier)| marks.weighted_set(&cut.shore, multiplier))
            }
            Certificate::Clique(nodes) => marks.choose_nodes(nodes),
            _ => {}
        }
    }
}

fn require(network: &ProtectionNetwork, integrality: Integrality, spelt: &str) -> Result<(), Error> {
    let refusal =
        || Error::Usage(format!("this algorithm is for instances whose `integrality` is `{spelt}`"));
    (network.integrality == integrality).then_some(()).ok_or_else(refusal)
}

fn proposal(
    network: &ProtectionNetwork,
    (capacities, certificate): (Vec<Edge>, Certificate),
    run: &Run,
) -> Outcome {
    Ok(Proposal::new(protect(network, capacities, run.control)?, certificate))
}

fn lp(network: &ProtectionNetwork, run: &Run) -> Outcome {
    require(network, Integrality::None, "none")?;
    proposal(network, program::relaxation(network, run.control)?, run)
}

fn closed_form(network: &ProtectionNetwork, run: &Run) -> Outcome {
    require(network, Integrality::None, "none")?;
    if !network.is_unit() {
        return Err(Error::Usage(
            "the closed form needs every requirement to be 1, and the default scenarios".into(),
        ));
    }
    let refusal = "the closed form is not optimal with a lone edge and more than two leaves for each other node; use `lp`";
    proposal(network, closed_forms::fractional(network).ok_or_else(|| Error::Usage(refusal.into()))?, run)
}

fn trees(network: &ProtectionNetwork) -> Certificate {
    Certificate::Trees(network.nodes - network.cycle_bound())
}

fn integer_capacities(network: &ProtectionNetwork, run: &Run) -> Outcome {
    require(network, Integrality::Capacities, "capacities")?;
    if network.is_unit() {
        return proposal(
            network,
            (closed_forms::integral(network, closed_forms::cycle), trees(network)),
            run,
        );
    }
    let (mut capacities, certificate) = program::relaxation(network, run.control)?;
    capacities.iter_mut().for_each(|(_, _, capacity)| *capacity = capacity.ceil());
    proposal(network, (capacities, certificate), run)
}

fn integer_flows(
    network: &ProtectionNetwork,
    run: &Run,
    design: fn(usize) -> Vec<(usize, usize)>,
) -> Outcome {
    require(network, Integrality::Flows, "flows")?;
    let cyclic = closed_forms::cyclic_nodes(network).len();
    if cyclic > MOST_CYCLIC_NODES {
        return Err(Error::Usage(format!(
            "integer flows take at most {MOST_CYCLIC_NODES} nodes in components with a cycle, and there are {cyclic}"
        )));
    }
    let clique = Some(closed_forms::large_clique(network)).filter(|clique| clique.len() >= 4);
    let certificate = clique.map_or_else(|| trees(network), Certificate::Clique);
    let found = proposal(network, (closed_forms::integral(network, design), certificate), run)?;
    Ok(Proposal { guarantee: Some(Guarantee::Inequality(SEVEN_SIXTHS.into())), ..found })
}

fn search(network: &ProtectionNetwork, run: &Run) -> Outcome {
    let Proposal { solution, certificate, .. } = match network.integrality {
        Integrality::Capacities => integer_capacities(network, run)?,
        Integrality::Flows => integer_flows(network, run, closed_forms::sparsest)?,
        _ => return lp(network, run),
    };
    let known = certopt_check::certify(network, solution, certificate, None);
    match known.map_err(Error::of_own_answer)?.into_answer() {
        crate::Answer { claim, solution: Some(start), certificate: Some(bound), .. }
            if claim.bound.is_some() =>
        {
            program::search(network, start, bound, run.control)
        }
        optimal => {
            Ok(Proposal { solution: optimal.solution, certificate: optimal.certificate, guarantee: None })
        }
    }
}

impl Structure for ProtectionNetwork {
    fn walk(&mut self, walk: &mut Walk) {
        // Scenarios follow their edges by the ends, since edges move and go.
        let ends = |scenario: &Vec<usize>| {
            scenario.iter().map(|&edge| [self.edges[edge].0, self.edges[edge].1]).collect()
        };
        let mut failing: Vec<Vec<[usize; 2]>> = self.scenarios.iter().flatten().map(ends).collect();
        let role = if self.integrality == Integrality::None { Role::Weight } else { Role::Amount };
        walk.count(Group::NODES, &mut self.nodes);
        walk.list(&mut self.edges, |walk, (u, v, requirement): &mut (_, _, Number)| {
            walk.link(Joint::Edge, u, v);
            walk.number(role, requirement);
        });
        if let Some(scenarios) = &mut self.scenarios {
            walk.list(&mut failing, |walk, edges| {
                edges.iter_mut().flatten().for_each(|node| walk.index(Group::NODES, node))
            });
            let position: HashMap<_, _> =
                self.edges.iter().enumerate().map(|(index, &(u, v, _))| ([u, v], index)).collect();
            *scenarios = failing
                .iter()
                .filter_map(|edges| edges.iter().map(|ends| position.get(ends).copied()).collect())
                .collect();
        }
    }
}

impl Exchange for ProtectionNetwork {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let (graph, integrality) = (content.into_graph()?, import.field("integrality")?);
        Ok(Self::new(graph.nodes, graph.into_edges(import)?, integrality.unwrap_or_default()))
    }

    fn export(&self) -> Option<Content> {
        let graph = GraphFile::weighted(self.nodes, Joint::Edge, &self.edges)
            .with_field("integrality", &self.integrality);
        self.scenarios.is_none().then(|| graph.into())
    }
}
