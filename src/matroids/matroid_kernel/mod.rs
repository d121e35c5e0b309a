//! Kernels of two ordered matroids, which generalise stable matchings: one side's best, or the lightest.
//!
//! Deferred acceptance is Theorem 2 of Fleiner, "A Matroid Generalization of the Stable Matching Polytope". On m
//! elements it takes O(m) greedy scans. Weights take O(m) such runs, and a maximum flow on O(m) nodes.
//!
//! ```
//! use certopt::matroids::matroid_kernel::{self, Side};
//! use certopt::matroids::{Matroid, MatroidKernel};
//!
//! let one = Matroid::Uniform { rank: 1 };
//! let opposed = MatroidKernel::new((one.clone(), vec![0, 1]), (one, vec![1, 0]));
//! let mut options = certopt::Options::<matroid_kernel::Settings>::default();
//! options.settings.best = Some(Side::A);
//! assert_eq!(certopt::solve_with(&opposed, &options)?.solution().unwrap().elements, [0]);
//! assert_eq!(matroid_kernel::meet(&opposed, &[0], &[1])?, [1]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod lattice;
pub(super) mod solver;

pub use certopt_check::matroids::matroid_kernel::*;
pub use certopt_check::matroids::trace::{Round, Side, Trace};
use certopt_check::{Certified, data};
pub use lattice::{greedy_basis, join, meet};

use super::Elements;
use super::instances::{self, ELEMENTS};
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::{counted, node_set, readable};

data! {
    /// Options of deferred acceptance.
    #[derive(Default)]
    pub struct Settings {
        /// Without weights, the side that gets its best answer: `a`, or by default `b`.
        pub best: Option<Side>,
    }
}

impl Solve for MatroidKernel {
    const ABOUT: &'static str = "a common independent set of two ordered matroids that no element blocks";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "deferred-acceptance",
        about: "O(m) greedy scans; with weights, that for each element of a kernel, and a minimum cut",
        kind: Kind::Exact,
        run: |problem, run| solver::solve(problem, run.settings),
    }];
    type Settings = Settings;

    fn why(&self, answer: &Certified<Self>) -> String {
        answer.certificate().map_or("No element blocks.".into(), |proof| why(proof, "kernel", "element"))
    }

    fn show(&self, solution: &Elements) -> String {
        node_set(&solution.elements)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_nodes(&solution.elements);
    }
}

/// A certificate in words, given what a kernel and an element are called.
pub(super) fn why(certificate: &Certificate, kernel: &str, element: &str) -> String {
    let run = |trace: &Trace| {
        let rejections = trace.rounds.iter().map(|round| round.reject.len()).sum();
        format!("side {:?} proposes and meets {}", trace.proposer, counted(rejections, "rejection"))
    };
    match certificate {
        Certificate::Best(trace) => format!(
            "No {element} blocks. When {}, no allowed {kernel} has a rejected {element}, and this is that side's \
             best choice among the rest.",
            run(trace)
        ),
        Certificate::Refutation(trace) => format!(
            "When {}, the offers force more {element}s on a {kernel} than can be chosen from those that are neither \
             rejected nor forbidden.",
            run(trace)
        ),
        Certificate::Flow(flow) => format!(
            "Every {kernel} has the same size. With {} added to each weight, the weights have room for a flow of {} \
             through {}, along chains that every allowed {kernel} meets.",
            readable(&flow.shift),
            readable(&flow.branches.iter().map(|branch| &branch.ending).sum()),
            counted(flow.branches.len(), element),
        ),
        _ => format!("No {element} blocks."),
    }
}

/// Some of `0..count` to forbid: few, unless the instance is to be infeasible.
pub(super) fn draw_forbidden(draw: &mut Draw, count: usize) -> Vec<usize> {
    let rarity = if draw.wants_no_optimum() { 2 } else { count + 1 };
    let has_any = rarity == 2 || draw.one_in(2);
    (0..count).filter(|_| has_any && draw.one_in(rarity)).collect()
}

impl Generate for MatroidKernel {
    const FAMILIES: &'static [&'static [Family]] =
        &[instances::TYPES, families::NUMBERS, &[families::NEGATIVE, families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 16;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let [a, b] = instances::ordered_matroids(draw);
        let mut problem = Self::new(a, b);
        problem.forbidden = draw_forbidden(draw, problem.elements);
        problem.weights = (!draw.one_in(4)).then(|| instances::weights(draw, problem.elements, Sign::Any));
        problem
    }
}

impl Structure for MatroidKernel {
    fn walk(&mut self, walk: &mut Walk) {
        instances::walk_matroids(walk, &mut self.elements, [&mut self.matroid_a, &mut self.matroid_b]);
        instances::walk_order(walk, &mut self.order_a);
        instances::walk_order(walk, &mut self.order_b);
        walk.set(ELEMENTS, &mut self.forbidden);
        self.weights.iter_mut().for_each(|weights| instances::walk_numbers(walk, Role::Weight, weights));
    }
}

impl Exchange for MatroidKernel {}
