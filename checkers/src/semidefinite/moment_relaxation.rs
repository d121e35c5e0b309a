//! Lasserre's moment relaxation of a polynomial program, bounded by sums of squares of limited degree. The proof is in
//! `proofs-notes/semidefinite/moment_relaxation.md`.

use std::collections::BTreeMap;

use super::block::{self, Block};
use super::polynomial::{self, PolynomialProgram, degree};
pub use super::polynomial::{Domain, Polynomial, Square};
use crate::limits::{MAX_MOMENT_ENTRIES, MAX_MOMENT_ROWS};
use crate::pieces::shape::{each, require_at_least};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Optimise a polynomial over the moments whose moment matrix and localising matrices are positive semidefinite.
    pub struct MomentRelaxation {
        /// The number of variables, at least 1.
        pub variables: usize,
        /// `"01"`, or `"pm1"` for the values -1 and 1.
        pub domain: Domain,
        /// `min` (the default) or `max`.
        #[serde(default)]
        pub sense: Sense,
        /// `[coefficient, [indices]]` for each term. Indices and monomials may repeat.
        pub objective: Polynomial,
        /// Such polynomials, which must not be negative.
        #[serde(default)]
        pub constraints: Vec<Polynomial>,
        /// The most variables in a row of the moment matrix. It is at least 1, and half of each degree.
        pub order: usize,
    }
}

record! {
    /// What stands for the mean of each monomial.
    pub struct Moments {
        /// `[moment, [indices]]` for sets of up to twice the order variables, in increasing order. A set that is left
        /// out has 0, but the empty set always has 1.
        pub moments: Polynomial,
    }
}

data! {
    /// Why no moments are better than the bound, or why there are none.
    pub enum Certificate {
        /// A bound: `[k, weight, [factors]]` for each weighted square of a product of polynomials, times constraint
        /// k. Constraints count from 1, and 0 is none. The product's degree and half of the constraint's fit the order.
        Squares(Vec<Square>),
        /// Infeasible: such squares, which leave something positive of 0.
        Contradiction(Vec<Square>),
    }
}

faults! {
    /// How the relaxation, its moments or its squares can be wrong.
    pub enum Fault {
        #[error("the relaxation passes the limit of {MAX_MOMENT_ROWS} rows in a matrix, or of {MAX_MOMENT_ENTRIES} terms in all")]
        #[limit]
        TooLarge,
        #[error("this is no increasing set of variables that the order reaches, or it is listed twice")]
        NoMoment,
        #[error("the empty set has the moment {0} instead of 1")]
        Mass(Number),
        #[error("the factors have the degree {degree}, but the order leaves {most} for this constraint")]
        Degree { degree: usize, most: usize },
    }
}

/// The matrices of a relaxation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Matrices {
    /// The sets of up to twice the order variables, the smaller first. Row i of each block is set i, and variable i
    /// is the moment of set i + 1.
    pub sets: Vec<Vec<usize>>,
    /// The moment matrix, and then the localising matrix of each constraint.
    pub blocks: Vec<Block>,
}

impl PolynomialProgram {
    /// The number of sets of at most `size` variables, or a huge number if that is.
    pub fn count_sets(&self, size: usize) -> usize {
        let (mut total, mut binomial) = (1_usize, 1_usize);
        for taken in 0..size.min(self.variables) {
            let Some(product) = binomial.checked_mul(self.variables - taken) else { return usize::MAX };
            binomial = product / (taken + 1);
            total = total.saturating_add(binomial);
        }
        total
    }

    /// The most variables in a row of each constraint's matrix, at an order that is at least the least.
    fn row_sizes(&self, order: usize) -> impl Iterator<Item = usize> {
        self.constraints.iter().map(move |constraint| order.saturating_sub(degree(constraint).div_ceil(2)))
    }

    /// The relaxation of this order is defined, and within the limits.
    pub fn require_order(&self, order: usize) -> Result<(), Rejection> {
        require_at_least("order", order, self.least_order())?;
        ensure!(self.count_sets(order) <= MAX_MOMENT_ROWS, Fault::TooLarge);
        let entries = self
            .row_sizes(order)
            .zip(&self.constraints)
            .map(|(size, terms)| self.count_sets(size).pow(2).saturating_mul(terms.len().max(1)) / 2);
        ensure!(entries.fold(0, usize::saturating_add) <= MAX_MOMENT_ENTRIES, Fault::TooLarge);
        Ok(())
    }

    /// The relaxation of this order.
    pub fn matrices(&self, order: usize) -> Result<Matrices, Rejection> {
        self.require_order(order)?;
        let (mut sets, mut extended) = (vec![Vec::new()], 0);
        while let Some(set) = sets.get(extended).filter(|set: &&Vec<usize>| set.len() / 2 < order).cloned() {
            sets.extend(
                (set.last().map_or(0, |last| last + 1)..self.variables)
                    .map(|index| [&set[..], &[index]].concat()),
            );
            extended += 1;
        }
        let variables: BTreeMap<&Vec<usize>, usize> = sets[1..].iter().zip(0..).collect();
        let mut blocks = Vec::new();
        for (size, constraint) in self.row_sizes(order).zip(&self.constraints) {
            let mut block = Block::new(self.count_sets(size), Vec::new(), Vec::new());
            for (row, column) in (0..block.size).flat_map(|column| (0..=column).map(move |row| (row, column)))
            {
                for (monomial, value) in constraint {
                    let product = self.domain.monomial(sets[row].iter().chain(&sets[column]).chain(monomial));
                    // Every product has at most twice the order variables, so only the empty one is not found.
                    match variables.get(&product) {
                        Some(&variable) => block.terms.push((variable, row, column, value.clone())),
                        None => block.constant.push((row, column, value.clone())),
                    }
                }
            }
            blocks.push(block);
        }
        Ok(Matrices { sets, blocks })
    }
}

impl MomentRelaxation {
    /// The reduced polynomials of an instance.
    pub fn program(&self) -> PolynomialProgram {
        PolynomialProgram::new(self.variables, self.domain, self.sense, &self.objective, &self.constraints)
    }

    /// 2. Each product is a combination of the rows of its constraint's matrix.
    fn require_degrees(
        &self,
        key: &'static str,
        program: &PolynomialProgram,
        squares: &[Square],
    ) -> Result<(), Rejection> {
        let sizes: Vec<usize> = program.row_sizes(self.order).collect();
        each(key, squares, |(constraint, _, factors)| {
            let total: usize = factors.iter().map(|factor| degree(&self.domain.reduced(factor))).sum();
            let (degree, most) =
                (total.min(self.variables), sizes.get(*constraint).copied().unwrap_or(usize::MAX));
            ensure!(degree <= most, Fault::Degree { degree, most });
            Ok(())
        })
    }
}

impl Problem for MomentRelaxation {
    const NAME: &'static str = "moment-relaxation";
    const ALSO_READS: &'static [&'static str] = &["binary-polynomial"];
    type Solution = Moments;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(self.sense)
    }

    fn name_count(&self) -> usize {
        self.variables
    }

    fn validate(&self) -> Result<(), Rejection> {
        polynomial::validate(self.variables, &self.objective, &self.constraints)?;
        self.program().require_order(self.order)
    }

    /// 1. The moments make every matrix positive semidefinite. The value is the objective with a moment for each
    ///    monomial.
    fn evaluate(&self, Moments { moments }: &Moments, tolerance: &Tolerance) -> Result<Number, Rejection> {
        let Matrices { sets, blocks } = self.program().matrices(self.order)?;
        let mut given: BTreeMap<&Vec<usize>, Option<&Number>> = sets.iter().map(|set| (set, None)).collect();
        each("moments", moments, |(moment, set)| {
            ensure!(!set.is_empty() || tolerance.equal(moment, &Number::ONE), Fault::Mass(moment.clone()));
            ensure!(given.get_mut(set).is_some_and(|place| place.replace(moment).is_none()), Fault::NoMoment);
            Ok(())
        })?;
        let moment = |set: &Vec<usize>| match set.is_empty() {
            true => Number::ONE,
            false => given.get(set).copied().flatten().cloned().unwrap_or_default(),
        };
        block::require_semidefinite(
            &blocks,
            &Number::ONE,
            &sets[1..].iter().map(moment).collect::<Vec<_>>(),
            tolerance,
        )?;
        Ok(self
            .domain
            .reduced(&self.objective)
            .iter()
            .map(|(set, coefficient)| coefficient * moment(set))
            .sum())
    }

    /// 3. A moment lies between -1 and 1 in both domains, and nothing is rounded.
    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        let (program, low) = (self.program(), -Number::ONE);
        match certificate {
            Certificate::Squares(squares) => {
                self.require_degrees("squares", &program, squares)?;
                let least = program.least_residue("squares", &program.cost, squares, &low, tolerance)?;
                Ok(Bound::Value(self.sense.as_cost(&least)))
            }
            Certificate::Contradiction(squares) => {
                self.require_degrees("contradiction", &program, squares)?;
                program.require_contradiction(squares, &low, tolerance)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    /// Minimise x₀ x₁ over 0 and 1.
    fn product(variables: usize, constraints: &str, order: usize) -> MomentRelaxation {
        instance(&format!(
            r#"{{"variables": {variables}, "domain": "01", "objective": [[1, [0, 1]]], "constraints": [{constraints}], "order": {order}}}"#
        ))
    }

    #[test]
    fn moments_keep_every_matrix() {
        let moments = |constraints, order, list: &str| {
            value(&product(2, constraints, order), &format!(r#"{{"moments": [{list}]}}"#))
        };
        let negative = "[1, []], [0.25, [0]], [0.25, [1]], [-0.125, [0, 1]]";
        assert_eq!(moments("", 1, negative).unwrap().to_string(), "-1/8");
        assert_rejected(moments("", 2, negative), "blocks[0]: the matrix is not positive semidefinite");
        assert_rejected(moments("[[3, [0]], [-1, []]]", 1, negative), "blocks[1]: the matrix is not");
        assert_rejected(moments("", 1, "[2, []]"), "the moment 2 instead of 1");
        for list in ["[0, [1, 0]]", "[0, [2]]", "[0, [0]], [0, [0]]"] {
            assert_rejected(moments("", 1, list), "no increasing set");
        }
    }

    #[test]
    fn squares_fit_the_order_and_a_moment_may_be_negative() {
        let squares = |order, list: &str| {
            bound(&product(2, "[[1, [0]]]", order), &format!(r#"{{"squares": [{list}]}}"#))
        };
        assert_eq!(squares(1, "").unwrap(), Bound::Value((-1).into()));
        let best = squares(1, "[0, 0.5, [[[1, [0]], [1, [1]], [-0.5, []]]]]");
        assert_eq!(best.unwrap(), Bound::Value("-1/8".parse().unwrap()));
        let split = "[0, 1, [[[1, [0]]], [[1, [1]]]]]";
        assert_eq!(squares(2, split).unwrap(), Bound::Value(0.into()));
        assert_rejected(squares(1, split), "the degree 2, but the order leaves 1");
        assert_rejected(squares(1, "[1, 1, [[[1, [1]]]]]"), "the degree 1, but the order leaves 0");
        assert_rejected(squares(1, "[2, 1, []]"), "out of range");
        let no_point = product(2, "[[-1, [0, 1]], [-0.1, []]]", 1);
        assert_rejected(bound(&no_point, r#"{"contradiction": [[1, 1, []]]}"#), "prove only 0 >= -9/10");
    }

    #[test]
    fn the_order_is_neither_too_low_nor_too_high() {
        assert_rejected(product(2, "", 0).validate(), "order: 0 is below the least allowed, 1");
        assert_rejected(product(3, "[[1, [0, 1, 2]]]", 1).validate(), "below the least allowed, 2");
        assert_rejected(product(1000, "", 1000).validate(), "passes the limit of 256 rows");
        assert!(product(8, "", usize::MAX).validate().is_ok());
    }
}
