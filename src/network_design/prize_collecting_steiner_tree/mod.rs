//! A prize-collecting Steiner tree by Goemans and Williamson's growth, or the optimum by branch and cut.
//!
//! `primal-dual` is from Goemans and Williamson, "A General Approximation Technique for Constrained Forest Problems",
//! and takes O(nm log m). `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::network_design::PrizeCollectingSteinerTree;
//!
//! // The growth connects both prizes, although paying their penalties is a little cheaper.
//! let path = PrizeCollectingSteinerTree::new([0, 12, 8], [(0, 2, 17), (2, 1, 4)], 0);
//! let answer = certopt::solve(&path)?;
//! assert_eq!((answer.value(), &answer.claim().bound), (Some(&21.into()), &Some(19.into())));
//! let mut options = certopt::Options::default();
//! options.exact = true;
//! assert_eq!(certopt::solve_with(&path, &options)?.value(), Some(&20.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

pub use certopt_check::network_design::prize_collecting_steiner_tree::*;
use certopt_check::{Certified, Guarantee, Number};

use super::growth::{Aim, grow};
use super::show_subtree;
use super::tree_search::{self, TreeSearch};
use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, Sign, Trait, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Role, Structure, Walk};
use crate::words::counted;

impl Solve for PrizeCollectingSteinerTree {
    const ABOUT: &'static str = "the tree on a root with the least cost plus penalties of the nodes left out";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "primal-dual",
            about: "grows moats until they use up the penalties; factor 2 - 1/(n - 1), in O(nm log m)",
            kind: Kind::Approximate,
            run: |graph, _| Ok(primal_dual(graph)),
        },
        Algorithm { name: "branch-and-cut", about: "on directed cuts", kind: Kind::Search, run: search },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Moats(moats)) => format!(
                "The costs and the penalties have room for {} of total width {}. Every tree crosses each one, \
                 or pays the penalties within it.",
                counted(moats.widths.len(), "moat"),
                moats.widths.iter().sum::<Number>()
            ),
            Some(Certificate::Tree(steps)) => tree_search::why(steps),
            _ => String::new(),
        }
    }

    fn show(&self, tree: &Subtree) -> String {
        show_subtree(&self.edges, tree)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.edges);
        marks.choose_nodes(&solution.nodes);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        if let Certificate::Moats(moats) = certificate {
            marks.laminar(&moats.sets, &moats.widths);
        }
    }
}

fn primal_dual(graph: &PrizeCollectingSteinerTree) -> Proposal<PrizeCollectingSteinerTree> {
    let penalties: Vec<_> = graph.penalties.iter().cloned().map(Some).collect();
    let (tree, moats) =
        grow(graph.nodes, &graph.edges, Aim::Collect { root: graph.root, penalties: &penalties });
    let guarantee = Some(Guarantee::Inequality(GOEMANS_WILLIAMSON.into()));
    Proposal { guarantee, ..Proposal::new(tree, Certificate::Moats(moats)) }
}

fn search(
    graph: &PrizeCollectingSteinerTree,
    run: &Run,
) -> Result<Proposal<PrizeCollectingSteinerTree>, Error> {
    let search = TreeSearch {
        nodes: graph.nodes,
        edges: &graph.edges,
        root: Some(graph.root),
        model: graph.model().map_err(Error::Invalid)?,
    };
    Ok(search.run(graph, primal_dual(graph), Certificate::Tree, run.control))
}

impl Generate for PrizeCollectingSteinerTree {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS, families::NUMBERS];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 20;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (graph, rarity) = (draw.graph(Joint::Edge), draw.between(1, 3));
        let edges = draw.weigh(&graph, Sign::Nonnegative);
        let rarity = if draw.limits.allow(Trait::Zero) { rarity } else { 1 };
        let penalty = |_| if draw.one_in(rarity) { draw.number(Sign::Nonnegative) } else { Number::ZERO };
        Self::new((0..graph.nodes).map(penalty), edges, graph.start)
    }
}

impl Structure for PrizeCollectingSteinerTree {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Edge, &mut self.edges);
        walk.index(Group::NODES, &mut self.root);
        walk.amounts(Group::NODES, Role::Weight, &mut self.penalties);
    }
}

impl Exchange for PrizeCollectingSteinerTree {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let (graph, root) = (content.into_graph()?, import.node_or_first("root")?);
        let (nodes, penalties) = (graph.nodes, import.required_field::<Vec<Number>>("penalties")?);
        let mut instance = Self::new(penalties, graph.into_edges(import)?, root);
        instance.nodes = nodes;
        Ok(instance)
    }

    fn export(&self) -> Option<Content> {
        let graph = GraphFile::weighted(self.nodes, Joint::Edge, &self.edges);
        Some(graph.with_node("root", self.root).with_field("penalties", &self.penalties).into())
    }
}
