//! Multicut, after Chekuri and Madan, "Approximating Multicut and the Demand Graph".
//!
//! Without arcs the answer is within a factor 2 of its bound, unless the demand graph has over 200 maximal
//! independent sets. Else it is within the size of a matching extension in the demand graph.
//!
//! For t terminals and L such sets, `labeling` solves one linear program with O(L(n + m)) variables. `ball` solves
//! one with m variables, and adds paths in rounds of t shortest-path searches. `partitions` takes up to 2ᵗ maximum
//! flows and tries every partition of the terminals. For s sources, `label-lp` has O(4ˢ(n + m)) variables.
//! `branch-and-cut` takes exponential time in m.
//!
//! ```
//! use certopt::cuts::Multicut;
//! use certopt::cuts::multicut::demands;
//!
//! let star = (1..=4).map(|leaf| (0, leaf, Some(1.into()))).collect();
//! let answer = certopt::solve(&Multicut::new(5, star, Vec::new(), demands::multiway(&[1, 2, 3, 4])))?;
//! assert_eq!(answer.value(), Some(&3.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod ball;
pub mod demands;
mod generate;
mod label_program;
mod labeling;
mod metric;
mod partitions;
pub mod reductions;
mod search;

pub use ball::distance_lp;
pub use certopt_check::cuts::multicut::*;
use certopt_check::{Certified, Label};
pub use generate::{Pattern, Variant};
pub(super) use generate::{draw_links, walk_links};
pub use label_program::{LabelPoint, LabelProgram};
pub(super) use metric::Metric;

use crate::Error;
use crate::engine::room::{MAX_ENTRIES, require_few_spare_nodes, require_room};
use crate::formats::Exchange;
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Structure, Walk};
use crate::words::{arc, counted, edge, listed};

impl Solve for Multicut {
    const ABOUT: &'static str = "the lightest edges and arcs whose removal separates given pairs of nodes";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "labeling",
            about: "usual without arcs: labels with the demands' maximal independent sets, at most 200; factor 2",
            kind: Kind::Approximate,
            run: |instance, run| unless_infeasible(instance, run, labeling::solve),
        },
        Algorithm {
            name: "ball",
            about: "usual otherwise: cuts balls in the distance LP; within the size of a matching extension",
            kind: Kind::Approximate,
            run: |instance, run| unless_infeasible(instance, run, ball::solve),
        },
        Algorithm {
            name: "partitions",
            about: "without arcs: isolating cuts for each partition of at most 8 terminals; twice the optimum",
            kind: Kind::Approximate,
            run: |instance, run| unless_infeasible(instance, run, partitions::solve),
        },
        Algorithm {
            name: "label-lp",
            about: "cuts balls in the LP whose labels are sets of sources, for at most 4 of them",
            kind: Kind::Approximate,
            run: |instance, run| unless_infeasible(instance, run, ball::solve_by_labels),
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the links, with potentials for each source",
            kind: Kind::Search,
            run: |instance, run| unless_infeasible(instance, run, search::solve),
        },
    ];
    type Settings = ();

    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[usize::from(labeling::labels(self).is_err())]
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Uncuttable(path)) => {
                let (source, sink) = self.demands[path.demand];
                format!(
                    "Node {} reaches node {} along links that cannot be cut.",
                    Label::new(source),
                    Label::new(sink)
                )
            }
            Some(certificate) => why_bounded(certificate),
            None => "Without these links, no source reaches its sink.".into(),
        }
    }

    fn show(&self, cut: &Cut) -> String {
        let edges = cut.edges.iter().map(|&index| edge(self.edges[index].0, self.edges[index].1));
        listed(edges.chain(cut.arcs.iter().map(|&index| arc(self.arcs[index].0, self.arcs[index].1))))
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.edges);
        solution.arcs.iter().for_each(|arc| marks.carry(self.edges.len() + arc, None));
    }
}

pub(super) fn why_bounded(certificate: &Certificate) -> String {
    match certificate {
        Certificate::Flow(flow) => format!(
            "A flow on {} between the demands fits the weights, and every multicut meets each of them.",
            counted(flow.paths.len(), "path")
        ),
        Certificate::Labels(labels) => format!(
            "Every multicut labels the nodes with {} of terminals, and prices on the edges bound every labelling.",
            counted(labels.sets.len(), "set")
        ),
        Certificate::Tree(steps) => {
            format!("A branch-and-cut tree of {} bounds every multicut.", counted(steps.len(), "step"))
        }
        _ => "A source reaches its sink along links that cannot be cut.".into(),
    }
}

/// The algorithms take only instances that have a multicut.
fn unless_infeasible(
    instance: &Multicut,
    run: &Run,
    solve: fn(&Multicut, &Run) -> Result<Proposal<Multicut>, Error>,
) -> Result<Proposal<Multicut>, Error> {
    let sizes = [demands::terminals(&instance.demands).len(), instance.nodes + 2 * instance.edges.len()];
    require_few_spare_nodes(instance.nodes, instance.links().count())?;
    require_room("the terminals times the nodes and the ends of edges", &sizes, MAX_ENTRIES)?;
    let all = cut_of(instance, |number| instance.link(number).2.is_some());
    match Metric::of_cut(instance, &all)?.short_paths().into_iter().next() {
        Some(path) => Ok(Proposal::infeasible(Certificate::Uncuttable(path))),
        None => solve(instance, run),
    }
}

/// The links whose numbers pass the test.
pub(super) fn cut_of(instance: &Multicut, is_cut: impl Fn(usize) -> bool) -> Cut {
    let edges = instance.edges.len();
    let arcs = (0..instance.arcs.len()).filter(|arc| is_cut(edges + arc));
    Cut::new((0..edges).filter(|&edge| is_cut(edge)).collect(), arcs.collect())
}

fn require_no_arcs(instance: &Multicut) -> Result<(), Error> {
    if instance.arcs.is_empty() {
        Ok(())
    } else {
        Err(Error::Usage("this method takes no arcs, only edges".into()))
    }
}

impl Structure for Multicut {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk_links(walk, &mut self.edges, &mut self.arcs);
        walk.list(&mut self.demands, |walk, (source, sink)| {
            walk.index(Group::NODES, source);
            walk.index(Group::NODES, sink);
        });
    }
}

impl Exchange for Multicut {}
