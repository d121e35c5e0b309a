//! Sparse flows in undirected graphs, and the lower bound on all cuts that prefix flows give. The proof is in
//! `proofs-notes/cuts/min_cut.md`.

use super::shape::{each, in_range, require_length, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Label, Link, Number, Rejection, Tolerance};

/// `(edge, amount)` for distinct edges. A positive amount goes from the edge's first end to its second.
pub type EdgeFlow = Vec<(usize, Number)>;

record! {
    /// A flow from each node to the nodes before it.
    pub struct PrefixFlows {
        /// All nodes, in some order.
        pub order: Vec<usize>,
        /// For each node but the first, `[edge, amount]` pairs. A positive amount goes from `u` to `v`.
        pub flows: Vec<EdgeFlow>,
    }
}

faults! {
    /// How a sparse flow can be wrong.
    pub enum Fault {
        #[error("{0} is listed twice")]
        Repeated(Link),
        #[error("{edge} carries {amount}, which is more than its weight {weight}")]
        Overloaded { edge: Link, amount: Number, weight: Number },
        #[error("node {node} has a net outflow of {outflow} instead of 0")]
        NotConserved { node: Label, outflow: Number },
    }
}

/// Checks many flows in one graph, each in time that is linear in its own length.
pub(crate) struct FlowChecker<'a, Edge> {
    edges: &'a [Edge],
    parts: fn(&Edge) -> (usize, usize, &Number),
    /// All 0 between flows.
    outflow: Vec<Number>,
    /// All false between flows.
    listed: Vec<bool>,
}

impl<'a, Edge> FlowChecker<'a, Edge> {
    /// `parts` gives the ends and the weight of an edge.
    pub(crate) fn new(nodes: usize, edges: &'a [Edge], parts: fn(&Edge) -> (usize, usize, &Number)) -> Self {
        Self { edges, parts, outflow: vec![Number::ZERO; nodes], listed: vec![false; edges.len()] }
    }

    /// Each edge is listed once and carries at most its weight, and flow is conserved at every node but
    /// `source` and the sinks. Gives the net outflow of `source`.
    #[inline]
    pub(crate) fn value(
        &mut self,
        flow: &EdgeFlow,
        source: usize,
        is_sink: impl Fn(usize) -> bool,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        for &(index, ref amount) in flow {
            in_range(index, self.edges.len())?;
            let (u, v, weight) = (self.parts)(&self.edges[index]);
            let edge = Link::edge(index, u, v);
            ensure!(!std::mem::replace(&mut self.listed[index], true), Fault::Repeated(edge));
            let amount_fits = tolerance.at_most(&amount.abs(), weight);
            ensure!(amount_fits, Fault::Overloaded { edge, amount: amount.abs(), weight: weight.clone() });
            self.outflow[u] += amount;
            self.outflow[v] -= amount;
        }
        let value = std::mem::take(&mut self.outflow[source]);
        let tolerance = tolerance.among(flow.iter().map(|(_, amount)| amount));
        for &(index, _) in flow {
            self.listed[index] = false;
            let (u, v, _) = (self.parts)(&self.edges[index]);
            for node in [u, v] {
                let outflow = std::mem::take(&mut self.outflow[node]);
                let conserved = tolerance.equal(&outflow, &Number::ZERO);
                ensure!(conserved || is_sink(node), Fault::NotConserved { node: Label::new(node), outflow });
            }
        }
        Ok(value)
    }

    /// The order holds each node once, and each later node has a flow whose sinks are the nodes before it.
    /// Gives the least value of these flows, or 0 if there is none.
    pub(crate) fn least_prefix_flow(
        &mut self,
        prefix: &PrefixFlows,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        let (PrefixFlows { order, flows }, nodes) = (prefix, self.outflow.len());
        require_length("order", order, nodes)?;
        subset("order", order, nodes)?;
        require_length("flows", flows, nodes.saturating_sub(1))?;
        let (mut is_earlier, mut least) = (vec![false; nodes], None::<Number>);
        each("flows", order.windows(2).zip(flows), |(pair, flow)| {
            is_earlier[pair[0]] = true;
            let value = self.value(flow, pair[1], |node| is_earlier[node], tolerance)?;
            least = least.take().into_iter().chain([value]).min();
            Ok(())
        })?;
        Ok(least.unwrap_or_default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::json;
    use crate::testing::assert_rejected;

    #[test]
    fn prefix_flows_must_fit_and_end_at_earlier_nodes() {
        let triangle = [(0, 1), (1, 2), (2, 0)];
        let least = |order: &str, flows: &str| {
            let prefix = json::read(&format!(r#"{{"order": {order}, "flows": {flows}}}"#)).unwrap();
            FlowChecker::new(3, &triangle, |&(u, v)| (u, v, &Number::ONE))
                .least_prefix_flow(&prefix, &Tolerance::EXACT)
        };
        assert_eq!(least("[0, 1, 2]", "[[[0, -1], [1, 1], [2, 1]], [[1, -1], [2, 1]]]").unwrap(), 2);
        assert_eq!(least("[0, 1, 2]", "[[[0, -1]], [[1, -1], [2, 1]]]").unwrap(), 1);
        assert_eq!(least("[0, 1, 2]", "[[[0, -1]], []]").unwrap(), 0);
        assert_rejected(least("[0, 1]", "[[]]"), "order: there are 2 entries");
        assert_rejected(least("[0, 1, 1]", "[[], []]"), "listed twice");
        assert_rejected(least("[0, 1, 2]", "[[]]"), "flows: there are 1 entries");
        assert_rejected(least("[0, 1, 2]", "[[[3, 1]], []]"), "flows[0]: the index 3 is out of range");
        assert_rejected(least("[0, 1, 2]", "[[[0, -1], [0, -1]], []]"), "edge 0 (0 - 1) is listed twice");
        assert_rejected(least("[0, 1, 2]", "[[[0, -2]], []]"), "carries 2, which is more than its weight 1");
        assert_rejected(least("[0, 1, 2]", "[[[0, -1], [1, 1]], []]"), "node 2 has a net outflow of -1");
    }
}
