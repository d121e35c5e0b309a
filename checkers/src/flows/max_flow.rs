//! Maximum flow, certified by a minimum cut. The proof is in `proofs-notes/flows/max_flow.md`.

pub use crate::pieces::flow::Flow;
use crate::pieces::flow::NetOutflow;
use crate::pieces::links::{require_weighted_graph, weighted, weights};
use crate::pieces::shape::{require_length, require_nonnegative, require_terminals, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Send as much as possible from the source to the sink, within the capacities.
    pub struct MaxFlow {
        /// The number of nodes.
        pub nodes: usize,
        /// `[tail, head, capacity]` for each arc. No capacity is negative.
        pub arcs: Vec<(usize, usize, Number)>,
        /// The node that the flow leaves.
        pub source: usize,
        /// The node that the flow enters. It is not the source.
        pub sink: usize,
    }
}

record! {
    /// A cut between the source and the sink.
    pub struct Cut {
        /// Distinct nodes, with the source and without the sink.
        pub source_side: Vec<usize>,
    }
}

faults! {
    /// How a flow or a cut can be wrong.
    pub enum Fault {
        #[error("{arc} carries {flow}, below 0")]
        NegativeFlow { arc: Link, flow: Number },
        #[error("{arc} carries {flow}, above its capacity {capacity}")]
        AboveCapacity { arc: Link, flow: Number, capacity: Number },
        #[error("the source side does not hold the source, node {0}")]
        SourceOutside(Label),
        #[error("the source side holds the sink, node {0}")]
        SinkInside(Label),
    }
}

impl MaxFlow {
    /// A network on the nodes `0..nodes`, with arcs as `(tail, head, capacity)`.
    pub fn new(
        nodes: usize,
        arcs: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        source: usize,
        sink: usize,
    ) -> Self {
        Self { nodes, arcs: weighted(arcs), source, sink }
    }
}

impl Problem for MaxFlow {
    const NAME: &'static str = "max-flow";
    type Solution = Flow;
    type Certificate = Cut;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_weighted_graph(self.nodes, "arcs", &self.arcs)?;
        require_nonnegative("arcs", "capacity", weights(&self.arcs))?;
        require_terminals(self.source, self.sink, self.nodes)
    }

    fn evaluate(&self, Flow { flow }: &Flow, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each arc carries between 0 and its capacity.
        require_length("flow", flow, self.arcs.len())?;
        let mut outflow = NetOutflow::new(self.nodes, tolerance);
        for (index, (&(tail, head, ref capacity), flow)) in self.arcs.iter().zip(flow).enumerate() {
            let arc = Link::arc(index, tail, head);
            ensure!(
                tolerance.among([capacity]).at_least(flow, &Number::ZERO),
                Fault::NegativeFlow { arc, flow: flow.clone() }
            );
            ensure!(
                tolerance.at_most(flow, capacity),
                Fault::AboveCapacity { arc, flow: flow.clone(), capacity: capacity.clone() }
            );
            outflow.send(tail, head, flow);
        }
        // 2. Flow is conserved at every node but the source and the sink.
        for node in (0..self.nodes).filter(|&node| node != self.source && node != self.sink) {
            outflow.require(node, &Number::ZERO, tolerance)?;
        }
        // 3. The value is the net outflow of the source.
        Ok(outflow.at(self.source).clone())
    }

    fn bound(&self, cut: &Cut, _: &Tolerance) -> Result<Bound, Rejection> {
        // 4. The source side holds the source and not the sink.
        let inside = subset("source_side", &cut.source_side, self.nodes)?;
        ensure!(inside[self.source], Fault::SourceOutside(Label::new(self.source)));
        ensure!(!inside[self.sink], Fault::SinkInside(Label::new(self.sink)));
        // 5. The bound is the capacity of the arcs that leave it.
        let leaving = self.arcs.iter().filter(|&&(tail, head, _)| inside[tail] && !inside[head]);
        Ok(Bound::Value(leaving.map(|(_, _, capacity)| capacity).sum()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    fn network() -> MaxFlow {
        MaxFlow::new(3, [(0, 1, 5), (1, 2, 3), (2, 0, 7)], 0, 2)
    }

    #[test]
    fn a_flow_must_respect_capacities_and_conservation() {
        let flow = |flow: &str| value(&network(), &format!(r#"{{"flow": {flow}}}"#));
        assert_eq!(flow("[3, 3, 1]").unwrap(), 2);
        assert_rejected(flow("[3, 3]"), "2 entries instead of 3");
        assert_rejected(flow("[3, 3, -1]"), "arc 2 (2 -> 0) carries -1, below 0");
        assert_rejected(flow("[4, 4, 0]"), "arc 1 (1 -> 2) carries 4, above its capacity 3");
        assert_rejected(flow("[5, 3, 0]"), "node 1 has a net outflow of -2 instead of 0");
    }

    #[test]
    fn a_cut_must_separate_the_source_from_the_sink() {
        let cut = |side: &str| bound(&network(), &format!(r#"{{"source_side": {side}}}"#));
        assert_eq!(cut("[0, 1]").unwrap(), Bound::Value(3.into()));
        assert_rejected(cut("[1]"), "does not hold the source");
        assert_rejected(cut("[0, 1, 2]"), "holds the sink");
    }

    #[test]
    fn preconditions_are_tested() {
        assert_rejected(
            MaxFlow::new(2, [(0, 1, -1)], 0, 1).validate(),
            "arcs[0]: the capacity -1 is negative",
        );
        assert_rejected(
            MaxFlow::new(2, [(0, 2, 1)], 0, 1).validate(),
            "arcs[0]: the index 2 is out of range",
        );
        assert_rejected(MaxFlow::new(2, [(0, 1, 1)], 1, 1).validate(), "are both node 1");
    }
}
