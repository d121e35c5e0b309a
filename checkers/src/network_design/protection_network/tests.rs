use super::*;
use crate::pieces::premises::assert_limited;
use crate::testing::{assert_rejected, bound, value};

fn clique(nodes: usize, integrality: Integrality) -> ProtectionNetwork {
    ProtectionNetwork::new(nodes, (0..nodes).flat_map(|v| (0..v).map(move |u| (u, v, 1))), integrality)
}

/// The requirements 0 - 1 and 1 - 2.
fn path(integrality: Integrality) -> ProtectionNetwork {
    ProtectionNetwork::new(3, [(0, 1, 1), (1, 2, 1)], integrality)
}

#[test]
fn preconditions_are_tested() {
    for edges in [[(0, 1, 1), (1, 0, 1)], [(0, 1, 1), (1, 1, 1)], [(0, 1, 1), (1, 2, 0)]] {
        assert_rejected(
            ProtectionNetwork::new(3, edges, Integrality::None).validate(),
            "edges[1]: a requirement",
        );
    }
    let listing = |scenario: &[usize], integrality| {
        ProtectionNetwork { scenarios: Some(vec![scenario.to_vec()]), ..path(integrality) }.validate()
    };
    assert_rejected(listing(&[0, 0], Integrality::None), "one edge or two");
    assert_rejected(listing(&[], Integrality::None), "one edge or two");
    assert_rejected(listing(&[2], Integrality::None), "out of range");
    assert_rejected(listing(&[0], Integrality::Flows), "integrality: this needs");
    assert_rejected(
        ProtectionNetwork::new(2, [(0, 1, 2)], Integrality::Flows).validate(),
        "requirement to be 1",
    );
}

#[test]
fn both_flows_of_a_scenario_must_fit_together() {
    let routed = |integrality, capacities: &str, both: &str| {
        let flows = format!("[[[[0, 1]]], [[[1, 1]]], {both}]");
        value(&path(integrality), &format!(r#"{{"capacities": {capacities}, "flows": {flows}}}"#))
    };
    let (ring, direct) = ("[[0, 1, 1], [1, 2, 1], [0, 2, 1]]", "[[[0, 1]], [[1, 1]]]");
    let halves = "[[[0, 0.5], [2, 0.5], [1, -0.5]], [[1, 0.5], [0, -0.5], [2, 0.5]]]";
    assert_eq!(routed(Integrality::Flows, ring, direct).unwrap(), 3);
    assert_eq!(routed(Integrality::Capacities, ring, halves).unwrap(), 3);
    assert_rejected(routed(Integrality::Flows, ring, halves), "1/2 is not an integer");
    assert_rejected(
        routed(Integrality::None, ring, "[[[0, 1]], [[0, -1], [2, 1]]]"),
        "capacity 0 is 1, and carries 2",
    );
    assert_rejected(routed(Integrality::None, ring, "[[[0, 1]], [[1, 0.5]]]"), "the value 1/2 instead of 1");
    assert_rejected(routed(Integrality::None, ring, "[[[0, 1]], [[0, -1]]]"), "node 0 has a net outflow");
    assert_rejected(routed(Integrality::None, ring, "[[[0, 1]]]"), "1 entries instead of 2");
    assert_rejected(routed(Integrality::None, ring, "[], []"), "4 entries instead of 3");
    assert_rejected(routed(Integrality::None, "[[0, 1, 1], [1, 2, 1], [0, 2, -1]]", direct), "is negative");
    assert_rejected(
        routed(Integrality::Capacities, "[[0, 1, 1], [1, 2, 1.5]]", direct),
        "3/2 is not an integer",
    );
}

#[test]
fn an_edge_that_is_left_out_needs_two_detours() {
    let with = |network: &ProtectionNetwork, detours: &str| {
        value(network, &format!(r#"{{"capacities": [], "detours": {detours}, "flows": []}}"#))
    };
    let mut network = clique(4, Integrality::None);
    assert_rejected(with(&network, "[[0, [1, 2], [3, 4]]]"), "0 entries instead of 15");
    assert_rejected(with(&network, "[[0, [1, 2], [1, 2]]]"), "edge 1 is left out, used twice");
    assert_rejected(with(&network, "[[0, [1, 2], [0]]]"), "edge 0 is left out");
    assert_rejected(with(&network, "[[0, [1, 2], [4]]]"), "edge 4 is left out");
    assert_rejected(with(&network, "[[0, [1, 2], [3]]]"), "ends at node 3 instead of node 1");
    assert_rejected(with(&clique(4, Integrality::Flows), "[[0, [1, 2], [3, 4]]]"), "only fractional flows");
    network.edges[0].2 = 2.into();
    assert_rejected(with(&network, "[[0, [1, 2], [3, 4]]]"), "edge 1 is left out, used twice, too small");
    network.scenarios = Some(Vec::new());
    assert_rejected(with(&network, "[[5, [1, 3], [2, 4]]]"), "only fractional flows");
}

#[test]
fn cuts_are_packed_into_every_pair_of_nodes() {
    let cut = |shore: &str, scenario: &str, y: &str| {
        format!(r#"[{{"shore": {shore}, "scenario": {scenario}}}, {y}]"#)
    };
    let packed = |network: &ProtectionNetwork, cuts: &[String]| {
        bound(network, &format!(r#"{{"cuts": [{}]}}"#, cuts.join(",")))
    };
    let (fractional, two) =
        (path(Integrality::None), [cut("[0]", "[0, 1]", "0.5"), cut("[1]", "[1, 0]", "0.5")]);
    assert_eq!(packed(&fractional, &two).unwrap(), Bound::Value("3/2".parse().unwrap()));
    assert_eq!(packed(&path(Integrality::Capacities), &two).unwrap(), Bound::Value(2.into()));
    assert_rejected(
        packed(&fractional, &[cut("[0]", "[0]", "1"), cut("[0, 1]", "[1]", "1")]),
        "nodes 0 and 2 have multipliers of 2",
    );
    assert_rejected(packed(&fractional, &[cut("[0]", "[0, 0]", "1")]), "one edge or two");
    assert_rejected(packed(&fractional, &[cut("[0]", "[0]", "-1")]), "is negative");
    assert_rejected(packed(&fractional, &[cut("[0, 0]", "[0]", "1")]), "listed twice");
    let singles = ProtectionNetwork { scenarios: Some(vec![vec![0], vec![1]]), ..fractional };
    assert_rejected(packed(&singles, &two), "no such scenario");
}

#[test]
fn counting_bounds_need_their_integrality() {
    let proven = |nodes, integrality, certificate: &str| bound(&clique(nodes, integrality), certificate);
    assert_eq!(proven(4, Integrality::Capacities, r#"{"trees": 0}"#).unwrap(), Bound::Value(4.into()));
    assert_eq!(proven(2, Integrality::Flows, r#"{"trees": 1}"#).unwrap(), Bound::Value(1.into()));
    assert_rejected(
        proven(2, Integrality::Flows, r#"{"trees": 0}"#),
        "1 components of the requirements are trees",
    );
    assert_rejected(proven(4, Integrality::None, r#"{"trees": 0}"#), "under the instance's integrality");
    assert_rejected(
        bound(&ProtectionNetwork::new(2, [(0, 1, 2)], Integrality::Capacities), r#"{"trees": 1}"#),
        "to be 1",
    );
    let whole = |nodes: usize| format!(r#"{{"clique": {:?}}}"#, Vec::from_iter(0..nodes));
    for (nodes, least) in [(4, 5), (6, 7), (7, 9), (10, 12), (11, 14), (12, 15), (18, 21), (19, 23)] {
        assert_eq!(proven(nodes, Integrality::Flows, &whole(nodes)).unwrap(), Bound::Value(least.into()));
    }
    assert_rejected(proven(3, Integrality::Flows, &whole(3)), "four nodes or more");
    assert_rejected(proven(4, Integrality::Capacities, &whole(4)), "under the instance's integrality");
    let mut lacking = clique(4, Integrality::Flows);
    lacking.edges.pop();
    assert_rejected(bound(&lacking, &whole(4)), "between every two");
}

#[test]
fn the_guarantee_of_integer_flows_is_verified() {
    let holds = |name, total: i64| {
        let protection = Protection::new(vec![(0, 1, total.into())], Vec::new(), Vec::new());
        clique(6, Integrality::Flows).inequality(name, &protection, &Certificate::Trees(0), &Tolerance::EXACT)
    };
    assert!(holds(SEVEN_SIXTHS, 9).is_ok());
    assert_rejected(holds(SEVEN_SIXTHS, 10), "above 7/6 of 6, plus 2");
    assert_rejected(holds("other", 9), "no inequality");
}

#[test]
fn a_cut_costs_its_pairs_of_nodes() {
    let (network, cut) = (clique(4, Integrality::Capacities), r#"{"shore": [0, 1], "scenario": [1]}"#);
    assert_limited(50, "the cuts", || bound(&network, &format!(r#"{{"cuts": [[{cut}, 1]]}}"#)));
    let tree = format!(r#"{{"tree": [{{"rule": {cut}}}, {{"leaf": {{"weight": 1, "rows": []}}}}]}}"#);
    assert_limited(500, "the rows of the rules", || bound(&network, &tree));
}
