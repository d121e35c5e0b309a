//! The maximum bisection problems: by Halperin and Zwick's rounding of a semidefinite relaxation, or exactly by branch
//! and cut.
//!
//! The source is their "A Unified Framework for Obtaining Improved Approximation Algorithms for Maximum Graph
//! Bisection Problems". With t triangles, a step of the relaxation takes O(n³ + t³), and each of up to 1,000 trials
//! O(n² + m). `branch-and-cut` takes exponential time in n.
//!
//! ```
//! use certopt::semidefinite::GraphBisection;
//!
//! // The densest half of a path: only an edge with both ends in S earns its weight.
//! let path = GraphBisection::of_edges(4, [(0, 1, 2), (1, 2, 5), (2, 3, 4)], [1, 0, 0, 0]);
//! let answer = certopt::solve(&path)?;
//! assert_eq!(answer.solution().unwrap().side, [1, 2]);
//! assert_eq!(answer.claim().to_string(), "optimal, value 5");
//! # Ok::<(), certopt::Error>(())
//! ```

mod parameters;
mod solver;

pub use certopt_check::semidefinite::graph_bisection::*;
use certopt_check::{Certified, Number};
pub use parameters::{PARAMETERS, Parameters};
pub use solver::relaxation_bound;

use super::partition;
use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Role, Structure, Walk};
use crate::words::node_set;

impl Solve for GraphBisection {
    const ABOUT: &'static str = "the half of the nodes with which the edges or arcs earn the most";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "halperin-zwick",
            about: "rotates and rounds the semidefinite relaxation with triangles, and mends the sides",
            kind: Kind::Approximate,
            run: |graph, run| Ok(solver::propose(graph, solver::approximate(graph, run)?)),
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the nodes, unless that relaxation proves the optimum",
            kind: Kind::Search,
            run: |graph, run| {
                let found = solver::approximate(graph, run)?;
                Ok(solver::propose(graph, found.improved_by_search(&graph.rewards(), run.control)?))
            },
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        partition::why(answer, "bisection")
    }

    fn show(&self, solution: &Side) -> String {
        node_set(&solution.side)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.set(&solution.side);
    }
}

impl Generate for GraphBisection {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS, families::NUMBERS];
    const LEAST_SIZE: usize = 2;
    const USUAL_MAX_SIZE: usize = 8;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        draw.size -= draw.size % 2;
        let mut pattern = draw.pick(&PARAMETERS).pattern;
        match draw.below(6) {
            0 => pattern.reverse(),
            1 => pattern = pattern.map(|_| draw.below(3) as u8),
            _ => {}
        }
        let is_directed = pattern[1] != pattern[2] || draw.one_in(6);
        let graph = draw.graph(if is_directed { Joint::Arc } else { Joint::Edge });
        let links = draw.weigh(&graph, Sign::Nonnegative);
        if is_directed {
            Self::of_arcs(graph.nodes, links, pattern)
        } else {
            Self::of_edges(graph.nodes, links, pattern)
        }
    }
}

impl Structure for GraphBisection {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        self.pattern.iter_mut().for_each(|share| walk.number(Role::Offset, share));
        self.edges.iter_mut().for_each(|edges| walk.weighted_links(Joint::Edge, edges));
        self.arcs.iter_mut().for_each(|arcs| walk.weighted_links(Joint::Arc, arcs));
    }
}

impl Exchange for GraphBisection {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?;
        let pattern: [Number; 4] = import.field("pattern")?.unwrap_or_else(|| {
            import.note(
                "the weight between the halves counts; --set pattern=[a,b,c,d] asks for another pattern",
            );
            [0, 1, 1, 0].map(Number::from)
        });
        Ok(match pattern[1] == pattern[2] {
            true => Self::of_edges(graph.nodes, graph.into_edges(import)?, pattern),
            false => Self::of_arcs(graph.nodes, graph.into_arcs(import)?, pattern),
        })
    }

    fn export(&self) -> Option<Content> {
        let joint = if self.arcs.is_some() { Joint::Arc } else { Joint::Edge };
        let graph = GraphFile::weighted(self.nodes, joint, self.rewards().links);
        Some(graph.with_field("pattern", &Some(self.pattern.clone())).into())
    }
}
