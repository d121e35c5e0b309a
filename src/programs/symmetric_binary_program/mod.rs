//! 0-1 programs with known symmetries, by Margot's branch and cut with pruning by isomorphism.
//!
//! The source is Margot, "Pruning by Isomorphism in Branch-and-Cut". `isomorphism` and `plain` both take
//! exponential time in the number of variables. The table of the group takes O(n⁵).
//!
//! ```
//! use certopt::Sense;
//! use certopt::programs::{Constraint, Model, SymmetricBinaryProgram, Variable};
//!
//! // The largest stable set of a 7-cycle, which every rotation keeps.
//! let mut model = Model::new(Sense::Max);
//! let nodes: Vec<usize> = (0..7).map(|_| model.add_variable(1, Variable::binary())).collect();
//! let rotation: Vec<usize> = nodes.iter().map(|node| (node + 1) % 7).collect();
//! model.constraints.extend(nodes.iter().map(|&node| Constraint::sum([node, rotation[node]]).at_most(1)));
//! let answer = certopt::solve(&SymmetricBinaryProgram::new(model, vec![rotation]))?;
//! assert_eq!(answer.claim().to_string(), "optimal, value 3");
//! # Ok::<(), certopt::Error>(())
//! ```

mod generate;

pub use certopt_check::programs::symmetric_binary_program::*;
use certopt_check::{Certified, Checker, Number};

use super::isomorphism::{self, Goal};
use super::{Point, VARIABLES, show_values, walk_model};
use crate::Error;
use crate::formats::{Content, Exchange, Import};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Structure, Walk};

impl Solve for SymmetricBinaryProgram {
    const ABOUT: &'static str = "the optimum of a 0-1 program, without searching its symmetric parts twice";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "isomorphism",
            about: "branches on the smallest free variable, and fixes and cuts by the orbits of the group",
            kind: Kind::Search,
            run: |program, run| solve(program, &program.generators, run),
        },
        Algorithm {
            name: "plain",
            about: "the same search without the group",
            kind: Kind::Search,
            run: |program, run| solve(program, &[], run),
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        isomorphism::why(answer, "point")
    }

    fn show(&self, point: &Point) -> String {
        show_values(&point.values)
    }

    fn mark_solution(&self, point: &Point, marks: &mut Marks) {
        marks.values(&point.values);
    }
}

fn solve(
    program: &SymmetricBinaryProgram,
    generators: &[Vec<usize>],
    run: &Run,
) -> Result<Proposal<SymmetricBinaryProgram>, Error> {
    let (point, certificate) = isomorphism::solve(&program.model, generators, Goal::Optimum, run.control)?;
    let solution =
        point.map(|point| Point::new(point.into_iter().map(|is_one| u8::from(is_one).into()).collect()));
    Ok(Proposal { solution, certificate: Some(certificate), guarantee: None })
}

/// The number of symmetries that the generators give, for a program of up to 4,096 variables.
pub fn group_order(program: &SymmetricBinaryProgram) -> Result<Number, Error> {
    Checker::new(program).map_err(Error::Invalid)?;
    isomorphism::group::order(program.model.variables.len(), &program.generators)
}

impl Structure for SymmetricBinaryProgram {
    fn walk(&mut self, walk: &mut Walk) {
        walk_model(&mut self.model, walk);
        walk.list(&mut self.generators, |walk, images| {
            walk.per(VARIABLES, images, |walk, image| walk.index(VARIABLES, image))
        });
    }
}

impl Exchange for SymmetricBinaryProgram {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        Ok(Self::new(content.into_model()?, import.required_field("generators")?))
    }
}
