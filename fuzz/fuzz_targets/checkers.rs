//! No instance or answer makes a checker panic or accept a false claim.
#![no_main]

use certopt_reference::forgery::assert_no_false_claim;
use serde_json::Value;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [problem, rest @ ..] = data else { return };
    let (recipe, forgery) = certopt_fuzz::split_recipe(rest);
    let instance = certopt_fuzz::instance(certopt_fuzz::problem(*problem), recipe, 6);
    let text = instance.to_json();

    // The rest is an answer of its own, or else a script of changes to the honest one and to the instance.
    let _ = instance.check(&String::from_utf8_lossy(forgery));
    if let Ok(answer @ Value::Object(_)) = serde_json::from_slice(forgery) {
        assert_no_false_claim(&text, &answer);
        return;
    }
    let mut options = certopt::Options::default();
    options.exact = recipe.len() % 4 == 3;
    let Some(honest) = certopt_fuzz::solve(&instance, options) else { return };
    let [mut instance, mut answer]: [Value; 2] =
        [text, honest.to_json()].map(|json| serde_json::from_str(&json).unwrap());
    for change in forgery.chunks_exact(9).take(8) {
        certopt_fuzz::change(if change[0] % 4 == 0 { &mut instance } else { &mut answer }, &change[1..]);
        assert_no_false_claim(&instance.to_string(), &answer);
    }
});
