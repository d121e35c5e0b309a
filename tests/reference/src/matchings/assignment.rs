//! Tries every set of rows and columns.

use certopt_check::Sense;
use certopt_check::matchings::Assignment;
use num_rational::BigRational;

use super::heaviest_matchings;
use crate::{BruteForce, Truth, exact};

impl BruteForce for Assignment {
    fn brute_force(&self) -> Option<Truth> {
        let matrix = self.costs.clone().unwrap_or_default();
        let rows = self.left.unwrap_or(matrix.len());
        let columns = self.right.unwrap_or(matrix.iter().map(Vec::len).max().unwrap_or(0));
        let mut pairs = self.edges.clone().unwrap_or_default();
        for (row, costs) in matrix.into_iter().enumerate() {
            pairs.extend(
                costs.into_iter().enumerate().filter_map(|(column, cost)| Some((row, column, cost?))),
            );
        }
        let gain = |cost: BigRational| if self.sense == Sense::Max { cost } else { -cost };
        let edges = pairs.iter().map(|(row, column, cost)| (*row, rows + column, gain(exact(cost))));
        let is_full = |covered: u32| covered.count_ones() as usize == 2 * rows.min(columns);
        let full =
            heaviest_matchings(rows + columns, edges)?.into_iter().filter(|&(covered, _)| is_full(covered));
        Some(full.map(|(_, total)| total).max().map(gain).map_or(Truth::Infeasible, Truth::Optimal))
    }
}
