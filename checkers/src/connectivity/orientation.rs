//! Orientations that cover a requirement, and deficiencies that new edges must supply. The proof is in
//! `proofs-notes/connectivity/connectivity_orientation.md`.

use std::collections::BTreeSet;

use crate::pieces::nested::nested;
use crate::pieces::shape::{
    self, each, require_at_least, require_at_most, require_graph, require_index, require_length,
    require_no_negative_term, require_within_limit, shore,
};
use crate::pieces::walk::require_walk;
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Label, Number, Rejection, Tolerance};

/// The most nodes, since a bound has a load for each pair.
pub const MAX_NODES: usize = 2000;
/// The most nodes with a `demand`, since each pair of sets is tested.
pub const MAX_TABLE_NODES: usize = 12;
/// The largest `k`, and the largest value in a `demand`.
pub const MAX_DEMAND: usize = 10_000;

/// `(set, value)` pairs. All other sets have the value 0.
pub type Demand = Vec<(Vec<usize>, usize)>;
/// `(set, multiplicity)` pairs.
pub type Family = Vec<(Vec<usize>, Number)>;

record! {
    /// New edges, and a direction for every edge.
    pub struct Orientation {
        /// `[tail, head]` for each new edge.
        pub added: Vec<(usize, usize)>,
        /// For each edge `[u, v]` of the instance, whether it leads from `v` to `u`.
        pub reversed: Vec<bool>,
    }
}

record! {
    /// Paths as the indices of their arcs. The edges come first, then the fixed arcs, then the new edges.
    pub struct RootPaths {
        /// For each node, k arc-disjoint paths from the root to it. The root has none.
        pub outward: Vec<Vec<Vec<usize>>>,
        /// For each node, l arc-disjoint paths from it to the root. The root has none.
        pub inward: Vec<Vec<Vec<usize>>>,
    }
}

faults! {
    /// How a requirement, an orientation or a bound can be wrong.
    pub enum Fault {
        #[error("the requirement is either `k` and `l`, perhaps with `root`, or `demand`")]
        Requirement,
        #[error("`arcs` go only with `k` and `l`")]
        ArcsWithDemand,
        #[error("the set is listed twice")]
        RepeatedSet,
        #[error("the demand is not crossing G-supermodular on the sets {0:?} and {1:?}")]
        NotSupermodular(Vec<usize>, Vec<usize>),
        #[error("{entering} arcs enter the set, which needs {needed}")]
        Uncovered { entering: usize, needed: usize },
        #[error("the certificate has no paths for the orientation")]
        NoPaths,
        #[error("an arc from node {tail} to node {head} has the load {load}, above the price {price} of its ends")]
        Overloaded { tail: Label, head: Label, load: Number, price: Number },
    }
}

/// How many arcs must enter each set of nodes, other than the empty and the whole one.
#[derive(Clone, Copy, Debug)]
pub enum Requirement<'a> {
    /// `l` if the set holds the root, and else `k`.
    Rooted {
        /// The arc-disjoint paths from the root to each node.
        k: usize,
        /// The arc-disjoint paths from each node to the root.
        l: usize,
        /// The root.
        root: usize,
    },
    /// What the table says.
    Table(&'a [(Vec<usize>, usize)]),
}

/// A graph with some arcs that are already directed, and a requirement.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct MixedGraph<'a> {
    /// The number of nodes.
    pub nodes: usize,
    /// The edges to direct.
    pub edges: &'a [(usize, usize)],
    /// The fixed arcs.
    pub arcs: &'a [(usize, usize)],
    /// What an orientation must cover.
    pub requirement: Requirement<'a>,
}

impl<'a> Requirement<'a> {
    /// The one that an instance's keys state.
    pub(super) fn stated(
        [k, l, root]: [Option<usize>; 3],
        demand: &'a Option<Demand>,
    ) -> Result<Self, Fault> {
        match (k, l, root, demand) {
            (Some(k), Some(l), root, None) => Ok(Self::Rooted { k, l, root: root.unwrap_or_default() }),
            (None, None, None, Some(demand)) => Ok(Self::Table(demand)),
            _ => Err(Fault::Requirement),
        }
    }
}

/// Declares an instance with the keys that both problems have, and one optional key of its own. Each says in its own
/// words what its `arcs` and its `demand` may be.
macro_rules! orientation_problem {
    ($(#[$attribute:meta])* pub struct $Name:ident {
        $(#[doc = $arcs:literal])+ arcs, $(#[doc = $demand:literal])+ demand, $(#[doc = $doc:literal])+ $own:ident: $Type:ty,
    }) => {
        $crate::data! {
            $(#[$attribute])*
            pub struct $Name {
                /// The number of nodes, at least 1.
                pub nodes: usize,
                /// `[u, v]` for each edge.
                pub edges: Vec<(usize, usize)>,
                $(#[doc = $arcs])+
                #[serde(default, skip_serializing_if = "Vec::is_empty")]
                pub arcs: Vec<(usize, usize)>,
                /// The arc-disjoint paths that each node needs from the root.
                #[serde(skip_serializing_if = "Option::is_none")]
                pub k: Option<usize>,
                /// The arc-disjoint paths that each node needs to the root, at most `k`.
                #[serde(skip_serializing_if = "Option::is_none")]
                pub l: Option<usize>,
                /// The root, by default node 0.
                #[serde(skip_serializing_if = "Option::is_none")]
                pub root: Option<usize>,
                $(#[doc = $demand])+
                #[serde(skip_serializing_if = "Option::is_none")]
                pub demand: Option<Demand>,
                $(#[doc = $doc])+
                #[serde(skip_serializing_if = "Option::is_none")]
                pub $own: Option<$Type>,
            }
        }

        impl $Name {
            /// Asks for `k` arc-disjoint paths from node 0 to each node, and `l` back. All other keys have their defaults.
            pub fn new(nodes: usize, edges: impl IntoIterator<Item = (usize, usize)>, k: usize, l: usize) -> Self {
                let (edges, k, l) = (edges.into_iter().collect(), Some(k), Some(l));
                Self { nodes, edges, arcs: Vec::new(), k, l, root: None, demand: None, $own: None }
            }

            /// The graph and its requirement, if the keys state one.
            pub fn graph(&self) -> Result<super::orientation::MixedGraph<'_>, Rejection> {
                let requirement = super::orientation::Requirement::stated([self.k, self.l, self.root], &self.demand)?;
                Ok(super::orientation::MixedGraph { nodes: self.nodes, edges: &self.edges, arcs: &self.arcs, requirement })
            }
        }
    };
}
pub(super) use orientation_problem;

fn bits(set: &[usize]) -> usize {
    set.iter().map(|node| 1 << node).sum()
}

impl MixedGraph<'_> {
    /// A table keeps the supermodular inequality on crossing sets: all, or only those with positive values.
    pub(super) fn validate(&self, only_positive: bool) -> Result<(), Rejection> {
        require_at_least("nodes", self.nodes, 1)?;
        require_within_limit("nodes", self.nodes, MAX_NODES)?;
        require_graph(self.nodes, "edges", self.edges.iter().copied())?;
        require_graph(self.nodes, "arcs", self.arcs.iter().copied())?;
        let demand = match self.requirement {
            Requirement::Rooted { k, l, root } => {
                require_within_limit("k", k, MAX_DEMAND)?;
                return require_at_most("l", l, k).and(require_index("root", root, self.nodes));
            }
            Requirement::Table(demand) => demand,
        };
        ensure!(self.arcs.is_empty(), Fault::ArcsWithDemand);
        require_within_limit("nodes", self.nodes, MAX_TABLE_NODES)?;
        let mut seen = BTreeSet::new();
        each("demand", demand, |(set, value)| {
            shore("demand", set, self.nodes)?;
            ensure!(seen.insert(bits(set)), Fault::RepeatedSet);
            require_within_limit("demand", *value, MAX_DEMAND)
        })?;
        // With the edges within each set added to its value, the term for the edges between two sets cancels.
        let (values, whole) = (self.table(), (1 << self.nodes) - 1);
        let within = |set: usize| self.edges.iter().filter(|&&(u, v)| set >> u & set >> v & 1 == 1).count();
        let sums: Vec<usize> = (0..=whole).map(|set| values[set] + within(set)).collect();
        let members = |set: usize| (0..self.nodes).filter(|node| set >> node & 1 == 1).collect();
        for x in (0..whole).filter(|&x| values[x] > 0) {
            for y in (0..whole).filter(|&y| values[y] > 0 || !only_positive) {
                let cross = x & y != 0 && x | y != whole;
                let holds = !cross || sums[x] + sums[y] <= sums[x & y] + sums[x | y];
                ensure!(holds, Fault::NotSupermodular(members(x), members(y)));
            }
        }
        Ok(())
    }

    /// The value of each set in a table, by its bits.
    fn table(&self) -> Vec<usize> {
        let Requirement::Table(demand) = self.requirement else { return Vec::new() };
        let mut values = vec![0; 1 << self.nodes];
        demand.iter().for_each(|(set, value)| values[bits(set)] = *value);
        values
    }

    /// The arcs of an orientation with a flag for each edge: the edges, the fixed arcs and the new edges.
    pub fn oriented(&self, orientation: &Orientation) -> Vec<(usize, usize)> {
        let edges = self.edges.iter().zip(&orientation.reversed);
        let edges = edges.map(|(&(u, v), &is_reversed)| if is_reversed { (v, u) } else { (u, v) });
        edges.chain(self.arcs.iter().chain(&orientation.added).copied()).collect()
    }

    /// 1. Each edge has a direction, the new edges are between nodes, and each entry of a table is covered.
    pub(super) fn require_orientation(&self, orientation: &Orientation) -> Result<(), Rejection> {
        require_length("reversed", &orientation.reversed, self.edges.len())?;
        require_graph(self.nodes, "added", orientation.added.iter().copied())?;
        let Requirement::Table(demand) = self.requirement else { return Ok(()) };
        let arcs = self.oriented(orientation);
        each("demand", demand, |&(ref set, needed)| {
            let set = bits(set);
            let entering = arcs.iter().filter(|&&(tail, head)| !set >> tail & set >> head & 1 == 1).count();
            ensure!(entering >= needed, Fault::Uncovered { entering, needed });
            Ok(())
        })
    }

    /// 2. Without a table, each other node has k arc-disjoint paths from the root, and l to it.
    pub(super) fn require_paths(
        &self,
        orientation: &Orientation,
        paths: Option<&RootPaths>,
    ) -> Result<(), Rejection> {
        let Requirement::Rooted { k, l, root } = self.requirement else { return Ok(()) };
        let (RootPaths { outward, inward }, arcs) =
            (paths.ok_or(Fault::NoPaths)?, self.oriented(orientation));
        for (key, bundles, count, is_inward) in [("outward", outward, k, false), ("inward", inward, l, true)]
        {
            require_length(key, bundles, self.nodes)?;
            each(key, bundles.iter().enumerate(), |(node, bundle)| {
                nested(require_length("paths", bundle, if node == root { 0 } else { count }))?;
                let (ends, mut used) = (if is_inward { (node, root) } else { (root, node) }, BTreeSet::new());
                bundle.iter().try_for_each(|path| require_walk(key, path, ends, &arcs, |&arc| arc))?;
                let shared = bundle.iter().flatten().find(|&&arc| !used.insert(arc));
                shared.map_or(Ok(()), |&arc| Err(shape::Fault::Repeated(arc).into()))
            })?;
        }
        Ok(())
    }

    /// What the new edges must supply to a family, given that none supplies more than the prices of its ends.
    pub(super) fn deficiency(
        &self,
        key: &'static str,
        family: &Family,
        prices: &[Number],
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        // 3. The sets are neither empty nor whole, and no multiplicity is negative. The load of an arc is the
        //    multiplicity of the sets that it enters.
        require_no_negative_term(key, "multiplicity", family.iter().map(|member| &member.1), tolerance)?;
        let (table, mut needed) = (self.table(), Number::ZERO);
        let mut loads = vec![vec![Number::ZERO; self.nodes]; self.nodes];
        each(key, family, |(set, multiplicity)| {
            let inside = shore(key, set, self.nodes)?;
            for tail in (0..self.nodes).filter(|&tail| !inside[tail]) {
                set.iter().for_each(|&head| loads[tail][head] += multiplicity);
            }
            let value = match self.requirement {
                Requirement::Rooted { k, l, root } => {
                    if inside[root] {
                        l
                    } else {
                        k
                    }
                }
                Requirement::Table(_) => table[bits(set)],
            };
            needed += multiplicity * Number::from(value);
            Ok(())
        })?;
        // 4. No arc, nor any loop, has a load above the prices of its ends.
        for (tail, head) in (0..self.nodes).flat_map(|tail| (0..self.nodes).map(move |head| (tail, head))) {
            let (load, price) = (loads[tail][head].clone(), &prices[tail] + &prices[head]);
            let (tail, head) = (Label::new(tail), Label::new(head));
            ensure!(tolerance.at_most(&load, &price), Fault::Overloaded { tail, head, load, price });
        }
        // 5. The deficiency is what the sets need, less the load of each arc and the larger load of each edge.
        let of_edges = self.edges.iter().map(|&(u, v)| (&loads[u][v]).max(&loads[v][u]));
        Ok(needed - of_edges.chain(self.arcs.iter().map(|&(tail, head)| &loads[tail][head])).sum::<Number>())
    }
}
