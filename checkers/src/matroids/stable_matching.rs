//! Stable matchings, as the kernels of two partition matroids. The proof is in
//! `proofs-notes/matroids/stable_matching.md`.

use super::matroid_kernel;
use super::{Elements, Matroid, MatroidKernel};
pub use crate::pieces::matching::Edges;
use crate::pieces::shape::{
    each, in_range, require_at_most, require_graph, require_length, require_no_negative_term,
    require_within_limit, subset,
};

use crate::rejection::{ensure, faults};
use crate::{Bound, Label, Link, Names, Number, Problem, Rejection, Sense, Tolerance, data};

/// The most terms in Rothblum's linear program, counted as the sum of the squares of the degrees.
pub const MAX_TERMS: usize = 5_000_000;

data! {
    /// Match two sides so that no pair would both rather have each other.
    pub struct StableMatching {
        /// The number of nodes.
        pub nodes: usize,
        /// The nodes below this are side A, and the others side B.
        pub left: usize,
        /// `[u, v]` with `u` on side A and `v` on side B. Each is used at most once.
        pub edges: Vec<(usize, usize)>,
        /// For each node, the indices of all its edges, best first.
        pub preferences: Vec<Vec<usize>>,
        /// How many edges each node may have, by default 1.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub capacities: Option<Vec<usize>>,
        /// The indices of edges that must not be chosen, and that can still block.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub forbidden: Vec<usize>,
        /// With a weight for each edge, the lightest stable matching is wanted.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub weights: Option<Vec<Number>>,
    }
}

data! {
    /// What holds for all stable matchings without forbidden edges.
    pub enum Certificate {
        /// A certificate of `matroid-kernel`, whose elements are the edges.
        Kernel(matroid_kernel::Certificate),
        /// With unit capacities, `dual` or `farkas` multipliers for Rothblum's program: one for each node, then one
        /// for each edge.
        Lp(Multipliers),
    }
}

data! {
    /// A multiplier for each row of Rothblum's program. That of a node is at most 0, and that of an edge at least 0.
    pub enum Multipliers {
        /// They bound the weight.
        Dual(Vec<Number>),
        /// They show that there is no point.
        Farkas(Vec<Number>),
    }
}

faults! {
    /// How a market or a matching can be wrong.
    pub enum Fault {
        #[error("{0} does not lead from side A to side B")]
        Sides(Link),
        #[error("{edge} is listed twice, or does not end at node {node}")]
        Misplaced { edge: Link, node: Label },
        #[error("{0} is missing from the preferences of one of its ends")]
        Unranked(Link),
        #[error("{0} is forbidden")]
        Forbidden(Link),
        #[error("node {node} has more edges than its capacity {capacity}")]
        Overfull { node: Label, capacity: usize },
        #[error("{0} blocks: each of its ends has room for it, or prefers it to a chosen edge")]
        Blocks(Link),
        #[error("Rothblum's linear program needs every capacity to be 1")]
        Capacities,
        #[error("the multipliers prove only 0 >= {0}, which is no contradiction")]
        NoContradiction(Number),
        #[error("with the edges as elements, {0}")]
        Kernel(String),
    }
}

impl StableMatching {
    /// A market with unit capacities. Nothing is forbidden or weighted.
    pub fn new(left: usize, edges: Vec<(usize, usize)>, preferences: Vec<Vec<usize>>) -> Self {
        let nodes = preferences.len();
        Self { nodes, left, edges, preferences, capacities: None, forbidden: Vec::new(), weights: None }
    }

    /// The capacity of a node of a valid instance.
    pub fn capacity(&self, node: usize) -> usize {
        self.capacities.as_ref().map_or(1, |capacities| capacities[node])
    }

    /// The kernel problem of a valid instance. Each side's blocks are the edges at its nodes.
    pub fn kernel_problem(&self) -> MatroidKernel {
        let [a, b] = [0..self.left, self.left..self.nodes].map(|side| {
            let blocks = self.preferences[side.clone()].to_vec();
            let (order, capacities) = (blocks.concat(), side.map(|node| self.capacity(node)).collect());
            (Matroid::Partition { blocks, capacities }, order)
        });
        MatroidKernel {
            forbidden: self.forbidden.clone(),
            weights: self.weights.clone(),
            ..MatroidKernel::new(a, b)
        }
    }

    /// The edges in each row of Rothblum's linear program, for a valid instance. Those of a node sum to at most 1. Then
    /// for each edge, those that are no worse at one of its ends sum to at least 1.
    pub fn rothblum_rows(&self) -> Result<Vec<Vec<usize>>, Rejection> {
        ensure!((0..self.nodes).all(|node| self.capacity(node) == 1), Fault::Capacities);
        let terms = self.preferences.iter().fold(0_usize, |sum, list| sum.saturating_add(list.len().pow(2)));
        require_within_limit("the terms of Rothblum's linear program", terms, MAX_TERMS)?;
        let mut no_worse = vec![Vec::new(); self.edges.len()];
        for list in &self.preferences {
            list.iter().enumerate().for_each(|(rank, &edge)| no_worse[edge].extend(&list[..=rank]));
        }
        for edges in &mut no_worse {
            edges.sort_unstable();
            edges.dedup();
        }
        Ok(self.preferences.iter().cloned().chain(no_worse).collect())
    }

    /// 4. The bound on `weights` is the sum of the multipliers, plus the negative reduced costs of the allowed edges.
    fn rothblum_bound(
        &self,
        multipliers: &[Number],
        weights: Option<&Vec<Number>>,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        let rows = self.rothblum_rows()?;
        require_length("lp", multipliers, rows.len())?;
        let signed = multipliers
            .iter()
            .enumerate()
            .map(|(row, own)| if row < self.nodes { -own } else { own.clone() });
        require_no_negative_term("lp", "price of the row", &signed.collect::<Vec<_>>(), tolerance)?;
        let mut reduced = weights.cloned().unwrap_or_else(|| vec![Number::ZERO; self.edges.len()]);
        for (row, multiplier) in rows.iter().zip(multipliers).filter(|(_, multiplier)| !multiplier.is_zero())
        {
            row.iter().for_each(|&edge| reduced[edge] -= multiplier);
        }
        self.forbidden.iter().for_each(|&edge| reduced[edge] = Number::ZERO);
        Ok(multipliers.iter().chain(reduced.iter().filter(|cost| cost.is_negative())).sum())
    }

    fn link(&self, edge: usize) -> Link {
        Link::edge(edge, self.edges[edge].0, self.edges[edge].1)
    }
}

impl Problem for StableMatching {
    const NAME: &'static str = "stable-matching";
    type Solution = Edges;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        self.weights.as_ref().map(|_| Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        let count = self.edges.len();
        require_graph(self.nodes, "edges", self.edges.iter().copied())?;
        require_at_most("left", self.left, self.nodes)?;
        each("edges", self.edges.iter().enumerate(), |(edge, &(u, v))| {
            ensure!(u < self.left && self.left <= v, Fault::Sides(self.link(edge)));
            Ok(())
        })?;
        require_length("preferences", &self.preferences, self.nodes)?;
        let mut unranked: Vec<_> = self.edges.iter().map(|&(u, v)| [Some(u), Some(v)]).collect();
        each("preferences", self.preferences.iter().enumerate(), |(node, list)| {
            list.iter().try_for_each(|&edge| {
                in_range(edge, count)?;
                let is_due = unranked[edge][usize::from(node >= self.left)].take() == Some(node);
                ensure!(is_due, Fault::Misplaced { edge: self.link(edge), node: Label::new(node) });
                Ok(())
            })
        })?;
        if let Some(edge) = unranked.iter().position(|ends| *ends != [None; 2]) {
            return Err(Fault::Unranked(self.link(edge)).into());
        }
        self.capacities
            .iter()
            .try_for_each(|capacities| require_length("capacities", capacities, self.nodes))?;
        subset("forbidden", &self.forbidden, count)?;
        self.weights.iter().try_for_each(|weights| require_length("weights", weights, count))
    }

    fn evaluate(&self, Edges { edges }: &Edges, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The edges are distinct and allowed, and keep within the capacities.
        let is_chosen = subset("edges", edges, self.edges.len())?;
        if let Some(&edge) = self.forbidden.iter().find(|&&edge| is_chosen[edge]) {
            return Err(Fault::Forbidden(self.link(edge)).into());
        }
        // 2. Each other edge has an end that is full of better ones.
        let mut is_settled = is_chosen.clone();
        for (node, list) in self.preferences.iter().enumerate() {
            let (capacity, mut better) = (self.capacity(node), 0);
            for &edge in list {
                is_settled[edge] |= better == capacity;
                better += usize::from(is_chosen[edge]);
            }
            ensure!(better <= capacity, Fault::Overfull { node: Label::new(node), capacity });
        }
        if let Some(edge) = is_settled.iter().position(|&is_settled| !is_settled) {
            return Err(Fault::Blocks(self.link(edge)).into());
        }
        Ok(self.weights.iter().flat_map(|weights| edges.iter().map(|&edge| &weights[edge])).sum())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 3. The certificate holds for the kernel problem.
            Certificate::Kernel(certificate) => of_edges(self.kernel_problem().bound(certificate, tolerance)),
            Certificate::Lp(Multipliers::Dual(dual)) => {
                self.rothblum_bound(dual, self.weights.as_ref(), tolerance).map(Bound::Value)
            }
            // 5. Without weights, that bound is positive.
            Certificate::Lp(Multipliers::Farkas(farkas)) => {
                let least = self.rothblum_bound(farkas, None, tolerance)?;
                ensure!(least.is_positive(), Fault::NoContradiction(least));
                Ok(Bound::Infeasible)
            }
        }
    }

    fn confirm(
        &self,
        chosen: &Edges,
        certificate: Option<&Certificate>,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        let Some(Certificate::Kernel(certificate)) = certificate else { return Ok(()) };
        self.kernel_problem().confirm(&Elements::new(chosen.edges.clone()), Some(certificate), tolerance)
    }
}

/// The elements in a message of the kernel problem are edges, so they must not take the names of nodes.
fn of_edges(result: Result<Bound, Rejection>) -> Result<Bound, Rejection> {
    result.map_err(|rejection| Fault::Kernel(Names::Indices.show(|| rejection.to_string())).into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    const PATH: &str = r#"{"nodes": 4, "left": 2, "edges": [[0, 2], [1, 2], [1, 3]],
                           "preferences": [[0], [1, 2], [1, 0], [2]]}"#;

    #[test]
    fn each_node_ranks_exactly_its_edges() {
        for (from, to, expected) in [
            ("[0, 2]", "[2, 0]", "from side A to side B"),
            ("[[0], ", "[[0, 0], ", "listed twice"),
            ("[[0], ", "[[1], ", "does not end at node 0"),
            ("[[0], ", "[[], ", "edge 0 (0 - 2) is missing"),
        ] {
            assert_rejected(instance::<StableMatching>(&PATH.replace(from, to)).validate(), expected);
        }
    }

    #[test]
    fn a_forbidden_edge_still_blocks() {
        let mut path: StableMatching = instance(PATH);
        assert_eq!(value(&path, r#"{"edges": [1]}"#).unwrap(), 0);
        assert_rejected(value(&path, r#"{"edges": [0, 1]}"#), "node 2 has more edges");
        path.forbidden = vec![1];
        assert_rejected(value(&path, r#"{"edges": [1]}"#), "is forbidden");
        assert_rejected(value(&path, r#"{"edges": [0, 2]}"#), "edge 1 (1 - 2) blocks");
        let farkas = r#"{"lp": {"farkas": [0, 0, 0, 0, 0, 1, 0]}}"#;
        assert_eq!(bound(&path, farkas).unwrap(), Bound::Infeasible);
        let empty = r#"{"kernel": {"refutation": {"proposer": "a", "rounds": []}}}"#;
        assert_rejected(bound(&path, empty), "with the edges as elements");
        path.capacities = Some(vec![1, 2, 1, 1]);
        assert_rejected(bound(&path, farkas), "every capacity to be 1");
    }

    #[test]
    fn multipliers_have_their_signs_and_pay_for_their_excess() {
        let path = StableMatching { weights: Some([1, 5, 1].map(Number::from).into()), ..instance(PATH) };
        let lp = |kind, multipliers| bound(&path, &format!(r#"{{"lp": {{"{kind}": {multipliers}}}}}"#));
        assert_eq!(lp("dual", "[0, 0, 0, 0, 0, 5, 0]").unwrap(), Bound::Value(5.into()));
        assert_eq!(lp("dual", "[0, 0, 0, 0, 0, 9, 0]").unwrap(), Bound::Value(5.into()));
        assert_eq!(lp("dual", "[-1, 0, 0, 0, 3, 0, 0]").unwrap(), Bound::Value(1.into()));
        assert_rejected(lp("dual", "[1, 0, 0, 0, 0, 5, 0]"), "lp[0]: the price of the row -1 is negative");
        assert_rejected(lp("dual", "[0, 0, 0, 0, -1, 5, 0]"), "lp[4]: the price of the row -1 is negative");
        assert_rejected(lp("dual", "[0, 0, 0, 0, 0, 5]"), "6 entries instead of 7");
        assert_rejected(lp("farkas", "[0, 0, 0, 0, 0, 1, 0]"), "only 0 >= 0");
    }
}
