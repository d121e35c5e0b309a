//! Fourier–Motzkin elimination.

use std::collections::BTreeMap;

use certopt_check::Sense;
use certopt_check::programs::Model;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::{Truth, exact};

const MOST_VARIABLES: usize = 7;
const MOST_PAIRS: usize = 150;

/// Inequalities `coefficients · x <= side`, each with its first coefficient scaled to ±1. The last variable is the
/// model's value, negated for a maximum.
#[derive(Clone)]
pub(super) struct System {
    width: usize,
    sides: BTreeMap<Vec<BigRational>, BigRational>,
}

/// The values that a variable takes, if there are any: the least and the greatest, where they exist.
pub(super) type Range = Option<[Option<BigRational>; 2]>;

impl System {
    pub(super) fn of(model: &Model) -> Option<Self> {
        let width = Some(model.variables.len() + 1).filter(|&width| width <= MOST_VARIABLES + 1)?;
        let mut system = Self { width, sides: BTreeMap::new() };
        let units = model
            .variables
            .iter()
            .enumerate()
            .map(|(at, variable)| (vec![(at, 1.into())], &variable.lower, &variable.upper));
        for (terms, lower, upper) in
            units.chain(model.constraints.iter().map(|row| (row.terms.clone(), &row.lower, &row.upper)))
        {
            let mut row = vec![BigRational::zero(); width];
            terms.iter().for_each(|(variable, coefficient)| row[*variable] += exact(coefficient));
            lower
                .iter()
                .for_each(|lower| system.add(row.iter().map(|value| -value).collect(), -exact(lower)));
            upper.iter().for_each(|upper| system.add(row.clone(), exact(upper)));
        }
        let signed = |number| if model.sense == Sense::Min { exact(number) } else { -exact(number) };
        system.add(
            model.objective.iter().map(signed).chain([-BigRational::one()]).collect(),
            -signed(&model.offset),
        );
        Some(system)
    }

    fn add(&mut self, row: Vec<BigRational>, side: BigRational) {
        let scale = row.iter().find(|value| !value.is_zero()).map_or_else(BigRational::one, Signed::abs);
        let side = side / &scale;
        let kept = self.sides.entry(row.iter().map(|value| value / &scale).collect()).or_insert(side.clone());
        *kept = side.min(kept.clone());
    }

    pub(super) fn with_value(&self, variable: usize, value: &BigRational) -> Self {
        let mut system = Self { width: self.width, sides: BTreeMap::new() };
        for (mut row, side) in self.sides.clone() {
            let coefficient = std::mem::replace(&mut row[variable], BigRational::zero());
            system.add(row, side - coefficient * value);
        }
        system
    }

    fn pairs(&self, variable: usize) -> usize {
        let count =
            |sign: fn(&BigRational) -> bool| self.sides.keys().filter(|row| sign(&row[variable])).count();
        count(Signed::is_positive) * count(Signed::is_negative)
    }

    fn without(&self, variable: usize) -> Self {
        let mut system = self.clone();
        system.sides.retain(|row, _| row[variable].is_zero());
        for (above, high) in self.sides.iter().filter(|(row, _)| row[variable].is_positive()) {
            for (below, low) in self.sides.iter().filter(|(row, _)| row[variable].is_negative()) {
                let factor = -&above[variable] / &below[variable];
                system.add(
                    above.iter().zip(below).map(|(first, second)| first + second * &factor).collect(),
                    high + low * &factor,
                );
            }
        }
        system
    }

    /// `None` if the elimination grows too large.
    pub(super) fn range(&self, variable: usize) -> Option<Range> {
        let (mut system, mut others): (_, Vec<_>) =
            (self.clone(), (0..self.width).filter(|&other| other != variable).collect());
        while let Some(place) = (0..others.len()).min_by_key(|&place| system.pairs(others[place])) {
            let other = Some(others.swap_remove(place)).filter(|&other| system.pairs(other) <= MOST_PAIRS)?;
            system = system.without(other);
        }
        let side = |sign: fn(&BigRational) -> bool| {
            system.sides.iter().find(|(row, _)| sign(&row[variable])).map(|(_, side)| side.clone())
        };
        let (least, most) = (side(Signed::is_negative).map(|side| -side), side(Signed::is_positive));
        let is_empty = side(Zero::is_zero).is_some_and(|side| side.is_negative())
            || least.as_ref().zip(most.as_ref()).is_some_and(|(least, most)| least > most);
        Some((!is_empty).then_some([least, most]))
    }

    /// The truth about the least value of the last variable.
    pub(super) fn minimum(&self) -> Option<Truth> {
        Some(match self.range(self.width - 1)? {
            None => Truth::Infeasible,
            Some([None, _]) => Truth::Unbounded,
            Some([Some(least), _]) => Truth::Optimal(least),
        })
    }
}

/// From the least value of a system's last variable to the model's optimum.
pub(super) fn in_sense(model: &Model, truth: Truth) -> Truth {
    match truth {
        Truth::Optimal(least) if model.sense == Sense::Max => Truth::Optimal(-least),
        truth => truth,
    }
}
