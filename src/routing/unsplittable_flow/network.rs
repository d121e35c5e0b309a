//! The graph as the routing algorithms see it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use certopt_check::Number;

use super::{Routing, UnsplittableFlow, Usable};
use crate::Error;
use crate::engine::adjacency::Adjacency;
use crate::engine::lp::form::divided;
use crate::engine::room::{MAX_ENTRIES, require_room};

pub(super) struct Network<'a> {
    pub(super) instance: &'a UnsplittableFlow,
    pub(super) usable: Usable,
    /// Each link that leaves a node, and its head.
    leaving: Adjacency<(usize, usize)>,
}

/// The distance of a node, and the link and the node before it.
type Reached = Option<(Number, usize, usize)>;

impl<'a> Network<'a> {
    pub(super) fn of(instance: &'a UnsplittableFlow) -> Result<Self, Error> {
        let (nodes, requests) = (instance.nodes, instance.requests.len());
        require_room("the nodes times the requests", &[nodes, requests], MAX_ENTRIES)?;
        let zero = Number::ZERO;
        let leaving =
            Adjacency::new(nodes, instance.crossings(&zero).map(|(index, tail, head)| (tail, (index, head))));
        Ok(Self { instance, usable: instance.usable(), leaving })
    }

    pub(super) fn capacity(&self, link: usize) -> &'a Number {
        &self.instance.links()[link].2
    }

    pub(super) fn demand(&self, request: usize) -> &'a Number {
        &self.instance.requests[request].2
    }

    pub(super) fn profit(&self, request: usize) -> &'a Number {
        &self.instance.requests[request].3
    }

    /// The requests from the most profit for their demand to the least.
    pub(super) fn by_density(&self, mut requests: Vec<usize>) -> Vec<usize> {
        requests.sort_by_cached_key(|&request| -divided(self.profit(request), self.demand(request)));
        requests
    }

    /// The first of the routings with the most profit.
    pub(super) fn best(&self, routings: impl IntoIterator<Item = Routing>) -> Routing {
        let loss =
            |routing: &Routing| -routing.routes.iter().map(|route| self.profit(route.0)).sum::<Number>();
        routings.into_iter().min_by_key(loss).unwrap_or_else(|| Routing::new(Vec::new()))
    }

    /// Dijkstra's algorithm from a request's source until `stop`, on the links that have a length and room for it alone.
    pub(super) fn explore(
        &self,
        request: usize,
        length: impl Fn(usize) -> Option<Number>,
        stop: Option<usize>,
    ) -> Vec<Reached> {
        let (source, demand) = (self.instance.requests[request].0, self.demand(request));
        let mut reached: Vec<Reached> = vec![None; self.instance.nodes];
        reached[source] = Some((Number::ZERO, 0, source));
        let mut open = BinaryHeap::from([Reverse((Number::ZERO, source))]);
        while let Some(Reverse((distance, tail))) =
            open.pop().filter(|Reverse((_, node))| Some(*node) != stop)
        {
            if reached[tail].as_ref().is_some_and(|known| known.0 < distance) {
                continue;
            }
            for &(link, head) in
                self.leaving.of(tail).iter().filter(|&&(link, _)| self.capacity(link) >= demand)
            {
                let Some(through) = length(link).map(|length| length + &distance) else { continue };
                if reached[head].as_ref().is_none_or(|known| through < known.0) {
                    reached[head] = Some((through.clone(), link, tail));
                    open.push(Reverse((through, head)));
                }
            }
        }
        reached
    }

    /// A shortest such path for a request, behind its length.
    pub(super) fn shortest(
        &self,
        request: usize,
        length: impl Fn(usize) -> Option<Number>,
    ) -> Option<(Number, Vec<usize>)> {
        let (source, mut node, ..) = self.instance.requests[request];
        let reached = self.explore(request, length, Some(node));
        let (distance, mut path) = (reached[node].as_ref()?.0.clone(), Vec::new());
        while node != source {
            let &(_, link, before) = reached[node].as_ref()?;
            path.push(link);
            node = before;
        }
        path.reverse();
        Some((distance, path))
    }
}
