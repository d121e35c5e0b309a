//! No answer makes a checker panic or accept a false claim.
#![no_main]

use certopt_reference::forgery::{assert_no_false_claim, mutate};
use serde_json::Value;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [problem, length, rest @ ..] = data else { return };
    let (recipe, forgery) = rest.split_at(rest.len().min(usize::from(*length) % 64));
    let instance = certopt_fuzz::instance(certopt_fuzz::problem(*problem), recipe, 6);
    let text = instance.to_json();

    // The rest is an answer of its own, or else a script of changes to the honest one.
    let _ = instance.check(&String::from_utf8_lossy(forgery));
    if let Ok(answer @ Value::Object(_)) = serde_json::from_slice(forgery) {
        assert_no_false_claim(&text, &answer);
        return;
    }
    let mut answer: Value =
        serde_json::from_str(&instance.solve(&Default::default()).unwrap().to_json()).unwrap();
    for change in forgery.chunks(8).take(16) {
        let mut bytes = change.iter().cycle();
        mutate(&mut answer, &mut |count| usize::from(*bytes.next().unwrap()) % count);
    }
    assert_no_false_claim(&text, &answer);
});
