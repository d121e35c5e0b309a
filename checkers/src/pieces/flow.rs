//! Flows and their conservation.

use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Label, Number, Rejection, Tolerance};

record! {
    /// A flow in a network.
    pub struct Flow {
        /// The amount on each arc, in the order of the arcs.
        pub flow: Vec<Number>,
    }
}

faults! {
    /// How a flow can fail to be conserved.
    pub enum Fault {
        #[error("node {node} has a net outflow of {outflow} instead of {supply}")]
        NotConserved { node: Label, outflow: Number, supply: Number },
    }
}

/// The outflow minus the inflow of each node.
pub(crate) struct NetOutflow {
    outflow: Vec<Number>,
    /// The largest amount at each node. Only a comparison that allows errors needs it.
    largest: Option<Vec<Number>>,
}

impl NetOutflow {
    pub(crate) fn new(nodes: usize, tolerance: &Tolerance) -> Self {
        let zeros = || vec![Number::ZERO; nodes];
        Self { outflow: zeros(), largest: (!tolerance.is_exact()).then(zeros) }
    }

    #[inline]
    pub(crate) fn send(&mut self, tail: usize, head: usize, amount: &Number) {
        if amount.is_zero() {
            return;
        }
        self.outflow[tail] += amount;
        self.outflow[head] -= amount;
        if let Some(largest) = &mut self.largest {
            for node in [tail, head] {
                largest[node] = amount.abs().max(largest[node].clone());
            }
        }
    }

    pub(crate) fn at(&self, node: usize) -> &Number {
        &self.outflow[node]
    }

    /// The net outflow of `node` is `supply`.
    #[inline]
    pub(crate) fn require(
        &self,
        node: usize,
        supply: &Number,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        let outflow = &self.outflow[node];
        ensure!(
            tolerance.among(self.largest.iter().map(|largest| &largest[node])).equal(outflow, supply),
            Fault::NotConserved { node: Label::new(node), outflow: outflow.clone(), supply: supply.clone() }
        );
        Ok(())
    }
}
