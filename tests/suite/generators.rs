//! Generators keep within their limits, and reach what their families promise.

use std::collections::{BTreeSet, HashSet};

use certopt::flows::{MaxFlow, MinCostFlow};
use certopt::generate::{Generator, Limits, Recipe, Trait};
use certopt::{Number, Status};

use crate::{problems, share, solve};

#[test]
fn every_family_gives_valid_instances_at_every_small_size() {
    for entry in problems() {
        for family in entry.families() {
            for size in 0..10 {
                let mut recipe = Recipe::default();
                (recipe.family, recipe.size) = (Some(family.name().into()), Some(size));
                let case = entry.case(&recipe, 1, size as u64).unwrap();
                assert_eq!(case.family, family.name());
                solve(&case.instance);
            }
        }
    }
}

#[test]
fn each_trait_can_be_ruled_out_for_every_problem() {
    let names =
        "loops parallel antiparallel disconnected zero negative decimals fractions huge tiny no-optimum";
    let all: Vec<Trait> = names.split(' ').map(|name| name.parse().unwrap()).collect();
    for entry in problems() {
        for without in all.chunks(1).chain([&all[..]]) {
            let mut recipe = Recipe::default();
            recipe.limits = Limits::default().without(without.iter().copied()).max_size(8).max_value(1000);
            for number in 0..share(entry, 8) {
                let status = solve(&entry.case(&recipe, 2, number).unwrap().instance).claim().status;
                let no_optimum = matches!(status, Status::Infeasible | Status::Unbounded);
                assert!(!no_optimum || !without.contains(&Trait::NoOptimum), "{entry:?}");
            }
        }
    }
}

#[test]
fn any_bytes_spell_an_instance() {
    for entry in problems() {
        for bytes in [&[][..], &[0; 300], &[255; 300], &(0..=255).collect::<Vec<u8>>()] {
            let case = || entry.case_from_bytes(&Recipe::default(), bytes).unwrap().instance;
            assert_eq!(case().to_json(), case().to_json());
            solve(&case());
        }
    }
}

/// The traits of a network, worked out without the generator's help.
fn traits_of(network: &MaxFlow) -> BTreeSet<Trait> {
    let ends: HashSet<(usize, usize)> = network.arcs.iter().map(|arc| (arc.0, arc.1)).collect();
    let any = |test: &dyn Fn(&Number) -> bool| network.arcs.iter().any(|arc| test(&arc.2));
    let (million, finite): (Number, Number) = (1_000_000.into(), "1e60".parse().unwrap());
    let mut reached = HashSet::from([0]);
    while let Some(&(tail, head)) =
        ends.iter().find(|(tail, head)| reached.contains(tail) != reached.contains(head))
    {
        reached.extend([tail, head]);
    }
    let found = [
        (Trait::Loops, ends.iter().any(|(tail, head)| tail == head)),
        (Trait::Parallel, ends.len() < network.arcs.len()),
        (Trait::Antiparallel, ends.iter().any(|&(tail, head)| tail != head && ends.contains(&(head, tail)))),
        (Trait::Disconnected, reached.len() < network.nodes),
        (Trait::Zero, any(&Number::is_zero)),
        (Trait::Decimals, any(&|number| !number.is_integer() && (number * &finite).is_integer())),
        (Trait::Fractions, any(&|number| !(number * &finite).is_integer())),
        (Trait::Huge, any(&|number| *number > million)),
        (Trait::Tiny, any(&|number| number.is_positive() && number * &million < Number::ONE)),
    ];
    found.into_iter().filter_map(|(each, has)| has.then_some(each)).collect()
}

fn networks(limits: Limits) -> impl Iterator<Item = MaxFlow> {
    let generator = Generator::<MaxFlow>::new(limits);
    (0..300).map(move |number| generator.case(3, number).unwrap().instance)
}

#[test]
fn a_trait_occurs_unless_it_is_ruled_out() {
    let seen =
        |limits: Limits| networks(limits.max_size(20)).flat_map(|network| traits_of(&network)).collect();
    let all: BTreeSet<Trait> = seen(Limits::default());
    assert_eq!(all.len(), 9, "{all:?}");
    for &ruled_out in &all {
        let rest: BTreeSet<Trait> = seen(Limits::default().without([ruled_out]));
        assert!(!rest.contains(&ruled_out) && rest.len() >= 7, "{ruled_out:?}: {rest:?}");
    }
}

#[test]
fn caps_are_kept_and_approached() {
    let networks: Vec<MaxFlow> = networks(Limits::default().max_value(i32::MAX).max_size(12)).collect();
    assert_eq!(networks.iter().map(|network| network.nodes).max(), Some(12));
    let capacities = networks.iter().flat_map(|network| &network.arcs).map(|arc| &arc.2);
    assert_eq!(capacities.max(), Some(&i32::MAX.into()));
}

#[test]
fn min_cost_flows_come_with_every_status() {
    let generator = Generator::<MinCostFlow>::new(Limits::default());
    let status = |number| certopt::solve(&generator.case(4, number).unwrap().instance).unwrap().status();
    let statuses: Vec<Status> = (0..400).map(status).collect();
    let count = |wanted| statuses.iter().filter(|&&status| status == wanted).count();
    assert!(count(Status::Optimal) > 200 && count(Status::Infeasible) > 10 && count(Status::Unbounded) > 2);
}
