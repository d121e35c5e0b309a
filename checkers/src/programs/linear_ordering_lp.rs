//! The relaxation of linear ordering by triangles, fences and ladders. The proof is in
//! `proofs-notes/programs/linear_ordering_lp.md`.

use super::linear_ordering::LinearOrdering;
pub use super::linear_ordering::Structure;
use crate::pieces::links::{require_weighted_graph, weighted, weights};
use crate::pieces::shape::{
    each, require_length, require_no_negative_term, require_nonnegative, require_within_limit,
};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

/// The most nodes, since every triangle is tested.
pub const MAX_NODES: usize = 200;

/// The most distinct inequalities of fences and ladders.
pub const MAX_STRUCTURES: usize = 10_000_000;

data! {
    /// Maximise the weight of a fractional order that keeps all triangles, and some fences and ladders.
    pub struct LinearOrderingLp {
        /// The number of nodes.
        pub nodes: usize,
        /// `[tail, head, weight]` for each arc. No weight is negative.
        pub arcs: Vec<(usize, usize, Number)>,
        /// Optional: all fences of up to so many pairs hold.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub fence: Option<usize>,
        /// Optional: all odd ladders of up to so many pairs hold.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub ladder: Option<usize>,
    }
}

record! {
    /// A fractional order.
    pub struct Shares {
        /// A square matrix with a diagonal of 0: how far each node comes before each other.
        pub before: Vec<Vec<Number>>,
    }
}

record! {
    /// Why no point is heavier.
    pub struct Structures {
        /// `[structure, multiplier]` pairs, where a structure is a `cycle`, or a `fence` or a `ladder` that must hold.
        pub structures: Vec<(Structure, Number)>,
    }
}

faults! {
    /// How an instance, a point or a certificate can be wrong.
    pub enum Fault {
        #[error("there are more than {MAX_STRUCTURES} fences and ladders")]
        TooMany,
        #[error("the shares of the nodes {0} and {1} add up to {2}")]
        Unpaired(Label, Label, Number),
        #[error("the shares around the triangle {0}, {1}, {2} add up to more than 2")]
        Triangle(Label, Label, Label),
        #[error("the point breaks the {kind} on the pairs {pairs}")]
        Broken { kind: &'static str, pairs: String },
        #[error("the instance does not ask for this structure")]
        NotAsked,
    }
}

/// All fences or all ladders of one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shape {
    /// The number of pairs.
    pub rungs: usize,
    /// Whether each pair is joined to all others, and not only to its neighbours.
    pub is_fence: bool,
}

impl LinearOrderingLp {
    /// A digraph with arcs as `(tail, head, weight)`, without fences and ladders.
    pub fn new(nodes: usize, arcs: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>) -> Self {
        Self { nodes, arcs: weighted(arcs), fence: None, ladder: None }
    }

    /// The shapes that must hold and that the nodes have room for. The ladder of three pairs is a fence.
    pub fn shapes(&self) -> impl Iterator<Item = Shape> + use<> {
        let [fence, ladder] = [self.fence, self.ladder].map(|most| most.unwrap_or(0).min(self.nodes / 2));
        let fences = (3..=fence.max(ladder.min(3))).map(|rungs| Shape { rungs, is_fence: true });
        fences.chain((5..=ladder).step_by(2).map(|rungs| Shape { rungs, is_fence: false }))
    }

    /// 3. No way to add pairs to `rungs` breaks its inequality, that the reversed arcs have shares of at least k - 1 in
    ///    a fence, and of (k + 1)/2 in a ladder. `reversed` is their sum so far.
    fn require_kept(
        &self,
        x: &[Vec<Number>],
        shape: Shape,
        rungs: &mut Vec<(usize, usize)>,
        reversed: &Number,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        let (k, place) = (shape.rungs, rungs.len());
        if tolerance.at_least(reversed, &if shape.is_fence { k - 1 } else { k.div_ceil(2) }.into()) {
            return Ok(());
        }
        if place == k {
            let pairs: Vec<String> =
                rungs.iter().map(|&(a, b)| format!("({}, {})", Label::new(a), Label::new(b))).collect();
            return Err(Fault::Broken {
                kind: if shape.is_fence { "fence" } else { "ladder" },
                pairs: pairs.join(", "),
            }
            .into());
        }
        // The pairs of a fence can be sorted by their first nodes, and a ladder can start at its least.
        let least = if shape.is_fence { rungs.last() } else { rungs.first() }.map_or(0, |rung| rung.0);
        let free: Vec<usize> =
            (0..self.nodes).filter(|&node| rungs.iter().all(|&(a, b)| node != a && node != b)).collect();
        for (a, b) in free
            .iter()
            .filter(|&&a| a >= least)
            .flat_map(|&a| free.iter().filter(move |&&b| b != a).map(move |&b| (a, b)))
        {
            let joined = rungs
                .iter()
                .enumerate()
                .filter(|&(other, _)| shape.is_fence || other + 1 == place || other + k == place + 1);
            let further = joined.fold(reversed + &x[a][b], |sum, (_, &(other_a, other_b))| {
                sum + &x[other_b][a] + &x[b][other_a]
            });
            rungs.push((a, b));
            self.require_kept(x, shape, rungs, &further, tolerance)?;
            rungs.pop();
        }
        Ok(())
    }
}

impl Problem for LinearOrderingLp {
    const NAME: &'static str = "linear-ordering-lp";
    const ALSO_READS: &'static [&'static str] = &[LinearOrdering::NAME];
    type Solution = Shares;
    type Certificate = Structures;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_within_limit("nodes", self.nodes, MAX_NODES)?;
        require_weighted_graph(self.nodes, "arcs", &self.arcs)?;
        require_nonnegative("arcs", "weight", weights(&self.arcs))?;
        let product = |factors: std::ops::RangeInclusive<usize>| {
            factors.fold(Number::ONE, |product, factor| product * Number::from(factor))
        };
        let count = |Shape { rungs, is_fence }| {
            let symmetries = if is_fence { product(1..=rungs) } else { (2 * rungs).into() };
            product(self.nodes - 2 * rungs + 1..=self.nodes).checked_div(&symmetries)
        };
        ensure!(self.shapes().filter_map(count).sum::<Number>() <= MAX_STRUCTURES.into(), Fault::TooMany);
        Ok(())
    }

    fn evaluate(&self, Shares { before: x }: &Shares, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. No share is negative. Those of two different nodes add up to 1, and the diagonal is 0.
        require_length("before", x, self.nodes)?;
        each("before", x, |row| require_length("before", row, self.nodes))?;
        require_no_negative_term("before", "share", x.iter().flatten(), tolerance)?;
        let pairs = || (0..self.nodes).flat_map(|i| (0..=i).map(move |j| (i, j)));
        for (i, j) in pairs() {
            let both = &x[i][j] + &x[j][i];
            ensure!(
                tolerance.equal(&both, &u8::from(i != j).into()),
                Fault::Unpaired(Label::new(j), Label::new(i), both)
            );
        }
        // 2. The shares around each triangle, in either direction, add up to at most 2.
        for (i, j, l) in pairs().flat_map(|(i, j)| (0..i).map(move |l| (i, j, l))) {
            let holds = tolerance.at_most(&(&x[i][j] + &x[j][l] + &x[l][i]), &2.into());
            ensure!(holds, Fault::Triangle(Label::new(i), Label::new(j), Label::new(l)));
        }
        self.shapes()
            .try_for_each(|shape| self.require_kept(x, shape, &mut Vec::new(), &Number::ZERO, tolerance))?;
        Ok(Number::dot(self.arcs.iter().map(|(tail, head, weight)| (weight, &x[*tail][*head]))))
    }

    fn bound(
        &self,
        Structures { structures }: &Structures,
        tolerance: &Tolerance,
    ) -> Result<Bound, Rejection> {
        // 4. Each structure is a cycle or has a shape that must hold. The bound is as for orders, without rounding.
        each("structures", structures, |(structure, _)| {
            let shape = match structure {
                Structure::Cycle(_) => return Ok(()),
                Structure::Fence(rungs) => Shape { rungs: rungs.len(), is_fence: true },
                Structure::Ladder(rungs) => Shape { rungs: rungs.len(), is_fence: rungs.len() == 3 },
            };
            ensure!(self.shapes().any(|asked| asked == shape), Fault::NotAsked);
            Ok(())
        })?;
        LinearOrdering::new(self.nodes, self.arcs.clone()).packing(structures, tolerance).map(Bound::Value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    /// The point with 1 on the arcs from each a to the b that it is joined to, and 1/2 on all other pairs.
    fn evaluated(
        structure: &Structure,
        nodes: usize,
        fence: usize,
        ladder: usize,
    ) -> Result<Number, Rejection> {
        let (arcs, _) = structure.inequality(nodes)?;
        let mut before: Vec<Vec<Number>> = (0..nodes)
            .map(|i| (0..nodes).map(|j| Number::ratio(u8::from(i != j), 2).unwrap()).collect())
            .collect();
        for &(a, b) in arcs.iter().filter(|arc| arc.0 % 2 == 1) {
            (before[a][b], before[b][a]) = (Number::ONE, Number::ZERO);
        }
        let graph = LinearOrderingLp::new(nodes, arcs.into_iter().map(|(tail, head)| (tail, head, 1)));
        LinearOrderingLp { fence: Some(fence), ladder: Some(ladder), ..graph }
            .evaluate(&Shares::new(before), &Tolerance::EXACT)
    }

    #[test]
    fn only_the_structures_that_are_asked_for_must_hold() {
        let (fence, ladder) = (
            Structure::Fence(vec![(5, 0), (1, 2), (3, 4)]),
            Structure::Ladder(vec![(7, 0), (1, 2), (9, 4), (3, 6), (5, 8)]),
        );
        assert_eq!(evaluated(&fence, 6, 2, 2).unwrap().to_string(), "15/2");
        assert_rejected(evaluated(&fence, 6, 3, 0), "the fence on the pairs (1, 2), (3, 4), (5, 0)");
        assert_rejected(evaluated(&fence, 6, 0, 3), "breaks the fence");
        assert_eq!(evaluated(&ladder, 10, 3, 4).unwrap().to_string(), "25/2");
        assert_rejected(evaluated(&ladder, 10, 0, 5), "breaks the ladder");
        let certificate = r#"{"structures": [[{"fence": [[0, 1], [2, 3], [4, 5]]}, 1]]}"#;
        assert_rejected(bound(&LinearOrderingLp::new(6, [(0, 1, 1)]), certificate), "does not ask for this");
    }

    #[test]
    fn shares_are_paired_and_keep_the_triangles() {
        let of = |before: &str| {
            value(&LinearOrderingLp::new(3, [(0, 1, 4), (0, 0, 1)]), &format!(r#"{{"before": {before}}}"#))
        };
        assert_eq!(of("[[0, 0.5, 1], [0.5, 0, 1], [0, 0, 0]]").unwrap(), 2);
        assert_rejected(of("[[0, 1, 0], [0, 0, 1], [1, 0, 0]]"), "around the triangle");
        assert_rejected(of("[[0, 0, 1], [1, 0, 0], [0, 1, 0]]"), "around the triangle");
        assert_rejected(of("[[0, 1, 1], [1, 0, 1], [0, 0, 0]]"), "nodes 0 and 1 add up to 2");
        assert_rejected(of("[[0.5, 1, 1], [0, 0, 1], [0, 0, 0]]"), "nodes 0 and 0 add up to 1");
        assert_rejected(of("[[0, 2, 1], [-1, 0, 1], [0, 0, 0]]"), "the share -1 is negative");
        assert_rejected(of("[[0, 1, 1], [0, 0, 1], [0]]"), "1 entries instead of 3");
    }

    #[test]
    fn too_many_structures_are_refused() {
        let with = |nodes, fence, ladder| {
            LinearOrderingLp { fence, ladder, ..LinearOrderingLp::new(nodes, [(0, 1, 1)]) }.validate()
        };
        assert!(with(22, Some(3), Some(3)).is_ok() && with(11, Some(usize::MAX), Some(usize::MAX)).is_ok());
        assert_rejected(with(23, Some(3), None), "more than 10000000 fences");
        assert_rejected(with(12, None, Some(5)), "more than 10000000 fences");
        assert_rejected(LinearOrderingLp::new(2, [(0, 1, -1)]).validate(), "the weight -1 is negative");
    }
}
