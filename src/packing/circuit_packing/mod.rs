//! The most directed circuits that keep within the weights of the nodes and arcs.
//!
//! The problem is from Guenin, "Circuit Mengerian Directed Graphs". `lp-rounding` solves the covering LP by
//! generating rows, in rounds of up to n shortest-path searches whose number has no polynomial bound.
//! `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::packing::CircuitPacking;
//!
//! // Any two circuits of a double triangle share a node.
//! let arcs = [(0, 1), (1, 0), (1, 2), (2, 1), (2, 0), (0, 2)].map(|(tail, head)| (tail, head, None));
//! let answer = certopt::solve(&CircuitPacking::new(3, arcs.into(), vec![Some(1.into()); 3]))?;
//! assert_eq!(answer.claim(), &certopt::Claim::optimal(1));
//! # Ok::<(), certopt::Error>(())
//! ```

mod solver;

use certopt_check::Certified;
pub use certopt_check::packing::circuit_packing::*;

use super::digraphs;
use crate::Error;
use crate::formats::{Content, Exchange, Import};
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::{counted, listed};

impl Solve for CircuitPacking {
    const ABOUT: &'static str = "the most directed circuits within the weights of the nodes and arcs";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "lp-rounding",
            about: "a basic fractional packing, rounded down and filled up greedily",
            kind: Kind::Approximate,
            run: |problem, run| solver::solve(problem, run, false),
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on a circulation for each node; exponential, for about 20 nodes",
            kind: Kind::Search,
            run: |problem, run| solver::solve(problem, run, true),
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Lengths(_)) => format!(
                "Under the certificate's lengths every circuit has at least 1, and all weights together have room for \
                 no more than {} circuits of that length.",
                answer.claim().bound.as_ref().or(answer.value()).cloned().unwrap_or_default(),
            ),
            Some(Certificate::Unbreakable(circuit)) => {
                format!("Nothing limits the circuit {}.", digraphs::show_circuit(&self.arcs, circuit))
            }
            Some(Certificate::Tree(steps)) => {
                format!("A branch-and-cut tree of {} bounds every packing.", counted(steps.len(), "step"))
            }
            _ => "The circuits keep within the weights.".into(),
        }
    }

    fn show(&self, solution: &Circuits) -> String {
        listed(
            solution.circuits.iter().map(|(circuit, count)| {
                format!("{count} of {}", digraphs::show_circuit(&self.arcs, circuit))
            }),
        )
    }

    fn mark_solution(&self, solution: &Circuits, marks: &mut Marks) {
        marks.loads(self.arcs.len(), solution.circuits.iter().map(|(arcs, count)| (arcs, count)));
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        match certificate {
            Certificate::Lengths(Lengths { lengths, .. }) => {
                marks.values(&lengths[..self.nodes]);
                marks.amounts(&lengths[self.nodes..]);
            }
            Certificate::Unbreakable(arcs) => marks.choose_links(arcs),
            _ => {}
        }
    }
}

impl Generate for CircuitPacking {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, &[families::NUMBERS[3]], digraphs::OBSTRUCTIONS, &[families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 7;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (mut arcs, mut node_weights) = digraphs::weighted(draw);
        arcs.iter_mut()
            .map(|arc| &mut arc.2)
            .chain(&mut node_weights)
            .flatten()
            .for_each(|weight| *weight = weight.ceil());
        Self::new(node_weights.len(), arcs, node_weights)
    }
}

impl Structure for CircuitPacking {
    fn walk(&mut self, walk: &mut Walk) {
        digraphs::walk_weighted(walk, Role::Amount, &mut self.nodes, &mut self.arcs, &mut self.node_weights);
    }
}

impl Exchange for CircuitPacking {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        digraphs::import(content, import)
            .map(|(arcs, node_weights)| Self::new(node_weights.len(), arcs, node_weights))
    }

    fn export(&self) -> Option<Content> {
        digraphs::export(&self.arcs, &self.node_weights)
    }
}
