//! Polynomial programs in variables with two values, bounded by sums of squares or by a tree. The proof is in
//! `proofs-notes/semidefinite/binary_polynomial.md`.

use std::collections::BTreeMap;

use super::polynomial::{self, PolynomialProgram, Reduced};
pub use super::polynomial::{Domain, Polynomial, Square};
use super::unit::{common_unit, multiple_below};
use crate::limits::MAX_LINEARISED_TERMS;
use crate::pieces::premises::require_model_size;
use crate::pieces::shape::{each, require_length, require_within_limit};
use crate::programs::tree::{self, NoRule, Step};
use crate::programs::{Constraint, Model, Point, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Optimise a polynomial over the points with two values for each variable, at which no constraint is negative.
    pub struct BinaryPolynomial {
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
    }
}

data! {
    /// Why no point is better than the bound, or why there is none.
    pub enum Certificate {
        /// A bound: `[k, weight, [factors]]` for each weighted square of a product of polynomials, times constraint
        /// k. Constraints count from 1, and 0 is none. What they leave of the objective is bounded term by term.
        Squares(Vec<Square>),
        /// Infeasible: such squares, which leave something positive of 0.
        Contradiction(Vec<Square>),
        /// The steps of a branch-and-cut tree, with a binary variable for each variable and each monomial.
        Tree(Vec<Step>),
    }
}

faults! {
    /// How a point or a tree can be wrong.
    pub enum Fault {
        #[error("variable {variable} is {value}, which is neither {low} nor 1")]
        OutsideDomain { variable: Label, value: Number, low: Number },
        #[error("the constraint is {0} at the point, which is negative")]
        Broken(Number),
        #[error("in variables that are 0 or 1 the polynomials have over {MAX_LINEARISED_TERMS} terms, which is the limit")]
        #[limit]
        TooManyTerms,
    }
}

impl BinaryPolynomial {
    /// The reduced polynomials of a valid instance.
    pub fn program(&self) -> PolynomialProgram {
        PolynomialProgram::new(self.variables, self.domain, self.sense, &self.objective, &self.constraints)
    }

    /// The linear model of a valid instance, and the monomial that each of its variables stands for. The first are
    /// the instance's own, where the value 1 - 2x stands for x in the domain `pm1`.
    pub fn model(&self) -> Result<(Model, Vec<Vec<usize>>), Rejection> {
        require_within_limit("variables", self.variables, MAX_LINEARISED_TERMS as usize)?;
        let polynomials: Vec<Reduced> = [&self.objective]
            .into_iter()
            .chain(&self.constraints)
            .map(|each| self.domain.reduced(each))
            .collect();
        if self.domain == Domain::PlusMinusOne {
            let degrees = polynomials.iter().flat_map(Reduced::keys).map(|monomial| monomial.len().min(30));
            let terms = degrees.clone().map(|degree| 1_u64 << degree);
            ensure!(terms.sum::<u64>() <= MAX_LINEARISED_TERMS, Fault::TooManyTerms);
            // Each term has a row for each of its factors.
            require_model_size(&[degrees.map(|degree| degree << degree).sum()])?;
        }
        let (mut model, mut columns) = (Model::new(self.sense), BTreeMap::new());
        let mut monomials: Vec<Vec<usize>> = (0..self.variables).map(|index| vec![index]).collect();
        for monomial in &monomials {
            columns.insert(monomial.clone(), model.add_variable(0, Variable::binary()));
        }
        for (position, polynomial) in polynomials.into_iter().enumerate() {
            let mut expanded = self.in_zeros_and_ones(polynomial);
            let (constant, mut terms) = (expanded.remove(&Vec::new()).unwrap_or_default(), Vec::new());
            for (monomial, coefficient) in expanded {
                let column = columns.entry(monomial).or_insert_with_key(|monomial| {
                    monomials.push(monomial.clone());
                    add_product(&mut model, monomial)
                });
                terms.push((*column, coefficient));
            }
            if position > 0 {
                model.add_constraint(Constraint::new(terms).at_least(-constant));
            } else {
                model.offset = constant;
                terms.into_iter().for_each(|(column, coefficient)| model.objective[column] = coefficient);
            }
        }
        Ok((model, monomials))
    }

    fn in_zeros_and_ones(&self, polynomial: Reduced) -> Reduced {
        if self.domain == Domain::ZeroOne {
            return polynomial;
        }
        let mut terms = Polynomial::new();
        for (monomial, coefficient) in polynomial {
            let first = terms.len();
            terms.push((coefficient, Vec::new()));
            for index in monomial {
                let longer = |(value, indices): &(Number, Vec<usize>)| {
                    (value * Number::from(-2), [indices, &[index][..]].concat())
                };
                terms.extend(terms[first..].iter().map(longer).collect::<Polynomial>());
            }
        }
        Domain::ZeroOne.reduced(&terms)
    }

    /// 3. A bound on the cost is rounded up to a value that the cost can have.
    fn rounded(&self, cost: &Reduced, least: Number) -> Number {
        let unit =
            common_unit(cost.iter().filter(|(monomial, _)| !monomial.is_empty()).map(|(_, value)| value));
        let (attained, step) = match self.domain {
            Domain::ZeroOne => (cost.get(&Vec::new()).cloned().unwrap_or_default(), unit),
            Domain::PlusMinusOne => (cost.values().sum(), &unit + &unit),
        };
        &attained - multiple_below(&(&attained - least), &step)
    }
}

/// A variable that is 1 exactly if all of these are.
fn add_product(model: &mut Model, factors: &[usize]) -> usize {
    let product = model.add_variable(0, Variable::binary());
    for &factor in factors {
        model.add_constraint(Constraint::new([(factor, 1), (product, -1)]).at_least(0));
    }
    let excess = factors.iter().map(|&factor| (factor, 1)).chain([(product, -1)]);
    model.add_constraint(Constraint::new(excess).at_most(factors.len() - 1));
    product
}

impl Problem for BinaryPolynomial {
    const NAME: &'static str = "binary-polynomial";
    type Solution = Point;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(self.sense)
    }

    fn name_count(&self) -> usize {
        self.variables
    }

    fn validate(&self) -> Result<(), Rejection> {
        polynomial::validate(self.variables, &self.objective, &self.constraints)
    }

    /// 1. Each variable has one of its two values, and no constraint is negative there.
    fn evaluate(&self, Point { values }: &Point, tolerance: &Tolerance) -> Result<Number, Rejection> {
        require_length("values", values, self.variables)?;
        let mut point = Vec::new();
        for (index, value) in values.iter().enumerate() {
            let exact =
                [self.domain.low(), Number::ONE].into_iter().find(|exact| tolerance.equal(value, exact));
            point.push(exact.ok_or_else(|| Fault::OutsideDomain {
                variable: Label::new(index),
                value: value.clone(),
                low: self.domain.low(),
            })?);
        }
        let term = |(coefficient, indices): &(Number, Vec<usize>)| {
            indices.iter().fold(coefficient.clone(), |product, &index| product * &point[index])
        };
        each("constraints", &self.constraints, |constraint| {
            let value: Number = constraint.iter().map(term).sum();
            ensure!(
                tolerance.among(constraint.iter().map(term)).at_least(&value, &Number::ZERO),
                Fault::Broken(value)
            );
            Ok(())
        })?;
        Ok(self.objective.iter().map(term).sum())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        let (program, low) = (self.program(), self.domain.low());
        match certificate {
            Certificate::Squares(squares) => {
                let least = program.least_residue("squares", &program.cost, squares, &low, tolerance)?;
                let allowance = tolerance.among(program.cost.values()).allowance();
                Ok(Bound::Value(self.sense.as_cost(&self.rounded(&program.cost, least - allowance))))
            }
            Certificate::Contradiction(squares) => program.require_contradiction(squares, &low, tolerance),
            Certificate::Tree(steps) => tree::bound(&self.model()?.0, steps, NoRule::constraint),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    /// The sum of the products of three variables in pairs, such that 2 x₀ + `constant` >= 0.
    fn pairs(domain: &str, constant: i64) -> BinaryPolynomial {
        instance(&format!(
            r#"{{"variables": 3, "domain": "{domain}", "objective": [[1, [0, 1]], [1, [2, 1]], [1, [0, 2, 2, 2]]],
                 "constraints": [[[2, [0]], [{constant}, []]]]}}"#
        ))
    }

    #[test]
    fn a_point_keeps_its_domain_and_the_constraints() {
        let point = |domain, values: &str| value(&pairs(domain, -1), &format!(r#"{{"values": {values}}}"#));
        assert_eq!(point("pm1", "[1, -1, 1]").unwrap(), -1);
        assert_rejected(point("pm1", "[1, 0, 1]"), "variable 1 is 0, which is neither -1 nor 1");
        assert_rejected(point("01", "[0, 0, 1]"), "constraints[0]: the constraint is -1");
        assert_rejected(point("01", "[1, 0]"), "2 entries instead of 3");
    }

    #[test]
    fn the_residue_is_bounded_term_by_term_and_rounded() {
        let squares =
            |domain, squares: &str| bound(&pairs(domain, -1), &format!(r#"{{"squares": [{squares}]}}"#));
        let sum = "[[[1, [0]], [1, [1]], [1, [2]]]]";
        assert_eq!(squares("pm1", "").unwrap(), Bound::Value((-3).into()));
        assert_eq!(squares("01", "").unwrap(), Bound::Value(0.into()));
        assert_eq!(squares("pm1", &format!("[0, 0.49, {sum}]")).unwrap(), Bound::Value((-1).into()));
        assert_eq!(squares("01", &format!("[0, 1, {sum}]")).unwrap(), Bound::Value((-6).into()));
        assert_rejected(squares("pm1", &format!("[0, -1, {sum}]")), "the weight -1 is negative");
        assert_rejected(squares("pm1", "[2, 1, []]"), "squares[0]: the index 2 is out of range");
        assert_rejected(squares("pm1", "[0, 1, [[[1, [3]]]]]"), "the index 3 is out of range");
    }

    #[test]
    fn a_contradiction_is_strict() {
        let proof = r#"{"contradiction": [[1, 1, []]]}"#;
        assert_eq!(bound(&pairs("01", -3), proof).unwrap(), Bound::Infeasible);
        assert_rejected(bound(&pairs("01", -2), proof), "prove only 0 >= 0");
    }

    #[test]
    fn expansions_are_limited() {
        let long = BinaryPolynomial::new(
            50_000,
            Domain::PlusMinusOne,
            Sense::Min,
            vec![(1.into(), (0..20).collect())],
            vec![],
        );
        assert_rejected(long.model(), "over 1000000 terms");
        let rows = BinaryPolynomial { objective: vec![(1.into(), (0..19).collect())], ..long.clone() };
        assert_rejected(rows.model(), "coefficients, which is above the limit");
        assert_rejected(BinaryPolynomial { variables: 1_000_001, ..long.clone() }.model(), "above the limit");
        let wide = Certificate::Squares(vec![(
            0,
            1.into(),
            vec![(0..50_000).map(|at| (1.into(), vec![at])).collect()],
        )]);
        assert_rejected(long.bound(&wide, &Tolerance::EXACT), "the expansion passes the limit");
    }
}
