//! Uniform metric labelling: within a factor 2 by Kleinberg and Tardos's rounding, or exactly by branch and cut.
//!
//! The source is their "Approximation Algorithms for Classification Problems with Pairwise Relationships". For L
//! labels, the linear program has L(n + m) variables, and the rounding has at most n phases of O(L(n log n + nL +
//! m)) operations. `branch-and-cut` takes exponential time in n.
//!
//! ```
//! use certopt::cuts::UniformLabeling;
//!
//! let costs = [[0, 5], [4, 0]].map(|row| row.map(|cost| Some(cost.into())).to_vec());
//! let answer = certopt::solve(&UniformLabeling::new(2, vec![(0, 1, 3.into())], 2, costs.into()))?;
//! assert_eq!(answer.solution().unwrap().labels, [0, 1]);
//! assert_eq!(answer.value(), Some(&3.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod rounding;

pub use certopt_check::cuts::uniform_labeling::*;
use certopt_check::{Certified, Label, Number};
pub(super) use rounding::round_relaxation;

use crate::Error;
use crate::engine::mip;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Sign, Trait, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Role, Structure, Walk};
use crate::words::{counted, listed};

impl Solve for UniformLabeling {
    const ABOUT: &'static str = "the cheapest labels for the nodes, paying for edges between different ones";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "kleinberg-tardos",
            about: "rounds the LP over distributions of labels, without randomness; within a factor 2",
            kind: Kind::Approximate,
            run: approximate,
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the label variables of that LP",
            kind: Kind::Search,
            run: search,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Prices(_)) => "The prices on each edge differ by at most its weight, so every \
                labelling costs at least the sum of each node's cheapest label at those prices."
                .into(),
            Some(&Certificate::NoLabel(node)) => format!("Node {} may take no label.", Label::new(node)),
            Some(Certificate::Tree(steps)) => {
                format!("A branch-and-cut tree of {} bounds every labelling.", counted(steps.len(), "step"))
            }
            _ => "Each node has a label that it may take.".into(),
        }
    }

    fn show(&self, solution: &Labels) -> String {
        listed(
            solution.labels.iter().enumerate().map(|(node, label)| format!("{}: {label}", Label::new(node))),
        )
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.parts(&solution.labels);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        if let Certificate::NoLabel(node) = certificate {
            marks.choose_nodes(&[*node]);
        }
    }
}

fn approximate(instance: &UniformLabeling, run: &Run) -> Result<Proposal<UniformLabeling>, Error> {
    if let Some(node) = instance.costs.iter().position(|row| row.iter().all(Option::is_none)) {
        return Ok(Proposal::infeasible(Certificate::NoLabel(node)));
    }
    let (labels, prices) = round_relaxation(instance.labels, &instance.costs, &instance.ties(), run.control)?;
    Ok(Proposal::new(Labels::new(labels), Certificate::Prices(prices)).within_factor(2))
}

fn search(instance: &UniformLabeling, run: &Run) -> Result<Proposal<UniformLabeling>, Error> {
    let first = approximate(instance, run)?;
    let Some(Labels { labels, .. }) = &first.solution else { return Ok(first) };
    let count = instance.labels;
    let shares = labels.iter().flat_map(|&own| (0..count).map(move |label| label == own));
    let drops = instance
        .edges
        .iter()
        .flat_map(|&(u, v, _)| (0..count).map(move |at| labels[u] == at && labels[v] != at));
    let start = shares.chain(drops).map(|is_one| u8::from(is_one).into()).collect();
    let labels_of = |values: &[Number]| {
        let label =
            |node: usize| values[node * count..].iter().position(Number::is_positive).unwrap_or_default();
        Labels::new((0..instance.nodes).map(label).collect())
    };
    let finding = mip::solve(&instance.model().map_err(Error::Invalid)?, Some(start), None, run.control);
    if finding.tree.is_none() {
        return Ok(first);
    }
    Proposal::from_search(finding, labels_of, Certificate::Tree)
}

impl Generate for UniformLabeling {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 8;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (graph, labels) = (draw.graph(Joint::Edge), draw.between(2, 4));
        // Nodes that each shun one label, at no cost, make the LP fractional.
        let (shuns, is_hard) = (draw.one_in(2), draw.wants_no_optimum());
        let mut row = |node: usize| {
            let is_allowed = |label, draw: &mut Draw| match (is_hard, shuns) {
                (true, _) => draw.one_in(2),
                (false, true) => label != node % labels,
                (false, false) => label == node % labels || !draw.one_in(4),
            };
            let is_free = shuns && draw.limits.allow(Trait::Zero);
            let cost = |draw: &mut Draw| if is_free { Number::ZERO } else { draw.number(Sign::Nonnegative) };
            (0..labels).map(|label| is_allowed(label, draw).then(|| cost(draw))).collect()
        };
        let costs = (0..graph.nodes).map(&mut row).collect();
        Self::new(graph.nodes, draw.weigh(&graph, Sign::Nonnegative), labels, costs)
    }
}

impl Structure for UniformLabeling {
    fn walk(&mut self, walk: &mut Walk) {
        const LABELS: Group = Group("labels");
        walk.count(Group::NODES, &mut self.nodes);
        walk.count(LABELS, &mut self.labels);
        walk.weighted_links(Joint::Edge, &mut self.edges);
        walk.per(Group::NODES, &mut self.costs, |walk, row| {
            walk.per(LABELS, row, |walk, cost| walk.optional(Role::Weight, cost));
        });
    }
}

impl Exchange for UniformLabeling {}
