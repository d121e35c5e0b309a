//! The steps that change the alternating trees: grow, augment, shrink and expand.

use super::events::Event;
use super::nesting::{Label, View};
use super::schedule::tight_at;
use super::{Demand, Link, Search};
use crate::engine::integer::Integer;

impl<T: Integer> Search<'_, T> {
    pub(super) fn follow_edge(&mut self, edge: u32) {
        let [from, to] = self.edges[edge as usize].ends;
        let (near, far) = (self.nesting.view(from), self.nesting.view(to));
        let Some(time) = tight_at(&near, &far, &self.edges[edge as usize].cost) else { return };
        if time != *self.events.now() {
            return self.events.push(time, Event::Tight { edge });
        }
        let link = Link { from, to, edge };
        let link = if near.label == Label::Outer { link } else { link.reversed() };
        if self.would_augment(&near, &far) {
            self.augment(link);
        } else if near.label == far.label {
            self.shrink(link);
            if self.fractional {
                self.retire_if_outer(link.from);
            }
        } else {
            self.grow(link);
        }
    }

    /// Takes the ends of an edge that is losing slack.
    pub(super) fn would_augment(&self, near: &View<T>, far: &View<T>) -> bool {
        let place = |view: &View<T>| &self.places[view.leader as usize];
        match (near.label, far.label) {
            (Label::Unlabelled, _) => place(near).mate.is_exposed(),
            (_, Label::Unlabelled) => place(far).mate.is_exposed(),
            _ => place(near).tree != place(far).tree,
        }
    }

    pub(super) fn enlist(&mut self, leader: u32, label: Label, tree: u32) {
        self.place(leader).tree = tree;
        self.trees[tree as usize].push(leader);
        self.relabel(leader, label);
    }

    fn relabel(&mut self, leader: u32, label: Label) {
        self.nesting.set_label(leader, label, self.events.now());
        if label == Label::Outer {
            self.stop_watching(leader);
        }
    }

    fn add_inner(&mut self, parent: Link, tree: u32) {
        let leader = self.nesting.leader(parent.from);
        self.place(leader).parent = parent;
        self.enlist(leader, Label::Inner, tree);
        self.queue_opening(leader);
    }

    fn add_outer(&mut self, leader: u32, tree: u32) {
        self.enlist(leader, Label::Outer, tree);
        self.wake(leader, self.nesting.size(leader));
    }

    /// Adds the blossom that `link` leads to, and its mate, to the tree that it comes from.
    fn grow(&mut self, link: Link) {
        let tree = self.place(self.nesting.leader(link.from)).tree;
        let mate = self.place(self.nesting.leader(link.to)).mate;
        self.add_inner(link.reversed(), tree);
        self.add_outer(self.nesting.leader(mate.to), tree);
    }

    /// Matches `link`, which leads from an outer blossom to another tree or to an exposed blossom.
    fn augment(&mut self, link: Link) {
        let trees = [link, link.reversed()].map(|link| self.flip_path_to_root(link));
        self.dissolve(trees.into_iter().flatten());
        let reached = self.nesting.leader(link.to);
        if self.fractional && self.nesting.size(reached) > 1 {
            self.split_and_match(reached);
        }
    }

    /// Ends the tree of a node, and leaves that node exposed in place of the root.
    pub(super) fn retire_if_outer(&mut self, node: u32) {
        if self.nesting.label(node) == Label::Outer {
            let tree = self.flip_path_to_root(Link::exposed(node));
            self.dissolve(tree.into_iter());
        }
    }

    /// Makes `link` the mate of the blossom that it starts in, and returns that blossom's tree if it has one.
    /// The matching inside a blossom follows from its mate, and is worked out only when it is split.
    fn flip_path_to_root(&mut self, mut link: Link) -> Option<u32> {
        loop {
            let leader = self.nesting.leader(link.from);
            let old_mate = std::mem::replace(&mut self.place(leader).mate, link);
            if old_mate.is_exposed() {
                return (self.nesting.label(leader) == Label::Outer).then_some(self.place(leader).tree);
            }
            let inner = self.place(self.nesting.leader(old_mate.to));
            inner.mate = inner.parent;
            link = inner.parent.reversed();
        }
    }

    fn dissolve(&mut self, trees: impl Iterator<Item = u32>) {
        let mut inner = Vec::new();
        for tree in trees {
            self.roots -= 1;
            for node in std::mem::take(&mut self.trees[tree as usize]) {
                let leader = self.nesting.leader(node);
                match self.nesting.label(leader) {
                    _ if self.place(leader).tree != tree => {}
                    Label::Outer => self.relabel(leader, Label::Unlabelled),
                    Label::Inner => inner.push(leader),
                    Label::Unlabelled => {}
                }
            }
        }
        // These come last, so that they set no alarm for an outer node that is leaving too.
        for leader in inner {
            if self.nesting.label(leader) == Label::Inner {
                self.release_inner(leader);
            }
        }
    }

    /// Makes a blossom of the cycle that `link` closes between two outer blossoms of one tree.
    fn shrink(&mut self, link: Link) {
        let top = self.common_ancestor([link.from, link.to].map(|node| self.nesting.leader(node)));
        let mut cycle = Vec::with_capacity(3);
        self.trace_up(link.from, top, &mut cycle);
        self.reverse_links(&mut cycle);
        cycle.push((self.nesting.leader(link.from), link));
        self.trace_up(link.to, top, &mut cycle);

        let children = cycle.iter().map(|&(child, _)| child);
        let inner: Vec<(u32, u32)> = children
            .filter(|&child| self.nesting.label(child) == Label::Inner)
            .map(|child| (child, self.nesting.size(child)))
            .collect();
        inner.iter().for_each(|&(child, _)| self.relabel(child, Label::Outer));
        let leader = self.nesting.merge(cycle, self.events.now());
        *self.place(leader) = *self.place(top);
        inner.iter().for_each(|&(child, size)| self.wake(child, size));
    }

    fn grandparent(&self, outer: u32) -> Option<u32> {
        let mate = self.places[outer as usize].mate;
        let inner = (!mate.is_exposed()).then(|| self.nesting.leader(mate.to))?;
        Some(self.nesting.leader(self.places[inner as usize].parent.to))
    }

    /// Climbs from both blossoms in turn, so that the work is proportional to the cycle.
    fn common_ancestor(&mut self, starts: [u32; 2]) -> u32 {
        let mut climbers = starts.map(Some);
        let top = loop {
            if let Some(leader) = climbers[0] {
                if std::mem::replace(&mut self.place(leader).on_path, true) {
                    break leader;
                }
                climbers[0] = self.grandparent(leader);
            }
            climbers.swap(0, 1);
        };
        for mut climber in starts.map(Some) {
            while let Some(leader) = climber.filter(|&leader| self.places[leader as usize].on_path) {
                self.place(leader).on_path = false;
                climber = self.grandparent(leader);
            }
        }
        top
    }

    /// Appends the tree path from the outer blossom of `node` up to `top`.
    fn trace_up(&self, node: u32, top: u32, path: &mut Vec<(u32, Link)>) {
        let mut outer = self.nesting.leader(node);
        while outer != top {
            let mate = self.places[outer as usize].mate;
            let inner = self.nesting.leader(mate.to);
            let parent = self.places[inner as usize].parent;
            path.extend([(outer, mate), (inner, parent)]);
            outer = self.nesting.leader(parent.to);
        }
    }

    /// Turns a path or a cycle of top-level blossoms round.
    fn reverse_links(&self, links: &mut [(u32, Link)]) {
        links.reverse();
        links.iter_mut().for_each(|entry| *entry = (self.nesting.leader(entry.1.to), entry.1.reversed()));
    }

    pub(super) fn open_if_spent(&mut self, leader: u32) {
        let is_inner = self.nesting.leader(leader) == leader && self.nesting.label(leader) == Label::Inner;
        if !is_inner || self.nesting.dual_intercept(leader) != *self.events.now() {
            return;
        }
        if self.nesting.size(leader) > 1 {
            self.expand(leader);
        } else if self.demand == Demand::Join {
            self.bypass(leader);
        }
    }

    /// Splits a blossom and matches its children. Returns its cycle, starting at the child that holds the base.
    pub(super) fn split_and_match(&mut self, leader: u32) -> Vec<(u32, Link)> {
        let mate = self.place(leader).mate;
        let mut cycle = self.nesting.split(leader);
        let base = self.position_in(&cycle, mate.from);
        cycle.rotate_left(base);
        self.place(cycle[0].0).mate = mate;
        for pair in cycle[1..].chunks_exact(2) {
            self.place(pair[0].0).mate = pair[0].1;
            self.place(pair[1].0).mate = pair[0].1.reversed();
        }
        cycle
    }

    fn position_in(&self, cycle: &[(u32, Link)], node: u32) -> usize {
        let leader = self.nesting.leader(node);
        cycle.iter().position(|&(child, _)| child == leader).expect("a child holds the node")
    }

    /// Replaces an inner blossom by the even path through its children, and releases the other children.
    fn expand(&mut self, leader: u32) {
        let (parent, tree) = (self.place(leader).parent, self.place(leader).tree);
        let mut cycle = self.split_and_match(leader);
        let mut entry = self.position_in(&cycle, parent.from);
        if entry % 2 == 1 {
            self.reverse_links(&mut cycle);
            entry = cycle.len() - entry;
        }
        self.add_inner(parent, tree);
        for pair in cycle[..entry].chunks_exact(2) {
            self.add_inner(pair[0].1, tree);
            self.add_outer(pair[1].0, tree);
        }
        cycle[entry + 1..].iter().for_each(|&(child, _)| self.release_inner(child));
    }

    /// A join may pass through a node. When an inner node's dual is 0, the path through it from its parent to
    /// its mate is tight, and closes a blossom like an edge.
    fn bypass(&mut self, node: u32) {
        let (parent, mate) = (self.place(node).parent, self.place(node).mate);
        let edge = self.shortcuts.add([parent.edge, mate.edge]);
        self.shrink(Link { from: parent.to, to: mate.to, edge });
    }
}
