//! Vertex connectivity k: between two nodes in O(km), and of a graph with O(k² + n) such flows.
//!
//! The source is Even, "An Algorithm for Determining Whether the Connectivity of a Graph Is at Least k". The least
//! degree is tried as k first, and each failure gives a smaller k to try.
//!
//! ```
//! use certopt::connectivity::VertexConnectivity;
//!
//! let bow_tie = VertexConnectivity::new(5, [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)], None);
//! assert_eq!(certopt::solve(&bow_tie)?.solution().unwrap().separator, [2]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod fans;

use certopt_check::Certified;
pub use certopt_check::connectivity::vertex_connectivity::*;

use super::{Variant, question};
use crate::Error;
use crate::formats::{Content, Exchange, Import};
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Structure, Walk};
use crate::words::{counted, node_set};

impl Solve for VertexConnectivity {
    const ABOUT: &'static str = "the fewest nodes that disconnect a graph, or a source from a sink";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "even",
        about: "disjoint paths among the first k nodes, and a fan from each later one; O(k^3 m + knm)",
        kind: Kind::Exact,
        run: fans::solve,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Paths(paths)) if !paths.is_empty() => format!(
                "The certificate has {} from the source to the sink, and each must be cut.",
                counted(paths.len(), "internally disjoint path")
            ),
            Some(&Certificate::Fans(Fans { connectivity: k @ 1.., .. })) => format!(
                "In the certificate's order, no fewer than {k} nodes separate two of the first {k}, and each \
                 later node has {} to earlier ones.",
                counted(k, "disjoint path")
            ),
            _ => "There is no connection to cut.".into(),
        }
    }

    fn show(&self, solution: &Separator) -> String {
        node_set(&solution.separator)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_nodes(&solution.separator);
    }
}

impl Generate for VertexConnectivity {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS];
    // The usual algorithms take a flow for each node, and a slow one must not pass for a hang.
    const USUAL_MAX_SIZE: usize = 64;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let (nodes, edges, between) = question::generate(draw, variant);
        Self::new(nodes, edges, between)
    }

    fn is_of(&self, variant: &Variant) -> bool {
        variant.terminals.is_none_or(|wanted| wanted == self.source.is_some())
    }
}

impl Structure for VertexConnectivity {
    fn walk(&mut self, walk: &mut Walk) {
        question::walk(walk, &mut self.nodes, &mut self.edges, [&mut self.source, &mut self.sink]);
    }
}

impl Exchange for VertexConnectivity {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        question::import(content, import).map(|(nodes, edges, between)| Self::new(nodes, edges, between))
    }

    fn export(&self) -> Option<Content> {
        Some(question::export(self.nodes, &self.edges, [self.source, self.sink]))
    }
}
