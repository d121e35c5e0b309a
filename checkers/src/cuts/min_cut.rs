//! A global minimum cut, certified by prefix flows or by splits. The proof is in
//! `proofs-notes/cuts/min_cut.md`.

use std::collections::BTreeMap;

use crate::pieces::edge_flow::FlowChecker;
pub use crate::pieces::edge_flow::PrefixFlows;
use crate::pieces::links::weighted;
use crate::pieces::shape::{each, require_cut_graph, require_length, shore};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Split the nodes in two, so that the edges between the parts weigh the least.
    pub struct MinCut {
        /// The number of nodes, at least 2.
        pub nodes: usize,
        /// `[u, v, weight]` for each edge. No weight is negative.
        pub edges: Vec<(usize, usize, Number)>,
    }
}

record! {
    /// A cut.
    pub struct Shore {
        /// The nodes on one side: at least one, and not all.
        pub shore: Vec<usize>,
    }
}

data! {
    /// Why no cut is lighter.
    pub enum Certificate {
        /// An `order` of all nodes and, for each node but the first, one of the `flows`: `[edge, amount]` pairs
        /// that lead from it to earlier nodes.
        PrefixFlows(PrefixFlows),
        /// `splits` that eliminate the nodes from the last to the second, and optionally minimum `cuts`.
        Splits(Splits),
    }
}

/// Shores, each with a number.
pub type WeightedShores = Vec<(Vec<usize>, Number)>;

record! {
    /// A dual solution of the compact LP of Carr et al., and perhaps a primal one.
    pub struct Splits {
        /// For each node k, `[i, j, amount]` with i < j < k: that much of the edges ik and jk becomes ij.
        pub splits: Vec<Vec<(usize, usize, Number)>>,
        /// `[shore, share]` for minimum cuts, whose positive shares sum to 1.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub cuts: WeightedShores,
    }
}

faults! {
    /// How a cut can be wrong.
    pub enum Fault {
        #[error("a split needs two lower nodes in increasing order, and an amount that is not negative")]
        MalformedSplit,
        #[error("the splits take more than there is between the nodes {0} and {1}")]
        Overdrawn(Label, Label),
        #[error("the cut weighs {weight} instead of the bound {bound}")]
        NotMinimum { weight: Number, bound: Number },
        #[error("the shares must be positive and sum to 1")]
        Shares,
    }
}

impl MinCut {
    /// A graph on the nodes `0..nodes`, with edges as `(u, v, weight)`.
    pub fn new(nodes: usize, edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>) -> Self {
        Self { nodes, edges: weighted(edges) }
    }

    fn weight(&self, members: &[usize]) -> Result<Number, Rejection> {
        // 1. The shore holds some nodes, but not all.
        let inside = shore("shore", members, self.nodes)?;
        // 2. The value is the weight of the edges that leave it.
        Ok(self.edges.iter().filter(|&&(u, v, _)| inside[u] != inside[v]).map(|(_, _, weight)| weight).sum())
    }

    fn split_bound(
        &self,
        Splits { splits, cuts }: &Splits,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        require_length("splits", splits, self.nodes)?;
        let mut below = vec![BTreeMap::<usize, Number>::new(); self.nodes];
        for (u, v, weight) in self.edges.iter().filter(|(u, v, _)| u != v) {
            *below[*u.max(v)].entry(*u.min(v)).or_default() += weight;
        }
        // 6. From the last node down: note its degree, apply its splits within its edges, and delete it.
        let mut degrees = Vec::<Number>::new();
        for (k, splits) in splits.iter().enumerate().rev() {
            let mut edges = std::mem::take(&mut below[k]);
            degrees.extend((k > 0).then(|| edges.values().sum()));
            let apply = |&(i, j, ref amount): &(usize, usize, Number)| -> Result<(), Rejection> {
                ensure!(i < j && j < k && !amount.is_negative(), Fault::MalformedSplit);
                for end in [i, j] {
                    let weight = edges.entry(end).or_default();
                    ensure!(
                        tolerance.at_most(amount, weight),
                        Fault::Overdrawn(Label::new(end), Label::new(k))
                    );
                    *weight -= amount;
                }
                *below[j].entry(i).or_default() += amount;
                Ok(())
            };
            splits.iter().try_for_each(apply).map_err(|rejection| rejection.at_entry("splits", k))?;
        }
        // 7. The bound is the least of these degrees, and each listed cut weighs that.
        let bound = degrees.into_iter().min().unwrap_or_default();
        each("cuts", cuts, |(members, share)| {
            let weight = self.weight(members)?;
            ensure!(tolerance.equal(&weight, &bound), Fault::NotMinimum { weight, bound: bound.clone() });
            ensure!(share.is_positive(), Fault::Shares);
            Ok(())
        })?;
        ensure!(
            cuts.is_empty() || tolerance.equal(&cuts.iter().map(|cut| &cut.1).sum(), &Number::ONE),
            Fault::Shares
        );
        Ok(bound)
    }
}

impl Problem for MinCut {
    const NAME: &'static str = "min-cut";
    type Solution = Shore;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_cut_graph(self.nodes, &self.edges)
    }

    fn evaluate(&self, Shore { shore }: &Shore, _: &Tolerance) -> Result<Number, Rejection> {
        self.weight(shore)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 3 to 5. The bound is the least value of the prefix flows.
            Certificate::PrefixFlows(prefix) => {
                let mut flows = FlowChecker::new(self.nodes, &self.edges, |(u, v, weight)| (*u, *v, weight));
                flows.least_prefix_flow(prefix, tolerance).map(Bound::Value)
            }
            Certificate::Splits(splits) => self.split_bound(splits, tolerance).map(Bound::Value),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn a_shore_is_neither_empty_nor_everything() {
        let path = MinCut::new(3, [(0, 1, 4), (1, 2, 3), (1, 1, 9)]);
        let cut = |shore: &str| value(&path, &format!(r#"{{"shore": {shore}}}"#));
        assert_eq!(cut("[1]").unwrap(), 7);
        assert_rejected(cut("[]"), "some nodes, but not all");
        assert_rejected(cut("[2, 0, 1]"), "some nodes, but not all");
    }

    #[test]
    fn splits_move_only_weight_that_is_there() {
        let triangle = MinCut::new(3, [(0, 1, 1), (1, 2, 1), (2, 0, 1)]);
        let split = |last: &str, cuts: &str| {
            bound(&triangle, &format!(r#"{{"splits": {{"splits": [[], [], {last}], "cuts": {cuts}}}}}"#))
        };
        assert_eq!(split("[]", "[]").unwrap(), Bound::Value(1.into()));
        assert_eq!(split("[[0, 1, 1]]", "[[[0], 0.5], [[1], 0.5]]").unwrap(), Bound::Value(2.into()));
        assert_rejected(
            split("[[0, 1, 1], [0, 1, 1]]", "[]"),
            "splits[2]: the splits take more than there is",
        );
        assert_rejected(split("[[0, 0, 0.5]]", "[]"), "two lower nodes in increasing order");
        assert_rejected(split("[[0, 1, -1]]", "[]"), "not negative");
        assert_rejected(split("[]", "[[[0], 1]]"), "weighs 2 instead of the bound 1");
        assert_rejected(split("[[0, 1, 1]]", "[[[0], 0.5]]"), "sum to 1");
    }
}
