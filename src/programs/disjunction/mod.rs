//! What the solvers for disjunctions of many terms share. The source is Perregaard and Balas, "Generating Cuts from
//! Multiple-Term Disjunctions".

pub(super) mod deepest;
pub(super) mod generate;
mod subspace;

use certopt_check::Number;
use certopt_check::programs::disjunction::{Cut, Disjunction, Generator};
use certopt_check::programs::passes::size;

use super::{Constraint, Lp, Model, Outcome, Simplex, Variable, lp, walk_constraints};
use crate::Error;
use crate::engine::room::require_room;
use crate::solve::Control;
use crate::structure::Walk;

/// Each term keeps its own copy of the model.
const MAX_COPIED: usize = 5_000_000;

pub(super) fn walk_terms(terms: &mut Vec<Vec<Constraint>>, walk: &mut Walk) {
    walk.list(terms, |walk, term| walk_constraints(term, walk));
}

/// The linear program of each term, which keeps its basis from one objective to the next.
pub(super) struct Terms<'a> {
    pub(super) disjunction: Disjunction<'a>,
    pub(super) control: &'a Control,
    pub(super) states: Vec<Term>,
}

pub(super) enum Term {
    /// Such a term has no multipliers for some valid cuts, and rays that the hull lacks, so it is set aside.
    Empty(lp::Certificate),
    /// With its best point for the first objective, or any point if there is no best.
    Occupied(Box<Simplex>, Generator),
}

/// What one objective does in all terms.
pub(super) struct Least {
    /// A proof for each term, which is a ray where it has no bound.
    pub(super) proofs: Vec<lp::Certificate>,
    /// The best point of each term that has any, or else its ray.
    pub(super) generators: Vec<Generator>,
}

impl<'a> Terms<'a> {
    pub(super) fn new(
        disjunction: Disjunction<'a>,
        cost: &[Number],
        control: &'a Control,
    ) -> Result<Self, Error> {
        let copies = [disjunction.terms.len(), size(disjunction.model)];
        require_room("the terms times the model's variables, rows and nonzeros", &copies, MAX_COPIED)?;
        let state = |term: usize| {
            let mut simplex =
                Box::new(Simplex::with_control(disjunction.term_minimising(term, cost), control.clone()));
            Ok(match simplex.solve()? {
                Outcome::Optimal(super::Vertex { values, .. }) | Outcome::Unbounded { values, .. } => {
                    Term::Occupied(simplex, Generator::new(term, values, None))
                }
                Outcome::Infeasible { farkas } if farkas.iter().any(|multiplier| !multiplier.is_zero()) => {
                    Term::Empty(lp::Certificate::Farkas(farkas))
                }
                // Some bounds are crossed, and a plain solve says which.
                Outcome::Infeasible { .. } => {
                    let certificate =
                        crate::solve(&Lp::new(simplex.model().clone()))?.into_answer().certificate;
                    Term::Empty(
                        certificate.ok_or_else(|| Error::Unproven("an empty term has no proof".into()))?,
                    )
                }
            })
        };
        Ok(Self {
            disjunction,
            control,
            states: (0..disjunction.terms.len()).map(state).collect::<Result<_, Error>>()?,
        })
    }

    /// A point of each term that has any.
    pub(super) fn points(&self) -> impl Iterator<Item = &Generator> {
        self.states
            .iter()
            .filter_map(|state| if let Term::Occupied(_, point) = state { Some(point) } else { None })
    }

    pub(super) fn minimise(&mut self, objective: &[Number]) -> Result<Least, Error> {
        let mut least = Least { proofs: Vec::new(), generators: Vec::new() };
        for (term, state) in self.states.iter_mut().enumerate() {
            let simplex = match state {
                Term::Occupied(simplex, _) => simplex,
                Term::Empty(proof) => {
                    least.proofs.push(proof.clone());
                    continue;
                }
            };
            simplex.model_mut().objective = objective.to_vec();
            let (proof, values, ray) = match simplex.solve()? {
                Outcome::Optimal(vertex) => (lp::Certificate::Dual(vertex.duals), vertex.values, None),
                Outcome::Unbounded { values, ray } => (lp::Certificate::Ray(ray.clone()), values, Some(ray)),
                Outcome::Infeasible { .. } => {
                    return Err(Error::Unproven("a term has lost its point".into()));
                }
            };
            least.proofs.push(proof);
            least.generators.push(Generator::new(term, values, ray));
        }
        Ok(least)
    }

    /// Takes an inequality that is valid.
    pub(super) fn proven(&mut self, alpha: Vec<Number>, beta: Number) -> Result<Cut, Error> {
        let proofs = self.minimise(&alpha)?.proofs;
        Ok(Cut::new(alpha, beta, proofs))
    }
}

/// The rows a·x - b·x₀ of a model's bounds and constraints, where x₀ is one more variable. Each is an equation, or is
/// not negative.
pub(super) fn homogeneous_rows(model: &Model) -> Vec<Constraint> {
    let bounds = model
        .variables
        .iter()
        .enumerate()
        .map(|(at, each)| (vec![(at, Number::ONE)], &each.lower, &each.upper));
    let mut rows = Vec::new();
    for (terms, lower, upper) in
        bounds.chain(model.constraints.iter().map(|row| (row.terms.clone(), &row.lower, &row.upper)))
    {
        let row = |sign: i8, side: &Number| {
            let terms = terms.iter().cloned().chain([(model.variables.len(), -side)]);
            Constraint::new(
                terms
                    .filter(|(_, value)| !value.is_zero())
                    .map(|(at, value)| (at, value * Number::from(sign))),
            )
            .at_least(0)
        };
        rows.extend(
            lower.iter().map(|side| if lower == upper { row(1, side).at_most(0) } else { row(1, side) }),
        );
        rows.extend(upper.iter().filter(|_| lower != upper).map(|side| row(-1, side)));
    }
    rows
}

/// The cone over a model: free variables, then x₀ >= 0, and its [`homogeneous_rows`].
pub(super) fn cone(model: &Model) -> Model {
    let mut cone = Model::new(certopt_check::Sense::Min);
    model.variables.iter().for_each(|_| _ = cone.add_variable(0, Variable::free()));
    cone.add_variable(0, Variable::nonnegative());
    cone.constraints = homogeneous_rows(model);
    cone
}

/// What a point of a term's cone stands for, and the multiple of it that it is. `point` is any of that term.
pub(super) fn from_cone(mut values: Vec<Number>, point: &Generator) -> (Number, Generator) {
    match values.pop().filter(Number::is_positive) {
        Some(share) => {
            let values = values.iter().filter_map(|value| value.checked_div(&share)).collect();
            (share, Generator::new(point.term, values, None))
        }
        None => (Number::ONE, Generator::new(point.term, point.point.clone(), Some(values))),
    }
}
