use super::*;
use crate::testing::{assert_rejected, bound, instance, value};

fn mixed() -> Multicut {
    instance(r#"{"nodes": 3, "edges": [[1, 0, 2]], "arcs": [[1, 2, null]], "demands": [[0, 2], [2, 0]]}"#)
}

#[test]
fn a_cut_separates_every_demand_with_cuttable_links() {
    assert_eq!(value(&mixed(), r#"{"edges": [0]}"#).unwrap(), 2);
    assert_rejected(value(&mixed(), "{}"), "node 0 still reaches node 2");
    assert_rejected(value(&mixed(), r#"{"arcs": [0]}"#), "arc 0 (1 -> 2) cannot be cut");
    assert_rejected(
        Multicut { demands: vec![(1, 1)], ..mixed() }.validate(),
        "demands[0]: the source and the sink",
    );
}

#[test]
fn paths_follow_the_links_and_fit_their_weights() {
    let flow = |demand: usize, links: &str, amount: i64, extension: &str| {
        let path = format!(r#"[{{"demand": {demand}, "links": {links}}}, {amount}]"#);
        bound(&mixed(), &format!(r#"{{"flow": {{"paths": [{path}], "extension": {extension}}}}}"#))
    };
    assert_eq!(flow(0, "[0, 1]", 2, "[0, 1]").unwrap(), Bound::Value(2.into()));
    assert_rejected(flow(0, "[0, 1]", 3, "[]"), "carries 3, above its weight 2");
    assert_rejected(flow(0, "[0, 1]", -1, "[]"), "the amount -1 is negative");
    assert_rejected(flow(1, "[1, 0]", 1, "[]"), "arc 0 (1 -> 2) does not leave node 2");
    assert_rejected(flow(0, "[0]", 1, "[]"), "ends at node 1 instead of node 2");
    assert_rejected(flow(0, "[0, 1]", 1, "[0, 0]"), "the sink of an earlier demand");
    assert_rejected(
        bound(&mixed(), r#"{"uncuttable": {"demand": 0, "links": [0, 1]}}"#),
        "edge 0 (1 - 0) can be cut",
    );
}

#[test]
fn labels_must_cover_every_independent_set() {
    // Nothing needs cutting, but without a label that holds both 0 and 2, their edge would seem to.
    let apart: Multicut = instance(r#"{"nodes": 3, "edges": [[0, 2, 1]], "demands": [[0, 1], [1, 2]]}"#);
    let labels = |instance, sets: &str, prices: &str| {
        bound(instance, &format!(r#"{{"labels": {{"sets": {sets}, "prices": [{prices}]}}}}"#))
    };
    assert_eq!(labels(&apart, "[[0, 2], [1]]", "[1, 0]").unwrap(), Bound::Value(0.into()));
    assert_rejected(labels(&apart, "[[0], [1], [2]]", "[1, 0, 0]"), "sets[0]: no set holds node 2");
    assert_rejected(labels(&apart, "[]", "[]"), "there must be a set");
    assert_rejected(labels(&mixed(), "[[0], [2]]", "[0, 0]"), "without arcs");
}

#[test]
fn many_sources_or_sets_are_refused() {
    let pairs = |count: usize| (0..count).map(|source| (source, count)).collect();
    let dense = Multicut::new(10_001, vec![(0, 1, None); 5001], Vec::new(), pairs(10_000));
    assert_rejected(dense.validate(), "counted twice: 100020000 is above the limit");
    let labels = Certificate::Labels(LabelBound::new(vec![Vec::new(); 1000], Vec::new()));
    let star = Multicut::new(1000, Vec::new(), Vec::new(), pairs(999));
    assert_rejected(star.bound(&labels, &Tolerance::EXACT), "all sets: 1000000000 is above the limit");
}
