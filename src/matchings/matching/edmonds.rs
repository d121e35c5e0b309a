//! Edmonds' algorithm for a largest matching, in O(nm log n) at worst.
//!
//! Every exposed node roots a tree, and the trees grow breadth first from one queue. An augmentation frees
//! only the two trees that it joins. Blossoms are disjoint sets, and paths through them are recovered from
//! the labels of Gabow, "An efficient implementation of Edmonds' algorithm for maximum matching on graphs".

use std::collections::VecDeque;

use super::karp_sipser;
use crate::engine::NONE;
use crate::engine::adjacency::Adjacency;

/// A largest matching, and the set that proves it so.
pub(crate) struct Largest {
    /// Indices of edges, in increasing order.
    pub(crate) edges: Vec<usize>,
    /// A Tutte–Berge set.
    pub(crate) barrier: Vec<usize>,
}

pub(crate) fn largest_matching(nodes: usize, edges: impl Iterator<Item = (usize, usize)> + Clone) -> Largest {
    if let Some(edges) = perfect_at_first_sight(nodes, edges.clone()) {
        return Largest { edges, barrier: Vec::new() };
    }
    let arcs = edges.clone().filter(|(u, v)| u != v).flat_map(|(u, v)| [(u, v as u32), (v, u as u32)]);
    let neighbours = Adjacency::new(nodes, arcs);
    let mut forest = Forest::new(karp_sipser::match_greedily(nodes, &neighbours));
    while let Some(node) = forest.dequeue() {
        forest.scan(node, neighbours.of(node as usize));
    }
    let barrier = (0..nodes).filter(|&node| forest.labels[node] == Label::Inner).collect();
    let mut mates = forest.mates;
    let mut take = |u: usize, v: usize| {
        let is_matched = mates[u] == v as u32;
        if is_matched {
            (mates[u], mates[v]) = (NONE, NONE);
        }
        is_matched
    };
    let edges = edges.enumerate().filter(|&(_, (u, v))| take(u, v)).map(|(edge, _)| edge).collect();
    Largest { edges, barrier }
}

/// Takes each edge that fits, in order. On meshes and dense graphs that often leaves at most one node exposed.
fn perfect_at_first_sight(nodes: usize, edges: impl Iterator<Item = (usize, usize)>) -> Option<Vec<usize>> {
    let (mut covered, mut taken) = (vec![false; nodes], Vec::with_capacity(nodes / 2));
    edges.enumerate().for_each(|(edge, (u, v))| {
        if !(covered[u] | covered[v]) && u != v {
            (covered[u], covered[v]) = (true, true);
            taken.push(edge);
        }
    });
    (taken.len() == nodes / 2).then_some(taken)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    Unlabelled,
    Outer,
    Inner,
}

/// What a node knows while it is in a tree.
#[derive(Clone, Copy)]
struct Member {
    root: u32,
    /// The next node of the same tree.
    next: u32,
    /// The outer node that reached this one, if it entered the tree as an inner node.
    parent: u32,
    /// The edge whose blossom turned this node from inner to outer.
    bridge: Option<(u32, u32)>,
    /// Leads to the base of the node's blossom.
    towards_base: u32,
}

impl Member {
    fn root(node: u32) -> Self {
        Self { root: node, next: NONE, parent: NONE, bridge: None, towards_base: node }
    }
}

struct Forest {
    mates: Vec<u32>,
    labels: Vec<Label>,
    members: Vec<Member>,
    queue: VecDeque<u32>,
    queued: Vec<bool>,
    on_path: Vec<bool>,
    /// Working space.
    path: Vec<u32>,
}

impl Forest {
    fn new(mates: Vec<u32>) -> Self {
        let nodes = 0..mates.len() as u32;
        let queued: Vec<bool> = mates.iter().map(|&mate| mate == NONE).collect();
        Self {
            labels: queued.iter().map(|&root| if root { Label::Outer } else { Label::Unlabelled }).collect(),
            members: nodes.clone().map(Member::root).collect(),
            queue: nodes.filter(|&node| queued[node as usize]).collect(),
            queued,
            on_path: vec![false; mates.len()],
            path: Vec::new(),
            mates,
        }
    }

    fn enqueue(&mut self, node: u32) {
        if !std::mem::replace(&mut self.queued[node as usize], true) {
            self.queue.push_back(node);
        }
    }

    fn dequeue(&mut self) -> Option<u32> {
        self.queue.pop_front().inspect(|&node| self.queued[node as usize] = false)
    }

    /// Follows the edges of an outer node, or finds a tree for a node that has lost its own.
    fn scan(&mut self, node: u32, neighbours: &[u32]) {
        if self.labels[node as usize] == Label::Unlabelled
            && let Some(&outer) = neighbours.iter().find(|&&far| self.labels[far as usize] == Label::Outer)
        {
            self.grow(outer, node);
        }
        if self.labels[node as usize] != Label::Outer {
            return;
        }
        let root = self.members[node as usize].root;
        for &far in neighbours {
            match self.labels[far as usize] {
                Label::Inner => {}
                Label::Unlabelled => self.grow(node, far),
                Label::Outer if self.members[far as usize].root == root => self.shrink(node, far),
                Label::Outer => return self.augment(node, far),
            }
        }
    }

    fn grow(&mut self, parent: u32, inner: u32) {
        let (root, outer) = (self.members[parent as usize].root, self.mates[inner as usize]);
        let next = std::mem::replace(&mut self.members[root as usize].next, inner);
        self.members[inner as usize] = Member { root, next: outer, parent, ..Member::root(inner) };
        self.members[outer as usize] = Member { root, next, ..Member::root(outer) };
        (self.labels[inner as usize], self.labels[outer as usize]) = (Label::Inner, Label::Outer);
        self.enqueue(outer);
    }

    fn base(&mut self, mut node: u32) -> u32 {
        loop {
            let above = self.members[node as usize].towards_base;
            if above == node {
                return node;
            }
            let higher = self.members[above as usize].towards_base;
            self.members[node as usize].towards_base = higher;
            node = higher;
        }
    }

    /// The base of the next outer blossom on the way to the root.
    fn base_above(&mut self, base: u32) -> Option<u32> {
        let inner = self.mates[base as usize];
        (inner != NONE).then(|| self.base(self.members[inner as usize].parent))
    }

    fn lowest_common_base(&mut self, bases: [u32; 2]) -> u32 {
        let [mut climber, mut other] = bases.map(Some);
        loop {
            if let Some(base) = climber {
                if std::mem::replace(&mut self.on_path[base as usize], true) {
                    self.path.drain(..).for_each(|passed| self.on_path[passed as usize] = false);
                    return base;
                }
                self.path.push(base);
                climber = self.base_above(base);
            }
            (climber, other) = (other, climber);
        }
    }

    fn shrink(&mut self, u: u32, v: u32) {
        let bases = [self.base(u), self.base(v)];
        if bases[0] == bases[1] {
            return;
        }
        let top = self.lowest_common_base(bases);
        for mut base in bases {
            while base != top {
                let inner = self.mates[base as usize];
                self.members[base as usize].towards_base = top;
                self.members[inner as usize].towards_base = top;
                self.members[inner as usize].bridge = Some((u, v));
                self.labels[inner as usize] = Label::Outer;
                self.enqueue(inner);
                base = self.base(self.members[inner as usize].parent);
            }
        }
    }

    fn augment(&mut self, u: u32, v: u32) {
        // Each pair gives an outer node a new mate, and goes on along the even path from it to its root.
        let mut pending = vec![(u, v), (v, u)];
        while let Some((node, mate)) = pending.pop() {
            let old_mate = std::mem::replace(&mut self.mates[node as usize], mate);
            if old_mate == NONE || self.mates[old_mate as usize] != node {
                continue;
            }
            if let Some((x, y)) = self.members[node as usize].bridge {
                pending.extend([(x, y), (y, x)]);
            } else {
                let parent = self.members[old_mate as usize].parent;
                self.mates[old_mate as usize] = parent;
                pending.push((parent, old_mate));
            }
        }
        self.dissolve(self.members[u as usize].root);
        self.dissolve(self.members[v as usize].root);
        self.enqueue(u);
    }

    /// Another tree can have passed over a node only while it was inner, so only those are queued again.
    fn dissolve(&mut self, root: u32) {
        let mut node = root;
        while node != NONE {
            if std::mem::replace(&mut self.labels[node as usize], Label::Unlabelled) == Label::Inner {
                self.enqueue(node);
            }
            node = self.members[node as usize].next;
        }
    }
}
