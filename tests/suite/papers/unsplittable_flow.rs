//! Azar and Regev, "Strongly Polynomial Algorithms for the Unsplittable Flow Problem".

use certopt::routing::UnsplittableFlow;
use certopt::routing::unsplittable_flow::{Certificate, DisjointPaths, Settings};
use certopt::{Number, Options, Status};

use super::{assert_refused, by, case, exactly};

#[test]
fn the_gap_of_theorem_7() {
    for copies in 2..=5_usize {
        let yes = DisjointPaths::new(4, &[(0, 1), (2, 3)], [0, 1, 2, 3], copies).unwrap();
        let best = exactly(yes.instance());
        assert_eq!(best.value(), Some(&copies.into()));
        assert_eq!(best.solution(), Some(&yes.routing([&[0], &[1]]).unwrap()));
        assert_eq!(yes.paths(best.solution().unwrap()).unwrap(), [[0], [1]]);

        let no =
            DisjointPaths::new(6, &[(0, 4), (2, 4), (4, 5), (5, 1), (5, 3)], [0, 1, 2, 3], copies).unwrap();
        let best = exactly(no.instance());
        assert_eq!(best.value(), Some(&Number::ONE));
        assert_eq!(by("esproute", no.instance()).claim().bound, Number::ratio(copies + 1, 2));
        assert!(no.routing([&[0, 2, 3], &[1, 2, 4]]).is_err() && no.paths(best.solution().unwrap()).is_err());
    }
}

#[test]
fn the_first_threshold_is_below_every_path() {
    for algorithm in ["proute", "sproute", "esproute"] {
        assert_eq!(by(algorithm, &case::<UnsplittableFlow>("two-arc-path")).value(), Some(&Number::ONE));
    }
}

/// One arc, and requests across it whose profit is their demand.
fn bottleneck(capacity: i64, demands: &[i64]) -> UnsplittableFlow {
    let requests = demands.iter().map(|&demand| (0, 1, demand.into(), demand.into())).collect();
    UnsplittableFlow::directed(2, vec![(0, 1, capacity.into())], requests)
}

#[test]
fn an_algorithm_refuses_only_for_the_requests_that_matter() {
    for algorithm in ["proute", "sproute", "esproute", "ekroute", "bkroute", "ckroute", "online"] {
        assert_eq!(by(algorithm, &bottleneck(4, &[5, 900])).status(), Status::Optimal);
        assert!(by(algorithm, &bottleneck(4, &[2, 900])).claim().value.is_some());
    }
    assert_refused("bkroute", &bottleneck(4, &[3]), "at most half the least capacity");
    assert_refused("ekroute", &bottleneck(4, &[2, 1]), "demands of at least 4/3");
    let mut uneven = bottleneck(4, &[2]);
    uneven.requests[0].3 = 3.into();
    assert_refused("online", &uneven, "profits equal to demands");
    uneven.arcs.iter_mut().for_each(|arcs| arcs.push((1, 0, 1.into())));
    assert_refused("proute", &uneven, "above the least capacity 1");
}

#[test]
fn the_coin_picks_a_branch_and_k_can_be_chosen() {
    let solve = |seed, k: i64| {
        let mut options = Options::<Settings>::default();
        (options.algorithm, options.seed, options.settings.k) = (Some("online".into()), seed, Some(k.into()));
        certopt::solve_with(&bottleneck(12, &[4; 5]), &options)
    };
    let values: std::collections::BTreeSet<Number> =
        (0..8).map(|seed| solve(seed, 2).unwrap().value().unwrap().clone()).collect();
    assert_eq!(Vec::from_iter(values), [0, 8]);
    let Some(Certificate::Prices(prices)) = solve(0, 3).unwrap().certificate().cloned() else { panic!() };
    assert_eq!(prices.k, Some(3.into()));
    assert!(solve(0, 4).unwrap_err().to_string().contains("from 2 to 3"));
}
