//! Campaigns against certopt itself and against small shell scripts.

use std::process::Command;

use serde_json::{Value, json};

use super::{Folder, Outcome};

pub(super) const CERTOPT: &str = env!("CARGO_BIN_EXE_certopt");
/// Takes the flow to be all that the source's arcs can carry.
const SOURCE_CUT: &str = r#"awk '$3 == "s" && $1 == "n" { s = $2 } $1 == "a" && $2 == s { sum += $4 } END { print sum + 0 }' "$@""#;

impl Folder {
    /// Audits a shell script, in which `$CERTOPT` is the command under test.
    pub(super) fn audit(&self, options: &str, script: &str) -> Outcome {
        let script = format!("CERTOPT='{CERTOPT}'; {script}");
        self.run_with(
            ["audit"].into_iter().chain(options.split_whitespace()).chain(["--", "sh", "-c", &script]),
            "",
        )
    }

    pub(super) fn report(&self, out: &str) -> Value {
        serde_json::from_str(&self.read(&format!("{out}/report.json"))).unwrap()
    }

    /// A file in the folder of the first finding.
    pub(super) fn found(&self, name: &str) -> String {
        let instance =
            self.report("certopt-findings")["findings"][0]["instance"].as_str().unwrap().to_owned();
        format!("certopt-findings/{}", instance.replace("instance.json", name))
    }
}

#[test]
fn a_correct_solver_is_not_accused_on_any_problem() {
    for entry in crate::problems() {
        let (folder, cases) = (Folder::new(), crate::case_count(crate::share(entry, 60)));
        let options = format!("{} --stream --jobs 2 --timeout 60 --cases {cases}", entry.name());
        folder.audit(&options, r#"exec "$CERTOPT" solve --stream"#).shows(0, "no finding");
        let report = folder.report("certopt-findings");
        for key in ["families", "statuses"] {
            assert_eq!(
                report[key].as_object().unwrap().values().map(|count| count.as_u64().unwrap()).sum::<u64>(),
                cases
            );
        }
        assert_eq!(
            (&report["cases"], &report["skipped"], &report["findings"]),
            (&json!(cases), &json!(0), &json!([]))
        );
    }
}

#[test]
fn a_finding_is_shrunk_proven_saved_and_replayed() {
    let folder = Folder::new();
    let hostile = "it's $(touch owned) `touch owned` \"a\"; b\n*";
    folder.write(hostile, SOURCE_CUT);
    let options = "audit max-flow --format dimacs --without decimals,huge -- sh".split(' ');
    folder
        .run_with(options.chain([hostile, "{}"]), "")
        .shows(1, "wrong-value: the value 1 is above the optimum 0")
        .shows(1, "no flow is larger");

    let instance: Value = serde_json::from_str(&folder.read(&folder.found("instance.json"))).unwrap();
    assert!(
        instance["arcs"].as_array().unwrap().len() == 1 && instance["nodes"].as_u64() <= Some(3),
        "{instance}"
    );
    assert!(folder.read(&folder.found("input.dimacs")).starts_with("p max"));
    assert_eq!(folder.read(&folder.found("stdout.txt")), "1\n");
    folder
        .run(&format!("check {} {}", folder.found("instance.json"), folder.found("answer.json")))
        .shows(0, "accepted");

    let script = folder.path(&folder.found("replay.sh"));
    let replay = || Command::new("sh").arg(&script).output().unwrap().status.code();
    assert_eq!(replay(), Some(1));
    folder.write(hostile, "echo 0");
    assert_eq!(replay(), Some(0));
    assert!(!folder.path("owned").exists());
}

#[test]
fn earlier_findings_serve_as_a_corpus_and_are_never_replaced() {
    let folder = Folder::new();
    folder.audit("max-flow --without decimals,fractions", "echo 0").shows(1, "wrong-value");
    let first = folder.found("instance.json");
    folder.write("certopt-findings/notes.txt", "not an instance");
    folder
        .audit("max-flow --corpus certopt-findings --cases 0", "echo 0")
        .shows(1, "in the corpus")
        .shows(1, "passed over");
    assert!(folder.found("instance.json") != first && folder.path(&first).exists());
    folder.audit("max-flow --corpus certopt-findings --cases 0", "echo 1").shows(0, "no finding in 2 cases");
    folder
        .audit("max-flow --corpus certopt-findings --cases 0 --max-value 0.5", "echo 0")
        .shows(2, "outside the limits");
    folder.audit("max-flow --corpus missing", "echo 0").shows(2, "cannot read the corpus");
}

#[test]
fn jobs_change_nothing_and_shards_add_up() {
    let folder = Folder::new();
    let audit = |options: &str| {
        let options = format!(
            "max-flow --format dimacs --without decimals,huge --max-size 8 --cases 24 --keep-going {options}"
        );
        folder.audit(&options, SOURCE_CUT).shows(1, "wrong-value");
    };
    audit("--out one");
    audit("--out three --jobs 3");
    assert_eq!(folder.read("one/report.json"), folder.read("three/report.json"));
    let whole = folder.report("one");
    assert!(whole["failed"].as_u64().unwrap() > whole["findings"].as_array().unwrap().len() as u64);

    audit("--out a --shard 1/2");
    audit("--out b --shard 2/2");
    folder.run("audit --merge a --out part").shows(1, "lacks 1 shard");
    folder.run("audit --merge a b part --out twice").shows(2, "in an earlier report too");
    folder.run("audit --merge a b --out all").shows(1, "in 24 cases");
    let merged = folder.report("all");
    ["failed", "families", "statuses"].iter().for_each(|key| assert_eq!(merged[key], whole[key]));
    let findings = merged["findings"].as_array().unwrap();
    assert!(
        findings.len() >= 2
            && findings
                .iter()
                .all(|each| folder.path("all").join(each["instance"].as_str().unwrap()).is_file())
    );
}

#[test]
fn every_instance_sent_keeps_the_format_and_the_restrictions() {
    let folder = Folder::new();
    let fails_when_large =
        r#"cat > last; cat last >> sent; [ $(wc -l < last) -lt 25 ] && "$CERTOPT" solve last --json"#;
    let options = "min-cost-flow --format dimacs --without no-optimum,zero,loops --set lower_bounds=false";
    folder.audit(options, fails_when_large).shows(1, "crash");
    for text in folder.read("sent").split("p min").skip(1).map(|rest| format!("p min{rest}")) {
        assert!(!text.contains("inf") && !text.contains('/'), "{text}");
        let instance = crate::read(&text);
        assert_eq!(crate::solve(&instance).claim().status, certopt::Status::Optimal);
        let arcs = &instance.as_typed::<certopt::flows::MinCostFlow>().unwrap().arcs;
        assert!(
            arcs.iter()
                .all(|(tail, head, lower, _, cost)| tail != head && lower.is_zero() && !cost.is_zero())
        );
    }
}

#[test]
fn any_key_of_the_instance_can_be_fixed() {
    let folder = Folder::new();
    folder.audit("max-flow --set sink=3", "cat >> sent; echo -1").shows(1, "4 nodes, down from");
    assert!(folder.read("sent").lines().all(|line| line.contains("\"sink\":3")));
    folder.audit("max-flow --set snk=3", "true").shows(2, "the nearest is `sink`");
}

#[test]
fn rounding_is_a_finding_until_a_tolerance_allows_it() {
    let (folder, rounds) = (
        Folder::new(),
        r#""$CERTOPT" solve - --json | sed -E 's/"value":"([0-9]+)"/"value":\1.000000000001/'"#,
    );
    folder.audit("max-flow --cases 5", rounds).shows(1, "only off by rounding");
    folder.audit("max-flow --cases 5 --tolerance 1e-9", rounds).shows(0, "no finding");
}

#[test]
fn a_campaign_that_tests_nothing_is_an_error() {
    let folder = Folder::new();
    folder.run("audit max-flow -- ./no-such-solver").shows(2, "cannot run `./no-such-solver`");
    assert!(!folder.path("certopt-findings/report.json").exists());
    folder.audit("max-flow --cases 5", "echo skip").shows(2, "skipped every case");
    assert_eq!(folder.report("certopt-findings")["skipped"], 5);
    folder.audit("max-flow --cases 0", "echo 0").shows(2, "no case");
    folder.audit("max-flow --stream --format dimacs", "true").shows(2, "only JSON");
    folder.audit("max-flow --shard 3/2", "true").shows(2, "I at most N");
}

#[test]
fn every_problem_shrinks_to_almost_nothing() {
    for entry in crate::problems() {
        let folder = Folder::new();
        let options = format!("{} --stream --size 12 --without no-optimum", entry.name());
        folder.audit(&options, "while read -r line; do echo unbounded; done").shows(1, "wrong-status");
        let [small, large] = ["instance.json", "original.json"].map(|name| folder.read(&folder.found(name)));
        assert!(small.len() < large.len() && small.len() - entry.name().len() < 180, "{small}");
    }
}
