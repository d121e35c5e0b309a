//! Shortest paths from one source, certified by a tree and potentials, a closed set or a negative cycle.
//!
//! Dijkstra's algorithm takes O(m log m) where no length is negative, and Bellman-Ford O(nm) otherwise.
//!
//! ```
//! use certopt::paths::shortest_paths::{ShortestPaths, Solution};
//!
//! let answer = certopt::solve(&ShortestPaths::new(3, [(0, 2, 2), (0, 1, 4), (1, 2, -3)], 0, Some(2)))?;
//! assert_eq!(answer.value(), Some(&1.into()));
//! assert_eq!(answer.solution(), Some(&Solution::Path(vec![1, 2])));
//! # Ok::<(), certopt::Error>(())
//! ```

mod generate;
mod solver;

pub use certopt_check::paths::shortest_paths::*;
use certopt_check::{Certified, Label, Number};
pub use generate::Variant;

use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{chosen_arcs, listed, node_set};

impl Solve for ShortestPaths {
    const ABOUT: &'static str = "the distance from a source to a target, or to every node";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "dijkstra",
            about: "the default where no length is negative; O(m log m)",
            kind: Kind::Exact,
            run: solver::by_dijkstra,
        },
        Algorithm {
            name: "bellman-ford",
            about: "with subtree disassembly, which finds a negative cycle early; O(nm)",
            kind: Kind::Exact,
            run: solver::by_bellman_ford,
        },
    ];
    type Settings = ();

    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[usize::from(solver::has_negative_arc(self))]
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::ClosedSet(set)) => {
                format!(
                    "The set {} holds the source and not the target, and no arc leaves it.",
                    node_set(set)
                )
            }
            Some(Certificate::NegativeCycle(NegativeCycle { cycle, .. })) => format!(
                "The source reaches the cycle {}, whose length is {}.",
                chosen_arcs(&self.arcs, cycle),
                cycle.iter().map(|&index| &self.arcs[index].2).sum::<Number>()
            ),
            _ => {
                "A tree from the source attains each node's distance, no arc leads out of the tree, and none \
                  is shorter than the difference of the distances of its ends, so no path is shorter."
                    .into()
            }
        }
    }

    fn show(&self, solution: &Solution) -> String {
        match solution {
            Solution::Path(path) if !path.is_empty() => chosen_arcs(&self.arcs, path),
            Solution::Distances(distances) => {
                listed(distances.iter().enumerate().filter_map(|(node, distance)| {
                    Some(format!("{} to {}", distance.as_ref()?, Label::new(node)))
                }))
            }
            _ => "the source is the target".into(),
        }
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        match solution {
            Solution::Path(arcs) => marks.choose_links(arcs),
            Solution::Distances(distances) => marks.values(distances),
            _ => {}
        }
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        match certificate {
            Certificate::Tree(tree) if self.target.is_some() => marks.values(&tree.potentials),
            Certificate::Tree(tree) => marks.choose_links(&tree.arcs),
            Certificate::ClosedSet(nodes) => marks.set(nodes),
            Certificate::NegativeCycle(found) => marks.choose_links(&found.cycle),
            _ => {}
        }
    }
}

impl Structure for ShortestPaths {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Arc, &mut self.arcs);
        walk.index(Group::NODES, &mut self.source);
        self.target.iter_mut().for_each(|target| walk.index(Group::NODES, target));
    }
}

impl Exchange for ShortestPaths {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?;
        let (source, target) = (import.node_or_first("source")?, import.node("target")?);
        Ok(Self::new(graph.nodes, graph.into_arcs(import)?, source, target))
    }

    fn export(&self) -> Option<Content> {
        let graph = GraphFile::weighted(self.nodes, Joint::Arc, &self.arcs);
        Some(graph.with_node_unless_first("source", self.source).with_node("target", self.target).into())
    }
}
