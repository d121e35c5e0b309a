//! The sizes and the examples of Elkin and Peleg, "Approximating k-Spanner Problems for k > 2".

use std::collections::BTreeSet;

use super::density::{densest_subgraph, sparse_spanner};
use super::dominating::DominatingSystem;
use super::*;
use crate::Options;
use crate::engine::forest_union::ForestUnion;
use crate::generate::{Generator, Limits};
use crate::network_design::tree_stretch::size_limit;
use crate::solve::Control;

fn basic(size: Option<usize>, k: Option<usize>, count: u64) -> impl Iterator<Item = Spanner> {
    let mut generator = Generator::<Spanner>::new(Limits::integers());
    generator.recipe.size = size;
    generator.recipe.variant = Variant { directed: Some(false), basic: Some(true), k };
    (0..count).map(move |case| generator.case(8, case).unwrap().instance)
}

fn optimum(spanner: &Spanner) -> Vec<(usize, usize)> {
    let mut options = Options::default();
    options.exact = true;
    let answer = crate::solve_with(spanner, &options).unwrap();
    answer.solution().unwrap().links.iter().map(|&link| spanner.links()[link]).collect()
}

fn size(is_chosen: &[bool]) -> usize {
    flagged(is_chosen, true).len()
}

#[test]
fn the_densest_subgraph_beats_every_set() {
    for spanner in basic(None, None, 60) {
        let edges = spanner.pairs();
        let density = |set: usize| {
            Number::ratio(
                edges.iter().filter(|&&(u, v)| set >> u & set >> v & 1 == 1).count(),
                set.count_ones(),
            )
        };
        let Some((found, nodes)) = densest_subgraph(&edges) else { continue };
        assert_eq!(density(nodes.iter().map(|node| 1 << node).sum()), Some(found.clone()));
        assert_eq!((1..1 << spanner.nodes).filter_map(density).max(), Some(found));
    }
}

#[test]
fn each_construction_dominates_and_limits_the_density_algorithm() {
    let mut trees = 0;
    for spanner in [2, 3, 4].into_iter().flat_map(|k| basic(None, Some(k), 40)) {
        let (best, nodes, k) = (optimum(&spanner), spanner.nodes, spanner.k);
        let arboricity = ForestUnion::covering(nodes, &best).forests().len();
        let systems = [
            (k == 2).then(|| (DominatingSystem::of_stars(nodes, &best).unwrap(), 2)),
            (k == 3).then(|| (DominatingSystem::of_forests(nodes, &best).unwrap(), 2 * arboricity + 2)),
            DominatingSystem::of_tree(nodes, &best, k).ok().inspect(|_| trees += 1).map(|system| (system, k)),
        ];
        let found = size(&sparse_spanner(&spanner, &Control::default()).unwrap());
        for (system, sparsity) in systems.into_iter().flatten() {
            assert!(system.sparsity() <= sparsity.into(), "{spanner:?}");
            assert!(spanner.pairs().into_iter().all(|pair| system.dominates(pair, k)), "{spanner:?}");
            assert!(Number::from(found) <= size_limit(k, sparsity, best.len(), spanner.pairs().len()));
        }
    }
    assert!(trees > 20);
}

#[test]
fn the_corrected_construction_dominates_every_path_of_three_edges() {
    for graph in basic(Some(9), Some(3), 60) {
        let (system, mut hops) =
            (DominatingSystem::of_forests(9, graph.links()).unwrap(), Hops::forward(&graph));
        for u in 0..9 {
            hops.search(u, 3, |_| true);
            assert!((0..9).all(|z| system.dominates((u, z), 3) == hops.depth(z).is_some()), "{graph:?}");
        }
    }
}

#[test]
fn the_sparse_constructions_keep_their_sizes() {
    for spanner in basic(Some(40), None, 40) {
        let (greedy, l) = (size(&sparse::greedy(&spanner)), sparse::half_girth(&spanner) as u32);
        assert!(
            (greedy.saturating_sub(40) as f64).powi(l as i32) <= 40_f64.powi(l as i32 + 1),
            "{spanner:?}"
        );
        let is_chosen = sparse::additive(&spanner);
        assert!(size(&is_chosen).pow(2) <= 4 * 40_usize.pow(3), "{spanner:?}");
        let (mut whole, mut part) = (Hops::forward(&spanner), Hops::forward(&spanner));
        for start in 0..40 {
            let (whole, part) =
                (whole.search(start, 40, |_| true), part.search(start, 40, |link| is_chosen[link]));
            assert!(
                whole
                    .reached()
                    .iter()
                    .all(|&node| part.depth(node).unwrap() <= whole.depth(node).unwrap() + 2)
            );
        }
    }
}

#[test]
fn a_bipartite_graph_directed_one_way_needs_all_its_arcs() {
    let arcs = (0..3).flat_map(|tail| (3..6).map(move |head| (tail, head)));
    let answer = crate::solve(&Spanner::directed(6, arcs, 3)).unwrap();
    assert_eq!(answer.claim(), &crate::Claim::optimal(9));
}

/// Lemma 2 says that no tree at a centre serves fewer clients for each edge than the density.
#[test]
fn paths_to_the_densest_subgraph_cost_edges_too() {
    let square = Spanner::undirected(4, [(0, 1), (1, 2), (2, 3), (3, 0)], 3);
    assert_eq!(densest_subgraph(&[(1, 2)]).unwrap().0.to_string(), "1/2");
    let mut hops = Hops::forward(&square);
    let serves = |set: &usize| {
        let around = hops.search(0, 2, |edge| set >> edge & 1 == 1);
        // As in the paper, the path through the centre is simple.
        let is_simple = around.way_back(1).all(|edge| around.way_back(2).all(|other| other != edge));
        around.depth(1).zip(around.depth(2)).is_some_and(|(first, second)| first + second <= 3 && is_simple)
    };
    assert_eq!((0..16).filter(serves).map(usize::count_ones).min(), Some(3));
}

/// Construction C as printed gives a node the edges of the other forests at each of its neighbours.
#[test]
fn the_printed_construction_is_not_sparse() {
    for leaves in [4, 10, 20, 40] {
        let edges: Vec<_> = (0..2).flat_map(|hub| (2..2 + leaves).map(move |leaf| (hub, leaf))).collect();
        let forest_of = |edge: usize| (edges[edge].0 + edges[edge].1) % 2;
        let at = |node: usize| {
            (0..edges.len())
                .filter(|&edge| edges[edge].0 == node || edges[edge].1 == node)
                .collect::<Vec<_>>()
        };
        let printed = |node: usize| {
            let crossing = |own: usize| {
                at(edges[own].0 + edges[own].1 - node)
                    .into_iter()
                    .filter(move |&edge| forest_of(edge) != forest_of(own))
            };
            at(node).into_iter().flat_map(|own| crossing(own).chain([own])).collect::<BTreeSet<_>>().len()
        };
        assert_eq!((0..2 + leaves).map(printed).sum::<usize>(), (leaves / 2 + 3) * edges.len());
        assert_eq!(ForestUnion::covering(2 + leaves, &edges).forests().len(), 2);
        assert!(DominatingSystem::of_forests(2 + leaves, &edges).unwrap().sparsity() <= 6.into());
    }
}
