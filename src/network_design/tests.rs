//! The numbers in the papers.

use certopt_check::Number;
use certopt_check::network_design::covering::{self, Row};

use super::directed_k_connected_subgraph::listed_setpairs;
use super::setpair_cover::uncrossing::independent;
use super::setpair_cover::{bisupermodularity_violation, noncrossing_basis, tight_family};
use super::survivable_network::{Connectivity, Cut, one_over_k};
use super::*;
use crate::generate::{Generator, Limits};
use crate::programs::{Simplex, Variable};
use crate::{Claim, Options, Solvable, solve, solve_with};

fn optimum<P: Solvable>(instance: &P) -> Option<Number> {
    let mut options = Options::default();
    options.exact = true;
    solve_with(instance, &options).unwrap().value().cloned()
}

fn stopped_at_once<P: Solvable>(algorithm: &str, instance: &P) -> Claim {
    let mut options = Options::default();
    (options.algorithm, options.time_limit) = (Some(algorithm.into()), Some(std::time::Duration::ZERO));
    solve_with(instance, &options).unwrap().into_answer().claim
}

fn first_lp_value(instance: &impl Solvable) -> Number {
    let claim = solve(instance).unwrap().into_answer().claim;
    claim.bound.or(claim.value).unwrap()
}

fn relaxation(instance: &SetpairCover) -> Simplex {
    let mut model = covering::model(&instance.arcs);
    model
        .constraints
        .extend((0..instance.setpairs.len()).map(|index| instance.row(&index).unwrap().constraint()));
    Simplex::new(model)
}

#[test]
fn guessing_is_within_four_and_epsilon_of_the_optimum() {
    let mut options = Options::<k_mst::Settings>::default();
    (options.algorithm, options.settings.epsilon) = (Some("guess".into()), Number::ratio(1, 2));
    for case in 0..60 {
        let instance = Generator::<KMst>::new(Limits::integers().max_size(7)).case(1, case).unwrap().instance;
        let guessed = solve_with(&instance, &options).unwrap().value().map(|value| value + value);
        assert!(guessed <= optimum(&instance).map(|optimum| optimum * Number::from(9)), "{instance:?}");
    }
}

#[test]
fn the_prism_has_the_lp_value_nine_halves_and_the_optimum_seven() {
    let edges = (0..3).flat_map(|i| [(i, (i + 1) % 3, 2), (3 + i, 3 + (i + 1) % 3, 2), (i, i + 3, 1)]);
    let prism = SurvivableNetwork::new(6, edges, (1..6).map(|node| (0, node, 1)), Connectivity::Vertex);
    assert_eq!((Some(first_lp_value(&prism)), optimum(&prism)), (Number::ratio(9, 2), Some(7.into())));
}

#[test]
fn fleischers_family_has_a_vertex_of_one_over_k() {
    for k in 3..=5 {
        let network = one_over_k(k);
        let cut = |(i, j), inside: Vec<usize>, removed| {
            let requirement =
                network.requirements.iter().position(|pair| (pair.0, pair.1) == (i, j)).unwrap();
            network.row(&Cut::new(requirement, inside, removed)).unwrap()
        };
        let mut rows: Vec<Row> = (k..2 * k).map(|u| cut((0, u), vec![u], Vec::new())).collect();
        for (v, last) in (1..k).flat_map(|v| (k..2 * k).map(move |last| (v, last))) {
            let removed = (0..k).filter(|&other| other != v && other != v - 1).collect();
            rows.push(cut((v - 1, v), (k..=last).chain([v]).collect(), removed));
        }
        let value =
            |&edge: &usize| Number::ratio(1, if network.edges[edge].2.is_zero() { 1 } else { k }).unwrap();
        assert!(rows.iter().all(|row| row.links.iter().map(value).sum::<Number>() == row.demand));
        let paid = rows.iter().map(|row| row.links.iter().copied().filter(|edge| value(edge) != 1).collect());
        assert_eq!(independent(&paid.collect::<Vec<_>>(), network.edges.len()).len(), k * k);
        assert_eq!(first_lp_value(&network), Number::from(k));
    }
    assert_eq!([3, 4].map(|k| optimum(&one_over_k(k))), [Some(5.into()), Some(7.into())]);
}

#[test]
fn the_tight_family_has_a_segment_that_ends_at_one_over_t() {
    for t in 1..=4 {
        let (instance, m) = (tight_family(t), 12 * t * t);
        assert_eq!((instance.arcs.len(), instance.setpairs.len()), (m, m));
        assert!((0..m).all(|index| instance.row(&index).unwrap().links.len() == t + 1));
        assert_eq!(
            noncrossing_basis(&instance, &vec![Number::ratio(1, t + 1).unwrap(); m]).unwrap().len(),
            m - 1
        );

        // Each arc costs what it covers, so the optima are the points with every row tight.
        let mut simplex = relaxation(&instance);
        assert_eq!(simplex.solve().unwrap().optimal().unwrap().value, Number::from(m));
        simplex.model_mut().variables.fill(Variable::between(0, Number::ratio(1, t).unwrap()));
        let end = |sense| {
            simplex
                .clone()
                .solve_lexicographically([(sense, vec![(0, Number::ONE)])])
                .unwrap()
                .optimal()
                .unwrap()
        };
        let is_vertex = |values: &[Number]| {
            values.contains(&Number::ZERO) && values.iter().max() == Number::ratio(1, t).as_ref()
        };
        assert!(
            [crate::Sense::Min, crate::Sense::Max]
                .map(end)
                .iter()
                .any(|end| end.value == m as i64 && is_vertex(&end.values))
        );
        assert!(t > 3 || optimum(&instance) == Some(m.into()));
    }
}

#[test]
fn a_vertex_of_k_connectivity_has_a_noncrossing_basis() {
    let arcs =
        (0..5).flat_map(|u| (1..5).map(move |step| (u, (u + step) % 5, 1 + (7 * u + 3 * step * step) % 5)));
    let listed = listed_setpairs(&DirectedKConnectedSubgraph::new(5, arcs, 2)).unwrap();
    assert_eq!(bisupermodularity_violation(&listed), None);
    let point = relaxation(&listed).solve().unwrap().optimal().unwrap().values;
    assert_eq!(
        noncrossing_basis(&listed, &point).unwrap().len(),
        point.iter().filter(|value| !value.is_integer()).count()
    );

    let crossing =
        SetpairCover::new(3, [(0, 0, 0)], vec![(vec![0], vec![0, 1], 1), (vec![0], vec![0, 2], 1)]);
    assert_eq!(bisupermodularity_violation(&crossing), Some((0, 1)));
}

#[test]
fn tables_that_would_not_fit_in_memory_are_refused() {
    fn assert_refused(instance: &impl Solvable, table: &str) {
        let message = solve(instance).err().unwrap().to_string();
        assert!(message.contains(table) && message.contains("limit of 20000000"), "{message}");
    }
    let path = |nodes: usize| (1..nodes).map(|node| (node - 1, node, 1));
    assert_refused(&KMst::new(5000, path(5000), 2), "each possible root");
    assert_refused(&DirectedKConnectedSubgraph::new(3000, path(3000), 1), "one round");
    assert_refused(
        &SurvivableNetwork::new(4000, path(4000), path(4000).map(|(u, v, _)| (u, v, 1)), Connectivity::Edge),
        "one round",
    );
    let clients =
        certopt_check::network_design::spanner::Clients::Listed((1..7000).map(|node| (0, node)).collect());
    let spanner =
        Spanner::undirected(7000, (1..7000).map(|node| (node - 1, node)), 7000).with_clients(clients);
    assert_refused(&spanner, "the clients' paths");
}

#[test]
fn a_stopped_run_ends_with_the_tree_of_its_first_root() {
    let path = KMst::new(4, [(0, 1, 9), (1, 2, 5), (2, 3, 1)], 2);
    let claim = stopped_at_once("garg5", &path);
    assert_eq!((claim.value, claim.bound), (Some(9.into()), None));
    assert_eq!(optimum(&path), Some(1.into()));
    let fan = TreeStretch::new(5, [(0, 1), (1, 2), (2, 3), (0, 4), (1, 4), (2, 4), (3, 4)]);
    assert_eq!(stopped_at_once("branch-and-cut", &fan).value, Some(4.into()));
    assert_eq!(optimum(&fan), Some(2.into()));
}
