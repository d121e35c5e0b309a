//! Guenin, "Circuit Mengerian Directed Graphs".

use certopt::generate::{Generator, Limits};
use certopt::packing::circuit_mengerian::{MinorKind, excluded_minor};
use certopt::packing::{CircuitMengerian, CircuitPacking, FeedbackSet};
use certopt::{Number, Status};

use super::{by, exactly, generated, number};

fn named(family: &str, size: usize) -> FeedbackSet {
    let mut generator = Generator::<FeedbackSet>::new(Limits::default());
    (generator.recipe.family, generator.recipe.size) = (Some(family.into()), Some(size));
    generator.case(0, 0).unwrap().instance
}

fn weighted(digraph: &CircuitMengerian, weight: impl Fn(usize) -> usize) -> FeedbackSet {
    let arcs = (digraph.nodes..)
        .zip(&digraph.arcs)
        .map(|(element, &(tail, head))| (tail, head, Some(weight(element).into())));
    FeedbackSet::new(
        digraph.nodes,
        arcs.collect(),
        (0..digraph.nodes).map(|node| Some(weight(node).into())).collect(),
    )
}

fn bare(problem: &FeedbackSet) -> CircuitMengerian {
    CircuitMengerian::new(problem.nodes, problem.arcs.iter().map(|arc| (arc.0, arc.1)).collect())
}

/// τ, the LP and ν.
fn values(problem: &FeedbackSet) -> [Number; 3] {
    let relaxed = by("lp-rounding", problem).claim().clone();
    let packing = CircuitPacking::new(problem.nodes, problem.arcs.clone(), problem.node_weights.clone());
    [exactly(problem).value().cloned(), relaxed.bound.or(relaxed.value), exactly(&packing).value().cloned()]
        .map(Option::unwrap)
}

#[test]
fn the_obstructions_have_their_gaps_and_their_minors() {
    for (family, size, expected, kind) in [
        ("double-circuit", 3, ["2", "3/2", "1"], MinorKind::OddDoubleCircuit),
        ("double-circuit", 5, ["3", "5/2", "2"], MinorKind::OddDoubleCircuit),
        ("f7", 7, ["3", "7/3", "2"], MinorKind::Delta1Chain),
        ("delta1-chain", 6, ["3", "5/2", "2"], MinorKind::Delta1Chain),
        // One direction of one chain contracts to a node, which leaves a Δ1-chain on 8 nodes.
        ("delta2-chain", 10, ["5", "9/2", "4"], MinorKind::Delta1Chain),
    ] {
        let problem = named(family, size);
        assert_eq!(values(&problem), expected.map(number), "{family}");
        assert_eq!(excluded_minor(&bare(&problem)).unwrap().unwrap().kind, kind, "{family}");
    }
    assert_eq!(values(&weighted(&bare(&named("double-circuit", 5)), |_| 1)), ["3", "5/2", "2"].map(number));
}

#[test]
fn theorem_1_misses_a_minor_of_f7() {
    let arcs = vec![(0, 4), (0, 5), (1, 2), (2, 4), (2, 5), (3, 0), (3, 2), (4, 1), (4, 3), (5, 0), (5, 1)];
    let minor = excluded_minor(&CircuitMengerian::new(6, arcs.clone())).unwrap().unwrap();
    // No arc can go. The only listed digraph on 6 nodes has two pairs of opposite arcs, and this has one.
    assert_eq!((minor.kind, minor.arcs.len(), minor.hole.marks.len()), (MinorKind::Unlisted, arcs.len(), 5));
}

#[test]
fn unit_weights_hide_the_smallest_chain_and_arc_weights_the_double_triangle() {
    assert_eq!(values(&weighted(&bare(&named("delta1-chain", 6)), |_| 1)), [2, 2, 2]);
    assert_eq!(
        values(&weighted(&bare(&named("double-circuit", 3)), |element| if element < 3 { 9 } else { 1 })),
        [3, 3, 3]
    );
}

#[test]
fn an_ideal_digraph_packs_under_any_weights_and_a_hole_does_not() {
    for (seed, digraph) in generated::<CircuitMengerian>(6, 60).enumerate() {
        if let Some(hole) = exactly(&digraph).certificate() {
            let is_inside =
                |element: usize| element < digraph.nodes || hole.arcs.contains(&(element - digraph.nodes));
            let weight = |element| {
                if hole.marks.contains(&element) {
                    1
                } else {
                    hole.marks.len() * usize::from(is_inside(element))
                }
            };
            let [cover, _, packing] = values(&weighted(&digraph, weight));
            assert!(cover > packing, "{digraph:?}");
        } else {
            let problem = weighted(&digraph, |element| (element * element + seed * element + seed) % 5);
            let [cover, _, packing] = values(&problem);
            assert_eq!(
                (cover, by("lp-rounding", &problem).status()),
                (packing, Status::Optimal),
                "Lemma 2: {problem:?}"
            );
        }
    }
}

#[test]
fn a_packing_whose_potentials_would_not_fit_in_memory_is_refused() {
    let loops = (0..5000).map(|node| (node, node, None)).collect();
    let packing = CircuitPacking::new(5000, loops, vec![Some(Number::ONE); 5000]);
    let message = certopt::solve(&packing).unwrap_err().to_string();
    assert!(message.contains("the roots of circuits times the nodes are 25000000"), "{message}");
}
