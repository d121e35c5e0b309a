//! Survivable networks by iterative rounding: within a factor 2 for edge connectivity, and for vertex connectivity
//! up to 2.
//!
//! Fleischer, "A 2-Approximation for Minimum Cost {0, 1, 2} Vertex Connectivity".
//!
//! `iterative-rounding` solves at most m LPs. Each generates its rows in rounds of one flow for each requirement.
//! `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::network_design::survivable_network::{Connectivity, SurvivableNetwork};
//!
//! let triangle = SurvivableNetwork::new(3, [(0, 1, 1), (1, 2, 1), (2, 0, 1)], [(0, 1, 2)], Connectivity::Vertex);
//! assert_eq!(certopt::solve(&triangle)?.value(), Some(&3.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod generate;

use certopt_check::network_design::covering::Row;
pub use certopt_check::network_design::survivable_network::*;
use certopt_check::{Certified, Number, Rejection};
pub use generate::one_over_k;

use super::Edge;
use super::rounding::{self, Covering, Proof};
use super::split_flows::SplitGraph;
use crate::Error;
use crate::formats::Exchange;
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{chosen_edges, node_set};

impl Solve for SurvivableNetwork {
    const ABOUT: &'static str = "the cheapest edges that give pairs of nodes their disjoint paths";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "iterative-rounding",
            about: "buys the edges of at least 1/2 in a basic optimum; factor 2, but for vertex requirements above 2",
            kind: Kind::Approximate,
            run: approximate,
        },
        Algorithm {
            name: "branch-and-cut",
            about: "on the same cuts",
            kind: Kind::Search,
            run: |network, run| rounding::search(network, run.control),
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Duals(duals)) => rounding::why_duals(duals.len(), "cut"),
            Some(Certificate::ShortCut(Cut { inside, removed, .. })) => {
                format!(
                    "Too few paths leave {}, by an edge or through the nodes {}.",
                    node_set(inside),
                    node_set(removed)
                )
            }
            Some(Certificate::Tree(steps)) => rounding::why_tree(steps.len()),
            _ => String::new(),
        }
    }

    fn show(&self, solution: &Routed) -> String {
        chosen_edges(&self.edges, &solution.links)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.links);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        match certificate {
            Certificate::Duals(duals) => {
                duals.iter().for_each(|(cut, multiplier)| marks.weighted_set(&cut.inside, multiplier))
            }
            Certificate::ShortCut(cut) => {
                marks.cut(&cut.inside);
                marks.choose_nodes(&cut.removed);
            }
            _ => {}
        }
    }
}

fn approximate(network: &SurvivableNetwork, run: &Run) -> Result<Proposal<SurvivableNetwork>, Error> {
    let proposal = rounding::approximate(network, &Number::ratio(1, 2).expect("2 is not 0"), run.control)?;
    let is_covered =
        network.connectivity == Connectivity::Edge || network.requirements.iter().all(|pair| pair.2 <= 2);
    Ok(if is_covered { proposal.within_factor(2) } else { proposal })
}

fn split(network: &SurvivableNetwork) -> SplitGraph<'_> {
    let share_nodes = network.connectivity == Connectivity::Edge;
    SplitGraph { nodes: network.nodes, links: &network.edges, directed: false, share_nodes }
}

impl Covering for SurvivableNetwork {
    type RowData = Cut;

    fn links(&self) -> &[Edge] {
        &self.edges
    }

    fn row_of(&self, cut: &Cut) -> Result<Row, Rejection> {
        self.row(cut)
    }

    fn round_size(&self) -> usize {
        self.requirements.len().saturating_mul(self.nodes + self.edges.len())
    }

    fn broken_rows(&self, values: &[Number]) -> Vec<Cut> {
        let cuts = split(self).light_cuts(values, self.requirements.iter().copied());
        cuts.into_iter().map(|cut| Cut::new(cut.pair, cut.inside, cut.removed)).collect()
    }

    fn solution(&self, chosen: Vec<usize>) -> Routed {
        let paths = split(self).paths(&chosen, self.requirements.iter().copied());
        Routed::new(chosen, paths)
    }

    fn certificate(proof: Proof<Cut>) -> Certificate {
        match proof {
            Proof::Duals(duals) => Certificate::Duals(duals),
            Proof::Short(cut) => Certificate::ShortCut(cut),
            Proof::Tree(steps) => Certificate::Tree(steps),
        }
    }
}

impl Structure for SurvivableNetwork {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Edge, &mut self.edges);
        walk.list(&mut self.requirements, |walk, (i, j, paths)| {
            [i, j].into_iter().for_each(|node| walk.index(Group::NODES, node));
            walk.quota(paths);
        });
    }
}

impl Exchange for SurvivableNetwork {}
