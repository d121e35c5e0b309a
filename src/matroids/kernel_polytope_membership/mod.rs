//! Whether a point is a convex combination of kernels, by shortest paths through the chains that meet them all.
//!
//! It separates from description (20) of Fleiner, "A Matroid Generalization of the Stable Matching Polytope". On m
//! elements it takes O(m) runs of deferred acceptance, each of O(m) greedy scans.
//!
//! ```
//! use certopt::matroids::{KernelPolytopeMembership, Matroid};
//!
//! let (one, point) = (Matroid::Uniform { rank: 1 }, ["1/3", "2/3"].map(|text| text.parse().unwrap()));
//! let question = KernelPolytopeMembership::new(2, one.clone(), one, vec![0, 1], vec![1, 0], point.into());
//! assert_eq!(certopt::solve(&question)?.solution().unwrap().sets, [[1], [0]]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod solver;

pub use certopt_check::matroids::kernel_polytope_membership::*;
use certopt_check::matroids::trace::Side;
use certopt_check::{Certified, Label, Number};

use super::deferred_acceptance::Market;
use super::{instances, mixtures};
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::{counted, node_set, readable};

impl Solve for KernelPolytopeMembership {
    const ABOUT: &'static str =
        "whether a point is a convex combination of the kernels of two ordered matroids";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "shortest-chains",
        about: "deferred acceptance for each element of a kernel, and one shortest path",
        kind: Kind::Exact,
        run: solver::run,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(&Certificate::Negative(element)) => {
                format!("The coordinate of element {} is negative.", Label::new(element))
            }
            Some(Certificate::Kernel(kernel)) => format!(
                "Every kernel has {}, as {} does, but the coordinates sum to {}.",
                counted(kernel.len(), "element"),
                node_set(kernel),
                readable(&self.point.iter().sum()),
            ),
            Some(Certificate::Blocker(Blocker { set, .. })) => format!(
                "Deferred acceptance shows that every kernel meets {}, whose coordinates sum to only {}.",
                node_set(set),
                readable(&set.iter().map(|&element| &self.point[element]).sum::<Number>()),
            ),
            _ => mixtures::why(answer.solution(), "kernel"),
        }
    }

    fn show(&self, solution: &Mixture) -> String {
        mixtures::show(solution)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        solution.sets.iter().zip(&solution.weights).for_each(|(set, weight)| marks.weighted_set(set, weight));
    }
}

impl Generate for KernelPolytopeMembership {
    const FAMILIES: &'static [&'static [Family]] = &[instances::TYPES, &[families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 16;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let [(a, order_a), (b, order_b)] = instances::ordered_matroids(draw);
        let mut question = Self::new(draw.size, a, b, order_a, order_b, Vec::new());
        let mut market = Market::new(question.sides(), Side::B);
        let mut kernels: Vec<Vec<usize>> = market.run(&[]).kernel.into_iter().collect();
        // Forbidding a member of the latest kernel leads to another, if there is one.
        let mut forbidden = Vec::new();
        for _ in 0..4 {
            let Some(latest) = kernels.last().filter(|kernel| !kernel.is_empty()) else { break };
            forbidden.push(draw.pick(latest));
            match market.run(&forbidden).kernel {
                Some(kernel) => kernels.push(kernel),
                None => drop(forbidden.pop()),
            }
        }
        drop(market);
        question.point = mixtures::draw_point(draw, &kernels);
        question
    }
}

impl Structure for KernelPolytopeMembership {
    fn walk(&mut self, walk: &mut Walk) {
        instances::walk_matroids(walk, &mut self.elements, [&mut self.matroid_a, &mut self.matroid_b]);
        instances::walk_order(walk, &mut self.order_a);
        instances::walk_order(walk, &mut self.order_b);
        instances::walk_numbers(walk, Role::Offset, &mut self.point);
    }
}

impl Exchange for KernelPolytopeMembership {}
