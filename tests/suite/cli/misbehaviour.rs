//! Solvers that crash, hang, fork, flood and talk out of turn.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use super::Folder;
use super::audit::CERTOPT;

const SOLVE: &str = r#""$CERTOPT" solve - --json"#;

impl Folder {
    /// Asserts that the scripts noted some process ids, and that all of those are gone.
    #[track_caller]
    fn assert_no_survivors(&self) {
        let ids = self.read("ids");
        assert!(!ids.is_empty());
        ids.lines().for_each(|id| assert!(!Path::new("/proc").join(id).exists(), "process {id} is left"));
    }
}

#[test]
fn each_misbehaviour_is_reported_as_what_it_is() {
    for (options, script, kind, reason) in [
        ("", "echo 0; echo broken >&2; exit 3", "crash", "exited with code 3"),
        ("", "kill -SEGV $$", "crash", "signal 11"),
        ("", r"printf '\377\033[2Jrubbish'", "bad-output", "is not a number"),
        ("", "true", "bad-output", "no reply"),
        ("", "echo nan", "bad-output", "not a finite number"),
        ("--size 2", "yes", "bad-output", "was cut off"),
        ("--size 2 --stream", "cat /dev/zero", "bad-output", "was cut off"),
        ("--size 2 --timeout 0.05", "yes >&2", "hang", "did not finish"),
        ("--size 2 --timeout 0.05", "exec <&- >&- 2>&-; sleep 60", "hang", "did not finish"),
        ("--size 2 --timeout 0.05 --stream", "printf 0; sleep 60", "hang", "did not reply"),
        (
            "--size 2 --memory 20",
            "head -c 200M /dev/zero | tail -n 1 | sleep 60",
            "crash",
            "memory limit of 20 MB",
        ),
        ("--stream", "read line", "crash", "exited without a reply"),
        ("--stream", r"while read line; do printf '0\nlog\n'; done", "bad-output", "more than one line"),
    ] {
        let folder = Folder::new();
        let outcome = folder.audit(&format!("max-flow {options}"), script).shows(1, reason);
        assert!(!outcome.stdout.contains('\u{1b}'));
        assert_eq!(folder.report("certopt-findings")["findings"][0]["kind"], kind, "{script}");
    }
}

#[test]
fn odd_but_correct_solvers_pass() {
    let large = "--size 300 --family dense --cases 2";
    for (options, script) in [
        (large, format!("seq 100000; seq 100000 >&2; {SOLVE}")),
        ("--cases 2 --timeout 0.05", format!("sleep 0.1; {SOLVE}")),
        ("--cases 3 --memory 500", format!("d={{}}; {SOLVE} | tr -d '\\n'")),
        ("--cases 3 --stream --timeout 0.1", r#"sleep 0.2; echo; exec "$CERTOPT" solve --stream"#.into()),
    ] {
        Folder::new().audit(&format!("max-flow {options}"), &script).shows(0, "no finding");
    }
    // This one closes its input while most of the instance is still unsent.
    Folder::new().audit(&format!("max-flow {large}"), "exec <&-; echo skip").shows(2, "skipped every case");
}

#[test]
fn nothing_that_a_solver_forks_is_left_behind() {
    let fork = "sleep 60 & echo $! >> ids; setsid sleep 60 & echo $! >> ids";
    for (options, rest, code) in [("--cases 4 --jobs 2", SOLVE, 0), ("--size 2 --timeout 0.05", "wait", 1)] {
        let folder = Folder::new();
        folder.audit(&format!("max-flow {options}"), &format!("{fork}; {rest}")).shows(code, "report");
        folder.assert_no_survivors();
    }
}

#[test]
fn a_stream_is_restarted_and_its_hang_is_shrunk() {
    let folder = Folder::new();
    let script = r#"while read -r line; do case $line in *'],['*) sleep 60;; *) echo skip;; esac; done"#;
    folder
        .audit("max-flow --stream --timeout 0.2", script)
        .shows(1, "hang")
        .shows(1, "nodes, 2 arcs, down from");
}

#[test]
fn a_failure_that_does_not_repeat_is_flaky() {
    let folder = Folder::new();
    folder.audit("max-flow", &format!("mkdir once && exit 1; {SOLVE}")).shows(1, "flaky crash");
    assert_eq!(folder.report("certopt-findings")["findings"][0]["flaky"], true);
}

#[test]
fn an_interrupt_keeps_the_finding_and_writes_the_report() {
    for signal in ["INT", "TERM"] {
        let folder = Folder::new();
        // It fails, fails again to confirm that, and then stalls the first step of shrinking.
        let script = "mkdir first || mkdir second || { echo $$ > id; mv id ids; exec sleep 60; }; echo -1";
        let mut audit = Command::new(CERTOPT);
        audit
            .args("audit max-flow --size 5 --timeout 50 -- sh -c".split(' '))
            .arg(script)
            .current_dir(folder.path(""));
        let mut audit = audit.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        while !folder.path("ids").exists() {
            assert!(audit.try_wait().unwrap().is_none());
            std::thread::sleep(Duration::from_millis(10));
        }
        assert!(folder.path(&folder.found("answer.json")).is_file());
        Command::new("sh").args(["-c", &format!("kill -{signal} {}", audit.id())]).status().unwrap();
        assert_eq!(audit.wait().unwrap().code(), Some(1));
        let report = folder.report("certopt-findings");
        assert!(report["interrupted"] == true && report["findings"][0]["minimal"] == false, "{report}");
        folder.assert_no_survivors();
    }
}
