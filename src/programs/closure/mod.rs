//! What the solvers of `split-rank` and `lift-project-closure` share: a derivation as it grows, and random models.

pub(super) mod generate;

use certopt_check::programs::split_rank::Derivation;
use certopt_check::{Number, Sense};

use super::model::Terms;
use super::tree::{Cut, Dual};
use super::{Constraint, Model, Outcome};
use crate::Error;
use crate::engine::linear::{costs_of, nonzero};

/// In the dual of a side, this row is the split.
pub(super) const SPLIT: usize = usize::MAX;

/// A relaxation with the split cuts that have been derived so far.
pub(super) struct Cuts {
    /// It minimises the cost, without an offset.
    pub(super) model: Model,
    /// Of each row.
    pub(super) depths: Vec<usize>,
    cuts: Vec<Cut>,
}

impl Cuts {
    pub(super) fn new(model: &Model) -> Self {
        let mut relaxed = model.clone();
        (relaxed.sense, relaxed.objective, relaxed.offset) = (Sense::Min, costs_of(model), Number::ZERO);
        Self { model: relaxed, depths: vec![0; model.constraints.len()], cuts: Vec::new() }
    }

    pub(super) fn binaries(&self) -> Vec<usize> {
        (0..self.model.variables.len()).filter(|&at| self.model.variables[at].integer).collect()
    }

    pub(super) fn depth_of(&self, dual: &Dual) -> usize {
        dual.rows.iter().filter(|(row, _)| *row != SPLIT).map(|(row, _)| self.depths[*row]).max().unwrap_or(0)
    }

    /// Adds the cut `coefficients` · x >= `lower`, and gives its row.
    pub(super) fn add(
        &mut self,
        coefficients: Vec<Number>,
        lower: Number,
        (split, at): (Terms, Number),
        mut sides: [Dual; 2],
    ) -> usize {
        let (row, terms) = (self.depths.len(), nonzero(coefficients));
        self.depths.push(1 + self.depth_of(&sides[0]).max(self.depth_of(&sides[1])));
        sides
            .iter_mut()
            .flat_map(|dual| &mut dual.rows)
            .filter(|term| term.0 == SPLIT)
            .for_each(|term| term.0 = row);
        let [down, up] = sides;
        self.cuts.push(Cut::new(terms.clone(), lower.clone(), split, at, down, up));
        self.model.add_constraint(Constraint::new(terms).at_least(lower))
    }

    pub(super) fn finish(self, end: Dual) -> Derivation {
        Derivation::new(self.cuts, end)
    }
}

/// The multipliers of a bound or of a contradiction.
pub(super) fn dual_of(outcome: Outcome) -> Result<Dual, Error> {
    match outcome {
        Outcome::Optimal(vertex) => Ok(Dual::new(Number::ONE, nonzero(vertex.duals))),
        Outcome::Infeasible { farkas } => Ok(Dual::new(Number::ZERO, nonzero(farkas))),
        Outcome::Unbounded { .. } => Err(Error::Unproven("a function that has a bound has a ray".into())),
    }
}
