mod assignment;
mod bipartite_matching;
mod connected_join;
mod connected_t_join;
mod isometric_subgraph;
mod matching;
mod t_join;
mod weighted_matching;

use std::collections::BTreeMap;

use certopt_check::matchings::{Assignment, BipartiteMatching, Matching, TJoin, WeightedMatching};
use certopt_check::matchings::{ConnectedJoin, ConnectedTJoin, IsometricSubgraph};
use num_rational::BigRational;

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[
    Entry::of::<BipartiteMatching>(),
    Entry::of::<Assignment>(),
    Entry::of::<Matching>(),
    Entry::of::<WeightedMatching>(),
    Entry::of::<TJoin>(),
    Entry::of::<ConnectedJoin>(),
    Entry::of::<ConnectedTJoin>(),
    Entry::of::<IsometricSubgraph>(),
];

/// The greatest weight of a set of edges for each set of nodes, as a bit mask, that the edges can lead to.
/// `take` gives the nodes after one more edge with these ends, if that edge may be added.
fn heaviest_by_nodes(
    edges: impl Iterator<Item = (usize, usize, BigRational)>,
    take: impl Fn(u32, usize, usize) -> Option<u32>,
) -> BTreeMap<u32, BigRational> {
    let mut heaviest = BTreeMap::from([(0, BigRational::default())]);
    for (u, v, weight) in edges {
        let extend = |(&nodes, total): (&u32, &BigRational)| Some((take(nodes, u, v)?, total + &weight));
        for (nodes, total) in heaviest.iter().filter_map(extend).collect::<Vec<_>>() {
            if heaviest.get(&nodes).is_none_or(|known| total > *known) {
                heaviest.insert(nodes, total);
            }
        }
    }
    heaviest
}

/// The heaviest matching that covers exactly each set of nodes, unless there are too many nodes or edges.
fn heaviest_matchings(
    nodes: usize,
    edges: impl Iterator<Item = (usize, usize, BigRational)> + Clone,
) -> Option<BTreeMap<u32, BigRational>> {
    let take = |covered: u32, u: usize, v: usize| {
        (u != v && covered & (1 << u | 1 << v) == 0).then(|| covered | 1 << u | 1 << v)
    };
    (nodes <= 12 && edges.clone().count() << nodes <= 1 << 16).then(|| heaviest_by_nodes(edges, take))
}

/// The most edges in a matching.
pub(crate) fn largest_size(
    nodes: usize,
    edges: impl Iterator<Item = (usize, usize)> + Clone,
) -> Option<BigRational> {
    let one = BigRational::from_integer(1.into());
    heaviest_matchings(nodes, edges.map(|(u, v)| (u, v, one.clone())))?.into_values().max()
}
