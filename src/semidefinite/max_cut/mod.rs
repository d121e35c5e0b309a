//! Maximum cut: at least 0.878 of a semidefinite bound by Goemans and Williamson's rounding, or exactly by branch and
//! cut.
//!
//! The source is their "Improved Approximation Algorithms for Maximum Cut and Satisfiability Problems Using
//! Semidefinite Programming". A step of the relaxation takes O(n³), or O(n³ + t³) with t triangles, and each
//! hyperplane O(n² + m). `branch-and-cut` takes exponential time in n.
//!
//! ```
//! use certopt::semidefinite::MaxCut;
//!
//! let pentagon = MaxCut::new(5, (0..5).map(|node| (node, (node + 1) % 5, 1)));
//! assert_eq!(certopt::solve(&pentagon)?.claim().to_string(), "optimal, value 4");
//! # Ok::<(), certopt::Error>(())
//! ```

mod solver;

use certopt_check::Certified;
pub use certopt_check::semidefinite::max_cut::*;
pub use solver::relaxation_bound;

use super::partition;
use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::node_set;

impl Solve for MaxCut {
    const ABOUT: &'static str = "the set of nodes that the most weight leaves";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "goemans-williamson",
            about: "rounds the semidefinite relaxation by hyperplanes; 0.878 of its bound unless a weight is negative",
            kind: Kind::Approximate,
            run: |graph, run| Ok(solver::propose(graph, solver::approximate(graph, false, run)?)),
        },
        Algorithm {
            name: "triangles",
            about: "the same, with triangle inequalities added to the relaxation as they are broken",
            kind: Kind::Approximate,
            run: |graph, run| Ok(solver::propose(graph, solver::approximate(graph, true, run)?)),
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the nodes, unless the relaxation with triangles proves the optimum",
            kind: Kind::Search,
            run: |graph, run| {
                let found = solver::approximate(graph, true, run)?;
                Ok(solver::propose(graph, found.improved_by_search(&graph.rewards(), run.control)?))
            },
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        partition::why(answer, "cut")
    }

    fn show(&self, solution: &Side) -> String {
        node_set(&solution.side)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.cut(&solution.side);
    }
}

impl Generate for MaxCut {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NEGATIVE]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 10;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let graph = draw.graph(Joint::Edge);
        Self::new(graph.nodes, draw.weigh(&graph, Sign::Any))
    }
}

impl Structure for MaxCut {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Edge, &mut self.edges);
    }
}

impl Exchange for MaxCut {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        content.into_graph().and_then(|graph| Ok(Self::new(graph.nodes, graph.into_edges(import)?)))
    }

    fn export(&self) -> Option<Content> {
        Some(GraphFile::weighted(self.nodes, Joint::Edge, &self.edges).into())
    }
}
