//! The two stages before the real search: a greedy matching, and then a best fractional one.
//!
//! The fractional stage is the same search, except that a tree ends at its first blossom. That odd cycle is
//! *parked*: it counts as matched by half of each edge, until another tree reaches it and splits it again.
//! Trees stay far smaller than they would with nested blossoms, and few roots are left afterwards.

use super::events::Events;
use super::nesting::{Label, Nesting};
use super::schedule::Alarm;
use super::watch::Watches;
use super::{Arc, Demand, Edge, Link, Place, Search, Shortcuts};
use crate::engine::NONE;
use crate::engine::adjacency::Adjacency;
use crate::engine::integer::Integer;

impl<'a, T: Integer> Search<'a, T> {
    pub(super) fn start(
        nodes: usize,
        edges: &'a [Edge<T>],
        arcs: &'a Adjacency<Arc<T>>,
        demand: Demand,
        duals: Option<Vec<T>>,
    ) -> Self {
        let mut shortcuts = Shortcuts { first: edges.len(), halves: Vec::new() };
        let mut duals = duals.unwrap_or_else(|| first_duals(nodes, arcs, demand));
        let mut mates = match_greedily(&mut duals, arcs, demand);
        if demand == Demand::Join {
            join_through_neighbours(arcs, &duals, &mut mates, &mut shortcuts);
        }
        let place = |mate| Place { mate, parent: mate, tree: NONE, on_path: false };
        Self {
            edges,
            arcs,
            demand,
            fractional: false,
            nesting: Nesting::new(duals),
            places: mates.into_iter().map(place).collect(),
            trees: Vec::new(),
            roots: 0,
            events: Events::new(),
            alarms: vec![Alarm::default(); nodes],
            watches: Watches::default(),
            shortcuts,
        }
    }

    /// Splits the parked cycles, and roots a tree at each exposed node that may not stay as it is.
    pub(super) fn plant_trees(&mut self) {
        let nodes = 0..self.places.len() as u32;
        for node in nodes.clone() {
            if self.nesting.leader(node) == node && self.nesting.size(node) > 1 {
                self.split_and_match(node);
            }
        }
        let is_content =
            |node| self.demand.lets_stay_exposed(node) && self.nesting.dual_intercept(node) == T::ZERO;
        let roots: Vec<u32> =
            nodes.filter(|&node| self.places[node as usize].mate.is_exposed() && !is_content(node)).collect();
        (self.events, self.trees, self.roots) = (Events::new(), vec![Vec::new(); roots.len()], roots.len());
        for (&root, tree) in roots.iter().zip(0..) {
            // Then all outer nodes have the clock's parity, so the slack between two can be halved.
            self.nesting.round_down_to_even(root);
            self.enlist(root, Label::Outer, tree);
        }
        roots.iter().for_each(|&root| self.wake(root, 1));
    }
}

/// Half of each node's cheapest edge. A join starts from none, so that its hubs stay free to be passed through.
fn first_duals<T: Integer>(nodes: usize, arcs: &Adjacency<Arc<T>>, demand: Demand) -> Vec<T> {
    if demand == Demand::Join {
        return vec![T::ZERO; nodes];
    }
    let halves = |node| arcs.of(node).iter().map(|arc| arc.cost.clone() >> 1).chain(ceiling(node, demand));
    (0..nodes).map(|node| halves(node).min().unwrap_or(T::ZERO)).collect()
}

fn ceiling<T: Integer>(node: usize, demand: Demand) -> Option<T> {
    demand.lets_stay_exposed(node as u32).then_some(T::ZERO)
}

/// Raises each exposed node until an edge is tight, and matches that edge if it can. It goes from the last
/// node to the first, but for a join takes low degrees before high ones.
fn match_greedily<T: Integer>(duals: &mut [T], arcs: &Adjacency<Arc<T>>, demand: Demand) -> Vec<Link> {
    let nodes = duals.len();
    let mut order = Vec::from_iter((0..nodes).rev());
    if demand == Demand::Join {
        order.sort_by_key(|&node| arcs.of(node).len());
    }
    let mut mates: Vec<Link> = (0..nodes as u32).map(Link::exposed).collect();
    for node in order {
        if !mates[node].is_exposed() {
            continue;
        }
        let room = |arc: &Arc<T>| arc.cost.clone() - &duals[arc.to as usize];
        let Some(dual) = arcs.of(node).iter().map(room).chain(ceiling(node, demand)).min() else { continue };
        let partner =
            arcs.of(node).iter().find(|arc| room(arc) == dual && mates[arc.to as usize].is_exposed());
        if let Some(&Arc { to, edge, .. }) = partner {
            mates[node] = Link { from: node as u32, to, edge };
            mates[to as usize] = mates[node].reversed();
        }
        duals[node] = dual;
    }
    mates
}

/// Pairs off the exposed nodes that have a tight edge to one node without a dual. Left to the search, each
/// pair would look over all the edges of that node.
fn join_through_neighbours<T: Integer>(
    arcs: &Adjacency<Arc<T>>,
    duals: &[T],
    mates: &mut [Link],
    shortcuts: &mut Shortcuts,
) {
    for middle in (0..duals.len()).filter(|&node| duals[node] == T::ZERO) {
        let mut waiting: Option<&Arc<T>> = None;
        for arc in arcs.of(middle).iter().filter(|arc| arc.cost == duals[arc.to as usize]) {
            if !mates[arc.to as usize].is_exposed() {
                continue;
            }
            let Some(other) = waiting.replace(arc).filter(|other| other.to != arc.to) else { continue };
            let link = Link { from: other.to, to: arc.to, edge: shortcuts.add([other.edge, arc.edge]) };
            (mates[link.from as usize], mates[link.to as usize]) = (link, link.reversed());
            waiting = None;
        }
    }
}
