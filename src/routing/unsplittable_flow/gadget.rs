//! Theorem 7 of Azar and Regev: large demands make the problem hard to approximate.

use certopt_check::{Checker, Number};
use num_bigint::BigInt;

use super::{Routing, UnsplittableFlow};
use crate::Error;

const MAX_COPIES: usize = 10_000;

/// The reduction from two arc-disjoint paths in a digraph. Its instance has the optimum `copies` if there are such
/// paths, and at most 1 otherwise.
///
/// ```
/// use certopt::routing::unsplittable_flow::DisjointPaths;
///
/// let reduction = DisjointPaths::new(4, &[(0, 1), (2, 3)], [0, 1, 2, 3], 3)?;
/// let routing = reduction.routing([&[0], &[1]])?;
/// assert_eq!(routing.routes.len(), 3);
/// assert_eq!(reduction.paths(&routing)?, [[0], [1]]);
/// # Ok::<(), certopt::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DisjointPaths {
    instance: UnsplittableFlow,
    arcs: usize,
}

impl DisjointPaths {
    /// Asks for paths from x to y and from z to w, given four distinct `terminals` in that order.
    ///
    /// Node 0 is the source of all requests, and then come the nodes of each copy. A copy has the digraph's arcs, an arc
    /// to its z and, except for the last, an arc to its x. Both come from the y before it.
    pub fn new(
        nodes: usize,
        arcs: &[(usize, usize)],
        terminals: [usize; 4],
        copies: usize,
    ) -> Result<Self, Error> {
        let mut ends = arcs.iter().flat_map(|&(tail, head)| [tail, head]).chain(terminals);
        if ends.any(|node| node >= nodes) || (1..4).any(|at| terminals[..at].contains(&terminals[at])) {
            return Err(Error::Usage(
                "the arcs must join nodes of the digraph, and the terminals must be four of them".into(),
            ));
        }
        if !(2..=MAX_COPIES).contains(&copies)
            || nodes.max(arcs.len()).saturating_mul(copies) >= certopt_check::limits::MAX_NODES
        {
            return Err(Error::Usage(format!(
                "there must be from 2 to {MAX_COPIES} copies, within the limit on nodes"
            )));
        }
        let ([x, y, z, w], mut links, mut requests, mut entry) = (terminals, Vec::new(), Vec::new(), 0);
        for copy in 0..copies {
            let (first, size) = (1 + copy * nodes, Number::from(BigInt::from(1) << (copies - 1 - copy)));
            links.extend(arcs.iter().map(|(tail, head)| (first + tail, first + head, size.clone())));
            links.push((entry, first + z, size.clone()));
            links.extend((copy + 1 < copies).then(|| (entry, first + x, &size - Number::ONE)));
            requests.push((0, first + w, size, Number::ONE));
            entry = first + y;
        }
        Ok(Self {
            instance: UnsplittableFlow::directed(1 + copies * nodes, links, requests),
            arcs: arcs.len(),
        })
    }

    /// The instance.
    pub fn instance(&self) -> &UnsplittableFlow {
        &self.instance
    }

    /// Routes every request, given the arcs of disjoint paths from x to y and from z to w.
    pub fn routing(&self, [onward, across]: [&[usize]; 2]) -> Result<Routing, Error> {
        if onward.iter().chain(across).any(|&arc| arc >= self.arcs) {
            return Err(Error::Usage("a path has an unknown arc".into()));
        }
        let through = |copy: usize, entry: usize, path: &[usize]| {
            Vec::from_iter([self.arcs + entry].iter().chain(path).map(|arc| copy * (self.arcs + 2) + arc))
        };
        let route = |last| {
            (
                last,
                (0..last).flat_map(|copy| through(copy, 1, onward)).chain(through(last, 0, across)).collect(),
            )
        };
        let routing = Routing::new((0..self.instance.requests.len()).map(route).collect());
        self.require_feasible(&routing).map(|()| routing)
    }

    /// The arcs of disjoint walks from x to y and from z to w, given any routing of two or more requests.
    pub fn paths(&self, routing: &Routing) -> Result<[Vec<usize>; 2], Error> {
        self.require_feasible(routing)?;
        let mut routes = Vec::from_iter(&routing.routes);
        routes.sort_unstable();
        let [(copy, across), (_, onward), ..] = routes[..] else {
            return Err(Error::Usage("the routing serves fewer than two requests".into()));
        };
        let in_copy = |link: &usize| link.checked_sub(copy * (self.arcs + 2)).filter(|&arc| arc < self.arcs);
        Ok([onward, across].map(|path| path.iter().filter_map(in_copy).collect()))
    }

    fn require_feasible(&self, routing: &Routing) -> Result<(), Error> {
        let value = Checker::new(&self.instance).map_err(Error::Invalid)?.evaluate(routing);
        value.map(drop).map_err(|fault| Error::Usage(format!("the routing is not feasible: {fault}")))
    }
}
