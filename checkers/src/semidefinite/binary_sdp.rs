//! Mixed 0-1 semidefinite programs, certified by a branch-and-cut tree whose own rows come from the blocks. The proof
//! is in `proofs-notes/semidefinite/binary_sdp.md`.

use std::collections::BTreeMap;

use super::block::{self, Block};
use crate::pieces::shape::{each, in_range};
use crate::programs::tree::{self, Step};
use crate::programs::{Constraint, Model, Point, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Sum, Tolerance, data};

record! {
    /// Optimise a linear model such that each block is positive semidefinite.
    pub struct BinarySdp {
        /// The keys of a `mip`. An integer variable has the bounds 0 and 1, and any other has two finite bounds.
        pub model: Model,
        /// `{"size", "constant": [[row, column, value]], "terms": [[variable, row, column, value]]}` for each
        /// block, which is its constant plus its terms. Entries have row <= column.
        pub blocks: Vec<Block>,
    }
}

record! {
    /// The linear row zᵀ F(x) z >= 0, for a block F and a vector z.
    #[derive(PartialOrd, Ord)]
    pub struct Rule {
        /// The index of the block.
        pub block: usize,
        /// `[row, value]` for the entries of z. Those of one row add up.
        pub vector: Vec<(usize, Number)>,
    }
}

data! {
    /// Why no point is better than the bound, or why there is none.
    pub enum Certificate {
        /// The steps of a branch-and-cut tree. A rule `{"block", "vector": [[row, value]]}` adds the row
        /// zᵀ F(x) z >= 0.
        Tree(Vec<Step<Rule>>),
    }
}

faults! {
    /// How a variable can be out of shape.
    pub enum Fault {
        #[error("an integer variable must have the bounds 0 and 1")]
        NotBinary,
        #[error("a continuous variable must have two finite bounds")]
        Unbounded,
    }
}

impl Rule {
    /// 2. A positive semidefinite block has zᵀ F(x) z >= 0.
    pub fn constraint(&self, blocks: &[Block]) -> Result<Constraint, Rejection> {
        in_range(self.block, blocks.len())?;
        let (block, mut vector) = (&blocks[self.block], BTreeMap::<usize, Number>::new());
        for (row, value) in &self.vector {
            in_range(*row, block.size)?;
            *vector.entry(*row).or_default() += value;
        }
        let mut sums = BTreeMap::<Option<usize>, Sum>::new();
        for (variable, row, column, value) in block.entries() {
            if let (Some(first), Some(second)) = (vector.get(&row), vector.get(&column)) {
                sums.entry(variable)
                    .or_default()
                    .add_product(value, &(first * second * Number::from(1 + u8::from(row != column))));
            }
        }
        let constant = sums.remove(&None).unwrap_or_default().total();
        Ok(Constraint::new(sums.into_iter().filter_map(|(variable, sum)| Some((variable?, sum.total()))))
            .at_least(-constant))
    }
}

pub(super) fn validate(model: &Model, blocks: &[Block]) -> Result<(), Rejection> {
    model.validate()?;
    each("variables", &model.variables, |variable| {
        ensure!(!variable.integer || *variable == Variable::binary(), Fault::NotBinary);
        ensure!(variable.lower.is_some() && variable.upper.is_some(), Fault::Unbounded);
        Ok(())
    })?;
    block::validate(blocks, model.variables.len())
}

impl Problem for BinarySdp {
    const NAME: &'static str = "binary-sdp";
    type Solution = Point;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(self.model.sense)
    }

    fn name_count(&self) -> usize {
        self.model.variables.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        validate(&self.model, &self.blocks)
    }

    /// 1. The point keeps the model, and each block is positive semidefinite there.
    fn evaluate(&self, point: &Point, tolerance: &Tolerance) -> Result<Number, Rejection> {
        let value = self.model.evaluate(&point.values, true, tolerance)?;
        block::require_semidefinite(&self.blocks, &Number::ONE, &point.values, tolerance).map(|()| value)
    }

    fn bound(&self, Certificate::Tree(steps): &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        tree::bound(&self.model, steps, |rule| rule.constraint(&self.blocks))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    /// Maximise y such that [[1 + 3x, y], [y, 1]] is positive semidefinite.
    fn program(first: &str, second: &str) -> BinarySdp {
        instance(&format!(
            r#"{{"model": {{"sense": "max", "objective": [0, 1], "variables": [{first}, {second}]}},
                 "blocks": [{{"size": 2, "constant": [[0, 0, 1], [1, 1, 1]], "terms": [[0, 0, 0, 3], [1, 0, 1, 1]]}}]}}"#
        ))
    }

    const BINARY: &str = r#"{"upper": 1, "integer": true}"#;
    const BOUNDED: &str = r#"{"upper": 5}"#;

    #[test]
    fn a_point_keeps_the_model_and_the_blocks() {
        let point = |values: &str| value(&program(BINARY, BOUNDED), &format!(r#"{{"values": {values}}}"#));
        assert_eq!(point("[1, 2]").unwrap(), 2);
        assert_rejected(point("[1, 2.01]"), "blocks[0]: the matrix is not positive semidefinite");
        assert_rejected(point("[0.5, 1]"), "not an integer");
        assert_rejected(point("[1]"), "1 entries instead of 2");
        assert_rejected(
            program(r#"{"upper": 2, "integer": true}"#, BOUNDED).validate(),
            "variables[0]: an integer",
        );
        assert_rejected(
            program(BINARY, "{}").validate(),
            "variables[1]: a continuous variable must have two",
        );
    }

    #[test]
    fn a_vector_gives_a_row() {
        let with = |rule: &str| {
            let steps =
                format!(r#"{{"tree": [{{"rule": {rule}}}, {{"leaf": {{"weight": 4, "rows": [[0, 1]]}}}}]}}"#);
            bound(&program(BINARY, BOUNDED), &steps)
        };
        assert_eq!(
            with(r#"{"block": 0, "vector": [[0, 1], [1, -1], [1, -1]]}"#).unwrap(),
            Bound::Value(2.into())
        );
        assert_eq!(with(r#"{"block": 0, "vector": []}"#).unwrap(), Bound::Value(5.into()));
        assert_rejected(with(r#"{"block": 1, "vector": []}"#), "the index 1 is out of range");
        assert_rejected(with(r#"{"block": 0, "vector": [[2, 1]]}"#), "the index 2 is out of range");
    }
}
