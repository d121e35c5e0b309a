//! The optimum over a union of polyhedra, with a cut that is tight there and removes the relaxation's optimum. The
//! source is Perregaard and Balas, "Generating Cuts from Multiple-Term Disjunctions".
//!
//! For n variables, `facet` solves O(n) linear programs for each term. `adjacent` generates the directions that
//! leave the optimum, with a linear program for each term in each round, and no polynomial bounds those rounds.
//!
//! ```
//! use certopt::Sense;
//! use certopt::programs::{Constraint, DisjunctiveProgram, Model, Variable};
//!
//! let mut model = Model::new(Sense::Min);
//! let [x, y] = [2, 3].map(|cost| model.add_variable(cost, Variable::nonnegative()));
//! let terms = vec![vec![Constraint::sum([x]).at_least(2)], vec![Constraint::sum([y]).at_least(1)]];
//! assert_eq!(certopt::solve(&DisjunctiveProgram::new(model, terms))?.claim().to_string(), "optimal, value 3");
//! # Ok::<(), certopt::Error>(())
//! ```

mod adjacent;
mod facet;

use certopt_check::Certified;
pub use certopt_check::programs::disjunctive_program::*;

use super::disjunction::{self, generate, walk_terms};
use super::{Simplex, show_sum, show_values, walk_model, why_unbounded};
use crate::Error;
use crate::engine::linear::dot;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Structure, Walk};
use crate::words::{brief, counted};

impl Solve for DisjunctiveProgram {
    const ABOUT: &'static str =
        "the optimum over a union of polyhedra, and a cut that removes the relaxation's";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "facet",
            about: "one linear program for each term, and then at most n - 1 rotations of the objective into a facet",
            kind: Kind::Exact,
            run: |instance, run| solve(instance, false, run),
        },
        Algorithm {
            name: "adjacent",
            about: "the same optimum, and the deepest cut that is tight there, from the edges that leave it",
            kind: Kind::Exact,
            run: |instance, run| solve(instance, true, run),
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let (terms, separation) = match answer.certificate() {
            Some(Certificate::Ray(generator)) => {
                return why_unbounded(&self.model, generator.ray.as_deref().unwrap_or_default());
            }
            Some(Certificate::Terms(terms)) => (counted(terms.proofs.len(), "term"), &terms.separation),
            _ => return "The point keeps the model and its term.".into(),
        };
        let what = if answer.solution().is_some() { "no better point" } else { "no point" };
        let optimum = format!("In each of {terms}, multipliers prove that it has {what}.");
        let Some(Separation { point, cut, facet, .. }) = separation else { return optimum };
        format!(
            "{optimum} The sum {} is at least {} in all of them{}. That is tight at the solution, and cuts \
             off the relaxation's optimum, where {}.",
            show_sum(&cut.alpha),
            brief(&cut.beta),
            if facet.is_some() { ", which is a facet or an equation of their hull" } else { "" },
            show_values(point)
        )
    }

    fn show(&self, Choice { term, values, .. }: &Choice) -> String {
        format!("in term {term}, {}", show_values(values))
    }

    fn mark_solution(&self, choice: &Choice, marks: &mut Marks) {
        marks.values(&choice.values);
    }
}

fn solve(
    instance: &DisjunctiveProgram,
    by_edges: bool,
    run: &Run,
) -> Result<Proposal<DisjunctiveProgram>, Error> {
    let cost = instance.cost();
    let mut terms = disjunction::Terms::new(instance.disjunction(), &cost, run.control)?;
    let least = terms.minimise(&cost)?;
    let certificate = |separation| Certificate::Terms(Box::new(Terms::new(least.proofs, separation)));
    let choice = |generator: &Generator| Choice::new(generator.term, generator.point.clone());
    if let Some(ray) = least.generators.iter().find(|generator| generator.ray.is_some()) {
        return Ok(Proposal::new(choice(ray), Certificate::Ray(ray.clone())));
    }
    let Some(best) = least.generators.into_iter().min_by_key(|generator| dot(&cost, &generator.point)) else {
        return Ok(Proposal::infeasible(certificate(None)));
    };
    let relaxed = Simplex::with_control(instance.model.clone(), run.control.clone()).solve()?.optimal();
    let Some(relaxed) = relaxed.filter(|relaxed| dot(&cost, &relaxed.values) < dot(&cost, &best.point))
    else {
        return Ok(Proposal::new(choice(&best), certificate(None)));
    };
    let (best, cut, facet) = match if by_edges { adjacent::first_vertex(&terms, &cost, &best)? } else { None }
    {
        Some(vertex) => {
            (choice(&vertex), adjacent::deepest_tight_cut(&mut terms, &cost, &vertex, &relaxed.values)?, None)
        }
        None => facet::rotate(&mut terms, &cost, &best, &relaxed.values)
            .map(|(cut, facet)| (choice(&best), cut, Some(facet)))?,
    };
    Ok(Proposal::new(best, certificate(Some(Separation::new(relaxed.values, relaxed.duals, cut, facet)))))
}

impl Generate for DisjunctiveProgram {
    const FAMILIES: &'static [&'static [Family]] = generate::FAMILIES;
    const USUAL_MAX_SIZE: usize = 4;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (model, terms, _) = generate::disjunction(draw);
        Self::new(model, terms)
    }
}

impl Structure for DisjunctiveProgram {
    fn walk(&mut self, walk: &mut Walk) {
        walk_model(&mut self.model, walk);
        walk_terms(&mut self.terms, walk);
    }
}

impl Exchange for DisjunctiveProgram {}
