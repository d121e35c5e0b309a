//! The constraint problem of a bipartite demand graph, solved through multicut. A node's label is the set of
//! sources that reach it past the cut.
//!
//! The source is section 3.3 of Chekuri and Madan, "Approximating Multicut and the Demand Graph". For t sources and
//! sinks, the instance gains t nodes, O(t²) arcs and an edge for each pin. Each algorithm then costs what that of
//! [`multicut`](super::multicut) does.
//!
//! ```
//! use certopt::cuts::MulticutCsp;
//! use certopt::cuts::multicut_csp::Side;
//!
//! let pins = vec![(0, Side::Source, 0), (2, Side::Sink, 0)];
//! let arcs = vec![(0, 1, Some(5.into())), (1, 2, Some(3.into()))];
//! let answer = certopt::solve(&MulticutCsp::new(1, 1, vec![(0, 0)], 3, pins, Vec::new(), arcs))?;
//! assert_eq!(answer.solution().unwrap().labels, [vec![0], vec![0], vec![]]);
//! # Ok::<(), certopt::Error>(())
//! ```

pub mod reductions;

pub use certopt_check::cuts::multicut_csp::*;
use certopt_check::{Certified, Label};
use reductions::CspToMulticut;

use super::multicut::{draw_links, walk_links, why_bounded};
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, families};
use crate::reduce::solve_through;
use crate::solve::{Algorithm, Kind, Solve};
use crate::structure::{Group, Structure, Walk};
use crate::words::listed;

impl Solve for MulticutCsp {
    const ABOUT: &'static str = "the cheapest labels by sets of sources, under a demand graph's constraints";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "ball",
            about: "ball rounding on the multicut instance; within the size of a matching extension",
            kind: Kind::Approximate,
            run: |instance, run| solve_through::<CspToMulticut>(instance, "ball", run),
        },
        Algorithm {
            name: "branch-and-cut",
            about: "solves the multicut instance exactly",
            kind: Kind::Search,
            run: |instance, run| solve_through::<CspToMulticut>(instance, "branch-and-cut", run),
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(certificate) => {
                format!("What a labelling breaks is a multicut. {}", why_bounded(certificate))
            }
            None => "The labels keep the pins, and break only links that have a weight.".into(),
        }
    }

    fn show(&self, solution: &SourceSets) -> String {
        listed(
            solution
                .labels
                .iter()
                .enumerate()
                .map(|(node, label)| format!("{}: {label:?}", Label::new(node))),
        )
    }
}

impl Generate for MulticutCsp {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 8;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (size, (edges, arcs)) = (draw.size, draw_links(draw, None));
        let (sources, sinks) = (draw.between(1, 3), draw.between(1, 3));
        let pairs = (0..sources).flat_map(|source| (0..sinks).map(move |sink| (source, sink)));
        let demands = pairs.filter(|&(source, sink)| source == sink || draw.one_in(2)).collect();
        let mut nodes = draw.permutation(size);
        if nodes.len() > 1 && draw.wants_no_optimum() {
            nodes[1] = nodes[0];
        }
        let terminals = (0..3).flat_map(|index| [(Side::Source, index, sources), (Side::Sink, index, sinks)]);
        let terminals = terminals.filter(|(_, index, count)| index < count);
        let pins =
            nodes.into_iter().zip(terminals).map(|(node, (side, index, _))| (node, side, index)).collect();
        Self::new(sources, sinks, demands, size, pins, edges, arcs)
    }
}

impl Structure for MulticutCsp {
    fn walk(&mut self, walk: &mut Walk) {
        let (sources, sinks) = (Group("sources"), Group("sinks"));
        walk.count(sources, &mut self.sources);
        walk.count(sinks, &mut self.sinks);
        walk.count(Group::NODES, &mut self.nodes);
        walk.list(&mut self.demands, |walk, (source, sink)| {
            walk.index(sources, source);
            walk.index(sinks, sink);
        });
        walk.list(&mut self.pins, |walk, (node, side, index)| {
            walk.index(Group::NODES, node);
            walk.index(if *side == Side::Source { sources } else { sinks }, index);
        });
        walk_links(walk, &mut self.edges, &mut self.arcs);
    }
}

impl Exchange for MulticutCsp {}
