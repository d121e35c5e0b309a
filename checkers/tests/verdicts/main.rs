//! Each line of a `<problem>.jsonl` here holds an instance, an answer that is mostly forged, and the verdict on it.
//! Each tells some mutant of the checker from the checker. `CERTOPT_BLESS=1` takes over a new wording, but never
//! another outcome.

mod verdict;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

#[derive(Serialize, Deserialize)]
struct Case {
    instance: Box<RawValue>,
    answer: Box<RawValue>,
    verdict: String,
}

#[test]
fn each_case_keeps_its_verdict() {
    let is_blessing = std::env::var_os("CERTOPT_BLESS").is_some();
    let mut tested = 0;
    for problem in certopt_check::registry::problems() {
        let path = format!("tests/verdicts/{problem}.jsonl");
        let Ok(text) = std::fs::read_to_string(&path) else { continue };
        let mut reworded = String::new();
        for line in text.lines() {
            let case: Case = serde_json::from_str(line).unwrap();
            let verdict = verdict::verdict(case.instance.get(), case.answer.get());
            assert_eq!(verdict.split(':').next(), case.verdict.split(':').next(), "{verdict}\n{line}");
            assert!(is_blessing || verdict == case.verdict, "{verdict}\n{line}");
            reworded += &(serde_json::to_string(&Case { verdict, ..case }).unwrap() + "\n");
            tested += 1;
        }
        if is_blessing {
            std::fs::write(path, reworded).unwrap();
        }
    }
    assert!(tested > 0);
}
