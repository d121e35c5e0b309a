//! Dijkstra's algorithm with a radix heap, in O(m log D) for the largest distance D.

use super::radix_heap::RadixHeap;
use super::{OutArc, PathTree};
use crate::engine::adjacency::Adjacency;
use crate::engine::integer::Integer;

/// The shortest paths from `source`. No weight is negative, and `T` holds that of any path of `nodes` arcs.
pub(crate) fn dijkstra<T: Integer>(nodes: usize, arcs: &Adjacency<OutArc<T>>, source: usize) -> PathTree<T> {
    dijkstra_along(nodes, |tail| arcs.of(tail).iter().cloned(), source)
}

/// The same, for the arcs that `leaving` gives each node.
pub(crate) fn dijkstra_along<T: Integer, Arcs: Iterator<Item = OutArc<T>>>(
    nodes: usize,
    leaving: impl Fn(usize) -> Arcs,
    source: usize,
) -> PathTree<T> {
    let mut paths = PathTree::empty(nodes);
    let mut settled = vec![false; nodes];
    paths.distance[source] = Some(T::ZERO);
    let mut heap = RadixHeap::new();
    heap.push(T::ZERO, source as u32);
    while let Some((distance, tail)) = heap.pop() {
        if std::mem::replace(&mut settled[tail as usize], true) {
            continue;
        }
        // Reading an arc of the likely next node has its list on the way to the cache while this one is scanned.
        std::hint::black_box(
            heap.likely_next().and_then(|next| leaving(next as usize).next()).map(|arc| arc.head),
        );
        paths.order.push(tail);
        for arc in leaving(tail as usize).filter(|arc| !settled[arc.head as usize]) {
            let (head, through) = (arc.head as usize, arc.weight + &distance);
            if paths.distance[head].as_ref().is_none_or(|known| through < *known) {
                (paths.distance[head], paths.parent_arc[head]) = (Some(through.clone()), arc.index);
                heap.push(through, arc.head);
            }
        }
    }
    paths
}
