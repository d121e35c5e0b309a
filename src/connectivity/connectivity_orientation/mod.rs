//! Orienting a graph for rooted connectivity, perhaps with fixed arcs and with new edges of given degrees.
//!
//! The source is Frank and Király, "Combined Connectivity Augmentation and Orientation Problems". `frank-kiraly`
//! solves at most n + 1 linear programs with generated rows, and then takes O(n) flows for each of at most n²
//! splits.
//!
//! ```
//! use certopt::Status;
//! use certopt::connectivity::ConnectivityOrientation;
//!
//! // A path has no strongly connected orientation, until a new edge joins its ends.
//! let mut path = ConnectivityOrientation::new(3, [(0, 1), (1, 2)], 1, 1);
//! assert_eq!(certopt::solve(&path)?.status(), Status::Infeasible);
//! path.degrees = Some(vec![1, 0, 1]);
//! assert_eq!(certopt::solve(&path)?.status(), Status::Feasible);
//! # Ok::<(), certopt::Error>(())
//! ```

use certopt_check::Certified;
pub use certopt_check::connectivity::connectivity_orientation::*;

use super::orientation::{self, Program, instances};
use crate::Error;
use crate::engine::room::MAX_ENTRIES;
use crate::formats::{Content, Exchange, Import};
use crate::generate::{self, Draw, Generate, families};
use crate::programs::Outcome;
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{counted, listed, node_set};

impl Solve for ConnectivityOrientation {
    const ABOUT: &'static str =
        "an orientation with given rooted connectivity, after new edges of given degrees";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "frank-kiraly",
        about: "in-degrees from an LP with generated cuts, an orientation by flow, then splitting off",
        kind: Kind::Exact,
        run: decide,
    }];
    type Settings = ();

    fn certificate_for(&self, solution: &Orientation) -> Option<Certificate> {
        orientation::root_paths(&self.graph().ok()?, solution, usize::MAX).ok()?.map(Certificate::Paths)
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        let Some(Certificate::Shortfall(Shortfall { family, .. })) = answer.certificate() else {
            return orientation::why_covered(self.k, self.l);
        };
        format!(
            "Counted with their multiplicities, more arcs must enter the {} {} than the old and the new edges can \
             supply in any directions.",
            counted(family.len(), "set"),
            listed(family.iter().map(|(set, _)| node_set(set))),
        )
    }

    fn show(&self, solution: &Orientation) -> String {
        orientation::show(&self.edges, solution)
    }

    fn mark_solution(&self, solution: &Orientation, marks: &mut Marks) {
        solution.added.iter().for_each(|&(tail, head)| marks.add_edge(tail, head, None));
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        if let Certificate::Shortfall(shortfall) = certificate {
            shortfall.family.iter().for_each(|(set, multiplicity)| marks.weighted_set(set, multiplicity));
        }
    }
}

/// Frank and Király's Theorems 2, 4 and 6: at most n + 1 linear programs, and O(n) flows for each of at most n² splits.
fn decide(problem: &ConnectivityOrientation, run: &Run) -> Result<Proposal<ConnectivityOrientation>, Error> {
    let graph = problem.graph().map_err(Error::Invalid)?;
    let degrees: Vec<usize> = (0..graph.nodes).map(|node| problem.degree(node)).collect();
    let mut program = Program::new(graph, run.control)?;
    degrees.iter().enumerate().for_each(|(node, &degree)| program.restrict(node, degree.into(), true));
    match program.minimise([])? {
        Outcome::Optimal(vertex) => {
            let solution = orientation::realise(&graph, &degrees, &program.in_degrees(vertex)?);
            let paths = orientation::root_paths(&graph, &solution, MAX_ENTRIES)?;
            Ok(Proposal { certificate: paths.map(Certificate::Paths), ..Proposal::feasible(solution) })
        }
        Outcome::Infeasible { farkas } => {
            let prices = farkas[..graph.nodes].iter().map(|multiplier| -multiplier).collect();
            Ok(Proposal::infeasible(Certificate::Shortfall(Shortfall::new(program.family(&farkas), prices))))
        }
        Outcome::Unbounded { .. } => unreachable!("there is no objective"),
    }
}

const MIXED: generate::Family =
    generate::Family::new("mixed", "graphs in which some edges are already directed");

impl Generate for ConnectivityOrientation {
    const FAMILIES: &'static [&'static [generate::Family]] =
        &[families::GRAPHS, &[instances::TABLE, MIXED, families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 7;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (nodes, edges) = instances::graph(draw);
        let mut problem = Self::new(nodes, edges, 0, 0);
        ([problem.k, problem.l, problem.root], problem.demand) = instances::requirement(draw);
        if problem.demand.is_none() && (draw.family.name == MIXED.name || draw.one_in(5)) {
            (problem.arcs, problem.edges) = problem.edges.iter().partition(|_| draw.one_in(2));
            // Beside fixed arcs, it matters which node is the root.
            problem.root.get_or_insert(0);
        }
        if !draw.wants_no_optimum() && !draw.one_in(3) {
            let wanted = problem.k.unwrap_or(2) + problem.l.unwrap_or(1);
            let mut degrees: Vec<usize> = (0..nodes).map(|_| wanted + draw.below(2)).collect();
            for end in problem.edges.iter().chain(&problem.arcs).flat_map(|&(u, v)| [u, v]) {
                degrees[end] = degrees[end].saturating_sub(usize::from(!draw.one_in(4)));
            }
            degrees[0] += degrees.iter().sum::<usize>() % 2;
            problem.degrees = Some(degrees);
        }
        problem
    }
}

impl Structure for ConnectivityOrientation {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.links(Joint::Edge, &mut self.edges);
        walk.links(Joint::Arc, &mut self.arcs);
        instances::walk_requirement(walk, [&mut self.k, &mut self.l, &mut self.root], &mut self.demand);
        self.degrees.iter_mut().for_each(|degrees| walk.per(Group::NODES, degrees, Walk::quota));
    }
}

impl Exchange for ConnectivityOrientation {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let (nodes, edges, rooted) = instances::import(content, import)?;
        let mut problem = Self::new(nodes, edges, 0, 0);
        [problem.k, problem.l, problem.root] = rooted;
        Ok(problem)
    }

    fn export(&self) -> Option<Content> {
        let is_plain = self.arcs.is_empty() && self.degrees.is_none();
        instances::export(self.nodes, &self.edges, [self.k, self.l, self.root]).filter(|_| is_plain)
    }
}
