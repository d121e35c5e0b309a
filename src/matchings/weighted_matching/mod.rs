//! A best matching by weight, by the primal-dual blossom algorithm, certified by duals on nodes and odd sets.
//!
//! ```
//! use certopt::matchings::weighted_matching::{Goal, WeightedMatching};
//!
//! let path = [(0, 1, 2), (1, 2, 5), (2, 3, 2)];
//! let heaviest = certopt::solve(&WeightedMatching::new(4, path, Goal::MaxWeight))?;
//! assert_eq!(heaviest.solution().unwrap().edges, [1]);
//! let perfect = certopt::solve(&WeightedMatching::new(4, path, Goal::MinWeightPerfect))?;
//! assert_eq!(perfect.solution().unwrap().edges, [0, 2]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod generate;
mod solver;

use certopt_check::Certified;
pub use certopt_check::matchings::weighted_matching::*;
pub use generate::Variant;

use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{chosen_edges, counted, node_set};

impl Solve for WeightedMatching {
    const ABOUT: &'static str =
        "the heaviest matching, the heaviest largest one, or the lightest perfect one";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "blossom",
        about: "primal-dual, with all trees at once, from a fractional start; O(nm log n + (n log n)^2)",
        kind: Kind::Exact,
        run: solver::run,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Duals(duals)) => why_optimal(self.goal, duals),
            Some(Certificate::TutteSet(set)) if !set.is_empty() => format!(
                "Without {}, the graph has more components of odd size than that set has nodes. A perfect \
                 matching would need one of those nodes for each.",
                node_set(set),
            ),
            _ => "The graph has a component with an odd number of nodes, so no matching is perfect.".into(),
        }
    }

    fn show(&self, solution: &Edges) -> String {
        chosen_edges(&self.edges, &solution.edges)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.edges);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        match certificate {
            Certificate::Duals(duals) => {
                marks.values(&duals.node_duals);
                marks.laminar(&duals.odd_sets, &duals.set_duals);
            }
            Certificate::TutteSet(nodes) => marks.choose_nodes(nodes),
            _ => {}
        }
    }
}

fn why_optimal(goal: Goal, duals: &Duals) -> String {
    let prices = match duals.set_duals.len() {
        0 => "Prices on the nodes".into(),
        sets => format!("Prices on the nodes and on {}", counted(sets, "odd set")),
    };
    match &duals.cardinality {
        Some(largest) => format!(
            "The Tutte-Berge set {} allows no more than {}. {prices} value each edge at its weight or more, and \
             no matching of that size above the weight of this one.",
            node_set(&largest.barrier),
            counted(largest.matching.len(), "edge"),
        ),
        None if goal == Goal::MinWeightPerfect => format!(
            "{prices} value each edge at its weight or less, and no perfect matching below the weight of this one."
        ),
        None => format!(
            "{prices} value each edge at its weight or more, and no matching above the weight of this one."
        ),
    }
}

impl Structure for WeightedMatching {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Edge, &mut self.edges);
    }
}

impl Exchange for WeightedMatching {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?;
        Ok(Self::new(graph.nodes, graph.into_edges(import)?, import.field("goal")?.unwrap_or_default()))
    }

    fn export(&self) -> Option<Content> {
        Some(GraphFile::weighted(self.nodes, Joint::Edge, &self.edges).with_field("goal", &self.goal).into())
    }
}
