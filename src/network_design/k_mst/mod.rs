//! The cheapest tree with k terminals, within a factor 5 or 4 + ε, or the optimum by branch and cut.
//!
//! Chudak, Roughgarden and Williamson, "Approximate k-MSTs and k-Steiner Trees via the Primal-Dual Method and
//! Lagrangean Relaxation".
//!
//! For each root, `garg5` bisects in up to n balls. Each takes O(log(nC/c)) prize-collecting trees of O(nm log m),
//! where C is the total cost and c the least positive one. `guess` does that again for O(n^(1/ε)) sets of nodes.
//! `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::network_design::KMst;
//!
//! // No single dual proves this: a tenth of the far cluster costs a tenth of the long edge.
//! let mut far_cluster = KMst::new(10, (1..10).map(|node| (node - 1, node, if node == 1 { 90 } else { 0 })), 2);
//! far_cluster.root = Some(0);
//! assert_eq!(certopt::solve(&far_cluster)?.claim().to_string(), "optimal, value 90");
//! # Ok::<(), certopt::Error>(())
//! ```

mod guesses;
mod lagrangean;

pub use certopt_check::network_design::k_mst::*;
use certopt_check::{Certified, Number, data};

use super::tree_search::{self, TreeSearch};
use super::{draw_terminals, show_subtree};
use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::counted;

data! {
    /// The options of the algorithms.
    #[derive(Default)]
    pub struct Settings {
        /// For `guess`, which tries every set of up to 1/epsilon nodes. It is positive, and 1 by default.
        pub epsilon: Option<Number>,
    }
}

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// `true` gives every instance a root, and `false` none.
        pub rooted: Option<bool>,
        /// `true` makes only some nodes terminals, and `false` all.
        pub steiner: Option<bool>,
    }
}

impl Solve for KMst {
    const ABOUT: &'static str = "the cheapest tree that holds at least k terminals";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "garg5",
            about: "bisects a penalty on the terminals in each ball around the root; factor 5",
            kind: Kind::Approximate,
            run: |graph, run| guesses::approximate(graph, None, run.control),
        },
        Algorithm {
            name: "guess",
            about: "also guesses a few nodes of the optimum; factor 4 + epsilon against it, for about 20 nodes",
            kind: Kind::Approximate,
            run: |graph, run| {
                guesses::approximate(
                    graph,
                    Some(run.settings.epsilon.as_ref().unwrap_or(&Number::ONE)),
                    run.control,
                )
            },
        },
        Algorithm { name: "branch-and-cut", about: "on directed cuts", kind: Kind::Search, run: search },
    ];
    type Settings = Settings;

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Balls(balls)) => format!(
                "A tree lies in the ball around its root that reaches its farthest node, and costs at least \
                 that radius. For {} with a radius below the bound, moats prove the rest.",
                counted(balls.iter().map(|around| around.duals.len()).sum(), "ball")
            ),
            Some(Certificate::Tree(steps)) => tree_search::why(steps),
            None => format!("The tree has at least {}.", counted(self.k, "terminal")),
            _ => format!("No component that the tree could lie in has {}.", counted(self.k, "terminal")),
        }
    }

    fn show(&self, tree: &Subtree) -> String {
        show_subtree(&self.edges, tree)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.edges);
        marks.choose_nodes(&solution.nodes);
    }
}

fn search(graph: &KMst, run: &Run<Settings>) -> Result<Proposal<KMst>, Error> {
    let search = TreeSearch {
        nodes: graph.nodes,
        edges: &graph.edges,
        root: graph.root,
        model: graph.model().map_err(Error::Invalid)?,
    };
    Ok(search.run(graph, guesses::approximate(graph, None, run.control)?, Certificate::Tree, run.control))
}

impl Generate for KMst {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 9;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let graph = draw.graph(Joint::Edge);
        let terminals =
            variant.steiner.unwrap_or_else(|| draw.one_in(3)).then(|| draw_terminals(draw, graph.nodes));
        let count = terminals.as_ref().map_or(graph.nodes, Vec::len);
        let k = if draw.wants_no_optimum() { draw.between(count, count + 1) } else { draw.between(1, count) };
        let mut instance = Self::new(graph.nodes, draw.weigh(&graph, Sign::Nonnegative), k);
        instance.root = variant.rooted.unwrap_or_else(|| !draw.one_in(3)).then_some(graph.start);
        instance.terminals = terminals;
        instance
    }

    fn is_of(&self, variant: &Variant) -> bool {
        variant.rooted.is_none_or(|wanted| wanted == self.root.is_some())
            && variant.steiner.is_none_or(|wanted| wanted == self.terminals.is_some())
    }
}

impl Structure for KMst {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Edge, &mut self.edges);
        walk.quota(&mut self.k);
        self.root.iter_mut().for_each(|root| walk.index(Group::NODES, root));
        self.terminals.iter_mut().for_each(|terminals| walk.set(Group::NODES, terminals));
    }
}

impl Exchange for KMst {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let (graph, k) = (content.into_graph()?, import.required_field("k")?);
        let mut instance = Self::new(graph.nodes, graph.into_edges(import)?, k);
        (instance.root, instance.terminals) = (import.node("root")?, import.nodes("terminals")?);
        Ok(instance)
    }

    fn export(&self) -> Option<Content> {
        let graph = GraphFile::weighted(self.nodes, Joint::Edge, &self.edges).with_field("k", &self.k);
        let graph =
            self.terminals.iter().fold(graph, |graph, terminals| graph.with_nodes("terminals", terminals));
        Some(graph.with_node("root", self.root).into())
    }
}
