//! Tries every useful capacity on every edge against every cut.

use certopt_check::network_design::BuyAtBulk;
use num_rational::BigRational;
use num_traits::Zero;

use crate::{BruteForce, Subset, Truth, exact};

const MOST_PURCHASES: usize = 300;

impl BruteForce for BuyAtBulk {
    fn brute_force(&self) -> Option<Truth> {
        let demand = |set: Subset| -> BigRational {
            self.demands.iter().filter(|it| set.holds(it.0)).map(|it| exact(&it.1)).sum()
        };
        let cuts: Vec<_> = Subset::all(self.nodes, 6)?
            .filter(|set| !set.holds(self.sink))
            .map(|set| (set, demand(set)))
            .collect();
        let total = cuts.iter().map(|(_, demand)| demand).max().unwrap();

        // Each offer is a cost and a capacity. Only one that nothing cheaper matches is kept, and extended.
        let (mut offers, mut open) =
            (Vec::<(BigRational, BigRational)>::new(), vec![(BigRational::zero(), BigRational::zero())]);
        while let Some(cheapest) = (0..open.len()).min_by_key(|&at| &open[at].0) {
            let (cost, capacity) = open.swap_remove(cheapest);
            if offers.last().is_none_or(|(_, known)| *known < capacity && known < total) {
                open.extend(
                    self.cables.iter().map(|cable| (&cost + exact(&cable.0), &capacity + exact(&cable.1))),
                );
                offers.push((cost, capacity));
                (offers.len() <= 20).then_some(())?;
            }
        }
        let purchases =
            offers.len().checked_pow(self.edges.len() as u32).filter(|&count| count <= MOST_PURCHASES)?;
        let cost = |purchase: usize| {
            let offer = |edge: usize| &offers[purchase / offers.len().pow(edge as u32) % offers.len()];
            let edges = || self.edges.iter().enumerate();
            let room = |set: Subset| -> BigRational {
                edges()
                    .filter(|(_, it)| set.holds(it.0) != set.holds(it.1))
                    .map(|(edge, _)| &offer(edge).1)
                    .sum()
            };
            cuts.iter()
                .all(|(set, demand)| room(*set) >= *demand)
                .then(|| edges().map(|(edge, it)| exact(&it.2) * &offer(edge).0).sum())
        };
        Some((0..purchases).filter_map(cost).min().map_or(Truth::Infeasible, Truth::Optimal))
    }
}
