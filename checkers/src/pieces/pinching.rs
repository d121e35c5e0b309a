//! Graphs that grow by new edges and by pinching.

use std::collections::BTreeMap;

use super::shape::{in_range, require_length};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Label, Rejection};

record! {
    /// A new node, which some edges are led through and some old nodes are joined to.
    pub struct Pinch {
        /// The new node.
        pub node: usize,
        /// `[u, v]` for each edge that is replaced by one from `u` to the node and one from there to `v`.
        pub pinched: Vec<(usize, usize)>,
        /// The old nodes that get an edge to the new one. They may repeat.
        pub joined: Vec<usize>,
    }
}

faults! {
    /// How a construction can be wrong.
    pub enum Fault {
        #[error("node {0} is there already")]
        Present(Label),
        #[error("node {0} is not there")]
        Absent(Label),
        #[error("there is no edge from {0} to {1} left to pinch")]
        NoEdge(Label, Label),
        #[error("{count} edges are pinched, but it must be from {least} to {most}")]
        Pinched { count: usize, least: usize, most: usize },
        #[error("the construction and the graph differ in the edges from {0} to {1}")]
        Differs(Label, Label),
    }
}

/// A multigraph on some of the nodes.
pub(crate) struct Growing {
    is_directed: bool,
    is_present: Vec<bool>,
    counts: BTreeMap<(usize, usize), usize>,
}

impl Growing {
    /// No node is there yet.
    pub(crate) fn new(nodes: usize, is_directed: bool) -> Self {
        Self { is_directed, is_present: vec![false; nodes], counts: BTreeMap::new() }
    }

    pub(crate) fn add_node(&mut self, node: usize) -> Result<(), Rejection> {
        in_range(node, self.is_present.len())?;
        ensure!(!std::mem::replace(&mut self.is_present[node], true), Fault::Present(Label::new(node)));
        Ok(())
    }

    fn require_present(&self, node: usize) -> Result<(), Rejection> {
        ensure!(self.is_present.get(node) == Some(&true), Fault::Absent(Label::new(node)));
        Ok(())
    }

    /// How many edges there are from `u` to `v`.
    pub(crate) fn count(&mut self, (u, v): (usize, usize)) -> &mut usize {
        self.counts.entry(if self.is_directed { (u, v) } else { (u.min(v), u.max(v)) }).or_default()
    }

    pub(crate) fn add_edge(&mut self, (u, v): (usize, usize)) -> Result<(), Rejection> {
        self.require_present(u).and(self.require_present(v))?;
        *self.count((u, v)) += 1;
        Ok(())
    }

    fn take(&mut self, (u, v): (usize, usize), fault: fn(Label, Label) -> Fault) -> Result<(), Rejection> {
        let count = self.count((u, v));
        *count = count.checked_sub(1).ok_or(fault(Label::new(u), Label::new(v)))?;
        Ok(())
    }

    /// From `least` to `most` distinct edges are pinched, which with the joined nodes makes `k`. `most` is at most `k`.
    pub(crate) fn pinch(
        &mut self,
        step: &Pinch,
        (least, most): (usize, usize),
        k: usize,
    ) -> Result<(), Rejection> {
        let (Pinch { node, pinched, joined }, count) = (step, step.pinched.len());
        ensure!((least..=most).contains(&count), Fault::Pinched { count, least, most });
        require_length("joined", joined, k - count)?;
        pinched.iter().try_for_each(|&edge| self.take(edge, Fault::NoEdge))?;
        joined.iter().try_for_each(|&old| self.require_present(old))?;
        self.add_node(*node)?;
        let halves = pinched.iter().flat_map(|&(u, v)| [(u, *node), (*node, v)]);
        halves.chain(joined.iter().map(|&old| (old, *node))).try_for_each(|edge| self.add_edge(edge))
    }

    /// All nodes are there, with exactly these edges.
    pub(crate) fn require_equal(
        mut self,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<(), Rejection> {
        (0..self.is_present.len()).try_for_each(|node| self.require_present(node))?;
        edges.into_iter().try_for_each(|edge| self.take(edge, Fault::Differs))?;
        let extra = self.counts.into_iter().find(|&(_, count)| count > 0);
        extra.map_or(Ok(()), |((u, v), _)| Err(Fault::Differs(Label::new(u), Label::new(v)).into()))
    }
}
