//! Finding out when edges become tight.
//!
//! An edge loses slack while one end is outer and the other is not inner. The end whose label last sped that
//! up answers for the edge: it looks over its edges and sets one alarm, for the first to become tight. A
//! change that slows an edge down needs no work, since it only makes an alarm ring early.

use super::events::Event;
use super::nesting::{Label, View};
use super::{Demand, Search};
use crate::engine::integer::{Integer, bit_length};

#[derive(Clone, Copy, Default)]
pub(super) struct Alarm {
    /// Tells the node's latest alarm from those that it replaced.
    stamp: u16,
    /// How often it has rung since the node's label changed.
    rings: u8,
}

/// When an edge between two top-level blossoms becomes tight, if the labels stay as they are.
#[inline]
pub(super) fn tight_at<T: Integer>(near: &View<T>, far: &View<T>, cost: &T) -> Option<T> {
    let gap = || cost.clone() - &near.intercept - &far.intercept;
    match (near.label, far.label) {
        (Label::Outer, Label::Outer) if near.leader != far.leader => Some(gap() >> 1),
        (Label::Outer, Label::Unlabelled) | (Label::Unlabelled, Label::Outer) => Some(gap()),
        _ => None,
    }
}

impl<T: Integer> Search<'_, T> {
    /// Has `count` nodes from `first` on look over their edges, after their label has sped them up.
    pub(super) fn wake(&mut self, first: u32, count: u32) {
        let mut node = first;
        for _ in 0..count {
            self.alarms[node as usize].rings = 0;
            self.look(node);
            node = self.nesting.next(node);
        }
    }

    pub(super) fn answer_alarm(&mut self, node: u32, stamp: u16) {
        let view = self.nesting.view(node);
        if stamp != self.alarms[node as usize].stamp || view.label == Label::Inner {
            return;
        }
        if !view.watched {
            self.alarms[node as usize].rings += 1;
            self.look(node);
        } else if view.leader == node {
            self.consult_watch(node);
        }
    }

    pub(super) fn set_alarm(&mut self, node: u32, time: Option<T>) {
        let alarm = &mut self.alarms[node as usize];
        alarm.stamp = alarm.stamp.wrapping_add(1);
        if let Some(time) = time {
            self.events.push(time, Event::Look { node, stamp: alarm.stamp });
        }
    }

    /// Queues the tight edges at a node, and sets its alarm for the next one. A node that keeps being roused
    /// queues all its edges instead, or its work would be quadratic in its degree.
    fn look(&mut self, node: u32) {
        let (near, arcs) = (self.nesting.view(node), self.arcs.of(node as usize));
        let queue_all = u64::from(self.alarms[node as usize].rings) > bit_length(arcs.len());
        let mut next = self.ceiling_ahead(node, &near);
        for arc in arcs {
            let far = self.nesting.view(arc.to);
            if far.watched && near.label == Label::Outer {
                self.report_to_watch(&near, &far, arc);
            } else if let Some(time) = tight_at(&near, &far, &arc.cost) {
                if queue_all || time == *self.events.now() {
                    self.queue_edge(time, arc.edge, &near, &far);
                } else if next.as_ref().is_none_or(|next| time < *next) {
                    next = Some(time);
                }
            }
        }
        if queue_all {
            self.alarms[node as usize].rings = 0;
        }
        self.set_alarm(node, next);
    }

    /// When the node's reach will meet its ceiling. If that is now, it is queued instead.
    fn ceiling_ahead(&mut self, node: u32, view: &View<T>) -> Option<T> {
        if view.label != Label::Outer || !self.demand.lets_stay_exposed(node) {
            return None;
        }
        let time = -view.intercept.clone();
        if time == *self.events.now() {
            self.events.push_urgent(Event::Ceiling { node });
            return None;
        }
        Some(time)
    }

    pub(super) fn queue_edge(&mut self, time: T, edge: u32, near: &View<T>, far: &View<T>) {
        if time == *self.events.now() && self.would_augment(near, far) {
            self.events.push_urgent(Event::Tight { edge });
        } else {
            self.events.push(time, Event::Tight { edge });
        }
    }

    /// Queues the moment at which an inner blossom has to open, if it ever has to.
    pub(super) fn queue_opening(&mut self, leader: u32) {
        if self.nesting.size(leader) > 1 || self.demand == Demand::Join {
            self.events.push(self.nesting.dual_intercept(leader), Event::Spent { leader });
        }
    }

    /// Keeps memory linear: once most queued events must be stale, works them all out afresh.
    pub(super) fn shed_stale_events(&mut self) {
        if self.events.len() + self.watches.len() > 4 * (self.places.len() + self.edges.len()) {
            self.renew_events();
        }
    }

    pub(super) fn renew_events(&mut self) {
        self.events.clear();
        let nodes = 0..self.places.len() as u32;
        nodes.clone().for_each(|node| self.stop_watching(node));
        for node in nodes {
            match self.nesting.label(node) {
                Label::Outer => self.wake(node, 1),
                Label::Inner if self.nesting.leader(node) == node => self.queue_opening(node),
                Label::Inner | Label::Unlabelled => {}
            }
        }
    }
}
