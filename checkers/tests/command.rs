//! The `certopt-check` binary on its own.

use std::path::Path;
use std::process::Command;

const INSTANCE: &str = r#"{"problem": "max-flow", "nodes": 3, "arcs": [[0, 1, 5], [1, 2, "7/2"]],
    "source": 0, "sink": 2, "names": ["s", "m", "t"]}"#;
const ANSWER: &str = r#"{"format": 1, "problem": "max-flow", "claim": {"status": "optimal", "value": "7/2"},
    "solution": {"flow": ["7/2", "7/2"]}, "certificate": {"source_side": [0, 1]}}"#;

#[test]
fn the_exit_code_and_the_message_give_the_verdict() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    for (instance, answer, code, expected) in [
        (INSTANCE, ANSWER, 0, "accepted: max-flow: optimal, value 7/2"),
        (
            INSTANCE,
            &ANSWER.replace("7/2", "4"),
            1,
            "rejected: arc 1 (m -> t) carries 4, above its capacity 7/2",
        ),
        (INSTANCE, &ANSWER.replace("max-flow", "min-cost-flow"), 1, "the answer is to min-cost-flow"),
        (INSTANCE, &ANSWER.replace("\"flow", "\"flows"), 2, "answer.json: line 2"),
        (&INSTANCE.replace('5', "-5"), ANSWER, 2, "instance.json: arcs[0]: the capacity -5 is negative"),
        (&INSTANCE.replace("max-flow", "max-flaw"), ANSWER, 2, "the nearest is `max-flow`"),
        ("{}", "{}", 2, "missing key `problem`"),
    ] {
        std::fs::write(folder.join("instance.json"), instance).unwrap();
        std::fs::write(folder.join("answer.json"), answer).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_certopt-check"));
        let output = command.current_dir(folder).args(["instance.json", "answer.json"]).output().unwrap();
        let message = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(output.status.code() == Some(code) && message.contains(expected), "{expected}: {message}");
    }
}
