//! Within one ball: bisecting the penalty on terminals, and joining the two trees on either side of k.

use certopt_check::Number;

use super::{KMst, Moats, Subtree};
use crate::Error;
use crate::engine::adjacency::Adjacency;
use crate::engine::flags::{flagged, flags};
use crate::engine::union_find::UnionFind;
use crate::network_design::distances::Distances;
use crate::network_design::growth::{Aim, grow};

/// An instance, and the cheapest solution so far with its cost.
pub(super) struct Graph<'a> {
    instance: &'a KMst,
    pub(super) is_terminal: Vec<bool>,
    pub(super) best: Option<(Number, Subtree)>,
    by_cost: Vec<usize>,
    /// More than any tree costs. A penalty of just that much could tie with an edge.
    prohibitive: Number,
}

/// Shortest paths from the nearest of some nodes, of which the first is the root.
pub(super) struct Reach<'a> {
    sources: Vec<usize>,
    pub(super) paths: Distances<'a>,
}

/// A prize-collecting run at one penalty.
struct Trial {
    penalty: Number,
    tree: Subtree,
    terminals: usize,
}

impl<'a> Graph<'a> {
    pub(super) fn new(instance: &'a KMst) -> Self {
        let KMst { nodes, edges, terminals, .. } = instance;
        let mut by_cost: Vec<usize> = (0..edges.len()).collect();
        by_cost.sort_by_key(|&edge| &edges[edge].2);
        Self {
            instance,
            is_terminal: terminals.as_ref().map_or(vec![true; *nodes], |terminals| flags(*nodes, terminals)),
            best: None,
            by_cost,
            prohibitive: edges.iter().map(|edge| &edge.2).sum::<Number>().floor() + Number::from(2),
        }
    }

    pub(super) fn reach(&self, sources: &[usize]) -> Result<Reach<'a>, Error> {
        let paths = Distances::new(self.instance.nodes, &self.instance.edges, sources)?;
        Ok(Reach { sources: sources.to_vec(), paths })
    }

    /// The distinct distances whose balls hold k terminals, in increasing order.
    pub(super) fn radii<'r>(&self, reach: &'r Reach) -> Vec<&'r Number> {
        let reached = reach
            .paths
            .distances
            .iter()
            .zip(&self.is_terminal)
            .filter_map(|(distance, is_terminal)| Some((distance.as_ref()?, *is_terminal)));
        let mut reached: Vec<(&Number, bool)> = reached.collect();
        reached.sort();
        let enough = reached.iter().filter(|(_, is_terminal)| *is_terminal).nth(self.instance.k - 1);
        let mut radii: Vec<_> = reached
            .iter()
            .map(|&(distance, _)| distance)
            .filter(|distance| enough.is_some_and(|(least, _)| distance >= least))
            .collect();
        radii.dedup();
        radii
    }

    /// Offers trees within the ball, and gives the best lower bound that it met with its penalty and moats. It
    /// stops early once that reaches `enough`. `None` if the ball does not connect its sources and k terminals.
    pub(super) fn search_ball(
        &mut self,
        reach: &Reach,
        radius: &Number,
        enough: Option<&Number>,
    ) -> Option<(Number, (Number, Moats))> {
        let (KMst { nodes, edges, k, .. }, root) = (self.instance, reach.sources[0]);
        let inside: Vec<bool> = (0..*nodes).map(|node| reach.paths.is_within(node, radius)).collect();
        let members = flagged(&inside, true);
        let spare = Number::from(self.terminals_among(&members) - k);
        let mut strongest: Option<(Number, (Number, Moats))> = None;
        let mut attempt = |penalty: Number| {
            let penalty_of = |node: usize| match (reach.sources.contains(&node), self.is_terminal[node]) {
                (true, _) => &self.prohibitive,
                (_, true) => &penalty,
                _ => &Number::ZERO,
            };
            let penalties: Vec<_> =
                (0..*nodes).map(|node| inside[node].then(|| penalty_of(node).clone())).collect();
            let (tree, moats) = grow(*nodes, edges, Aim::Collect { root, penalties: &penalties });
            let value = moats.widths.iter().sum::<Number>() - &penalty * &spare;
            let suffices = enough.is_some_and(|enough| value >= *enough);
            if strongest.as_ref().is_none_or(|(best, _)| value > *best) {
                strongest = Some((value, (penalty.clone(), moats)));
            }
            (Trial { penalty, terminals: self.terminals_among(&tree.nodes), tree }, suffices)
        };

        let ((mut low, _), (mut high, mut suffices)) =
            (attempt(Number::ZERO), attempt(self.prohibitive.clone()));
        if high.terminals < *k || !reach.sources.iter().all(|source| low.tree.nodes.contains(source)) {
            return None;
        }
        // The size of the tree is not monotone in the penalty, so only `low` < k <= `high` is kept.
        let least_cost = edges.iter().map(|edge| &edge.2).filter(|cost| cost.is_positive()).min();
        let width =
            Number::ratio(least_cost.unwrap_or(&Number::ONE), 2 * members.len() * (2 * members.len() + 1))?;
        while low.terminals < *k && high.terminals > *k && !suffices && &high.penalty - &low.penalty > width {
            let middle;
            (middle, suffices) = attempt(Number::ratio(&low.penalty + &high.penalty, 2)?);
            if middle.terminals < *k { low = middle } else { high = middle }
        }
        self.offer(&high.tree.nodes);
        self.offer(&self.completed(&low, &high.tree, reach));
        strongest
    }

    fn terminals_among(&self, nodes: &[usize]) -> usize {
        nodes.iter().filter(|&&node| self.is_terminal[node]).count()
    }

    /// The nodes of `low`, of the cheapest stretch of a tour round `high` that brings the missing terminals, and
    /// of a shortest path from there to a source.
    fn completed(&self, low: &Trial, high: &Subtree, reach: &Reach) -> Vec<usize> {
        let (tour, length) = self.tour(high);
        let in_low = flags(self.instance.nodes, &low.tree.nodes);
        let fresh: Vec<usize> = (0..tour.len())
            .filter(|&stop| tour[stop].2 && self.is_terminal[tour[stop].0] && !in_low[tour[stop].0])
            .collect();
        let missing = self.instance.k.saturating_sub(low.terminals);
        // The tour is closed, so a stretch may run over its end.
        let stretch = |first: usize| (fresh[first], fresh[(first + missing - 1) % fresh.len()]);
        let cost = |&(from, to): &(usize, usize)| {
            &tour[to].1 - &tour[from].1 + if to < from { &length } else { &Number::ZERO }
        };
        let mut nodes = low.tree.nodes.clone();
        if let Some((from, to)) = (0..fresh.len()).filter(|_| missing > 0).map(stretch).min_by_key(cost) {
            let stops = (to + tour.len() - from) % tour.len() + 1;
            nodes.extend(tour.iter().cycle().skip(from).take(stops).map(|stop| stop.0));
            let way_back = reach.paths.way_back(tour[from].0).map(|(_, edge)| &self.instance.edges[edge]);
            nodes.extend(way_back.flat_map(|&(u, v, _)| [u, v]));
        }
        nodes
    }

    /// An Euler tour of a tree, as each stop's node, the length so far and whether it is the first there, and the
    /// whole length.
    fn tour(&self, tree: &Subtree) -> (Vec<(usize, Number, bool)>, Number) {
        let ends = tree.edges.iter().map(|&edge| &self.instance.edges[edge]);
        let neighbours = Adjacency::new(
            self.instance.nodes,
            ends.flat_map(|(u, v, cost)| [(*u, (*v, cost)), (*v, (*u, cost))]),
        );
        let (mut tour, mut length, mut seen) = (Vec::new(), Number::ZERO, vec![false; self.instance.nodes]);
        let mut steps = vec![(tree.nodes[0], &Number::ZERO)];
        while let Some((node, cost)) = steps.pop() {
            length += cost;
            let is_first = !std::mem::replace(&mut seen[node], true);
            tour.push((node, length.clone(), is_first));
            let children = neighbours.of(node).iter().filter(|(other, _)| is_first && !seen[*other]);
            steps.extend(children.flat_map(|&(child, cost)| [(node, cost), (child, cost)]));
        }
        (tour, length)
    }

    /// Keeps the cheapest spanning tree of connected nodes with k terminals, if it is the best so far.
    fn offer(&mut self, nodes: &[usize]) {
        let (all_edges, inside) = (&self.instance.edges, flags(self.instance.nodes, nodes));
        let mut components = UnionFind::new(inside.len());
        let joins = |&edge: &usize| {
            let (u, v, _) = all_edges[edge];
            inside[u] && inside[v] && components.union(u, v).is_some()
        };
        let mut edges: Vec<usize> = self.by_cost.iter().copied().filter(joins).collect();
        edges.sort_unstable();
        let cost: Number = edges.iter().map(|&edge| &all_edges[edge].2).sum();
        if self.best.as_ref().is_none_or(|(best, _)| cost < *best) {
            self.best = Some((cost, Subtree::new(flagged(&inside, true), edges)));
        }
    }
}
