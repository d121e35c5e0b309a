//! Minimum-cost flow, certified by node potentials, a Hoffman set or a negative cycle.
//!
//! ```
//! use certopt::Status;
//! use certopt::flows::min_cost_flow::{Certificate, MinCostFlow};
//!
//! // Node 0 supplies 3 units, but its one arc carries at most 2.
//! let answer = certopt::solve(&MinCostFlow::new([3, -3], [(0, 1, 0, Some(2), 7)]))?;
//! assert_eq!(answer.status(), Status::Infeasible);
//! assert_eq!(answer.certificate(), Some(&Certificate::HoffmanSet(vec![0])));
//! # Ok::<(), certopt::Error>(())
//! ```

mod generate;
mod network;
mod network_simplex;
mod solver;
mod spanning_tree;

pub use certopt_check::flows::min_cost_flow::*;
pub use generate::Variant;

use certopt_check::{Certified, Number};

use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import, Transshipment};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Role, Structure, Walk};
use crate::words::{arc, listed, node_set};

impl Solve for MinCostFlow {
    const ABOUT: &'static str = "the cheapest flow that meets all supplies and demands";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "network-simplex",
        about: "primal simplex on strongly feasible trees, with block pricing",
        kind: Kind::Exact,
        run: solver::solve,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let named = |&index: &usize| arc(self.arcs[index].0, self.arcs[index].1);
        match answer.certificate() {
            Some(Certificate::HoffmanSet(set)) => {
                let supply: Number = set.iter().map(|&node| &self.supplies[node]).sum();
                if set.len() == self.nodes {
                    return format!("The supplies sum to {supply}, but those of any flow sum to 0.");
                }
                let set = node_set(set);
                format!(
                    "The set {set} has the net supply {supply}, which the bounds of the arcs across its border do not allow."
                )
            }
            Some(Certificate::CrossedBounds(index)) => {
                format!("The lower bound of the arc {} is above its upper bound.", named(index))
            }
            Some(Certificate::NegativeCycle(cycle)) => format!(
                "There is a feasible flow, and each unit sent round the cycle {}, which has no upper bounds, \
                 changes its cost by {}.",
                listed(cycle.iter().map(named)),
                cycle.iter().map(|&index| &self.arcs[index].4).sum::<Number>(),
            ),
            _ => {
                "Under the certificate's node potentials, every arc of positive reduced cost is at its lower \
                  bound and every arc of negative reduced cost at its upper bound, so no flow is cheaper."
                    .into()
            }
        }
    }

    fn show(&self, solution: &Flow) -> String {
        super::show_flow(self.arcs.iter().map(|&(tail, head, ..)| (tail, head)), &solution.flow)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.amounts(&solution.flow);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        match certificate {
            Certificate::Potentials(potentials) => marks.values(potentials),
            Certificate::HoffmanSet(nodes) => marks.set(nodes),
            Certificate::CrossedBounds(arc) => marks.choose_links(&[*arc]),
            Certificate::NegativeCycle(arcs) => marks.choose_links(arcs),
            _ => {}
        }
    }
}

impl Structure for MinCostFlow {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.list(&mut self.arcs, |walk, (tail, head, lower, upper, cost)| {
            walk.link(Joint::Arc, tail, head);
            walk.number(Role::Offset, lower);
            walk.optional(Role::Amount, upper);
            walk.number(Role::Weight, cost);
        });
        walk.amounts(Group::NODES, Role::Balance, &mut self.supplies);
    }
}

impl Exchange for MinCostFlow {
    fn import(content: Content, _: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?;
        let Some(Transshipment { bounds, supplies }) = graph.transshipment else {
            return Err(Error::Input("the file has no supplies; use JSON or DIMACS `p min`".into()));
        };
        let arcs = graph.links.into_iter().zip(bounds);
        Ok(Self::new(
            supplies,
            arcs.map(|((tail, head, cost), (lower, upper))| (tail, head, lower, upper, cost)),
        ))
    }

    fn export(&self) -> Option<Content> {
        let links: Vec<_> =
            self.arcs.iter().map(|(tail, head, .., cost)| (*tail, *head, cost.clone())).collect();
        let bounds = self.arcs.iter().map(|(_, _, lower, upper, _)| (lower.clone(), upper.clone())).collect();
        let transshipment = Some(Transshipment { bounds, supplies: self.supplies.clone() });
        Some(GraphFile { transshipment, ..GraphFile::weighted(self.nodes, Joint::Arc, &links) }.into())
    }
}
