//! No output of another solver makes the judge panic, or call a false claim right.
#![no_main]

use certopt::audit::{Criteria, Verdict};
use certopt::{Claim, Number};
use serde_json::Value;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [problem, mode, rest @ ..] = data else { return };
    let (recipe, rest) = certopt_fuzz::split_recipe(rest);
    let instance = certopt_fuzz::instance(certopt_fuzz::problem(*problem), recipe, 4);
    let Some(ours) = certopt_fuzz::solve(&instance, Default::default()) else { return };
    let output = match mode % 3 {
        0 => rest.to_vec(),
        1 => certopt_fuzz::damaged(ours.to_json(), rest),
        _ => {
            let mut answer = serde_json::from_str(&ours.to_json()).unwrap();
            rest.chunks_exact(8).take(4).for_each(|change| certopt_fuzz::change(&mut answer, change));
            answer.to_string().into()
        }
    };
    let output = String::from_utf8_lossy(&output);

    let lenient = Criteria::default().tolerance(&Number::ratio(1, 1000).unwrap());
    let [strict, lenient] = [Criteria::default(), lenient].map(|criteria| ours.judge(&output, &criteria));
    if strict != Verdict::Right {
        return;
    }
    assert!(!matches!(lenient, Verdict::Wrong(_)), "{lenient:?}\n{instance:?}\n{output}");
    if let Some(claim) = stated_claim(&output)
        && let Some(known) = certopt_reference::brute_force(&instance.to_json())
    {
        assert!(known.bears_out(&claim), "{known:?}\n{instance:?}\n{output}");
    }
});

/// The claim of an answer that states its value in a string, which `Value` cannot round.
fn stated_claim(output: &str) -> Option<Claim> {
    let claim = serde_json::from_str::<Value>(output).ok()?.get("claim")?.clone();
    let is_exact = claim["value"].is_string() && !claim["bound"].is_number();
    serde_json::from_value(claim).ok().filter(|_| is_exact)
}
