//! A k-connected spanning subgraph of a digraph by iterative rounding, within a factor 4√m for m arcs.
//!
//! Cheriyan and Vempala, "Edge Covers of Setpairs and the Iterative Rounding Method".
//!
//! `iterative-rounding` solves at most m LPs. Each generates its rows in rounds of O(kn) flows. `branch-and-cut`
//! takes exponential time.
//!
//! ```
//! use certopt::network_design::DirectedKConnectedSubgraph;
//!
//! let ring = DirectedKConnectedSubgraph::new(3, [(0, 1, 1), (1, 2, 1), (2, 0, 1), (1, 0, 5)], 1);
//! assert_eq!(certopt::solve(&ring)?.solution().unwrap().links, [0, 1, 2]);
//! # Ok::<(), certopt::Error>(())
//! ```

use std::collections::BTreeSet;

use certopt_check::network_design::covering::Row;
pub use certopt_check::network_design::directed_k_connected_subgraph::*;
use certopt_check::{Certified, Checker, Number, Rejection};

use super::rounding::{self, Covering, Proof};
use super::split_flows::{LightCut, SplitGraph};
use super::{Edge, SetpairCover};
use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{chosen_arcs, node_set};

/// The same instance with each setpair of a positive demand listed. That takes 3^n steps, so n is at most 10.
pub fn listed_setpairs(graph: &DirectedKConnectedSubgraph) -> Result<SetpairCover, Error> {
    Checker::new(graph).map_err(Error::Invalid)?;
    if graph.nodes > 10 {
        return Err(Error::Usage(format!(
            "the setpairs of {} nodes are too many to list; the limit is 10",
            graph.nodes
        )));
    }
    let setpairs = (0..3_usize.pow(graph.nodes as u32)).filter_map(|code| {
        let side =
            |digit| (0..graph.nodes).filter(|&node| code / 3_usize.pow(node as u32) % 3 == digit).collect();
        let sides: Sides = (side(1), side(2));
        let demand = graph.row(&sides).ok()?.demand.to_i64().filter(|&demand| demand > 0)?;
        Some((sides.0, sides.1, demand as usize))
    });
    Ok(SetpairCover::new(graph.nodes, graph.arcs.clone(), setpairs.collect()))
}

impl Solve for DirectedKConnectedSubgraph {
    const ABOUT: &'static str = "the cheapest arcs that stay strongly connected without any k - 1 nodes";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "iterative-rounding",
            about: "buys the arcs of the largest value in a basic optimum; factor 4 sqrt(m)",
            kind: Kind::Approximate,
            run: |graph, run| {
                Ok(rounding::approximate(graph, &Number::ONE, run.control)?
                    .within_factor(rounding::setpair_factor(graph.arcs.len())))
            },
        },
        Algorithm {
            name: "branch-and-cut",
            about: "on the same setpairs",
            kind: Kind::Search,
            run: |graph, run| rounding::search(graph, run.control),
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Duals(duals)) => rounding::why_duals(duals.len(), "setpair"),
            Some(Certificate::ShortPair((tail, head))) => {
                format!(
                    "The arcs from {} to {} and the other nodes are together fewer than {}.",
                    node_set(tail),
                    node_set(head),
                    self.k
                )
            }
            Some(Certificate::Tree(steps)) => rounding::why_tree(steps.len()),
            _ => String::new(),
        }
    }

    fn show(&self, solution: &Routed) -> String {
        chosen_arcs(&self.arcs, &solution.links)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.links);
    }
}

fn split(graph: &DirectedKConnectedSubgraph) -> SplitGraph<'_> {
    SplitGraph { nodes: graph.nodes, links: &graph.arcs, directed: true, share_nodes: false }
}

impl Covering for DirectedKConnectedSubgraph {
    type RowData = Sides;

    fn links(&self) -> &[Edge] {
        &self.arcs
    }

    fn row_of(&self, sides: &Sides) -> Result<Row, Rejection> {
        self.row(sides)
    }

    fn round_size(&self) -> usize {
        (2 * self.k).saturating_mul(self.nodes).saturating_mul(self.nodes + self.arcs.len())
    }

    fn broken_rows(&self, values: &[Number]) -> Vec<Sides> {
        let sides = |LightCut { inside, removed, .. }| {
            let head = (0..self.nodes)
                .filter(|node| inside.binary_search(node).is_err() && !removed.contains(node))
                .collect();
            (inside, head)
        };
        let distinct: BTreeSet<Sides> =
            split(self).light_cuts(values, self.pairs()).into_iter().map(sides).collect();
        distinct.into_iter().collect()
    }

    fn solution(&self, chosen: Vec<usize>) -> Routed {
        let paths = split(self).paths(&chosen, self.pairs());
        Routed::new(chosen, paths)
    }

    fn certificate(proof: Proof<Sides>) -> Certificate {
        match proof {
            Proof::Duals(duals) => Certificate::Duals(duals),
            Proof::Short(sides) => Certificate::ShortPair(sides),
            Proof::Tree(steps) => Certificate::Tree(steps),
        }
    }
}

impl Generate for DirectedKConnectedSubgraph {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 2;
    const USUAL_MAX_SIZE: usize = 8;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let mut graph = draw.graph(Joint::Arc);
        let (nodes, k) = (graph.nodes, draw.pick(&[1, 1, 2, 3]).min(graph.nodes - 1));
        if !draw.wants_no_optimum() {
            // Arcs to the next k nodes of a ring make any graph k-connected.
            let ring = (0..nodes).flat_map(|tail| (1..=k).map(move |step| (tail, (tail + step) % nodes)));
            let planted: BTreeSet<_> = ring.collect();
            graph.links.retain(|link| !planted.contains(link));
            graph.links.extend(planted);
        }
        Self::new(nodes, draw.weigh(&graph, Sign::Nonnegative), k)
    }
}

impl Structure for DirectedKConnectedSubgraph {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Arc, &mut self.arcs);
        walk.quota(&mut self.k);
    }
}

impl Exchange for DirectedKConnectedSubgraph {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let (graph, k) = (content.into_graph()?, import.required_field("k")?);
        Ok(Self::new(graph.nodes, graph.into_arcs(import)?, k))
    }

    fn export(&self) -> Option<Content> {
        Some(GraphFile::weighted(self.nodes, Joint::Arc, &self.arcs).with_field("k", &self.k).into())
    }
}
