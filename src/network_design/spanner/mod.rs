//! Sparse k-spanners: few links that keep every client's nodes within k of one another.
//!
//! Elkin and Peleg, "Approximating k-Spanner Problems for k > 2".
//!
//! With q clients, `density` has at most q rounds. Each takes O(n) breadth-first searches and densest subgraphs.
//! `greedy` takes O(m²), and `additive2` O(m √n). Their bound adds a search for each client, and on small instances
//! an LP whose paths are generated. `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::network_design::Spanner;
//!
//! let square = Spanner::undirected(4, [(0, 1), (1, 2), (2, 3), (3, 0)], 2);
//! assert_eq!(certopt::solve(&square)?.value(), Some(&4.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

pub(super) mod density;
pub mod dominating;
mod generate;
pub(super) mod hops;
pub(super) mod path_program;
pub(super) mod search;
mod sparse;
#[cfg(test)]
mod tests;

pub use certopt_check::network_design::spanner::*;
use certopt_check::{Certified, Label, Number, data};
pub use generate::Variant;
use hops::Hops;

use super::rounding::why_tree;
use crate::Error;
use crate::engine::flags::flagged;
use crate::engine::union_find::UnionFind;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{chosen_arcs, chosen_edges, counted};

data! {
    /// How to bound a spanner.
    #[derive(Default)]
    pub struct Settings {
        /// Whether to solve the LP on paths. By default it is solved up to 10,000 for clients times links.
        pub path_lp: Option<bool>,
    }
}

impl Solve for Spanner {
    const ABOUT: &'static str = "the fewest links that give each client a path of at most k of them";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "density",
            about: "joins a centre to the densest subgraph of the clients near it, again and again",
            kind: Kind::Approximate,
            run: |spanner, run| bounded(spanner, run, || density::sparse_spanner(spanner, run.control)),
        },
        Algorithm {
            name: "greedy",
            about: "for edges: keeps one unless its ends are within 2l - 1; at most n^(1 + 1/l) + n, in O(m²)",
            kind: Kind::Approximate,
            run: |spanner, run| bounded(undirected(spanner)?, run, || Ok(sparse::greedy(spanner))),
        },
        Algorithm {
            name: "additive2",
            about: "for edges and clients within k - 2: search trees of high degrees; at most 2n^(3/2) edges",
            kind: Kind::Approximate,
            run: |spanner, run| bounded(undirected(spanner)?, run, || additive(spanner)),
        },
        Algorithm {
            name: "branch-and-cut",
            about: "on sets of links that all short paths of a client meet",
            kind: Kind::Search,
            run: |spanner, run| match gap(spanner)? {
                Some(gap) => Ok(Proposal::infeasible(Certificate::Gap(gap))),
                None => search::search(spanner, density::sparse_spanner(spanner, run.control)?, run.control),
            },
        },
    ];
    type Settings = Settings;

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Components(count)) => format!(
                "The clients join the {} into {}, which takes at least {}.",
                counted(self.nodes, "node"),
                counted(*count, "component"),
                counted(self.nodes - count, "link")
            ),
            Some(Certificate::Lengths(all)) => format!(
                "The cost 1 of each link is shared among {}. Each pays its shares along one short path, and the cheapest such paths add up to the bound.",
                counted(all.len(), "client")
            ),
            Some(Certificate::Gap(Gap { client, .. })) => {
                let (start, end) = self.pairs()[*client];
                format!(
                    "No path of at most {} leads from {} to {}.",
                    counted(self.k, "link"),
                    Label::new(start),
                    Label::new(end)
                )
            }
            Some(Certificate::Tree(steps)) => why_tree(steps.len()),
            _ => String::new(),
        }
    }

    fn show(&self, solution: &Served) -> String {
        if self.arcs.is_some() {
            chosen_arcs(self.links(), &solution.links)
        } else {
            chosen_edges(self.links(), &solution.links)
        }
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.links);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        if let Certificate::Gap(gap) = certificate {
            marks.values(&gap.labels);
        }
    }
}

fn undirected(spanner: &Spanner) -> Result<&Spanner, Error> {
    let refusal = || Error::Usage("this algorithm takes edges, and the instance has arcs".into());
    Some(spanner).filter(|spanner| spanner.arcs.is_none()).ok_or_else(refusal)
}

fn additive(spanner: &Spanner) -> Result<Vec<bool>, Error> {
    match sparse::largest_distance(spanner) {
        distance if distance + 2 <= spanner.k => Ok(sparse::additive(spanner)),
        distance => Err(Error::Usage(format!(
            "additive2 needs k to be 2 above the largest distance of a client, which is {distance}, but k is {}",
            spanner.k
        ))),
    }
}

/// The spanner that `construct` makes of a feasible instance, with the better bound.
fn bounded(
    spanner: &Spanner,
    run: &Run<Settings>,
    construct: impl FnOnce() -> Result<Vec<bool>, Error>,
) -> Result<Proposal<Spanner>, Error> {
    if let Some(gap) = gap(spanner)? {
        return Ok(Proposal::infeasible(Certificate::Gap(gap)));
    }
    let (solution, count) = (served(spanner, &construct()?), components(spanner));
    let forest = spanner.nodes - count;
    if solution.links.len() > forest {
        let packing =
            path_program::packing(spanner, &solution.paths, forest, run.settings.path_lp, run.control)?;
        if packing.bound() > forest.into() {
            return Ok(Proposal::new(solution, Certificate::Lengths(packing.into_lengths())));
        }
    }
    Ok(Proposal::new(solution, Certificate::Components(count)))
}

/// A client that no links can serve. Without one, it refuses paths that are too long to list.
fn gap(spanner: &Spanner) -> Result<Option<Gap>, Error> {
    let (mut hops, pairs) = (Hops::forward(spanner), spanner.pairs());
    let depths = hops.each_pair(&pairs, spanner.k, |_| true, Hops::depth);
    let Some(client) = depths.iter().position(Option::is_none) else {
        return super::require_entries("the links on the clients' paths", depths.iter().flatten().sum())
            .map(|()| None);
    };
    hops.search(pairs[client].0, spanner.k, |_| true);
    let label = |node| hops.depth(node).map_or(Number::from(spanner.k) + Number::ONE, Number::from);
    Ok(Some(Gap::new(client, (0..spanner.nodes).map(label).collect())))
}

fn components(spanner: &Spanner) -> usize {
    let mut components = UnionFind::new(spanner.nodes);
    spanner.nodes - spanner.pairs().into_iter().filter_map(|(u, z)| components.union(u, z)).count()
}

/// A spanner's links with a shortest path for each client.
pub(super) fn served(spanner: &Spanner, is_chosen: &[bool]) -> Served {
    let path = |hops: &Hops, end| hops.way_back(end).collect::<Vec<_>>().into_iter().rev().collect();
    let paths = Hops::forward(spanner).each_pair(&spanner.pairs(), spanner.k, |link| is_chosen[link], path);
    Served::new(flagged(is_chosen, true), paths)
}

impl Structure for Spanner {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        self.edges.iter_mut().for_each(|edges| walk.links(Joint::Edge, edges));
        self.arcs.iter_mut().for_each(|arcs| walk.links(Joint::Arc, arcs));
        walk.quota(&mut self.k);
        if let Some(Clients::Listed(pairs)) = &mut self.clients {
            walk.list(pairs, |walk, (u, z)| {
                [u, z].into_iter().for_each(|node| walk.index(Group::NODES, node))
            });
        }
    }
}

impl Exchange for Spanner {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let (graph, k) = (content.into_graph()?, import.required_field("k")?);
        let mut spanner = if graph.directed == Some(true) && graph.left.is_none() {
            let (nodes, arcs) = (graph.nodes, graph.without_weights().into_arcs(import)?);
            Self::directed(nodes, arcs.into_iter().map(|(tail, head, _)| (tail, head)), k)
        } else {
            Self::undirected(graph.nodes, graph.into_pairs(import)?, k)
        };
        spanner.clients = import.field("clients")?;
        match spanner.clients {
            Some(Clients::Listed(_)) => {
                Err(Error::Usage("only JSON holds a list of clients; `all` works anywhere".into()))
            }
            _ => Ok(spanner),
        }
    }

    fn export(&self) -> Option<Content> {
        // Not every format can say that its links are arcs.
        let edges = self.edges.as_ref().filter(|_| !matches!(self.clients, Some(Clients::Listed(_))))?;
        let graph = GraphFile::unweighted(self.nodes, Joint::Edge, edges);
        Some(graph.with_field("k", &self.k).with_field("clients", &self.clients).into())
    }
}
