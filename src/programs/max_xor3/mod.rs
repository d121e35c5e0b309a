//! The most equations x + y + z = b modulo 2 that hold together, and their reduction to linear ordering.
//!
//! Newman and Vempala, "Fences Are Futile: On Relaxations for the Linear Ordering Problem".
//!
//! `branch-and-cut` takes exponential time in the n variables. `gadget` takes exponential time in the m equations,
//! on a digraph with 2n + 12m nodes and 2n + 36m arcs.
//!
//! ```
//! use certopt::programs::MaxXor3;
//!
//! let contradiction = MaxXor3::new(3, [(0, 1, 2, 0), (0, 1, 2, 1)]);
//! assert_eq!(certopt::solve(&contradiction)?.value(), Some(&1.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod generate;
mod reduction;
mod solver;

pub use certopt_check::programs::max_xor3::*;
use certopt_check::{Certified, Label};
pub use reduction::{Xor3ToOrdering, order_of};

use crate::formats::Exchange;
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Structure, Walk};
use crate::words::{counted, listed};

type Equation = (usize, usize, usize, u8);

impl Solve for MaxXor3 {
    const ABOUT: &'static str = "the most equations x + y + z = b modulo 2 that hold together";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "branch-and-cut",
            about: "on the variables themselves",
            kind: Kind::Search,
            run: solver::direct,
        },
        Algorithm {
            name: "gadget",
            about: "for up to 20 equations: orders the digraph of the reduction",
            kind: Kind::Search,
            run: solver::gadget,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Tree(steps)) => {
                format!("A branch-and-cut tree of {} bounds all assignments.", counted(steps.len(), "step"))
            }
            _ => format!(
                "An assignment gives an order of the reduction's digraph with {} forward arcs, and one more for each equation that holds. No order has more than the bound allows.",
                self.variables + 32 * self.equations.len()
            ),
        }
    }

    fn show(&self, assignment: &Assignment) -> String {
        format!("the variables that are 1: {}", listed(ones(assignment).map(Label::new)))
    }

    fn mark_solution(&self, assignment: &Assignment, marks: &mut Marks) {
        marks.nodes.extend(ones(assignment));
    }
}

fn ones(assignment: &Assignment) -> impl Iterator<Item = usize> {
    (0..assignment.values.len()).filter(|&variable| assignment.values[variable] == 1)
}

fn holds(values: &[u8], &(x, y, z, b): &Equation) -> bool {
    values[x] ^ values[y] ^ values[z] == b
}

impl Structure for MaxXor3 {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::VARIABLES, &mut self.variables);
        walk.list(&mut self.equations, |walk, (x, y, z, _)| {
            [x, y, z].into_iter().for_each(|it| walk.index(Group::VARIABLES, it))
        });
    }
}

impl Exchange for MaxXor3 {}
