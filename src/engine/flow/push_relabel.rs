//! Maximum flow by push-relabel, highest label first, with global relabelling and gaps, in O(n² √m).
//!
//! Goldberg and Tarjan, "A New Approach to the Maximum-Flow Problem"; the heuristics are from Cherkassky and
//! Goldberg, "On Implementing the Push-Relabel Method for the Maximum Flow Problem".

use super::Residual;
use crate::engine::NONE;
use crate::engine::integer::Integer;

/// Adds to the flow in `network` until no more can go from `source` to `sink`, and gives the amount added.
/// `T` must hold the sum of all capacities.
pub(crate) fn maximum_flow<T: Integer>(network: &mut Residual<T>, source: usize, sink: usize) -> T {
    let nodes = network.nodes();
    let mut excess = vec![T::ZERO; nodes];
    for slot in network.leaving(source) {
        let (head, amount) = (network.slots[slot].head as usize, network.slots[slot].residual.clone());
        if head != source {
            excess[head] += &amount;
            network.push(slot, &amount);
        }
    }
    let mut preflow = Preflow {
        network,
        excess,
        label: vec![0; nodes],
        current: vec![0; nodes],
        next_active: vec![NONE; nodes],
        levels: Vec::new(),
        highest_active: 0,
        work: 0,
        queue: Vec::with_capacity(nodes),
    };
    preflow.drain(sink, source);
    // What could not reach the sink goes back the way it came.
    preflow.drain(source, sink);
    preflow.excess.swap_remove(sink)
}

struct Preflow<'a, T> {
    network: &'a mut Residual<T>,
    excess: Vec<T>,
    /// A lower bound on the distance to the target, or [`NONE`] if there is no way there.
    label: Vec<u32>,
    /// No earlier slot of the node is admissible.
    current: Vec<u32>,
    next_active: Vec<u32>,
    /// One for each label in use.
    levels: Vec<Level>,
    highest_active: usize,
    /// Slots scanned by relabelling since the last global one.
    work: usize,
    queue: Vec<u32>,
}

/// The nodes that have one label.
#[derive(Clone)]
struct Level {
    first_active: u32,
    count: u32,
    /// Every node with this label, among others that have since moved up.
    members: Vec<u32>,
}

impl Level {
    const EMPTY: Self = Self { first_active: NONE, count: 0, members: Vec::new() };
}

impl<T: Integer> Preflow<'_, T> {
    /// Moves all excess that can get there to `target`, without passing `barrier`.
    fn drain(&mut self, target: usize, barrier: usize) {
        let inner_excess =
            |(node, excess): (usize, &T)| node != target && node != barrier && *excess > T::ZERO;
        if !self.excess.iter().enumerate().any(inner_excess) {
            return;
        }
        let patience = 12 * self.network.nodes() + self.network.slots.len();
        self.relabel_all(target, barrier);
        while self.highest_active > 0 {
            let level = &mut self.levels[self.highest_active];
            if level.first_active == NONE {
                self.highest_active -= 1;
                continue;
            }
            let node = level.first_active as usize;
            level.first_active = self.next_active[node];
            self.discharge(node);
            if self.work > patience {
                self.relabel_all(target, barrier);
            }
        }
    }

    /// Sets each label to the true distance, by a search backwards from `target`.
    fn relabel_all(&mut self, target: usize, barrier: usize) {
        self.label.fill(NONE);
        self.levels.clear();
        (self.work, self.highest_active) = (0, 0);
        self.label[barrier] = 0;
        self.enter(target, 0);
        self.queue.clear();
        self.queue.push(target as u32);
        let mut scanned = 0;
        while let Some(&node) = self.queue.get(scanned) {
            scanned += 1;
            let label = self.label[node as usize] + 1;
            for slot in self.network.leaving(node as usize) {
                let slots = &self.network.slots;
                let neighbour = slots[slot].head as usize;
                if self.label[neighbour] == NONE && slots[slots[slot].reverse as usize].residual > T::ZERO {
                    self.enter(neighbour, label);
                    self.current[neighbour] = self.network.leaving(neighbour).start as u32;
                    self.queue.push(neighbour as u32);
                    if self.excess[neighbour] > T::ZERO {
                        self.activate(neighbour, label);
                    }
                }
            }
        }
        self.label[barrier] = NONE;
    }

    /// Pushes and relabels until `node` has no excess or no way to the target.
    fn discharge(&mut self, node: usize) {
        let end = self.network.leaving(node).end;
        loop {
            let lower = self.label[node] - 1;
            for slot in self.current[node] as usize..end {
                let (head, residual) =
                    (self.network.slots[slot].head as usize, &self.network.slots[slot].residual);
                if *residual == T::ZERO || self.label[head] != lower {
                    continue;
                }
                let amount = residual.min(&self.excess[node]).clone();
                if self.excess[head] == T::ZERO {
                    self.activate(head, lower);
                }
                self.network.push(slot, &amount);
                self.excess[head] += &amount;
                self.excess[node] -= &amount;
                if self.excess[node] == T::ZERO {
                    self.current[node] = slot as u32;
                    return;
                }
            }
            if !self.relabel(node) {
                return;
            }
        }
    }

    /// Lifts `node` just above its lowest neighbour. Returns whether it may still reach the target.
    fn relabel(&mut self, node: usize) -> bool {
        let old = std::mem::replace(&mut self.label[node], NONE) as usize;
        self.levels[old].count -= 1;
        if self.levels[old].count == 0 {
            self.close_gap(old);
            return false;
        }
        let leaving = self.network.leaving(node);
        self.work += 12 + leaving.len();
        let (mut lowest, mut lowest_slot) = (NONE, 0);
        for (position, slot) in leaving.clone().zip(&self.network.slots[leaving]) {
            let label = if slot.residual > T::ZERO { self.label[slot.head as usize] } else { NONE };
            if label < lowest {
                (lowest, lowest_slot) = (label, position);
            }
        }
        if lowest != NONE {
            self.enter(node, lowest + 1);
            self.current[node] = lowest_slot as u32;
        }
        lowest != NONE
    }

    /// No node has the label `gap`, so no node above it can reach the target.
    fn close_gap(&mut self, gap: usize) {
        for level in self.levels.drain(gap..) {
            level.members.into_iter().for_each(|node| self.label[node as usize] = NONE);
        }
        self.highest_active = self.highest_active.min(gap - 1);
    }

    #[inline]
    fn enter(&mut self, node: usize, label: u32) {
        if label as usize == self.levels.len() {
            self.levels.push(Level::EMPTY);
        }
        self.label[node] = label;
        let level = &mut self.levels[label as usize];
        level.count += 1;
        level.members.push(node as u32);
    }

    #[inline]
    fn activate(&mut self, node: usize, label: u32) {
        let level = &mut self.levels[label as usize];
        self.next_active[node] = std::mem::replace(&mut level.first_active, node as u32);
        self.highest_active = self.highest_active.max(label as usize);
    }
}
