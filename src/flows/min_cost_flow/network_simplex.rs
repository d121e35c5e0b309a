//! The primal network simplex, with block pricing.
//!
//! It starts from a star of dear artificial arcs. Its trees are strongly feasible, so it cannot cycle:
//! Cunningham, "A Network Simplex Method".

use super::network::{Network, Optimum};
use super::spanning_tree::SpanningTree;
use crate::engine::NONE;
use crate::engine::integer::Integer;

/// The optimum, or `None` if no flow is feasible.
pub(super) fn network_simplex<T: Integer>(network: &Network<T>) -> Option<Optimum<T>> {
    let mut simplex = Simplex::new(network);
    while let Some(entering) = simplex.price() {
        simplex.pivot(entering);
    }
    simplex.into_optimum()
}

/// An arc that points the way in which it has room. One at its upper bound is turned round, with its cost
/// negated, so any negative reduced cost is an improvement.
struct Candidate<T> {
    tail: u32,
    head: u32,
    cost: T,
}

/// The arc between a node and its parent.
struct TreeArc<T> {
    /// Its position among the candidates, or [`NONE`] for an artificial arc.
    position: u32,
    room_up: T,
    room_down: T,
}

struct Simplex<'a, T> {
    network: &'a Network<T>,
    candidates: Vec<Candidate<T>>,
    /// The network's index of each candidate.
    origin: Vec<u32>,
    tree: SpanningTree,
    tree_arcs: Vec<TreeArc<T>>,
    potentials: Vec<T>,
    /// The cost of an artificial arc, above that of any path.
    penalty: T,
    block: usize,
    next_priced: usize,
    stem: Vec<u32>,
}

impl<'a, T: Integer> Simplex<'a, T> {
    fn new(network: &'a Network<T>) -> Self {
        let (nodes, count) = (network.supplies.len(), network.arcs.len());
        let penalty = (network.largest_cost() + &T::from(1)) * &T::from(nodes as i64 + 1);
        let supplied = network.supplies.iter().filter(|supply| **supply > T::ZERO);
        let plenty = supplied.fold(T::from(1), |total, supply| total + supply);
        let artificial = |supply: &T| match *supply >= T::ZERO {
            true => TreeArc { position: NONE, room_up: plenty.clone(), room_down: supply.clone() },
            false => TreeArc { position: NONE, room_up: -supply.clone(), room_down: plenty.clone() },
        };
        let potential = |supply: &T| if *supply >= T::ZERO { T::ZERO } else { penalty.clone() };

        // Files list arcs node by node. A stride spreads each block over more of the network.
        let stride = (count / nodes.max(1)).max(3);
        let origin: Vec<u32> =
            (0..stride).flat_map(|start| (start as u32..count as u32).step_by(stride)).collect();
        let arcs = origin.iter().map(|&index| &network.arcs[index as usize]);
        Self {
            network,
            candidates: arcs
                .map(|arc| Candidate { tail: arc.tail, head: arc.head, cost: arc.cost.clone() })
                .collect(),
            origin,
            tree: SpanningTree::star(nodes),
            tree_arcs: network.supplies.iter().map(artificial).collect(),
            potentials: network.supplies.iter().map(potential).chain([T::ZERO]).collect(),
            penalty,
            block: count.isqrt().max(10),
            next_priced: 0,
            stem: Vec::new(),
        }
    }

    #[inline]
    fn reduced_cost(&self, arc: &Candidate<T>) -> T {
        arc.cost.clone() + &self.potentials[arc.tail as usize] - &self.potentials[arc.head as usize]
    }

    /// The most negative arc in the next block that has one.
    fn price(&mut self) -> Option<usize> {
        let (mut least, mut best, mut priced) = (T::ZERO, None, 0);
        while best.is_none() && priced < self.candidates.len() {
            let start = self.next_priced;
            let end = (start + self.block).min(self.candidates.len());
            for (position, arc) in (start..).zip(&self.candidates[start..end]) {
                let reduced_cost = self.reduced_cost(arc);
                if reduced_cost < least {
                    (least, best) = (reduced_cost, Some(position));
                }
            }
            priced += end - start;
            self.next_priced = end % self.candidates.len();
        }
        best
    }

    /// Sends flow round the cycle that runs from the join down to the tail, along the entering arc, and from
    /// the head back up. The last arc on that way that fills up leaves the tree.
    fn pivot(&mut self, entering: usize) {
        let Candidate { tail, head, .. } = self.candidates[entering];
        let capacity = &self.network.arcs[self.origin[entering] as usize].capacity;
        let (mut falling, mut rising) = (tail, head);
        let (mut room_down, mut full_down, mut room_up, mut full_up) = (capacity, None, capacity, None);
        while falling != rising {
            let (left, right) = (self.tree.branches[falling as usize], self.tree.branches[rising as usize]);
            if left.size < right.size {
                let room = &self.tree_arcs[falling as usize].room_down;
                if room < room_down {
                    (room_down, full_down) = (room, Some(falling));
                }
                falling = left.parent;
            } else {
                let room = &self.tree_arcs[rising as usize].room_up;
                if room <= room_up {
                    (room_up, full_up) = (room, Some(rising));
                }
                rising = right.parent;
            }
        }
        let (join, amount) = (falling, room_down.min(room_up).clone());
        let full_up = full_up.filter(|_| room_up <= room_down);
        if amount > T::ZERO {
            self.send_up(head, join, &amount);
            self.send_up(tail, join, &-amount.clone());
        }
        let (position, left) = (entering as u32, capacity.clone() - &amount);
        let reduced_cost = self.reduced_cost(&self.candidates[entering]);
        if let Some(leaving) = full_up {
            self.exchange(
                TreeArc { position, room_up: amount, room_down: left },
                [head, tail],
                leaving,
                join,
            );
            self.shift_potentials(head, reduced_cost);
        } else if let Some(leaving) = full_down {
            self.exchange(
                TreeArc { position, room_up: left, room_down: amount },
                [tail, head],
                leaving,
                join,
            );
            self.shift_potentials(tail, -reduced_cost);
        } else {
            self.turn_round(entering);
        }
    }

    fn send_up(&mut self, mut node: u32, join: u32, amount: &T) {
        while node != join {
            let arc = &mut self.tree_arcs[node as usize];
            arc.room_up -= amount;
            arc.room_down += amount;
            node = self.tree.branches[node as usize].parent;
        }
    }

    /// Puts `entering` between `child` and `parent`, and takes out the arc above `leaving`.
    fn exchange(&mut self, entering: TreeArc<T>, [child, parent]: [u32; 2], leaving: u32, join: u32) {
        self.stem.clear();
        let (mut node, mut carried) = (child, entering);
        loop {
            self.stem.push(node);
            std::mem::swap(&mut self.tree_arcs[node as usize], &mut carried);
            if node == leaving {
                break;
            }
            std::mem::swap(&mut carried.room_up, &mut carried.room_down);
            node = self.tree.branches[node as usize].parent;
        }
        let position = carried.position as usize;
        if carried.position != NONE
            && (self.candidates[position].tail == leaving) == (carried.room_up == T::ZERO)
        {
            self.turn_round(position);
        }
        self.tree.rehang(&self.stem, parent, join);
    }

    fn turn_round(&mut self, position: usize) {
        let Candidate { tail, head, cost } = &self.candidates[position];
        self.candidates[position] = Candidate { tail: *head, head: *tail, cost: -cost.clone() };
    }

    /// Raises the subtree of `top` against the rest, by moving whichever is smaller.
    fn shift_potentials(&mut self, top: u32, shift: T) {
        let (count, size) = (self.potentials.len() as u32, self.tree.branches[top as usize].size);
        let root_after = self.potentials[count as usize - 1].clone() - &shift;
        let root_stays_small = root_after <= self.penalty && -root_after <= self.penalty;
        let (mut node, moved, shift) = match size > count / 2 && root_stays_small {
            true => (self.tree.next[self.tree.last[top as usize] as usize], count - size, -shift),
            false => (top, size, shift),
        };
        for _ in 0..moved {
            self.potentials[node as usize] += &shift;
            node = self.tree.next[node as usize];
        }
    }

    fn into_optimum(mut self) -> Option<Optimum<T>> {
        let arcs = &self.network.arcs;
        let mut flow = vec![T::ZERO; arcs.len()];
        for (candidate, &index) in self.candidates.iter().zip(&self.origin) {
            let arc = &arcs[index as usize];
            // A loop that is turned round shows it only by its cost.
            if candidate.tail != arc.tail || candidate.cost != arc.cost {
                flow[index as usize] = arc.capacity.clone();
            }
        }
        for (node, tree_arc) in self.tree_arcs.into_iter().enumerate() {
            let index = self.origin.get(tree_arc.position as usize).map(|&index| index as usize);
            let points_up = index
                .map_or(self.network.supplies[node] >= T::ZERO, |index| arcs[index].tail as usize == node);
            let carried = if points_up { tree_arc.room_down } else { tree_arc.room_up };
            match index {
                Some(index) => flow[index] = carried,
                None if carried > T::ZERO => return None,
                None => {}
            }
        }
        self.potentials.pop();
        Some(Optimum { flow, potentials: self.potentials })
    }
}
