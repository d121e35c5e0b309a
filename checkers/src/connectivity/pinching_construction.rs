//! Constructing a (k, l)-connected graph or digraph from one node. The proof is in
//! `proofs-notes/connectivity/pinching_construction.md`.

use crate::pieces::partition::parts_and_crossing;
use crate::pieces::pinching::Growing;
pub use crate::pieces::pinching::Pinch;
use crate::pieces::shape::{
    each, require_at_least, require_at_most, require_graph, require_index, require_within_limit, shore,
};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

/// The largest k.
pub const MAX_K: usize = 1000;

data! {
    /// Decide whether a graph is (k, l)-partition-connected, or a digraph (k, l)-edge-connected, and construct it.
    pub struct PinchingConstruction {
        /// The number of nodes, at least 1.
        pub nodes: usize,
        /// At least 1.
        pub k: usize,
        /// 0, 1 or `k`.
        pub l: usize,
        /// For a graph, `[u, v]` for each edge. Any t >= 2 parts need k(t - 1) + l edges between them.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub edges: Option<Vec<(usize, usize)>>,
        /// For a digraph, `[tail, head]` for each arc. Each node needs k arc-disjoint paths from the root, and l to it.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub arcs: Option<Vec<(usize, usize)>>,
        /// For a digraph, the root, by default node 0.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub root: Option<usize>,
    }
}

record! {
    /// How the graph grows from one node.
    pub struct Construction {
        /// That node. For a digraph with l below k it is the root.
        pub start: usize,
        /// Objects with the key `edge`, which is `[u, v]`, or `pinch`, which has a new `node`, the `pinched` edges and
        /// the `joined` nodes.
        pub steps: Vec<Step>,
    }
}

data! {
    /// One operation.
    pub enum Step {
        /// A new edge between nodes that are there. It may be a loop.
        Edge((usize, usize)),
        /// A new node, with k pinched edges and joined nodes together.
        Pinch(Pinch),
    }
}

data! {
    /// Why the graph is not connected enough.
    pub enum Certificate {
        /// For a graph: the number of each node's part, with too few edges between the parts.
        Partition(Vec<usize>),
        /// For a digraph: some nodes without the root, which fewer than k arcs enter or fewer than l leave.
        Set(Vec<usize>),
    }
}

faults! {
    /// How an instance, a construction or a certificate can be wrong.
    pub enum Fault {
        #[error("there must be either `edges`, or `arcs` and perhaps a `root`")]
        Links,
        #[error("l is {0}, but a construction is only conjectured unless l is 0, 1 or k")]
        Conjecture(usize),
        #[error("the construction must start at the root")]
        Start,
        #[error("`partition` goes with edges, and `set` with arcs and without the root")]
        WrongKind,
        #[error("the certificate has as many edges as it needs")]
        Enough,
    }
}

impl PinchingConstruction {
    /// Asks about a graph.
    pub fn undirected(nodes: usize, edges: Vec<(usize, usize)>, k: usize, l: usize) -> Self {
        Self { nodes, k, l, edges: Some(edges), arcs: None, root: None }
    }

    /// Asks about a digraph.
    pub fn directed(nodes: usize, arcs: Vec<(usize, usize)>, root: usize, k: usize, l: usize) -> Self {
        Self { nodes, k, l, edges: None, arcs: Some(arcs), root: Some(root) }
    }

    /// The edges or the arcs.
    pub fn links(&self) -> &[(usize, usize)] {
        self.edges.as_deref().or(self.arcs.as_deref()).unwrap_or_default()
    }
}

impl Problem for PinchingConstruction {
    const NAME: &'static str = "pinching-construction";
    type Solution = Construction;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        None
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        ensure!(
            self.edges.is_some() != self.arcs.is_some() && (self.arcs.is_some() || self.root.is_none()),
            Fault::Links
        );
        require_at_least("nodes", self.nodes, 1)?;
        require_at_least("k", self.k, 1).and(require_within_limit("k", self.k, MAX_K))?;
        require_at_most("l", self.l, self.k)?;
        ensure!(self.l <= 1 || self.l == self.k, Fault::Conjecture(self.l));
        require_graph(
            self.nodes,
            if self.arcs.is_some() { "arcs" } else { "edges" },
            self.links().iter().copied(),
        )?;
        require_index("root", self.root.unwrap_or_default(), self.nodes)
    }

    fn evaluate(
        &self,
        Construction { start, steps }: &Construction,
        _: &Tolerance,
    ) -> Result<Number, Rejection> {
        // 1. A digraph with l below k starts at its root. Each pinch takes from l to k - 1 edges, or k if l is k.
        let Self { k, l, .. } = *self;
        ensure!(self.arcs.is_none() || l == k || *start == self.root.unwrap_or_default(), Fault::Start);
        let mut graph = Growing::new(self.nodes, self.arcs.is_some());
        graph.add_node(*start)?;
        each("steps", steps, |step| match step {
            Step::Edge(edge) => graph.add_edge(*edge),
            Step::Pinch(pinch) => graph.pinch(pinch, (l, l.max(k - 1)), k),
        })?;
        // 2. The steps end with the instance's nodes and edges.
        graph.require_equal(self.links().iter().copied()).map(|()| Number::ZERO)
    }

    fn bound(&self, certificate: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        let is_short = match (certificate, &self.arcs) {
            // 3. Fewer than k(t - 1) + l edges lie between t parts.
            (Certificate::Partition(parts), None) => {
                let (count, crossing) = parts_and_crossing(parts, self.nodes, self.links())?;
                crossing < self.k * (count - 1) + self.l
            }
            // 4. Fewer than k arcs enter a set without the root, or fewer than l leave it.
            (Certificate::Set(set), Some(arcs)) if !set.contains(&self.root.unwrap_or_default()) => {
                let inside = shore("set", set, self.nodes)?;
                let crossing = |into: bool| {
                    arcs.iter().filter(|&&(tail, head)| inside[head] == into && inside[tail] != into).count()
                };
                crossing(true) < self.k || crossing(false) < self.l
            }
            _ => return Err(Fault::WrongKind.into()),
        };
        ensure!(is_short, Fault::Enough);
        Ok(Bound::Infeasible)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn a_pinched_loop_becomes_two_arcs() {
        let mut pair = PinchingConstruction::directed(2, vec![(0, 1), (0, 1), (1, 0)], 0, 2, 1);
        let good = r#"{"start": 0, "steps": [{"edge": [0, 0]}, {"pinch": {"node": 1, "pinched": [[0, 0]], "joined": [0]}}]}"#;
        assert_eq!(value(&pair, good).unwrap(), 0);
        assert_rejected(value(&pair, &good.replace(r#""start": 0"#, r#""start": 1"#)), "start at the root");
        assert_rejected(value(&pair, &good.replace("[[0, 0]]", "[]")), "from 1 to 1");
        assert_rejected(bound(&pair, r#"{"set": [1]}"#), "as many edges as it needs");
        assert_rejected(bound(&pair, r#"{"set": [0]}"#), "without the root");
        assert_rejected(bound(&pair, r#"{"partition": [0, 1]}"#), "goes with edges");
        (pair.k, pair.l) = (3, 2);
        assert_rejected(pair.validate(), "only conjectured");
        pair.edges = Some(Vec::new());
        assert_rejected(pair.validate(), "either `edges`");
    }
}
