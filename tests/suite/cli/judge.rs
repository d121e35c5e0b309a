//! `judge`, and the oracle as a co-process.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::Value;

use super::Folder;

const NETWORK: &str = r#"{"problem":"max-flow","nodes":3,"arcs":[[0,1,5],[1,2,"7/2"]],"source":0,"sink":2}"#;

#[test]
fn judge_tells_right_from_wrong_from_unreadable() {
    let folder = Folder::new();
    folder.write("network.max", "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 3.5\n");
    for (reply, options, code, text) in [
        ("3.5", "", 0, "right"),
        ("3.5000001", "", 1, "wrong-value: the value 3.5000001 is above the optimum 3.5"),
        ("3.5000001", "--tolerance 1e-6", 0, "right"),
        ("2", "--ratio 2", 0, "right"),
        ("5", "--sink 2", 0, "right"),
        ("infeasible", "", 1, "The set {1, 2} holds the source"),
        (r#"{"solution": {"flow": [4, 4]}}"#, "", 1, "bad-solution: arc 1 (2 -> 3) carries 4"),
        ("nan", "", 1, "not a finite number"),
        ("done", "", 2, "theirs.txt: `done` is not a number"),
        ("skip", "", 2, "nothing to judge"),
        ("3.5", "--ratio 0", 2, "more than 0"),
    ] {
        folder.write("theirs.txt", reply);
        folder.run(&format!("judge network.max theirs.txt {options}")).shows(code, text);
    }
    folder.run_with(["judge", "max-flow", "network.max", "-"], "7/2\n").shows(0, "right");
}

#[test]
fn a_stream_answers_each_line_before_it_reads_the_next() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_certopt"));
    let mut oracle =
        command.args(["solve", "--stream"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut lines) =
        (oracle.stdin.take().unwrap(), BufReader::new(oracle.stdout.take().unwrap()).lines());
    let mut ask = |line: &[u8]| {
        input.write_all(&[line, b"\n"].concat()).unwrap();
        serde_json::from_str::<Value>(&lines.next().unwrap().unwrap()).unwrap()
    };
    assert_eq!(ask(NETWORK.as_bytes())["claim"]["value"], "7/2");
    assert!(ask(NETWORK.replace("sink", "snk").as_bytes())["error"].as_str().unwrap().contains("instance 2"));
    assert_eq!(ask(b"\xff\x00 rubbish")["code"], 2);
    assert_eq!(ask(format!("\r\n{NETWORK}\r").as_bytes())["claim"]["value"], "7/2");
    drop(input);
    assert!(oracle.wait().unwrap().success());
}

#[test]
fn a_stream_gives_the_answers_that_generate_gives() {
    let folder = Folder::new();
    let instances = folder.run("generate min-cost-flow --count 30").stdout;
    let answers = folder.run_with(["solve", "min-cost-flow", "--stream"], instances.clone()).stdout;
    let pairs = instances.lines().zip(answers.lines());
    let pairs: String = pairs
        .map(|(instance, answer)| format!("{{\"instance\":{instance},\"answer\":{answer}}}\n"))
        .collect();
    assert_eq!(pairs, folder.run("generate min-cost-flow --count 30 --answers").stdout);
}
