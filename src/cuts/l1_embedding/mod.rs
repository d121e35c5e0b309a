//! Whether a metric embeds in l1. A tree metric of any size is peeled into its cuts, in O(n³). Any other goes to
//! the LP over all cuts, which takes at most 12 points.
//!
//! The source is section 5 of Carr, Konjevod, Little, Natarajan and Parekh, "Compacting Cuts: A New Linear
//! Formulation for Minimum Cut". The LP has a variable for each of the 2ⁿ⁻¹ − 1 cuts.
//!
//! ```
//! use certopt::cuts::L1Embedding;
//!
//! let square = L1Embedding::new([[0, 1, 2, 1], [1, 0, 1, 2], [2, 1, 0, 1], [1, 2, 1, 0]]);
//! assert_eq!(certopt::solve(&square)?.solution().unwrap().cuts.len(), 2);
//! # Ok::<(), certopt::Error>(())
//! ```

mod generate;
mod solver;

use certopt_check::Certified;
pub use certopt_check::cuts::l1_embedding::*;

use crate::formats::Exchange;
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Structure, Walk};
use crate::words::{listed, node_set};

impl Solve for L1Embedding {
    const ABOUT: &'static str = "whether a metric is a sum of cut metrics, and so embeds in l1";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "cut-cone",
        about: "peels a tree metric in O(n^3), and else solves the LP over all cuts of at most 12 points",
        kind: Kind::Exact,
        run: solver::solve,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            None => "The cuts between each two points weigh exactly their distance.".into(),
            Some(Certificate::Hypermetric(coefficients)) => format!(
                "With b = ({}), the sum of b_i b_j d_ij is positive. It is positive for no cut metric.",
                listed(coefficients)
            ),
            Some(_) => {
                "Under the certificate's weights the distances have a positive sum, and no cut has.".into()
            }
        }
    }

    fn show(&self, solution: &Decomposition) -> String {
        listed(solution.cuts.iter().map(|(shore, weight)| format!("{weight} of {}", node_set(shore))))
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        solution.cuts.iter().for_each(|(shore, weight)| marks.weighted_set(shore, weight));
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        if let Certificate::Hypermetric(weights) = certificate {
            marks.values(weights);
        }
    }
}

impl Structure for L1Embedding {
    fn walk(&mut self, walk: &mut Walk) {
        walk.distances(&mut self.distances);
    }
}

impl Exchange for L1Embedding {}
