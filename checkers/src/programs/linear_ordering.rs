//! An order of the nodes with heavy forward arcs, bounded by cycles, fences and ladders. The proof is in
//! `proofs-notes/programs/linear_ordering.md`.

use std::collections::BTreeSet;

use super::tree::{self, Step};
use super::{Constraint, Model, Variable};
use crate::pieces::links::{require_weighted_graph, weighted, weights};
use crate::pieces::shape::{
    each, require_indices, require_length, require_no_negative_term, require_within_limit, subset,
};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

/// The most arcs in the fences of one certificate. A fence on k pairs has k².
pub const MAX_FENCE_ARCS: usize = 5_000_000;

/// Two nodes i < j, with the weight from i to j and the weight back.
pub type Pair = ((usize, usize), [Number; 2]);

data! {
    /// Order the nodes so that the arcs that lead forward weigh the most.
    pub struct LinearOrdering {
        /// The number of nodes.
        pub nodes: usize,
        /// `[tail, head, weight]` for each arc. Parallel arcs add up, and a loop never counts.
        pub arcs: Vec<(usize, usize, Number)>,
    }
}

record! {
    /// An order of the nodes.
    pub struct Order {
        /// Each node once, from the first to the last.
        pub order: Vec<usize>,
    }
}

data! {
    /// Arcs on distinct nodes, of which no order takes all.
    pub enum Structure {
        /// Two or more nodes, each with an arc to the next and the last to the first.
        Cycle(Vec<usize>),
        /// Three or more `[a, b]`. Each b has an arc to its own a, and each a one to every other b.
        Fence(Vec<(usize, usize)>),
        /// An odd number of three or more `[a, b]` in a ring. Each b has an arc to its own a, and each a to the b on either side.
        Ladder(Vec<(usize, usize)>),
    }
}

data! {
    /// Why no order is heavier than the bound.
    pub enum Certificate {
        /// `[structure, multiplier]` pairs, where a structure is a `cycle`, a `fence` or a `ladder`.
        Structures(Vec<(Structure, Number)>),
        /// The steps of a branch-and-cut tree, with structures as its rule.
        Tree(Vec<Step<Structure>>),
    }
}

faults! {
    /// How a structure can be wrong.
    pub enum Fault {
        #[error("a cycle has two nodes or more, a fence three pairs or more, and a ladder an odd number of them")]
        Size,
        #[error("a node is in the structure twice")]
        Repeated,
        #[error("no arc joins the nodes {0} and {1}, so the model has no variable for them")]
        NotAdjacent(Label, Label),
    }
}

impl Structure {
    /// 2. It has enough distinct nodes. Gives its arcs, and the most of them that an order takes.
    pub fn inequality(&self, nodes: usize) -> Result<(Vec<(usize, usize)>, usize), Rejection> {
        let (members, is_sized) = match self {
            Self::Cycle(members) => (members.clone(), members.len() >= 2),
            Self::Fence(rungs) | Self::Ladder(rungs) => {
                let is_odd = matches!(self, Self::Fence(_)) || rungs.len() % 2 == 1;
                (rungs.iter().flat_map(|&(a, b)| [a, b]).collect(), rungs.len() >= 3 && is_odd)
            }
        };
        ensure!(is_sized, Fault::Size);
        require_indices("structures", &members, nodes)?;
        ensure!(BTreeSet::from_iter(&members).len() == members.len(), Fault::Repeated);
        let (k, arc) = (members.len() / 2, |i: usize, j: usize| (members[2 * i], members[2 * j + 1]));
        let back = |i: usize| (members[2 * i + 1], members[2 * i]);
        Ok(match self {
            Self::Cycle(_) => (
                members.iter().copied().zip(members.iter().copied().cycle().skip(1)).collect(),
                members.len() - 1,
            ),
            Self::Fence(_) => {
                require_within_limit("the arcs of the fence", k.saturating_mul(k), MAX_FENCE_ARCS)?;
                (
                    (0..k * k)
                        .map(|at| if at / k == at % k { back(at / k) } else { arc(at / k, at % k) })
                        .collect(),
                    k * k - k + 1,
                )
            }
            Self::Ladder(_) => (
                (0..k).flat_map(|i| [back(i), arc(i, (i + 1) % k), arc((i + 1) % k, i)]).collect(),
                3 * k - k.div_ceil(2),
            ),
        })
    }
}

/// The totals of the arcs between each two different nodes, in increasing order.
fn by_pairs(arcs: impl Iterator<Item = (usize, usize, Number)>) -> Vec<Pair> {
    let mut arcs: Vec<_> = arcs.filter(|(tail, head, _)| tail != head).collect();
    let pair = |&(tail, head, _): &(usize, usize, Number)| (tail.min(head), tail.max(head));
    arcs.sort_unstable_by_key(pair);
    let total = |group: &[(usize, usize, Number)], forward: bool| weights_where(group, forward).sum();
    arcs.chunk_by(|first, second| pair(first) == pair(second))
        .map(|group| (pair(&group[0]), [total(group, true), total(group, false)]))
        .collect()
}

fn weights_where(arcs: &[(usize, usize, Number)], forward: bool) -> impl Iterator<Item = &Number> {
    arcs.iter().filter(move |(tail, head, _)| (tail < head) == forward).map(|(_, _, weight)| weight)
}

impl LinearOrdering {
    /// A digraph with arcs as `(tail, head, weight)`.
    pub fn new(nodes: usize, arcs: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>) -> Self {
        Self { nodes, arcs: weighted(arcs) }
    }

    /// The pairs of different nodes that an arc joins, in increasing order.
    pub fn pairs(&self) -> Vec<Pair> {
        by_pairs(self.arcs.iter().cloned())
    }

    /// 3. No multiplier is negative. The bound is what the structures allow, and for each pair the larger of its two
    ///    weights less their loads.
    pub(super) fn packing(
        &self,
        structures: &[(Structure, Number)],
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        require_no_negative_term(
            "structures",
            "multiplier",
            structures.iter().map(|entry| &entry.1),
            tolerance,
        )?;
        let fence_arcs = structures.iter().map(|(structure, _)| match structure {
            Structure::Fence(rungs) => rungs.len().saturating_pow(2),
            _ => 0,
        });
        require_within_limit(
            "the arcs of all fences",
            fence_arcs.fold(0, usize::saturating_add),
            MAX_FENCE_ARCS,
        )?;
        let (mut loads, mut allowed) = (Vec::new(), Number::ZERO);
        each("structures", structures, |(structure, multiplier)| {
            let (arcs, most) = structure.inequality(self.nodes)?;
            loads.extend(arcs.into_iter().map(|(tail, head)| (tail, head, -multiplier)));
            allowed += multiplier * Number::from(most);
            Ok(())
        })?;
        let rest = by_pairs(self.arcs.iter().cloned().chain(loads))
            .into_iter()
            .map(|(_, [along, back])| along.max(back));
        Ok(allowed + rest.sum::<Number>())
    }
}

/// A binary variable for each of the pairs, which is 1 where its smaller node comes first.
pub fn model(pairs: &[Pair]) -> Model {
    let mut model = Model::new(Sense::Max);
    for (_, [along, back]) in pairs {
        model.add_variable(along - back, Variable::binary());
        model.offset += back;
    }
    model
}

/// The row of a structure in the [`model`] of these sorted pairs.
pub fn row(pairs: &[Pair], nodes: usize, structure: &Structure) -> Result<Constraint, Rejection> {
    let (arcs, most) = structure.inequality(nodes)?;
    let (mut terms, mut side) = (Vec::new(), Number::from(most));
    for (tail, head) in arcs {
        let variable = pairs.binary_search_by_key(&(tail.min(head), tail.max(head)), |pair| pair.0);
        terms.push((
            variable.map_err(|_| Fault::NotAdjacent(Label::new(tail), Label::new(head)))?,
            if tail < head { 1 } else { -1 },
        ));
        side -= Number::from(u8::from(tail > head));
    }
    Ok(Constraint::new(terms).at_most(side))
}

impl Problem for LinearOrdering {
    const NAME: &'static str = "linear-ordering";
    type Solution = Order;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_weighted_graph(self.nodes, "arcs", &self.arcs)
    }

    fn evaluate(&self, Order { order }: &Order, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The order has each node once. The value is the weight of the arcs that lead forward.
        require_length("order", order, self.nodes)?;
        subset("order", order, self.nodes)?;
        let mut places = vec![0; self.nodes];
        order.iter().enumerate().for_each(|(place, &node)| places[node] = place);
        Ok(self.arcs.iter().filter(|&&(tail, head, _)| places[tail] < places[head]).map(|arc| &arc.2).sum())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Structures(structures) => {
                let bound = self.packing(structures, tolerance)?;
                Ok(Bound::Value(if weights(&self.arcs).all(Number::is_integer) {
                    -tolerance.ceil(&-bound)
                } else {
                    bound
                }))
            }
            // 4. The steps bound the model, with structures as its rule.
            Certificate::Tree(steps) => {
                let pairs = self.pairs();
                tree::bound(&model(&pairs), steps, |structure| row(&pairs, self.nodes, structure))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn an_order_has_each_node_once() {
        let graph = LinearOrdering::new(3, [(0, 1, 2), (0, 1, 3), (1, 2, -1), (2, 0, 7), (1, 1, 9)]);
        assert_eq!(value(&graph, r#"{"order": [2, 0, 1]}"#).unwrap(), 12);
        assert_rejected(value(&graph, r#"{"order": [2, 0]}"#), "2 entries instead of 3");
        assert_rejected(value(&graph, r#"{"order": [2, 0, 0]}"#), "listed twice");
        assert_eq!(bound(&graph, r#"{"structures": []}"#).unwrap(), Bound::Value(12.into()));
    }

    #[test]
    fn a_structure_needs_its_size_and_distinct_nodes() {
        let rungs = |k: usize| (0..k).map(|rung| (rung, k + rung)).collect::<Vec<_>>();
        let own = |structure: Structure| {
            let (arcs, _) = structure.inequality(10)?;
            LinearOrdering::new(10, arcs.into_iter().map(|(tail, head)| (tail, head, 1)))
                .packing(&[(structure, Number::ONE)], &Tolerance::EXACT)
        };
        let sound = [Structure::Cycle(vec![3, 1]), Structure::Fence(rungs(4)), Structure::Ladder(rungs(5))];
        assert_eq!(sound.map(|structure| own(structure).unwrap()), [1, 13, 12]);
        for structure in [
            Structure::Cycle(Vec::new()),
            Structure::Cycle(vec![0]),
            Structure::Fence(rungs(2)),
            Structure::Ladder(rungs(4)),
        ] {
            assert_rejected(own(structure), "a cycle has two nodes or more");
        }
        assert_rejected(own(Structure::Cycle(vec![0, 1, 0, 2])), "in the structure twice");
        assert_rejected(own(Structure::Fence(vec![(0, 1), (2, 3), (4, 0)])), "in the structure twice");
        assert_rejected(own(Structure::Cycle(vec![0, 10])), "out of range");
    }

    #[test]
    fn a_load_on_a_missing_arc_proves_nothing() {
        let path = LinearOrdering::new(3, [(0, 1, 1), (1, 2, 1)]);
        let cycle = |multiplier: i64| {
            bound(&path, &format!(r#"{{"structures": [[{{"cycle": [0, 1, 2]}}, {multiplier}]]}}"#))
        };
        assert_eq!(cycle(1).unwrap(), Bound::Value(2.into()));
        assert_rejected(cycle(-1), "is negative");
        assert_rejected(
            row(&path.pairs(), 3, &Structure::Cycle(vec![0, 1, 2])),
            "no arc joins the nodes 2 and 0",
        );
    }

    #[test]
    fn the_arcs_of_fences_are_limited() {
        let fence = |k: usize| Structure::Fence((0..k).map(|rung| (rung, k + rung)).collect());
        assert_rejected(row(&[], 6000, &fence(3000)), "9000000 is above the limit");
        let packing = LinearOrdering::new(2000, [(0, 1, 1)])
            .packing(&vec![(fence(1000), Number::ONE); 6], &Tolerance::EXACT);
        assert_rejected(packing, "the arcs of all fences: 6000000 is above the limit");
    }
}
