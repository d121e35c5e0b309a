//! A lightest T-join, by growing moats around the terminals, certified by a laminar packing of T-cuts.
//!
//! With two terminals it is a shortest path, and with the nodes of odd degree as terminals it is the set of
//! streets that a postman walks twice. It suits sparse graphs with any number of terminals. It is slowest when
//! thousands of terminals surround a few nodes of very high degree, whose edges each augmentation scans again.
//!
//! The source is Edmonds and Johnson, "Matching, Euler Tours and the Chinese Postman". `moats` takes O(nm log n +
//! (n log n)²) operations, in linear memory.
//!
//! ```
//! use certopt::matchings::TJoin;
//!
//! let square = [(0, 1, 1), (1, 2, 4), (2, 3, 2), (3, 0, 2)];
//! let answer = certopt::solve(&TJoin::new(4, square, [0, 2]))?;
//! assert_eq!(answer.solution().unwrap().edges, [2, 3]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod generate;
mod solver;

pub use certopt_check::matchings::t_join::*;
use certopt_check::{Certified, Number};

use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{chosen_edges, counted, node_set};

impl Solve for TJoin {
    const ABOUT: &'static str = "the lightest set of edges whose nodes of odd degree are the terminals";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "moats",
        about: "the blossom algorithm on the graph itself, in linear memory; O(nm log n + (n log n)^2)",
        kind: Kind::Exact,
        run: solver::run,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Packing(packing)) => why_optimal(self, packing),
            Some(Certificate::OddComponent(nodes)) => format!(
                "No edge leaves {}, which holds an odd number of terminals. The degrees there have an even sum.",
                node_set(nodes),
            ),
            _ => String::new(),
        }
    }

    fn show(&self, solution: &Edges) -> String {
        chosen_edges(&self.edges, &solution.edges)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.edges);
        marks.choose_nodes(&self.terminals);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        match certificate {
            Certificate::Packing(packing) => {
                marks.values(packing.node_duals.iter().map(|dual| Some(dual).filter(|dual| !dual.is_zero())));
                marks.laminar(&packing.odd_sets, &packing.set_duals);
            }
            Certificate::OddComponent(nodes) => marks.set(nodes),
            _ => {}
        }
    }
}

fn why_optimal(problem: &TJoin, packing: &Packing) -> String {
    let widths = packing.node_duals.iter().chain(&packing.set_duals).filter(|width| width.is_positive());
    let cuts =
        format!("{} of total width {}", counted(widths.clone().count(), "cut"), widths.sum::<Number>());
    let negative: Number =
        problem.edges.iter().map(|(.., weight)| weight).filter(|each| each.is_negative()).sum();
    if negative.is_zero() {
        return format!(
            "The weights have room for {cuts}, each around an odd number of terminals. Every join crosses them all."
        );
    }
    format!(
        "The negative edges weigh {negative} together. The absolute weights have room for {cuts}, in each of \
         which every join takes another edge or leaves out a negative one."
    )
}

impl Structure for TJoin {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Edge, &mut self.edges);
        walk.set(Group::NODES, &mut self.terminals);
    }
}

impl Exchange for TJoin {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?;
        let terminals = import.required_nodes("terminals")?;
        Ok(Self::new(graph.nodes, graph.into_edges(import)?, terminals))
    }

    fn export(&self) -> Option<Content> {
        let graph = GraphFile::weighted(self.nodes, Joint::Edge, &self.edges);
        Some(graph.with_nodes("terminals", &self.terminals).into())
    }
}
