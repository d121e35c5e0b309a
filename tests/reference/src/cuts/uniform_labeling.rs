//! Tries every labelling.

use certopt_check::cuts::UniformLabeling;

use crate::{BruteForce, Truth, exact};

impl BruteForce for UniformLabeling {
    fn brute_force(&self) -> Option<Truth> {
        let allowed =
            |node: usize| (0..self.labels).filter(|&label| self.costs[node][label].is_some()).collect();
        super::cheapest_labelling(&(0..self.nodes).map(allowed).collect::<Vec<_>>(), |labels| {
            let own = labels.iter().zip(&self.costs).map(|(&label, costs)| costs[label].as_ref());
            let between =
                self.edges.iter().filter(|edge| labels[edge.0] != labels[edge.1]).map(|edge| Some(&edge.2));
            own.chain(between).map(|cost| cost.map(exact)).sum()
        })
    }
}
