//! A short tour by iterated local search: reversals and exchanges of segments among near neighbours, with
//! double bridges as kicks. It works on rounded distances, since nothing depends on its being best.

use super::{Tsp, legs};
use crate::engine::choices::Choices;
use crate::engine::lp::approximate::to_f64;
use crate::solve::Run;

const NEIGHBOURS: usize = 8;
const MOST_KICKS: usize = 20_000;
/// The longest segment that a kick moves.
const KICK_REACH: usize = 30;
/// Distances are spread over `0..=RESOLUTION`.
const RESOLUTION: f64 = (1_u64 << 44) as f64;

/// Rounded distances, and the nearest successors of each node.
pub(super) struct Map {
    distances: Vec<Vec<i64>>,
    pub(super) neighbours: Vec<Vec<usize>>,
    pub(super) directed: bool,
}

impl Map {
    pub(super) fn of(tsp: &Tsp) -> Self {
        let (matrix, nodes) = (&tsp.distances, tsp.distances.len());
        let others = |u: usize| (0..nodes).filter(move |&v| u != v);
        let entries = (0..nodes).flat_map(|u| others(u).map(move |v| &matrix[u][v]));
        let least = entries.clone().fold(&matrix[0][1], Ord::min);
        let range = to_f64(&(entries.fold(least, Ord::max) - least));
        let rounded =
            |distance| (to_f64(&(distance - least)) / range * RESOLUTION).clamp(0.0, RESOLUTION) as i64;
        let distances: Vec<Vec<i64>> = matrix.iter().map(|row| row.iter().map(rounded).collect()).collect();
        let nearest = |u: usize| {
            let mut near: Vec<usize> = others(u).collect();
            near.sort_by_key(|&v| (distances[u][v], (v + nodes - u) % nodes));
            near[..NEIGHBOURS.min(nodes - 1)].to_vec()
        };
        Self { neighbours: (0..nodes).map(nearest).collect(), distances, directed: !tsp.is_symmetric() }
    }

    /// A tour that starts at node 0.
    pub(super) fn short_tour(&self, run: &Run) -> Vec<usize> {
        let nodes = self.distances.len();
        let mut best = Route::new(self, self.nearest_neighbour_tour());
        best.improve();
        let mut choices = Choices::seeded(run.seed, 0);
        let kicks = (nodes.saturating_pow(3) / 100).min(MOST_KICKS);
        for _ in (0..kicks).take_while(|_| !run.control.should_stop()) {
            let mut route = best.clone();
            route.kick(&mut choices);
            route.improve();
            if route.length <= best.length {
                best = route;
            }
        }
        best.segment(0, nodes)
    }

    fn nearest_neighbour_tour(&self) -> Vec<usize> {
        let (mut tour, mut open) = (vec![0], (1..self.distances.len()).collect::<Vec<_>>());
        while let Some(next) =
            (0..open.len()).min_by_key(|&at| self.distances[tour[tour.len() - 1]][open[at]])
        {
            tour.push(open.swap_remove(next));
        }
        tour
    }
}

#[derive(Clone)]
struct Route<'a> {
    map: &'a Map,
    order: Vec<usize>,
    position: Vec<usize>,
    length: i64,
    /// The nodes at which a move may gain something.
    active: Vec<usize>,
}

impl<'a> Route<'a> {
    fn new(map: &'a Map, order: Vec<usize>) -> Self {
        let mut position = vec![0; order.len()];
        order.iter().enumerate().for_each(|(at, &node)| position[node] = at);
        let length = legs(&order).map(|(u, v)| map.distances[u][v]).sum();
        Self { map, active: order.clone(), order, position, length }
    }

    fn after(&self, node: usize, steps: usize) -> usize {
        self.order[(self.position[node] + steps) % self.order.len()]
    }

    fn before(&self, node: usize) -> usize {
        self.after(node, self.order.len() - 1)
    }

    fn steps(&self, from: usize, to: usize) -> usize {
        (self.position[to] + self.order.len() - self.position[from]) % self.order.len()
    }

    fn segment(&self, first: usize, count: usize) -> Vec<usize> {
        (0..count).map(|steps| self.after(first, steps)).collect()
    }

    /// Puts the nodes that follow `anchor` into a new order.
    fn rewrite(&mut self, anchor: usize, nodes: &[usize]) {
        let path_length = |route: &Self| -> i64 {
            let leg = |steps| route.map.distances[route.after(anchor, steps)][route.after(anchor, steps + 1)];
            (0..=nodes.len()).map(leg).sum()
        };
        self.length -= path_length(self);
        for (&node, at) in nodes.iter().zip(self.position[anchor] + 1..) {
            self.position[node] = at % self.order.len();
            self.order[self.position[node]] = node;
        }
        self.length += path_length(self);
    }

    fn improve(&mut self) {
        while let Some(node) = self.active.pop() {
            if self.map.directed || !self.reverse_at(node) {
                self.exchange_at(node);
            }
        }
    }

    /// Reverses a segment so that `a` meets a near neighbour, if that gains. Says whether it did.
    fn reverse_at(&mut self, a: usize) -> bool {
        let Map { distances, neighbours, .. } = self.map;
        for &near in &neighbours[a] {
            for (u, v) in [(a, near), (self.before(a), self.before(near))] {
                let (next_u, next_v) = (self.after(u, 1), self.after(v, 1));
                if distances[u][v] + distances[next_u][next_v] < distances[u][next_u] + distances[v][next_v] {
                    let (from, to) = if self.steps(u, v) <= self.steps(v, u) { (u, v) } else { (v, u) };
                    let mut nodes = self.segment(self.after(from, 1), self.steps(from, to));
                    nodes.reverse();
                    self.rewrite(from, &nodes);
                    self.active.extend([u, next_u, v, next_v]);
                    return true;
                }
            }
        }
        false
    }

    /// Exchanges the segment from after `a` to `b` with that from after `b` to `c`, if that gains.
    fn exchange_at(&mut self, a: usize) {
        let (Map { distances, neighbours, .. }, next_a) = (self.map, self.after(a, 1));
        for &next_b in neighbours[a].iter().take_while(|&&near| distances[a][near] < distances[a][next_a]) {
            let b = self.before(next_b);
            let gain = distances[a][next_a] - distances[a][next_b] + distances[b][next_b];
            for &next_c in neighbours[b].iter().take_while(|&&near| distances[b][near] < gain) {
                let c = self.before(next_c);
                let closes = gain - distances[b][next_c] + distances[c][next_c] > distances[c][next_a];
                if closes && self.steps(a, c) > self.steps(a, b) {
                    let mut nodes = self.segment(next_a, self.steps(a, c));
                    nodes.rotate_left(self.steps(a, b));
                    self.rewrite(a, &nodes);
                    return self.active.extend([a, next_a, b, next_b, c, next_c]);
                }
            }
        }
    }

    /// Puts three short segments into the opposite order, which no single move undoes. It needs 4 nodes.
    fn kick(&mut self, choices: &mut Choices) {
        let (anchor, longest) = (choices.below(self.order.len()), KICK_REACH.min((self.order.len() - 1) / 3));
        let (mut nodes, mut last) = (Vec::new(), anchor);
        for _ in 0..3 {
            let segment = self.segment(self.after(last, 1), choices.between(1, longest));
            self.active.extend([last, segment[0]]);
            last = segment[segment.len() - 1];
            nodes.splice(..0, segment);
        }
        self.active.extend([last, self.after(last, 1)]);
        self.rewrite(anchor, &nodes);
    }
}
