//! The assignment problem, by shortest augmenting paths, certified by prices or a Hall violator.
//!
//! The share of allowed pairs decides whether the search runs on a matrix or on lists, whichever form the
//! instance has. Integer costs get integer prices.
//!
//! ```
//! use certopt::Sense;
//! use certopt::matchings::Assignment;
//!
//! let answer = certopt::solve(&Assignment::new([[4, 1, 3], [2, 0, 5], [3, 2, 2]], Sense::Min))?;
//! assert_eq!(answer.value(), Some(&5.into()));
//! assert_eq!(answer.solution().unwrap().pairs, [(0, 1), (1, 0), (2, 2)]);
//! # Ok::<(), certopt::Error>(())
//! ```

mod auction;
mod dense;
mod generate;
mod solver;
mod sparse;

use std::collections::BTreeMap;

pub use certopt_check::matchings::assignment::*;
use certopt_check::{Certified, Number, Sense};
pub use generate::Variant;

use super::{show_edges, side_set};
use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Structure, Walk};

/// A column for each row, and prices that prove the choice best.
struct Priced<T> {
    choices: Vec<usize>,
    row_prices: Vec<T>,
    column_prices: Vec<T>,
}

impl Solve for Assignment {
    const ABOUT: &'static str = "the best way to give each row of a cost matrix its own column";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "augmenting-paths",
        about: "from an auction's prices where that helps; O(n^3), or O(nm log n) if few pairs are allowed",
        kind: Kind::Exact,
        run: solver::run,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let (rows, columns) = self.shape();
        match answer.certificate() {
            Some(Certificate::Prices(prices)) => {
                let (side, sign) =
                    if self.sense == Sense::Min { ("less", "above") } else { ("more", "below") };
                let spare = match rows == columns {
                    true => String::new(),
                    false => format!(", and no price on the longer side is {sign} 0"),
                };
                format!(
                    "No allowed pair costs {side} than the prices of its row and its column together{spare}. All \
                     prices sum to {}, so no assignment costs {side}.",
                    prices.rows.iter().chain(&prices.columns).sum::<Number>(),
                )
            }
            Some(Certificate::HallViolator(set)) if rows <= columns => {
                format!("The rows {} outnumber the columns that they may take.", side_set(0, set))
            }
            Some(Certificate::HallViolator(set)) => {
                format!("The columns {} outnumber the rows that they may take.", side_set(rows, set))
            }
            _ => String::new(),
        }
    }

    fn show(&self, solution: &Pairs) -> String {
        show_edges(self.shape().0, solution.pairs.iter().copied())
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        let mut best: BTreeMap<_, Option<(Number, usize)>> =
            solution.pairs.iter().map(|&pair| (pair, None)).collect();
        for (link, (row, column, cost)) in self.allowed().enumerate() {
            if let Some(best) = best.get_mut(&(row, column)) {
                *best = best.take().into_iter().chain([(self.sense.as_cost(cost), link)]).min();
            }
        }
        best.into_values().flatten().for_each(|(_, link)| marks.carry(link, None));
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        let (rows, columns) = self.shape();
        match certificate {
            Certificate::Prices(prices) => marks.values(prices.rows.iter().chain(&prices.columns)),
            Certificate::HallViolator(members) if rows <= columns => marks.with_neighbours(members),
            Certificate::HallViolator(members) => {
                marks.with_neighbours(&members.iter().map(|column| rows + column).collect::<Vec<_>>())
            }
            _ => {}
        }
    }
}

/// The allowed pairs, with their costs.
fn listed_pairs(problem: &Assignment) -> Vec<(usize, usize, Number)> {
    problem.allowed().map(|(row, column, cost)| (row, column, cost.clone())).collect()
}

/// An instance with a cost matrix. Of repeated pairs, the last counts.
fn tabulate(rows: usize, columns: usize, pairs: Vec<(usize, usize, Number)>, sense: Sense) -> Assignment {
    let mut costs = vec![vec![None; columns]; rows];
    pairs.into_iter().for_each(|(row, column, cost)| costs[row][column] = Some(cost));
    Assignment::with_forbidden(costs, sense)
}

impl Structure for Assignment {
    fn walk(&mut self, walk: &mut Walk) {
        let ((mut rows, mut columns), mut pairs) = (self.shape(), listed_pairs(self));
        walk.count(Group::LEFT, &mut rows);
        walk.count(Group::RIGHT, &mut columns);
        walk.weighted_links(Joint::Across, &mut pairs);
        let rebuild = if self.costs.is_some() { tabulate } else { Self::sparse };
        *self = rebuild(rows, columns, pairs, self.sense);
    }
}

impl Exchange for Assignment {
    const TAKES_MATRIX: bool = true;

    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let graph = content.into_graph()?.into_bipartite(import)?;
        if graph.left > graph.right && !graph.is_matrix {
            import.note(
                "the left side is the longer, so every node on the right is assigned, and not every left one",
            );
        }
        let build = if graph.is_matrix { tabulate } else { Self::sparse };
        Ok(build(graph.left, graph.right, graph.edges, import.field("sense")?.unwrap_or_default()))
    }

    fn export(&self) -> Option<Content> {
        let (rows, columns) = self.shape();
        let graph = GraphFile::weighted(rows + columns, Joint::Across, &listed_pairs(self));
        Some(graph.with_left_side(rows).with_field("sense", &self.sense).into())
    }
}
