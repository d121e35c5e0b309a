//! Carr, Konjevod, Little, Natarajan and Parekh, "Compacting Cuts: A New Linear Formulation for Minimum Cut".

use certopt::cuts::connectivity_lp::Amounts;
use certopt::cuts::{ConnectivityLp, GomoryHu, L1Embedding, MinCut, l1_embedding, min_cut};
use certopt::routing::{Tsp, tsp};
use certopt::{Number, Status};

use super::{assert_refused, by, case, exactly, generated, number};

fn splits(algorithm: &str, graph: &MinCut) -> min_cut::Splits {
    let answer = by(algorithm, graph);
    assert_eq!(answer.claim(), certopt::solve(graph).unwrap().claim());
    let Some(min_cut::Certificate::Splits(splits)) = answer.certificate() else { panic!("{answer:?}") };
    splits.clone()
}

#[test]
fn the_compact_lp_is_the_minimum_cut_and_peels_into_minimum_cuts() {
    for graph in generated::<MinCut>(8, 300) {
        // The checker has weighed each of them.
        assert!((1..=2 * graph.nodes - 3).contains(&splits("compact-lp", &graph).cuts.len()));
    }
    assert_refused("compact-lp", &MinCut::new(31, [(0, 1, 1)]), "at most 30 nodes");
}

#[test]
fn one_pass_of_splitting_off_suffices_and_needs_halves() {
    generated::<MinCut>(14, 150).for_each(|graph| drop(splits("splitting-off", &graph)));
    let complete = MinCut::new(4, (0..4).flat_map(|v| (0..v).map(move |u| (u, v, 1))));
    let half = |i, j| (i, j, number("1/2"));
    assert_eq!(splits("splitting-off", &complete).splits[3], [half(0, 1), half(0, 2), half(1, 2)]);
}

#[test]
fn the_compact_rows_are_as_strong_as_all_cuts() {
    for graph in generated::<ConnectivityLp>(7, 200) {
        assert_eq!(by("compact", &graph).claim(), by("cuts", &graph).claim(), "{graph:?}");
    }
    let path = ConnectivityLp::new(3, [(0, 1, 1), (1, 2, 1)], 2);
    for (graph, value) in [(case("prism-subtour"), 9), (case("triangle-needs-nonnegativity"), 4), (path, 4)] {
        assert_eq!(by("compact", &graph).value(), Some(&value.into()));
    }
    assert_refused("compact", &ConnectivityLp::new(41, [(0, 1, 1)], 1), "above the limit of 40");
}

#[test]
fn other_optimal_amounts_are_judged_right_without_a_certificate() {
    let twins = ConnectivityLp::new(3, [(0, 1, 1), (0, 1, 1), (1, 2, 1)], 2);
    let amounts = |list: [&str; 3]| Amounts::new(list.map(number).into());
    certopt::assert_solution(&twins, amounts(["1/3", "5/3", "2"]));
    assert!(std::panic::catch_unwind(|| certopt::assert_solution(&twins, amounts(["1", "2", "1"]))).is_err());
}

#[test]
fn the_bound_of_a_tour_is_the_subtour_lp() {
    for towns in generated::<Tsp>(12, 60).filter(Tsp::is_symmetric) {
        let (nodes, matrix) = (towns.distances.len(), &towns.distances);
        let least = matrix.iter().flatten().min().unwrap();
        let edges = (0..nodes).flat_map(|v| (0..v).map(move |u| (u, v, &matrix[u][v] - least)));
        let mut subtour = ConnectivityLp::new(nodes, edges, 2);
        (subtour.upper, subtour.regular) = (Some(Number::ONE), true);
        let answer = certopt::solve(&towns).unwrap();
        let Some(tsp::Certificate::Subtour(multipliers)) = answer.certificate() else { panic!("{answer:?}") };
        let expected = by("cuts", &subtour).value().unwrap() + least * Number::from(nodes);
        assert_eq!(towns.subtour_bound(multipliers).unwrap(), expected);
        assert_eq!(exactly(&towns).status(), Status::Optimal);
    }
}

#[test]
fn each_metric_gets_its_kind_of_proof() {
    let refutation = |name| certopt::solve(&case::<L1Embedding>(name)).unwrap().certificate().cloned();
    assert!(matches!(refutation("k23"), Some(l1_embedding::Certificate::Hypermetric(_))));
    assert!(matches!(refutation("k7-minus-five-cycle"), Some(l1_embedding::Certificate::Separation(_))));
    assert_eq!(refutation("four-cycle"), None);

    // Only peeling goes past 12 points, and it takes a path but not a cycle.
    let metric = |distance: fn(usize) -> usize| {
        L1Embedding::new((0..20).map(|u| (0..20).map(move |v| distance(usize::abs_diff(u, v)))))
    };
    assert_eq!(certopt::solve(&metric(|gap| gap)).unwrap().solution().unwrap().cuts.len(), 19);
    assert_refused("cut-cone", &metric(|gap| gap.min(20 - gap)), "at most 12 points");
    let mut trees = certopt::generate::Generator::<L1Embedding>::new(Default::default());
    (trees.recipe.family, trees.recipe.size) = (Some("tree".into()), Some(14));
    for number in 0..20 {
        assert_eq!(by("cut-cone", &trees.case(1, number).unwrap().instance).status(), Status::Feasible);
    }
}

#[test]
fn no_small_hypermetric_inequality_refutes_k7_minus_a_five_cycle() {
    let metric = case::<L1Embedding>("k7-minus-five-cycle");
    let distance = |u: usize, v: usize| metric.distances[u][v].to_i64().unwrap();
    for code in 0..5_i64.pow(6) {
        let mut b: Vec<i64> = (0..6).map(|point| code / 5_i64.pow(point) % 5 - 2).collect();
        b.push(1 - b.iter().sum::<i64>());
        assert!(metric.pairs().map(|(u, v)| b[u] * b[v] * distance(u, v)).sum::<i64>() <= 0, "{b:?}");
    }
}

#[test]
fn a_stated_count_that_would_fill_the_memory_is_refused() {
    assert_refused("gusfield", &GomoryHu::new(50_000_000, [(0, 1, 1)]), "beyond two for each edge");
    assert_refused("cuts", &ConnectivityLp::new(50_000_000, [(0, 1, 1)], 2), "beyond two for each edge");
    assert_refused("cuts", &ConnectivityLp::new(1_000_000, vec![(0, 1, 1); 501], 2), "times the edges");
}
