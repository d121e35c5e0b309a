//! Counts, lengths, indices and signs. Each function takes the JSON key of what it tests.

use super::links::{Weighted, require_weighted_graph, weights};
use crate::limits::{MAX_EDGES, MAX_NODES};
use crate::rejection::{ensure, faults};
use crate::{Label, Number, Rejection, Tolerance};

faults! {
    /// How a count, a list or an index can be out of shape.
    pub enum Fault {
        #[error("{count} is above the limit of {limit}")]
        #[limit]
        AboveLimit { count: usize, limit: usize },
        #[error("{count} is above the most allowed, {most}")]
        TooMany { count: usize, most: usize },
        #[error("{count} is below the least allowed, {least}")]
        TooFew { count: usize, least: usize },
        #[error("there are {length} entries instead of {expected}")]
        Length { length: usize, expected: usize },
        #[error("the index {index} is out of range: it must be below {count}")]
        OutOfRange { index: usize, count: usize },
        #[error("the index {0} is listed twice")]
        Repeated(usize),
        #[error("the {what} {value} is negative")]
        Negative { what: &'static str, value: Number },
        #[error("the source and the sink are both node {0}")]
        SourceIsSink(Label),
        #[error("`source` and `sink` come together or not at all")]
        LoneTerminal,
        #[error("the shore must hold some nodes, but not all")]
        TrivialShore,
    }
}

/// A stated count is within the limit, so that it is safe to allocate by it.
pub(crate) fn require_count(key: &'static str, count: usize) -> Result<(), Rejection> {
    require_within_limit(key, count, MAX_NODES)
}

/// A count is within one of our own limits, which are no part of the problem.
pub(crate) fn require_within_limit(key: &'static str, count: usize, limit: usize) -> Result<(), Rejection> {
    ensure!(count <= limit, Rejection::from(Fault::AboveLimit { count, limit }).at_key(key));
    Ok(())
}

pub(crate) fn require_length<T>(key: &'static str, list: &[T], expected: usize) -> Result<(), Rejection> {
    let length = list.len();
    ensure!(length == expected, Rejection::from(Fault::Length { length, expected }).at_key(key));
    Ok(())
}

pub(crate) fn require_index(key: &'static str, index: usize, count: usize) -> Result<(), Rejection> {
    in_range(index, count).map_err(|rejection| rejection.at_key(key))
}

/// Every index is below `count`.
pub(crate) fn require_indices(key: &'static str, indices: &[usize], count: usize) -> Result<(), Rejection> {
    each(key, indices, |&index| in_range(index, count))
}

/// The indices are distinct and below `count`. Gives the set as a flag for each index.
pub(crate) fn subset(key: &'static str, indices: &[usize], count: usize) -> Result<Vec<bool>, Rejection> {
    let mut contains = vec![false; count];
    each(key, indices, |&index| {
        in_range(index, count)?;
        ensure!(!std::mem::replace(&mut contains[index], true), Fault::Repeated(index));
        Ok(())
    })?;
    Ok(contains)
}

/// One side of a cut: distinct nodes, at least one and not all. Gives the set as a flag for each node.
pub(crate) fn shore(key: &'static str, members: &[usize], nodes: usize) -> Result<Vec<bool>, Rejection> {
    let inside = subset(key, members, nodes)?;
    ensure!(!members.is_empty() && members.len() < nodes, Fault::TrivialShore);
    Ok(inside)
}

/// The matrix has at least `least` rows, and as many columns.
pub(crate) fn require_square<T>(key: &'static str, rows: &[Vec<T>], least: usize) -> Result<(), Rejection> {
    let count = rows.len();
    ensure!(count >= least, Rejection::from(Fault::TooFew { count, least }).at_key(key));
    each(key, rows, |row| require_length(key, row, count))
}

/// The graph is within the limits, and both ends of each edge or arc are among its nodes.
pub(crate) fn require_graph(
    nodes: usize,
    key: &'static str,
    ends: impl ExactSizeIterator<Item = (usize, usize)>,
) -> Result<(), Rejection> {
    require_count("nodes", nodes)?;
    require_ends(key, ends, (nodes, nodes))
}

/// The edges are within the limit, and each has its first and its second end below these two counts.
pub(crate) fn require_ends(
    key: &'static str,
    ends: impl ExactSizeIterator<Item = (usize, usize)>,
    counts: (usize, usize),
) -> Result<(), Rejection> {
    require_within_limit(key, ends.len(), MAX_EDGES)?;
    each(key, ends, |(first, second)| in_range(first, counts.0).and_then(|()| in_range(second, counts.1)))
}

/// The source and the sink are two different nodes.
pub(crate) fn require_terminals(source: usize, sink: usize, nodes: usize) -> Result<(), Rejection> {
    require_index("source", source, nodes)?;
    require_index("sink", sink, nodes)?;
    ensure!(source != sink, Fault::SourceIsSink(Label::new(source)));
    Ok(())
}

/// The source and the sink come together or not at all, and then are two different nodes.
pub(crate) fn require_optional_terminals(
    source: Option<usize>,
    sink: Option<usize>,
    nodes: usize,
) -> Result<(), Rejection> {
    ensure!(source.is_some() == sink.is_some(), Fault::LoneTerminal);
    source.zip(sink).map_or(Ok(()), |(source, sink)| require_terminals(source, sink, nodes))
}

/// A stated count is at least `least`.
pub(crate) fn require_at_least(key: &'static str, count: usize, least: usize) -> Result<(), Rejection> {
    ensure!(count >= least, Rejection::from(Fault::TooFew { count, least }).at_key(key));
    Ok(())
}

/// A count is at most `most`.
pub(crate) fn require_at_most(key: &'static str, count: usize, most: usize) -> Result<(), Rejection> {
    ensure!(count <= most, Rejection::from(Fault::TooMany { count, most }).at_key(key));
    Ok(())
}

/// A graph that has cuts: at least two nodes, and no negative weight.
pub(crate) fn require_cut_graph(nodes: usize, edges: &[Weighted]) -> Result<(), Rejection> {
    require_at_least("nodes", nodes, 2)?;
    require_weighted_graph(nodes, "edges", edges)?;
    require_nonnegative("edges", "weight", weights(edges))
}

/// No number of an instance is negative. `what` names one of them, as in "capacity".
pub(crate) fn require_nonnegative<'a>(
    key: &'static str,
    what: &'static str,
    numbers: impl IntoIterator<Item = &'a Number>,
) -> Result<(), Rejection> {
    require_no_negative_term(key, what, numbers, &Tolerance::EXACT)
}

/// No number of a solution or a certificate is negative. Rounding may leave one just below 0.
pub(crate) fn require_no_negative_term<'a>(
    key: &'static str,
    what: &'static str,
    numbers: impl IntoIterator<Item = &'a Number>,
    tolerance: &Tolerance,
) -> Result<(), Rejection> {
    each(key, numbers, |value| {
        ensure!(tolerance.at_least(value, &Number::ZERO), Fault::Negative { what, value: value.clone() });
        Ok(())
    })
}

/// Tests each entry of a list, and names the position of the first that fails.
#[inline]
pub(crate) fn each<T>(
    key: &'static str,
    entries: impl IntoIterator<Item = T>,
    mut test: impl FnMut(T) -> Result<(), Rejection>,
) -> Result<(), Rejection> {
    let mut entries = entries.into_iter().enumerate();
    entries
        .try_for_each(|(position, entry)| test(entry).map_err(|rejection| rejection.at_entry(key, position)))
}

#[inline]
pub(crate) fn in_range(index: usize, count: usize) -> Result<(), Rejection> {
    ensure!(index < count, Fault::OutOfRange { index, count });
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_rejected;

    #[test]
    fn only_a_tolerance_excuses_a_dual_just_below_zero() {
        let signs =
            |tolerance| require_no_negative_term("duals", "dual", &["-1e-17".parse().unwrap()], &tolerance);
        assert!(signs(Tolerance::new(&"1e-9".parse().unwrap())).is_ok());
        assert_rejected(signs(Tolerance::EXACT), "is negative");
    }

    #[test]
    fn only_our_own_limits_count_as_limits() {
        assert!(require_within_limit("nodes", 3, 2).unwrap_err().is_limit());
        assert!(!require_at_most("centers", 3, 2).unwrap_err().is_limit());
        let inner = super::super::nested::nested(require_within_limit("nodes", 3, 2));
        assert!(inner.unwrap_err().is_limit());
    }

    #[test]
    fn each_fault_names_its_place() {
        assert!(require_count("nodes", MAX_NODES).is_ok());
        assert_rejected(require_count("nodes", MAX_NODES + 1), "nodes: 50000001 is above the limit");
        assert_rejected(require_length("flow", &[1, 2], 3), "flow: there are 2 entries instead of 3");
        assert_rejected(require_indices("cycle", &[0, 0, 3], 3), "cycle[2]: the index 3 is out of range");
        assert_rejected(subset("side", &[0, 3], 3), "side[1]: the index 3 is out of range");
        assert_rejected(subset("side", &[2, 2], 3), "side[1]: the index 2 is listed twice");
        assert_rejected(require_ends("edges", [(1, 2), (2, 0)].into_iter(), (2, 3)), "edges[1]: the index 2");
        assert_rejected(require_ends("edges", [(0, 3)].into_iter(), (4, 3)), "edges[0]: the index 3");
        assert_rejected(require_ends("edges", (0..MAX_EDGES + 1).map(|_| (0, 0)), (1, 1)), "above the limit");
        assert_rejected(require_terminals(2, 1, 2), "source: the index 2");
        assert_rejected(require_terminals(1, 2, 2), "sink: the index 2");
        assert_rejected(require_optional_terminals(Some(1), Some(1), 2), "are both node 1");
        assert_rejected(require_optional_terminals(None, Some(1), 2), "come together");
        assert_rejected(require_cut_graph(1, &[]), "nodes: 1 is below the least allowed, 2");
        assert_rejected(require_cut_graph(2, &[(0, 1, (-1).into())]), "edges[0]: the weight -1 is negative");
    }
}
