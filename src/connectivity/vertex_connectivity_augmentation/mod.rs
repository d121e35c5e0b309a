//! The fewest new edges that make a graph k-vertex-connected, by Jackson and Jordán's splitting off.
//!
//! The source is their "Independence Free Graphs and Vertex Connectivity Augmentation". `splitting` tries O((kn)²)
//! pairs, with at most 2n flows of k paths for each. `branch-and-cut` takes exponential time in the missing pairs,
//! and `jackson-jordan` runs it only where splitting leaves a gap.
//!
//! ```
//! use certopt::connectivity::VertexConnectivityAugmentation;
//!
//! // Without the centre of a star, its four leaves must hold together.
//! let star = VertexConnectivityAugmentation::new(5, (1..5).map(|leaf| (0, leaf)).collect(), 2);
//! assert_eq!(certopt::solve(&star)?.value(), Some(&3.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod bounds;
mod extension;
mod graph;
mod saturation;
mod search;
mod splitting;

pub use certopt_check::connectivity::vertex_connectivity_augmentation::*;
use certopt_check::{Certified, Checker, Label};

use super::vertex_connectivity;
use crate::Error;
use crate::engine::room::require_room;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{counted, edge, listed, node_set};

/// A network is built anew for each node, and for each split.
const MAX_NODES: usize = 10_000;
/// The certificate has k paths for each node.
const MAX_PATHS: usize = 1_000_000;

type Augmentation = VertexConnectivityAugmentation;

impl Solve for Augmentation {
    const ABOUT: &'static str = "the fewest new edges that make a graph k-vertex-connected";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "jackson-jordan",
            about: "splitting off against two lower bounds, and branch and cut if a gap remains",
            kind: Kind::Search,
            run: |problem, run| solve(problem, run, true, true),
        },
        Algorithm {
            name: "splitting",
            about: "splitting off, saturation and forests alone, in polynomial time",
            kind: Kind::Approximate,
            run: |problem, run| solve(problem, run, true, false),
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the missing pairs, with rows on cuts; exponential, for about 25 nodes",
            kind: Kind::Search,
            run: |problem, run| solve(problem, run, false, true),
        },
    ];
    type Settings = ();

    fn certificate_for(&self, solution: &Added) -> Option<Certificate> {
        match crate::solve(&self.enlarged(&solution.added)).ok()?.into_answer().certificate? {
            vertex_connectivity::Certificate::Fans(fans) => Some(Certificate::new(Some(fans), None)),
            _ => None,
        }
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        let k = self.k;
        let bound = match answer.certificate().and_then(|certificate| certificate.bound.as_ref()) {
            Some(LowerBound::TooFewNodes(_)) => {
                return format!("A {k}-connected graph has more than {}.", counted(k, "node"));
            }
            Some(LowerBound::Fragments(sets)) if !sets.is_empty() => format!(
                " Each of the disjoint sets {} has fewer than {} and needs a new edge for each that it lacks. An edge \
                 serves two sets at most.",
                listed(sets.iter().map(|set| node_set(set))),
                counted(k, "neighbour"),
            ),
            Some(LowerBound::Shredder(Shredder { separator, weak, .. })) => format!(
                " New edges must join all the components that are left without {}{}.",
                node_set(separator),
                weak.map_or(String::new(), |node| format!(
                    ", and others must bring node {} to the degree {k}",
                    Label::new(node)
                )),
            ),
            Some(LowerBound::Tree(steps)) => {
                format!(
                    " A branch-and-cut tree of {} bounds the number of new edges.",
                    counted(steps.len(), "step")
                )
            }
            _ => String::new(),
        };
        if answer.solution().is_none() {
            return bound.trim_start().into();
        }
        format!("Disjoint paths show that the enlarged graph is {k}-connected.{bound}")
    }

    fn show(&self, solution: &Added) -> String {
        listed(solution.added.iter().map(|&(u, v)| edge(u, v)))
    }

    fn mark_solution(&self, solution: &Added, marks: &mut Marks) {
        solution.added.iter().for_each(|&(u, v)| marks.add_edge(u, v, None));
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        match &certificate.bound {
            Some(LowerBound::Fragments(sets)) => sets.iter().for_each(|set| marks.set(set)),
            Some(LowerBound::Shredder(shredder)) => marks.set(&shredder.separator),
            _ => {}
        }
    }
}

fn solve(
    problem: &Augmentation,
    run: &Run,
    splits: bool,
    searches: bool,
) -> Result<Proposal<Augmentation>, Error> {
    if problem.nodes <= problem.k {
        return Ok(Proposal::infeasible(Certificate::new(
            None,
            Some(LowerBound::TooFewNodes(problem.nodes)),
        )));
    }
    require_room("the nodes", &[problem.nodes], MAX_NODES)?;
    require_room("the nodes times k", &[problem.nodes, problem.k], MAX_PATHS)?;
    let graph = graph::Graph::new(problem.nodes, &problem.edges);
    let (added, bounds) = splits.then(|| splitting::augment(&graph, problem.k, run)).unzip();
    let mut added = added.flatten();
    let mut bound = bounds.as_ref().map(bounds::Bounds::best);
    let is_open = added.as_ref().map(Vec::len) != bound.as_ref().map(|(value, _)| *value);
    if !splits || searches && is_open && problem.nodes <= MAX_TREE_NODES && !run.control.should_stop() {
        let (found, tree) = search::branch_and_cut(problem, added.as_deref(), bounds.as_ref(), run.control)?;
        added = found.or(added);
        bound = tree.map(|steps| (0, LowerBound::Tree(steps))).or(bound);
    }
    let solution = added.map(|mut added| {
        added.iter_mut().for_each(|pair| *pair = (pair.0.min(pair.1), pair.0.max(pair.1)));
        added.sort_unstable();
        Added::new(added)
    });
    let fans = solution.as_ref().and_then(|solution| problem.certificate_for(solution)?.fans);
    Ok(Proposal {
        solution,
        certificate: Some(Certificate::new(fans, bound.map(|(_, bound)| bound))),
        guarantee: None,
    })
}

/// Whether no side of a separator of fewer than k nodes lies within another such separator.
///
/// For such a graph the optimum is the larger of the two lower bounds (Theorem 2). It tries every separator, so it
/// takes at most 12 nodes.
pub fn is_independence_free(problem: &VertexConnectivityAugmentation) -> Result<bool, Error> {
    const MOST_NODES: usize = 12;
    Checker::new(problem).map_err(Error::Invalid)?;
    let nodes = problem.nodes;
    if nodes > MOST_NODES {
        return Err(Error::Usage(format!(
            "the test of independence takes at most {MOST_NODES} nodes, and there are {nodes}"
        )));
    }
    let graph = graph::Graph::new(nodes, &problem.edges);
    let (mut separators, mut sides) = (Vec::new(), std::collections::BTreeSet::new());
    for bits in (0..1_usize << nodes).filter(|bits| (bits.count_ones() as usize) < problem.k) {
        let (count, labels) =
            graph.components(&(0..nodes).filter(|node| bits >> node & 1 == 1).collect::<Vec<_>>());
        if count >= 2 {
            separators.push(bits);
            let side = |label| {
                (0..nodes).filter(|&node| labels[node] == Some(label)).map(|node| 1 << node).sum::<usize>()
            };
            sides.extend((0..count).map(side));
        }
    }
    Ok(!sides.iter().any(|side| separators.iter().any(|separator| side & !separator == 0)))
}

const BIPARTITE: Family = Family::new(
    "bipartite",
    "nearly complete bipartite graphs with a side of about k - 1 nodes, which shreds them",
);

impl Generate for Augmentation {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS, &[BIPARTITE, families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 9;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let nodes = draw.size;
        let most = if draw.wants_no_optimum() { usize::MAX } else { nodes.max(2) - 1 };
        let k = draw.pick(&[1, 2, 2, 3, 3, 4, 4, 5]).min(most);
        if draw.family.name != BIPARTITE.name {
            return Self::new(nodes, draw.graph(Joint::Edge).links, k);
        }
        let (hubs, rarity) = ((k - 1).min(nodes), draw.pick(&[4, 10, 1000]));
        let pairs = (0..hubs).flat_map(|hub| (hubs..nodes).map(move |node| (hub, node)));
        Self::new(nodes, pairs.filter(|_| !draw.one_in(rarity)).collect(), k)
    }
}

impl Structure for Augmentation {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.links(Joint::Edge, &mut self.edges);
        walk.quota(&mut self.k);
    }
}

impl Exchange for Augmentation {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let (graph, k) = (content.into_graph()?, import.required_field("k")?);
        Ok(Self::new(graph.nodes, graph.into_pairs(import)?, k))
    }

    fn export(&self) -> Option<Content> {
        Some(GraphFile::unweighted(self.nodes, Joint::Edge, &self.edges).with_field("k", &self.k).into())
    }
}
