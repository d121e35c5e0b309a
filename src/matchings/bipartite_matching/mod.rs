//! A largest matching in a bipartite graph, by Hopcroft–Karp in O(m √n), certified by a König cover.
//!
//! ```
//! use certopt::matchings::BipartiteMatching;
//!
//! // Left nodes 0 and 1 both have only right node 0.
//! let answer = certopt::solve(&BipartiteMatching::new(3, 3, [(0, 0), (1, 0), (2, 1), (2, 2)]))?;
//! assert_eq!(answer.value(), Some(&2.into()));
//! assert_eq!(answer.certificate().unwrap().hall_violator, Some(vec![0, 1]));
//! # Ok::<(), certopt::Error>(())
//! ```

pub(crate) mod hopcroft_karp;

use certopt_check::Certified;
pub use certopt_check::matchings::bipartite_matching::*;

use super::{show_edges, side_set};
use crate::Error;
use crate::engine::flags::flagged;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::counted;

impl Solve for BipartiteMatching {
    const ABOUT: &'static str = "the most edges of a bipartite graph, no two of which share a node";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "hopcroft-karp",
        about: "phases of disjoint augmenting paths; O(m sqrt(n))",
        kind: Kind::Exact,
        run,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let Some(cover) = answer.certificate() else { return String::new() };
        let mut why = format!(
            "Every edge touches {} on the left or {} on the right. That is {}, and a matching has at most one \
             edge at each.",
            side_set(0, &cover.left_cover),
            side_set(self.left, &cover.right_cover),
            counted(cover.left_cover.len() + cover.right_cover.len(), "node"),
        );
        if let Some(members) = &cover.hall_violator {
            why += &format!(" The left nodes {} outnumber their neighbours.", side_set(0, members));
        }
        why
    }

    fn show(&self, solution: &Edges) -> String {
        show_edges(self.left, solution.edges.iter().map(|&edge| self.edges[edge]))
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.edges);
    }

    fn mark_witness(&self, cover: &Cover, marks: &mut Marks) {
        marks.choose_nodes(&cover.left_cover);
        marks.nodes.extend(cover.right_cover.iter().map(|right| self.left + right));
        cover.hall_violator.iter().for_each(|members| marks.with_neighbours(members));
    }
}

fn run(graph: &BipartiteMatching, _: &Run) -> Result<Proposal<BipartiteMatching>, Error> {
    let largest = hopcroft_karp::largest_matching(graph.left, graph.right, graph.edges.iter().copied());
    let violator = (largest.edges.len() < graph.left).then(|| flagged(&largest.left_reached, true));
    let cover =
        Cover::new(flagged(&largest.left_reached, false), flagged(&largest.right_reached, true), violator);
    Ok(Proposal::new(Edges::new(largest.edges), cover))
}

impl Generate for BipartiteMatching {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS];
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (left, graph) = draw.bipartite();
        Self::new(left, graph.nodes - left, graph.links)
    }
}

impl Structure for BipartiteMatching {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::LEFT, &mut self.left);
        walk.count(Group::RIGHT, &mut self.right);
        walk.links(Joint::Across, &mut self.edges);
    }
}

impl Exchange for BipartiteMatching {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?.without_weights().with_any_sides(import)?.into_bipartite(import)?;
        Ok(Self::new(graph.left, graph.right, graph.edges.into_iter().map(|(l, r, _)| (l, r))))
    }

    fn export(&self) -> Option<Content> {
        let graph = GraphFile::unweighted(self.left + self.right, Joint::Across, &self.edges);
        Some(graph.with_left_side(self.left).into())
    }
}
