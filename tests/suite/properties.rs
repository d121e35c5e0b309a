//! What must hold for every registered problem.

use certopt::audit::{Criteria, Verdict};
use certopt::registry::{self, Entry, Instance, ReadOptions};
use certopt::{Claim, Error, Number, Options, Status};
use certopt_reference::brute_force;
use certopt_reference::forgery::{assert_no_false_claim, mutate};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use serde_json::Value;

use crate::{instances, problems, read, share, small_instances, solve};

#[test]
fn checkers_solvers_and_brute_forces_list_the_same_problems() {
    let solvers: Vec<&str> = registry::problems().map(|entry| entry.name()).collect();
    assert_eq!(solvers, certopt_check::registry::problems().collect::<Vec<_>>());
    assert_eq!(solvers, certopt_reference::problems().collect::<Vec<_>>());
}

#[test]
fn every_problem_has_a_proof_note() {
    for entry in problems() {
        let note = format!("proofs-notes/{}/{}.md", entry.module(), entry.name().replace('-', "_"));
        assert!(std::path::Path::new(&note).is_file(), "{note} is missing");
    }
}

/// Compares every algorithm with the brute force, on the first `most` instances that it takes. Gives how many those
/// were, and how many of them each algorithm took.
fn compare_with_brute_force(
    entry: &Entry,
    instances: impl Iterator<Item = Instance>,
    most: usize,
) -> (usize, Vec<(&'static str, u64)>) {
    let (mut cases, mut compared) = (0, Vec::from_iter(entry.algorithms().map(|name| (name, 0))));
    let with_truth = |instance: Instance| Some((brute_force(&instance.to_json())?, instance));
    for (known, instance) in instances.filter_map(with_truth).take(most) {
        cases += 1;
        for (algorithm, count) in &mut compared {
            let mut options = Options::default();
            options.algorithm = Some(algorithm.to_string());
            match instance.solve(&options) {
                Ok(answer) => {
                    assert!(known.bears_out(answer.claim()), "{algorithm}: {known:?}\n{instance:?}")
                }
                // Not every algorithm takes every instance.
                Err(Error::Usage(_)) => continue,
                Err(error) => panic!("{algorithm}: {error}\n{instance:?}"),
            }
            *count += 1;
        }
    }
    (cases, compared)
}

#[test]
fn every_algorithm_agrees_with_the_brute_force() {
    for entry in problems() {
        let instances = small_instances(entry, 1, 200).chain(instances(entry, 2, 100));
        let (_, compared) = compare_with_brute_force(entry, instances, usize::MAX);
        assert!(
            compared.iter().all(|&(_, count)| count >= share(entry, 20)),
            "{entry:?}: too few comparisons: {compared:?}"
        );
    }
}

#[test]
#[ignore = "it takes minutes, even when optimised"]
fn long_run() {
    let wanted = std::env::var("CERTOPT_CASES").map_or(500, |cases| cases.parse().unwrap());
    for entry in problems() {
        let (cases, compared) =
            compare_with_brute_force(entry, small_instances(entry, 12, 100_000_000), wanted);
        println!("{entry:?}: {cases} cases, {compared:?}");
        assert_eq!(cases, wanted);
    }
}

#[test]
fn answers_survive_json_and_come_out_the_same_each_time() {
    for entry in problems() {
        for instance in instances(entry, 3, 100) {
            let (text, answer) = (instance.to_json(), solve(&instance));
            let (problem, claim) = certopt_check::registry::check_json(&text, &answer.to_json()).unwrap();
            assert_eq!((problem, &claim), (entry.name(), answer.claim()));
            assert_eq!(read(&text).to_json(), text);
            assert_eq!(solve(&read(&text)).to_json(), answer.to_json());
            assert!(answer.why().ends_with('.'), "{}", answer.why());
            assert_eq!(answer.show_solution().is_some(), answer.to_json().contains("\"solution\""));
        }
    }
}

#[test]
fn a_tolerance_never_makes_a_certified_answer_wrong() {
    let criteria = Criteria::default().tolerance(&"0.1".parse().unwrap());
    for entry in problems() {
        for instance in instances(entry, 5, 64) {
            let answer = solve(&instance);
            let verdict = answer.judge(&answer.to_json(), &criteria);
            assert!(!matches!(verdict, Verdict::Wrong(_)), "{verdict:?}\n{instance:?}");
        }
    }
}

#[test]
fn every_answer_can_be_told_and_drawn() {
    for entry in problems() {
        for instance in instances(entry, 9, 48) {
            let answer = solve(&instance);
            assert!(answer.explain().contains("Conclusion") && answer.to_dot().ends_with("}\n"));
            let svg = answer.to_svg();
            assert!(!svg.contains("NaN") && !svg.contains("inf\""), "{instance:?}\n{svg}");
        }
    }
}

/// Two true claims about the same optimum must leave room for one another.
#[track_caller]
fn assert_compatible(first: &Claim, second: &Claim, instance: &Instance) {
    if first.status != Status::Approximate && second.status != Status::Approximate {
        return assert_eq!(first, second, "{instance:?}");
    }
    let interval = |claim: &Claim| {
        let (value, bound) = (claim.value.clone()?, claim.bound.clone());
        let bound = if claim.status == Status::Optimal { value.clone() } else { bound? };
        Some((value.clone().min(bound.clone()), value.max(bound)))
    };
    if let (Some(first), Some(second)) = (interval(first), interval(second)) {
        assert!(first.0 <= second.1 && second.0 <= first.1, "{first:?} and {second:?}\n{instance:?}");
    }
}

#[test]
fn relabelling_keeps_the_optimum() {
    for entry in problems() {
        let mut changed = 0;
        for (seed, instance) in (0..).zip(instances(entry, 4, 100)) {
            let relabelled = instance.relabelled(seed);
            changed += u64::from(relabelled.to_json() != instance.to_json());
            assert_compatible(solve(&instance).claim(), solve(&relabelled).claim(), &instance);
        }
        // An instance that is only a few numbers has nothing to relabel.
        let has_lists = instances(entry, 4, 20).any(|instance| instance.to_json().contains('['));
        assert!(changed >= share(entry, 20) || !has_lists, "{entry:?}: relabelling changes too little");
    }
}

#[test]
fn scaling_the_weights_scales_the_optimum() {
    // These take small weights across the borders between the solvers' integer types.
    let factors =
        ["7/3", "1e15", "1e17", "1e34", "1e36", "1e-50"].map(|text| text.parse::<Number>().unwrap());
    for entry in problems() {
        for (instance, factor) in instances(entry, 5, 120).zip(factors.iter().cycle()) {
            let Some(scaled) = instance.scaled(factor) else { continue };
            let mut expected = solve(&instance).claim().clone();
            expected.value.iter_mut().chain(&mut expected.bound).for_each(|number| *number *= factor);
            assert_compatible(&expected, solve(&scaled).claim(), &instance);
        }
    }
}

#[test]
fn no_forgery_gets_a_false_claim_accepted() {
    let mut random = ChaCha8Rng::seed_from_u64(6);
    let mut choose = |count: usize| random.next_u32() as usize % count;
    for entry in problems() {
        let mut tested = 0;
        for instance in small_instances(entry, 6, 80) {
            let honest: Value = serde_json::from_str(&solve(&instance).to_json()).unwrap();
            for part in ["claim", "solution", "certificate", "instance"].repeat(4) {
                let (mut text, mut answer) = (instance.to_json(), honest.clone());
                if part == "instance" {
                    // The honest answer, offered for a slightly different instance.
                    let Ok(mut other) = serde_json::from_str(&text) else { continue };
                    mutate(&mut other, &mut choose);
                    text = other.to_string();
                } else if let Some(forged) = answer.get_mut(part) {
                    (0..=choose(2)).for_each(|_| mutate(forged, &mut choose));
                }
                tested += u64::from(assert_no_false_claim(&text, &answer));
            }
        }
        assert!(tested >= share(entry, 100), "{entry:?}: only {tested} forgeries reached the brute force");
    }
}

#[test]
fn every_format_that_holds_an_instance_gives_its_optimum_back() {
    for entry in problems() {
        for instance in instances(entry, 7, 60) {
            let claim = solve(&instance).claim().clone();
            for format in registry::formats() {
                let Ok(written) = instance.write(format) else { continue };
                let mut options = ReadOptions::default();
                (options.problem, options.format) = (Some(entry.name().into()), Some(format.into()));
                let again = Instance::from_bytes(written.text.clone().into(), format, &options);
                let again = again.unwrap_or_else(|error| panic!("{error}\n{}\n{instance:?}", written.text));
                assert_compatible(&claim, solve(&again).claim(), &instance);
            }
        }
    }
}
