//! A Gomory-Hu cut tree, by n - 1 flows in the graph itself, which are also its certificate.
//!
//! Gusfield, "Very Simple Methods for All Pairs Network Flow Analysis".
//!
//! ```
//! use certopt::cuts::GomoryHu;
//!
//! let answer = certopt::solve(&GomoryHu::new(3, [(0, 1, 4), (1, 2, 3), (2, 0, 1)]))?;
//! assert_eq!(answer.solution().unwrap().tree, [(1, 0, 5.into()), (2, 1, 4.into())]);
//! # Ok::<(), certopt::Error>(())
//! ```

use certopt_check::Certified;
pub use certopt_check::cuts::gomory_hu::*;

use super::MinCut;
use crate::Error;
use crate::engine::flow::{LocalFlow, Residual};
use crate::engine::integer::{Integer, with_integer};
use crate::engine::room::require_few_spare_nodes;
use crate::engine::scale::Scale;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{counted, edge, listed};

impl Solve for GomoryHu {
    const ABOUT: &'static str = "a tree that holds a minimum cut between every two nodes";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "gusfield",
        about: "n - 1 maximum flows, without contraction",
        kind: Kind::Exact,
        run: solve,
    }];
    type Settings = ();

    fn why(&self, _: &Certified<Self>) -> String {
        format!(
            "Each tree edge weighs as much as the cut that it leaves, and a spanning tree of {} has the same \
             total value, so each of those cuts is a minimum cut between the ends of its edge.",
            counted(self.nodes - 1, "flow")
        )
    }

    fn show(&self, solution: &CutTree) -> String {
        listed(solution.tree.iter().map(|(u, v, weight)| format!("{weight} on {}", edge(*u, *v))))
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        solution.tree.iter().for_each(|(u, v, weight)| marks.add_edge(*u, *v, Some(weight.clone())));
    }
}

fn solve(graph: &GomoryHu, run: &Run) -> Result<Proposal<GomoryHu>, Error> {
    require_few_spare_nodes(graph.nodes, graph.edges.len())?;
    let scale = Scale::of_links(&graph.edges)?;
    Ok(with_integer!(scale.total_bits() + 1, T => gusfield::<T>(graph, &scale, run)))
}

fn gusfield<T: Integer>(graph: &GomoryHu, scale: &Scale, run: &Run) -> Proposal<GomoryHu> {
    let edges = graph.edges.iter().map(|(u, v, weight)| (*u, *v, scale.up::<T>(weight)));
    let unlimited = edges.clone().fold(T::from(1), |total, (_, _, weight)| total + &weight);
    let mut local = LocalFlow::new(Residual::undirected(graph.nodes, edges));
    let (mut parent, mut weight) = (vec![0; graph.nodes], vec![T::ZERO; graph.nodes]);
    let mut flows = Vec::new();
    for source in 1..graph.nodes {
        run.control.report(|| format!("flow {source} of {}", graph.nodes - 1));
        let sink = parent[source];
        weight[source] = local.send(source, |node| node == sink, &unlimited);
        // The sink's neighbours on the source's side of the cut move over to the source.
        for node in local.reached().filter(|&node| node != source && node != 0) {
            if parent[node] == sink {
                parent[node] = source;
            }
        }
        if local.has_reached(parent[sink]) {
            (parent[source], parent[sink]) = (parent[sink], source);
            weight.swap(source, sink);
        }
        flows.push((
            source,
            sink,
            local.take().into_iter().map(|(edge, amount)| (edge, scale.down(&amount))).collect(),
        ));
    }
    let tree = (1..graph.nodes).map(|node| (node, parent[node], scale.down(&weight[node])));
    Proposal::new(CutTree::new(tree.collect()), FlowTree::new(flows))
}

impl Generate for GomoryHu {
    const FAMILIES: &'static [&'static [Family]] = MinCut::FAMILIES;
    const LEAST_SIZE: usize = 2;
    const USUAL_MAX_SIZE: usize = 100;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let MinCut { nodes, edges, .. } = MinCut::generate(draw, &());
        Self::new(nodes, edges)
    }
}

impl Structure for GomoryHu {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Edge, &mut self.edges);
    }
}

impl Exchange for GomoryHu {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        MinCut::import(content, import).map(|graph| Self::new(graph.nodes, graph.edges))
    }

    fn export(&self) -> Option<Content> {
        Some(GraphFile::weighted(self.nodes, Joint::Edge, &self.edges).into())
    }
}
