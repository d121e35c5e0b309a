//! Matchings, and the Tutte–Berge bound on their size.

use super::components::Components;
use super::shape::{each, in_range, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Label, Link, Rejection};

record! {
    /// Some of the edges of a graph.
    pub struct Edges {
        /// The indices of the chosen edges.
        pub edges: Vec<usize>,
    }
}

faults! {
    /// How edges can fail to be a matching.
    pub enum Fault {
        #[error("{0} is a loop")]
        Loop(Link),
        #[error("{edge} covers node {node} a second time")]
        CoveredTwice { edge: Link, node: Label },
    }
}

/// The chosen edges exist, none is a loop and no two share a node. Gives a flag for each covered node.
pub(crate) fn require_matching<Edge>(
    key: &'static str,
    chosen: &[usize],
    nodes: usize,
    edges: &[Edge],
    ends: impl Fn(&Edge) -> (usize, usize),
) -> Result<Vec<bool>, Rejection> {
    let mut covered = vec![false; nodes];
    each(key, chosen, |&index| {
        in_range(index, edges.len())?;
        let (u, v) = ends(&edges[index]);
        let edge = Link::edge(index, u, v);
        ensure!(u != v, Fault::Loop(edge));
        for node in [u, v] {
            ensure!(!covered[node], Fault::CoveredTwice { edge, node: Label::new(node) });
            covered[node] = true;
        }
        Ok(())
    })?;
    Ok(covered)
}

/// No matching has more edges than this: one for each node of the barrier, and half the nodes, rounded down,
/// of each component that is left without the barrier.
pub(crate) fn tutte_berge_bound(
    key: &'static str,
    barrier: &[usize],
    nodes: usize,
    edges: impl Iterator<Item = (usize, usize)>,
) -> Result<usize, Rejection> {
    let removed = subset(key, barrier, nodes)?;
    let mut components = Components::new(nodes);
    for (u, v) in edges.filter(|&(u, v)| !removed[u] && !removed[v]) {
        components.join(u, v);
    }
    Ok(barrier.len() + components.sizes().map(|size| size / 2).sum::<usize>())
}
