//! A minimum arborescence in O(m log n), certified by a laminar dual or by a set that the root cannot reach.
//!
//! ```
//! use certopt::trees::Arborescence;
//!
//! let answer = certopt::solve(&Arborescence::new(3, [(0, 1, 5), (0, 2, 7), (1, 2, 3), (2, 1, 0)], 0))?;
//! assert_eq!(answer.solution().unwrap().arcs, [1, 3]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod contraction;
mod skew_heaps;

pub use certopt_check::trees::arborescence::*;
use certopt_check::{Certified, data};

use crate::Error;
use crate::engine::adjacency::Adjacency;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, Graph, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{chosen_arcs, counted, node_set};

impl Solve for Arborescence {
    const ABOUT: &'static str = "the lightest tree of arcs that reaches every node from a root";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "edmonds",
        about: "contracts cycles of cheapest entering arcs, with meldable heaps; O(m log n)",
        kind: Kind::Exact,
        run: contraction::solve,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Unreachable(set)) => {
                format!("No arc enters the set {}, which does not hold the root.", node_set(set))
            }
            Some(Certificate::Duals(duals)) => format!(
                "The certificate puts a price on entering each node and {} of nodes. No arc weighs less than \
                 what it enters, every arborescence must enter them all, and the prices sum to this weight.",
                counted(duals.set_duals.len(), "nested set")
            ),
            _ => String::new(),
        }
    }

    fn show(&self, tree: &Tree) -> String {
        chosen_arcs(&self.arcs, &tree.arcs)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.arcs);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        match certificate {
            Certificate::Duals(duals) => {
                marks.values(&duals.node_duals);
                marks.laminar(&duals.sets, &duals.set_duals);
            }
            Certificate::Unreachable(nodes) => marks.set(nodes),
            _ => {}
        }
    }
}

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// `false` lets no arc enter the root, for solvers that choose the root themselves.
        pub arcs_into_root: Option<bool>,
    }
}

impl Generate for Arborescence {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NEGATIVE, families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let mut graph = draw.graph(Joint::Arc);
        if !variant.arcs_into_root.unwrap_or_else(|| draw.one_in(2)) {
            graph.links.retain(|&(_, head)| head != graph.start);
        }
        if !draw.wants_no_optimum() {
            reach_all(&mut graph, draw);
        }
        Self::new(graph.nodes, draw.weigh(&graph, Sign::Any), graph.start)
    }

    fn is_of(&self, variant: &Variant) -> bool {
        variant.arcs_into_root != Some(false) || self.arcs.iter().all(|&(_, head, _)| head != self.root)
    }
}

/// Adds arcs from nodes that the start reaches, until it reaches all.
fn reach_all(graph: &mut Graph, draw: &mut Draw) {
    let heads = Adjacency::new(graph.nodes, graph.links.iter().copied());
    let (mut is_reached, mut reached) = (vec![false; graph.nodes], Vec::new());
    for entry in [graph.start].into_iter().chain(0..graph.nodes) {
        if !is_reached[entry] && !reached.is_empty() {
            graph.links.push((draw.pick(&reached), entry));
        }
        let mut open = vec![entry];
        while let Some(node) = open.pop() {
            if !std::mem::replace(&mut is_reached[node], true) {
                reached.push(node);
                open.extend(heads.of(node));
            }
        }
    }
}

impl Structure for Arborescence {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Arc, &mut self.arcs);
        walk.index(Group::NODES, &mut self.root);
    }
}

impl Exchange for Arborescence {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let (graph, root) = (content.into_graph()?, import.node_or_first("root")?);
        Ok(Self::new(graph.nodes, graph.into_arcs(import)?, root))
    }

    fn export(&self) -> Option<Content> {
        Some(
            GraphFile::weighted(self.nodes, Joint::Arc, &self.arcs)
                .with_node_unless_first("root", self.root)
                .into(),
        )
    }
}
