//! A minimum spanning forest, by Kruskal's algorithm in O(m log m), certified by the components that it forms.
//!
//! ```
//! use certopt::trees::SpanningTree;
//!
//! let answer = certopt::solve(&SpanningTree::new(3, [(0, 1, 4), (1, 2, -1), (0, 2, 2)]))?;
//! assert_eq!(answer.solution().unwrap().edges, [1, 2]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod kruskal;

use certopt_check::Certified;
pub use certopt_check::trees::spanning_tree::*;

use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{chosen_edges, counted};

impl Solve for SpanningTree {
    const ABOUT: &'static str = "the lightest spanning tree of each component";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "kruskal",
        about: "the lightest edge that closes no cycle, again and again; O(m log m)",
        kind: Kind::Exact,
        run: kruskal::solve,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        format!(
            "Every spanning forest has {}. For each weight, the certificate's nested sets hold all lighter \
             edges, and no forest has more edges within them than this one.",
            counted(answer.solution().map_or(0, |forest| forest.edges.len()), "edge")
        )
    }

    fn show(&self, forest: &Trees) -> String {
        chosen_edges(&self.edges, &forest.edges)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.edges);
    }

    fn mark_witness(&self, duals: &Duals, marks: &mut Marks) {
        marks.laminar(&duals.sets, &duals.set_duals);
    }
}

impl Generate for SpanningTree {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NEGATIVE]];
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let graph = draw.graph(Joint::Edge);
        Self::new(graph.nodes, draw.weigh(&graph, Sign::Any))
    }
}

impl Structure for SpanningTree {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Edge, &mut self.edges);
    }
}

impl Exchange for SpanningTree {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?;
        Ok(Self::new(graph.nodes, graph.into_edges(import)?))
    }

    fn export(&self) -> Option<Content> {
        Some(GraphFile::weighted(self.nodes, Joint::Edge, &self.edges).into())
    }
}
