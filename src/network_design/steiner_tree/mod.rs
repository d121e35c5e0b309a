//! A Steiner tree within a factor 2 - 2/t of its moats, for t terminals, or the optimum by branch and cut.
//!
//! `primal-dual` is from Goemans and Williamson, "A General Approximation Technique for Constrained Forest Problems",
//! and takes O(nm log m) at worst. `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::network_design::SteinerTree;
//!
//! let star = SteinerTree::new(4, [(3, 0, 2), (3, 1, 2), (3, 2, 2), (0, 1, 5), (1, 2, 5)], [0, 1, 2]);
//! assert_eq!(certopt::solve(&star)?.solution().unwrap().edges, [0, 1, 2]);
//! # Ok::<(), certopt::Error>(())
//! ```

pub use certopt_check::network_design::steiner_tree::*;
use certopt_check::{Certified, Number};

use super::growth::{Aim, grow};
use super::tree_search::{self, TreeSearch};
use super::{components, draw_terminals, show_subtree};
use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{counted, node_set};

impl Solve for SteinerTree {
    const ABOUT: &'static str = "the cheapest tree that holds all terminals";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "primal-dual",
            about: "grows moats around the components that separate the terminals; factor 2 - 2/t, in O(nm log m)",
            kind: Kind::Approximate,
            run: |graph, _| Ok(primal_dual(graph)),
        },
        Algorithm { name: "branch-and-cut", about: "on directed cuts", kind: Kind::Search, run: search },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Moats(moats)) => format!(
                "The costs have room for {} of total width {}. Each separates the terminals, so every tree crosses it.",
                counted(moats.widths.len(), "moat"),
                moats.widths.iter().sum::<Number>()
            ),
            Some(Certificate::Island(nodes)) => {
                format!("No edge leaves {}, which holds some terminals but not all.", node_set(nodes))
            }
            Some(Certificate::Tree(steps)) => tree_search::why(steps),
            _ => String::new(),
        }
    }

    fn show(&self, tree: &Subtree) -> String {
        show_subtree(&self.edges, tree)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.edges);
        marks.choose_nodes(&self.terminals);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        match certificate {
            Certificate::Moats(moats) => marks.laminar(&moats.sets, &moats.widths),
            Certificate::Island(nodes) => marks.set(nodes),
            _ => {}
        }
    }
}

fn primal_dual(graph: &SteinerTree) -> Proposal<SteinerTree> {
    let (component, count) = (components(graph.nodes, &graph.edges), graph.terminals.len());
    let is_with_first = |node: &usize| component[*node] == component[graph.terminals[0]];
    if !graph.terminals.iter().all(is_with_first) {
        return Proposal::infeasible(Certificate::Island((0..graph.nodes).filter(is_with_first).collect()));
    }
    let (tree, moats) = grow(graph.nodes, &graph.edges, Aim::Connect(&graph.terminals));
    let factor = Number::ratio(2 * count - 2, count).expect("there is a terminal");
    Proposal::new(tree, Certificate::Moats(moats)).within_factor(factor)
}

fn search(graph: &SteinerTree, run: &Run) -> Result<Proposal<SteinerTree>, Error> {
    let search = TreeSearch {
        nodes: graph.nodes,
        edges: &graph.edges,
        root: Some(graph.terminals[0]),
        model: graph.model().map_err(Error::Invalid)?,
    };
    Ok(search.run(graph, primal_dual(graph), Certificate::Tree, run.control))
}

impl Generate for SteinerTree {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 20;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let mut graph = draw.graph(Joint::Edge);
        let terminals = draw_terminals(draw, graph.nodes);
        if draw.wants_no_optimum() {
            graph.links.retain(|&(u, v)| u != terminals[0] && v != terminals[0]);
        }
        Self::new(graph.nodes, draw.weigh(&graph, Sign::Nonnegative), terminals)
    }
}

impl Structure for SteinerTree {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Edge, &mut self.edges);
        walk.set(Group::NODES, &mut self.terminals);
    }
}

impl Exchange for SteinerTree {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let (graph, terminals) = (content.into_graph()?, import.required_nodes("terminals")?);
        Ok(Self::new(graph.nodes, graph.into_edges(import)?, terminals))
    }

    fn export(&self) -> Option<Content> {
        Some(
            GraphFile::weighted(self.nodes, Joint::Edge, &self.edges)
                .with_nodes("terminals", &self.terminals)
                .into(),
        )
    }
}
