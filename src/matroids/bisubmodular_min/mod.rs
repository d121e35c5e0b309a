//! The minimum of a bisubmodular function, by Fujishige and Iwata's scaling or by column generation.
//!
//! `scaling` is that of Fujishige and Iwata, "Bisubmodular Function Minimization". On n elements with whole values up
//! to M it takes O(n⁵ log M) steps and evaluations, and then `columns` closes the last gap. `columns` takes n
//! evaluations and one LP for each vertex that it generates, and has no polynomial bound.
//!
//! ```
//! use certopt::matroids::{BisubmodularMin, BisubmodularTerm};
//!
//! let numbers = |values: [i64; 2]| values.map(Into::into).to_vec();
//! let gains = BisubmodularTerm::Unary { plus: numbers([-3, -1]), minus: numbers([3, 1]) };
//! let conflict = BisubmodularTerm::Bidirected { edges: vec![(0, 1, 1, 1, 2.into())] };
//! let answer = certopt::solve(&BisubmodularMin::new(2, vec![gains, conflict]))?;
//! assert_eq!(answer.solution().unwrap().signs, [1, -1]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod caratheodory;
mod columns;
mod generate;
mod polyhedron;
mod scaling;

pub use certopt_check::matroids::bisubmodular_min::*;
use certopt_check::{Certified, Checker, Number};
pub(super) use polyhedron::Minimum;
use polyhedron::Polyhedron;

use super::BisubmodularTerm;
use crate::Error;
use crate::formats::Exchange;
use crate::solve::{Algorithm, Control, Kind, Proposal, Solve};
use crate::words::{counted, node_set, readable};

/// The most elements on which scaling is the usual algorithm.
const USUAL_FOR_SCALING: usize = 16;

/// A way to minimise.
#[derive(Clone, Copy)]
pub(super) enum Method {
    Scaling,
    Columns,
}

/// The algorithms of a problem whose `$run` takes the instance, a [`Method`] and the control.
macro_rules! methods {
    ($run:ident) => {
        &[
            Algorithm {
                name: "scaling",
                about: "Fujishige and Iwata's, in O(n^5 log M) steps; the usual one up to 16 elements",
                kind: Kind::Exact,
                run: |problem, run| $run(problem, Method::Scaling, run.control),
            },
            Algorithm {
                name: "columns",
                about: "generates greedy vertices for a linear program; faster, but without a polynomial bound",
                kind: Kind::Exact,
                run: |problem, run| $run(problem, Method::Columns, run.control),
            },
        ]
    };
}
pub(super) use methods;

impl Method {
    /// The position of the usual one among the [`methods!`].
    pub(super) fn usual(elements: usize, terms: &[BisubmodularTerm]) -> usize {
        usize::from(elements > USUAL_FOR_SCALING || scaling::unit(terms).is_none())
    }

    /// Takes valid terms.
    pub(super) fn minimise(
        self,
        elements: usize,
        terms: &[BisubmodularTerm],
        control: &Control,
    ) -> Result<Minimum, Error> {
        let (name, most) = match self {
            Self::Scaling => ("scaling", 100),
            Self::Columns => ("column generation", 1000),
        };
        if elements > most {
            return Err(Error::Usage(format!(
                "{name} takes at most {most} elements, and there are {elements}"
            )));
        }
        let mut polyhedron = Polyhedron::new(terms, elements);
        if let Self::Columns = self {
            return columns::minimise(&mut polyhedron, Vec::new(), control);
        }
        let unknown =
            || Error::Usage("scaling needs a common denominator, which an oracle does not give".into());
        let (signs, vertices) =
            scaling::minimise(&mut polyhedron, scaling::unit(terms).ok_or_else(unknown)?, control)?;
        // Scaling ends with a minimiser, but with a gap below one unit that the certificate must close.
        Ok(Minimum { signs, ..columns::minimise(&mut polyhedron, vertices, control)? })
    }
}

/// A vertex of the bisubmodular polyhedron with the greatest product with `weights`, by the signed greedy algorithm.
///
/// The polyhedron is that of the function less its value without signs. It takes one evaluation for each element.
pub fn best_vertex(function: &BisubmodularMin, weights: &[Number]) -> Result<Vec<Number>, Error> {
    Checker::new(function).map_err(Error::Invalid)?;
    if weights.len() != function.elements {
        return Err(Error::Usage(format!(
            "there are {} for {}",
            counted(weights.len(), "weight"),
            counted(function.elements, "element")
        )));
    }
    Ok(Polyhedron::new(&function.terms, function.elements).best_vertex(weights).point)
}

impl Solve for BisubmodularMin {
    const ABOUT: &'static str = "the signs 1, 0 or -1 that minimise a bisubmodular function";
    const ALGORITHMS: &'static [Algorithm<Self>] = methods!(minimise);
    type Settings = ();

    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[Method::usual(self.elements, &self.terms)]
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        why(
            answer.certificate().map_or(0, |proof| proof.vertices.len()),
            "signed greedy order",
            answer.value(),
        )
    }

    fn show(&self, solution: &Signs) -> String {
        let [plus, minus] = signed_sets(solution);
        format!("1 on {plus}, and -1 on {minus}")
    }
}

pub(super) fn why(vertices: usize, noun: &str, value: Option<&Number>) -> String {
    format!(
        "The marginal values along {} average to a linear function that is nowhere above this one, and whose least \
         value is {}.",
        counted(vertices, noun),
        value.map_or(String::new(), readable),
    )
}

/// The positive and the negative elements, in words.
pub(super) fn signed_sets(Signs { signs, .. }: &Signs) -> [String; 2] {
    [1, -1]
        .map(|sign| node_set(&(0..signs.len()).filter(|&element| signs[element] == sign).collect::<Vec<_>>()))
}

fn minimise(
    function: &BisubmodularMin,
    method: Method,
    control: &Control,
) -> Result<Proposal<BisubmodularMin>, Error> {
    let Minimum { signs, vertices } = method.minimise(function.elements, &function.terms, control)?;
    let vertices = vertices.into_iter().map(|(weight, vertex)| (weight, vertex.order, vertex.signs));
    Ok(Proposal::new(Signs::new(signs), Certificate::new(vertices.collect())))
}

impl Exchange for BisubmodularMin {}
