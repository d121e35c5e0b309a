//! Derivations by split cuts, in which nothing is rounded and each cut has a depth. The proof is in
//! `proofs-notes/programs/split_rank.md`.

use super::duality::{Interval, Region, Row};
use super::model::{Model, Variable};
use super::tree::{Cut, Dual, Fault as TreeFault};
use crate::pieces::shape::each;
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Rejection};

record! {
    /// Split cuts, each from the model and the cuts before it, and one last combination of them.
    pub struct Derivation {
        /// The cuts, as in a `mip`'s tree. Their rows are numbered after the model's.
        pub cuts: Vec<Cut>,
        /// Multipliers that bound the cost, or with the weight 0 give a contradiction.
        pub end: Dual,
    }
}

faults! {
    /// How a mixed 0-1 model or a derivation can be wrong.
    pub enum Fault {
        #[error("an integer variable must have the bounds 0 and 1")]
        NotBinary,
        #[error("a split has integer coefficients on integer variables only, and an integer right-hand side")]
        NoSplit,
        #[error("the derivation has the depth {depth}, which is more than {rounds}")]
        TooDeep { depth: usize, rounds: usize },
    }
}

/// The model is valid, and each integer variable has the bounds 0 and 1.
pub(super) fn require_mixed_binary(model: &Model) -> Result<(), Rejection> {
    model.validate()?;
    each("variables", &model.variables, |variable| {
        ensure!(!variable.integer || *variable == Variable::binary(), Fault::NotBinary);
        Ok(())
    })
}

impl Derivation {
    /// What holds in the closure of a valid model after `rounds` rounds, or in any that the derivation needs.
    pub(super) fn bound(&self, model: &Model, rounds: Option<usize>) -> Result<Bound, Rejection> {
        let mut region = Region::new(model);
        if (0..region.intervals.len()).any(|quantity| region.require_crossed(quantity).is_ok()) {
            return Ok(Bound::Infeasible);
        }
        let mut depths = vec![0; model.constraints.len()];
        // The split of a cut has no depth yet.
        let deepest = |depths: &[usize], dual: &Dual| {
            dual.rows.iter().filter_map(|(row, _)| depths.get(*row).copied()).max().unwrap_or(0)
        };
        // 1. A cut holds on both sides of its split, and is one deeper than every row that this takes.
        each("cuts", &self.cuts, |Cut { terms, lower, split, at, down, up }| {
            model.require_variables(terms).and_then(|()| model.require_variables(split))?;
            let is_whole = |(variable, value): &(usize, Number)| {
                value.is_zero() || value.is_integer() && model.variables[*variable].integer
            };
            ensure!(at.is_integer() && split.iter().all(is_whole), Fault::NoSplit);
            let target = Row::new(terms.iter().cloned());
            for (side, dual) in [((None, Some(at.clone())), down), ((Some(at + Number::ONE), None), up)] {
                region.rows.push(Row::new(split.iter().cloned()));
                region.intervals.push(Interval { lower: side.0, upper: side.1 });
                if let Some(proven) = dual.prove(&target, &mut region)? {
                    ensure!(proven >= *lower, TreeFault::CutTooStrong { stated: lower.clone(), proven });
                }
                region.rows.pop();
                region.intervals.pop();
            }
            depths.push(1 + deepest(&depths, down).max(deepest(&depths, up)));
            region.rows.push(target);
            region.intervals.push(Interval { lower: Some(lower.clone()), upper: None });
            Ok(())
        })?;
        // 2. The last combination adds no depth.
        let (depth, cost) = (deepest(&depths, &self.end), region.cost());
        rounds
            .filter(|&rounds| depth > rounds)
            .map_or(Ok(()), |rounds| Err(Fault::TooDeep { depth, rounds }))?;
        let least = self.end.prove(&cost, &mut region).map_err(|rejection| rejection.at_key("end"))?;
        Ok(least.map_or(Bound::Infeasible, |least| Bound::Value(&model.offset + model.sense.as_cost(&least))))
    }
}
