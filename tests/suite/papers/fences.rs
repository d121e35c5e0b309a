//! Newman and Vempala, "Fences Are Futile: On Relaxations for the Linear Ordering Problem".

use certopt::programs::linear_ordering::{fence, high_girth, ladder};
use certopt::programs::linear_ordering_lp::extend;
use certopt::programs::max_xor3::{Assignment, Xor3ToOrdering, order_of};
use certopt::programs::{LinearOrdering, LinearOrderingLp, MaxXor3};
use certopt::{Number, reduce, solve};
use certopt_check::Checker;

use super::{by, exactly, generated, number};

fn relaxed(graph: &LinearOrdering) -> LinearOrderingLp {
    LinearOrderingLp::new(graph.nodes, graph.arcs.clone())
}

#[test]
fn fences_and_ladders_have_their_gaps() {
    for (graph, optimum, relaxation) in [
        (fence(3), 7, "15/2"),
        (fence(4), 13, "14"),
        (fence(5), 21, "45/2"),
        (ladder(5), 12, "25/2"),
        (ladder(7), 17, "35/2"),
    ] {
        let graph = graph.unwrap();
        assert_eq!(exactly(&graph).value(), Some(&optimum.into()));
        assert_eq!(solve(&relaxed(&graph)).unwrap().value(), Some(&number(relaxation)));
    }
    let mut with_fences = relaxed(&fence(4).unwrap());
    with_fences.fence = Some(3);
    assert_eq!(solve(&with_fences).unwrap().value(), Some(&number("40/3")));
}

#[test]
fn the_inequality_of_a_ladder_fails_for_four_pairs() {
    let arcs = (0..4).flat_map(|i| [(4 + i, i, 1), (i, 4 + (i + 1) % 4, 1), ((i + 1) % 4, 4 + i, 1)]);
    assert_eq!(exactly(&LinearOrdering::new(8, arcs)).value(), Some(&10.into()));
    assert_eq!(ladder(4), None);
}

#[test]
fn cycles_and_triangles_give_the_same_relaxation() {
    for mut program in generated::<LinearOrderingLp>(7, 80) {
        (program.fence, program.ladder) = (None, None);
        assert_eq!(by("cycles", &program).claim(), by("triangles", &program).claim());
    }
    assert!(extend(2, &[(0, 1, Number::ONE), (1, 0, number("0.1"))]).is_err());
}

#[test]
fn a_graph_of_high_girth_keeps_most_of_each_arc() {
    for girth in [3, 5, 7] {
        let graph = high_girth(30, girth, 26);
        let share = Number::ratio(girth - 1, girth).unwrap();
        let point = extend(
            30,
            &graph.arcs.iter().map(|&(tail, head, _)| (tail, head, share.clone())).collect::<Vec<_>>(),
        )
        .unwrap();
        let value = Checker::new(&relaxed(&graph)).unwrap().evaluate(&point).unwrap();
        assert!(graph.arcs.len() > 30 && value >= share * Number::from(graph.arcs.len()));
    }
}

#[test]
fn the_gadget_loses_one_more_arc_for_each_broken_equation() {
    for (sides, nodes, arcs, deleted) in [(&[0][..], 18, 42, 6), (&[0, 1], 30, 78, 10)] {
        let system = MaxXor3::new(3, sides.iter().map(|&b| (0, 1, 2, b)));
        let digraph = system.digraph();
        assert_eq!((digraph.nodes, digraph.arcs.len()), (nodes, arcs));
        assert_eq!(exactly(&digraph).value(), Some(&(arcs - deleted).into()));
    }
    for system in generated::<MaxXor3>(5, 7) {
        let reduced = reduce::<Xor3ToOrdering>(&system).unwrap();
        assert_eq!(
            reduced.back(exactly(reduced.target()).into_answer()).unwrap().claim(),
            exactly(&system).claim()
        );
    }
}

/// The checker's bound rests on this.
#[test]
fn every_assignment_gives_its_order() {
    for system in generated::<MaxXor3>(6, 12) {
        let (digraph, base) =
            (system.digraph(), Number::from(system.variables + 32 * system.equations.len()));
        for ones in 0..1_u8 << system.variables {
            let assignment =
                Assignment::new((0..system.variables).map(|variable| ones >> variable & 1).collect());
            let forward =
                Checker::new(&digraph).unwrap().evaluate(&order_of(&system, &assignment).unwrap()).unwrap();
            assert!(forward >= Checker::new(&system).unwrap().evaluate(&assignment).unwrap() + &base);
        }
    }
}

#[test]
fn a_stated_count_that_would_fill_the_memory_is_refused() {
    let sparse = certopt::programs::LinearOrdering::new(50_000_000, [(0, 1, 1)]);
    super::assert_refused("branch-and-cut", &sparse, "beyond two for each edge");
}

#[test]
fn unused_variables_stay_out_of_the_search() {
    // Each variable is in two equations, so their sum is 0 = 1.
    let equations = [(0, 1, 2, 1), (0, 3, 4, 0), (1, 3, 5, 0), (2, 4, 5, 0)];
    let spread = |variable: usize| 30_000 * variable + 7;
    let system = MaxXor3::new(200_000, equations.map(|(x, y, z, b)| (spread(x), spread(y), spread(z), b)));
    assert_eq!(solve(&system).unwrap().claim().to_string(), "optimal, value 3");
}
