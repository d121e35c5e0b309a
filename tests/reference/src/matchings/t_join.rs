//! Tries every set of nodes of odd degree.

use certopt_check::matchings::TJoin;

use crate::{BruteForce, Truth, exact};

impl BruteForce for TJoin {
    fn brute_force(&self) -> Option<Truth> {
        if self.nodes > 9 || self.edges.len() > 30 {
            return None;
        }
        let negated = self.edges.iter().map(|(u, v, weight)| (*u, *v, -exact(weight)));
        let by_odd_nodes = super::heaviest_by_nodes(negated, |odd, u, v| Some(odd ^ (1 << u) ^ (1 << v)));
        let terminals: u32 = self.terminals.iter().map(|node| 1 << node).sum();
        Some(by_odd_nodes.get(&terminals).map_or(Truth::Infeasible, |weight| Truth::Optimal(-weight)))
    }
}
