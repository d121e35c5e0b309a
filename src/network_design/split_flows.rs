//! Flows between pairs of nodes, in a graph whose nodes may have the capacity 1.

use certopt_check::Number;
use dashu_int::IBig;

use super::Edge;
use crate::engine::flags::flags;
use crate::engine::flow::{LocalFlow, Residual, unit_paths};
use crate::engine::integer::{Integer, to_ibig};

/// A source, a sink, and how many paths they need.
type Pair = (usize, usize, usize);

/// A graph in which node v is an arc from the entrance 2v to the exit 2v + 1.
pub(super) struct SplitGraph<'a> {
    pub(super) nodes: usize,
    pub(super) links: &'a [Edge],
    pub(super) directed: bool,
    pub(super) share_nodes: bool,
}

/// A cut that carries too little for the pair at this position.
pub(super) struct LightCut {
    pub(super) pair: usize,
    /// The source's side.
    pub(super) inside: Vec<usize>,
    /// The full nodes between the sides.
    pub(super) removed: Vec<usize>,
}

impl SplitGraph<'_> {
    /// One cut for each pair that the capacities, from 0 to 1, do not serve.
    pub(super) fn light_cuts(
        &self,
        capacities: &[Number],
        pairs: impl Iterator<Item = Pair>,
    ) -> Vec<LightCut> {
        let clear = |unit: Number, capacity: &Number| {
            Number::from((capacity * &unit).to_rational().denom().clone()) * unit
        };
        let unit = capacities.iter().fold(Number::ONE, clear);
        let mut flow = self.network(
            |link| IBig::from_number(&(&capacities[link] * &unit)),
            to_ibig(unit.to_rational().numer()),
        );
        let cut = |(pair, (source, sink, count)): (usize, Pair)| {
            let wanted = IBig::from_number(&(Number::from(count) * &unit));
            let is_short = flow.send(2 * source + 1, |place| place == 2 * sink, &wanted) < wanted;
            flow.take();
            let with = |test: &dyn Fn(usize) -> bool| (0..self.nodes).filter(|&node| test(node)).collect();
            is_short.then(|| LightCut {
                pair,
                inside: with(&|node| flow.has_reached(2 * node + 1)),
                removed: with(&|node| flow.has_reached(2 * node) && !flow.has_reached(2 * node + 1)),
            })
        };
        pairs.enumerate().filter_map(cut).collect()
    }

    /// The disjoint paths of each pair along the chosen links, which have enough.
    pub(super) fn paths(&self, chosen: &[usize], pairs: impl Iterator<Item = Pair>) -> Vec<Vec<Vec<usize>>> {
        let is_chosen = flags(self.links.len(), chosen);
        let mut flow = self.network(|link| i64::from(is_chosen[link]), 1);
        let route = |(source, sink, count): Pair| {
            flow.send(2 * source + 1, |place| place == 2 * sink, &(count as i64));
            let arcs: Vec<usize> = flow.take().into_iter().map(|(arc, _)| arc).collect();
            // The two directions of an edge cancel.
            let along = arcs
                .iter()
                .filter(|&&arc| arc < 2 * self.links.len() && arcs.binary_search(&(arc ^ 1)).is_err());
            let steps = along.map(|&arc| match self.links[arc / 2] {
                (u, v, _) if arc % 2 == 0 => (u, v, arc / 2),
                (u, v, _) => (v, u, arc / 2),
            });
            unit_paths(source, steps.collect())
                .iter()
                .map(|path| path.iter().map(|step| step.2).collect())
                .collect()
        };
        pairs.map(route).collect()
    }

    /// Arcs 2e and 2e + 1 are the directions of link e. A node carries `unit`, or more than all links.
    fn network<T: Integer>(&self, capacity: impl Fn(usize) -> T, unit: T) -> LocalFlow<T> {
        let along = self.links.iter().enumerate().flat_map(|(link, &(u, v, _))| {
            [
                (2 * u + 1, 2 * v, capacity(link)),
                (2 * v + 1, 2 * u, if self.directed { T::ZERO } else { capacity(link) }),
            ]
        });
        let room = unit * &T::from(if self.share_nodes { 2 * self.links.len() as i64 + 1 } else { 1 });
        let through = (0..self.nodes).map(|node| (2 * node, 2 * node + 1, room.clone()));
        LocalFlow::new(Residual::new(2 * self.nodes, along.chain(through)))
    }
}
