//! Whether a set holds a member of a clutter, as the solvers decide it.

use certopt_check::packing::clutter::{Clutter, MarkedGraph};
use num_bigint::BigUint;

use crate::engine::flags::flags;
use crate::engine::union_find::UnionFind;

/// Takes a valid clutter. A port has its column.
pub(super) fn holds_member(clutter: &Clutter, is_in: &dyn Fn(usize) -> bool) -> bool {
    match clutter {
        Clutter::OddWalks(MarkedGraph { nodes, edges, marked, s, t }) => {
            let (is_odd, mut cover) = (flags(edges.len(), marked), UnionFind::new(2 * nodes));
            for (edge, parity) in
                (0..edges.len()).filter(|&edge| is_in(edge)).flat_map(|edge| [(edge, 0), (edge, 1)])
            {
                cover.union(
                    2 * edges[edge].0 + parity,
                    2 * edges[edge].1 + (parity ^ usize::from(is_odd[edge])),
                );
            }
            let mut joins =
                |u: usize, v: usize, parity: usize| cover.find(2 * u) == cover.find(2 * v + parity);
            joins(*s, *t, 1) || joins(*s, *t, 0) && (0..*nodes).any(|node| joins(node, node, 1))
        }
        // The other edges must hold neither a path from s to t nor a T-join.
        Clutter::Cuts(MarkedGraph { nodes, edges, marked, s, t }) => {
            let (mut components, mut is_odd) = (UnionFind::new(*nodes), vec![false; *nodes]);
            for edge in (0..edges.len()).filter(|&edge| !is_in(edge)) {
                components.union(edges[edge].0, edges[edge].1);
            }
            marked.iter().for_each(|&terminal| is_odd[components.find(terminal)] ^= true);
            components.find(*s) != components.find(*t) && is_odd.contains(&true)
        }
        Clutter::Port(matrix, element) => {
            let target = element.unwrap_or_default();
            let others = (0..clutter.elements()).filter(|&column| column != target && is_in(column));
            !reduce_rows(matrix, others.chain([target])).1.contains(&target)
        }
        Clutter::Explicit(_, sets) => sets.iter().any(|set| set.iter().copied().all(is_in)),
        _ => unreachable!("both packages know the same clutters"),
    }
}

/// Gauss-Jordan elimination over GF(2) on these columns in turn. Gives the rows, and the pivot of each first one.
pub(super) fn reduce_rows(
    matrix: &[Vec<u8>],
    columns: impl Iterator<Item = usize>,
) -> (Vec<BigUint>, Vec<usize>) {
    let mut rows: Vec<BigUint> =
        matrix.iter().map(|row| BigUint::from_radix_le(row, 2).unwrap_or_default()).collect();
    let mut pivots = Vec::new();
    for column in columns {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&row| rows[row].bit(column as u64)) else { continue };
        rows.swap(rank, found);
        let pivot = std::mem::take(&mut rows[rank]);
        rows.iter_mut().filter(|row| row.bit(column as u64)).for_each(|row| *row ^= &pivot);
        rows[rank] = pivot;
        pivots.push(column);
    }
    (rows, pivots)
}

/// Drops each element of `order` in turn from a set that passes `test`, unless it then fails.
pub(super) fn minimal(
    mut is_in: Vec<bool>,
    order: impl IntoIterator<Item = usize>,
    test: impl Fn(&[bool]) -> bool,
) -> Vec<usize> {
    for element in order {
        if std::mem::take(&mut is_in[element]) {
            is_in[element] = !test(&is_in);
        }
    }
    crate::engine::flags::flagged(&is_in, true)
}
