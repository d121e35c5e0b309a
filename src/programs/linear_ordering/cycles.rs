//! Short directed cycles, for the rows that a point breaks.

use std::collections::BTreeSet;

use certopt_check::Number;
use dashu_int::IBig;

use crate::Error;
use crate::engine::adjacency::Adjacency;
use crate::engine::paths::{OutArc, dijkstra};
use crate::engine::scale::Scale;

/// For each node, its shortest cycle if that is shorter than 1, and of those one with the fewest arcs. No length is
/// negative. It takes O(nm log m).
pub(crate) fn short_cycles(nodes: usize, arcs: &[(usize, usize, Number)]) -> Result<Vec<Vec<usize>>, Error> {
    let scale = Scale::of_links(arcs)?;
    // Each arc adds less to a length than the least difference between two lengths.
    let widened = |length: &Number| scale.up::<IBig>(length) * (nodes + 1);
    let near = arcs.iter().zip(0..).filter(|(arc, _)| arc.2 < Number::ONE);
    let near: Vec<_> = near
        .map(|((tail, head, length), index)| {
            (*tail, OutArc { head: *head as u32, index, weight: widened(length) + 1 })
        })
        .collect();
    let entering = Adjacency::new(nodes, near.iter().map(|entry| (entry.1.head as usize, entry)));
    let (leaving, one) = (Adjacency::new(nodes, near.iter().cloned()), widened(&Number::ONE));
    let mut cycles = BTreeSet::new();
    for start in (0..nodes).filter(|&node| !entering.of(node).is_empty()) {
        let paths = dijkstra(nodes, &leaving, start);
        let closed = entering
            .of(start)
            .iter()
            .filter_map(|(tail, arc)| Some((paths.distance[*tail].as_ref()? + &arc.weight, *tail)));
        if let Some((_, last)) = closed.min().filter(|(length, _)| *length < one) {
            let before = |&node: &usize| (node != start).then(|| arcs[paths.parent_arc[node] as usize].0);
            let mut cycle: Vec<usize> = std::iter::successors(Some(last), before).collect();
            cycle.reverse();
            let least = (0..cycle.len()).min_by_key(|&at| cycle[at]).unwrap_or(0);
            cycle.rotate_left(least);
            cycles.insert(cycle);
        }
    }
    Ok(cycles.into_iter().collect())
}
