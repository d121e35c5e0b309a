//! What `deep-discount` and `buy-at-bulk` share: demands that flow to one sink along edges with lengths.

use crate::pieces::flow::NetOutflow;
use crate::pieces::island::require_island;
use crate::pieces::links::{Weighted, ends, require_weighted_graph, weights};
use crate::pieces::premises::require_few_unused;
use crate::pieces::shape::{require_index, require_length, require_nonnegative, subset};
use crate::rejection::{ensure, faults};
use crate::{Bound, Number, Rejection, Tolerance};

faults! {
    /// How an island can be wrong.
    pub enum Fault {
        #[error("the island must hold a source, and not the sink")]
        NotSeparating,
    }
}

/// The graph and the demands of an instance.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SingleSink<'a> {
    /// The number of nodes.
    pub nodes: usize,
    /// `(u, v, length)`.
    pub edges: &'a [(usize, usize, Number)],
    /// The node that all demand flows to.
    pub sink: usize,
    /// `(node, demand)`.
    pub demands: &'a [(usize, Number)],
}

impl<'a> SingleSink<'a> {
    /// The positive demands of nodes other than the sink, in their order.
    pub fn sources(self) -> impl Iterator<Item = &'a (usize, Number)> + Clone {
        self.demands.iter().filter(move |(node, demand)| *node != self.sink && demand.is_positive())
    }

    /// Both directions of each edge in turn, with its length.
    pub fn arcs(self) -> impl Iterator<Item = (usize, usize, &'a Number)> + Clone {
        self.edges.iter().flat_map(|(u, v, length): &Weighted| [(*u, *v, length), (*v, *u, length)])
    }

    /// What must leave each node. The entry of the sink is 0.
    pub fn supplies(self) -> Vec<Number> {
        let mut supplies = vec![Number::ZERO; self.nodes];
        self.sources().for_each(|(node, demand)| supplies[*node] = demand.clone());
        supplies
    }

    pub(crate) fn validate(self) -> Result<(), Rejection> {
        require_weighted_graph(self.nodes, "edges", self.edges)?;
        require_few_unused("nodes", self.nodes, 2 * self.edges.len())?;
        require_nonnegative("edges", "length", weights(self.edges))?;
        require_index("sink", self.sink, self.nodes)?;
        subset("demands", &self.demands.iter().map(|entry| entry.0).collect::<Vec<_>>(), self.nodes)?;
        require_nonnegative("demands", "demand", self.demands.iter().map(|entry| &entry.1))
    }

    /// There is a signed amount for each edge, and each node but the sink has its demand as its net outflow.
    pub(crate) fn require_flow(self, flow: &[Number], tolerance: &Tolerance) -> Result<(), Rejection> {
        require_length("flow", flow, self.edges.len())?;
        let mut outflow = NetOutflow::new(self.nodes, tolerance);
        self.edges.iter().zip(flow).for_each(|(&(u, v, _), amount)| outflow.send(u, v, amount));
        let mut others = self.supplies().into_iter().enumerate().filter(|&(node, _)| node != self.sink);
        others.try_for_each(|(node, supply)| outflow.require(node, &supply, tolerance))
    }

    /// The nodes hold a source but not the sink, and no edge leaves them.
    pub(crate) fn island(self, nodes: &[usize]) -> Result<Bound, Rejection> {
        let inside = subset("island", nodes, self.nodes)?;
        ensure!(!inside[self.sink] && self.sources().any(|source| inside[source.0]), Fault::NotSeparating);
        require_island(&inside, self.edges.iter().map(ends)).map(|()| Bound::Infeasible)
    }
}
