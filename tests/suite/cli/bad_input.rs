use super::Folder;

#[test]
fn a_malformed_file_is_named_with_its_place_and_the_old_output_stays() {
    let folder = Folder::new();
    folder.write("answer.json", "earlier");
    for (content, expected) in [
        ("p max 4000000000 1", "bad: line 1: the number of nodes `4000000000` is above the limit"),
        (
            "p max 2 1\nn 1 s\nn 2 t\na 1 2 1e999999999",
            "bad: line 4: the capacity `1e999999999` has an exponent",
        ),
        (r#"{"problem": "max-flow", "arcs": [[0, 1, "x"]]}"#, "at arcs[0]"),
        (
            r#"{"problem": "max-flow", "nodes": 2, "arcs": [[0, 5, 1]], "source": 0, "sink": 1}"#,
            "bad: arcs[0]: the index 5",
        ),
        (
            r#"{"problem": "max-flow", "nodes": 9999999999, "arcs": [], "source": 0, "sink": 1}"#,
            "above the limit",
        ),
        (r#"{"problem": "maxflow"}"#, "the nearest is `max-flow`"),
        ("", "bad: the file is empty"),
    ] {
        folder.write("bad", content);
        folder.run("solve bad -o answer.json").shows(2, expected);
    }
    assert_eq!(folder.read("answer.json"), "earlier");
}

#[test]
fn bad_usage_exits_2_with_the_nearest_valid_word() {
    let folder = Folder::with_example("pipeline.max");
    for (line, expected) in [
        ("solve max-flw pipeline.max", "the nearest is `max-flow`"),
        ("solve max-flow", "expected [PROBLEM] FILE"),
        ("solve missing.max", "missing.max: "),
        ("solve pipeline.max --algorithm dinic", "`push-relabel`"),
        ("solve pipeline.max --format dimax", "the nearest is `dimacs`"),
        ("solve pipeline.max --source 7", "the source `7` is none of the 6 nodes, which count from 1"),
        ("solve pipeline.max --root 1", "unknown key of max-flow: `root`"),
        ("solve pipeline.max --set nodes=9", "`nodes` comes from the file"),
        ("solve min-cost-flow pipeline.max", "the file has no supplies"),
        ("solve pipeline.max -o pipeline.max", "would replace the instance"),
        ("solve pipeline.max -o nowhere/answer.json", "cannot write nowhere/answer.json"),
        ("check pipeline.max pipeline.max", "pipeline.max: line 1"),
        ("generate max-flow --family gird", "the nearest is `grid`"),
        ("generate max-flow --without loop", "the nearest is `loops`"),
        ("generate max-flow --size 99999999999", "above the limit"),
        ("generate min-cost-flow --set uncapacitated=3", "expected a boolean"),
        ("frobnicate", "unrecognized subcommand"),
    ] {
        folder.run(line).shows(2, expected);
    }
}

#[test]
fn a_fault_in_an_answer_is_placed_in_its_file() {
    let folder = Folder::with_example("workshop.lp");
    folder.write("answer", r#"{"problem": "MIP", "claim": {"status": "infeasible"}}"#);
    for command in ["check", "judge"] {
        folder.run(&format!("{command} workshop.lp answer")).shows(2, "answer: unknown problem: `MIP`");
    }
    folder.write("answer", "// by hand\n{}");
    folder.run("check mip workshop.lp answer").shows(2, "answer: line 1, column 1: expected a JSON value");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    Folder::with_example("pipeline.max")
        .run("solve pipeline.max -o /dev/full")
        .shows(2, "cannot write /dev/full");
}

/// Not even root may make a file in `/proc`.
#[cfg(target_os = "linux")]
#[test]
fn an_unwritable_folder_is_reported() {
    let folder = Folder::with_example("pipeline.max");
    folder.run("solve pipeline.max -o /proc/answer.json").shows(2, "cannot write /proc/answer.json");
    folder.run("audit max-flow --out /proc/findings -- true").shows(2, "cannot write /proc/findings");
}

#[test]
fn an_answer_whose_denominators_pile_up_is_refused_unless_the_user_is_patient() {
    let folder = Folder::new();
    let (arcs, flow) =
        (vec![[0, 1, 1]; 20_000], (0..20_000_i64).map(|arc| format!("1/{}", 10_i64.pow(15) + arc)));
    folder.write("instance", format!(r#"{{"nodes": 2, "arcs": {arcs:?}, "source": 0, "sink": 1}}"#));
    let solution = format!(r#"{{"flow": {:?}}}"#, Vec::from_iter(flow));
    folder.write(
        "answer",
        format!(r#"{{"claim": {{"status": "optimal", "value": 1}}, "solution": {solution}}}"#),
    );
    folder
        .run("check max-flow instance answer")
        .shows(2, "answer: the arithmetic on long numbers and rows passes the limit");
    folder.run("check max-flow instance answer --patient").shows(1, "rejected: max-flow");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    use std::process::{Command, Stdio};

    for line in ["generate max-flow --count 1000000000", "problems --json", "solve examples/pipeline.max"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_certopt"));
        let output = command.args(line.split(' ')).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{line}: {output:?}");
    }
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_halfway_leaves_the_earlier_file_whole() {
    let folder = Folder::new();
    folder.write("cases", "earlier");
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" generate max-flow --count 100 -o cases";
    let mut shell = std::process::Command::new("sh");
    let output = shell
        .args(["-c", script, env!("CARGO_BIN_EXE_certopt")])
        .current_dir(folder.path(""))
        .output()
        .unwrap();
    assert!(
        output.status.code() == Some(2) && output.stderr.starts_with(b"error: cannot write cases"),
        "{output:?}"
    );
    assert_eq!(folder.read("cases"), "earlier");
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 1);
}
