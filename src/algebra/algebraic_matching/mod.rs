//! A largest matching from the rank of a random Tutte or Edmonds matrix, in O(n³).
//!
//! A low rank by bad luck proves nothing, so the matrix is drawn again until a Tutte–Berge set from its kernel
//! meets the matching. [`Matching`](crate::matchings::Matching) solves the same problem much faster.
//!
//! The matrices are those of Tutte, "The Factorization of Linear Graphs", and of Edmonds, "Systems of Distinct
//! Representatives and Linear Algebra". The edges are chosen as in Rabin and Vazirani, "Maximum Matchings in
//! General Graphs through Randomization".
//!
//! ```
//! use certopt::algebra::AlgebraicMatching;
//!
//! let answer = certopt::solve(&AlgebraicMatching::new(4, [(0, 1), (0, 2), (0, 3)]))?;
//! assert_eq!(answer.value(), Some(&1.into()));
//! assert_eq!(answer.certificate().unwrap().barrier, [0]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod solver;

pub use certopt_check::algebra::algebraic_matching::*;
use certopt_check::{Certified, data};

use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, families};
use crate::matchings::matching::why_largest;
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::chosen_edges;

impl Solve for AlgebraicMatching {
    const ABOUT: &'static str = "a largest matching, from the rank of a random matrix";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "tutte",
            about: "inverts a random skew-symmetric matrix modulo 2^61 - 1; O(n^3), for at most 2000 nodes",
            kind: Kind::Exact,
            run: solver::tutte,
        },
        Algorithm {
            name: "edmonds",
            about: "the same with a matrix of the left by the other nodes, which needs `left`",
            kind: Kind::Exact,
            run: solver::edmonds,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        why_largest(self.nodes, answer.solution(), answer.certificate())
    }

    fn show(&self, solution: &Edges) -> String {
        chosen_edges(&self.edges, &solution.edges)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.edges);
    }

    fn mark_witness(&self, certificate: &Self::Certificate, marks: &mut Marks) {
        marks.choose_nodes(&certificate.barrier);
    }
}

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// `true` gives only instances with `left`, and `false` only those without.
        pub bipartite: Option<bool>,
    }
}

impl Generate for AlgebraicMatching {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS];
    const USUAL_MAX_SIZE: usize = 24;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        if !variant.bipartite.unwrap_or_else(|| draw.one_in(3)) {
            let graph = draw.graph(Joint::Edge);
            return Self::new(graph.nodes, graph.links);
        }
        let (left, graph) = draw.bipartite();
        let mut instance = Self::new(graph.nodes, graph.links.into_iter().map(|(u, v)| (u, left + v)));
        instance.left = Some((0..left).collect());
        instance
    }
}

impl Structure for AlgebraicMatching {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.links(Joint::Edge, &mut self.edges);
        self.left.iter_mut().for_each(|left| walk.set(Group::NODES, left));
    }
}

impl Exchange for AlgebraicMatching {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?;
        let sides =
            graph.left.as_ref().map(|is_left| (0..graph.nodes).filter(|&node| is_left[node]).collect());
        let mut instance = Self::new(graph.nodes, graph.into_pairs(import)?);
        instance.left = import.nodes("left")?.or(sides);
        Ok(instance)
    }

    fn export(&self) -> Option<Content> {
        let graph = GraphFile::unweighted(self.nodes, Joint::Edge, &self.edges);
        Some(self.left.iter().fold(graph, |graph, left| graph.with_nodes("left", left)).into())
    }
}
