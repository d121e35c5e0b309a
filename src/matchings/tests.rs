//! Inputs beyond a brute force, on which the rarer steps of the algorithms occur. The checker is the judge.

use certopt_check::{Number, Sense};

use super::weighted_matching::Goal;
use super::*;
use crate::engine::choices::Choices;
use crate::{Solvable, solve};

type Edges = Vec<(usize, usize, i64)>;

fn optimum(instance: &impl Solvable) -> Option<Number> {
    solve(instance).unwrap().value().cloned()
}

/// Near-ties, distances and weights that are sums over nodes all nest blossoms deeply and open them again.
fn awkward_graph(choices: &mut Choices) -> (usize, Edges) {
    let nodes = 2 * choices.between(5, 60);
    let (top, kind, reach) = (choices.pick(&[2, 10, 1000]), choices.below(4), choices.pick(&[5, nodes]));
    let points: Vec<[i64; 2]> =
        (0..nodes).map(|_| [choices.integer(0, top), choices.integer(0, top)]).collect();
    let count = choices.pick(&[2, 4, 20]) * nodes;
    let edge = |_| {
        let u = choices.below(nodes);
        let v = (u + choices.below(reach)) % nodes;
        let ([a, b], [c, d]) = (points[u], points[v]);
        let weights = [(a - c).abs() + (b - d).abs(), a + c, a.min(c), choices.integer(-top, top)];
        (u, v, weights[kind] + choices.integer(0, 1))
    };
    (nodes, (0..count).map(edge).collect())
}

#[test]
fn awkward_graphs_are_solved_and_the_problems_agree() {
    for seed in 0..300 {
        let (nodes, edges) = awkward_graph(&mut Choices::seeded(seed, 0));
        let weighted = |goal, weigh: fn(i64) -> i64| {
            optimum(&WeightedMatching::new(nodes, edges.iter().map(|&(u, v, w)| (u, v, weigh(w))), goal))
        };
        let largest = optimum(&Matching::new(nodes, edges.iter().map(|&(u, v, _)| (u, v))));
        assert_eq!(weighted(Goal::MaxWeight, |_| 1), largest);
        assert!(weighted(Goal::MaxWeight, |w| w) >= weighted(Goal::MaxWeightMaxCardinality, |w| w));
        if let Some(lightest) = weighted(Goal::MinWeightPerfect, |w| w) {
            assert_eq!(weighted(Goal::MaxWeightMaxCardinality, |w| -w), Some(-&lightest));
            assert!(optimum(&TJoin::new(nodes, edges.clone(), 0..nodes)).unwrap() <= lightest);
            optimum(&TJoin::new(nodes, edges.clone(), (0..nodes / 10 * 2).map(|node| 5 * node)));
        }
    }
}

#[test]
fn a_matrix_and_a_sparse_list_give_the_same_assignment() {
    for seed in 0..200 {
        let (nodes, edges) = awkward_graph(&mut Choices::seeded(seed, 1));
        let (rows, columns) = (nodes / 4, nodes / 4 + seed as usize % 3);
        let pairs = edges.iter().map(|&(u, v, cost)| (u % rows, v % columns, cost));
        // Columns that no row may take make the same instance sparse.
        let [dense, sparse] =
            [columns, 100 * columns].map(|all| Assignment::sparse(rows, all, pairs.clone(), Sense::Min));
        assert_eq!(optimum(&dense), optimum(&sparse));
    }
}

#[test]
fn a_matrix_of_products_is_assigned_in_reverse_at_any_magnitude() {
    let size = 150_i128;
    for unit in [1, 1 << 30, 1 << 90, 1 << 110] {
        let products = (0..size).map(|row| (0..size).map(move |column| row * column * unit));
        let reversed =
            Number::from(unit) * Number::from((0..size).map(|row| row * (size - 1 - row)).sum::<i128>());
        assert_eq!(optimum(&Assignment::new(products, Sense::Min)), Some(reversed));
    }
}

/// The chosen width of integer must hold on both sides of each boundary. Overflow panics in tests.
#[test]
fn weights_of_every_length_scale_the_optimum() {
    let (nodes, mut choices) = (60, Choices::seeded(1, 2));
    let path = (1..nodes).map(|node| (node - 1, node, if node % 2 == 0 { -1 } else { 1 }));
    let edges: Edges = path.chain((0..10).map(|_| (choices.below(nodes), choices.below(nodes), 1))).collect();
    let optima = |unit: i128| {
        let edges = edges.iter().map(|&(u, v, weight)| (u, v, i128::from(weight) * unit));
        let pairs = edges.clone().take(nodes - 1).map(|(u, v, cost)| (v / 2, u / 2, cost));
        [
            optimum(&WeightedMatching::new(nodes, edges.clone(), Goal::MinWeightPerfect)),
            optimum(&WeightedMatching::new(nodes, edges.clone(), Goal::MaxWeightMaxCardinality)),
            optimum(&TJoin::new(nodes, edges.clone(), [0, nodes - 1])),
            optimum(&Assignment::sparse(nodes / 2, nodes / 2, pairs.clone(), Sense::Min)),
            optimum(&Assignment::sparse(6, 6, pairs.take(11), Sense::Min)),
        ]
        .map(Option::unwrap)
    };
    for unit in (1..127).map(|bits| (1 << bits) - 1) {
        assert_eq!(optima(unit), optima(1).map(|value| value * Number::from(unit)));
    }
}

#[test]
fn a_long_augmenting_path_overflows_no_stack() {
    let half = 100_000;
    let ladder = (1..half).map(|node| (node - 1, node)).chain((0..half).map(|node| (node, node)));
    assert_eq!(optimum(&BipartiteMatching::new(half, half, ladder)), Some(half.into()));
    let path = (1..2 * half).map(|node| (node - 1, node, node % 2));
    assert_eq!(optimum(&WeightedMatching::new(2 * half, path, Goal::MinWeightPerfect)), Some(half.into()));
}

#[test]
fn a_moat_for_each_node_of_a_long_path_overflows_no_stack() {
    let nodes = 100_000;
    let path = TJoin::new(nodes, (1..nodes).map(|node| (node - 1, node, 3)), [0, nodes - 1]);
    assert_eq!(optimum(&path), Some((3 * (nodes - 1)).into()));
}

#[test]
fn most_generated_instances_have_an_optimum_and_some_have_none() {
    fn infeasible<P: Solvable>() -> usize {
        let generator = crate::generate::Generator::<P>::new(Default::default());
        (0..300).filter(|&case| optimum(&generator.case(5, case).unwrap().instance).is_none()).count()
    }
    for count in [infeasible::<Assignment>(), infeasible::<WeightedMatching>(), infeasible::<TJoin>()] {
        assert!((10..100).contains(&count), "{count}");
    }
}
