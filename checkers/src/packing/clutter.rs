//! Four kinds of clutters, and whether a set holds a member. The proof is in `proofs-notes/packing/clutter_cover.md`.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::Rejection;
use crate::pieces::premises::{Work, require_few_unused};
use crate::pieces::shape::{
    each, require_at_most, require_graph, require_index, require_indices, require_length, require_terminals,
    require_within_limit, subset,
};
use crate::rejection::{ensure, faults};

/// The most nodes, edges, rows and columns of a clutter that is not explicit, since each test eliminates on them.
pub const MAX_BINARY_SIZE: usize = 5000;

/// The value of the key `family`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// See [`Clutter::OddWalks`].
    OddWalks,
    /// See [`Clutter::Cuts`].
    StTCuts,
    /// See [`Clutter::Port`].
    Port,
    /// See [`Clutter::Explicit`].
    Explicit,
}

/// A graph with two nodes, and some marked edges or nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarkedGraph {
    /// The number of nodes.
    pub nodes: usize,
    /// The elements.
    pub edges: Vec<(usize, usize)>,
    /// The odd edges, or the terminals.
    pub marked: Vec<usize>,
    /// One of the two nodes.
    pub s: usize,
    /// The other.
    pub t: usize,
}

/// A family of sets, whose minimal ones are the *members*.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Clutter {
    /// The sets of edges with an odd number of marked ones, and with odd degree exactly at `s` and `t`. If those
    /// are one node, all degrees are even.
    OddWalks(MarkedGraph),
    /// The cuts around the sets with `s`, without `t` and with an odd number of marked nodes.
    Cuts(MarkedGraph),
    /// The sets of other columns of a 0/1 matrix that sum to one column over GF(2). Without that, each in turn.
    Port(Vec<Vec<u8>>, Option<usize>),
    /// A number of elements, and the sets.
    Explicit(usize, Vec<Vec<usize>>),
}

faults! {
    /// How the keys can fail to state a clutter.
    pub enum Fault {
        #[error("this `family` needs the key `{0}`")]
        Missing(&'static str),
        #[error("this `family` has no key `{0}`")]
        Foreign(&'static str),
        #[error("the number of terminals is {0}, which is odd")]
        OddTerminals(usize),
    }
}

impl Clutter {
    /// The number of elements. Those of a port are all columns.
    pub fn elements(&self) -> usize {
        match self {
            Self::OddWalks(graph) | Self::Cuts(graph) => graph.edges.len(),
            Self::Port(matrix, _) => matrix.first().map_or(0, Vec::len),
            Self::Explicit(elements, _) => *elements,
        }
    }

    /// The graph, if the elements are edges.
    pub fn graph(&self) -> Option<&MarkedGraph> {
        if let Self::OddWalks(graph) | Self::Cuts(graph) = self { Some(graph) } else { None }
    }

    pub(super) fn validate(&self) -> Result<(), Rejection> {
        if let Some(graph) = self.graph() {
            require_within_limit("nodes", graph.nodes, MAX_BINARY_SIZE)?;
            require_within_limit("edges", graph.edges.len(), MAX_BINARY_SIZE)?;
            require_graph(graph.nodes, "edges", graph.edges.iter().copied())?;
            require_index("s", graph.s, graph.nodes).and(require_index("t", graph.t, graph.nodes))?;
        }
        match self {
            Self::OddWalks(graph) => subset("odd", &graph.marked, graph.edges.len()).map(drop),
            Self::Cuts(graph) => {
                subset("terminals", &graph.marked, graph.nodes)?;
                ensure!(graph.marked.len().is_multiple_of(2), Fault::OddTerminals(graph.marked.len()));
                require_terminals(graph.s, graph.t, graph.nodes)
            }
            Self::Port(matrix, element) => {
                require_within_limit("matrix", matrix.len().max(self.elements()), MAX_BINARY_SIZE)?;
                each("matrix", matrix, |row| {
                    require_length("matrix", row, self.elements())?;
                    row.iter().try_for_each(|&entry| require_at_most("matrix", entry.into(), 1))
                })?;
                element.map_or(Ok(()), |element| require_index("element", element, self.elements()))
            }
            Self::Explicit(elements, sets) => {
                require_few_unused("elements", *elements, sets.iter().map(Vec::len).sum())?;
                each("sets", sets, |set| require_indices("sets", set, *elements))
            }
        }
    }
}

/// A valid clutter, ready for tests. A port has its column.
pub(super) enum Tester<'a> {
    Listed(&'a [Vec<usize>]),
    /// Vectors over GF(2), with a bit for each element and then some more. The sums whose further bits are only the
    /// first are the sets of the clutter, or else those of its blocker.
    Spanned {
        vectors: Vec<BigUint>,
        elements: usize,
        is_blocker: bool,
    },
}

fn bits(positions: impl IntoIterator<Item = usize>) -> BigUint {
    let mut vector = BigUint::ZERO;
    positions.into_iter().for_each(|position| vector.set_bit(position as u64, !vector.bit(position as u64)));
    vector
}

impl<'a> Tester<'a> {
    pub(super) fn new(clutter: &'a Clutter) -> Self {
        let further = clutter.elements();
        let stars = |graph: &MarkedGraph, at_s: usize, at_t: usize| {
            let mut stars = vec![Vec::new(); graph.nodes];
            let ends = graph.edges.iter().enumerate().flat_map(|(edge, &(u, v))| [(u, edge), (v, edge)]);
            ends.chain([(graph.s, at_s), (graph.t, at_t)]).for_each(|(node, bit)| stars[node].push(bit));
            stars
        };
        let vectors: Vec<Vec<usize>> = match clutter {
            Clutter::Explicit(_, sets) => return Self::Listed(sets),
            // The equations on degrees and on the odd edges, with their right sides as the further bit.
            Clutter::OddWalks(graph) => stars(graph, further, further)
                .into_iter()
                .chain([[&graph.marked[..], &[further]].concat()])
                .collect(),
            // A sum of stars must have s, lack t and have an odd number of terminals. The last vector confirms that.
            Clutter::Cuts(graph) => {
                let mut stars = stars(graph, further + 1, further + 2);
                graph.marked.iter().for_each(|&terminal| stars[terminal].push(further + 3));
                stars.into_iter().chain([vec![further, further + 1, further + 3]]).collect()
            }
            Clutter::Port(matrix, element) => {
                let place = |column| if Some(column) == *element { further } else { column };
                matrix
                    .iter()
                    .map(|row| (0..further).filter(|&column| row[column] == 1).map(place).collect())
                    .collect()
            }
        };
        let is_blocker = !matches!(clutter, Clutter::Cuts(_));
        Self::Spanned { vectors: vectors.into_iter().map(bits).collect(), elements: further, is_blocker }
    }

    /// Whether some member lies within the elements that pass `is_in`.
    pub(super) fn holds_member(&self, is_in: impl Fn(usize) -> bool, work: &Work) -> Result<bool, Rejection> {
        let (vectors, count, is_blocker) = match self {
            Self::Listed(sets) => {
                work.spend(&[2, sets.iter().map(|set| set.len() + 1).sum()])?;
                return Ok(sets.iter().any(|set| set.iter().all(|&element| is_in(element))));
            }
            Self::Spanned { vectors, elements, is_blocker } => (vectors, *elements, *is_blocker),
        };
        // A set holds a member exactly if no set of the blocker avoids it.
        let avoided =
            bits((0..count).filter(|&element| is_in(element) == is_blocker).chain(count..count + 4));
        let (mut basis, mut sums) = (BTreeMap::new(), vectors.len());
        let mut extends = |mut vector: BigUint| {
            while let Some(other) = basis.get(&vector.bits()) {
                vector ^= other;
                sums += 1;
            }
            vector.bits() > 0 && basis.insert(vector.bits(), vector).is_none()
        };
        for vector in vectors {
            extends(vector & &avoided);
        }
        let holds = extends(bits([count])) == is_blocker;
        work.spend(&[sums * (32 + count / 128) + 4 * count]).map(|()| holds)
    }
}
