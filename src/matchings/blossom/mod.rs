//! Edmonds' primal-dual blossom algorithm, for least-cost matchings and joins.
//!
//! Every node and every blossom has a dual, and the *reach* of a node is the sum of the duals of all sets
//! that hold it. An edge between two top-level blossoms has the slack `cost - reach(u) - reach(v)`.
//!
//! Each exposed node roots an alternating tree, and all trees grow at once on one clock: the reach of an
//! outer node rises with the clock and that of an inner node falls. An augmentation dissolves only the trees
//! that it touches. Between two augmentations there is O(m log n + n log² n) work.

mod agenda;
mod events;
mod forest;
mod nesting;
mod optimum;
mod schedule;
mod start;
mod watch;

use self::events::{Event, Events};
use self::nesting::Nesting;
pub(crate) use self::optimum::{Optimum, halve};
use self::schedule::Alarm;
use self::watch::Watches;
use crate::engine::NONE;
use crate::engine::adjacency::Adjacency;
use crate::engine::integer::{Integer, bit_length};

/// An undirected edge. Loops are ignored.
#[derive(Clone, Debug)]
pub(crate) struct Edge<T> {
    ends: [u32; 2],
    /// Twice the cost, which keeps every dual an integer.
    cost: T,
}

impl<T: Integer> Edge<T> {
    pub(crate) fn new(u: usize, v: usize, cost: T) -> Self {
        Self { ends: [u as u32, v as u32], cost: cost.clone() + &cost }
    }

    pub(crate) fn doubled_cost(&self) -> &T {
        &self.cost
    }

    pub(crate) fn ends(&self) -> (usize, usize) {
        (self.ends[0] as usize, self.ends[1] as usize)
    }
}

/// What the chosen edges must do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    /// Form a matching that covers the nodes below `required`. The others have a reach of at most 0.
    Matching { required: usize },
    /// Give every node an odd degree. No cost may be negative, and no dual will be.
    Join,
}

impl Demand {
    fn lets_stay_exposed(self, node: u32) -> bool {
        matches!(self, Self::Matching { required } if node as usize >= required)
    }
}

/// The width of integer that [`minimise`] needs for costs below `2^cost_bits`.
pub(crate) fn bits_needed(nodes: usize, cost_bits: u64) -> u64 {
    // The clock, and with it each reach, stays within a few times the cost of an alternating path.
    cost_bits + bit_length(nodes) + 7
}

/// The cheapest set of edges that meets `demand`, with its duals, or `None` if no set does.
/// `start` may suggest doubled duals for the nodes, which must be feasible.
pub(crate) fn minimise<T: Integer>(
    nodes: usize,
    edges: &[Edge<T>],
    demand: Demand,
    start: Option<Vec<T>>,
) -> Option<Optimum<T>> {
    let arcs = arcs_of(nodes, edges);
    let mut search = Search::start(nodes, edges, &arcs, demand, start);
    if demand != Demand::Join {
        search.fractional = true;
        search.run()?;
        search.fractional = false;
    }
    search.run()?;
    Some(search.into_optimum())
}

fn arcs_of<T: Integer>(nodes: usize, edges: &[Edge<T>]) -> Adjacency<Arc<T>> {
    let arcs = edges.iter().zip(0..).filter(|(edge, _)| edge.ends[0] != edge.ends[1]).flat_map(
        |(&Edge { ends: [u, v], ref cost }, edge)| {
            [(u, v), (v, u)].map(|(from, to)| (from as usize, Arc { to, edge, cost: cost.clone() }))
        },
    );
    Adjacency::new(nodes, arcs)
}

/// An edge as one of its ends sees it.
#[derive(Clone)]
struct Arc<T> {
    to: u32,
    edge: u32,
    cost: T,
}

/// A tight edge with a direction.
#[derive(Clone, Copy)]
struct Link {
    from: u32,
    to: u32,
    edge: u32,
}

impl Link {
    /// Stands for the matched edge of a blossom that has none, and names its base.
    fn exposed(base: u32) -> Self {
        Self { from: base, to: NONE, edge: NONE }
    }

    fn is_exposed(self) -> bool {
        self.to == NONE
    }

    fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, edge: self.edge }
    }
}

/// How a top-level blossom is tied to the others. Both links start inside it.
#[derive(Clone, Copy)]
struct Place {
    mate: Link,
    /// Leads towards the root, if the blossom is inner.
    parent: Link,
    /// The tree of an inner or outer blossom.
    tree: u32,
    on_path: bool,
}

/// Paths that a join uses like edges. They are numbered from `first`, after the real edges.
struct Shortcuts {
    first: usize,
    /// The two edges or earlier shortcuts that make up each.
    halves: Vec<[u32; 2]>,
}

impl Shortcuts {
    fn add(&mut self, halves: [u32; 2]) -> u32 {
        self.halves.push(halves);
        u32::try_from(self.first + self.halves.len() - 1).expect("memory ends before the numbers do")
    }
}

struct Search<'a, T> {
    edges: &'a [Edge<T>],
    arcs: &'a Adjacency<Arc<T>>,
    demand: Demand,
    /// Whether a tree ends at its first blossom.
    fractional: bool,
    nesting: Nesting<T>,
    /// By the leader of each top-level blossom.
    places: Vec<Place>,
    /// For each tree, a node of every blossom that has joined it.
    trees: Vec<Vec<u32>>,
    /// The number of trees that are still growing.
    roots: usize,
    events: Events<T>,
    alarms: Vec<Alarm>,
    watches: Watches<T>,
    shortcuts: Shortcuts,
}

impl<T: Integer> Search<'_, T> {
    /// Grows trees until none is left. If the events run out first, the duals can grow for ever.
    fn run(&mut self) -> Option<()> {
        self.plant_trees();
        while self.roots > 0 {
            self.shed_stale_events();
            self.step()?;
        }
        Some(())
    }

    fn step(&mut self) -> Option<()> {
        match self.events.pop()? {
            Event::Look { node, stamp } => self.answer_alarm(node, stamp),
            Event::Tight { edge } => self.follow_edge(edge),
            Event::Spent { leader } => self.open_if_spent(leader),
            Event::Ceiling { node } => self.retire_if_outer(node),
        }
        Some(())
    }

    fn place(&mut self, leader: u32) -> &mut Place {
        &mut self.places[leader as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::choices::Choices;

    #[test]
    fn events_can_be_renewed_at_any_moment() {
        for seed in 0..300 {
            let (nodes, mut choices) = (30, Choices::seeded(seed, 0));
            let demand = choices.pick(&[
                Demand::Join,
                Demand::Matching { required: 0 },
                Demand::Matching { required: 30 },
            ]);
            let lowest = if demand == Demand::Join { 0 } else { -20 };
            let edge = |u: usize| {
                Edge::new(u % nodes, (u + choices.between(1, 4)) % nodes, lowest + choices.integer(0, 20))
            };
            let edges: Vec<Edge<i64>> = (0..3 * nodes).map(edge).collect();
            let cost =
                |optimum: Optimum<i64>| optimum.edges.iter().map(|&edge| edges[edge].cost).sum::<i64>();

            let arcs = arcs_of(nodes, &edges);
            let mut search = Search::start(nodes, &edges, &arcs, demand, None);
            search.plant_trees();
            while search.roots > 0 && search.step().is_some() {
                if choices.one_in(4) {
                    search.renew_events();
                }
            }
            let renewed = (search.roots == 0).then(|| cost(search.into_optimum()));
            assert_eq!(renewed, minimise(nodes, &edges, demand, None).map(cost));
        }
    }
}
