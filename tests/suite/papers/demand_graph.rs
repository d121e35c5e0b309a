//! Chekuri and Madan, "Approximating Multicut and the Demand Graph".

use std::collections::BTreeSet;

use certopt::cuts::multicut::reductions::{
    EdgesToArcs, LinCutToTriCast, MulticutToLabeling, PartToWhole, TriCastToLinCut, Whole,
};
use certopt::cuts::multicut::{
    Certificate, LabelPoint, LabelProgram, Pattern, Variant, demands, distance_lp,
};
use certopt::cuts::multicut_csp::reductions::{CspToMulticut, MulticutToCsp};
use certopt::cuts::{Multicut, MulticutCsp};
use certopt::{Guarantee, Number, Reduced, Reduction, reduce, reduce_with};

use super::{assert_refused, by, exactly, generated, generated_as, number};

fn star(leaves: usize) -> Multicut {
    let terminals: Vec<usize> = (1..=leaves).collect();
    let edges = terminals.iter().map(|&leaf| (0, leaf, Some(Number::ONE))).collect();
    Multicut::new(leaves + 1, edges, Vec::new(), demands::multiway(&terminals))
}

fn multicuts(
    count: u64,
    directed: Option<bool>,
    pattern: Option<Pattern>,
    terminals: usize,
) -> impl Iterator<Item = Multicut> {
    let mut variant = Variant::default();
    (variant.directed, variant.pattern, variant.terminals) = (directed, pattern, Some(terminals));
    generated_as(6, count, variant)
}

fn flow_value(instance: &Multicut) -> Option<Number> {
    distance_lp(instance).unwrap().map(|(_, flow)| flow.paths.iter().map(|(_, amount)| amount).sum())
}

fn optimum(program: &LabelProgram) -> Option<(LabelPoint, Number)> {
    program.solve().unwrap().map(|point| (point.clone(), program.cost(&point).unwrap()))
}

#[test]
fn the_star_has_a_gap_and_its_label_lp_is_too_strong_on_edges() {
    assert_eq!(exactly(&star(4)).value(), Some(&3.into()));
    assert_eq!(flow_value(&star(4)), Some(2.into()));
    let label_lp = |instance| optimum(&LabelProgram::of_multicut(instance, &[1, 2, 3]).unwrap()).unwrap().1;
    let three = star(3);
    let gadgets = reduce::<EdgesToArcs>(&three).unwrap();
    assert_eq!((label_lp(&three), flow_value(&three)), (number("2"), Some(number("3/2"))));
    assert_eq!(label_lp(gadgets.target()), number("3/2"));
}

#[test]
fn named_demand_graphs_have_their_independent_sets_and_extensions() {
    let nodes: Vec<usize> = (0..10).collect();
    let tri_cast = |pairs: usize| demands::tri_cast(&nodes[..pairs], &nodes[pairs..2 * pairs]);
    for pairs in 2..=5 {
        assert_eq!(demands::maximal_independent_sets(&tri_cast(pairs)).count(), pairs + 1);
    }
    let unmatched = demands::multiway(&nodes[..6]).into_iter().filter(|(s, t)| s / 2 != t / 2).collect();
    let graphs = [demands::multiway(&nodes[..5]), tri_cast(4), demands::lin_cut(&nodes[..5]), unmatched];
    assert_eq!(graphs.map(|graph| demands::largest_extension(&graph).len()), [2, 4, 4, 2]);
}

#[test]
fn too_many_labels_fall_back_to_balls_and_other_limits_are_refused() {
    let path = (1..16).map(|node| (node - 1, node, Some(Number::ONE))).collect();
    let pairs = Multicut::new(16, path, Vec::new(), (0..8).map(|node| (node, node + 8)).collect());
    assert!(matches!(certopt::solve(&pairs).unwrap().certificate(), Some(Certificate::Flow(_))));
    assert_refused("labeling", &pairs, "more than 200");
    assert_refused("partitions", &pairs, "at most 8 terminals");
    assert_refused("label-lp", &pairs, "at most 4");
}

#[test]
fn balls_are_within_their_extension_and_partitions_within_twice_the_optimum() {
    for instance in multicuts(150, None, None, 4) {
        let answer = by("ball", &instance);
        let Some(Certificate::Flow(flow)) = answer.certificate() else { continue };
        let factor = Number::from(flow.extension.len());
        assert!(*answer.value().unwrap() <= &factor * flow_value(&instance).unwrap());
        assert!(answer.claim().guarantee.iter().all(|each| *each == Guarantee::Factor(factor.clone())));
        assert!(flow.extension.len() <= demands::largest_extension(&instance.demands).len());
    }
    for instance in multicuts(80, Some(false), None, 5) {
        let twice = exactly(&instance).value().map(|optimum| optimum + optimum);
        assert!(by("partitions", &instance).value() <= twice.as_ref(), "{instance:?}");
    }
}

#[test]
fn on_arcs_the_label_lp_and_the_distance_lp_map_to_one_another() {
    for instance in multicuts(40, Some(true), None, 3) {
        let terminals = demands::terminals(&instance.demands);
        let program = LabelProgram::of_multicut(&instance, &terminals).unwrap();
        let (best, value) = (optimum(&program), flow_value(&instance));
        assert_eq!(best.as_ref().map(|best| &best.1), value.as_ref());
        let Some(((point, _), (lengths, _))) = best.zip(distance_lp(&instance).unwrap()) else { continue };
        // The map gives a feasible point only from lengths that keep every demand apart.
        for lengths in [lengths, program.lengths(&point)] {
            assert_eq!(
                program.cost(&LabelPoint::from_lengths(&instance, &terminals, &lengths).unwrap()),
                value
            );
        }
    }
}

#[track_caller]
fn assert_keeps_the_optimum<R: Reduction>(reduced: &Reduced<R>) {
    let (here, there) = (exactly(reduced.source()), exactly(reduced.target()));
    assert_eq!(here.claim(), there.claim(), "{:?}", reduced.source());
    if there.solution().is_some() {
        assert_eq!(reduced.back(there.into_answer()).unwrap().value(), here.value());
    }
}

#[test]
fn every_reduction_keeps_the_optimum() {
    generated(6, 150).for_each(|csp| assert_keeps_the_optimum(&reduce::<CspToMulticut>(&csp).unwrap()));
    for instance in multicuts(40, None, None, 3) {
        assert_keeps_the_optimum(&reduce::<MulticutToCsp>(&instance).unwrap());
        assert_keeps_the_optimum(&reduce::<EdgesToArcs>(&instance).unwrap());
    }
    for instance in multicuts(40, Some(false), None, 4) {
        assert_keeps_the_optimum(&reduce::<MulticutToLabeling>(&instance).unwrap());
    }
    for instance in multicuts(80, None, Some(Pattern::TriCast), 6) {
        assert_keeps_the_optimum(&reduce::<TriCastToLinCut>(&instance).unwrap());
    }
    for instance in multicuts(40, None, Some(Pattern::LinCut), 4) {
        assert_keeps_the_optimum(&reduce::<LinCutToTriCast>(&instance).unwrap());
    }
    assert!(reduce::<TriCastToLinCut>(&star(3)).is_err());
}

#[test]
fn bipartite_parts_cover_the_demands_and_reduce_to_the_whole() {
    for mut instance in multicuts(12, None, Some(Pattern::Random), 5) {
        let mut settings = Whole::default();
        settings.whole = instance.demands.clone();
        let parts = demands::bipartite_parts(&settings.whole);
        assert_eq!(parts.iter().flatten().collect::<BTreeSet<_>>(), settings.whole.iter().collect());
        for part in parts {
            assert!(part.iter().all(|first| part.iter().all(|second| first.0 != second.1)));
            instance.demands = part;
            assert_keeps_the_optimum(&reduce_with::<PartToWhole>(&instance, &settings).unwrap());
        }
    }
}

#[test]
fn the_label_lp_and_the_basic_lp_map_to_one_another() {
    for csp in generated::<MulticutCsp>(4, 40).filter(|csp| csp.sources + csp.sinks <= 3) {
        let (reduced, basic) = (reduce::<CspToMulticut>(&csp).unwrap(), LabelProgram::of_csp(&csp).unwrap());
        let label = reduced.label_lp().unwrap();
        let Some((point, value)) = optimum(&label) else {
            assert_eq!(optimum(&basic), None);
            continue;
        };
        assert_eq!(basic.cost(&reduced.to_basic_lp(&point).unwrap()), Some(value.clone()));
        assert_eq!(label.cost(&reduced.to_label_lp(&optimum(&basic).unwrap().0).unwrap()), Some(value));
    }
    for instance in multicuts(15, None, None, 3) {
        let reduced = reduce::<MulticutToCsp>(&instance).unwrap();
        let (label, basic) = (reduced.label_lp().unwrap(), LabelProgram::of_csp(reduced.target()).unwrap());
        let Some((point, value)) = optimum(&label) else { continue };
        assert_eq!(basic.cost(&reduced.to_basic_lp(&point).unwrap()), Some(value.clone()));
        assert_eq!(label.cost(&reduced.to_label_lp(&optimum(&basic).unwrap().0).unwrap()), Some(value));
    }
}

#[test]
fn large_tables_and_programs_are_refused() {
    let pairs = |nodes, count: usize| {
        Multicut::new(nodes, Vec::new(), Vec::new(), (0..count).map(|at| (2 * at, 2 * at + 1)).collect())
    };
    assert_refused("ball", &pairs(50_000_000, 1), "beyond two for each edge");
    assert_refused("ball", &pairs(1_000_000, 11), "the terminals times the nodes");
    assert_refused("labeling", &pairs(1002, 501), "the terminals to label with are 1002");
    assert_refused("labeling", &pairs(1000, 500), "more than 200 maximal independent sets");
    assert_refused("labeling", &pairs(50_000, 7), "the coefficients of the labelling LP are 6400000");
    assert_refused("label-lp", &pairs(130_000, 4), "the variables of the label LP are 2080000");
    let mut wide = pairs(1000, 7);
    wide.demands.extend((14..999).map(|leaf| (999, leaf)));
    wide.demands.retain(|&(source, _)| source != 0);
    assert_refused("labeling", &wide, "the labels times the terminals times their size");
}

#[test]
fn isolated_nodes_stay_out_of_the_linear_programs() {
    let terminals = [7, 30_000, 99_999];
    let edges = terminals.map(|leaf| (50_000, leaf, Some(Number::ONE))).into();
    let scattered = Multicut::new(100_000, edges, Vec::new(), demands::multiway(&terminals));
    for algorithm in ["labeling", "branch-and-cut"] {
        let answer = by(algorithm, &scattered);
        assert_eq!((answer.status(), answer.value()), (certopt::Status::Optimal, Some(&2.into())));
    }
}
