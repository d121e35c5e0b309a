//! Whether a point is a convex combination of the feasible sets of a delta-matroid, by bisubmodular minimisation.
//!
//! The function is that of section 2 of Fujishige and Iwata, "Bisubmodular Function Minimization". Both algorithms
//! cost what they do for [bisubmodular functions](super::bisubmodular_min), with one rank for each evaluation.
//!
//! ```
//! use certopt::matroids::{DeltaMatroid, DeltaMatroidMembership, FeasibleSets};
//!
//! let triangle = DeltaMatroid::new(FeasibleSets::Matching { edges: vec![(0, 1), (1, 2), (0, 2)] }, Vec::new());
//! let question = DeltaMatroidMembership::new(3, triangle, vec!["2/3".parse().unwrap(); 3]);
//! assert_eq!(certopt::solve(&question)?.solution().unwrap().sets.len(), 3);
//! # Ok::<(), certopt::Error>(())
//! ```

pub(super) mod generate;

pub use certopt_check::matroids::delta_matroid_membership::*;
use certopt_check::{Certified, Number};

use super::bisubmodular_min::{Method, Minimum, methods, signed_sets};
use super::{BisubmodularTerm, functions, mixtures};
use crate::Error;
use crate::formats::Exchange;
use crate::solve::{Algorithm, Control, Kind, Marks, Proposal, Solve};
use crate::words::readable;

impl Solve for DeltaMatroidMembership {
    const ABOUT: &'static str =
        "whether a point is a convex combination of the feasible sets of a delta-matroid";
    const ALGORITHMS: &'static [Algorithm<Self>] = methods!(decide);
    type Settings = ();

    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[Method::usual(self.elements, &slack(self))]
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        let Some(separator) = answer.certificate() else {
            return mixtures::why(answer.solution(), "feasible set");
        };
        let ([plus, minus], (sum, rank)) = (signed_sets(separator), sum_and_rank(self, &separator.signs));
        format!(
            "The coordinates on {plus}, less those on {minus}, come to {}. No feasible set reaches more than {rank}.",
            readable(&sum)
        )
    }

    fn show(&self, solution: &Mixture) -> String {
        mixtures::show(solution)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        solution.sets.iter().zip(&solution.weights).for_each(|(set, weight)| marks.weighted_set(set, weight));
    }
}

fn sum_and_rank(question: &DeltaMatroidMembership, signs: &[i8]) -> (Number, Number) {
    let sum =
        signs.iter().zip(&question.point).map(|(&sign, coordinate)| Number::from(sign) * coordinate).sum();
    (sum, functions::delta_rank(&question.delta_matroid, question.elements)(signs))
}

/// The rank less the signed sum of the point. Its polyhedron is that of the feasible sets, moved by the point.
fn slack(question: &DeltaMatroidMembership) -> [BisubmodularTerm; 2] {
    let plus = question.point.iter().map(|coordinate| -coordinate).collect();
    [
        BisubmodularTerm::DeltaRank { delta_matroid: question.delta_matroid.clone(), scale: Number::ONE },
        BisubmodularTerm::Unary { plus, minus: question.point.clone() },
    ]
}

fn decide(
    question: &DeltaMatroidMembership,
    method: Method,
    control: &Control,
) -> Result<Proposal<DeltaMatroidMembership>, Error> {
    let Minimum { signs, vertices } = method.minimise(question.elements, &slack(question), control)?;
    let (sum, rank) = sum_and_rank(question, &signs);
    if sum > rank {
        return Ok(Proposal::infeasible(Signs::new(signs)));
    }
    let set =
        |moved: &[Number]| (0..moved.len()).filter(|&at| &moved[at] + &question.point[at] == 1).collect();
    let (sets, weights) = vertices.into_iter().map(|(weight, vertex)| (set(&vertex.point), weight)).unzip();
    Ok(Proposal::feasible(Mixture::new(sets, weights)))
}

impl Exchange for DeltaMatroidMembership {}
