use super::*;
use crate::testing::{assert_rejected, bound, instance, value};

const SQUARE: [(usize, usize); 4] = [(0, 1), (1, 2), (2, 3), (3, 0)];

#[test]
fn an_instance_has_one_kind_of_link_and_clients_among_its_nodes() {
    let valid = |keys: &str| instance::<Spanner>(&format!(r#"{{"nodes": 2, {keys}}}"#)).validate();
    assert!(valid(r#""arcs": [], "k": 1, "clients": "all""#).is_ok());
    assert_rejected(valid(r#""k": 1"#), "either `edges` or `arcs`");
    assert_rejected(valid(r#""edges": [], "arcs": [], "k": 1"#), "either `edges` or `arcs`");
    assert_rejected(valid(r#""edges": [], "k": 0"#), "k: 0 is below");
    assert_rejected(valid(r#""edges": [], "k": 1, "clients": [[0, 2]]"#), "clients[0]: the index 2");
    assert_rejected(Spanner::directed(3_001, [], 1).with_clients(Clients::All).validate(), "above the limit");
    let error = crate::json::read::<Clients>("\"some\"").unwrap_err().to_string();
    assert!(error.contains("\"all\" or a list"), "{error}");
}

#[test]
fn each_client_needs_a_short_path_of_chosen_links() {
    let served = |spanner: Spanner, paths: &str| {
        value(&spanner, &format!(r#"{{"links": [0, 1, 2], "paths": {paths}}}"#))
    };
    let (square, paths) = (|k| Spanner::undirected(4, SQUARE, k), "[[0], [0, 1, 2], [1], [2]]");
    assert_eq!(served(square(3), paths).unwrap(), 3);
    assert_rejected(served(square(2), paths), "paths[1]: the path has 3 links, and k is 2");
    assert_rejected(served(square(3), "[[0], [3], [1], [2]]"), "link 3 is not chosen");
    assert_rejected(served(square(3), "[[0], [2], [1], [2]]"), "does not leave node 0");
    assert_rejected(served(square(3), "[[0], [0, 1], [1], [2]]"), "ends at node 2 instead of node 3");
    assert_rejected(served(square(3), "[[0], [4], [1], [2]]"), "out of range");
    assert_rejected(served(square(3), "[[0]]"), "1 entries instead of 4");
    assert_rejected(
        served(Spanner::directed(4, SQUARE, 3), "[[0], [1], [2], [2, 1, 0]]"),
        "does not leave node 3",
    );
}

#[test]
fn lengths_count_only_on_the_shortest_path_of_few_links() {
    let own = |client: usize, link: usize, length: &str| {
        format!(r#"{{"client": {client}, "lengths": [[{link}, {length}]]}}"#)
    };
    let packed = |k, all: &[String]| {
        bound(&Spanner::undirected(4, SQUARE, k), &format!(r#"{{"lengths": [{}]}}"#, all.join(",")))
    };
    let all = [own(0, 0, "1"), own(1, 3, "1"), own(2, 1, "1"), own(3, 2, "0.5")];
    assert_eq!(packed(2, &all).unwrap(), Bound::Value(4.into()));
    assert_eq!(packed(3, &all).unwrap(), Bound::Value(0.into()));
    assert_rejected(packed(2, &[own(0, 0, "1"), own(1, 0, "0.1")]), "link 0 add up to 11/10");
    assert_rejected(packed(2, &[own(0, 0, "2"), own(1, 0, "-1")]), "the length -1 is negative");
    assert_rejected(packed(2, &[own(0, 0, "0"), own(0, 0, "0")]), "listed twice");
    assert_rejected(packed(2, &[own(0, 0, "1], [0, 0")]), "listed twice");
    assert_rejected(packed(2, &[own(4, 0, "1")]), "out of range");
    let long = Spanner::undirected(30_000, [(0, 1)], 30_000);
    assert_rejected(bound(&long, &format!(r#"{{"lengths": [{}]}}"#, own(0, 0, "1"))), "above the limit");
}

#[test]
fn components_are_counted_and_gaps_are_measured() {
    let across = |k| Spanner::undirected(4, SQUARE, k).with_clients(Clients::Listed(vec![(2, 0), (1, 1)]));
    assert_eq!(bound(&across(2), r#"{"components": 3}"#).unwrap(), Bound::Value(1.into()));
    assert_rejected(bound(&across(2), r#"{"components": 2}"#), "3 components, not 2");
    let gap =
        |k, labels: &str| bound(&across(k), &format!(r#"{{"gap": {{"client": 0, "labels": {labels}}}}}"#));
    assert_eq!(gap(1, "[0, 1, 2, 1]").unwrap(), Bound::Infeasible);
    assert_rejected(gap(2, "[0, 1, 2, 1]"), "above k at its end");
    assert_rejected(gap(2, "[1, 2, 3, 2]"), "must be 0 at the start");
    assert_rejected(gap(2, "[0, 1, 3, 2]"), "from node 1 to node 2");
    assert_rejected(gap(1, "[0, 1, 2, 2]"), "from node 0 to node 3");
    assert_rejected(gap(1, "[0, 1, 2]"), "3 entries instead of 4");
}

#[test]
fn each_rule_costs_a_search() {
    let tree =
        r#"{"tree": [{"rule": {"client": 0, "lengths": [[0, 1]]}}, {"leaf": {"weight": 1, "rows": []}}]}"#;
    assert!(bound(&Spanner::undirected(4, SQUARE, 2), tree).is_ok());
    assert_rejected(
        bound(&Spanner::undirected(30_000, SQUARE, 30_000), tree),
        "the work on the rows of the rules",
    );
    assert_rejected(Spanner::undirected(2_000_000, SQUARE, 2).validate(), "nodes: 2000000 is above");
}
