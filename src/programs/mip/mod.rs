//! Mixed-integer programming, certified by a branch-and-cut tree.
//!
//! ```
//! use certopt::programs::{Constraint, Mip, Model, Variable};
//! use certopt::{Sense, Status};
//!
//! let mut model = Model::new(Sense::Min);
//! let [x, y] = [0, 0].map(|cost| model.add_variable(cost, Variable::free().integer()));
//! model.add_constraint(Constraint::new([(x, 2), (y, -2)]).equal_to(1));
//! assert_eq!(certopt::solve(&Mip::new(model))?.status(), Status::Infeasible);
//! # Ok::<(), certopt::Error>(())
//! ```

#[cfg(feature = "papers")]
mod multi_term;

pub use certopt_check::programs::mip::*;

use certopt_check::{Certified, Status, data};

use super::generate::{self, Variant};
use super::tree::Step;
use super::{Point, show_values, walk_model, why_unbounded};
use crate::Error;
use crate::engine::mip::{self, Finding};
use crate::formats::{Content, Exchange, Import};
use crate::generate::{Draw, Family, Generate};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Structure, Walk};
use crate::words::counted;

data! {
    /// The options of the algorithms.
    #[derive(Default)]
    pub struct Settings {
        /// For `multi-term`: the number of terms that each cut comes from. It is from 2 to 1,024, and 4 by default.
        pub leaves: Option<usize>,
    }
}

impl Solve for Mip {
    const ABOUT: &'static str = "the optimum of a mixed-integer linear program";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "branch-and-cut",
            about: "branch and cut in floating point, with each bound and cut made safe in exact arithmetic",
            kind: Kind::Search,
            run: solve,
        },
        #[cfg(feature = "papers")]
        Algorithm {
            name: "multi-term",
            about: "the same, after up to 50 cuts at the root, each the deepest from the leaves of a small tree",
            kind: Kind::Search,
            run: multi_term::solve,
        },
    ];
    type Settings = Settings;

    fn why(&self, answer: &Certified<Self>) -> String {
        let (root_cuts, steps) = match answer.certificate() {
            Some(Certificate::Tree(steps)) => (0, steps),
            Some(Certificate::WithCuts(WithCuts { cuts, tree, .. })) => (cuts.len(), tree),
            Some(Certificate::Ray(ray)) => return why_unbounded(&self.model, ray),
            _ => return "The point is feasible, and the search ended before it had a bound.".into(),
        };
        let branchings =
            steps.iter().filter(|step| matches!(step, Step::Branch(..) | Step::Split(..))).count();
        let cuts = root_cuts + steps.iter().filter(|step| matches!(step, Step::Cut(_))).count();
        let conclusion = match answer.status() {
            Status::Infeasible => "that it holds no point",
            Status::Optimal => "that it holds no better point",
            _ => "the bound; the search ended before that met the value",
        };
        format!(
            "In each part of a tree with {} and {}, multipliers prove {conclusion}.",
            counted(branchings, "branching"),
            counted(cuts, "cut")
        )
    }

    fn show(&self, point: &Point) -> String {
        show_values(&point.values)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.values(&solution.values);
    }
}

fn solve(program: &Mip, run: &Run<Settings>) -> Result<Proposal<Mip>, Error> {
    match mip::solve(&program.model, None, None, run.control) {
        Finding { values: Some(values), ray: Some(ray), .. } => {
            Ok(Proposal::new(Point::new(values), Certificate::Ray(ray)))
        }
        finding => Proposal::from_search(finding, |values| Point::new(values.to_vec()), Certificate::Tree),
    }
}

impl Generate for Mip {
    const FAMILIES: &'static [&'static [Family]] =
        &[generate::LINEAR, generate::INTEGER, generate::SHARED[0], generate::SHARED[1]];
    const USUAL_MAX_SIZE: usize = 12;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        Self::new(generate::model(draw, variant, true))
    }
}

impl Structure for Mip {
    fn walk(&mut self, walk: &mut Walk) {
        walk_model(&mut self.model, walk);
    }
}

impl Exchange for Mip {
    fn import(content: Content, _: &mut Import) -> Result<Self, Error> {
        content.into_model().map(Self::new)
    }

    fn export(&self) -> Option<Content> {
        Some(Content::Model(self.model.clone()))
    }
}
