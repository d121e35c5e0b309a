//! Polynomials in variables with two values, and bounds on them by sums of squares. The proof is in
//! `proofs-notes/semidefinite/binary_polynomial.md`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::limits::{MAX_EXPANSION_TERMS, MAX_EXPANSION_WORK};
use crate::pieces::shape::{each, in_range, require_at_least, require_count, require_no_negative_term};
use crate::rejection::{ensure, faults};
use crate::{Bound, Number, Rejection, Sense, Sum, Tolerance};

/// `(coefficient, indices)` for each term. Indices and monomials may repeat.
pub type Polynomial = Vec<(Number, Vec<usize>)>;

/// The coefficient of each monomial, whose indices increase. None is 0.
pub type Reduced = BTreeMap<Vec<usize>, Number>;

/// `(k, w, factors)` stands for w q² gₖ, where q is the product of the factors. Constraints count from 1, and g₀ = 1.
pub type Square = (usize, Number, Vec<Polynomial>);

/// The two values of each variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Domain {
    /// 0 and 1, so that x² = x.
    #[serde(rename = "01")]
    ZeroOne,
    /// -1 and 1, so that x² = 1.
    #[serde(rename = "pm1")]
    PlusMinusOne,
}

faults! {
    /// How a sum of squares can be wrong.
    pub enum Fault {
        #[error("the squares prove only 0 >= {0}, which is no contradiction")]
        NoContradiction(Number),
        #[error("the expansion passes the limit of {MAX_EXPANSION_TERMS} terms or of {MAX_EXPANSION_WORK} steps")]
        #[limit]
        TooLong,
    }
}

impl Domain {
    /// The value other than 1.
    pub fn low(self) -> Number {
        if self == Self::ZeroOne { Number::ZERO } else { -Number::ONE }
    }

    /// The product of the variables with these indices.
    pub fn monomial<'a>(self, indices: impl IntoIterator<Item = &'a usize>) -> Vec<usize> {
        let mut indices: Vec<usize> = indices.into_iter().copied().collect();
        indices.sort_unstable();
        let powers = indices.chunk_by(|first, second| first == second);
        powers.filter(|power| self == Self::ZeroOne || power.len() % 2 == 1).map(|power| power[0]).collect()
    }

    /// The same function, without powers or repeated monomials.
    pub fn reduced(self, polynomial: &Polynomial) -> Reduced {
        let mut sums = Sums::new();
        polynomial.iter().for_each(|(coefficient, indices)| {
            sums.entry(self.monomial(indices)).or_default().add(coefficient)
        });
        totals(sums)
    }
}

type Sums = BTreeMap<Vec<usize>, Sum>;

fn totals(sums: Sums) -> Reduced {
    sums.into_iter()
        .map(|(monomial, sum)| (monomial, sum.total()))
        .filter(|(_, total)| !total.is_zero())
        .collect()
}

/// The length of the longest monomial.
pub fn degree(polynomial: &Reduced) -> usize {
    polynomial.keys().map(Vec::len).max().unwrap_or(0)
}

/// Minimise `cost` such that no constraint is negative.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PolynomialProgram {
    /// The number of variables.
    pub variables: usize,
    /// Their values.
    pub domain: Domain,
    /// The objective, negated for a maximum.
    pub cost: Reduced,
    /// The constant 1, and then the instance's constraints.
    pub constraints: Vec<Reduced>,
}

pub(super) fn validate(
    variables: usize,
    objective: &Polynomial,
    constraints: &[Polynomial],
) -> Result<(), Rejection> {
    require_at_least("variables", variables, 1)?;
    require_count("variables", variables)?;
    each("objective", objective, |term| require_indices(std::slice::from_ref(term), variables))?;
    each("constraints", constraints, |constraint| require_indices(constraint, variables))
}

fn require_indices(terms: &[(Number, Vec<usize>)], variables: usize) -> Result<(), Rejection> {
    terms.iter().flat_map(|(_, indices)| indices).try_for_each(|&index| in_range(index, variables))
}

impl PolynomialProgram {
    pub(super) fn new(
        variables: usize,
        domain: Domain,
        sense: Sense,
        objective: &Polynomial,
        constraints: &[Polynomial],
    ) -> Self {
        let cost = domain
            .reduced(objective)
            .into_iter()
            .map(|(monomial, value)| (monomial, sense.as_cost(&value)))
            .collect();
        let one = Reduced::from([(Vec::new(), Number::ONE)]);
        let constraints = [one]
            .into_iter()
            .chain(constraints.iter().map(|constraint| domain.reduced(constraint)))
            .collect();
        Self { variables, domain, cost, constraints }
    }

    /// The least order whose moments reach the degree of every polynomial.
    pub fn least_order(&self) -> usize {
        self.constraints
            .iter()
            .chain([&self.cost])
            .map(|polynomial| degree(polynomial).div_ceil(2))
            .fold(1, usize::max)
    }

    /// The order from which the relaxation has the optimum itself, by Theorem 1 of Lasserre's paper.
    pub fn exact_order(&self) -> usize {
        self.variables
            + self.constraints.iter().map(|constraint| degree(constraint).div_ceil(2)).max().unwrap_or(0)
    }

    /// 2. No weight is negative. The residue is `target` less all squares, and its least value is bounded term by
    ///    term, where no monomial is above 1 or below `least_monomial`.
    pub(super) fn least_residue(
        &self,
        key: &'static str,
        target: &Reduced,
        squares: &[Square],
        least_monomial: &Number,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        require_no_negative_term(key, "weight", squares.iter().map(|(_, weight, _)| weight), tolerance)?;
        let (mut residue, mut work) = (Sums::new(), 0);
        self.add_product(&mut residue, target, &self.constraints[0], &mut work)?;
        each(key, squares, |(constraint, weight, factors)| {
            in_range(*constraint, self.constraints.len())?;
            let mut product = self.constraints[*constraint].clone();
            for factor in factors {
                require_indices(factor, self.variables)?;
                let (factor, mut square, mut next) = (self.domain.reduced(factor), Sums::new(), Sums::new());
                self.add_product(&mut square, &factor, &factor, &mut work)?;
                self.add_product(&mut next, &totals(square), &product, &mut work)?;
                product = totals(next);
            }
            self.add_product(&mut residue, &product, &Reduced::from([(Vec::new(), -weight)]), &mut work)
        })?;
        let least = |(monomial, value): (Vec<usize>, Number)| match monomial.is_empty() || value.is_negative()
        {
            true => value,
            false => value * least_monomial,
        };
        Ok(totals(residue).into_iter().map(least).sum())
    }

    fn add_product(
        &self,
        sums: &mut Sums,
        left: &Reduced,
        right: &Reduced,
        work: &mut u64,
    ) -> Result<(), Rejection> {
        let words = |(monomial, value): (&Vec<usize>, &Number)| {
            let long = value.to_small_ratio().is_none().then(|| value.to_rational());
            1 + monomial.len() as u64
                + long.map_or(0, |value| (value.numer().bits() + value.denom().bits()) / 64)
        };
        let size = |polynomial: &Reduced| 1 + polynomial.iter().map(words).sum::<u64>();
        *work = work.saturating_add(size(left).saturating_mul(size(right)));
        ensure!(*work <= MAX_EXPANSION_WORK, Fault::TooLong);
        for (first, factor) in left {
            for (second, value) in right {
                sums.entry(self.domain.monomial(first.iter().chain(second)))
                    .or_default()
                    .add_product(factor, value);
            }
            ensure!(sums.len() <= MAX_EXPANSION_TERMS, Fault::TooLong);
        }
        Ok(())
    }

    /// 4. The function 0 has a positive lower bound.
    pub(super) fn require_contradiction(
        &self,
        squares: &[Square],
        least_monomial: &Number,
        tolerance: &Tolerance,
    ) -> Result<Bound, Rejection> {
        let least =
            self.least_residue("contradiction", &Reduced::new(), squares, least_monomial, tolerance)?;
        ensure!(least.is_positive(), Fault::NoContradiction(least));
        Ok(Bound::Infeasible)
    }
}
