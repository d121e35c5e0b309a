//! The Rust interface for testing a solver, and its shrinking.

use std::panic::catch_unwind;

use arbitrary::{Arbitrary, Unstructured};
use certopt::audit::{Criteria, Verdict};
use certopt::flows::{MaxFlow, MinCostFlow};
use certopt::generate::{Generator, Limits, Trait};
use certopt::matchings::{Assignment, BipartiteMatching};
use certopt::petgraph::{ToPetgraph, edges, weighted_edges};
use certopt::{FloatConversion, Generated, Integers, Number, Status};
use petgraph::graph::{DiGraph, UnGraph};
use petgraph::stable_graph::StableDiGraph;
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};

use crate::planted::solvers::{Flaw, max_flow};

fn runner() -> TestRunner {
    let config = Config { failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}

fn parallel_arcs() -> MaxFlow {
    MaxFlow::new(2, [(0, 1, 1), (0, 1, 1)], 0, 1)
}

#[test]
fn proptest_passes_a_sound_solver_and_shrinks_a_flawed_one() {
    let run = |flaw| {
        runner().run(&certopt::strategy::<MaxFlow>(Limits::integers().max_size(40)), |network| {
            certopt::assert_value(&network, max_flow(&network, flaw));
            Ok(())
        })
    };
    assert_eq!(run(Flaw::None), Ok(()));
    let Err(TestError::Fail(message, network)) = run(Flaw::LastParallelArcWins) else { panic!() };
    assert_eq!((network.nodes, network.arcs.len()), (2, 2), "{network:?}");
    for part in [
        "wrong-value: the value 1 is below the optimum 2",
        r#"instance: {"problem":"max-flow","nodes":2"#,
        "no flow is larger",
    ] {
        assert!(message.message().contains(part), "{message}");
    }
}

#[test]
fn proptest_goes_on_to_shrink_what_stands_beside_an_instance() {
    let pairs = (certopt::strategy::<MaxFlow>(Limits::integers()), 0..1000);
    let result = runner().run(&pairs, |(network, number)| {
        proptest::prop_assert!(network.arcs.is_empty() || number < 10);
        Ok(())
    });
    assert!(
        matches!(&result, Err(TestError::Fail(_, (network, 10))) if network.arcs.len() == 1),
        "{result:?}"
    );
}

#[test]
fn quickcheck_shrinks_and_prints_json() {
    fn has_one_arc_at_most(network: Generated<MaxFlow, Integers>) -> bool {
        network.arcs.len() < 2
    }
    let check = || {
        quickcheck::QuickCheck::new()
            .rng(quickcheck::Gen::from_size_and_seed(30, 1))
            .quickcheck(has_one_arc_at_most as fn(_) -> _)
    };
    let message = catch_unwind(check).unwrap_err().downcast::<String>().unwrap();
    assert!(message.contains(r#"{"problem":"max-flow""#) && message.matches("],[").count() == 1, "{message}");
}

#[test]
fn arbitrary_makes_instances_within_the_restriction() {
    let sizes = (0..60_u8).map(|step| {
        let bytes: Vec<u8> = (0..=255_u8).map(|byte| byte.wrapping_mul(step).wrapping_add(step)).collect();
        let network = Generated::<MaxFlow, Integers>::arbitrary_take_rest(Unstructured::new(&bytes)).unwrap();
        certopt::assert_value(&*network, max_flow(&network, Flaw::None));
        network.nodes
    });
    assert!(sizes.collect::<std::collections::HashSet<_>>().len() > 5);
    assert!(Generated::<MinCostFlow>::arbitrary(&mut Unstructured::new(&[])).is_ok());
}

#[test]
fn a_solution_must_be_feasible_and_optimal() {
    let passes = |flow: [i64; 2]| {
        let flow = certopt::flows::max_flow::Flow::new(flow.map(Number::from).into());
        catch_unwind(|| certopt::assert_solution(&parallel_arcs(), flow)).is_ok()
    };
    assert_eq!([[1, 1], [1, 0], [2, 0]].map(passes), [true, false, false]);
}

#[test]
fn floats_convert_exactly() {
    for float in [0.1, -2.5, 1e300, f64::MIN_POSITIVE / 4.0, f64::MAX] {
        assert_eq!(Number::from_f64(float).unwrap().to_f64(), float);
    }
    assert_eq!(Number::from_f64(2_f64.powi(63)), Some(Number::from(1_u64 << 63)));
    assert_eq!(Criteria::default().judge(&parallel_arcs(), 2.0).unwrap(), Verdict::Right);
    let verdict = Criteria::default().judge(&parallel_arcs(), f64::NAN).unwrap();
    assert!(matches!(verdict, Verdict::Wrong(fault) if fault.not_finite));
}

#[test]
fn petgraph_keeps_the_indices_of_nodes_and_edges() {
    let network = MaxFlow::new(4, [(0, 1, 5), (3, 3, 0), (0, 1, 7)], 0, 1);
    let graph: DiGraph<(), Number> = network.to_petgraph(Number::clone);
    assert_eq!(MaxFlow::new(graph.node_count(), weighted_edges(&graph), 0, 1), network);

    let mut with_hole = StableDiGraph::from(graph);
    with_hole.remove_node(2.into());
    assert_eq!(edges(&with_hole).collect::<Vec<_>>(), [(0, 1), (3, 3), (0, 1)]);

    let bipartite: UnGraph<(), ()> = BipartiteMatching::new(2, 3, [(1, 0), (0, 2)]).to_petgraph(|_| ());
    assert_eq!((bipartite.node_count(), edges(&bipartite).collect()), (5, vec![(1, 2), (0, 4)]));
}

#[test]
fn shrinking_keeps_supplies_balanced() {
    let generator = Generator::<MinCostFlow>::new(Limits::default().without([Trait::NoOptimum]).max_size(20));
    let carries_supplies = |network: &MinCostFlow| {
        assert_eq!(certopt::solve(network).unwrap().status(), Status::Optimal);
        network.supplies.iter().filter(|supply| !supply.is_zero()).count() >= 3
    };
    for large in (0..30).map(|number| generator.case(5, number).unwrap().instance).filter(carries_supplies) {
        let small = generator.shrink(large, carries_supplies);
        let is_plain = small.supplies.iter().all(|supply| supply.is_integer() && supply.abs() <= 2.into());
        assert!(small.nodes == 3 && small.arcs.len() == 2 && is_plain, "{small:?}");
    }
}

#[test]
fn shrinking_keeps_the_options_of_the_generator() {
    let mut generator = Generator::<Assignment>::new(Limits::integers());
    generator.recipe.size = Some(12);
    (generator.recipe.variant.square, generator.recipe.variant.forbidden) = (Some(true), Some(false));
    let small = generator.shrink(generator.case(0, 0).unwrap().instance, |costs| costs.shape().0 >= 2);
    assert_eq!((small.shape(), small.allowed().count()), ((2, 2), 4));
}

#[test]
fn numbers_that_must_stay_close_shrink_in_few_steps() {
    let large = MaxFlow::new(3, [(0, 1, u64::MAX - 7), (1, 2, u64::MAX - 8)], 0, 2);
    let mut steps = 0;
    let small = Generator::new(Limits::default()).shrink(large, |network| {
        steps += 1;
        matches!(&network.arcs[..], [first, second] if &first.2 - &second.2 == 1 && second.2 > 1000.into())
    });
    assert!(steps < 2000 && small.arcs[0].2 <= (1 << 16).into(), "{steps} steps to {small:?}");
}
