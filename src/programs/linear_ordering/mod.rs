//! The order of the nodes whose forward arcs weigh the most, which is also a maximum acyclic subgraph.
//!
//! Newman and Vempala, "Fences Are Futile: On Relaxations for the Linear Ordering Problem".
//!
//! `half` takes O(n + m), and its check O(n + m log m). `branch-and-cut` takes exponential time in the pairs that
//! an arc joins.
//!
//! ```
//! use certopt::programs::LinearOrdering;
//!
//! let mut options = certopt::Options::default();
//! options.exact = true;
//! let triangle = LinearOrdering::new(3, [(0, 1, 5), (1, 2, 1), (2, 0, 4)]);
//! assert_eq!(certopt::solve_with(&triangle, &options)?.solution().unwrap().order, [2, 0, 1]);
//! # Ok::<(), certopt::Error>(())
//! ```

pub(super) mod cycles;
pub(super) mod generate;
pub(super) mod search;

pub use certopt_check::programs::linear_ordering::*;
use certopt_check::{Certified, Label, Number};
pub use generate::{fence, high_girth, ladder};

use crate::Error;
use crate::engine::room::require_few_spare_nodes;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Solve};
use crate::structure::{Group, Joint, Walk};
use crate::words::{counted, listed};

impl Solve for LinearOrdering {
    const ABOUT: &'static str = "the order of the nodes whose forward arcs weigh the most";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "half",
            about: "the better of an order and its reverse; factor 2 without negative weights, in O(n + m)",
            kind: Kind::Approximate,
            run: |graph, _| {
                let proposal =
                    Proposal::new(Order::new(better_way(graph)), Certificate::Structures(Vec::new()));
                Ok(if graph.arcs.iter().any(|(u, v, weight)| u != v && weight.is_negative()) {
                    proposal
                } else {
                    proposal.within_factor(2)
                })
            },
        },
        Algorithm {
            name: "branch-and-cut",
            about: "on triangles and longer cycles",
            kind: Kind::Search,
            run: |graph, run| {
                require_few_spare_nodes(graph.nodes, graph.arcs.len())?;
                search::search(graph, better_way(graph), run.control)
            },
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Structures(structures)) => why_structures(structures.len()),
            Some(Certificate::Tree(steps)) => format!(
                "No order takes a whole cycle. A branch-and-cut tree of {} bounds all choices of arcs without one.",
                counted(steps.len(), "step")
            ),
            _ => String::new(),
        }
    }

    fn show(&self, Order { order, .. }: &Order) -> String {
        listed(order.iter().map(|&node| Label::new(node)))
    }

    fn mark_solution(&self, Order { order, .. }: &Order, marks: &mut Marks) {
        let places = search::places(order);
        marks.choose_nodes(order);
        marks.choose_links(
            &(0..self.arcs.len())
                .filter(|&arc| places[self.arcs[arc].0] < places[self.arcs[arc].1])
                .collect::<Vec<_>>(),
        );
    }
}

pub(super) fn why_structures(count: usize) -> String {
    let pairs = "Each pair of nodes counts in one direction only";
    match count {
        0 => format!("{pairs}, and their heavier directions add up to the bound."),
        _ => format!(
            "{pairs}, and no cycle, fence or ladder counts whole. Multipliers on {} price that at the bound.",
            counted(count, "such structure")
        ),
    }
}

fn better_way(graph: &LinearOrdering) -> Vec<usize> {
    let total = |forward: bool| {
        graph.arcs.iter().filter(|(u, v, _)| u != v && (u < v) == forward).map(|arc| &arc.2).sum::<Number>()
    };
    if total(true) >= total(false) { (0..graph.nodes).collect() } else { (0..graph.nodes).rev().collect() }
}

impl crate::structure::Structure for LinearOrdering {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Arc, &mut self.arcs);
    }
}

impl Exchange for LinearOrdering {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?;
        Ok(Self::new(graph.nodes, graph.into_arcs(import)?))
    }

    fn export(&self) -> Option<Content> {
        Some(GraphFile::weighted(self.nodes, Joint::Arc, &self.arcs).into())
    }
}
