//! Tries every set of edges. A set is a join if no set with the same odd nodes is lighter.

use std::collections::BTreeMap;

use certopt_check::matchings::ConnectedJoin;

use super::connected_t_join::{is_connected, weights_and_odd_nodes};
use crate::{BruteForce, Truth};

impl BruteForce for ConnectedJoin {
    fn brute_force(&self) -> Option<Truth> {
        let table = weights_and_odd_nodes(self.nodes, &self.edges)?;
        let mut lightest = BTreeMap::new();
        for (weight, odd) in &table {
            let least = lightest.entry(odd).or_insert(weight);
            *least = weight.min(least);
        }
        let wanted: u32 = self.terminals.iter().map(|node| 1 << node).sum();
        let joins = table.iter().enumerate().filter(|&(set, (weight, odd))| {
            lightest[odd] == weight
                && (!self.t_join || *odd == wanted)
                && is_connected(self.nodes, &self.edges, &self.terminals, set)
        });
        Some(joins.map(|(_, (weight, _))| weight.clone()).min().map_or(Truth::Infeasible, Truth::Optimal))
    }
}
