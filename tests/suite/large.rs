//! Nothing recurses to a depth that grows with the input.

use certopt::connectivity::{EdgeConnectivity, VertexConnectivity};
use certopt::cuts::MinCut;
use certopt::flows::{MaxFlow, MinCostFlow};
use certopt::matchings::weighted_matching::Goal;
use certopt::matchings::{BipartiteMatching, Matching, TJoin, WeightedMatching};
use certopt::paths::ShortestPaths;
use certopt::trees::{Arborescence, SpanningTree};
use certopt::{Number, Solvable};

/// One stack frame for each of these nodes would overflow the stack below many times over.
const NODES: usize = 20_000;
const STACK_BYTES: usize = 128 << 10;

#[track_caller]
fn assert_value(instance: impl Solvable, expected: usize) {
    let solve = move || certopt::solve(&instance).unwrap().value().cloned();
    let value = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(solve).unwrap().join().unwrap();
    assert_eq!(value, Some(Number::from(expected)));
}

#[test]
fn a_long_path_fits_a_small_stack() {
    let (pairs, last) = (|| (1..NODES).map(|node| (node - 1, node)), NODES - 1);
    let weighted = |weight: i64| pairs().map(move |(u, v)| (u, v, weight));
    let supplies = (0..NODES).map(|node| i64::from(node == 0) - i64::from(node == last));
    // Free arcs that lead back nest the contracted cycles as deeply as they can be.
    let backwards = pairs().map(|(u, v)| (v, u, 0));
    assert_value(ShortestPaths::new(NODES, weighted(1), 0, Some(last)), last);
    assert_value(ShortestPaths::new(NODES, weighted(1).chain([(0, 1, -1)]), 0, Some(last)), last - 2);
    assert_value(SpanningTree::new(NODES, weighted(1)), last);
    assert_value(Arborescence::new(NODES, weighted(1).chain(backwards), 0), last);
    assert_value(MaxFlow::new(NODES, weighted(3), 0, last), 3);
    assert_value(MinCostFlow::new(supplies, pairs().map(|(u, v)| (u, v, 0, None, 1))), last);
    assert_value(MinCut::new(NODES, weighted(3)), 3);
    assert_value(EdgeConnectivity::new(NODES, pairs(), Some((0, last))), 1);
    assert_value(VertexConnectivity::new(NODES, pairs(), None), 1);
    assert_value(Matching::new(NODES, pairs()), NODES / 2);
    assert_value(BipartiteMatching::new(NODES, NODES, pairs().flat_map(|(u, v)| [(u, v), (v, v)])), last);
    assert_value(WeightedMatching::new(NODES, weighted(1), Goal::MinWeightPerfect), NODES / 2);
    assert_value(TJoin::new(NODES, weighted(1), [0, last]), last);
}
