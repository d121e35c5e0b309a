//! Lists of weighted edges or arcs, as most instances have one.

use super::shape::require_graph;
use crate::{Number, Rejection};

/// `(first end, second end, weight)`.
pub(crate) type Weighted = (usize, usize, Number);

/// The list that a constructor is given, with exact weights.
pub(crate) fn weighted(links: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>) -> Vec<Weighted> {
    links.into_iter().map(|(first, second, weight)| (first, second, weight.into())).collect()
}

#[inline]
pub(crate) fn ends(&(first, second, _): &Weighted) -> (usize, usize) {
    (first, second)
}

pub(crate) fn weights(links: &[Weighted]) -> impl Iterator<Item = &Number> {
    links.iter().map(|(_, _, weight)| weight)
}

/// The total weight of the links with these indices, which are in range.
pub(crate) fn weight_of(links: &[Weighted], chosen: &[usize]) -> Number {
    chosen.iter().map(|&index| &links[index].2).sum()
}

/// See [`require_graph`].
pub(crate) fn require_weighted_graph(
    nodes: usize,
    key: &'static str,
    links: &[Weighted],
) -> Result<(), Rejection> {
    require_graph(nodes, key, links.iter().map(ends))
}
