//! Tries every point, and ignores the symmetries.

use certopt_check::programs::{Constraint, SymmetricBinaryProgram};
use num_rational::BigRational;

use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for SymmetricBinaryProgram {
    fn brute_force(&self) -> Option<Truth> {
        let keeps = |ones: Subset, Constraint { terms, lower, upper, .. }: &Constraint| {
            let sum: BigRational =
                terms.iter().filter(|term| ones.holds(term.0)).map(|term| exact(&term.1)).sum();
            lower.iter().all(|lower| exact(lower) <= sum) && upper.iter().all(|upper| sum <= exact(upper))
        };
        let value = |ones: Subset| {
            let costs = self.model.objective.iter().enumerate().filter(|(at, _)| ones.holds(*at));
            costs.fold(exact(&self.model.offset), |sum, (_, cost)| sum + exact(cost))
        };
        let points = Subset::all(self.model.variables.len(), 7)?
            .filter(|&ones| self.model.constraints.iter().all(|row| keeps(ones, row)));
        Some(Truth::best(self.model.sense, points.map(value)))
    }
}
