//! Whether a digraph's lightest feedback set equals its largest circuit packing under all weights.
//!
//! It rests on Lemma 2 of Guenin, "Circuit Mengerian Directed Graphs", and enumerates vertices as in Fukuda and
//! Prodon, "Double Description Method Revisited". That takes time exponential in the nodes and arcs of a strong
//! component.
//!
//! ```
//! use certopt::packing::CircuitMengerian;
//! use certopt::packing::circuit_mengerian::{MinorKind, excluded_minor};
//!
//! let triangle = CircuitMengerian::new(3, vec![(0, 1), (1, 0), (1, 2), (2, 1), (2, 0), (0, 2)]);
//! assert_eq!(certopt::solve(&triangle)?.certificate().unwrap().marks.len(), 3);
//! assert_eq!(excluded_minor(&triangle)?.unwrap().kind, MinorKind::OddDoubleCircuit);
//! # Ok::<(), certopt::Error>(())
//! ```

mod components;
mod obstruction;

pub use certopt_check::packing::circuit_mengerian::*;
use certopt_check::{Certified, Checker};
use components::Component;
pub use obstruction::{ExcludedMinor, MinorKind};

use super::digraphs;
use super::vertices::{fractional_vertex, is_ideal};
use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Control, Kind, Marks, Proposal, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{counted, node_set};

impl Solve for CircuitMengerian {
    const ABOUT: &'static str = "whether feedback sets and circuit packings are equal under all weights";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "double-description",
        about: "enumerates the vertices for each strong component; exponential, for about 25 nodes and arcs in each",
        kind: Kind::Search,
        run: |digraph, run| {
            Ok(recognise(digraph, run.control)?
                .map_or_else(|minor| Proposal::infeasible(minor.hole), Proposal::feasible))
        },
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let Some(OddHole { arcs, marks, .. }) = answer.certificate() else {
            return "In each strong component, every vertex of the covering polyhedron is a feedback set, so the circuits \
                    are ideal. That they are then Mengerian is Guenin's Lemma 2, which the checker takes on trust."
                .into();
        };
        let count = marks.len();
        let places = if marks.iter().all(|&mark| mark < self.nodes) {
            node_set(marks)
        } else {
            counted(count, "mark")
        };
        format!(
            "In a subdigraph of {}, every circuit meets {places} twice, and circuits through just two of those link them \
             into a ring. With the weight 1 on them and {count} on the rest of it, a feedback set needs {} but a packing \
             has at most {}.",
            counted(arcs.len(), "arc"),
            count.div_ceil(2),
            count / 2,
        )
    }

    fn show(&self, solution: &Parts) -> String {
        let circuits = solution.parts.iter().map(|part| part.circuits.len()).sum();
        format!("{} in {}", counted(circuits, "circuit"), counted(solution.parts.len(), "strong component"))
    }

    fn mark_solution(&self, solution: &Parts, marks: &mut Marks) {
        solution.parts.iter().for_each(|part| marks.set(&part.nodes));
    }

    fn mark_witness(&self, hole: &OddHole, marks: &mut Marks) {
        marks.choose_links(&hole.arcs);
        marks.nodes.extend(hole.marks.iter().filter(|&&mark| mark < self.nodes));
    }
}

/// Guenin, "Circuit Mengerian Directed Graphs": by Lemma 2 a digraph is Mengerian exactly if its circuits are ideal.
fn recognise(digraph: &CircuitMengerian, control: &Control) -> Result<Result<Parts, ExcludedMinor>, Error> {
    let mut parts = Vec::new();
    for component in Component::all(digraph)? {
        let circuits = component.circuits(control)?;
        let rows: Vec<u64> = circuits.iter().map(|circuit| circuit.0).collect();
        // The checker does not merge elements, so the second enumeration shows that it can follow.
        if !is_ideal(&rows, control)? || fractional_vertex(component.elements(), &rows, control)?.is_some() {
            return obstruction::find(&component, &circuits, control).map(Err);
        }
        parts.push(Part::new(component.nodes, circuits.into_iter().map(|circuit| circuit.1).collect()));
    }
    Ok(Ok(Parts::new(parts)))
}

/// A minimal minor that is not Mengerian, or `None` if the digraph is Mengerian. The checker accepts its odd hole.
pub fn excluded_minor(digraph: &CircuitMengerian) -> Result<Option<ExcludedMinor>, Error> {
    let checker = Checker::new(digraph).map_err(Error::Invalid)?;
    let found = recognise(digraph, &Control::default())?;
    let (parts, hole) = (found.as_ref().ok().cloned(), found.as_ref().err().map(|minor| minor.hole.clone()));
    checker.certify(parts, hole, None).map_err(Error::of_own_answer)?;
    Ok(found.err())
}

impl Generate for CircuitMengerian {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS, digraphs::OBSTRUCTIONS];
    const USUAL_MAX_SIZE: usize = 7;
    type Variant = ();

    /// Each strong component stays small: it lies within a block of six nodes, which keeps nine of its arcs.
    fn generate(draw: &mut Draw, _: &()) -> Self {
        if let Some((arcs, weights)) = digraphs::obstruction(draw.family.name, draw.size.min(10)) {
            return Self::new(weights.len(), arcs.into_iter().map(|arc| (arc.0, arc.1)).collect());
        }
        let graph = draw.graph(Joint::Arc);
        let (mut inner, mut arcs) = (vec![0; graph.nodes], Vec::new());
        for (tail, head) in draw.permutation(graph.links.len()).into_iter().map(|arc| graph.links[arc]) {
            inner[tail / 6] += usize::from(tail / 6 == head / 6);
            arcs.extend(
                (tail / 6 < head / 6 || tail / 6 == head / 6 && inner[tail / 6] <= 9).then_some((tail, head)),
            );
        }
        Self::new(graph.nodes, arcs)
    }
}

impl Structure for CircuitMengerian {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.links(Joint::Arc, &mut self.arcs);
    }
}

impl Exchange for CircuitMengerian {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?.without_weights();
        Ok(Self::new(graph.nodes, graph.into_arcs(import)?.into_iter().map(|arc| (arc.0, arc.1)).collect()))
    }

    fn export(&self) -> Option<Content> {
        Some(GraphFile::unweighted(self.nodes, Joint::Arc, &self.arcs).into())
    }
}
