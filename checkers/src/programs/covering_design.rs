//! Covering designs. The proof is in `proofs-notes/programs/covering_design.md`.

use std::collections::{BTreeMap, BTreeSet};

use super::model::{Constraint, Model, Variable};
use super::subsets::{all_points, as_bits, count, require_room, subsets};
pub use super::symmetry::{Certificate, Witness};
use crate::pieces::shape::{each, require_at_most, require_length, require_within_limit};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance};

record! {
    /// Choose the fewest blocks of k points each, such that every set of t of the v points lies in one.
    pub struct CoveringDesign {
        /// The number of points, at most 64.
        pub v: usize,
        /// The size of a block, at most v.
        pub k: usize,
        /// The size of the sets to cover, at most k.
        pub t: usize,
        /// If this is there, the question is whether so many blocks are enough.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub max_blocks: Option<usize>,
    }
}

record! {
    /// A design.
    pub struct Design {
        /// The points of each block.
        pub blocks: Vec<Vec<usize>>,
    }
}

faults! {
    /// How a design can be wrong.
    pub enum Fault {
        #[error("no block holds the points {0:?}")]
        Uncovered(Vec<usize>),
    }
}

impl CoveringDesign {
    /// The block of each variable of a valid instance's model, as bits.
    pub fn blocks(&self) -> Vec<u64> {
        subsets(all_points(self.v), self.k)
    }

    /// 2. A variable for each block, and for each set of up to t points Schönheim's bound on the blocks that hold it.
    pub fn model(&self) -> Model {
        let (mut model, blocks, mut least) = (Model::new(Sense::Min), self.blocks(), Number::ONE);
        blocks.iter().for_each(|_| _ = model.add_variable(1, Variable::binary()));
        for size in (0..=self.t).rev() {
            if size < self.t {
                least = Number::ratio(least * Number::from(self.v - size), self.k - size)
                    .unwrap_or_default()
                    .ceil();
            }
            let mut holders = BTreeMap::<u64, Vec<usize>>::new();
            for (variable, &block) in blocks.iter().enumerate() {
                subsets(block, size)
                    .into_iter()
                    .for_each(|set| holders.entry(set).or_default().push(variable));
            }
            model
                .constraints
                .extend(holders.into_values().map(|holders| Constraint::sum(holders).at_least(&least)));
        }
        model.constraints.extend(self.max_blocks.map(|most| Constraint::sum(0..blocks.len()).at_most(most)));
        model
    }
}

impl Problem for CoveringDesign {
    const NAME: &'static str = "covering-design";
    type Solution = Design;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        self.max_blocks.is_none().then_some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.v
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_within_limit("v", self.v, 64)?;
        require_at_most("k", self.k, self.v)?;
        require_at_most("t", self.t, self.k)?;
        require_room(count(self.v, self.k..=self.k), count(self.k, 0..=self.t))
    }

    /// 1. Each block has k distinct points, and every set of t points lies in one.
    fn evaluate(&self, Design { blocks }: &Design, _: &Tolerance) -> Result<Number, Rejection> {
        require_at_most("blocks", blocks.len(), self.max_blocks.unwrap_or(usize::MAX))?;
        let mut distinct = BTreeSet::new();
        each("blocks", blocks, |block| {
            require_length("blocks", block, self.k)?;
            as_bits("blocks", block, self.v).map(|bits| _ = distinct.insert(bits))
        })?;
        let covered: BTreeSet<u64> = distinct.into_iter().flat_map(|block| subsets(block, self.t)).collect();
        for set in subsets(all_points(self.v), self.t) {
            ensure!(
                covered.contains(&set),
                Fault::Uncovered((0..self.v).filter(|point| set >> point & 1 == 1).collect())
            );
        }
        Ok(self.max_blocks.map_or(blocks.len(), |_| 0).into())
    }

    fn bound(&self, certificate: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        Ok(match certificate.bound(&self.model())? {
            Bound::Value(_) if self.max_blocks.is_some() => Bound::Trivial,
            bound => bound,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn a_design_covers_every_set() {
        let design = |most, blocks: &str| {
            value(&CoveringDesign::new(4, 3, 2, most), &format!(r#"{{"blocks": [{blocks}]}}"#))
        };
        assert_eq!(design(None, "[0, 1, 2], [3, 1, 0], [1, 2, 3]").unwrap(), 3);
        assert_rejected(design(Some(2), "[0, 1, 2], [3, 1, 0], [1, 2, 3]"), "3 is above the most allowed, 2");
        assert_rejected(design(None, "[0, 1, 2], [3, 1, 0]"), "no block holds the points [2, 3]");
        assert_rejected(design(None, "[0, 1, 2, 3]"), "4 entries instead of 3");
        assert_rejected(design(None, "[0, 1, 1]"), "listed twice");
    }

    #[test]
    fn the_model_has_the_bounds_of_schonheim() {
        let model = CoveringDesign::new(10, 5, 4, None).model();
        assert_eq!(
            (model.variables.len(), &model.constraints.last().unwrap().lower),
            (252, &Some(50.into()))
        );
        let leaf = |weight: u8| {
            format!(
                r#"{{"permutations": [], "tree": [{{"leaf": {{"weight": {weight}, "rows": [[10, 1], [11, -1]]}}}}]}}"#
            )
        };
        assert_eq!(bound(&CoveringDesign::new(4, 3, 2, Some(2)), &leaf(0)).unwrap(), Bound::Infeasible);
        assert_eq!(bound(&CoveringDesign::new(4, 3, 2, Some(3)), &leaf(1)).unwrap(), Bound::Trivial);
    }

    #[test]
    fn a_large_model_is_refused_before_it_is_built() {
        for ([v, k, t], expected) in [
            ([65, 1, 1], "v: 65 is above"),
            ([3, 4, 1], "k: 4 is above"),
            ([4, 3, 4], "t: 4 is above"),
            ([64, 32, 32], "the limits are 4096 variables"),
            ([60, 60, 60], "1 variables, each in 1152921504606846976 rows"),
        ] {
            assert_rejected(CoveringDesign::new(v, k, t, None).validate(), expected);
        }
        assert_eq!(CoveringDesign::new(64, 63, 1, None).model().variables.len(), 64);
    }
}
