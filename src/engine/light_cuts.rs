//! Cuts that weigh less than a threshold, for the separation of rows on cuts.
//!
//! The graph is contracted as in Stoer and Wagner's and in Nagamochi and Ibaraki's minimum cut algorithms, and
//! every light node on the way is a cut. So one call finds many.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use certopt_check::Number;

use super::union_find::UnionFind;

/// The neighbours of each node, with the total weight of the edges to them.
type Graph = Vec<BTreeMap<usize, Number>>;

/// The smaller shores, sorted, of some cuts below a positive `threshold`: at least one if there is one.
/// Edges without a positive weight are ignored.
pub(crate) fn light_cuts<'a>(
    nodes: usize,
    edges: impl Iterator<Item = (usize, usize, &'a Number)>,
    threshold: &Number,
) -> Vec<Vec<usize>> {
    let mut graph = merged(nodes, edges);
    let mut members: Vec<Vec<usize>> = (0..nodes).map(|node| vec![node]).collect();
    let mut shores = BTreeSet::new();
    while graph.len() > 1 {
        let degrees: Vec<Number> = graph.iter().map(|near| near.values().sum()).collect();
        let light = members.iter().zip(&degrees).filter(|(_, degree)| *degree < threshold);
        shores.extend(light.map(|(shore, _)| smaller_shore(shore, nodes)));
        let mut merges = UnionFind::new(graph.len());
        if !merge_heavy_edges(&graph, &degrees, &mut merges)
            && !merge_by_adjacency(&graph, threshold, &mut merges)
        {
            break;
        }
        let (count, renamed) = merges.numbered();
        let mut groups = vec![Vec::new(); count];
        members.into_iter().zip(&renamed).for_each(|(group, &name)| groups[name].extend(group));
        let edges =
            graph.iter().enumerate().flat_map(|(u, near)| near.range(u..).map(move |(&v, w)| (u, v, w)));
        graph = merged(groups.len(), edges.map(|(u, v, weight)| (renamed[u], renamed[v], weight)));
        members = groups;
    }
    shores.into_iter().collect()
}

fn merged<'a>(nodes: usize, edges: impl Iterator<Item = (usize, usize, &'a Number)>) -> Graph {
    let mut graph = vec![BTreeMap::<usize, Number>::new(); nodes];
    for (u, v, weight) in edges.filter(|(u, v, weight)| u != v && weight.is_positive()) {
        *graph[u].entry(v).or_default() += weight;
        *graph[v].entry(u).or_default() += weight;
    }
    graph
}

/// Of two equal shores, the one without node 0.
fn smaller_shore(shore: &[usize], nodes: usize) -> Vec<usize> {
    let mut shore = shore.to_vec();
    shore.sort_unstable();
    if 2 * shore.len() + usize::from(shore[0] == 0) <= nodes {
        return shore;
    }
    (0..nodes).filter(|node| shore.binary_search(node).is_err()).collect()
}

/// A node with half its weight on one edge can cross to the other end without making a cut heavier. That holds
/// for disjoint edges at once. Says whether there were any.
fn merge_heavy_edges(graph: &Graph, degrees: &[Number], merges: &mut UnionFind) -> bool {
    let mut is_taken = vec![false; graph.len()];
    for (u, near) in graph.iter().enumerate() {
        let mut free = near.iter().filter(|(v, _)| !is_taken[u] && !is_taken[**v]);
        if let Some((&v, _)) = free.find(|(_, weight)| *weight + *weight >= degrees[u]) {
            (is_taken[u], is_taken[v]) = (true, true);
            merges.union(u, v);
        }
    }
    is_taken.contains(&true)
}

/// In a maximum adjacency order of a component, no cut between a node and the latest neighbour before it is
/// lighter than its edges to the earlier nodes. For the last node those are all its edges. Says whether there
/// was an edge.
fn merge_by_adjacency(graph: &Graph, threshold: &Number, merges: &mut UnionFind) -> bool {
    let (mut attached, mut is_scanned) = (vec![Number::ZERO; graph.len()], vec![false; graph.len()]);
    let mut has_merged = false;
    for start in 0..graph.len() {
        let (mut heap, mut last_edge) = (BinaryHeap::from([(Number::ZERO, start, start)]), None);
        while let Some((_, u, from)) = heap.pop() {
            if std::mem::replace(&mut is_scanned[u], true) {
                continue;
            }
            last_edge = Some((from, u));
            for (&v, weight) in graph[u].iter().filter(|(v, _)| !is_scanned[**v]) {
                attached[v] += weight;
                if attached[v] >= *threshold {
                    has_merged |= merges.union(u, v).is_some();
                }
                heap.push((attached[v].clone(), v, u));
            }
        }
        has_merged |= last_edge.and_then(|(u, v)| merges.union(u, v)).is_some();
    }
    has_merged
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::choices::Choices;

    #[test]
    fn a_light_cut_is_found_exactly_when_there_is_one() {
        for case in 0..300 {
            let mut choices = Choices::seeded(1, case);
            let (nodes, heaviest) = (choices.between(2, 10), choices.pick(&[1, 3, 100]));
            let edges: Vec<_> = (0..choices.between(0, 5 * nodes))
                .map(|_| (choices.below(nodes), choices.below(nodes), choices.integer(0, heaviest)))
                .collect();
            let weight = |shore: usize| -> i64 {
                edges.iter().filter(|(u, v, _)| (shore >> u ^ shore >> v) & 1 == 1).map(|edge| edge.2).sum()
            };
            let least = (1..1 << (nodes - 1)).map(weight).min().unwrap();
            let weights: Vec<Number> = edges.iter().map(|edge| edge.2.into()).collect();
            let below = |limit: i64| {
                light_cuts(nodes, edges.iter().zip(&weights).map(|(&(u, v, _), w)| (u, v, w)), &limit.into())
            };
            assert!(least == 0 || below(least).is_empty(), "{edges:?}");
            assert!(!below(least + 1).is_empty(), "{edges:?}");
            for shore in below(least + 1) {
                assert_eq!(weight(shore.iter().map(|node| 1 << node).sum()), least, "{edges:?}");
            }
        }
    }
}
