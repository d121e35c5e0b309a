//! The clock, and the queue of what may happen next.

use std::collections::VecDeque;

use super::agenda::Agenda;
use crate::engine::integer::Integer;

/// Events are never withdrawn, so whoever handles one first tests that it still applies.
#[derive(Clone, Copy)]
pub(super) enum Event {
    /// An edge at this node may have become tight.
    Look { node: u32, stamp: u16 },
    /// This edge has no slack left.
    Tight { edge: u32 },
    /// The dual of this inner blossom has fallen to 0.
    Spent { leader: u32 },
    /// The reach of this node, which may stay exposed, has risen to 0.
    Ceiling { node: u32 },
}

/// Among events of one moment, those that end a tree come first and the rest keep their order. So where
/// many costs are equal, trees grow breadth first and stay small.
pub(super) struct Events<T> {
    now: T,
    urgent: VecDeque<Event>,
    present: VecDeque<Event>,
    future: Agenda<T, Event>,
}

impl<T: Integer> Events<T> {
    pub(super) fn new() -> Self {
        Self { now: T::ZERO, urgent: VecDeque::new(), present: VecDeque::new(), future: Agenda::new() }
    }

    pub(super) fn now(&self) -> &T {
        &self.now
    }

    pub(super) fn len(&self) -> usize {
        self.urgent.len() + self.present.len() + self.future.len()
    }

    pub(super) fn clear(&mut self) {
        self.urgent.clear();
        self.present.clear();
        self.future = Agenda::new();
    }

    pub(super) fn push(&mut self, time: T, event: Event) {
        debug_assert!(time >= self.now, "the duals are feasible");
        if time == self.now {
            self.present.push_back(event);
        } else {
            self.future.push(time, event);
        }
    }

    pub(super) fn push_urgent(&mut self, event: Event) {
        self.urgent.push_back(event);
    }

    /// The next event, with the clock moved to its time.
    pub(super) fn pop(&mut self) -> Option<Event> {
        if let Some(event) = self.urgent.pop_front() {
            return Some(event);
        }
        if self.present.is_empty() || self.future.least_key() == Some(&self.now) {
            let next = self.future.pop()?;
            self.now = next.key;
            return Some(next.item);
        }
        self.present.pop_front()
    }
}
