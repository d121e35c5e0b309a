//! Tries every set of covered nodes.

use certopt_check::matchings::weighted_matching::{Goal, WeightedMatching};

use super::heaviest_matchings;
use crate::{BruteForce, Truth, exact};

impl BruteForce for WeightedMatching {
    fn brute_force(&self) -> Option<Truth> {
        let edges = self.edges.iter().map(|(u, v, weight)| (*u, *v, exact(weight)));
        let optimum = match self.goal {
            Goal::MaxWeight => heaviest_matchings(self.nodes, edges)?.into_values().max(),
            Goal::MaxWeightMaxCardinality => {
                let matchings = heaviest_matchings(self.nodes, edges)?.into_iter();
                matchings
                    .map(|(covered, weight)| (covered.count_ones(), weight))
                    .max()
                    .map(|(_, weight)| weight)
            }
            Goal::MinWeightPerfect => {
                let negated = heaviest_matchings(self.nodes, edges.map(|(u, v, weight)| (u, v, -weight)))?;
                negated.get(&((1 << self.nodes) - 1)).map(|weight| -weight)
            }
            goal => unimplemented!("the goal {goal:?} has no brute force"),
        };
        Some(optimum.map_or(Truth::Infeasible, Truth::Optimal))
    }
}
