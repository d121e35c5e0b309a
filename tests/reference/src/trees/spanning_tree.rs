//! Grows each component from its first node, in every order.

use certopt_check::trees::SpanningTree;
use num_rational::BigRational;
use num_traits::Zero;

use crate::{BruteForce, Truth, exact, reached};

impl BruteForce for SpanningTree {
    fn brute_force(&self) -> Option<Truth> {
        let is_first = |node: usize| {
            !reached(self.nodes, node, self.edges.iter().map(|edge| (edge.0, edge.1)))[..node].contains(&true)
        };
        let firsts: Vec<bool> = (0..self.nodes.min(8)).map(is_first).collect();
        let weight = super::lightest_growth(self.nodes, |before, node| {
            let joins = move |u, v| u == node && before.holds(v) || v == node && before.holds(u);
            let is_first = firsts[node];
            let edges = self.edges.iter().filter(move |edge| !is_first && joins(edge.0, edge.1));
            edges.map(|edge| exact(&edge.2)).chain(is_first.then(BigRational::zero))
        });
        weight?.map(Truth::Optimal)
    }
}
