//! Tries every set of links.

use certopt_check::cuts::Multicut;
use num_rational::BigRational;

use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for Multicut {
    fn brute_force(&self) -> Option<Truth> {
        let links: Vec<_> = self.edges.iter().chain(&self.arcs).collect();
        let separates = |cut: Subset, (source, sink): (usize, usize)| {
            let mut reached: Vec<bool> = (0..self.nodes).map(|node| node == source).collect();
            let crosses = |reached: &[bool], at: usize| {
                let &(u, v, _) = links[at];
                !cut.holds(at) && reached[u] != reached[v] && (reached[u] || at < self.edges.len())
            };
            while let Some(at) = (0..links.len()).find(|&at| crosses(&reached, at)) {
                (reached[links[at].0], reached[links[at].1]) = (true, true);
            }
            !reached[sink]
        };
        let weight = |cut: Subset| -> Option<BigRational> {
            (0..links.len()).filter(|&at| cut.holds(at)).map(|at| links[at].2.as_ref().map(exact)).sum()
        };
        let cuts = Subset::all(links.len(), 9)?
            .filter(|&cut| self.demands.iter().all(|&demand| separates(cut, demand)));
        Some(cuts.filter_map(weight).min().map_or(Truth::Infeasible, Truth::Optimal))
    }
}
