//! Every algorithm's answer passes the check, agrees with the brute force, and is not accused by the judge.
#![no_main]

use certopt::Options;
use certopt::audit::{Criteria, Verdict};
use certopt::registry::{Instance, ReadOptions};

const SIZES: [usize; 8] = [3, 4, 5, 6, 7, 9, 14, 30];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [problem, algorithm, size, rest @ ..] = data else { return };
    let entry = certopt_fuzz::problem(*problem);
    let (recipe, changes) = certopt_fuzz::split_recipe(rest);
    let generated = certopt_fuzz::instance(entry, recipe, SIZES[usize::from(*size) % SIZES.len()]);
    let instance = changes.chunks_exact(8).take(16).fold(generated, changed_if_valid);

    let algorithms: Vec<&str> = entry.algorithms().collect();
    let mut options = Options::default();
    options.algorithm = Some(algorithms[usize::from(*algorithm) % algorithms.len()].into());
    options.seed = u64::from(size / 8);
    let Some(answer) = certopt_fuzz::solve(&instance, options) else { return };

    let known = certopt_reference::brute_force(&instance.to_json());
    assert!(known.as_ref().is_none_or(|known| known.bears_out(answer.claim())), "{known:?}\n{instance:?}");
    let verdict = answer.judge(&answer.to_json(), &Criteria::default());
    assert!(!matches!(verdict, Verdict::Wrong(_)), "{verdict:?}\n{instance:?}");
    assert!(!answer.explain().is_empty());
});

/// Changes reach the valid instances that no generator makes.
fn changed_if_valid(instance: Instance, change: &[u8]) -> Instance {
    let mut json = serde_json::from_str(&instance.to_json()).unwrap();
    certopt_fuzz::change(&mut json, change);
    Instance::from_bytes(json.to_string().into(), "file", &ReadOptions::default()).unwrap_or(instance)
}
