//! The relaxations of linear ordering by cycles and by triangles, which are equal, and by fences and ladders.
//!
//! Newman and Vempala, "Fences Are Futile: On Relaxations for the Linear Ordering Problem".
//!
//! Both algorithms solve a linear program again after each search for broken rows. For `triangles` it has O(n²)
//! variables, and a search takes O(n³), or O(n²ᵏ) with fences or ladders of k pairs. For `cycles` it has m
//! variables, a search takes O(nm log m), and extending the point O(n³).
//!
//! ```
//! use certopt::programs::{LinearOrderingLp, linear_ordering};
//!
//! let fence = linear_ordering::fence(3).unwrap();
//! let mut relaxation = LinearOrderingLp::new(fence.nodes, fence.arcs);
//! assert_eq!(certopt::solve(&relaxation)?.value().unwrap().to_string(), "15/2");
//! relaxation.fence = Some(3);
//! assert_eq!(certopt::solve(&relaxation)?.value(), Some(&7.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod separation;
mod solver;

use certopt_check::Certified;
pub use certopt_check::programs::linear_ordering_lp::*;
pub use solver::extend;

use super::LinearOrdering;
use super::linear_ordering::generate::{WEAK, draw_digraph};
use super::linear_ordering::why_structures;
use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Walk};
use crate::words::{arc, listed, readable};

impl Solve for LinearOrderingLp {
    const ABOUT: &'static str =
        "the heaviest fractional order that keeps all triangles, and some fences and ladders";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "triangles",
            about: "adds the triangles, fences and ladders that are broken",
            kind: Kind::Exact,
            run: solver::triangles,
        },
        Algorithm {
            name: "cycles",
            about: "without fences and ladders: adds short cycles of the arcs, and extends the point",
            kind: Kind::Exact,
            run: solver::cycles,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        why_structures(answer.certificate().map_or(0, |certificate| certificate.structures.len()))
    }

    fn show(&self, Shares { before, .. }: &Shares) -> String {
        listed(
            self.arcs
                .iter()
                .map(|&(tail, head, _)| format!("{} on {}", readable(&before[tail][head]), arc(tail, head))),
        )
    }

    fn mark_solution(&self, Shares { before, .. }: &Shares, marks: &mut Marks) {
        marks.amounts(
            &self.arcs.iter().map(|&(tail, head, _)| before[tail][head].clone()).collect::<Vec<_>>(),
        );
    }
}

impl Generate for LinearOrderingLp {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS, families::NUMBERS, WEAK];
    const USUAL_MAX_SIZE: usize = 7;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        draw.size = draw.size.min(MAX_NODES);
        let LinearOrdering { nodes, arcs, .. } = draw_digraph(draw, Sign::Nonnegative);
        let mut program = Self::new(nodes, arcs);
        if nodes <= 7 {
            (program.fence, program.ladder) = (draw.one_in(4).then_some(3), draw.one_in(8).then_some(5));
        }
        program
    }
}

impl crate::structure::Structure for LinearOrderingLp {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Arc, &mut self.arcs);
        self.fence.iter_mut().chain(&mut self.ladder).for_each(|most| walk.quota(most));
    }
}

impl Exchange for LinearOrderingLp {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let LinearOrdering { nodes, arcs, .. } = LinearOrdering::import(content, import)?;
        let mut program = Self::new(nodes, arcs);
        (program.fence, program.ladder) = (import.field("fence")?, import.field("ladder")?);
        Ok(program)
    }

    fn export(&self) -> Option<Content> {
        let graph = GraphFile::weighted(self.nodes, Joint::Arc, &self.arcs);
        Some(graph.with_field("fence", &self.fence).with_field("ladder", &self.ladder).into())
    }
}
