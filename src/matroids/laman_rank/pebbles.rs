//! The (k, k + 1) pebble game, which keeps a sparse graph directed so that at most k edges leave each node.

use std::collections::{HashMap, VecDeque};

use crate::engine::flags::flagged;

/// A node has one *pebble* for each edge that leaves it fewer than k.
pub(super) struct Pebbles {
    pub(super) k: usize,
    heads: Vec<Vec<usize>>,
    /// In both directions, with repetition.
    pub(super) neighbours: Vec<Vec<usize>>,
}

/// Takes one copy of `item` out of `list`, and returns whether there was one.
fn take_one(list: &mut Vec<usize>, item: usize) -> bool {
    list.iter().rposition(|&other| other == item).map(|position| list.swap_remove(position)).is_some()
}

impl Pebbles {
    pub(super) fn new(nodes: usize, k: usize) -> Self {
        Self { k, heads: vec![Vec::new(); nodes], neighbours: vec![Vec::new(); nodes] }
    }

    /// Adds an edge if the graph stays sparse, which is when its ends can gather k + 2 pebbles.
    pub(super) fn insert(&mut self, (u, v): (usize, usize)) -> bool {
        if u == v || !self.gather([u, v]) {
            return false;
        }
        let (tail, head) = if self.heads[u].len() < self.k { (u, v) } else { (v, u) };
        self.heads[tail].push(head);
        self.neighbours[u].push(v);
        self.neighbours[v].push(u);
        true
    }

    pub(super) fn remove(&mut self, (u, v): (usize, usize)) {
        if !take_one(&mut self.heads[u], v) {
            take_one(&mut self.heads[v], u);
        }
        take_one(&mut self.neighbours[u], v);
        take_one(&mut self.neighbours[v], u);
    }

    /// Adds edges until the graph is stiff, and gives them (Theorem 12). Those at two nodes are enough to choose from,
    /// since they are rigid by themselves.
    pub(super) fn complete(&mut self) -> Vec<(usize, usize)> {
        let (nodes, k) = (self.heads.len(), self.k);
        let missing = k * nodes - k - 1 - self.heads.iter().map(Vec::len).sum::<usize>();
        let offers = (1..nodes).flat_map(|node| [(0, node), (1, node)].repeat(k - 1));
        offers.filter(|&edge| self.insert(edge)).take(missing).collect()
    }

    /// The largest set with all the edges that it may have, around the ends of an edge that was refused. It is the
    /// nodes that reach no pebble beyond those ends.
    pub(super) fn largest_tight_set(&mut self, (u, v): (usize, usize)) -> Vec<usize> {
        self.gather([u, v]);
        let mut reaches: Vec<bool> = (0..self.heads.len())
            .map(|node| node != u && node != v && self.heads[node].len() < self.k)
            .collect();
        let mut open = flagged(&reaches, true);
        while let Some(node) = open.pop() {
            let tails = self.neighbours[node].iter().filter(|&&tail| self.heads[tail].contains(&node));
            open.extend(tails.filter(|&&tail| !std::mem::replace(&mut reaches[tail], true)));
        }
        flagged(&reaches, false)
    }

    /// Reverses paths to other nodes with pebbles until the ends have k + 2, and returns whether they do.
    fn gather(&mut self, ends: [usize; 2]) -> bool {
        while self.heads[ends[0]].len() + self.heads[ends[1]].len() + 2 > self.k {
            let (mut parents, mut queue) = (HashMap::from(ends.map(|end| (end, end))), VecDeque::from(ends));
            let mut node = loop {
                let Some(node) = queue.pop_front() else { return false };
                if !ends.contains(&node) && self.heads[node].len() < self.k {
                    break node;
                }
                for &head in &self.heads[node] {
                    parents.entry(head).or_insert_with(|| {
                        queue.push_back(head);
                        node
                    });
                }
            };
            while let Some(&parent) = parents.get(&node).filter(|&&parent| parent != node) {
                take_one(&mut self.heads[parent], node);
                self.heads[node].push(parent);
                node = parent;
            }
        }
        true
    }
}
