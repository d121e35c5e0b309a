//! The lightest cover or member of a clutter of odd walks, of st-T-cuts, of a binary port or of listed sets.
//!
//! The clutters are those of Guenin, "Integral Polyhedra Related to Even Cycle and Even Cut Matroids". `direct` finds
//! a lightest odd walk by O(n) shortest-path searches, and a cover of cuts by one search and a T-join. It finds a
//! lightest cut by O(n²) flows, and in a port it tries the 2^d points of a space of the dimension d. Those last two
//! are then proven by the LP and by a search. `lp-rounding` generates its rows by the same methods or greedily,
//! without a polynomial bound on the rounds. `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::packing::{Clutter, ClutterCover, MarkedGraph};
//!
//! // The odd circuits of a signed graph: a triangle with one odd edge.
//! let triangle = MarkedGraph { nodes: 3, edges: vec![(0, 1), (1, 2), (2, 0)], marked: vec![0], s: 0, t: 0 };
//! let problem = ClutterCover::new(Clutter::OddWalks(triangle), [4, 2, 3].map(Into::into).into());
//! assert_eq!(certopt::solve(&problem)?.solution().unwrap().elements, [1]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod graphs;
mod ports;
mod solver;

use certopt_check::Certified;
pub use certopt_check::packing::clutter::Kind as FamilyKind;
pub use certopt_check::packing::clutter_cover::*;

use super::instances;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Structure, Walk};
use crate::words::{counted, readable};

impl Solve for ClutterCover {
    const ABOUT: &'static str =
        "the lightest set that meets all odd walks, st-T-cuts or other members, or the lightest member";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "lp-rounding",
            about: "a vertex of the covering LP, rounded up and pruned; exact on an ideal clutter",
            kind: Kind::Approximate,
            run: |problem, run| solver::by_program(problem, run, false),
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the elements, with a row for each set that must be met; exponential",
            kind: Kind::Search,
            run: |problem, run| solver::by_program(problem, run, true),
        },
        Algorithm {
            name: "direct",
            about: "paths, T-joins, cuts or enumeration; the usual one for a lightest member and for a cover of cuts",
            kind: Kind::Search,
            run: solver::direct,
        },
    ];
    type Settings = ();

    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[if self.blocker || self.family == FamilyKind::StTCuts { 2 } else { 0 }]
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        let (wanted, packed) = if self.blocker { ("member", "cover") } else { ("cover", "member") };
        match answer.certificate() {
            _ if answer.solution().is_none() && self.blocker => "The clutter has no member.".into(),
            _ if answer.solution().is_none() => "The empty set is a member, and nothing meets it.".into(),
            Some(Certificate::Packing(packing)) => format!(
                "The weights have room for {} with multipliers of {} in all, and every {wanted} meets each of them.",
                counted(packing.len(), packed),
                readable(&packing.iter().map(|(_, multiplier)| multiplier).sum()),
            ),
            Some(Certificate::Walks(_)) => {
                "A member is an odd path from s to t, or an even one with an odd circuit \
                anywhere. Distances that keep track of parity show that neither is lighter."
                    .into()
            }
            Some(Certificate::PathOrJoin(_)) => {
                "Every cover holds a path from s to t or a T-join. Distances from s and a \
                packing of T-cuts show that neither is lighter."
                    .into()
            }
            Some(Certificate::Tree(steps)) => {
                format!("A branch-and-cut tree of {} bounds every {wanted}.", counted(steps.len(), "step"))
            }
            Some(_) => "No listed set is lighter.".into(),
            None => format!("The elements hold a {wanted}."),
        }
    }

    fn show(&self, solution: &Elements) -> String {
        instances::show(self.clutter().ok().as_ref(), &solution.elements)
    }

    fn mark_solution(&self, solution: &Elements, marks: &mut Marks) {
        if self.edges.is_some() {
            marks.choose_links(&solution.elements)
        } else {
            marks.choose_nodes(&solution.elements)
        }
    }
}

impl Generate for ClutterCover {
    const FAMILIES: &'static [&'static [Family]] =
        &[instances::KINDS, instances::NAMED, families::NUMBERS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 2;
    const USUAL_MAX_SIZE: usize = 7;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let clutter =
            instances::clutter(draw, (3 * draw.size).min(certopt_check::packing::clutter::MAX_BINARY_SIZE));
        let is_unit = draw.family.palette.is_none() && draw.one_in(2);
        let weights = (0..clutter.elements())
            .map(|_| if is_unit { 1.into() } else { draw.number(Sign::Nonnegative) })
            .collect();
        let mut problem = Self::new(clutter, weights);
        problem.blocker = draw.one_in(3);
        problem
    }
}

impl Structure for ClutterCover {
    fn walk(&mut self, walk: &mut Walk) {
        let Ok(mut clutter) = self.clutter() else { return };
        let of_edges = self.edges.as_ref().map(|edges| edges.iter().map(|edge| edge.2.clone()).collect());
        let (mut weights, blocker) = (of_edges.or(self.weights.take()), self.blocker);
        instances::walk_clutter(walk, &mut clutter, &mut weights);
        *self = Self::new(clutter, weights.clone().unwrap_or_default());
        (self.weights, self.blocker) = (weights.filter(|_| self.edges.is_none()), blocker);
    }
}

impl Exchange for ClutterCover {}
