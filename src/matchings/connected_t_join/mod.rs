//! A lightest connected T-join. Even whether there is one is NP-complete.
//!
//! `sebo-tannier` is Corollary 1 of Sebő and Tannier, "Connected Joins in Graphs", at the cost of a [connected
//! join](super::connected_join). Where no lightest T-join is connected it goes on with `branch-and-cut`, which
//! takes exponential time in the edges.
//!
//! ```
//! use certopt::matchings::ConnectedTJoin;
//!
//! // The lightest T-join is the two outer edges. To connect them takes both inner ones.
//! let edges = [(0, 1, 1), (1, 2, 2), (1, 2, 3), (2, 3, 1)].map(|(u, v, weight)| (u, v, weight.into()));
//! let answer = certopt::solve(&ConnectedTJoin::new(4, edges.into(), vec![0, 1, 2, 3]))?;
//! assert_eq!(answer.value(), Some(&7.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod hamiltonian;
mod search;

use certopt_check::Certified;
pub use certopt_check::matchings::connected_t_join::*;
use certopt_check::matchings::t_join;
pub use hamiltonian::TourToConnectedTJoin;

use super::connected_join::{self, ConnectedJoin};
use crate::Error;
use crate::formats::{Content, Exchange, Import};
use crate::generate::{Draw, Family, Generate, families};
use crate::matchings::TJoin;
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Structure, Walk};
use crate::words::{chosen_edges, counted, node_set};

impl Solve for ConnectedTJoin {
    const ABOUT: &'static str =
        "the lightest connected set of edges whose nodes of odd degree are the terminals";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "sebo-tannier",
            about: "a connected lightest T-join if there is one, and else branch and cut",
            kind: Kind::Search,
            run: solve,
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the edges, with rows on cuts and their parities; exponential",
            kind: Kind::Search,
            run: search::run,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::TJoin(t_join::Certificate::OddComponent(nodes))) => {
                format!("No edge leaves {}, which holds an odd number of terminals.", node_set(nodes))
            }
            Some(Certificate::TJoin(_)) => {
                "Cuts around odd numbers of terminals fit within the weights, and are as wide \
                together as this join. Every T-join crosses them all, connected or not."
                    .into()
            }
            Some(Certificate::Tree(steps)) => format!(
                "A branch-and-cut tree of {} covers every set of edges with the right parities that connects the terminals.",
                counted(steps.len(), "step")
            ),
            _ => "The edges are connected, and their odd nodes are the terminals.".into(),
        }
    }

    fn show(&self, solution: &Edges) -> String {
        chosen_edges(&self.edges, &solution.edges)
    }

    fn mark_solution(&self, solution: &Edges, marks: &mut Marks) {
        marks.choose_links(&solution.edges);
    }
}

/// Corollary 1 of Sebő and Tannier, "Connected Joins in Graphs", which needs positive weights.
fn solve(problem: &ConnectedTJoin, run: &Run) -> Result<Proposal<ConnectedTJoin>, Error> {
    if problem.terminals.is_empty() || problem.edges.iter().all(|edge| edge.2.is_positive()) {
        let lightest =
            ConnectedJoin::new(problem.nodes, problem.edges.clone(), problem.terminals.clone(), true);
        let Proposal { solution, certificate, .. } = connected_join::solver::solve(&lightest)?;
        if let Some((join, packing)) = solution.zip(certificate.and_then(|certificate| certificate.packing)) {
            return Ok(Proposal::new(join, Certificate::TJoin(t_join::Certificate::Packing(packing))));
        }
    }
    match crate::solve(&problem.unconnected())?.into_answer().certificate {
        Some(odd @ t_join::Certificate::OddComponent(_)) => Ok(Proposal::infeasible(Certificate::TJoin(odd))),
        _ => search::run(problem, run),
    }
}

impl Generate for ConnectedTJoin {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 8;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let ConnectedJoin { nodes, edges, terminals, .. } =
            connected_join::generate::with_terminals(draw, true);
        Self::new(nodes, edges, terminals)
    }
}

fn connected(join: TJoin) -> ConnectedTJoin {
    ConnectedTJoin::new(join.nodes, join.edges, join.terminals)
}

impl Structure for ConnectedTJoin {
    fn walk(&mut self, walk: &mut Walk) {
        let mut parts = self.unconnected();
        parts.walk(walk);
        *self = connected(parts);
    }
}

impl Exchange for ConnectedTJoin {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        TJoin::import(content, import).map(connected)
    }

    fn export(&self) -> Option<Content> {
        self.unconnected().export()
    }
}
