//! Shortest augmenting paths on a list of allowed pairs, searched from all waiting rows and columns at once.
//!
//! This is the blossom algorithm, which meets no blossom here. Two trees that grow towards each other meet
//! long before one alone would reach the other's root.

use super::{Priced, auction};
use crate::engine::adjacency::Adjacency;
use crate::engine::integer::Integer;
use crate::matchings::blossom::{self, Demand, Edge};

/// Takes no more rows than columns. Gives `None` if the rows cannot all be assigned.
pub(super) fn assign<T: Integer>(
    rows: usize,
    columns: usize,
    allowed: impl Iterator<Item = (usize, usize, T)>,
) -> Option<Priced<T>> {
    let edges: Vec<Edge<T>> =
        allowed.map(|(row, column, cost)| Edge::new(row, rows + column, cost)).collect();
    let required = if rows == columns { rows + columns } else { rows };
    let start = (rows == columns).then(|| estimate_duals(rows, &edges));
    let optimum = blossom::minimise(rows + columns, &edges, Demand::Matching { required }, start)?;
    let mut choices = vec![0; rows];
    for (row, column) in optimum.edges.iter().map(|&edge| edges[edge].ends()) {
        choices[row] = column - rows;
    }
    // Rounding rows down and columns up keeps every edge feasible, and a tight edge tight.
    let (at_rows, at_columns) = optimum.reaches.split_at(rows);
    Some(Priced {
        choices,
        row_prices: at_rows.iter().map(|doubled| doubled.clone() >> 1).collect(),
        column_prices: at_columns.iter().map(|doubled| -(-doubled.clone() >> 1)).collect(),
    })
}

/// Feasible doubled duals for the rows and then the columns of a square instance.
fn estimate_duals<T: Integer>(size: usize, edges: &[Edge<T>]) -> Vec<T> {
    let offers =
        edges.iter().map(|edge| (edge.ends().0, (edge.ends().1 - size, edge.doubled_cost().clone())));
    let offers = Adjacency::new(size, offers);
    let offers = |row| offers.of(row).iter().map(|(column, cost)| (*column, cost));
    let prices = auction::estimate_prices(size, offers);
    let least_net = |row| offers(row).map(|(column, cost)| cost.clone() - &prices[column]).min();
    (0..size).map(|row| least_net(row).unwrap_or(T::ZERO)).chain(prices.iter().cloned()).collect()
}
