//! The deepest cut from a disjunction of many terms, by the methods of Perregaard and Balas, "Generating Cuts from
//! Multiple-Term Disjunctions".
//!
//! For q terms and n variables, `cglp` solves one linear program with O(qn) variables. Each round of
//! `iterative-all` and `iterative-one` solves a master program with n + 1 rows and the q programs of the terms.
//! Each round adds a new vertex or ray of a term, and no polynomial bounds their number.
//!
//! ```
//! use certopt::programs::{Constraint, DisjunctiveCut, Model, Variable};
//! use certopt::{Number, Sense};
//!
//! // The stable sets of a triangle, split on its first node, and the point that has half of each node.
//! let mut model = Model::new(Sense::Max);
//! let nodes = [1, 1, 1].map(|gain| model.add_variable(gain, Variable::binary()));
//! model.constraints.extend(nodes.map(|node| Constraint::sum([node, (node + 1) % 3]).at_most(1)));
//! let terms = vec![vec![Constraint::sum([0]).at_most(0)], vec![Constraint::sum([0]).at_least(1)]];
//! let (halves, origin) = (vec![Number::ratio(1, 2).unwrap(); 3], vec![Number::ZERO; 3]);
//! let answer = certopt::solve(&DisjunctiveCut::new(model, terms, halves, vec![origin]))?;
//! assert_eq!(answer.claim().to_string(), "optimal, value 1/3");
//! # Ok::<(), certopt::Error>(())
//! ```

pub use certopt_check::programs::disjunctive_cut::*;
use certopt_check::{Certified, Number, data};

use super::disjunction::deepest::{self, Method};
use super::disjunction::{generate, walk_terms};
use super::{VARIABLES, Variable, show_sum, show_values, walk_region};
use crate::Error;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate};
use crate::solve::{Algorithm, Kind, Proposal, Run, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::{brief, counted};

data! {
    /// The options of the algorithms.
    #[derive(Default)]
    pub struct Settings {
        /// `true` leaves out the variables that stay at one bound, and lifts the cut to them.
        pub subspace: Option<bool>,
    }
}

impl Solve for DisjunctiveCut {
    const ABOUT: &'static str = "the violation of the deepest cut from a disjunction of many terms";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "iterative-all",
            about: "a master program in the original space, to which each term adds the point that breaks its cut",
            kind: Kind::Exact,
            run: |instance, run| solve(instance, Method::AddingAll, run),
        },
        Algorithm {
            name: "iterative-one",
            about: "the same, adding only the point that breaks the cut most",
            kind: Kind::Exact,
            run: |instance, run| solve(instance, Method::AddingOne, run),
        },
        Algorithm {
            name: "cglp",
            about: "one linear program with a copy of the model for each term",
            kind: Kind::Exact,
            run: |instance, run| solve(instance, Method::OneProgram, run),
        },
    ];
    type Settings = Settings;

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate().and_then(|certificate| certificate.cut.as_ref()) {
            Some(Cut { alpha, beta, .. }) => format!(
                "In each of {}, {} is at least {}. It grows by 1 on the way to the anchors, so \
                 no smaller share reaches the hull.",
                counted(self.terms.len(), "term"),
                show_sum(alpha),
                brief(beta)
            ),
            None => {
                "The point is a mixture of the terms' points and rays, so no valid cut removes it.".into()
            }
        }
    }

    fn show(&self, Mixture { share, generators, .. }: &Mixture) -> String {
        let point: Vec<Number> =
            self.point.iter().zip(self.direction()).map(|(value, change)| value + share * change).collect();
        let rays = generators.iter().filter(|(_, generator)| generator.ray.is_some()).count();
        format!(
            "{}, mixed from {} and {}",
            show_values(&point),
            counted(generators.len() - rays, "point"),
            counted(rays, "ray")
        )
    }
}

fn solve(
    instance: &DisjunctiveCut,
    method: Method,
    run: &Run<Settings>,
) -> Result<Proposal<DisjunctiveCut>, Error> {
    let (mixture, cut) = deepest::solve(instance, method, run.settings.subspace == Some(true), run.control)?;
    Ok(Proposal::new(mixture, Certificate::new(cut)))
}

impl Generate for DisjunctiveCut {
    const FAMILIES: &'static [&'static [Family]] = generate::FAMILIES;
    const USUAL_MAX_SIZE: usize = 5;
    type Variant = ();

    /// The anchors are the optima of the terms. If all are empty, one more term has no constraints.
    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (model, terms, point) = generate::disjunction(draw);
        let mut instance = Self::new(model, terms, point, Vec::new());
        instance.anchors = (0..instance.terms.len())
            .filter_map(|term| generate::point_of(instance.disjunction().term(term)))
            .collect();
        if instance.anchors.is_empty() {
            instance.terms.push(Vec::new());
            instance.anchors.push(generate::point_of(instance.model.clone()).unwrap_or_else(|| {
                instance.model.constraints.clear();
                instance.model.variables.fill(Variable::nonnegative());
                vec![Number::ZERO; instance.point.len()]
            }));
        }
        instance
    }
}

impl Structure for DisjunctiveCut {
    fn walk(&mut self, walk: &mut Walk) {
        walk.amounts(VARIABLES, Role::Offset, &mut self.model.objective);
        walk_region(&mut self.model, walk);
        walk_terms(&mut self.terms, walk);
        walk.amounts(VARIABLES, Role::Offset, &mut self.point);
        walk.list(&mut self.anchors, |walk, anchor| walk.amounts(VARIABLES, Role::Offset, anchor));
    }
}

impl Exchange for DisjunctiveCut {}
