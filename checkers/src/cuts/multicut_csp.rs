//! The constraint problem that Chekuri and Madan make of a bipartite demand graph, bounded through multicut. The
//! proof is in `proofs-notes/cuts/multicut_csp.md`.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

pub use super::multicut::Certificate;
use super::multicut::{Cuttable, Multicut, require_links};
use crate::pieces::shape::{each, in_range, require_ends, require_length, require_within_limit, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance};

/// The most sources, and the most sinks.
pub const MAX_TERMINALS: usize = 256;

record! {
    /// Label each node with a set of sources, at the least weight of broken arcs and edges.
    pub struct MulticutCsp {
        /// The number of sources, at most 256.
        pub sources: usize,
        /// The number of sinks, at most 256.
        pub sinks: usize,
        /// `[source, sink]` for each demand.
        pub demands: Vec<(usize, usize)>,
        /// The number of nodes.
        pub nodes: usize,
        /// `[node, "source", i]` forces the label of the sources that demand only sinks that i demands.
        /// `[node, "sink", j]` forces that of the sources without a demand to j.
        pub pins: Vec<(usize, Side, usize)>,
        /// `[u, v, weight]`, paid unless the labels are equal. No weight is negative, and null cannot be paid.
        #[serde(default)]
        pub edges: Vec<Cuttable>,
        /// `[tail, head, weight]`, paid unless the tail's label is within the head's.
        #[serde(default)]
        pub arcs: Vec<Cuttable>,
    }
}

/// A side of the demand graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// Where demands start.
    Source,
    /// Where demands end.
    Sink,
}

record! {
    /// A labelling.
    pub struct SourceSets {
        /// For each node, distinct sources.
        pub labels: Vec<Vec<usize>>,
    }
}

faults! {
    /// How a labelling can be wrong.
    pub enum Fault {
        #[error("node {0} does not have the label that this pin forces")]
        Unpinned(Label),
        #[error("the labels break {0}, which has no weight to pay")]
        Broken(Link),
    }
}

impl MulticutCsp {
    /// The number of a terminal, with the sources first and then the sinks.
    pub fn terminal(&self, side: Side, index: usize) -> usize {
        if side == Side::Source { index } else { self.sources + index }
    }

    /// For each terminal of a valid instance, the label that its pins force: Y for a source, and Z for a sink.
    pub fn forced_labels(&self) -> Vec<BTreeSet<usize>> {
        let mut demanded = vec![BTreeSet::new(); self.sources];
        for &(source, sink) in &self.demands {
            demanded[source].insert(sink);
        }
        let sources = || 0..self.sources;
        let of_source =
            |source: usize| sources().filter(|&other| demanded[other].is_subset(&demanded[source])).collect();
        let of_sink = |sink| sources().filter(|&source| !demanded[source].contains(&sink)).collect();
        sources().map(of_source).chain((0..self.sinks).map(of_sink)).collect()
    }

    /// The multicut instance of the same optimum as this valid one. After its own nodes, edges and arcs come a node
    /// for each terminal, an uncuttable edge for each pin, and an uncuttable arc to each terminal from each other
    /// source in its forced label.
    pub fn as_multicut(&self) -> Multicut {
        let node = |side, index| self.nodes + self.terminal(side, index);
        let (mut edges, mut arcs) = (self.edges.clone(), self.arcs.clone());
        edges.extend(self.pins.iter().map(|&(pinned, side, index)| (pinned, node(side, index), None)));
        for (terminal, label) in self.forced_labels().into_iter().enumerate() {
            let others = label.into_iter().filter(|&source| source != terminal);
            arcs.extend(others.map(|source| (self.nodes + source, self.nodes + terminal, None)));
        }
        let demands =
            self.demands.iter().map(|&(source, sink)| (node(Side::Source, source), node(Side::Sink, sink)));
        Multicut::new(self.nodes + self.sources + self.sinks, edges, arcs, demands.collect())
    }
}

impl Problem for MulticutCsp {
    const NAME: &'static str = "multicut-csp";
    type Solution = SourceSets;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_within_limit("sources", self.sources, MAX_TERMINALS)?;
        require_within_limit("sinks", self.sinks, MAX_TERMINALS)?;
        require_ends("demands", self.demands.iter().copied(), (self.sources, self.sinks))?;
        require_links(self.nodes, &self.edges, &self.arcs)?;
        each("pins", &self.pins, |&(node, side, index)| {
            in_range(node, self.nodes)?;
            in_range(index, if side == Side::Source { self.sources } else { self.sinks })
        })
    }

    fn evaluate(&self, SourceSets { labels }: &SourceSets, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each node has a set of sources, and each pinned node has the forced one.
        require_length("labels", labels, self.nodes)?;
        each("labels", labels, |label| subset("labels", label, self.sources).map(drop))?;
        let labels: Vec<BTreeSet<usize>> =
            labels.iter().map(|label| label.iter().copied().collect()).collect();
        let forced = self.forced_labels();
        each("pins", &self.pins, |&(node, side, index)| {
            ensure!(labels[node] == forced[self.terminal(side, index)], Fault::Unpinned(Label::new(node)));
            Ok(())
        })?;
        // 2. Each broken edge and arc has a weight, and the value is their sum.
        let mut value = Number::ZERO;
        for (index, (u, v, weight)) in
            self.edges.iter().enumerate().filter(|(_, (u, v, _))| labels[*u] != labels[*v])
        {
            value += weight.as_ref().ok_or(Fault::Broken(Link::edge(index, *u, *v)))?;
        }
        let is_broken = |(_, (tail, head, _)): &(usize, &Cuttable)| !labels[*tail].is_subset(&labels[*head]);
        for (index, (tail, head, weight)) in self.arcs.iter().enumerate().filter(is_broken) {
            value += weight.as_ref().ok_or(Fault::Broken(Link::arc(index, *tail, *head)))?;
        }
        Ok(value)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        // 3. The certificate is one for the multicut instance.
        self.as_multicut().bound(certificate, tolerance)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, instance, value};

    #[test]
    fn labels_keep_their_pins_and_pay_for_what_they_break() {
        let path: MulticutCsp = instance(
            r#"{"sources": 1, "sinks": 1, "demands": [[0, 0]], "nodes": 3, "pins": [[0, "source", 0], [2, "sink", 0]],
                "edges": [[0, 1, null]], "arcs": [[1, 2, 3], [2, 1, 5]]}"#,
        );
        assert_eq!(value(&path, r#"{"labels": [[0], [0], []]}"#).unwrap(), 3);
        assert_rejected(
            value(&path, r#"{"labels": [[0], [0], [0]]}"#),
            "pins[1]: node 2 does not have the label",
        );
        assert_rejected(value(&path, r#"{"labels": [[0], [], []]}"#), "break edge 0 (0 - 1)");
        assert_rejected(MulticutCsp { sinks: 257, ..path }.validate(), "sinks: 257 is above the limit");
    }
}
