//! The numbers and the theorems of Hassin and Levin, "Synthesis of 2-Commodity Flow Networks".

use super::reductions::{FewerScenarios, Forests, MinimalRequirements, TwoForests};
use super::two_flows::TwoFlows;
use super::two_paths::TwoPaths;
use super::*;
use crate::engine::choices::Choices;
use crate::generate::{Generator, Limits};
use crate::{Claim, Options, reduce, reduce_with};

fn unit(
    nodes: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
    integrality: Integrality,
) -> ProtectionNetwork {
    ProtectionNetwork::new(nodes, edges.into_iter().map(|(u, v)| (u, v, 1)), integrality)
}

fn all_pairs(nodes: usize) -> Vec<(usize, usize)> {
    (0..nodes).flat_map(|v| (0..v).map(move |u| (u, v))).collect()
}

fn by(algorithm: &str, network: &ProtectionNetwork) -> Result<Claim, Error> {
    let mut options = Options::default();
    options.algorithm = Some(algorithm.into());
    crate::solve_with(network, &options).map(|answer| answer.claim().clone())
}

fn optimum(network: &ProtectionNetwork) -> Number {
    by("lp", network).unwrap().value.unwrap()
}

fn fractional(size: usize, unit: bool, count: u64) -> impl Iterator<Item = ProtectionNetwork> {
    let mut generator = Generator::<ProtectionNetwork>::new(Limits::integers());
    generator.recipe.size = Some(size);
    generator.recipe.variant = Variant { integrality: Some(Integrality::None), unit: Some(unit) };
    (0..count).map(move |case| generator.case(18, case).unwrap().instance)
}

/// Whether every two pairs have disjoint paths.
fn protects_a_clique(nodes: usize, edges: Vec<(usize, usize)>) -> bool {
    let (capacities, pairs) = (unit(nodes, edges, Integrality::Flows).edges, all_pairs(nodes));
    let mut paths = TwoPaths::new(nodes, &capacities);
    pairs
        .iter()
        .enumerate()
        .all(|(at, &last)| pairs[..at].iter().all(|&other| paths.route(&[other, last]).is_some()))
}

#[test]
fn the_fractional_optimum_depends_only_on_leaves_and_hubs() {
    for (hubs, leaves) in (1..5).flat_map(|hubs| (2..9).map(move |leaves| (hubs, leaves))) {
        let spine = (1..hubs).map(|hub| (hub - 1, hub));
        let legs = (0..leaves).map(|leaf| (if leaf == 0 { 0 } else { hubs - 1 }, hubs + leaf));
        let network = unit(hubs + leaves, spine.chain(legs), Integrality::None);
        let beyond = Number::ratio(leaves.saturating_sub(2 * hubs), 2 * (leaves - 2)).unwrap_or_default();
        let expected = Number::ratio(2 * hubs + leaves, 2).unwrap() + beyond;
        assert_eq!(by("closed-form", &network).unwrap(), Claim::optimal(expected));
    }
    let star = |leaves: usize| unit(leaves + 1, (1..=leaves).map(|leaf| (0, leaf)), Integrality::None);
    assert_eq!([optimum(&star(3)), optimum(&star(5))], [3, 4]);
}

#[test]
fn a_lone_edge_can_cost_less_than_its_requirement() {
    let network = unit(6, [(0, 1), (0, 2), (0, 3), (4, 5)], Integrality::None);
    assert_eq!(optimum(&network).to_string(), "19/5");
    assert!(by("closed-form", &network).unwrap_err().to_string().contains("not optimal with a lone edge"));
}

#[test]
fn the_chorded_cycle_protects_a_clique_except_on_twelve_nodes() {
    assert_eq!([6, 18, 24].map(|nodes| closed_forms::chorded_cycle(nodes).len()), [7, 21, 28]);
    assert!(
        [6, 18, 24].into_iter().all(|nodes| protects_a_clique(nodes, closed_forms::chorded_cycle(nodes)))
    );
    assert!(!protects_a_clique(12, closed_forms::chorded_cycle(12)));
}

#[test]
fn the_bound_on_cliques_is_met() {
    for (nodes, expected) in [(3, 3), (4, 5), (5, 6), (6, 7), (7, 9), (10, 12), (11, 14), (12, 15), (13, 16)]
    {
        let clique = unit(nodes, all_pairs(nodes), Integrality::Flows);
        assert_eq!(by("branch-and-cut", &clique).unwrap(), Claim::optimal(expected));
    }
}

/// The checker's bound for cliques, against every way to put nodes on the edges of a graph with three more cycles.
#[test]
fn two_more_edges_than_nodes_never_protect_eleven() {
    let kernels: [&[(usize, usize)]; 4] = [
        &[(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)],
        &[(0, 1), (0, 1), (2, 3), (2, 3), (0, 2), (1, 3)],
        &[(0, 0), (0, 1), (0, 2), (1, 2), (1, 2)],
        &[(0, 1), (0, 1), (0, 2), (0, 2), (1, 2)],
    ];
    for kernel in kernels {
        for choice in 0..3_usize.pow(kernel.len() as u32) {
            let (mut nodes, mut edges) = (kernel.len() - 2, Vec::new());
            for (position, &(u, v)) in kernel.iter().enumerate() {
                let inner = nodes..nodes + choice / 3_usize.pow(position as u32) % 3;
                let chain: Vec<usize> = [u].into_iter().chain(inner.clone()).chain([v]).collect();
                edges.extend(chain.windows(2).map(|pair| (pair[0], pair[1])));
                nodes = inner.end;
            }
            assert!(nodes != 11 || !protects_a_clique(nodes, edges));
        }
    }
}

#[test]
fn cuts_do_not_suffice_for_integer_flows() {
    let (clique, ring) =
        (unit(4, all_pairs(4), Integrality::None), unit(4, closed_forms::cycle(4), Integrality::None));
    let flows = TwoFlows::new(&clique, &ring.edges).unwrap();
    assert!(scenarios_among(&[0, 1, 2, 3, 4, 5]).all(|scenario| flows.route(&scenario).is_ok()));
    assert!(!protects_a_clique(4, closed_forms::cycle(4)));
    assert!(reduce::<TwoForests>(&unit(4, all_pairs(4), Integrality::Flows)).is_err());
}

#[test]
fn each_reduction_keeps_the_demand_of_every_cut() {
    let demands = |network: &ProtectionNetwork| -> Vec<Option<Number>> {
        let all: Vec<usize> = (0..network.edges.len()).collect();
        let scenarios = network.scenarios.clone().unwrap_or_else(|| scenarios_among(&all).collect());
        let across = |shore: usize, scenario: &Vec<usize>| {
            let failed = scenario.iter().map(|&edge| &network.edges[edge]);
            failed.filter(|&&(u, v, _)| (shore >> u ^ shore >> v) & 1 == 1).map(|edge| &edge.2).sum()
        };
        (0..1 << (network.nodes - 1))
            .map(|shore| scenarios.iter().map(|it| across(shore, it)).max())
            .collect()
    };
    for (case, network) in fractional(5, false, 150).enumerate() {
        let targets = if network.scenarios.is_some() {
            vec![reduce::<FewerScenarios>(&network).unwrap().target().clone()]
        } else {
            let forests =
                |union| reduce_with::<TwoForests>(&network, &Forests { union }).unwrap().target().clone();
            let minimal = reduce::<MinimalRequirements>(&network).unwrap();
            if case % 10 == 0 {
                let back = minimal.back(crate::solve(minimal.target()).unwrap().into_answer()).unwrap();
                assert_eq!(back.value(), Some(&optimum(&network)));
            }
            vec![forests(None), forests(Some(true)), minimal.target().clone()]
        };
        assert!(targets.iter().all(|target| demands(target) == demands(&network)), "{network:?}");
    }
    let triangle = unit(3, all_pairs(3), Integrality::None);
    assert_eq!(reduce::<MinimalRequirements>(&triangle).unwrap().target(), &triangle);
}

#[test]
fn single_failures_cost_half_the_largest_requirement_at_each_node() {
    for mut network in fractional(6, false, 30) {
        network.scenarios = Some((0..network.edges.len()).map(|edge| vec![edge]).collect());
        let largest = |node| {
            network.edges.iter().filter(|edge| edge.0 == node || edge.1 == node).map(|edge| &edge.2).max()
        };
        assert_eq!(optimum(&network) * Number::from(2), (0..6).filter_map(largest).sum::<Number>());
    }
}

#[test]
fn four_nodes_cost_at_least_their_maximum_spanning_tree() {
    for case in 0..80 {
        let mut choices = Choices::seeded(18, case);
        let edges: Vec<_> = all_pairs(4).into_iter().map(|(u, v)| (u, v, choices.integer(1, 20))).collect();
        let negated =
            crate::trees::SpanningTree::new(4, edges.iter().map(|&(u, v, requirement)| (u, v, -requirement)));
        let heaviest = -crate::solve(&negated).unwrap().value().unwrap();
        assert!(optimum(&ProtectionNetwork::new(4, edges, Integrality::None)) >= heaviest);
    }
}
