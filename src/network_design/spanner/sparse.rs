//! Two constructions whose size depends only on the number of nodes. Both take a feasible undirected instance.

use std::collections::HashSet;

use super::Spanner;
use super::hops::Hops;

/// The largest distance between the nodes of a client.
pub(super) fn largest_distance(spanner: &Spanner) -> usize {
    let depths = Hops::forward(spanner).each_pair(&spanner.pairs(), spanner.k, |_| true, Hops::depth);
    depths.into_iter().flatten().max().unwrap_or(0)
}

/// The largest l <= n for which stretching each edge 2l - 1 times keeps every client within k.
pub(super) fn half_girth(spanner: &Spanner) -> usize {
    spanner
        .k
        .checked_div(largest_distance(spanner))
        .map_or(spanner.nodes, |stretch| stretch.div_ceil(2).min(spanner.nodes))
}

/// Keeps an edge unless its ends are within 2l - 1 already, which leaves at most n^(1 + 1/l) + n. Takes O(m²).
pub(super) fn greedy(spanner: &Spanner) -> Vec<bool> {
    let (mut hops, mut is_chosen) = (Hops::forward(spanner), vec![false; spanner.links().len()]);
    let stretch = (2 * half_girth(spanner)).saturating_sub(1);
    for (link, &(u, v)) in spanner.links().iter().enumerate() {
        is_chosen[link] = hops.search(u, stretch, |link| is_chosen[link]).depth(v).is_none();
    }
    is_chosen
}

/// Keeps every distance within 2 more, with at most 2n^(3/2) edges. Takes O(m √n).
pub(super) fn additive(spanner: &Spanner) -> Vec<bool> {
    let (edges, mut seen) = (spanner.links(), HashSet::new());
    let is_simple: Vec<bool> =
        edges.iter().map(|&(u, v)| u != v && seen.insert((u.min(v), u.max(v)))).collect();
    let (mut hops, mut is_marked, mut is_chosen) =
        (Hops::forward(spanner), vec![false; spanner.nodes], vec![false; edges.len()]);
    for centre in 0..spanner.nodes {
        let unmarked =
            hops.leaving(centre).iter().filter(|&&(node, link)| is_simple[link] && !is_marked[node]);
        let unmarked: Vec<usize> = unmarked.map(|&(node, _)| node).collect();
        if unmarked.len().pow(2) >= spanner.nodes {
            unmarked.into_iter().for_each(|node| is_marked[node] = true);
            hops.search(centre, usize::MAX, |link| is_simple[link])
                .tree()
                .for_each(|link| is_chosen[link] = true);
        }
    }
    for (link, &(u, v)) in edges.iter().enumerate() {
        is_chosen[link] |= is_simple[link] && !(is_marked[u] && is_marked[v]);
    }
    is_chosen
}
