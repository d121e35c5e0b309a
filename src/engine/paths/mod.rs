//! Shortest paths.

mod bellman_ford;
mod dijkstra;
mod radix_heap;

pub(crate) use bellman_ford::bellman_ford;
pub(crate) use dijkstra::{dijkstra, dijkstra_along};

use super::NONE;

/// An arc as its tail sees it.
#[derive(Clone, Debug)]
pub(crate) struct OutArc<T> {
    pub(crate) head: u32,
    pub(crate) index: u32,
    pub(crate) weight: T,
}

/// Shortest paths from some sources.
pub(crate) struct PathTree<T> {
    pub(crate) distance: Vec<Option<T>>,
    /// The index of the last arc on the way to each node, or [`NONE`].
    pub(crate) parent_arc: Vec<u32>,
    /// The nodes that are reached, each after those on the way to it.
    pub(crate) order: Vec<u32>,
}

impl<T: Clone> PathTree<T> {
    fn empty(nodes: usize) -> Self {
        Self { distance: vec![None; nodes], parent_arc: vec![NONE; nodes], order: Vec::new() }
    }
}
