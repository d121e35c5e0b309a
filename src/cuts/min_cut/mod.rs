//! A global minimum cut, certified by a flow from each node to the nodes before it in some order.
//!
//! The flows find the cut too, as in Hao and Orlin, "A Faster Algorithm for Finding the Minimum Cut in a Directed
//! Graph". They come from local searches, so on sparse graphs the time and the certificate are near-linear. The worst
//! case is that of n maximum flows.
//!
//! ```
//! use certopt::cuts::MinCut;
//!
//! let answer = certopt::solve(&MinCut::new(4, [(0, 1, 5), (1, 2, 1), (2, 3, 5), (3, 0, 2)]))?;
//! assert_eq!(answer.value(), Some(&3.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod compact;
mod prefix_flows;
mod splitting_off;

use certopt_check::Certified;
pub use certopt_check::cuts::min_cut::*;
pub(crate) use compact::CompactPoint;
pub(crate) use prefix_flows::certified_cut;

use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::node_set;

impl Solve for MinCut {
    const ABOUT: &'static str = "the lightest set of edges that disconnects a graph";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "prefix-flows",
            about: "a local flow from each node to those before it; near-linear on sparse graphs, and n flows at worst",
            kind: Kind::Exact,
            run: solve,
        },
        Algorithm {
            name: "compact-lp",
            about: "the LP with O(n^2) variables, and the minimum cuts that its optimum is made of; at most 30 nodes",
            kind: Kind::Exact,
            run: compact::solve,
        },
        Algorithm {
            name: "splitting-off",
            about: "proves the cut by splitting off the edges of one node after another, with flows for each split",
            kind: Kind::Exact,
            run: splitting_off::solve,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let weight = answer.value().cloned().unwrap_or_default();
        if let Some(Certificate::Splits(_)) = answer.certificate() {
            return format!(
                "Splitting off makes no cut heavier, and each node has a degree of at least {weight} when it is \
                 deleted. Every cut ends as such a node, so none is lighter."
            );
        }
        format!(
            "In the certificate's order, each node can send {weight} to the nodes before it. The first node on the \
             far side of any cut sends that across it, so no cut is lighter."
        )
    }

    fn show(&self, cut: &Shore) -> String {
        format!("{} against the other nodes", node_set(&cut.shore))
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.cut(&solution.shore);
    }
}

fn solve(graph: &MinCut, run: &Run) -> Result<Proposal<MinCut>, Error> {
    let (shore, flows) = certified_cut(graph, run.seed)?;
    Ok(Proposal::new(Shore::new(shore), Certificate::PrefixFlows(flows)))
}

impl Generate for MinCut {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS, families::NUMBERS];
    const LEAST_SIZE: usize = 2;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let graph = draw.graph(Joint::Edge);
        Self::new(graph.nodes, draw.weigh(&graph, Sign::Nonnegative))
    }
}

impl Structure for MinCut {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Edge, &mut self.edges);
    }
}

impl Exchange for MinCut {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?;
        Ok(Self::new(graph.nodes, graph.into_edges(import)?))
    }

    fn export(&self) -> Option<Content> {
        Some(GraphFile::weighted(self.nodes, Joint::Edge, &self.edges).into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::choices::Choices;

    #[test]
    fn a_cut_below_the_degree_of_a_regular_graph_is_found() {
        // Four random rings through each half, of which three pairs are spliced, so every degree is 8.
        let (half, mut choices) = (400, Choices::seeded(1, 0));
        let mut edges = Vec::new();
        for first in [0, half].repeat(4) {
            let ring = choices.permutation(half);
            edges.extend((0..half).map(|step| (first + ring[step], first + ring[(step + 1) % half], 1)));
        }
        for ring in 0..3 {
            let (near, far) = (2 * ring * half, (2 * ring + 1) * half);
            (edges[near].1, edges[far].1) = (edges[far].1, edges[near].1);
        }
        let answer = crate::solve(&MinCut::new(2 * half, edges)).unwrap();
        assert_eq!((answer.value(), answer.solution().unwrap().shore.len()), (Some(&6.into()), half));
    }
}
