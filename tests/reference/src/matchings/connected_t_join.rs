//! Tries every set of edges.

use certopt_check::Number;
use certopt_check::matchings::ConnectedTJoin;
use num_rational::BigRational;

use crate::{BruteForce, Subset, Truth, exact, reached};

/// The weight of each set of edges, and its nodes of odd degree as bits.
pub(super) fn weights_and_odd_nodes(
    nodes: usize,
    edges: &[(usize, usize, Number)],
) -> Option<Vec<(BigRational, u32)>> {
    let mut table = vec![(BigRational::default(), 0)];
    for (u, v, weight) in (nodes <= 32 && edges.len() <= 11).then_some(edges)? {
        table.extend(
            table.clone().into_iter().map(|(total, odd)| (total + exact(weight), odd ^ 1 << u ^ 1 << v)),
        );
    }
    Some(table)
}

/// Whether the chosen edges and the terminals are all in one piece.
pub(super) fn is_connected(
    nodes: usize,
    edges: &[(usize, usize, Number)],
    terminals: &[usize],
    set: usize,
) -> bool {
    let chosen = (0..edges.len())
        .filter(|&edge| Subset(set as u32).holds(edge))
        .map(|edge| (edges[edge].0, edges[edge].1));
    let mut touched = terminals.iter().copied().chain(chosen.clone().map(|edge| edge.0));
    touched.next().is_none_or(|first| {
        let piece = reached(nodes, first, chosen.clone());
        touched.all(|node| piece[node])
    })
}

impl BruteForce for ConnectedTJoin {
    fn brute_force(&self) -> Option<Truth> {
        let table = weights_and_odd_nodes(self.nodes, &self.edges)?;
        let wanted: u32 = self.terminals.iter().map(|node| 1 << node).sum();
        let joins = (0..table.len()).filter(|&set| {
            table[set].1 == wanted && is_connected(self.nodes, &self.edges, &self.terminals, set)
        });
        Some(joins.map(|set| table[set].0.clone()).min().map_or(Truth::Infeasible, Truth::Optimal))
    }
}
