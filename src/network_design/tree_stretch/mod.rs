//! Spanning trees of small stretch, with bounds from spanners.
//!
//! Elkin and Peleg, "Approximating k-Spanner Problems for k > 2".
//!
//! `bfs` tries all n roots in O(nms) for trees of a stretch up to s. Its bound takes O(log s) bounds on
//! [spanners](super::spanner), and its sparse spanner at most s runs of `density`. `branch-and-cut` takes exponential
//! time.
//!
//! ```
//! use certopt::network_design::TreeStretch;
//!
//! let pentagon = TreeStretch::new(5, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]);
//! assert_eq!(certopt::solve(&pentagon)?.value(), Some(&4.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

pub use certopt_check::network_design::tree_stretch::*;
use certopt_check::{Bound, Certified, Checker, Number};

use super::spanner::density::sparse_spanner;
use super::spanner::hops::Hops;
use super::spanner::path_program::packing;
use super::spanner::search::search;
use super::spanner::{self, Served, Spanner, served};
use crate::Error;
use crate::engine::flags::flags;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Control, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{chosen_edges, counted, node_set};

impl Solve for TreeStretch {
    const ABOUT: &'static str = "the spanning tree in which the ends of every edge are closest";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "bfs",
            about: "the best breadth-first tree, beside a sparse spanner whose k is at most the optimum",
            kind: Kind::Approximate,
            run: approximate,
        },
        Algorithm {
            name: "branch-and-cut",
            about: "on the spanners of each smaller k",
            kind: Kind::Search,
            run: exact,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Least(Least { stretch: 0, .. })) => "There is only one node.".into(),
            Some(Certificate::Least(Least { stretch: 1, .. })) => {
                "Different nodes are at least 1 apart.".into()
            }
            Some(Certificate::Least(Least { stretch, .. })) => format!(
                "To keep the ends of every edge within {} takes more than the {} of a tree.",
                stretch - 1,
                counted(self.nodes - 1, "edge")
            ),
            Some(Certificate::Island(nodes)) => format!("No edge leaves {}.", node_set(nodes)),
            _ => String::new(),
        }
    }

    fn show(&self, tree: &Tree) -> String {
        let beside = tree.sparse_spanner.as_ref().map(|(k, served)| {
            format!("; there is also a {k}-spanner of {}", counted(served.links.len(), "edge"))
        });
        chosen_edges(&self.edges, &tree.edges) + &beside.unwrap_or_default()
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.edges);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        if let Certificate::Island(nodes) = certificate {
            marks.set(nodes);
        }
    }
}

/// The most edges that `density` takes for `clients`, if some k-spanner of `edges` edges has a dominating system of
/// this sparsity.
pub(super) fn size_limit(k: usize, sparsity: usize, edges: usize, clients: usize) -> Number {
    let harmonic: Number = (1..=clients).filter_map(|term| Number::ratio(1, term)).sum();
    harmonic * Number::from(2 * k * sparsity) * Number::from(edges)
}

fn island(graph: &TreeStretch) -> Option<Proposal<TreeStretch>> {
    let reached = Hops::forward(&graph.spanner(1)).search(0, graph.nodes, |_| true).reached().to_vec();
    (reached.len() < graph.nodes).then(|| Proposal::infeasible(Certificate::Island(reached)))
}

/// The stretch of the tree that `hops` has searched from its root, if it is below `limit`.
fn stretch_below(graph: &TreeStretch, tree: &Hops, limit: usize) -> Option<usize> {
    let distance = |&(mut u, mut v): &(usize, usize)| {
        (0..limit).find(|_| {
            let have_met = u == v;
            let deeper = if tree.depth(u) > tree.depth(v) { &mut u } else { &mut v };
            if let Some(edge) = tree.way_back(*deeper).next() {
                *deeper = graph.edges[edge].0 + graph.edges[edge].1 - *deeper;
            }
            have_met
        })
    };
    graph
        .edges
        .iter()
        .try_fold(0, |stretch, edge| Some(distance(edge)?.max(stretch)))
        .filter(|&stretch| stretch < limit)
}

/// The best breadth-first tree of a connected graph, and its stretch. If it is stopped, the best so far.
fn best_search_tree(graph: &TreeStretch, control: &Control) -> (Vec<usize>, usize) {
    let (mut hops, mut best) = (Hops::forward(&graph.spanner(1)), (Vec::new(), graph.nodes));
    for root in (0..graph.nodes).take_while(|&root| root == 0 || !control.should_stop()) {
        let tree = hops.search(root, graph.nodes, |_| true);
        if let Some(stretch) = stretch_below(graph, tree, best.1) {
            best = (tree.tree().collect(), stretch);
        }
    }
    best.0.sort_unstable();
    best
}

fn approximate(graph: &TreeStretch, run: &Run) -> Result<Proposal<TreeStretch>, Error> {
    if let Some(infeasible) = island(graph) {
        return Ok(infeasible);
    }
    let (edges, stretch) = best_search_tree(graph, run.control);
    let least = refuted(graph, stretch, run.control)?;
    Ok(Proposal::new(
        Tree::new(edges, Some(first_sparse_spanner(graph, run.control)?)),
        Certificate::Least(least),
    ))
}

/// The first k for which `density` stays within the size that a tree k-spanner would promise.
fn first_sparse_spanner(graph: &TreeStretch, control: &Control) -> Result<(usize, Served), Error> {
    let for_one = size_limit(1, 1, graph.nodes - 1, graph.spanner(1).pairs().len());
    let mut k = 1;
    loop {
        let found = served(&graph.spanner(k), &sparse_spanner(&graph.spanner(k), control)?);
        if Number::from(found.links.len()) <= &for_one * Number::from(k * k) {
            return Ok((k, found));
        }
        k += 1;
    }
}

/// The best bound up to `stretch` that lengths prove. They prove less as k grows, so bisection finds it.
fn refuted(graph: &TreeStretch, mut stretch: usize, control: &Control) -> Result<Least, Error> {
    let mut least = Least::new(stretch.min(1), None);
    while least.stretch < stretch {
        let tried = (least.stretch + stretch).div_ceil(2);
        let instance = graph.spanner(tried - 1);
        let direct = served(&instance, &vec![true; graph.edges.len()]).paths;
        match packing(&instance, &direct, graph.nodes - 1, None, control)? {
            found if found.bound() >= graph.nodes.into() => {
                least = Least::new(tried, Some(spanner::Certificate::Lengths(found.into_lengths())));
            }
            _ => stretch = tried - 1,
        }
    }
    Ok(least)
}

/// Whether a bound leaves room for a spanner that is a tree, as that of a search which ended early may.
fn leaves_a_tree(instance: &Spanner, certificate: &spanner::Certificate) -> bool {
    let bound = Checker::new(instance).and_then(|checker| checker.bound(certificate));
    matches!(bound, Ok(Bound::Value(links)) if links < instance.nodes.into())
}

fn exact(graph: &TreeStretch, run: &Run) -> Result<Proposal<TreeStretch>, Error> {
    if let Some(infeasible) = island(graph) {
        return Ok(infeasible);
    }
    let (mut edges, mut stretch) = best_search_tree(graph, run.control);
    let mut least = refuted(graph, stretch, run.control)?;
    while least.stretch < stretch && !run.control.should_stop() {
        let instance = graph.spanner(stretch - 1);
        let Ok(start) = sparse_spanner(&instance, run.control) else { break };
        let Proposal { solution, certificate, .. } = search(&instance, start, run.control)?;
        match solution.filter(|found| found.links.len() < graph.nodes) {
            Some(tree) => {
                let (is_chosen, mut hops) = (flags(graph.edges.len(), &tree.links), Hops::forward(&instance));
                let measured =
                    stretch_below(graph, hops.search(0, graph.nodes, |edge| is_chosen[edge]), stretch);
                (edges, stretch) = (tree.links, measured.expect("the tree is a spanner"));
            }
            None if certificate.as_ref().is_none_or(|found| leaves_a_tree(&instance, found)) => break,
            None => least = Least::new(stretch, certificate),
        }
    }
    Ok(Proposal::new(Tree::new(edges, None), Certificate::Least(least)))
}

impl Generate for TreeStretch {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 8;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let mut graph = draw.graph(Joint::Edge);
        if draw.wants_no_optimum() {
            graph.links.retain(|&(u, v)| u != 0 && v != 0);
        }
        Self::new(graph.nodes, graph.links)
    }
}

impl Structure for TreeStretch {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.links(Joint::Edge, &mut self.edges);
    }
}

impl Exchange for TreeStretch {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?;
        Ok(Self::new(graph.nodes, graph.into_pairs(import)?))
    }

    fn export(&self) -> Option<Content> {
        Some(GraphFile::unweighted(self.nodes, Joint::Edge, &self.edges).into())
    }
}
