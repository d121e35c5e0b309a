//! The minimum of a submodular function, through its bisubmodular lift.
//!
//! The lift is from section 1 of Fujishige and Iwata, "Bisubmodular Function Minimization". Both algorithms cost what
//! they do for [bisubmodular functions](super::bisubmodular_min), with two evaluations for each of the lift.
//!
//! ```
//! use certopt::Number;
//! use certopt::matroids::{SubmodularMin, SubmodularTerm};
//!
//! // The checker trusts an oracle to be submodular. This one is a cost of 5 for taking anything.
//! let entry = SubmodularTerm::oracle(|set: &[bool]| Number::from(if set.contains(&true) { 5 } else { 0 }));
//! let gains = SubmodularTerm::Modular { weights: [-4, 1, -3].map(Into::into).to_vec() };
//! let answer = certopt::solve(&SubmodularMin::new(3, vec![entry, gains]))?;
//! assert_eq!(answer.solution().unwrap().elements, [0, 2]);
//! # Ok::<(), certopt::Error>(())
//! ```

pub(super) mod generate;

use certopt_check::Certified;
pub use certopt_check::matroids::submodular_min::*;

use super::bisubmodular_min::{self, Method, Minimum, methods};
use super::{BisubmodularTerm, Elements};
use crate::Error;
use crate::formats::Exchange;
use crate::solve::{Algorithm, Control, Kind, Marks, Proposal, Solve};
use crate::words::node_set;

impl Solve for SubmodularMin {
    const ABOUT: &'static str = "the set that minimises a submodular function";
    const ALGORITHMS: &'static [Algorithm<Self>] = methods!(minimise);
    type Settings = ();

    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[Method::usual(self.elements, &lift(self))]
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        bisubmodular_min::why(
            answer.certificate().map_or(0, |proof| proof.vertices.len()),
            "greedy order",
            answer.value(),
        )
    }

    fn show(&self, solution: &Elements) -> String {
        node_set(&solution.elements)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_nodes(&solution.elements);
    }
}

fn lift(function: &SubmodularMin) -> [BisubmodularTerm; 1] {
    [BisubmodularTerm::Lift { terms: function.terms.clone() }]
}

/// The positive elements of the lift's minimiser are a minimiser. A signed greedy vertex of the lift is the greedy
/// vertex of its positive elements in order, followed by its negative ones in reverse.
fn minimise(
    function: &SubmodularMin,
    method: Method,
    control: &Control,
) -> Result<Proposal<SubmodularMin>, Error> {
    let Minimum { signs, vertices } = method.minimise(function.elements, &lift(function), control)?;
    let vertices = vertices.into_iter().map(|(weight, vertex)| {
        let (mut order, negative): (Vec<usize>, Vec<usize>) =
            vertex.order.iter().partition(|&&element| vertex.signs[element] > 0);
        order.extend(negative.into_iter().rev());
        (weight, order)
    });
    let chosen = (0..function.elements).filter(|&element| signs[element] > 0).collect();
    Ok(Proposal::new(Elements::new(chosen), Certificate::new(vertices.collect())))
}

impl Exchange for SubmodularMin {}
