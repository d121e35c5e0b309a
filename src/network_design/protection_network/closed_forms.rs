//! Capacities for requirements of 1 with the default scenarios, without any program.

use std::collections::BTreeMap;

use certopt_check::Number;

use super::{Certificate, Cut, ProtectionNetwork};
use crate::network_design::{Edge, components};

fn ratio(above: usize, below: usize) -> Number {
    Number::ratio(above, below).expect("the denominator is positive")
}

/// The same capacities, with one entry for each pair.
fn merged(capacities: impl IntoIterator<Item = Edge>) -> Vec<Edge> {
    let mut totals = BTreeMap::<_, Number>::new();
    capacities
        .into_iter()
        .for_each(|(u, v, capacity)| *totals.entry((u.min(v), u.max(v))).or_default() += capacity);
    totals.into_iter().map(|((u, v), capacity)| (u, v, capacity)).collect()
}

/// The edges of a cycle through the nodes in their order.
fn ring(nodes: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    nodes.iter().zip(nodes.iter().cycle().skip(1)).map(|(&u, &v)| (u, v))
}

/// Algorithm 4.1 with its multipliers, unless there are too many leaves beside an edge that stands alone.
pub(super) fn fractional(network: &ProtectionNetwork) -> Option<(Vec<Edge>, Certificate)> {
    let mut incident = vec![Vec::new(); network.nodes];
    for (edge, &(u, v, _)) in network.edges.iter().enumerate() {
        [u, v].into_iter().for_each(|end| incident[end].push(edge));
    }
    let is_lone = |&(u, v, _): &Edge| incident[u].len() == 1 && incident[v].len() == 1;
    let with = |test: &dyn Fn(&[usize]) -> bool| {
        (0..network.nodes).filter(|&node| test(&incident[node])).collect::<Vec<_>>()
    };
    let (hubs, leaves) = (
        with(&|edges| edges.len() >= 2),
        with(&|edges| matches!(*edges, [edge] if !is_lone(&network.edges[edge]))),
    );
    let (k, l) = (leaves.len(), hubs.len());
    let around = |node: usize| Cut::new(vec![node], incident[node].iter().copied().take(2).collect());
    let mut capacities: Vec<Edge> = network.edges.iter().filter(|edge| is_lone(edge)).cloned().collect();

    if k <= 2 * l {
        if l == 1 {
            capacities.clone_from(&network.edges);
        } else {
            capacities.extend(ring(&hubs).map(|(u, v)| (u, v, Number::ONE)));
            // Each leaf takes over half of one edge of the cycle.
            for (&leaf, (u, v)) in leaves.iter().zip(ring(&hubs).chain(ring(&hubs))) {
                capacities.extend([(leaf, u, ratio(1, 2)), (leaf, v, ratio(1, 2)), (u, v, -ratio(1, 2))]);
            }
        }
        let cuts = with(&|edges| !edges.is_empty()).into_iter().map(|node| (around(node), ratio(1, 2)));
        return Some((merged(capacities), Certificate::Cuts(cuts.collect())));
    }
    if !capacities.is_empty() {
        return None;
    }
    let mut cuts: Vec<_> = hubs.iter().map(|&hub| (around(hub), ratio(k - 3, 2 * (k - 2)))).collect();
    for (position, &leaf) in leaves.iter().enumerate() {
        capacities.extend(hubs.iter().map(|&hub| (hub, leaf, ratio(2, k))));
        for &other in &leaves[..position] {
            capacities.push((other, leaf, ratio(k - 2 * l, k * (k - 2))));
            cuts.push((
                Cut::new(vec![other, leaf], vec![incident[other][0], incident[leaf][0]]),
                ratio(1, 2 * (k - 2)),
            ));
        }
    }
    Some((capacities, Certificate::Cuts(cuts)))
}

/// The nodes whose components of the requirements have a cycle.
pub(super) fn cyclic_nodes(network: &ProtectionNetwork) -> Vec<usize> {
    let (component, mut excess) = (components(network.nodes, &network.edges), vec![0_isize; network.nodes]);
    component.iter().for_each(|&root| excess[root] -= 1);
    network.edges.iter().for_each(|edge| excess[component[edge.0]] += 1);
    (0..network.nodes).filter(|&node| excess[component[node]] >= 0).collect()
}

/// A copy of each component that is a tree, and `design` of their number on all other nodes.
pub(super) fn integral(network: &ProtectionNetwork, design: fn(usize) -> Vec<(usize, usize)>) -> Vec<Edge> {
    let cyclic = cyclic_nodes(network);
    let trees = network.edges.iter().filter(|edge| cyclic.binary_search(&edge.0).is_err()).cloned();
    let designed = if cyclic.is_empty() { Vec::new() } else { design(cyclic.len()) };
    merged(trees.chain(designed.into_iter().map(|(u, v)| (cyclic[u], cyclic[v], Number::ONE))))
}

/// The design of Theorem 5.3.
pub(super) fn cycle(nodes: usize) -> Vec<(usize, usize)> {
    ring(&Vec::from_iter(0..nodes)).collect()
}

/// The design of Algorithm 6.2, which has disjoint paths for any two pairs. On 12 nodes its graph would not.
pub(super) fn chorded(nodes: usize) -> Vec<(usize, usize)> {
    let size = if nodes <= 6 { 6 } else { nodes.next_multiple_of(6).max(18) };
    suppressed(chorded_cycle(size), size, nodes)
}

/// As [`chorded`], but for 4 to 10 nodes with the fewest edges: K4 with a node on each edge serves 7 to 10.
pub(super) fn sparsest(nodes: usize) -> Vec<(usize, usize)> {
    let halves = (0..4)
        .flat_map(|v| (0..v).map(move |u| (u, v)))
        .zip(4..)
        .flat_map(|((u, v), middle)| [(u, middle), (middle, v)]);
    match nodes {
        3 => cycle(3),
        7..=10 => suppressed(halves.collect(), 10, nodes),
        _ => chorded(nodes),
    }
}

/// The paper's G_o on a multiple of 6 nodes: a cycle on two thirds of them, with a path of three edges across it
/// from every other node.
pub(super) fn chorded_cycle(nodes: usize) -> Vec<(usize, usize)> {
    let (length, half) = (2 * nodes / 3, nodes / 3);
    let across = (0..half)
        .step_by(2)
        .flat_map(|at| [(at, length + at), (length + at, length + at + 1), (length + at + 1, at + half)]);
    cycle(length).into_iter().chain(across).collect()
}

/// Contracts an edge at a node of degree 2, until only `wanted` nodes are left.
fn suppressed(mut edges: Vec<(usize, usize)>, nodes: usize, wanted: usize) -> Vec<(usize, usize)> {
    for count in (wanted + 1..=nodes).rev() {
        let at =
            |node: usize| edges.iter().enumerate().filter(move |(_, edge)| edge.0 == node || edge.1 == node);
        let node = (0..count)
            .rfind(|&node| at(node).count() == 2)
            .expect("two thirds of the nodes have the degree 2");
        let (contracted, _) = at(node).next().expect("it has two edges");
        let (u, v) = edges.remove(contracted);
        for end in edges.iter_mut().flat_map(|(first, second)| [first, second]) {
            *end = if *end == node { u + v - node } else { *end };
            *end -= usize::from(*end > node);
        }
    }
    edges
}

/// A large set of nodes of which every two have a requirement, found greedily from each node.
pub(super) fn large_clique(network: &ProtectionNetwork) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); network.nodes];
    network.edges.iter().flat_map(|&(u, v, _)| [(u, v), (v, u)]).for_each(|(u, v)| neighbours[u].push(v));
    let grown = |start: usize| {
        let (mut clique, mut candidates) = (vec![start], neighbours[start].clone());
        while let Some(&next) = candidates.iter().max_by_key(|&&node| neighbours[node].len()) {
            clique.push(next);
            candidates.retain(|node| neighbours[next].contains(node));
        }
        clique
    };
    let mut clique = (0..network.nodes).map(grown).max_by_key(Vec::len).unwrap_or_default();
    clique.sort_unstable();
    clique
}
