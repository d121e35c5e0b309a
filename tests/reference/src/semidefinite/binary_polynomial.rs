//! Tries every point.

use certopt_check::semidefinite::BinaryPolynomial;
use certopt_check::semidefinite::polynomial::{Domain, Polynomial};
use num_rational::BigRational;
use num_traits::Signed;

use crate::{BruteForce, Subset, Truth, exact};

pub(super) fn value_at(domain: Domain, polynomial: &Polynomial, ones: Subset) -> BigRational {
    let low = if domain == Domain::ZeroOne { 0 } else { -1 };
    let product = |indices: &[usize]| {
        indices.iter().map(|&index| if ones.holds(index) { 1 } else { low }).product::<i32>()
    };
    polynomial
        .iter()
        .map(|(coefficient, indices)| exact(coefficient) * num_bigint::BigInt::from(product(indices)))
        .sum()
}

impl BruteForce for BinaryPolynomial {
    fn brute_force(&self) -> Option<Truth> {
        let is_feasible = |&ones: &Subset| {
            !self.constraints.iter().any(|each| value_at(self.domain, each, ones).is_negative())
        };
        let values = Subset::all(self.variables, 6)?
            .filter(is_feasible)
            .map(|ones| value_at(self.domain, &self.objective, ones));
        Some(Truth::best(self.sense, values))
    }
}
