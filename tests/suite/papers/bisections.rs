//! Halperin and Zwick, "A Unified Framework for Obtaining Improved Approximation Algorithms for Maximum Graph Bisection
//! Problems".

use std::collections::BTreeSet;
use std::f64::consts::PI;

use certopt::programs::{Constraint, Model, Simplex, Variable};
use certopt::semidefinite::graph_bisection::{self, PARAMETERS, Parameters};
use certopt::semidefinite::{GraphBisection, MaxCut, max_cut};
use certopt::{FloatConversion, Guarantee, Number, Sense, Status};

use super::{assert_refused, by, case, exactly, generated};

fn least(from: f64, to: f64, function: impl Fn(f64) -> f64) -> f64 {
    (0..=2000)
        .map(|step| function(from + (to - from) * f64::from(step) / 2000.0))
        .fold(f64::INFINITY, f64::min)
}

fn beta(rho: f64) -> f64 {
    least(-1.0, 0.0, |x| 2.0 / PI * ((rho * x).acos() - x * rho.acos()) / (1.0 - x))
}

fn gamma(rho: f64) -> f64 {
    least(-1.0, -1.0 / 3.0, |x| {
        ((rho * x).acos() + 0.75 * (x + 1.0) * (-rho / 3.0).acos() + 0.25 * (1.0 - 3.0 * x) * rho.acos()) / PI
    })
}

fn earned(pattern: [u8; 4], classes: [f64; 4]) -> f64 {
    pattern.iter().zip(classes).map(|(&share, class)| f64::from(share) * class).sum()
}

/// The least ratio of an arc's expected reward to its term in the relaxation. The triangle inequalities say that the
/// terms of its four classes are not negative, and those sum to 1.
fn alpha(&Parameters { pattern, rho, nu, .. }: &Parameters) -> f64 {
    let ratio = |classes @ [a, b, c, d]: [f64; 4]| {
        let [tail, head, across] =
            [c + d - a - b, b + d - a - c, a + d - b - c].map(|product| (rho * product).acos() / PI);
        let by_hyperplane =
            [tail + head - across, tail - head + across, head - tail + across, 2.0 - tail - head - across];
        let linear = [(a + b) * (a + c), (a + b) * (b + d), (c + d) * (a + c), (c + d) * (b + d)];
        ((1.0 - nu) * earned(pattern, by_hyperplane) / 2.0 + nu * earned(pattern, linear))
            / earned(pattern, classes)
    };
    let descend = |mut classes: [f64; 4]| {
        for step in (3..16).map(|halvings| 0.5_f64.powi(halvings)) {
            let moved = |classes: [f64; 4], pair: usize| {
                let mut moved = classes;
                moved[pair / 4] -= step;
                moved[pair % 4] += step;
                (classes[pair / 4] >= step && ratio(moved) < ratio(classes)).then_some(moved)
            };
            while let Some(better) = (0..16).find_map(|pair| moved(classes, pair)) {
                classes = better;
            }
        }
        ratio(classes)
    };
    let start = |code: u32| {
        std::array::from_fn(|class| {
            0.125 + 0.25 * [code / 4, code % 4].map(|at| f64::from(at == class as u32)).iter().sum::<f64>()
        })
    };
    (0..16).filter(|code| code / 4 <= code % 4).map(start).map(descend).fold(f64::INFINITY, f64::min)
}

/// The linear program of Theorem 1, for a side S with this share of the nodes.
fn ratio_at(&Parameters { pattern, tau, .. }: &Parameters, mu: f64, share: f64) -> f64 {
    let rounded = |value: f64| Number::ratio((value * 1e7).round() as i64, 10_000_000).unwrap();
    // The chance that a node of S, and one of T, is in S after mending.
    let (stays, joins) = if share >= 0.5 { (0.5 / share, 0.0) } else { (1.0, 1.0 - 0.5 / (1.0 - share)) };
    let ends = [(stays, stays), (stays, joins), (joins, stays), (joins, joins)];
    let mut model = Model::new(Sense::Min);
    let [.., ratio] = [0, 0, 0, 0, 1].map(|cost| model.add_variable(cost, Variable::nonnegative()));
    for oriented in [pattern, [3, 2, 1, 0].map(|class| pattern[class])] {
        let mended = ends
            .map(|(p, q)| -earned(oriented, [p * q, p * (1.0 - q), (1.0 - p) * q, (1.0 - p) * (1.0 - q)]));
        model.add_constraint(
            Constraint::new(mended.map(rounded).into_iter().enumerate().chain([(ratio, Number::ONE)]))
                .at_least(0),
        );
    }
    let needed = mu - 2.0 * (1.0 - share) * tau[0] - 4.0 * share * (1.0 - share) * tau[1];
    model.add_constraint(Constraint::new(pattern.into_iter().enumerate()).at_least(rounded(needed)));
    model.add_constraint(Constraint::sum(0..4).at_least(1));
    Simplex::new(model).solve().unwrap().optimal().unwrap().value.to_f64()
}

/// The least over a grid of shares, refined around each local minimum.
fn theorem_1(parameters: &Parameters, mu: f64) -> f64 {
    let at = |share: f64| (ratio_at(parameters, mu, share), share);
    let grid: Vec<_> = (0..=24).map(|step| at(0.2 + f64::from(step) / 40.0)).collect();
    let refine = |mut best: (f64, f64)| {
        for step in (1..9).map(|halvings| 0.5_f64.powi(halvings) / 40.0) {
            best = [at(best.1 - step), at(best.1 + step)]
                .into_iter()
                .fold(best, |best, other| if other < best { other } else { best });
        }
        best.0
    };
    let minima = grid.windows(3).filter(|three| three[1].0 <= three[0].0.min(three[2].0));
    minima.map(|three| refine(three[1])).fold(f64::INFINITY, f64::min)
}

#[test]
fn the_parameters_give_the_table_of_ratios() {
    assert!((beta(0.89) - 0.96210).abs() < 1e-5 && (gamma(0.89) - 0.96356).abs() < 1e-5);
    let table = [
        (0.8356, 0.70165),
        (0.7429, 0.62165),
        (0.7995, 0.64356),
        (0.8911, 0.84519),
        (0.7728, 0.64395),
        (0.8691, 0.81185),
    ];
    for (parameters @ &Parameters { tau, rho, nu, .. }, (listed_alpha, listed_ratio)) in
        PARAMETERS.iter().zip(table)
    {
        let alpha = alpha(parameters);
        let mu = alpha + tau[0] * ((1.0 - nu) * beta(rho) + nu) + tau[1] * ((1.0 - nu) * gamma(rho) + nu);
        let ratio = theorem_1(parameters, mu);
        assert!(
            (alpha - listed_alpha).abs() < 1e-4 && (mu - parameters.mu).abs() < 1e-4,
            "{parameters:?}: {alpha}, {mu}"
        );
        assert!((ratio - listed_ratio).abs() < 2e-5, "{parameters:?}: {ratio}");
        assert_eq!((ratio * 1000.0) as i64, parameters.thousandths);
    }
}

#[track_caller]
fn assert_near(bound: Number, expected: f64) {
    assert!((bound.to_f64() - expected).abs() < 2e-5, "{} is not {expected}", bound.to_f64());
}

#[test]
fn the_relaxations_of_the_pentagon_and_the_petersen_graph() {
    let (pentagon, petersen): (MaxCut, MaxCut) = (case("cycle-5"), case("petersen"));
    assert_near(max_cut::relaxation_bound(&pentagon, false).unwrap(), 4.52254);
    assert_near(max_cut::relaxation_bound(&pentagon, true).unwrap(), 4.0);
    assert_near(max_cut::relaxation_bound(&petersen, false).unwrap(), 12.5);
    assert_near(graph_bisection::relaxation_bound(&case("petersen-cut")).unwrap(), 35.0 / 3.0);
}

/// One simple graph of each shape.
fn shapes(nodes: usize) -> Vec<Vec<(usize, usize, i64)>> {
    let pairs: Vec<(usize, usize)> = (0..nodes).flat_map(|v| (0..v).map(move |u| (u, v))).collect();
    let bit = |u: usize, v: usize| 1 << (u.max(v) * (u.max(v) - 1) / 2 + u.min(v));
    let edges = |graph: u32| pairs.iter().copied().filter(move |&(u, v)| graph & bit(u, v) != 0);
    let rotated: Vec<usize> = (1..nodes).chain([0]).collect();
    let swapped: Vec<usize> = [1, 0].into_iter().chain(2..nodes).collect();
    let (mut seen, mut shapes) = (BTreeSet::new(), Vec::new());
    for first in 0..1 << pairs.len() {
        shapes.extend((!seen.contains(&first)).then(|| edges(first).map(|(u, v)| (u, v, 1)).collect()));
        let mut waiting = vec![first];
        while let Some(graph) = waiting.pop() {
            if seen.insert(graph) {
                waiting.extend(
                    [&rotated, &swapped].map(|to| edges(graph).map(|(u, v)| bit(to[u], to[v])).sum::<u32>()),
                );
            }
        }
    }
    shapes
}

#[test]
fn the_relaxation_is_tight_on_four_and_six_nodes() {
    for (nodes, count, tried) in [(4, 11, 44), (6, 156, crate::case_count(40) as usize)] {
        let shapes = shapes(nodes);
        assert_eq!(shapes.len(), count);
        // The stride reaches every pair of a graph and a pattern, given the effort.
        for pair in (0..tried.min(4 * count)).map(|at| at * 97 % (4 * count)) {
            let graph =
                GraphBisection::of_edges(nodes, shapes[pair / 4].clone(), PARAMETERS[pair % 4].pattern);
            let excess =
                graph_bisection::relaxation_bound(&graph).unwrap() - exactly(&graph).value().unwrap();
            assert!((0.0..1e-3).contains(&excess.to_f64()), "{graph:?}");
        }
    }
}

#[test]
fn every_answer_has_its_factor() {
    let has_factor = |claim: &certopt::Claim, thousandths: i64| {
        claim.status == Status::Optimal
            || claim.guarantee == Number::ratio(1000, thousandths).map(Guarantee::Factor)
    };
    for mut graph in generated::<MaxCut>(10, 60) {
        graph.edges.iter_mut().for_each(|edge| edge.2 = edge.2.abs());
        assert!(has_factor(by("goemans-williamson", &graph).claim(), 878), "{graph:?}");
    }
    for (graph, parameters) in generated::<MaxCut>(10, 60).zip(PARAMETERS.iter().cycle()) {
        let arcs = graph.edges.iter().map(|(u, v, weight)| (*u, *v, weight.abs()));
        let graph = GraphBisection::of_arcs(graph.nodes.next_multiple_of(2), arcs, parameters.pattern);
        assert!(has_factor(by("halperin-zwick", &graph).claim(), parameters.thousandths), "{graph:?}");
    }
}

#[test]
fn a_stated_count_that_would_fill_the_memory_is_refused() {
    let (nodes, spare) = (50_000_000, "beyond two for each edge");
    assert_refused("goemans-williamson", &MaxCut::new(nodes, [(0, 1, 1)]), spare);
    assert_refused("halperin-zwick", &GraphBisection::of_edges(nodes, [(0, 1, 1)], [0, 1, 1, 0]), spare);
}

#[test]
fn a_rounded_value_beside_an_exact_dual_is_within_a_tolerance() {
    use certopt::audit::{Criteria, Verdict};

    let graph = MaxCut::new(4, [(0, 1, 302), (1, 2, 302), (2, 3, 302), (2, 1, 2), (2, 1, 66), (3, 1, 47)]);
    let mut answer = certopt::solve(&graph).unwrap().into_answer();
    answer.claim.value = Some("974.000001".parse().unwrap());
    let criteria = Criteria::default().tolerance(&"1e-3".parse().unwrap());
    assert!(matches!(Criteria::default().judge(&graph, answer.clone()), Ok(Verdict::Wrong(_))));
    assert_eq!(criteria.judge(&graph, answer).unwrap(), Verdict::Right);
}
