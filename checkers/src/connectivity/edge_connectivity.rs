//! Edge connectivity, certified by disjoint paths or by prefix flows. The proof is in
//! `proofs-notes/connectivity/edge_connectivity.md`.

use crate::pieces::components::Components;
use crate::pieces::edge_flow::FlowChecker;
pub use crate::pieces::edge_flow::PrefixFlows;
use crate::pieces::shape::{each, require_graph, require_optional_terminals, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Remove the fewest edges to disconnect the graph, or the source from the sink.
    pub struct EdgeConnectivity {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v]` for each edge. Parallel edges count.
        pub edges: Vec<(usize, usize)>,
        /// Optional, together with `sink`.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub source: Option<usize>,
        /// Optional, together with `source`, from which it differs.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub sink: Option<usize>,
    }
}

record! {
    /// Edges whose removal disconnects.
    pub struct Separator {
        /// The indices of the edges.
        pub separator: Vec<usize>,
    }
}

data! {
    /// Why no fewer edges disconnect.
    pub enum Certificate {
        /// With a source and a sink: paths between them, each as its edges in order. No edge is used twice.
        Paths(Vec<Vec<usize>>),
        /// An `order` of the nodes and `flows` to earlier nodes, as for `min-cut` with all weights 1.
        PrefixFlows(PrefixFlows),
    }
}

faults! {
    /// How a separator or paths can be wrong.
    pub enum Fault {
        #[error("the separator does not disconnect")]
        StillConnected,
        #[error("paths prove nothing without a source and a sink")]
        NoTerminals,
        #[error("{edge} does not meet node {node}, where the path stands")]
        Broken { edge: Link, node: Label },
        #[error("the path ends at node {0} instead of the sink")]
        WrongEnd(Label),
    }
}

impl EdgeConnectivity {
    /// A graph on the nodes `0..nodes`, with a source and a sink if the connectivity between them is wanted.
    pub fn new(
        nodes: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
        between: Option<(usize, usize)>,
    ) -> Self {
        let (source, sink) = between.unzip();
        Self { nodes, edges: edges.into_iter().collect(), source, sink }
    }

    /// 3. No edge is used twice, and each path leads from the source to the sink.
    fn require_paths(&self, paths: &[Vec<usize>]) -> Result<(), Rejection> {
        let (source, sink) = self.source.zip(self.sink).ok_or(Fault::NoTerminals)?;
        subset("the edges of all paths", &paths.concat(), self.edges.len())?;
        each("paths", paths, |path| {
            let mut node = source;
            for &index in path {
                let (u, v) = self.edges[index];
                ensure!(
                    node == u || node == v,
                    Fault::Broken { edge: Link::edge(index, u, v), node: Label::new(node) }
                );
                node = u + v - node;
            }
            ensure!(node == sink, Fault::WrongEnd(Label::new(node)));
            Ok(())
        })
    }
}

impl Problem for EdgeConnectivity {
    const NAME: &'static str = "edge-connectivity";
    type Solution = Separator;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_graph(self.nodes, "edges", self.edges.iter().copied())?;
        require_optional_terminals(self.source, self.sink, self.nodes)
    }

    fn evaluate(&self, Separator { separator }: &Separator, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. Without the separator, the source and the sink are apart, or else the graph is not one component
        //    of two or more nodes.
        let removed = subset("separator", separator, self.edges.len())?;
        let mut components = Components::new(self.nodes);
        let kept = self.edges.iter().zip(removed).filter(|(_, removed)| !removed);
        let joins = kept.filter(|&(&(u, v), _)| components.join(u, v)).count();
        let apart = match self.source.zip(self.sink) {
            Some((source, sink)) => components.join(source, sink),
            None => self.nodes < 2 || joins + 1 < self.nodes,
        };
        ensure!(apart, Fault::StillConnected);
        // 2. The value is the number of its edges.
        Ok(separator.len().into())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        Ok(Bound::Value(match certificate {
            Certificate::Paths(paths) => self.require_paths(paths).map(|()| paths.len().into())?,
            // 4. Prefix flows bound every cut, with all weights 1.
            Certificate::PrefixFlows(prefix) => {
                FlowChecker::new(self.nodes, &self.edges, |&(u, v)| (u, v, &Number::ONE))
                    .least_prefix_flow(prefix, tolerance)?
            }
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    fn graph(between: Option<(usize, usize)>) -> EdgeConnectivity {
        EdgeConnectivity::new(4, [(0, 1), (2, 1), (0, 2), (2, 3)], between)
    }

    #[test]
    fn a_separator_must_disconnect() {
        let without = |between, edges: &str| value(&graph(between), &format!(r#"{{"separator": {edges}}}"#));
        assert_eq!(without(None, "[3]").unwrap(), 1);
        assert_eq!(without(Some((0, 2)), "[0, 2]").unwrap(), 2);
        assert_rejected(without(None, "[0]"), "does not disconnect");
        assert_rejected(without(Some((0, 2)), "[3]"), "does not disconnect");
    }

    #[test]
    fn paths_must_be_disjoint_and_whole() {
        let paths = |between, paths: &str| bound(&graph(between), &format!(r#"{{"paths": {paths}}}"#));
        assert_eq!(paths(Some((0, 2)), "[[0, 1], [2]]").unwrap(), Bound::Value(2.into()));
        assert_rejected(paths(None, "[[0, 1], [2]]"), "prove nothing without a source");
        assert_rejected(paths(Some((0, 2)), "[[2], [2]]"), "listed twice");
        assert_rejected(paths(Some((0, 2)), "[[1]]"), "paths[0]: edge 1 (2 - 1) does not meet node 0");
        assert_rejected(paths(Some((0, 2)), "[[2], []]"), "paths[1]: the path ends at node 0");
    }
}
