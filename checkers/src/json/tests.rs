use super::*;
use crate::flows::MaxFlow;

const KEYS: &str = r#""nodes": 2, "arcs": [[0, 1, "7/2"], [0, 1, 0.1]], "source": 0, "sink": 1"#;

fn error(text: &str) -> String {
    read_instance::<MaxFlow>(text).unwrap_err().to_string()
}

#[test]
fn shared_keys_are_read_or_skipped() {
    let text = format!(r#"{{"comment": [1e999999999], {KEYS}, "names": ["s", 7], "problem": "max-flow"}}"#);
    let (network, names) = read_instance::<MaxFlow>(&text).unwrap();
    assert_eq!(network.arcs[1].2.to_string(), "1/10");
    assert_eq!(names, Names::from(vec!["s".to_owned(), "7".to_owned()]));
    assert_eq!(stated_problem(&text).unwrap().as_deref(), Some("max-flow"));
    assert_eq!(stated_problem(&format!("\u{feff}{{{KEYS}}}")).unwrap(), None);
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (text, expected) in [
        (format!(r#"{{{KEYS}, "sourse": 0}}"#), "the nearest is `source`"),
        (format!(r#"{{{KEYS}, "name": []}}"#), "the nearest is `names`"),
        (format!(r#"{{{KEYS}, "sink": 0}}"#), "repeated key `sink`"),
        (format!(r#"{{"comment": 1, {KEYS}, "comment": 2}}"#), "repeated key `comment`"),
        (format!(r#"{{{KEYS}, "names": ["s"]}}"#), "`names` has 1 entries instead of 2"),
        (format!(r#"{{{KEYS}, "names": ["s", null]}}"#), "a name must be a string or a number"),
        (format!(r#"{{{KEYS}, "problem": "matching"}}"#), r#"is of "matching", not of max-flow"#),
        (format!("{{{KEYS}}} {{}}"), "trailing characters"),
        (r#"{"nodes": 2}"#.into(), "missing key `arcs`"),
        (
            "{\n\"arcs\": [[0, 1, 2],\n[0, -1, 2]]}".into(),
            "line 3, column 6, at arcs[1][1]: found integer `-1`",
        ),
        (r#"{"arcs": [[0, 1, 2, 3]]}"#.into(), "the list has too many entries"),
        (r#"{"arcs": [[0, 1]]}"#.into(), "found a list of length 2, expected a list of length 3"),
        (r#"{"arcs": [[0, 1, null]]}"#.into(), "`null` is not a number"),
        (r#"{"arcs": [[0, 1, 1e999999999]]}"#.into(), "exponent past the limit"),
        (format!(r#"{{"arcs": {}"#, "[".repeat(100_000)), "at arcs[0][0]"),
        ("[]".into(), "expected an object"),
    ] {
        assert!(error(&text).contains(expected), "{expected}: {}", error(&text));
    }
}

#[test]
fn an_answer_of_another_format_or_problem_is_refused() {
    let error = |keys: &str| {
        read_answer::<MaxFlow>(&format!(r#"{{{keys}, "claim": {{"status": "optimal"}}}}"#)).unwrap_err()
    };
    assert!(error(r#""format": 2"#).cause().contains("format 2 is unknown"));
    assert!(error(r#""problem": "matching""#).cause().contains("the answer is to matching"));
}
