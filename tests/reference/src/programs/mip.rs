//! Tries every value of each integer variable, and eliminates the continuous ones.

use certopt_check::programs::Mip;
use num_rational::BigRational;
use num_traits::One;

use super::elimination::{System, in_sense};
use crate::{BruteForce, Truth};

const MOST_VALUES: usize = 60;

impl BruteForce for Mip {
    fn brute_force(&self) -> Option<Truth> {
        let integers: Vec<_> =
            (0..self.model.variables.len()).filter(|&at| self.model.variables[at].integer).collect();
        let mut budget = MOST_VALUES;
        Some(in_sense(&self.model, enumerate(&System::of(&self.model)?, &integers, &mut budget)?))
    }
}

/// `None` if there are more values to try than the budget allows.
fn enumerate(system: &System, integers: &[usize], budget: &mut usize) -> Option<Truth> {
    let Some((&variable, rest)) = integers.split_first() else { return system.minimum() };
    let Some([least, most]) = system.range(variable)? else { return Some(Truth::Infeasible) };
    let (mut value, most, mut best) = (least?.ceil(), most?, Truth::Infeasible);
    while value <= most {
        *budget = budget.checked_sub(1)?;
        best = match (best, enumerate(&system.with_value(variable, &value), rest, budget)?) {
            (_, Truth::Unbounded) => return Some(Truth::Unbounded),
            (Truth::Optimal(first), Truth::Optimal(second)) => Truth::Optimal(first.min(second)),
            (Truth::Infeasible, other) | (other, _) => other,
        };
        value += BigRational::one();
    }
    Some(best)
}
