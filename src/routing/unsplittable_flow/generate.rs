//! Requests in graphs, with demands that suit each of the algorithms.

use certopt_check::{Number, data};
use serde::{Deserialize, Serialize};

use super::{DisjointPaths, UnsplittableFlow};
use crate::engine::lp::form::divided;
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::structure::{Group, Joint, Role, Structure, Walk};

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// `true` gives only arcs, and `false` only edges.
        pub directed: Option<bool>,
        /// `any`, `classical` for at most the least capacity, or `bounded` for at most half of it.
        pub demands: Option<Demands>,
    }
}

/// How large demands are, beside the least positive capacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Demands {
    /// Of any size.
    Any,
    /// At most that capacity.
    Classical,
    /// At most half of it.
    Bounded,
}

const GADGET: Family =
    Family::new("disjoint-paths", "copies of a digraph in which all requests fit, or only one");

impl Generate for UnsplittableFlow {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS, families::NUMBERS, &[GADGET]];
    const LEAST_SIZE: usize = 2;
    const USUAL_MAX_SIZE: usize = 6;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let allows_gadget =
            variant.directed != Some(false) && variant.demands.is_none_or(|demands| demands == Demands::Any);
        if draw.family.name == GADGET.name && allows_gadget {
            let mut arcs = vec![(0, 4), (2, 4), (4, 5), (5, 1), (5, 3)];
            arcs.extend((0..draw.below(3)).map(|_| (draw.below(6), draw.below(6))));
            let gadget = DisjointPaths::new(6, &arcs, [0, 1, 2, 3], (draw.size / 6).clamp(2, 200));
            return gadget.expect("it is within the limits").instance().clone();
        }
        let directed = variant.directed.unwrap_or_else(|| draw.one_in(2));
        let graph = draw.graph(if directed { Joint::Arc } else { Joint::Edge });
        let (nodes, mut links) = (graph.nodes, draw.weigh(&graph, Sign::Nonnegative));
        let kinds = [
            Demands::Any,
            Demands::Any,
            Demands::Classical,
            Demands::Bounded,
            Demands::Bounded,
            Demands::Bounded,
        ];
        let demands = variant.demands.unwrap_or_else(|| draw.pick(&kinds));
        let (is_narrow, is_unweighted) = (demands == Demands::Bounded && draw.one_in(2), draw.one_in(3));
        let positive = |draw: &mut Draw| {
            Some(draw.number(Sign::Nonnegative)).filter(Number::is_positive).unwrap_or(Number::ONE)
        };
        let (common, count) = (positive(draw), draw.between(1, 3 * nodes / 2 + 1));
        let request = |_| {
            let source = if draw.one_in(2) { graph.start } else { draw.below(nodes) };
            let demand = if is_narrow { &common * Number::from(draw.between(3, 4)) } else { positive(draw) };
            let profit = if is_unweighted { demand.clone() } else { draw.number(Sign::Nonnegative) };
            (source, (source + draw.between(1, nodes - 1)) % nodes, demand, profit)
        };
        let requests: Vec<_> = (0..count).map(request).collect();
        if demands != Demands::Any {
            let multiple = Number::from(if demands == Demands::Bounded { draw.between(2, 3) } else { 1 });
            let least = requests.iter().map(|request| &request.2 * &multiple).max().unwrap_or_default();
            let smallest = links
                .iter()
                .filter(|link| link.0 != link.1 && link.2.is_positive())
                .map(|link| link.2.clone())
                .min();
            for (_, _, capacity) in links.iter_mut().filter(|link| link.2.is_positive()) {
                *capacity = smallest
                    .iter()
                    .fold(least.clone(), |least, smallest| least + (&*capacity - smallest).abs());
            }
        }
        if directed {
            Self::directed(nodes, links, requests)
        } else {
            Self::undirected(nodes, links, requests)
        }
    }

    fn is_of(&self, variant: &Variant) -> bool {
        let parts = match variant.demands {
            Some(Demands::Classical) => 1,
            Some(Demands::Bounded) => 2,
            _ => return true,
        };
        let capacities = self.links().iter().filter(|link| link.0 != link.1 && link.2.is_positive());
        let most = capacities.map(|link| divided(&link.2, &parts.into())).min();
        most.is_none_or(|most| self.requests.iter().all(|request| request.2 <= most))
    }
}

impl Structure for UnsplittableFlow {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.list(&mut self.requests, |walk, (source, sink, demand, profit)| {
            walk.index(Group::NODES, source);
            walk.index(Group::NODES, sink);
            walk.number(Role::Amount, demand);
            walk.number(Role::Weight, profit);
        });
        for (joint, links) in [(Joint::Edge, &mut self.edges), (Joint::Arc, &mut self.arcs)] {
            let Some(links) = links else { continue };
            walk.list(links, |walk, (u, v, capacity)| {
                walk.link(joint, u, v);
                walk.number(Role::Amount, capacity);
            });
        }
    }
}
