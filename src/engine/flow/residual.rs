//! The residual network of a flow.

use std::ops::Range;

use crate::engine::flags::flagged;
use crate::engine::integer::Integer;

/// One direction of an arc.
#[derive(Clone, Debug)]
pub(crate) struct Slot<T> {
    pub(crate) head: u32,
    pub(crate) reverse: u32,
    pub(crate) residual: T,
}

/// Both directions of every arc, grouped by the node that they leave.
#[derive(Clone, Debug)]
pub(crate) struct Residual<T> {
    first: Vec<u32>,
    pub(crate) slots: Vec<Slot<T>>,
    /// The slot of each arc's backward direction.
    pub(super) backward: Vec<u32>,
}

impl<T: Integer> Residual<T> {
    /// The network of the zero flow, on arcs given as `(tail, head, capacity)`.
    pub(crate) fn new(nodes: usize, arcs: impl Iterator<Item = (usize, usize, T)> + Clone) -> Self {
        let mut first = vec![0_u32; nodes + 1];
        for (tail, head, _) in arcs.clone() {
            first[tail + 1] += 1;
            first[head + 1] += 1;
        }
        for node in 0..nodes {
            first[node + 1] += first[node];
        }
        let mut slots = vec![Slot { head: 0, reverse: 0, residual: T::ZERO }; first[nodes] as usize];
        let mut free = first.clone();
        let mut take = |node: usize| {
            free[node] += 1;
            free[node] - 1
        };
        let place = |(tail, head, capacity)| {
            let (forward, backward) = (take(tail), take(head));
            slots[forward as usize] = Slot { head: head as u32, reverse: backward, residual: capacity };
            slots[backward as usize] = Slot { head: tail as u32, reverse: forward, residual: T::ZERO };
            backward
        };
        let backward = arcs.map(place).collect();
        Self { first, slots, backward }
    }

    /// The network of the zero flow, on edges that may carry their capacity either way.
    pub(crate) fn undirected(nodes: usize, edges: impl Iterator<Item = (usize, usize, T)> + Clone) -> Self {
        let mut network = Self::new(nodes, edges);
        for &backward in &network.backward {
            let forward = network.slots[backward as usize].reverse as usize;
            network.slots[backward as usize].residual = network.slots[forward].residual.clone();
        }
        network
    }

    pub(crate) fn nodes(&self) -> usize {
        self.first.len() - 1
    }

    /// The slots that leave `node`.
    #[inline]
    pub(crate) fn leaving(&self, node: usize) -> Range<usize> {
        self.first[node] as usize..self.first[node + 1] as usize
    }

    #[inline]
    pub(crate) fn push(&mut self, slot: usize, amount: &T) {
        let reverse = self.slots[slot].reverse as usize;
        self.slots[slot].residual -= amount;
        self.slots[reverse].residual += amount;
    }

    /// The flow on each arc.
    pub(crate) fn flows(&self) -> impl Iterator<Item = &T> {
        self.backward.iter().map(|&slot| &self.slots[slot as usize].residual)
    }

    /// The nodes that `start` reaches, in increasing order.
    pub(crate) fn reached_from(&self, start: usize) -> Vec<usize> {
        let mut reached = vec![false; self.nodes()];
        reached[start] = true;
        let mut open = vec![start];
        while let Some(node) = open.pop() {
            for slot in self.slots[self.leaving(node)].iter().filter(|slot| slot.residual > T::ZERO) {
                if !std::mem::replace(&mut reached[slot.head as usize], true) {
                    open.push(slot.head as usize);
                }
            }
        }
        flagged(&reached, true)
    }
}
