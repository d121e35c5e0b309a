//! Instances whose answers were computed independently, in `tests/cases/<problem>/`.

use std::collections::BTreeMap;

use certopt::{Number, Options};
use serde_json::Value;
use serde_json::value::RawValue;

use crate::{problems, read};

const CAN_BE_IRRATIONAL: [&str; 4] = ["sdp", "moment-relaxation", "binary-sdp", "sdp-disjunctive-cut"];

fn encloses_closely(claim: &Value, expected: &Value) -> bool {
    let end = |object: &Value, key: &str| -> Number {
        object.get(key).unwrap_or(&object["value"]).as_str().unwrap().parse().unwrap()
    };
    let (value, bound) = (end(claim, "value"), end(claim, "bound"));
    let (least, most) = (value.clone().min(bound.clone()), value.max(bound));
    let is_close = (&most - &least) * Number::from(1_000_000) <= most.abs() + Number::ONE;
    let has_both_sides = claim["status"] == "optimal" || claim.get("bound").is_some();
    has_both_sides && is_close && least <= end(expected, "high") && end(expected, "low") <= most
}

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
            // An optimum that can be irrational is enclosed, and so is the expected one.
            if ["low", "high"].iter().all(|end| expected.get(end).is_some())
                || claim["status"] == "approximate" && CAN_BE_IRRATIONAL.contains(&entry.name())
            {
                assert!(encloses_closely(&claim, &expected), "{path:?}: {claim}");
                continue;
            }
            assert_eq!(
                (&claim["status"], &claim["value"]),
                (&expected["status"], &expected["value"]),
                "{path:?}"
            );
        }
    }
}
