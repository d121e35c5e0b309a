//! Each planted flaw is caught and shrunk, and the same solvers without their flaws are never accused.

pub(crate) mod solvers;

use certopt::Solvable;
use certopt::audit::{Criteria, Fault, Kind, Reply, Verdict};
use certopt::generate::{Generator, Limits, Trait};
use solvers::*;

fn fault_of<P: Solvable>(instance: &P, reply: Reply<P>) -> Option<Fault> {
    match Criteria::default().judge(instance, reply).unwrap() {
        Verdict::Right => None,
        Verdict::Wrong(fault) => Some(fault),
        other => panic!("{other:?} on {instance:?}"),
    }
}

/// Asserts that campaigns with several seeds find the flaw, and shrink it to at most `most` edges.
#[track_caller]
fn assert_caught<P: Solvable>(
    solver: fn(&P, Flaw) -> Reply<P>,
    flaw: Flaw,
    limits: Limits,
    most: usize,
) -> Kind {
    let (generator, fault) =
        (Generator::<P>::new(limits), |instance: &P| fault_of(instance, solver(instance, flaw)));
    let campaign = |seed| {
        let mut cases = (0..3000).map(|number| generator.case(seed, number).unwrap().instance);
        let (large, found) =
            cases.find_map(|case| fault(&case).map(|found| (case, found))).expect("the flaw shows");
        let small =
            generator.shrink(large, |smaller| fault(smaller).is_some_and(|fault| fault.is_like(&found)));
        let json = serde_json::to_value(&small).unwrap();
        let edges = json.get("arcs").unwrap_or(&json["edges"]).as_array().unwrap().len();
        assert!(edges <= most && fault(&small).is_some(), "{flaw:?} with the seed {seed}: {json}");
        found.kind
    };
    (0..crate::case_count(2)).map(campaign).collect::<Vec<_>>()[0]
}

fn within_32_bits() -> Limits {
    Limits::default().without([Trait::Decimals, Trait::Fractions]).max_value(i32::MAX)
}

#[test]
fn flaws_in_flows_are_caught_and_shrunk() {
    assert_eq!(assert_caught(max_flow, Flaw::NoReverseArcs, Limits::integers(), 10), Kind::WrongValue);
    assert_caught(max_flow, Flaw::SumIn32Bits, within_32_bits(), 4);
    assert_caught(max_flow, Flaw::LastParallelArcWins, Limits::integers(), 3);
    let feasible = Limits::integers().without([Trait::NoOptimum]);
    assert_caught(flow_without_lower_bounds, Flaw::LowerBoundsIgnored, feasible, 3);
}

#[test]
fn a_flaw_that_needs_65_nodes_is_shrunk_to_a_few_arcs() {
    assert_caught(max_flow, Flaw::VisitedIn64Bits, Limits::integers(), 5);
}

#[test]
fn flaws_in_paths_and_trees_are_caught_and_shrunk() {
    assert_eq!(assert_caught(shortest_paths, Flaw::OneRoundTooFew, Limits::integers(), 5), Kind::WrongStatus);
    assert_caught(shortest_paths, Flaw::SinglePrecision, within_32_bits(), 3);
    assert_eq!(
        assert_caught(spanning_tree, Flaw::UnionWithoutFind, Limits::integers(), 4),
        Kind::BadSolution
    );
}

#[test]
fn flaws_in_matchings_are_caught_and_shrunk() {
    assert_caught(bipartite_matching, Flaw::MarksNeverCleared, Limits::default(), 3);
    assert_caught(matching_without_blossoms, Flaw::NoBlossoms, Limits::default(), 10);
}

#[test]
fn sound_solvers_that_break_ties_their_own_way_are_never_accused() {
    fn audit<P: Solvable>(solver: fn(&P, Flaw) -> Reply<P>) {
        let generator = Generator::<P>::new(within_32_bits());
        for number in 0..crate::case_count(250) {
            let instance = generator.case(1, number).unwrap().instance;
            assert_eq!(fault_of(&instance, solver(&instance, Flaw::None)), None, "{instance:?}");
        }
    }
    audit(max_flow);
    audit(shortest_paths);
    audit(spanning_tree);
    audit(bipartite_matching);
}
