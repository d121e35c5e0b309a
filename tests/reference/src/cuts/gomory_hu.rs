//! A cut tree is a heaviest spanning tree under the minimum cut of each pair, which is found by trying every cut.

use certopt_check::cuts::GomoryHu;

use crate::{BruteForce, Truth};

impl BruteForce for GomoryHu {
    fn brute_force(&self) -> Option<Truth> {
        let cuts = super::all_cuts(self.nodes, &self.edges)?;
        let between = |u, v| {
            cuts.iter().filter(|(shore, _)| shore.holds(u) != shore.holds(v)).map(|(_, weight)| weight).min()
        };
        let (mut joined, mut weights) = (vec![0], Vec::new());
        while joined.len() < self.nodes {
            let outside = (0..self.nodes).filter(|node| !joined.contains(node));
            let (weight, node) =
                outside.flat_map(|v| joined.iter().map(move |&u| (between(u, v), v))).max()?;
            joined.push(node);
            weights.push(weight?);
        }
        Some(Truth::Optimal(weights.into_iter().sum()))
    }
}
