//! Nested blossoms, their labels and their duals.
//!
//! A top-level blossom is named by one of its nodes, its *leader*, and the reach of every other node is kept
//! relative to the leader's. A blossom shares its leader with its largest child, so merging and splitting
//! touch only the nodes of the other children: O(log n) times for each node, however deep the nesting.

use super::Link;
use crate::engine::NONE;
use crate::engine::integer::Integer;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Label {
    Unlabelled,
    Outer,
    Inner,
}

/// All that a scan reads about a neighbour, in one place.
struct Node<T> {
    /// A leader's reach, extrapolated to time 0. For another node, its reach less its leader's.
    reach: T,
    leader: u32,
    label: Label,
    watched: bool,
}

/// The top-level blossom of a leader, and its nodes: `size` steps along `next`, from the leader to `last`.
#[derive(Clone, Copy)]
struct Extent {
    blossom: u32,
    size: u32,
    last: u32,
}

struct Blossom<T> {
    /// The leader of each child, and the link from that child to the next.
    cycle: Vec<(u32, Link)>,
    /// The leader's reach when the dual of this blossom is 0.
    floor: T,
    largest_child: Extent,
}

/// A node and its top-level blossom.
pub(super) struct View<T> {
    pub(super) leader: u32,
    pub(super) label: Label,
    pub(super) watched: bool,
    /// The node's reach, extrapolated to time 0.
    pub(super) intercept: T,
}

pub(super) struct Nesting<T> {
    nodes: Vec<Node<T>>,
    next: Vec<u32>,
    extents: Vec<Extent>,
    blossoms: Vec<Blossom<T>>,
    vacant: Vec<u32>,
}

impl<T: Integer> Nesting<T> {
    /// Unlabelled single nodes with these duals.
    pub(super) fn new(duals: Vec<T>) -> Self {
        let count = duals.len() as u32;
        let node = |(reach, leader)| Node { reach, leader, label: Label::Unlabelled, watched: false };
        Self {
            nodes: duals.into_iter().zip(0..count).map(node).collect(),
            next: vec![NONE; count as usize],
            extents: (0..count).map(|last| Extent { blossom: NONE, size: 1, last }).collect(),
            blossoms: Vec::new(),
            vacant: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn view(&self, node: u32) -> View<T> {
        let own = &self.nodes[node as usize];
        let top = &self.nodes[own.leader as usize];
        let intercept = if own.leader == node { own.reach.clone() } else { own.reach.clone() + &top.reach };
        View { leader: own.leader, label: top.label, watched: top.watched, intercept }
    }

    pub(super) fn leader(&self, node: u32) -> u32 {
        self.nodes[node as usize].leader
    }

    pub(super) fn label(&self, node: u32) -> Label {
        self.nodes[self.leader(node) as usize].label
    }

    pub(super) fn size(&self, leader: u32) -> u32 {
        self.extents[leader as usize].size
    }

    /// The node after `node`. A blossom's nodes follow its leader, even once it lies inside another.
    pub(super) fn next(&self, node: u32) -> u32 {
        self.next[node as usize]
    }

    pub(super) fn set_watched(&mut self, leader: u32, watched: bool) {
        self.nodes[leader as usize].watched = watched;
    }

    /// Changes how the blossom's dual moves from `now` on.
    pub(super) fn set_label(&mut self, leader: u32, label: Label, now: &T) {
        let top = &mut self.nodes[leader as usize];
        match top.label {
            Label::Outer => top.reach += now,
            Label::Inner => top.reach -= now,
            Label::Unlabelled => {}
        }
        match label {
            Label::Outer => top.reach -= now,
            Label::Inner => top.reach += now,
            Label::Unlabelled => {}
        }
        top.label = label;
    }

    /// The dual of a top-level blossom or node, extrapolated to time 0. That is the dual itself if it is
    /// unlabelled, and the time at which the dual is spent if it is inner.
    pub(super) fn dual_intercept(&self, leader: u32) -> T {
        let reach = self.nodes[leader as usize].reach.clone();
        match self.extents[leader as usize].blossom {
            NONE => reach,
            blossom => reach - &self.blossoms[blossom as usize].floor,
        }
    }

    /// Takes an unlabelled single node.
    pub(super) fn round_down_to_even(&mut self, node: u32) {
        let half = self.nodes[node as usize].reach.clone() >> 1;
        self.nodes[node as usize].reach = half.clone() + &half;
    }

    /// Sets the dual of an unlabelled blossom to 0, and returns what it was.
    pub(super) fn take_dual(&mut self, leader: u32) -> T {
        let dual = self.dual_intercept(leader);
        self.nodes[leader as usize].reach -= &dual;
        dual
    }

    /// Makes an outer blossom of a cycle of outer blossoms, and returns its leader.
    pub(super) fn merge(&mut self, cycle: Vec<(u32, Link)>, now: &T) -> u32 {
        let children = || cycle.iter().map(|&(child, _)| child);
        let leader = children().max_by_key(|&child| self.size(child)).expect("a cycle has children");
        let largest_child = self.extents[leader as usize];
        let Extent { mut size, mut last, .. } = largest_child;
        let reach = self.nodes[leader as usize].reach.clone();
        for child in children().filter(|&child| child != leader) {
            self.nodes[child as usize].reach -= &reach;
            let shift = self.nodes[child as usize].reach.clone();
            self.hand_over(child, leader, &shift);
            self.next[last as usize] = child;
            last = self.extents[child as usize].last;
            size += self.size(child);
        }
        let blossom = self.store(Blossom { cycle, floor: reach + now, largest_child });
        self.extents[leader as usize] = Extent { blossom, size, last };
        leader
    }

    /// Undoes the merge that made a blossom whose dual is 0. The children take its label.
    pub(super) fn split(&mut self, leader: u32) -> Vec<(u32, Link)> {
        let index = self.extents[leader as usize].blossom;
        let blossom = &mut self.blossoms[index as usize];
        let cycle = std::mem::take(&mut blossom.cycle);
        self.extents[leader as usize] = blossom.largest_child;
        self.vacant.push(index);
        let (reach, label) = (self.nodes[leader as usize].reach.clone(), self.label(leader));
        for &(child, _) in cycle.iter().filter(|&&(child, _)| child != leader) {
            let shift = -self.nodes[child as usize].reach.clone();
            self.hand_over(child, child, &shift);
            self.nodes[child as usize].reach += &reach;
            self.nodes[child as usize].label = label;
        }
        cycle
    }

    /// Gives the nodes of `child` a new leader, and shifts the reach of all but the first.
    fn hand_over(&mut self, child: u32, leader: u32, shift: &T) {
        self.nodes[child as usize].leader = leader;
        let mut node = child as usize;
        for _ in 1..self.size(child) {
            node = self.next[node] as usize;
            self.nodes[node].leader = leader;
            self.nodes[node].reach += shift;
        }
    }

    fn store(&mut self, blossom: Blossom<T>) -> u32 {
        if let Some(index) = self.vacant.pop() {
            self.blossoms[index as usize] = blossom;
            return index;
        }
        self.blossoms.push(blossom);
        self.blossoms.len() as u32 - 1
    }
}
