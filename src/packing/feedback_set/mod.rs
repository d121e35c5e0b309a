//! The lightest nodes and arcs that meet every directed circuit.
//!
//! The problem is from Guenin, "Circuit Mengerian Directed Graphs". `lp-rounding` solves the covering LP by
//! generating rows, in rounds of up to n shortest-path searches whose number has no polynomial bound.
//! `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::packing::FeedbackSet;
//!
//! let arcs = [(0, 1, 4), (1, 2, 2), (2, 0, 3)].map(|(tail, head, weight)| (tail, head, Some(weight.into())));
//! let answer = certopt::solve(&FeedbackSet::new(3, arcs.into(), vec![None; 3]))?;
//! assert_eq!(answer.solution().unwrap().arcs, [1]);
//! # Ok::<(), certopt::Error>(())
//! ```

use certopt_check::Certified;
pub use certopt_check::packing::feedback_set::*;

use super::circuits::Circuits;
use super::{covering, digraphs};
use crate::Error;
use crate::formats::{Content, Exchange, Import};
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::{chosen_arcs, counted, node_set, readable};

impl Solve for FeedbackSet {
    const ABOUT: &'static str = "the lightest nodes and arcs that meet every directed circuit";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "lp-rounding",
            about: "a vertex of the covering LP, rounded up and pruned; exact on a Mengerian digraph",
            kind: Kind::Approximate,
            run: |problem, run| solve(problem, run, false),
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the nodes and arcs, with a row for each short circuit; exponential",
            kind: Kind::Search,
            run: |problem, run| solve(problem, run, true),
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Circuits(packing)) => format!(
                "The weights have room for {} with multipliers of {} in all, and every feedback set meets each of them.",
                counted(packing.len(), "circuit"),
                readable(&packing.iter().map(|(_, multiplier)| multiplier).sum()),
            ),
            Some(Certificate::Unbreakable(circuit)) => {
                format!(
                    "Nothing on the circuit {} may be removed.",
                    digraphs::show_circuit(&self.arcs, circuit)
                )
            }
            Some(Certificate::Tree(steps)) => format!(
                "A branch-and-cut tree of {} bounds every feedback set.",
                counted(steps.len(), "step")
            ),
            _ => "No circuit is left.".into(),
        }
    }

    fn show(&self, solution: &Removed) -> String {
        format!("nodes: {}; arcs: {}", node_set(&solution.nodes), chosen_arcs(&self.arcs, &solution.arcs))
    }

    fn mark_solution(&self, solution: &Removed, marks: &mut Marks) {
        marks.choose_nodes(&solution.nodes);
        marks.choose_links(&solution.arcs);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        match certificate {
            Certificate::Circuits(packing) => {
                marks.loads(self.arcs.len(), packing.iter().map(|(arcs, share)| (arcs, share)))
            }
            Certificate::Unbreakable(arcs) => marks.choose_links(arcs),
            _ => {}
        }
    }
}

/// By Lemmas 1 and 2 of Guenin, "Circuit Mengerian Directed Graphs", a Mengerian digraph needs no rounding. Each round
/// of rows takes up to n shortest-path searches.
fn solve(problem: &FeedbackSet, run: &Run, searches: bool) -> Result<Proposal<FeedbackSet>, Error> {
    let circuits = Circuits::new(&problem.arcs, &problem.node_weights);
    if let Some(circuit) = circuits.unbreakable()? {
        return Ok(Proposal::infeasible(Certificate::Unbreakable(circuit)));
    }
    let (chosen, packing, tree) = covering::cover(&circuits, None, searches, run.control)?;
    let (nodes, arcs): (Vec<usize>, Vec<usize>) =
        chosen.into_iter().partition(|&element| element < problem.nodes);
    let removed = Removed::new(nodes, arcs.into_iter().map(|element| element - problem.nodes).collect());
    Ok(Proposal::new(removed, tree.map_or(Certificate::Circuits(packing), Certificate::Tree)))
}

impl Generate for FeedbackSet {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, digraphs::OBSTRUCTIONS, &[families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 8;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (arcs, node_weights) = digraphs::weighted(draw);
        Self::new(node_weights.len(), arcs, node_weights)
    }
}

impl Structure for FeedbackSet {
    fn walk(&mut self, walk: &mut Walk) {
        digraphs::walk_weighted(walk, Role::Weight, &mut self.nodes, &mut self.arcs, &mut self.node_weights);
    }
}

impl Exchange for FeedbackSet {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        digraphs::import(content, import)
            .map(|(arcs, node_weights)| Self::new(node_weights.len(), arcs, node_weights))
    }

    fn export(&self) -> Option<Content> {
        digraphs::export(&self.arcs, &self.node_weights)
    }
}
