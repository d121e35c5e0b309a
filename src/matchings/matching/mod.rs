//! A largest matching in any graph, by Edmonds' algorithm, certified by a Tutte–Berge set.
//!
//! ```
//! use certopt::matchings::Matching;
//!
//! // A triangle and two leaves, all joined to node 0.
//! let answer = certopt::solve(&Matching::new(6, [(0, 1), (0, 2), (0, 3), (3, 4), (4, 5), (5, 3)]))?;
//! assert_eq!(answer.value(), Some(&2.into()));
//! assert_eq!(answer.certificate().unwrap().barrier, [0]);
//! # Ok::<(), certopt::Error>(())
//! ```

pub(super) mod edmonds;
mod karp_sipser;

use certopt_check::Certified;
pub use certopt_check::matchings::matching::*;

use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{chosen_edges, counted, node_set};

impl Solve for Matching {
    const ABOUT: &'static str = "the most edges of a graph, no two of which share a node";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "edmonds",
        about: "blossoms, with all trees at once, from a Karp-Sipser start; O(nm log n)",
        kind: Kind::Exact,
        run,
    }];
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

pub(crate) fn why_largest(nodes: usize, solution: Option<&Edges>, certificate: Option<&Barrier>) -> String {
    let barrier = certificate.map_or(&[][..], |certificate| &certificate.barrier);
    let exposed = nodes - 2 * solution.map_or(0, |solution| solution.edges.len());
    if exposed == 0 {
        return "The matching covers every node.".into();
    }
    let odd = counted(exposed + barrier.len(), "component");
    let shortfall = format!("so every matching leaves at least {} exposed.", counted(exposed, "node"));
    if barrier.is_empty() {
        return format!("The graph has {odd} of odd size, {shortfall}");
    }
    format!(
        "Without {}, the graph has {odd} of odd size. Each has a node that is exposed or matched into that \
             set, {shortfall}",
        node_set(barrier),
    )
}

fn run(graph: &Matching, _: &Run) -> Result<Proposal<Matching>, Error> {
    let largest = edmonds::largest_matching(graph.nodes, graph.edges.iter().copied());
    Ok(Proposal::new(Edges::new(largest.edges), Barrier::new(largest.barrier)))
}

impl Generate for Matching {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS];
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let graph = draw.graph(Joint::Edge);
        Self::new(graph.nodes, graph.links)
    }
}

impl Structure for Matching {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.links(Joint::Edge, &mut self.edges);
    }
}

impl Exchange for Matching {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?;
        Ok(Self::new(graph.nodes, graph.into_pairs(import)?))
    }

    fn export(&self) -> Option<Content> {
        Some(GraphFile::unweighted(self.nodes, Joint::Edge, &self.edges).into())
    }
}
