//! A union of polyhedra, the inequalities that hold on its closed convex hull, and the points and rays that span it.
//! The proof is in `proofs-notes/programs/disjunctive_cut.md`.

use super::lp;
use super::model::{Constraint, Model};
use super::passes::{require_passes, size, size_of_rows};
use crate::pieces::shape::{each, in_range, require_at_least, require_length};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Rejection, Sense, Tolerance};

record! {
    /// The inequality alpha · x >= beta, and why it holds in each term.
    pub struct Cut {
        /// The coefficient of each variable.
        pub alpha: Vec<Number>,
        /// The right-hand side.
        pub beta: Number,
        /// For each term, the certificate of an `lp` that minimises alpha · x under the model's constraints and then
        /// its own.
        pub proofs: Vec<lp::Certificate>,
    }
}

record! {
    /// A point of the hull, or a direction in which it has no end.
    pub struct Generator {
        /// The index of a term.
        pub term: usize,
        /// A point of that term.
        pub point: Vec<Number>,
        /// If this is there, then it is the generator: a direction that no bound of the term limits.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub ray: Option<Vec<Number>>,
    }
}

faults! {
    /// How a term's proof can be wrong.
    pub enum Fault {
        #[error("a ray proves no bound")]
        Ray,
        #[error("a term proves only {proven}, which is less than {beta}")]
        TooStrong { proven: Number, beta: Number },
    }
}

/// A model whose integers do not count, and the terms of which one must hold.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Disjunction<'a> {
    /// What all terms share.
    pub model: &'a Model,
    /// The further constraints of each.
    pub terms: &'a [Vec<Constraint>],
}

impl<'a> Disjunction<'a> {
    /// Takes each field in order.
    pub fn new(model: &'a Model, terms: &'a [Vec<Constraint>]) -> Self {
        Self { model, terms }
    }

    pub(super) fn validate(&self) -> Result<(), Rejection> {
        self.model.validate()?;
        require_at_least("terms", self.terms.len(), 1)?;
        require_passes("terms", self.terms.len(), size(self.model))?;
        each("terms", self.terms, |term| {
            term.iter().try_for_each(|row| self.model.require_variables(&row.terms))
        })
    }

    /// It is within the limit to go so many times through the model of each term.
    pub(super) fn require_rounds(&self, key: &'static str, rounds: usize) -> Result<(), Rejection> {
        let models = self.terms.len().saturating_mul(size(self.model));
        require_passes(key, rounds, models.saturating_add(size_of_rows(self.terms.iter().flatten())))
    }

    /// The model with the constraints of one of its terms.
    pub fn term(&self, term: usize) -> Model {
        let mut model = self.model.clone();
        model.constraints.extend_from_slice(&self.terms[term]);
        model
    }

    /// The same, for the least value of `objective`.
    pub fn term_minimising(&self, term: usize, objective: &[Number]) -> Model {
        Model { sense: Sense::Min, objective: objective.to_vec(), offset: Number::ZERO, ..self.term(term) }
    }

    /// 1. Each term has a bound on `objective`, or is empty. Gives the least bound, unless all are empty.
    pub(super) fn least(
        &self,
        objective: &[Number],
        proofs: &[lp::Certificate],
        tolerance: &Tolerance,
    ) -> Result<Option<Number>, Rejection> {
        require_length("alpha", objective, self.model.variables.len())?;
        require_length("proofs", proofs, self.terms.len())?;
        let mut bounds = Vec::new();
        each("proofs", proofs.iter().enumerate(), |(term, proof)| {
            match proof.bound(&self.term_minimising(term, objective), tolerance)? {
                Bound::Value(bound) => bounds.push(bound),
                bound => ensure!(bound == Bound::Infeasible, Fault::Ray),
            }
            Ok(())
        })?;
        Ok(bounds.into_iter().min())
    }

    pub(super) fn require_valid(
        &self,
        Cut { alpha, beta, proofs }: &Cut,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        let weaker = self.least(alpha, proofs, tolerance)?.filter(|proven| !tolerance.at_least(proven, beta));
        weaker.map_or(Ok(()), |proven| Err(Fault::TooStrong { proven, beta: beta.clone() }.into()))
    }

    pub(super) fn require_generators<'g>(
        &self,
        generators: impl ExactSizeIterator<Item = &'g Generator>,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        let largest = self.terms.iter().map(size_of_rows).max().unwrap_or(0);
        require_passes("generators", generators.len(), size(self.model) + largest)?;
        each("generators", generators, |generator| self.require_generator(generator, tolerance))
    }

    /// 2. The point keeps its term, and the ray keeps that with 0 for every bound.
    pub(super) fn require_generator(
        &self,
        Generator { term, point, ray }: &Generator,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        in_range(*term, self.terms.len())?;
        let mut model = self.term(*term);
        model.evaluate(point, false, tolerance)?;
        let Some(ray) = ray else { return Ok(()) };
        let variables = model.variables.iter_mut().flat_map(|each| [&mut each.lower, &mut each.upper]);
        let rows = model.constraints.iter_mut().flat_map(|each| [&mut each.lower, &mut each.upper]);
        variables.chain(rows).flatten().for_each(|bound| *bound = Number::ZERO);
        model.evaluate(ray, false, tolerance).map(drop).map_err(|rejection| rejection.at_key("ray"))
    }
}

impl Generator {
    /// A point followed by 1, or a ray followed by 0.
    pub fn homogeneous(&self) -> Vec<Number> {
        let vector = self.ray.as_ref().unwrap_or(&self.point);
        vector.iter().cloned().chain([u8::from(self.ray.is_none()).into()]).collect()
    }
}
