//! A largest or heaviest common independent set of two matroids, by Frank's weight splitting.
//!
//! Frank, "A Weighted Matroid Intersection Algorithm". With m elements and the rank r it makes at most r + 1
//! searches, each of O(m) circuits and O(rm log m) further steps.
//!
//! ```
//! use certopt::matroids::{Matroid, MatroidIntersection};
//!
//! // A forest with at most one edge of each colour.
//! let forests = Matroid::Graphic { nodes: 3, edges: vec![(0, 1), (0, 1), (1, 2)] };
//! let colours = Matroid::Partition { blocks: vec![vec![0, 2], vec![1]], capacities: vec![1, 1] };
//! let answer = certopt::solve(&MatroidIntersection::new(3, forests, colours, None))?;
//! assert_eq!(answer.solution().unwrap().elements, [1, 2]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod solver;

use certopt_check::Certified;
pub use certopt_check::matroids::matroid_intersection::*;

use super::{Elements, instances};
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::{node_set, readable};

impl Solve for MatroidIntersection {
    const ABOUT: &'static str = "the largest or heaviest set that is independent in two matroids";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "weight-splitting",
        about: "Frank's shortest augmenting paths in the exchange graph; O(rm) circuits for rank r",
        kind: Kind::Exact,
        run: solver::run,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let best = answer.value().map_or(String::new(), readable);
        match answer.certificate() {
            Some(Certificate::Partition(listed)) => format!(
                "The rank of {} in A and the rank of the other elements in B sum to {best}. A common independent \
                 set takes no more than that rank from each part.",
                node_set(listed)
            ),
            _ => format!(
                "Each weight is split between A and B so that their heaviest independent sets weigh {best} \
                 together. A common independent set competes in both."
            ),
        }
    }

    fn show(&self, solution: &Elements) -> String {
        node_set(&solution.elements)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_nodes(&solution.elements);
    }
}

impl Generate for MatroidIntersection {
    const FAMILIES: &'static [&'static [Family]] =
        &[instances::TYPES, families::NUMBERS, &[families::NEGATIVE]];
    const USUAL_MAX_SIZE: usize = 24;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let ([a, b], elements) = (instances::matroids(draw), draw.size);
        let weights = (!draw.one_in(3)).then(|| instances::weights(draw, elements, Sign::Any));
        Self::new(elements, a, b, weights)
    }
}

impl Structure for MatroidIntersection {
    fn walk(&mut self, walk: &mut Walk) {
        instances::walk_matroids(walk, &mut self.elements, [&mut self.matroid_a, &mut self.matroid_b]);
        self.weights.iter_mut().for_each(|weights| instances::walk_numbers(walk, Role::Weight, weights));
    }
}

impl Exchange for MatroidIntersection {}
