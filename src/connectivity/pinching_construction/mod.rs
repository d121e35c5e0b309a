//! Constructing a highly connected graph or digraph from one node, by adding edges and pinching them.
//!
//! The source is Frank and Szegő, "An Extension of a Theorem of Henneberg and Laman". For each node that it
//! removes, `frank-szego` tests each arc by two flows of at most k paths. At each candidate it tries O(k!)
//! pairings, with 2n such flows each. A graph is first [oriented](super::connectivity_orientation).
//!
//! ```
//! use certopt::Status;
//! use certopt::connectivity::PinchingConstruction;
//!
//! // K4 has two disjoint spanning trees, but no edge to spare.
//! let complete: Vec<_> = (0..4).flat_map(|v| (0..v).map(move |u| (u, v))).collect();
//! let solve = |l| certopt::solve(&PinchingConstruction::undirected(4, complete.clone(), 2, l));
//! assert_eq!((solve(0)?.status(), solve(1)?.status()), (Status::Feasible, Status::Infeasible));
//! # Ok::<(), certopt::Error>(())
//! ```

mod digraph;

pub use certopt_check::connectivity::pinching_construction::*;
use certopt_check::{Certified, Label};
use digraph::Digraph;

use super::{ConnectivityOrientation, EdgeConnectivity};
use crate::Error;
use crate::engine::room::{require_few_spare_nodes, require_room};
use crate::engine::union_find::UnionFind;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Trait, families};
use crate::matroids::tree_packing_covering::spanning_trees;
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{arc, counted, edge, listed, node_set};

/// The most nodes in the k forests that test a graph, together.
const MAX_FOREST_NODES: usize = 5_000_000;

impl Solve for PinchingConstruction {
    const ABOUT: &'static str =
        "a construction of a (k, l)-connected graph or digraph by adding and pinching edges";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "frank-szego",
        about: "orients a graph, then deletes arcs and splits off nodes, testing by flows; polynomial for a fixed k",
        kind: Kind::Exact,
        run: construct,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let Self { k, l, .. } = *self;
        let count =
            |test: &dyn Fn(usize, usize) -> bool| self.links().iter().filter(|&&(u, v)| test(u, v)).count();
        match answer.certificate() {
            Some(Certificate::Partition(parts)) => {
                let number = parts.iter().collect::<std::collections::BTreeSet<_>>().len();
                let crossing = counted(count(&|u, v| parts[u] != parts[v]), "edge");
                format!(
                    "A partition into {number} parts has {crossing} between them, and needs {}.",
                    k * (number - 1) + l
                )
            }
            Some(Certificate::Set(set)) => {
                let inside = crate::engine::flags::flags(self.nodes, set);
                let (entering, leaving) =
                    (count(&|u, v| !inside[u] && inside[v]), count(&|u, v| inside[u] && !inside[v]));
                format!(
                    "The set {} has {entering} entering and {leaving} leaving arcs, and needs {k} and {l}.",
                    node_set(set)
                )
            }
            _ => format!(
                "A single node is ({k}, {l})-connected, each step keeps it so, and the steps end with this graph."
            ),
        }
    }

    fn show(&self, solution: &Construction) -> String {
        let link = |&(u, v): &(usize, usize)| if self.arcs.is_some() { arc(u, v) } else { edge(u, v) };
        let steps = solution.steps.iter().map(|step| match step {
            Step::Pinch(Pinch { node, pinched, joined, .. }) => {
                format!(
                    "pinch {{{}}} into {} joined from {}",
                    listed(pinched.iter().map(link)),
                    Label::new(*node),
                    node_set(joined)
                )
            }
            Step::Edge(ends) => format!("add {}", link(ends)),
            _ => String::new(),
        });
        format!("from node {}: {}", Label::new(solution.start), listed(steps))
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        match certificate {
            Certificate::Partition(parts) => marks.parts(parts),
            Certificate::Set(set) => marks.cut(set),
            _ => {}
        }
    }
}

/// Frank and Szegő, "An Extension of a Theorem of Henneberg and Laman". A graph is first oriented (Theorem 13).
fn construct(problem: &PinchingConstruction, run: &Run) -> Result<Proposal<PinchingConstruction>, Error> {
    let PinchingConstruction { nodes, k, l, .. } = *problem;
    let mut arcs = problem.links().to_vec();
    if problem.arcs.is_none() {
        if let Some(parts) = sparse_partition(problem)? {
            return Ok(Proposal::infeasible(Certificate::Partition(parts)));
        }
        let question = ConnectivityOrientation::new(nodes, arcs.clone(), k, l);
        certopt_check::Checker::new(&question)
            .map_err(|rejection| Error::Usage(format!("to orient the graph: {rejection}")))?;
        let inner = Run { settings: &(), seed: run.seed, control: run.control };
        if let Some(orientation) = (question.default_algorithm().run)(&question, &inner)?.solution {
            arcs = question.graph().map_err(Error::Invalid)?.oriented(&orientation);
        }
    }
    require_few_spare_nodes(nodes, arcs.len())?;
    let digraph = Digraph::new(nodes, arcs, problem.root.unwrap_or_default(), [k, l]);
    Ok(match digraph.short_set(None) {
        Some(set) => Proposal::infeasible(Certificate::Set(set)),
        None => Proposal::feasible(
            digraph.take_apart().ok_or_else(|| Error::Unproven("no node can be split off".into()))?,
        ),
    })
}

/// With l = k the condition is 2k-edge-connectivity. Otherwise it is k spanning trees after any l deletions.
fn sparse_partition(problem: &PinchingConstruction) -> Result<Option<Vec<usize>>, Error> {
    let (PinchingConstruction { nodes, k, l, .. }, edges) = (problem, problem.links());
    if l < k {
        require_room("the nodes times k", &[*nodes, *k], MAX_FOREST_NODES)?;
        return Ok(match spanning_trees(*nodes, edges, *k, None) {
            Ok(trees) => trees
                .concat()
                .into_iter()
                .filter(|_| *l == 1)
                .find_map(|edge| spanning_trees(*nodes, edges, *k, Some(edge)).err()),
            Err(parts) => Some(parts),
        });
    }
    let least = crate::solve(&EdgeConnectivity::new(*nodes, edges.iter().copied(), None))?;
    let Some(cut) = least.solution().filter(|cut| *nodes > 1 && cut.separator.len() < 2 * k) else {
        return Ok(None);
    };
    let mut sides = UnionFind::new(*nodes);
    for edge in (0..edges.len()).filter(|edge| !cut.separator.contains(edge)) {
        sides.union(edges[edge].0, edges[edge].1);
    }
    Ok(Some(sides.numbered().1))
}

const PINCHED: Family =
    Family::new("pinched", "graphs that are built by pinching, with hardly an edge to spare");

impl Generate for PinchingConstruction {
    const FAMILIES: &'static [&'static [Family]] = &[&[PINCHED], families::GRAPHS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 8;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (nodes, k, joint) = (draw.size, draw.pick(&[1, 2, 2, 3]), draw.pick(&[Joint::Arc, Joint::Edge]));
        let l = draw.pick(&[0, 1, k]);
        let links =
            match draw.family.name == PINCHED.name || draw.limits.allow(Trait::Parallel) && draw.one_in(3) {
                true => pinched(draw, k, l),
                false => draw.graph(joint).links,
            };
        if joint == Joint::Arc {
            Self::directed(nodes, links, 0, k, l)
        } else {
            Self::undirected(nodes, links, k, l)
        }
    }
}

fn pinched(draw: &mut Draw, k: usize, l: usize) -> Vec<(usize, usize)> {
    let mut arcs: Vec<(usize, usize)> = Vec::new();
    for node in 1..draw.size {
        let count = draw.between(l, l.max(k - 1));
        while arcs.len() < count || draw.one_in(8) {
            arcs.push((draw.below(node), draw.below(node)));
        }
        let taken: Vec<_> = (0..count).map(|_| arcs.swap_remove(draw.below(arcs.len()))).collect();
        arcs.extend(taken.into_iter().flat_map(|(tail, head)| [(tail, node), (node, head)]));
        arcs.extend((count..k).map(|_| (draw.below(node), node)));
    }
    if draw.wants_no_optimum() {
        arcs.pop();
    }
    arcs
}

impl Structure for PinchingConstruction {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        self.edges.iter_mut().for_each(|edges| walk.links(Joint::Edge, edges));
        if let Some(arcs) = &mut self.arcs {
            walk.links(Joint::Arc, arcs);
            let mut root = self.root.unwrap_or_default();
            walk.index(Group::NODES, &mut root);
            self.root = Some(root).filter(|&root| root != 0 || self.root.is_some());
        }
        [&mut self.k, &mut self.l].into_iter().for_each(|paths| walk.quota(paths));
    }
}

impl Exchange for PinchingConstruction {}
