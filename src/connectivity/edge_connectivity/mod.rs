//! Edge connectivity k: between two nodes by augmenting paths in O(km), and of a graph as a minimum cut.
//!
//! The paths are those of Ford and Fulkerson, "Maximal Flow through a Network". The worst case of a [minimum
//! cut](crate::cuts::min_cut) is that of n maximum flows.
//!
//! ```
//! use certopt::connectivity::EdgeConnectivity;
//!
//! let answer = certopt::solve(&EdgeConnectivity::new(3, [(0, 1), (0, 1), (1, 2)], None))?;
//! assert_eq!(answer.solution().unwrap().separator, [2]);
//! # Ok::<(), certopt::Error>(())
//! ```

use certopt_check::Certified;
pub use certopt_check::connectivity::edge_connectivity::*;

use super::{Variant, question};
use crate::Error;
use crate::cuts::min_cut::{MinCut, certified_cut};
use crate::engine::flags::flags;
use crate::engine::flow::{LocalFlow, Residual, unit_paths};
use crate::engine::room::require_few_spare_nodes;
use crate::formats::{Content, Exchange, Import};
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Structure, Walk};
use crate::words::{chosen_edges, counted};

impl Solve for EdgeConnectivity {
    const ABOUT: &'static str = "the fewest edges that disconnect a graph, or a source from a sink";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "augmenting-paths",
        about: "disjoint paths between a source and a sink, or else a minimum cut and its prefix flows",
        kind: Kind::Exact,
        run: solve,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let size = answer.solution().map_or(0, |solution| solution.separator.len());
        let paths = counted(size, "edge-disjoint path");
        match self.source {
            _ if size == 0 => "There is no connection to cut.".into(),
            Some(_) => {
                format!("The certificate has {paths} from the source to the sink, and each must be cut.")
            }
            None => format!(
                "In the certificate's order, each node has {paths} to the nodes before it. Any cut separates \
                 some node from all before it."
            ),
        }
    }

    fn show(&self, solution: &Separator) -> String {
        chosen_edges(&self.edges, &solution.separator)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.separator);
    }
}

fn solve(graph: &EdgeConnectivity, run: &Run) -> Result<Proposal<EdgeConnectivity>, Error> {
    require_few_spare_nodes(graph.nodes, graph.edges.len())?;
    let unit_edges = graph.edges.iter().map(|&(u, v)| (u, v, 1_i64));
    let (shore, certificate) = match graph.source.zip(graph.sink) {
        Some((source, sink)) => {
            let mut local = LocalFlow::new(Residual::undirected(graph.nodes, unit_edges));
            local.send(source, |node| node == sink, &i64::MAX);
            let step = |(index, amount): (usize, i64)| match graph.edges[index] {
                (u, v) if amount > 0 => (u, v, index),
                (u, v) => (v, u, index),
            };
            let paths = unit_paths(source, local.take().into_iter().map(step).collect());
            let paths = paths.iter().map(|path| path.iter().map(|&(_, _, index)| index).collect());
            (local.reached().collect(), Certificate::Paths(paths.collect()))
        }
        None if graph.nodes < 2 => {
            (Vec::new(), Certificate::PrefixFlows(PrefixFlows::new((0..graph.nodes).collect(), Vec::new())))
        }
        None => {
            let (shore, flows) = certified_cut(&MinCut::new(graph.nodes, unit_edges), run.seed)?;
            (shore, Certificate::PrefixFlows(flows))
        }
    };
    let inside = flags(graph.nodes, &shore);
    let crosses = |&index: &usize| inside[graph.edges[index].0] != inside[graph.edges[index].1];
    Ok(Proposal::new(Separator::new((0..graph.edges.len()).filter(crosses).collect()), certificate))
}

impl Generate for EdgeConnectivity {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS];
    // The usual algorithms take a flow for each node, and a slow one must not pass for a hang.
    const USUAL_MAX_SIZE: usize = 100;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let (nodes, edges, between) = question::generate(draw, variant);
        Self::new(nodes, edges, between)
    }

    fn is_of(&self, variant: &Variant) -> bool {
        variant.terminals.is_none_or(|wanted| wanted == self.source.is_some())
    }
}

impl Structure for EdgeConnectivity {
    fn walk(&mut self, walk: &mut Walk) {
        question::walk(walk, &mut self.nodes, &mut self.edges, [&mut self.source, &mut self.sink]);
    }
}

impl Exchange for EdgeConnectivity {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        question::import(content, import).map(|(nodes, edges, between)| Self::new(nodes, edges, between))
    }

    fn export(&self) -> Option<Content> {
        Some(question::export(self.nodes, &self.edges, [self.source, self.sink]))
    }
}
