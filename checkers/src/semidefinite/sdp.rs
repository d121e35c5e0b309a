//! Semidefinite programming, certified by weak duality. The proof is in `proofs-notes/semidefinite/sdp.md`.

use std::collections::BTreeMap;

use super::block::{self, Block, Entries};
use crate::pieces::semidefinite::Symmetric;
use crate::pieces::shape::{each, require_length};
use crate::programs::Point;
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Sum, Tolerance, data};

record! {
    /// Minimise a linear objective over free variables, such that each block is positive semidefinite.
    pub struct Sdp {
        /// The coefficient of each variable.
        pub objective: Vec<Number>,
        /// `{"size", "constant": [[row, column, value]], "terms": [[variable, row, column, value]]}` for each
        /// block, which is its constant plus its terms. Entries have row <= column. The constant is the negative
        /// of an SDPA file's F0.
        pub blocks: Vec<Block>,
    }
}

data! {
    /// Why no point is better, why there is none, or why none is best.
    pub enum Certificate {
        /// A bound: for each block the `[row, column, value]` of a positive semidefinite matrix. Their inner
        /// product with each variable's matrices is its objective coefficient.
        Dual(Vec<Entries>),
        /// Infeasible: such matrices, whose inner product is 0 with each variable's and negative with the constants.
        Farkas(Vec<Entries>),
        /// Unbounded, with a feasible point: a change of each variable that lowers the objective, and changes
        /// each block by a positive semidefinite matrix.
        Ray(Vec<Number>),
    }
}

faults! {
    /// How dual matrices or a ray can be wrong.
    pub enum Fault {
        #[error("the inner product with the matrices of variable {variable} is {product} instead of {expected}")]
        Product { variable: Label, product: Number, expected: Number },
        #[error("the matrices prove only 0 >= {0}, which is no contradiction")]
        NoContradiction(Number),
        #[error("along the ray the objective changes by {0}, which is no improvement")]
        RayNotImproving(Number),
    }
}

impl Sdp {
    /// 2. Each matrix is positive semidefinite, and their inner product with a variable's matrices is `weight`
    ///    times its coefficient. Gives the negative of their inner product with the constants.
    fn least_cost(
        &self,
        key: &'static str,
        weight: &Number,
        matrices: &[Entries],
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        require_length(key, matrices, self.blocks.len())?;
        let mut constant = (Sum::default(), tolerance.clone());
        let (mut products, mut spent) = (vec![constant.clone(); self.objective.len()], 0);
        each(key, self.blocks.iter().zip(matrices), |(block, entries)| {
            let (mut matrix, mut with_mirror) = (Symmetric::new(tolerance), BTreeMap::<_, Number>::new());
            for (row, column, value) in entries {
                block.require_place(*row, *column)?;
                matrix.add(*row, *column, value, &Number::ONE);
                *with_mirror.entry((*row, *column)).or_default() +=
                    value * Number::from(1 + u8::from(row != column));
            }
            for (variable, row, column, value) in block.entries() {
                let Some(dual) = with_mirror.get(&(row, column)) else { continue };
                let (sum, tolerance) = variable.map_or(&mut constant, |variable| &mut products[variable]);
                sum.add_product(value, dual);
                *tolerance = tolerance.among(std::iter::once_with(|| value * dual));
            }
            matrix.require_semidefinite(&mut spent)
        })?;
        for (index, ((sum, tolerance), cost)) in products.into_iter().zip(&self.objective).enumerate() {
            let (variable, product, expected) = (Label::new(index), sum.total(), weight * cost);
            ensure!(tolerance.equal(&product, &expected), Fault::Product { variable, product, expected });
        }
        Ok(-constant.0.total())
    }

    fn cost(&self, key: &'static str, values: &[Number]) -> Result<Number, Rejection> {
        require_length(key, values, self.objective.len())?;
        Ok(Number::dot(self.objective.iter().zip(values)))
    }
}

impl Problem for Sdp {
    const NAME: &'static str = "sdp";
    type Solution = Point;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.objective.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        block::validate(&self.blocks, self.objective.len())
    }

    /// 1. Each block is positive semidefinite at the point.
    fn evaluate(&self, point: &Point, tolerance: &Tolerance) -> Result<Number, Rejection> {
        let value = self.cost("values", &point.values)?;
        block::require_semidefinite(&self.blocks, &Number::ONE, &point.values, tolerance).map(|()| value)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Dual(dual) => {
                self.least_cost("dual", &Number::ONE, dual, tolerance).map(Bound::Value)
            }
            // 3. The function 0 has a positive lower bound.
            Certificate::Farkas(farkas) => {
                let least = self.least_cost("farkas", &Number::ZERO, farkas, tolerance)?;
                ensure!(least.is_positive(), Fault::NoContradiction(least));
                Ok(Bound::Infeasible)
            }
            // 4. Along the ray the objective falls, and each block gains a positive semidefinite matrix.
            Certificate::Ray(ray) => {
                let change = self.cost("ray", ray)?;
                ensure!(change.is_negative(), Fault::RayNotImproving(change));
                block::require_semidefinite(&self.blocks, &Number::ZERO, ray, tolerance).map(|()| Bound::Ray)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    /// Minimise `cost` times x such that [[x, 1], [1, x]] is positive semidefinite, and x <= `most`.
    fn program(cost: i64, most: Option<&str>) -> Sdp {
        let cap = most.map(|most| {
            format!(r#", {{"size": 1, "constant": [[0, 0, {most}]], "terms": [[0, 0, 0, -1]]}}"#)
        });
        let block = r#"{"size": 2, "constant": [[0, 1, 1]], "terms": [[0, 0, 0, 1], [0, 1, 1, 1]]}"#;
        instance(&format!(r#"{{"objective": [{cost}], "blocks": [{block}{}]}}"#, cap.unwrap_or_default()))
    }

    #[test]
    fn a_point_keeps_every_block() {
        let point = |values: &str| value(&program(2, Some("3")), &format!(r#"{{"values": {values}}}"#));
        assert_eq!(point("[1]").unwrap(), 2);
        assert_rejected(point("[0.999]"), "blocks[0]: the matrix is not positive semidefinite");
        assert_rejected(point("[4]"), "blocks[1]: the matrix is not");
        assert_rejected(point("[]"), "0 entries instead of 1");
    }

    #[test]
    fn a_dual_is_semidefinite_and_meets_the_objective() {
        let dual = |entries: &str| bound(&program(2, None), &format!(r#"{{"dual": [{entries}]}}"#));
        assert_eq!(dual("[[0, 0, 1], [0, 1, -1], [1, 1, 1]]").unwrap(), Bound::Value(2.into()));
        assert_rejected(dual("[[0, 0, 1], [0, 1, -1], [0, 1, -1], [1, 1, 1]]"), "dual[0]: the matrix is not");
        assert_rejected(dual("[[0, 0, 2], [0, 1, -2], [1, 1, 2]]"), "variable 0 is 4 instead of 2");
        assert_rejected(dual("[[1, 0, 1]]"), "row 1 and column 0 is below the diagonal");
        assert_rejected(dual("[[0, 2, 1]]"), "out of range");
        assert_rejected(dual(""), "0 entries instead of 1");
    }

    #[test]
    fn infeasibility_and_a_ray_are_strict() {
        let farkas = r#"{"farkas": [[[0, 0, 1], [0, 1, -1], [1, 1, 1]], [[0, 0, 2]]]}"#;
        assert_eq!(bound(&program(1, Some("0.9")), farkas).unwrap(), Bound::Infeasible);
        assert_rejected(bound(&program(1, Some("1")), farkas), "prove only 0 >= 0");
        assert_eq!(bound(&program(-1, None), r#"{"ray": [0.5]}"#).unwrap(), Bound::Ray);
        assert_rejected(bound(&program(0, None), r#"{"ray": [1]}"#), "no improvement");
        assert_rejected(bound(&program(-1, Some("9")), r#"{"ray": [1]}"#), "blocks[1]: the matrix is not");
    }

    #[test]
    fn entries_have_their_places() {
        let validate =
            |block| instance::<Sdp>(&format!(r#"{{"objective": [1], "blocks": [{block}]}}"#)).validate();
        assert_rejected(validate(r#"{"size": 2, "constant": [[1, 0, 1]]}"#), "below the diagonal");
        assert_rejected(validate(r#"{"size": 2, "terms": [[1, 0, 0, 1]]}"#), "the index 1 is out of range");
        assert_rejected(validate(r#"{"size": 2, "terms": [[0, 0, 2, 1]]}"#), "the index 2 is out of range");
        assert_rejected(validate(r#"{"size": 50000001}"#), "above the limit");
    }
}
