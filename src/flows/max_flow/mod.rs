//! Maximum flow, by push-relabel in O(n² √m), certified by a minimum cut.
//!
//! The cut is the one nearest to the source.

pub use certopt_check::flows::max_flow::*;

use certopt_check::{Certified, Number};

use crate::Error;
use crate::engine::flags::flags;
use crate::engine::flow::{Residual, maximum_flow};
use crate::engine::integer::{Integer, with_integer};
use crate::engine::scale::Scale;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{counted, node_set};

impl Solve for MaxFlow {
    const ABOUT: &'static str = "the largest flow from a source to a sink";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "push-relabel",
        about: "highest label first, with global relabelling and gaps; O(n^2 sqrt(m))",
        kind: Kind::Exact,
        run: push_relabel,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let side = answer.certificate().map_or(&[][..], |cut| &cut.source_side);
        let inside = flags(self.nodes, side);
        let leaving = || self.arcs.iter().filter(|&&(tail, head, _)| inside[tail] && !inside[head]);
        format!(
            "The set {} holds the source and not the sink. It is left by {} of total capacity {}, so no flow \
             is larger than this one.",
            node_set(side),
            counted(leaving().count(), "arc"),
            leaving().map(|(_, _, capacity)| capacity).sum::<Number>(),
        )
    }

    fn show(&self, solution: &Flow) -> String {
        super::show_flow(self.arcs.iter().map(|&(tail, head, _)| (tail, head)), &solution.flow)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.amounts(&solution.flow);
    }

    fn mark_witness(&self, cut: &Cut, marks: &mut Marks) {
        marks.cut(&cut.source_side);
    }
}

fn push_relabel(network: &MaxFlow, _: &Run) -> Result<Proposal<MaxFlow>, Error> {
    fn solve<T: Integer>(network: &MaxFlow, scale: &Scale) -> Proposal<MaxFlow> {
        let arcs = network.arcs.iter().map(|(tail, head, capacity)| (*tail, *head, scale.up::<T>(capacity)));
        let mut residual = Residual::new(network.nodes, arcs);
        maximum_flow(&mut residual, network.source, network.sink);
        let flow = residual.flows().map(|amount| scale.down(amount)).collect();
        Proposal::new(Flow::new(flow), Cut::new(residual.reached_from(network.source)))
    }
    let scale = Scale::of_links(&network.arcs)?;
    Ok(with_integer!(scale.total_bits(), T => solve::<T>(network, &scale)))
}

impl Generate for MaxFlow {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS, families::NUMBERS];
    const LEAST_SIZE: usize = 2;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let graph = draw.graph(Joint::Arc);
        Self::new(graph.nodes, draw.weigh(&graph, Sign::Nonnegative), graph.start, graph.end)
    }
}

impl Structure for MaxFlow {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Arc, &mut self.arcs);
        walk.index(Group::NODES, &mut self.source);
        walk.index(Group::NODES, &mut self.sink);
    }
}

impl Exchange for MaxFlow {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?;
        let source = import.required_node("source")?;
        let sink = import.required_node("sink")?;
        Ok(Self::new(graph.nodes, graph.into_arcs(import)?, source, sink))
    }

    fn export(&self) -> Option<Content> {
        let graph = GraphFile::weighted(self.nodes, Joint::Arc, &self.arcs);
        Some(graph.with_node("source", self.source).with_node("sink", self.sink).into())
    }
}
