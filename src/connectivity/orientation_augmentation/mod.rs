//! The cheapest new edges after which a graph has an orientation with given rooted connectivity.
//!
//! The source is Frank and Király, "Combined Connectivity Augmentation and Orientation Problems". `frank-kiraly`
//! solves O(n) linear programs with generated rows, and then takes O(n) flows for each of at most n² splits.
//!
//! ```
//! use certopt::connectivity::OrientationAugmentation;
//!
//! let star = OrientationAugmentation::new(4, [(0, 1), (0, 2), (0, 3)], 1, 1);
//! assert_eq!(certopt::solve(&star)?.value(), Some(&2.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

pub use certopt_check::connectivity::orientation_augmentation::*;
use certopt_check::{Certified, Number};

use super::orientation::{self, Program, instances};
use crate::Error;
use crate::engine::lp::form::divided;
use crate::engine::room::MAX_ENTRIES;
use crate::formats::{Content, Exchange, Import};
use crate::generate::{self, Draw, Generate, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Role, Structure, Walk};
use crate::words::{counted, readable};

impl Solve for OrientationAugmentation {
    const ABOUT: &'static str =
        "the cheapest new edges that allow an orientation with given rooted connectivity";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "frank-kiraly",
        about: "new degrees and in-degrees from an LP with generated cuts, then splitting off",
        kind: Kind::Exact,
        run: augment,
    }];
    type Settings = ();

    fn certificate_for(&self, solution: &Orientation) -> Option<Certificate> {
        let paths = orientation::root_paths(&self.graph().ok()?, solution, usize::MAX).ok()?;
        Some(Certificate::new(paths, Vec::new(), Number::ZERO, Vec::new()))
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        let covered = orientation::why_covered(self.k, self.l);
        match answer.certificate().zip(answer.value().filter(|value| value.is_positive())) {
            Some((proof, value)) => format!(
                "{covered} In any directions the old edges leave {} short of arcs, and new edges that make up for \
                 that cost at least {}.",
                counted(proof.count_family.len() + proof.cost_family.len(), "set"),
                readable(value),
            ),
            None => covered,
        }
    }

    fn show(&self, solution: &Orientation) -> String {
        orientation::show(&self.edges, solution)
    }

    fn mark_solution(&self, solution: &Orientation, marks: &mut Marks) {
        solution.added.iter().for_each(|&(tail, head)| marks.add_edge(tail, head, None));
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        certificate.count_family.iter().for_each(|(set, multiplicity)| marks.weighted_set(set, multiplicity));
    }
}

/// Frank and Király's Theorems 3 and 5, and Remark 2 with an even sum: at most 2n + 3 linear programs, and O(n) flows
/// for each of at most n² splits.
fn augment(problem: &OrientationAugmentation, run: &Run) -> Result<Proposal<OrientationAugmentation>, Error> {
    let graph = problem.graph().map_err(Error::Invalid)?;
    let mut program = Program::new(graph, run.control)?;
    let total = program.total_row();
    let fewest = program.optimum([(total, Number::ONE)])?;
    let count_family = program.family(&fewest.duals);
    let ends = divided(&fewest.value, &2.into()).ceil() * Number::from(2);

    program.restrict(total, ends.clone(), false);
    let costs = || (0..graph.nodes).map(|node| (node, problem.cost(node)));
    let cheapest = program.optimum(costs())?;
    let (level, cost_family) = (cheapest.duals[total].clone(), program.family(&cheapest.duals));

    // The greedy algorithm, from the dearest node on, unless an optimum is integral already.
    program.restrict(total, ends, true);
    let mut nodes: Vec<usize> = (0..graph.nodes).collect();
    nodes.sort_by_key(|&node| -problem.cost(node));
    let mut vertex = program.optimum(costs())?;
    if !program.activities(&vertex, &nodes).iter().all(Number::is_integer) {
        for &node in &nodes {
            vertex = program.optimum([(node, Number::ONE)])?;
            program.restrict(node, vertex.value.clone(), true);
        }
    }
    let mut degrees = vec![0; graph.nodes];
    for (&node, degree) in nodes.iter().zip(program.activities(&vertex, &nodes)) {
        degrees[node] = orientation::whole(&degree);
        program.restrict(node, degree, true);
    }
    let solution = orientation::realise(&graph, &degrees, &program.in_degrees(vertex)?);
    let paths = orientation::root_paths(&graph, &solution, MAX_ENTRIES)?;
    Ok(Proposal::new(solution, Certificate::new(paths, count_family, level, cost_family)))
}

impl Generate for OrientationAugmentation {
    const FAMILIES: &'static [&'static [generate::Family]] =
        &[families::GRAPHS, families::NUMBERS, &[instances::TABLE]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 6;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (nodes, edges) = instances::graph(draw);
        let mut problem = Self::new(nodes, edges, 0, 0);
        ([problem.k, problem.l, problem.root], problem.demand) = instances::requirement(draw);
        problem.node_costs =
            (!draw.one_in(3)).then(|| (0..nodes).map(|_| draw.number(Sign::Nonnegative)).collect());
        problem
    }
}

impl Structure for OrientationAugmentation {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.links(Joint::Edge, &mut self.edges);
        instances::walk_requirement(walk, [&mut self.k, &mut self.l, &mut self.root], &mut self.demand);
        if let Some(costs) = &mut self.node_costs {
            walk.per(Group::NODES, costs, |walk, cost| walk.number(Role::Weight, cost));
        }
    }
}

impl Exchange for OrientationAugmentation {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let (nodes, edges, [k, l, root]) = instances::import(content, import)?;
        let mut problem = Self::new(nodes, edges, 0, 0);
        (problem.k, problem.l, problem.root) = (k, l, root);
        Ok(problem)
    }

    fn export(&self) -> Option<Content> {
        instances::export(self.nodes, &self.edges, [self.k, self.l, self.root])
            .filter(|_| self.node_costs.is_none())
    }
}
