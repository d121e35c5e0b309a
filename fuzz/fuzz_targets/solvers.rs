//! Every algorithm's answer passes the check, and agrees with the brute force.
#![no_main]

use certopt::{Error, Options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [problem, algorithm, bytes @ ..] = data else { return };
    let entry = certopt_fuzz::problem(*problem);
    let instance = certopt_fuzz::instance(entry, bytes, 40);
    let algorithms: Vec<&str> = entry.algorithms().collect();
    let mut options = Options::default();
    options.algorithm = Some(algorithms[usize::from(*algorithm) % algorithms.len()].into());
    match instance.solve(&options) {
        Ok(answer) => {
            let known = certopt_reference::brute_force(&instance.to_json());
            assert!(
                known.as_ref().is_none_or(|known| known.bears_out(answer.claim())),
                "{known:?}\n{instance:?}"
            );
        }
        Err(Error::Usage(_)) => {}
        Err(error) => panic!("{error}\n{instance:?}"),
    }
});
