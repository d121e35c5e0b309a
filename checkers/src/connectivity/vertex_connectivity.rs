//! Vertex connectivity, certified by disjoint paths or by fans. The proof is in
//! `proofs-notes/connectivity/vertex_connectivity.md`.

use crate::pieces::components::Components;
use crate::pieces::shape::{each, require_graph, require_length, require_optional_terminals, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

/// Paths from one node, each as its nodes in order.
pub type Paths = Vec<Vec<usize>>;

data! {
    /// Remove the fewest nodes to disconnect the graph, or the source from the sink.
    pub struct VertexConnectivity {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v]` for each edge. Loops and repeats are ignored.
        pub edges: Vec<(usize, usize)>,
        /// Optional, together with `sink`. If the two are adjacent, that adds 1 to the value.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub source: Option<usize>,
        /// Optional, together with `source`, from which it differs.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub sink: Option<usize>,
    }
}

record! {
    /// Nodes whose removal disconnects.
    pub struct Separator {
        /// The nodes. A complete graph needs none.
        pub separator: Vec<usize>,
    }
}

data! {
    /// Why no fewer nodes disconnect.
    pub enum Certificate {
        /// With a source and a sink: paths between them that share no other node, each as its nodes in order.
        Paths(Paths),
        /// Without them: a `connectivity` k, an `order` of the nodes, k disjoint paths for each of the
        /// nonadjacent `pairs` among the first k, and `fans` of k paths from each later node to earlier ones.
        Fans(Fans),
    }
}

record! {
    /// Even's proof that a graph is k-connected.
    pub struct Fans {
        /// The number k. It is 0, or less than the number of nodes.
        pub connectivity: usize,
        /// All nodes, in some order.
        pub order: Vec<usize>,
        /// For each of the first k nodes and each earlier one that is not adjacent to it, k paths to that one.
        pub pairs: Vec<Paths>,
        /// For each later node, k paths to distinct earlier nodes.
        pub fans: Vec<Paths>,
    }
}

faults! {
    /// How a separator or paths can be wrong.
    pub enum Fault {
        #[error("the separator holds the source or the sink")]
        HoldsTerminal,
        #[error("the separator does not disconnect")]
        StillConnected,
        #[error("`paths` go with a source and a sink, and `fans` without them")]
        WrongForm,
        #[error("a graph on {nodes} nodes cannot be {connectivity}-connected")]
        TooFewNodes { nodes: usize, connectivity: usize },
        #[error("the paths between nodes {0} and {1} are missing")]
        PairMissing(Label, Label),
        #[error("a path must lead from node {0} to where it is asked for")]
        WrongEnds(Label),
        #[error("nodes {0} and {1} are not adjacent")]
        NotAdjacent(Label, Label),
        #[error("node {0} is used twice")]
        Shared(Label),
    }
}

/// The graph without loops and repeats, which checks bundles of paths in time that follows their length.
struct SimpleGraph {
    pairs: Vec<(usize, usize)>,
    /// The last bundle that used each node.
    used_by: Vec<usize>,
    bundle: usize,
}

impl SimpleGraph {
    fn new(graph: &VertexConnectivity) -> Self {
        let edges = graph.edges.iter().filter(|(u, v)| u != v);
        let mut pairs: Vec<_> = edges.map(|&(u, v)| (u.min(v), u.max(v))).collect();
        pairs.sort_unstable();
        pairs.dedup();
        Self { pairs, used_by: vec![0; graph.nodes], bundle: 0 }
    }

    fn adjacent(&self, u: usize, v: usize) -> bool {
        self.pairs.binary_search(&(u.min(v), u.max(v))).is_ok()
    }

    /// Each path runs along edges from `start` to a node that passes `is_end`. No node is used twice, but
    /// `start` as the first and `shared_end` as the last of a path that has inner nodes.
    fn require_disjoint(
        &mut self,
        paths: &Paths,
        (start, shared_end): (usize, Option<usize>),
        is_end: impl Fn(usize) -> bool,
    ) -> Result<(), Rejection> {
        self.bundle += 1;
        self.used_by[start] = self.bundle;
        for path in paths {
            ensure!(path.len() >= 2 && path[0] == start, Fault::WrongEnds(Label::new(start)));
            for (position, (&u, &v)) in (1..).zip(path.iter().zip(&path[1..])) {
                ensure!(self.adjacent(u, v), Fault::NotAdjacent(Label::new(u), Label::new(v)));
                let is_last = position + 1 == path.len();
                ensure!(!is_last || is_end(v), Fault::WrongEnds(Label::new(start)));
                if !(is_last && position > 1 && shared_end == Some(v)) {
                    let earlier_bundle = std::mem::replace(&mut self.used_by[v], self.bundle);
                    ensure!(earlier_bundle != self.bundle, Fault::Shared(Label::new(v)));
                }
            }
        }
        Ok(())
    }

    fn require_between(&mut self, paths: &Paths, start: usize, end: usize) -> Result<(), Rejection> {
        self.require_disjoint(paths, (start, Some(end)), |node| node == end)
    }
}

impl VertexConnectivity {
    /// A graph on the nodes `0..nodes`, with a source and a sink if the connectivity between them is wanted.
    pub fn new(
        nodes: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
        between: Option<(usize, usize)>,
    ) -> Self {
        let (source, sink) = between.unzip();
        Self { nodes, edges: edges.into_iter().collect(), source, sink }
    }

    fn require_fans(&self, Fans { connectivity, order, pairs, fans }: &Fans) -> Result<(), Rejection> {
        // 4. The order holds each node once, and there are more than k nodes unless k is 0.
        let (nodes, k) = (self.nodes, *connectivity);
        ensure!(k == 0 || k < nodes, Fault::TooFewNodes { nodes, connectivity: k });
        require_length("order", order, nodes)?;
        subset("order", order, nodes)?;
        // 5. Each nonadjacent pair among the first k has k disjoint paths.
        let (mut graph, mut used) = (SimpleGraph::new(self), 0);
        for (&later, &earlier) in
            (0..k).flat_map(|place| order[..place].iter().map(move |earlier| (&order[place], earlier)))
        {
            if !graph.adjacent(later, earlier) {
                let paths =
                    pairs.get(used).ok_or(Fault::PairMissing(Label::new(later), Label::new(earlier)))?;
                let checked = require_length("pairs", paths, k)
                    .and_then(|()| graph.require_between(paths, later, earlier));
                checked.map_err(|rejection| rejection.at_entry("pairs", used))?;
                used += 1;
            }
        }
        require_length("pairs", pairs, used)?;
        // 6. Each later node has k disjoint paths to distinct earlier nodes.
        require_length("fans", fans, nodes - k)?;
        let mut place_of = vec![0; nodes];
        order.iter().enumerate().for_each(|(place, &node)| place_of[node] = place);
        each("fans", order[k..].iter().zip(fans), |(&start, paths)| {
            require_length("fans", paths, k)?;
            graph.require_disjoint(paths, (start, None), |end| place_of[end] < place_of[start])
        })
    }
}

impl Problem for VertexConnectivity {
    const NAME: &'static str = "vertex-connectivity";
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
        let removed = subset("separator", separator, self.nodes)?;
        let (graph, terminals) = (SimpleGraph::new(self), self.source.zip(self.sink));
        let is_direct = |u, v| terminals == Some((u, v)) || terminals == Some((v, u));
        let mut components = Components::new(self.nodes);
        let kept = graph.pairs.iter().filter(|&&(u, v)| !removed[u] && !removed[v] && !is_direct(u, v));
        let joins = kept.filter(|&&(u, v)| components.join(u, v)).count();
        // 1. Without the separator and the edges between them, the source and the sink are apart. The value is
        //    its size, plus 1 if they are adjacent.
        if let Some((source, sink)) = terminals {
            ensure!(!removed[source] && !removed[sink], Fault::HoldsTerminal);
            ensure!(components.join(source, sink), Fault::StillConnected);
            return Ok((separator.len() + usize::from(graph.adjacent(source, sink))).into());
        }
        // 2. Without the separator, the graph is not one component of two or more nodes. The value is its size.
        //    A complete graph needs no separator, and has the value n - 1.
        let left = self.nodes - separator.len();
        if left < 2 || joins + 1 < left {
            return Ok(separator.len().into());
        }
        let is_complete = 2 * graph.pairs.len() as u64 == self.nodes as u64 * (self.nodes as u64 - 1);
        ensure!(is_complete && separator.is_empty(), Fault::StillConnected);
        Ok((self.nodes - 1).into())
    }

    fn bound(&self, certificate: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        let count = match (certificate, self.source.zip(self.sink)) {
            // 3. The paths lead from the source to the sink, and are disjoint otherwise.
            (Certificate::Paths(paths), Some((source, sink))) => {
                SimpleGraph::new(self).require_between(paths, source, sink).map(|()| paths.len())?
            }
            (Certificate::Fans(fans), None) => self.require_fans(fans).map(|()| fans.connectivity)?,
            _ => return Err(Fault::WrongForm.into()),
        };
        Ok(Bound::Value(count.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    /// A square, with one edge repeated.
    fn square(between: Option<(usize, usize)>) -> VertexConnectivity {
        VertexConnectivity::new(4, [(0, 1), (1, 2), (2, 3), (3, 0), (1, 0), (2, 2)], between)
    }

    #[test]
    fn a_separator_must_disconnect() {
        let without = |graph, nodes: &str| value(&graph, &format!(r#"{{"separator": {nodes}}}"#));
        assert_eq!(without(square(None), "[1, 3]").unwrap(), 2);
        assert_eq!(without(square(Some((1, 0))), "[3]").unwrap(), 2);
        assert_rejected(without(square(None), "[1, 2]"), "does not disconnect");
        assert_rejected(without(square(None), "[]"), "does not disconnect");
        assert_rejected(without(square(Some((0, 2))), "[1]"), "does not disconnect");
        assert_rejected(without(square(Some((0, 2))), "[0]"), "holds the source or the sink");
        assert_rejected(without(square(Some((0, 2))), "[2]"), "holds the source or the sink");
        let triangle = || VertexConnectivity::new(3, [(0, 1), (1, 2), (2, 0)], None);
        assert_eq!(without(triangle(), "[]").unwrap(), 2);
        assert_eq!(without(triangle(), "[0, 1]").unwrap(), 2);
        assert_rejected(without(triangle(), "[0]"), "does not disconnect");
    }

    #[test]
    fn paths_share_only_their_ends() {
        let paths = |paths: &str| bound(&square(Some((0, 1))), &format!(r#"{{"paths": {paths}}}"#));
        assert_eq!(paths("[[0, 1], [0, 3, 2, 1]]").unwrap(), Bound::Value(2.into()));
        assert_rejected(paths("[[0, 1], [0, 1]]"), "node 1 is used twice");
        assert_rejected(paths("[[0, 3, 2, 1], [0, 3, 2, 1]]"), "node 3 is used twice");
        assert_rejected(paths("[[0, 3, 0, 1]]"), "node 0 is used twice");
        assert_rejected(paths("[[0, 2, 1]]"), "nodes 0 and 2 are not adjacent");
        assert_rejected(paths("[[0, 9, 1]]"), "nodes 0 and 9 are not adjacent");
        for wrong in ["[[]]", "[[0]]", "[[2, 1]]", "[[0, 3]]"] {
            assert_rejected(paths(wrong), "a path must lead from node 0");
        }
        assert_rejected(bound(&square(None), r#"{"paths": []}"#), "go with a source and a sink");
    }

    #[test]
    fn fans_must_cover_every_pair_and_every_later_node() {
        let proof = |k: usize, order: &str, pairs: &str, fans: &str| {
            let keys = format!(r#""connectivity": {k}, "order": {order}, "pairs": {pairs}, "fans": {fans}"#);
            bound(&square(None), &format!(r#"{{"fans": {{{keys}}}}}"#))
        };
        let (order, pairs, fans) =
            ("[0, 2, 1, 3]", "[[[2, 1, 0], [2, 3, 0]]]", "[[[1, 0], [1, 2]], [[3, 0], [3, 2]]]");
        assert_eq!(proof(2, order, pairs, fans).unwrap(), Bound::Value(2.into()));
        assert_rejected(proof(4, order, pairs, "[]"), "cannot be 4-connected");
        assert_rejected(proof(2, "[0, 2, 1]", pairs, fans), "order: there are 3 entries");
        assert_rejected(proof(2, "[0, 2, 1, 1]", pairs, fans), "listed twice");
        assert_rejected(proof(2, order, "[]", fans), "between nodes 2 and 0 are missing");
        assert_rejected(proof(2, order, "[[[2, 1, 0]]]", fans), "pairs[0]: there are 1 entries instead of 2");
        assert_rejected(proof(2, order, "[[[2, 1, 0], [2, 1, 0]]]", fans), "pairs[0]: node 1 is used twice");
        assert_rejected(proof(2, "[0, 1, 2, 3]", pairs, fans), "pairs: there are 1 entries instead of 0");
        assert_rejected(proof(2, order, pairs, "[[[1, 0], [1, 2]]]"), "fans: there are 1 entries");
        assert_rejected(proof(2, order, pairs, "[[[1, 0]], []]"), "fans[0]: there are 1 entries");
        assert_rejected(proof(2, order, pairs, "[[[1, 0], [1, 2, 3]], []]"), "fans[0]: a path must lead");
        assert_rejected(proof(2, order, pairs, "[[[1, 0], [1, 2, 3, 0]], []]"), "node 0 is used twice");
    }
}
