//! Instances whose answers were computed independently, in `tests/cases/<problem>/`.

use std::collections::BTreeMap;

use certopt::Options;
use serde_json::Value;
use serde_json::value::RawValue;

use crate::{problems, read};

#[test]
fn known_answers_are_reproduced() {
    let mut options = Options::default();
    options.exact = true;
    for entry in problems() {
        for file in
            std::fs::read_dir(format!("tests/cases/{}", entry.name())).expect("every problem has cases")
        {
            let path = file.unwrap().path();
            let text = std::fs::read_to_string(&path).unwrap();
            let keys: BTreeMap<String, &RawValue> = serde_json::from_str(&text).unwrap();
            let expected: Value = serde_json::from_str(keys["expected"].get()).unwrap();
            let claim = serde_json::to_value(read(&text).solve(&options).unwrap().claim()).unwrap();
            assert_eq!(
                (&claim["status"], &claim["value"]),
                (&expected["status"], &expected["value"]),
                "{path:?}"
            );
        }
    }
}
