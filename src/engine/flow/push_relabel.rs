//! Maximum flow by push-relabel, highest label first, with global relabelling and gaps, in O(n² √m).
//!
//! Goldberg and Tarjan, "A New Approach to the Maximum-Flow Problem"; the heuristics are from Cherkassky and
//! Goldberg, "On Implementing the Push-Relabel Method for the Maximum Flow Problem", and the short paths
//! from Goldberg, "The Partial Augment-Relabel Algorithm for the Maximum Flow Problem".

use super::Residual;
use super::residual::Slot;
use crate::engine::NONE;
use crate::engine::integer::Integer;

/// Excess moves this many arcs at once, so that less of it is pushed to and fro.
const LONGEST_PATH: usize = 6;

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
        entries: Vec::with_capacity(nodes),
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
    /// Each node that has entered a level since then, and the entry before it on that level.
    entries: Vec<[u32; 2]>,
}

/// The nodes that have one label.
#[derive(Clone)]
struct Level {
    first_active: u32,
    count: u32,
    /// Starts a list in `entries` of every node with this label, among others that have since moved up.
    last_entry: u32,
}

impl Level {
    const EMPTY: Self = Self { first_active: NONE, count: 0, last_entry: NONE };
}

impl<T: Integer> Preflow<'_, T> {
    /// Moves all excess that can get there to `target`, without passing `barrier`.
    fn drain(&mut self, target: usize, barrier: usize) {
        let inner_excess =
            |(node, excess): (usize, &T)| node != target && node != barrier && *excess > T::ZERO;
        if !self.excess.iter().enumerate().any(inner_excess) {
            return;
        }
        let patience = 2 * (12 * self.network.nodes() + self.network.slots.len());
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
        self.entries.clear();
        self.enter(target, 0);
        let mut scanned = 0;
        while let Some(&[node, _]) = self.entries.get(scanned) {
            scanned += 1;
            let label = self.label[node as usize] + 1;
            for slot in self.network.leaving(node as usize) {
                let slots = &self.network.slots;
                let neighbour = slots[slot].head as usize;
                if self.label[neighbour] == NONE && slots[slots[slot].reverse as usize].residual > T::ZERO {
                    self.enter(neighbour, label);
                    self.current[neighbour] = self.network.leaving(neighbour).start as u32;
                    if self.excess[neighbour] > T::ZERO {
                        self.activate(neighbour);
                    }
                }
            }
        }
        self.label[barrier] = NONE;
    }

    /// Moves excess along short admissible paths until `start` has none, or no way to the target.
    fn discharge(&mut self, start: usize) {
        let (mut path, mut length, mut tip) = ([0; LONGEST_PATH], 0, start);
        loop {
            if let Some(slot) = self.admissible_slot(tip) {
                (path[length], length, tip) = (slot, length + 1, self.network.slots[slot].head as usize);
                if length == LONGEST_PATH || self.label[tip] == 0 || self.excess[tip] > T::ZERO {
                    self.push_along(start, &path[..length]);
                    if self.excess[start] == T::ZERO {
                        return;
                    }
                    (length, tip) = (0, start);
                }
                continue;
            }
            self.relabel(tip);
            if self.label[start] == NONE {
                return;
            }
            length = length.saturating_sub(1);
            tip = path[..length].last().map_or(start, |&slot| self.network.slots[slot].head as usize);
        }
    }

    #[inline]
    fn admissible_slot(&mut self, node: usize) -> Option<usize> {
        let (lower, slots) =
            (self.label[node] - 1, self.current[node] as usize..self.network.leaving(node).end);
        let is_admissible =
            |slot: &Slot<T>| slot.residual > T::ZERO && self.label[slot.head as usize] == lower;
        let slot = slots.start + self.network.slots[slots].iter().position(is_admissible)?;
        self.current[node] = slot as u32;
        Some(slot)
    }

    /// Takes as much excess as each slot can carry. No node within the path has any of its own.
    #[inline]
    fn push_along(&mut self, start: usize, path: &[usize]) {
        let (mut node, mut amount) = (start, std::mem::replace(&mut self.excess[start], T::ZERO));
        for &slot in path {
            let Slot { head, residual, .. } = self.network.slots[slot].clone();
            if residual < amount {
                self.excess[node] = std::mem::replace(&mut amount, residual) - &amount;
                if node != start {
                    self.activate(node);
                }
            }
            self.network.push(slot, &amount);
            node = head as usize;
        }
        if self.excess[node] == T::ZERO {
            self.activate(node);
        }
        self.excess[node] += &amount;
    }

    /// Lifts `node` just above its lowest neighbour.
    fn relabel(&mut self, node: usize) {
        let old = std::mem::replace(&mut self.label[node], NONE) as usize;
        self.levels[old].count -= 1;
        if self.levels[old].count == 0 {
            return self.close_gap(old);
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
    }

    /// No node has the label `gap`, so no node above it can reach the target.
    fn close_gap(&mut self, gap: usize) {
        for level in self.levels.drain(gap..) {
            let mut entry = level.last_entry;
            while let Some(&[node, previous]) = self.entries.get(entry as usize) {
                (self.label[node as usize], entry) = (NONE, previous);
            }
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
        let previous = std::mem::replace(&mut level.last_entry, self.entries.len() as u32);
        self.entries.push([node as u32, previous]);
    }

    #[inline]
    fn activate(&mut self, node: usize) {
        let label = self.label[node];
        let level = &mut self.levels[label as usize];
        self.next_active[node] = std::mem::replace(&mut level.first_active, node as u32);
        self.highest_active = self.highest_active.max(label as usize);
    }
}
