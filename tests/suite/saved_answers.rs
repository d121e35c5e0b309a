//! Answers that were once accepted must stay so. `tests/saved/<problem>.jsonl` holds lines of an instance and its
//! answer. They are never changed, and `CERTOPT_BLESS=1` only writes the file of a problem that has none.

use std::collections::{BTreeMap, BTreeSet};

use certopt::Options;
use certopt::registry::Entry;
use serde_json::Value;
use serde_json::value::RawValue;

use crate::{is_blessing, problems, read, small_instances};

const MOST_BYTES_A_LINE: usize = 4000;

/// One small answer for each status and each set of keys that the problem's algorithms come up with.
fn answers_of_each_shape(entry: &'static Entry) -> String {
    let (mut shapes, mut lines) = (BTreeSet::new(), String::new());
    for instance in small_instances(entry, 11, 120).skip(2) {
        for algorithm in entry.algorithms() {
            let mut options = Options::default();
            options.algorithm = Some(algorithm.into());
            let Ok(solved) = instance.solve(&options) else { continue };
            let answer: Value = serde_json::from_str(&solved.to_json()).unwrap();
            let keys =
                |part: &str| answer[part].as_object().map(|object| Vec::from_iter(object.keys().cloned()));
            let shape = (answer["claim"]["status"].to_string(), keys("solution"), keys("certificate"));
            let line =
                format!("{{\"instance\":{},\"answer\":{}}}\n", instance.to_json(), solved.to_json().trim());
            if line.len() <= MOST_BYTES_A_LINE && shapes.insert(shape) {
                lines += &line;
            }
        }
    }
    lines
}

#[test]
fn saved_answers_are_accepted_with_their_claims() {
    for entry in problems() {
        let path = format!("tests/saved/{}.jsonl", entry.name());
        if is_blessing() && !std::fs::exists(&path).unwrap() {
            std::fs::write(&path, answers_of_each_shape(entry)).unwrap();
        }
        let lines = std::fs::read_to_string(&path).unwrap_or_default();
        assert!(!lines.is_empty(), "{path} is missing; run this test with CERTOPT_BLESS=1");
        for line in lines.lines() {
            let parts: BTreeMap<&str, &RawValue> = serde_json::from_str(line).unwrap();
            let (instance, answer) = (parts["instance"].get(), parts["answer"].get());
            let (_, claim) = certopt_check::registry::check_json(instance, answer)
                .unwrap_or_else(|failure| panic!("{path}: {failure}\n{line}"));
            let saved: Value = serde_json::from_str(answer).unwrap();
            assert_eq!(serde_json::to_value(claim).unwrap(), saved["claim"], "{path}");
            assert_eq!(read(instance).problem().name(), entry.name());
        }
    }
}
