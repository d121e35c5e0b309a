//! Tries every choice of one edge for each node to leave by. Concave costs have such an optimum.

use certopt_check::network_design::DeepDiscount;
use num_rational::BigRational;
use num_traits::Zero;

use crate::{BruteForce, Truth, exact};

impl BruteForce for DeepDiscount {
    fn brute_force(&self) -> Option<Truth> {
        let exits = |node: usize| -> Vec<usize> {
            (0..self.edges.len())
                .filter(|&edge| {
                    node != self.sink && (self.edges[edge].0 == node) != (self.edges[edge].1 == node)
                })
                .collect()
        };
        let exits: Vec<Vec<usize>> =
            Some(self.nodes).filter(|&nodes| nodes <= 7).map(|nodes| (0..nodes).map(exits).collect())?;
        let choices =
            exits.iter().try_fold(1_usize, |product, exits| product.checked_mul(exits.len().max(1)))?;
        let cost = |choice: usize| {
            let exit = |node: usize| {
                let before: usize = exits[..node].iter().map(|exits| exits.len().max(1)).product();
                exits[node].get(choice / before % exits[node].len().max(1)).copied()
            };
            let mut loads = vec![BigRational::zero(); self.edges.len()];
            for (source, demand) in self.demands.iter().filter(|(_, demand)| !exact(demand).is_zero()) {
                let mut node = *source;
                for _ in 0..self.nodes {
                    let Some(edge) = exit(node) else { break };
                    loads[edge] += exact(demand);
                    node = self.edges[edge].0 + self.edges[edge].1 - node;
                }
                (node == self.sink).then_some(())?;
            }
            let priced =
                loads.iter().zip(&self.edges).filter(|(load, _)| !load.is_zero()).map(|(load, edge)| {
                    exact(&edge.2)
                        * self
                            .types
                            .iter()
                            .map(|(price, rate)| exact(price) + exact(rate) * load)
                            .min()
                            .unwrap()
                });
            Some(priced.sum())
        };
        (choices <= 200)
            .then(|| (0..choices).filter_map(cost).min().map_or(Truth::Infeasible, Truth::Optimal))
    }
}
