//! Stable matchings with capacities, forbidden pairs and weights.
//!
//! `deferred-acceptance` is from Gale and Shapley, "College Admissions and the Stability of Marriage", and takes
//! O(md) on m edges with degrees up to d. Weights take O(m) such runs, and a maximum flow on O(m) nodes. `lp` solves
//! one program with O(md) terms, from Rothblum, "Characterization of Stable Matchings as Extreme Points of a
//! Polytope".
//!
//! ```
//! use certopt::matroids::StableMatching;
//!
//! // Nodes 1 and 2 like each other best, which leaves 0 and 3 alone.
//! let preferences = vec![vec![0], vec![1, 2], vec![1, 0], vec![2]];
//! let market = StableMatching::new(2, vec![(0, 2), (1, 2), (1, 3)], preferences);
//! assert_eq!(certopt::solve(&market)?.solution().unwrap().edges, [1]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod generate;

pub use certopt_check::matroids::stable_matching::*;
use certopt_check::{Certified, Number, Sense};

use super::matroid_kernel::{self, solver};
pub use super::matroid_kernel::{Settings, Side};
use crate::Error;
use crate::engine::flags::flags;
use crate::formats::Exchange;
use crate::programs::{Constraint, Model, Outcome, Simplex, Variable};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::words::{chosen_edges, readable};

impl Solve for StableMatching {
    const ABOUT: &'static str = "a matching of two sides in which no pair would both rather have each other";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "deferred-acceptance",
            about: "Gale and Shapley's proposals, O(md) for degree d; with weights, also a minimum cut",
            kind: Kind::Exact,
            run: defer,
        },
        Algorithm {
            name: "lp",
            about: "a vertex of Rothblum's linear program; for unit capacities",
            kind: Kind::Exact,
            run: rothblum,
        },
    ];
    type Settings = Settings;

    fn why(&self, answer: &Certified<Self>) -> String {
        match (answer.certificate(), answer.value()) {
            (Some(Certificate::Kernel(proof)), _) => matroid_kernel::why(proof, "stable matching", "edge"),
            (Some(_), Some(value)) => format!(
                "Every stable matching is a point of Rothblum's linear program, whose dual shows that none weighs \
                 less than {}.",
                readable(value)
            ),
            (Some(_), None) => {
                "Without the forbidden edges, the rows of Rothblum's linear program contradict one \
                another. Every stable matching keeps them."
                    .into()
            }
            (None, _) => "Each edge that is not chosen has an end that is full of better ones.".into(),
        }
    }

    fn show(&self, solution: &Edges) -> String {
        chosen_edges(&self.edges, &solution.edges)
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_links(&solution.edges);
    }
}

fn defer(market: &StableMatching, run: &Run<Settings>) -> Result<Proposal<StableMatching>, Error> {
    let Proposal { solution, certificate, guarantee } =
        solver::solve(&market.kernel_problem(), run.settings)?;
    let solution = solution.map(|kernel| Edges::new(kernel.elements));
    Ok(Proposal { solution, certificate: certificate.map(Certificate::Kernel), guarantee })
}

/// Rothblum, "Characterization of Stable Matchings as Extreme Points of a Polytope".
fn rothblum(market: &StableMatching, run: &Run<Settings>) -> Result<Proposal<StableMatching>, Error> {
    if run.settings.best.is_some() {
        return Err(Error::Usage("`best` applies only to deferred acceptance".into()));
    }
    let mut model = Model::new(Sense::Min);
    for (edge, is_forbidden) in flags(market.edges.len(), &market.forbidden).into_iter().enumerate() {
        let weight = market.weights.as_ref().map_or(Number::ZERO, |weights| weights[edge].clone());
        model.add_variable(weight, Variable::between(0, u8::from(!is_forbidden)));
    }
    let rows = market.rothblum_rows().map_err(|rejection| Error::Usage(rejection.to_string()))?;
    for (index, row) in rows.into_iter().map(Constraint::sum).enumerate() {
        model.add_constraint(if index < market.nodes { row.at_most(1) } else { row.at_least(1) });
    }
    match Simplex::with_control(model, run.control.clone()).solve()? {
        Outcome::Optimal(vertex) => {
            let chosen =
                Edges::new((0..market.edges.len()).filter(|&edge| vertex.values[edge] == 1).collect());
            Ok(match market.weights {
                Some(_) => Proposal::new(chosen, Certificate::Lp(Multipliers::Dual(vertex.duals))),
                None => Proposal::feasible(chosen),
            })
        }
        Outcome::Infeasible { farkas } => {
            Ok(Proposal::infeasible(Certificate::Lp(Multipliers::Farkas(farkas))))
        }
        Outcome::Unbounded { .. } => unreachable!("every variable lies between 0 and 1"),
    }
}

impl Exchange for StableMatching {}
