//! Heaps of the edges that lead from outer nodes into one blossom.
//!
//! Deeply nested blossoms are peeled a layer at a time, and the core turns from inner to unlabelled and back
//! at each layer. Rather than look over all its edges each time, it is *watched* until it becomes outer:
//! outer nodes report their edges to its heap, and the alarm of its leader stands for all its nodes.

use std::collections::BinaryHeap;

use super::agenda::Keyed;
use super::nesting::{Label, View};
use super::{Arc, Search};
use crate::engine::integer::Integer;

/// Edges as `(node inside, edge)`, keyed by the time at which each becomes tight plus the leader's reach.
type Approaches<T> = BinaryHeap<Keyed<T, (u32, u32)>>;

pub(super) struct Watches<T> {
    /// By leader. Both vectors are empty until a blossom is watched.
    heaps: Vec<Approaches<T>>,
    /// The least key that each watched node has in its heap. Its other entries are dead.
    least: Vec<Option<T>>,
    entries: usize,
}

impl<T> Default for Watches<T> {
    fn default() -> Self {
        Self { heaps: Vec::new(), least: Vec::new(), entries: 0 }
    }
}

impl<T: Integer> Watches<T> {
    pub(super) fn len(&self) -> usize {
        self.entries
    }

    /// Returns whether the edge is now the first in its heap.
    fn offer(&mut self, leader: u32, node: u32, edge: u32, key: T) -> bool {
        let (least, heap) = (&mut self.least[node as usize], &mut self.heaps[leader as usize]);
        if least.as_ref().is_some_and(|least| *least <= key) {
            return false;
        }
        *least = Some(key.clone());
        let is_first = heap.peek().is_none_or(|first| key < first.key);
        heap.push(Keyed { key, item: (node, edge) });
        self.entries += 1;
        is_first
    }
}

impl<T: Integer> Search<'_, T> {
    /// Takes an inner blossom out of its tree.
    pub(super) fn release_inner(&mut self, leader: u32) {
        self.nesting.set_label(leader, Label::Unlabelled, self.events.now());
        if !self.nesting.view(leader).watched {
            if self.nesting.size(leader) == 1 {
                return self.wake(leader, 1);
            }
            self.start_watching(leader);
        }
        self.consult_watch(leader);
    }

    fn start_watching(&mut self, leader: u32) {
        self.watches.heaps.resize_with(self.places.len(), BinaryHeap::new);
        self.watches.least.resize(self.places.len(), None);
        self.nesting.set_watched(leader, true);
        let mut node = leader;
        for _ in 0..self.nesting.size(leader) {
            self.enter_nearest_edge(node);
            node = self.nesting.next(node);
        }
    }

    pub(super) fn stop_watching(&mut self, leader: u32) {
        if self.nesting.view(leader).watched {
            self.nesting.set_watched(leader, false);
            self.watches.entries -= std::mem::take(&mut self.watches.heaps[leader as usize]).len();
        }
    }

    /// Does not change while `inside` stays in its blossom and `outer` stays outer.
    fn watch_key(&self, outer: &View<T>, inside: &View<T>, cost: &T) -> T {
        cost.clone() - &outer.intercept - &inside.intercept + &self.nesting.view(inside.leader).intercept
    }

    fn enter_nearest_edge(&mut self, node: u32) {
        let inside = self.nesting.view(node);
        let keyed = |arc: &Arc<T>| {
            let far = self.nesting.view(arc.to);
            (far.label == Label::Outer).then(|| (self.watch_key(&far, &inside, &arc.cost), arc.edge))
        };
        let nearest = self.arcs.of(node as usize).iter().filter_map(keyed).min();
        self.watches.least[node as usize] = None;
        if let Some((key, edge)) = nearest {
            self.watches.offer(inside.leader, node, edge, key);
        }
    }

    pub(super) fn report_to_watch(&mut self, outer: &View<T>, inside: &View<T>, arc: &Arc<T>) {
        let key = self.watch_key(outer, inside, &arc.cost);
        if self.watches.offer(inside.leader, arc.to, arc.edge, key.clone())
            && inside.label == Label::Unlabelled
        {
            self.set_alarm(inside.leader, Some(key - &self.nesting.view(inside.leader).intercept));
        }
    }

    /// Sets the alarm of an unlabelled watched blossom for its first edge, and queues that edge if it is tight.
    pub(super) fn consult_watch(&mut self, leader: u32) {
        while let Some(&Keyed { ref key, item: (node, edge) }) = self.watches.heaps[leader as usize].peek() {
            let [u, v] = self.edges[edge as usize].ends;
            let (inside, far) = (self.nesting.view(node), self.nesting.view(if u == node { v } else { u }));
            let is_live = inside.leader == leader && self.watches.least[node as usize].as_ref() == Some(key);
            let cost = &self.edges[edge as usize].cost;
            if is_live && far.label == Label::Outer && self.watch_key(&far, &inside, cost) == *key {
                let time = key.clone() - &self.nesting.view(leader).intercept;
                if time == *self.events.now() {
                    self.queue_edge(time.clone(), edge, &inside, &far);
                }
                return self.set_alarm(leader, Some(time));
            }
            self.watches.heaps[leader as usize].pop();
            self.watches.entries -= 1;
            if is_live {
                self.enter_nearest_edge(node);
            }
        }
        self.set_alarm(leader, None);
    }
}
