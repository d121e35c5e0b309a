//! Mapping a pattern into a graph so that all distances stay the same, which is NP-complete.
//!
//! The representing sets are those of section 6.3 in Sebő and Tannier, "Connected Joins in Graphs". All distances
//! take O(nm), and the search after the pruning can take O(nᵖ) steps for p pattern nodes.
//!
//! ```
//! use certopt::matchings::IsometricSubgraph;
//! use certopt::matchings::isometric_subgraph::Pattern;
//!
//! let cycle = |nodes: usize| (0..nodes).map(|node| (node, (node + 1) % nodes)).collect();
//! let path = Pattern::new(4, vec![(0, 1), (1, 2), (2, 3)]);
//! let fits = |nodes| certopt::solve(&IsometricSubgraph::new(nodes, cycle(nodes), path.clone(), Vec::new()));
//! assert!(fits(6)?.solution().is_some() && fits(5)?.solution().is_none());
//! # Ok::<(), certopt::Error>(())
//! ```

mod search;

pub use certopt_check::matchings::isometric_subgraph::*;
use certopt_check::{Certified, Label};

use crate::engine::union_find::UnionFind;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{counted, listed};

impl Solve for IsometricSubgraph {
    const ABOUT: &'static str = "a map of a pattern into a graph that keeps all distances";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "representing-sets",
        about: "prunes the candidates of each pattern node, then branches on them; exponential",
        kind: Kind::Search,
        run: search::run,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate { pruned, steps, .. }) => format!(
                "Once {} without a partner at the right distance are gone, a search of {} leaves no place for the pattern.",
                counted(pruned.len(), "candidate"),
                counted(steps.len(), "step"),
            ),
            None => "Every two pattern nodes are as far apart as their images.".into(),
        }
    }

    fn show(&self, solution: &Embedding) -> String {
        listed(
            solution.images.iter().enumerate().map(|(node, &image)| format!("{node}: {}", Label::new(image))),
        )
    }

    fn mark_solution(&self, solution: &Embedding, marks: &mut Marks) {
        marks.choose_nodes(&solution.images);
    }
}

impl Generate for IsometricSubgraph {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 30;
    type Variant = ();

    /// The pattern is a connected piece of the graph, which may or may not keep its distances.
    fn generate(draw: &mut Draw, _: &()) -> Self {
        draw.size = draw.size.min(MAX_GRAPH_NODES);
        let (nodes, mut edges, mut components) =
            (draw.size, draw.graph(Joint::Edge).links, UnionFind::new(draw.size));
        for &(u, v) in &edges {
            components.union(u, v);
        }
        edges.extend(
            (1..nodes)
                .map(|node| (draw.below(node), node))
                .filter(|&(u, v)| components.union(u, v).is_some()),
        );
        let (mut piece, mut inner, is_induced) =
            (vec![draw.below(nodes)], Vec::new(), !draw.wants_no_optimum());
        for position in 1..draw.between(nodes.min(3), nodes.min(10)) {
            let arcs = || edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]);
            let leaving: Vec<_> = arcs().filter(|(u, v)| piece.contains(u) && !piece.contains(v)).collect();
            let (from, new) = draw.pick(&leaving);
            let is_joined = |old: usize| old == from || is_induced && arcs().any(|arc| arc == (old, new));
            inner.extend((0..position).filter(|&old| is_joined(piece[old])).map(|old| (old, position)));
            piece.push(new);
        }
        let rarity = draw.pick(&[2, 5, 1000]);
        let fixed = piece.iter().copied().enumerate().filter(|_| draw.one_in(rarity)).collect();
        Self::new(nodes, edges, Pattern::new(piece.len(), inner), fixed)
    }
}

impl Structure for IsometricSubgraph {
    fn walk(&mut self, walk: &mut Walk) {
        const PATTERN: Group = Group("pattern nodes");
        walk.count(Group::NODES, &mut self.nodes);
        walk.links(Joint::Edge, &mut self.edges);
        walk.count(PATTERN, &mut self.pattern.nodes);
        walk.list(&mut self.pattern.edges, |walk, (u, v)| {
            [u, v].into_iter().for_each(|end| walk.index(PATTERN, end))
        });
        walk.list(&mut self.fixed, |walk, (u, v)| {
            walk.index(PATTERN, u);
            walk.index(Group::NODES, v);
        });
    }
}

impl Exchange for IsometricSubgraph {}
