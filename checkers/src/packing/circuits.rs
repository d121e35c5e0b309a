//! The circuits of a digraph, as sets of *elements*: the nodes, and after them the arcs.

use std::collections::BTreeSet;

use super::covering::Element;
use crate::pieces::premises::require_few_unused;
use crate::pieces::shape::{require_graph, require_length, require_nonnegative};
use crate::pieces::walk::require_cycle;
use crate::rejection::{ensure, faults};
use crate::{Label, Link, Number, Rejection};

/// `(tail, head, weight)`, where `None` is infinite.
pub type WeightedArc = (usize, usize, Option<Number>);

faults! {
    /// How a circuit can be wrong.
    pub enum Fault {
        #[error("the circuit passes node {0} twice")]
        NotSimple(Label),
        #[error("{0} has a finite weight")]
        Finite(Element),
    }
}

/// A valid digraph.
pub(super) struct Digraph {
    pub(super) nodes: usize,
    pub(super) arcs: Vec<(usize, usize)>,
}

/// The weight of each element.
pub fn element_weights(arcs: &[WeightedArc], node_weights: &[Option<Number>]) -> Vec<Option<Number>> {
    node_weights.iter().chain(arcs.iter().map(|arc| &arc.2)).cloned().collect()
}

pub(super) fn require_weighted_digraph(
    nodes: usize,
    arcs: &[WeightedArc],
    node_weights: &[Option<Number>],
) -> Result<(), Rejection> {
    require_graph(nodes, "arcs", arcs.iter().map(|arc| (arc.0, arc.1)))?;
    require_few_unused("nodes", nodes, 2 * arcs.len())?;
    require_length("node_weights", node_weights, nodes)?;
    let zero = Number::ZERO;
    require_nonnegative("arcs", "weight", arcs.iter().map(|arc| arc.2.as_ref().unwrap_or(&zero)))?;
    require_nonnegative(
        "node_weights",
        "weight",
        node_weights.iter().map(|weight| weight.as_ref().unwrap_or(&zero)),
    )
}

impl Digraph {
    pub(super) fn weighted(nodes: usize, arcs: &[WeightedArc]) -> Self {
        Self { nodes, arcs: arcs.iter().map(|arc| (arc.0, arc.1)).collect() }
    }

    pub(super) fn name(&self, element: usize) -> Element {
        match element.checked_sub(self.nodes) {
            Some(arc) => Element::Arc(Link::arc(arc, self.arcs[arc].0, self.arcs[arc].1)),
            None => Element::Node(Label::new(element)),
        }
    }

    /// The arcs, in order, are a circuit. Gives its elements.
    pub(super) fn circuit(&self, arcs: &[usize]) -> Result<Vec<usize>, Rejection> {
        require_cycle("circuit", arcs, &self.arcs, |&ends| ends)?;
        let mut nodes = BTreeSet::new();
        let twice = arcs.iter().map(|&arc| self.arcs[arc].0).find(|&node| !nodes.insert(node));
        twice.map_or(Ok(()), |node| Err(Fault::NotSimple(Label::new(node))))?;
        Ok(nodes.into_iter().chain(arcs.iter().map(|arc| self.nodes + arc)).collect())
    }

    /// The arcs are a circuit on which every weight is infinite.
    pub(super) fn require_unbreakable(
        &self,
        arcs: &[usize],
        weights: &[Option<Number>],
    ) -> Result<(), Rejection> {
        self.circuit(arcs)?.into_iter().try_for_each(|element| {
            ensure!(weights[element].is_none(), Fault::Finite(self.name(element)));
            Ok(())
        })
    }

    /// Whether the elements that are kept hold no circuit: removing nodes that no arc enters removes all.
    pub(super) fn is_acyclic(&self, is_kept: impl Fn(usize) -> bool) -> bool {
        let (mut heads, mut entering) = (vec![Vec::new(); self.nodes], vec![0_usize; self.nodes]);
        for (element, &(tail, head)) in (self.nodes..).zip(&self.arcs) {
            if is_kept(element) && is_kept(tail) {
                heads[tail].push(head);
                entering[head] += 1;
            }
        }
        let mut free: Vec<usize> = (0..self.nodes).filter(|&node| entering[node] == 0).collect();
        while let Some(node) = free.pop() {
            for &head in &heads[node] {
                entering[head] -= 1;
                free.extend((entering[head] == 0).then_some(head));
            }
        }
        entering.iter().all(|&left| left == 0)
    }
}
