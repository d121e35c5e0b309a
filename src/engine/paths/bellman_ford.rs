//! Shortest paths with negative weights: Bellman-Ford with Tarjan's subtree disassembly, in O(nm).
//!
//! When a node gets closer, its subtree is taken out of the tree, since those distances are stale. So a
//! negative cycle is found the moment that the parent pointers would close it.

use std::collections::VecDeque;

use super::{OutArc, PathTree};
use crate::engine::adjacency::Adjacency;
use crate::engine::integer::Integer;

/// The shortest paths from the nearest of `sources`, or else the arcs of a negative cycle that they reach, in
/// order. `T` must hold the weight of any path of `nodes` arcs.
pub(crate) fn bellman_ford<T: Integer>(
    nodes: usize,
    arcs: &Adjacency<OutArc<T>>,
    sources: impl Iterator<Item = usize>,
) -> Result<PathTree<T>, Vec<usize>> {
    let mut paths = PathTree::empty(nodes);
    let mut tree = Preorder::new(nodes);
    let mut queued = vec![false; nodes];
    let mut queue: VecDeque<usize> = sources.collect();
    for &source in &queue {
        paths.distance[source] = Some(T::ZERO);
        queued[source] = true;
        tree.attach(source, nodes);
    }
    while let Some(tail) = queue.pop_front() {
        queued[tail] = false;
        let Some(at_tail) = paths.distance[tail].clone().filter(|_| tree.holds(tail)) else { continue };
        for arc in arcs.of(tail) {
            let (head, through) = (arc.head as usize, at_tail.clone() + &arc.weight);
            if paths.distance[head].as_ref().is_some_and(|known| *known <= through) {
                continue;
            }
            tree.detach_subtree(head);
            if !tree.holds(tail) {
                let way_back =
                    std::iter::successors(Some(tail), |&node| Some(tree.places[node].parent as usize));
                let way_back = way_back.take_while(|&node| node != head).map(|node| paths.parent_arc[node]);
                let mut cycle: Vec<usize> =
                    [arc.index].into_iter().chain(way_back).map(|arc| arc as usize).collect();
                cycle.reverse();
                return Err(cycle);
            }
            tree.attach(head, tail);
            (paths.distance[head], paths.parent_arc[head]) = (Some(through), arc.index);
            if !std::mem::replace(&mut queued[head], true) {
                queue.push_back(head);
            }
        }
    }
    let preorder = std::iter::successors(Some(nodes as u32), |&node| Some(tree.places[node as usize].next));
    paths.order = preorder.skip(1).take_while(|&node| node != nodes as u32).collect();
    Ok(paths)
}

/// A tree as a circular list in preorder. An extra node, the last, is the root above all sources.
struct Preorder {
    places: Vec<Place>,
}

#[derive(Clone, Copy)]
struct Place {
    previous: u32,
    next: u32,
    parent: u32,
    /// 0 for the root and for nodes outside the tree.
    depth: u32,
}

impl Preorder {
    fn new(nodes: usize) -> Self {
        let root = nodes as u32;
        Self { places: vec![Place { previous: root, next: root, parent: root, depth: 0 }; nodes + 1] }
    }

    fn holds(&self, node: usize) -> bool {
        self.places[node].depth > 0
    }

    fn attach(&mut self, node: usize, parent: usize) {
        let Place { next, depth, .. } = self.places[parent];
        self.places[node] = Place { previous: parent as u32, next, parent: parent as u32, depth: depth + 1 };
        self.places[parent].next = node as u32;
        self.places[next as usize].previous = node as u32;
    }

    fn detach_subtree(&mut self, node: usize) {
        let Place { previous, mut next, depth, .. } = self.places[node];
        if depth == 0 {
            return;
        }
        self.places[node].depth = 0;
        while self.places[next as usize].depth > depth {
            self.places[next as usize].depth = 0;
            next = self.places[next as usize].next;
        }
        self.places[previous as usize].next = next;
        self.places[next as usize].previous = previous;
    }
}
