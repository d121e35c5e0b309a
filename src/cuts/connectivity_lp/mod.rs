//! The linear relaxation of edge connectivity, in its compact form or by generating cuts.
//!
//! With the connectivity 2, the upper bound 1 and regular degrees it is the subtour LP. With the connectivity k
//! and the upper bound 1 it is the relaxation of the cheapest k-edge-connected subgraph.
//!
//! The source is Carr, Konjevod, Little, Natarajan and Parekh, "Compacting Cuts: A New Linear Formulation for
//! Minimum Cut". `compact` solves one linear program with O(n²) rows and O(n³) variables. `cuts` solves one with m
//! variables again after each search for light cuts, and no polynomial bounds those rounds.
//!
//! ```
//! use certopt::cuts::ConnectivityLp;
//!
//! let triangle = ConnectivityLp::new(3, [(0, 1, 5), (1, 2, 1), (2, 0, 1)], 2);
//! assert_eq!(certopt::solve(&triangle)?.value(), Some(&4.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod solver;

pub use certopt_check::cuts::connectivity_lp::*;
use certopt_check::{Certified, Number, Status};

use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Role, Structure, Walk};
use crate::words::{edge, listed};

/// Beyond this, generating cuts is much the faster.
const USUAL_COMPACT_NODES: usize = 15;

impl Solve for ConnectivityLp {
    const ABOUT: &'static str = "the cheapest fractional edges that put a given total into every cut";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "compact",
            about: "one LP with O(n^2) rows and O(n^3) variables; usual up to 15 nodes, and at most 40",
            kind: Kind::Exact,
            run: solver::compact,
        },
        Algorithm {
            name: "cuts",
            about: "adds the rows of light cuts until there is none",
            kind: Kind::Exact,
            run: solver::by_cuts,
        },
    ];
    type Settings = ();

    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[usize::from(self.nodes > USUAL_COMPACT_NODES)]
    }

    fn certificate_for(&self, solution: &Amounts) -> Option<Certificate> {
        solver::with_flows(self, &solution.amounts, Vec::new(), 0).ok()
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        let is_compact = matches!(answer.certificate(), Some(Certificate::Compact(_)));
        let rows = if is_compact { "the rows of the compact LP" } else { "cuts" };
        let total = &self.connectivity;
        match answer.status() {
            Status::Infeasible => {
                format!("Multipliers on {rows} show that no amounts put {total} into every cut.")
            }
            _ => format!("Every cut holds {total}, and multipliers on {rows} show that this costs no less."),
        }
    }

    fn show(&self, solution: &Amounts) -> String {
        let bought = self.edges.iter().zip(&solution.amounts).filter(|(_, amount)| !amount.is_zero());
        listed(bought.map(|((u, v, _), amount)| format!("{amount} of {}", edge(*u, *v))))
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.amounts(&solution.amounts);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        if let Certificate::Cuts(Cuts { multipliers, .. }) | Certificate::Farkas(multipliers) = certificate {
            multipliers.iter().for_each(|(shore, multiplier)| marks.weighted_set(shore, multiplier));
        }
    }
}

impl Generate for ConnectivityLp {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 2;
    const USUAL_MAX_SIZE: usize = 7;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let mut graph = draw.graph(Joint::Edge);
        let connectivity = draw.pick(&[1, 2, 2, 3]);
        let is_hard = draw.wants_no_optimum();
        if !is_hard {
            // A cycle through all nodes meets every cut twice.
            let missing =
                |&(u, v): &(usize, usize)| !graph.links.iter().any(|&ends| ends == (u, v) || ends == (v, u));
            let cycle: Vec<_> =
                (0..graph.nodes).map(|node| (node, (node + 1) % graph.nodes)).filter(missing).collect();
            graph.links.extend(cycle);
        }
        let mut instance = Self::new(graph.nodes, draw.weigh(&graph, Sign::Nonnegative), connectivity);
        instance.upper =
            draw.one_in(2).then(|| if is_hard { Number::ONE } else { ((connectivity + 1) / 2).into() });
        instance.regular = draw.one_in(3);
        instance
    }
}

impl Structure for ConnectivityLp {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Edge, &mut self.edges);
        walk.number(Role::Amount, &mut self.connectivity);
        walk.optional(Role::Amount, &mut self.upper);
    }
}

impl Exchange for ConnectivityLp {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?;
        let missing =
            || Error::Input("the file has no connectivity; give one with --set connectivity=R".into());
        let connectivity: Number = import.field("connectivity")?.ok_or_else(missing)?;
        let mut instance = Self::new(graph.nodes, graph.into_edges(import)?, connectivity);
        instance.upper = import.field("upper")?.flatten();
        instance.regular = import.field("regular")?.unwrap_or_default();
        Ok(instance)
    }

    fn export(&self) -> Option<Content> {
        let graph = GraphFile::weighted(self.nodes, Joint::Edge, &self.edges);
        let graph = graph.with_field("connectivity", &self.connectivity).with_field("upper", &self.upper);
        Some(graph.with_field("regular", &self.regular).into())
    }
}
