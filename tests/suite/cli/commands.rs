use std::io::Write;

use serde_json::{Value, json};

use super::Folder;

#[test]
fn solve_prints_the_optimum_and_its_proof_in_the_files_own_numbers() {
    let solved = Folder::with_example("pipeline.max").run("solve pipeline.max");
    solved.shows(0, "value:     67/4 (16.75)").shows(0, "The set {1, 2, 3, 5} holds the source");
    Folder::with_example("warehouses.min").run("solve warehouses.min").shows(0, "value:     170\n");
}

#[test]
fn a_saved_answer_is_accepted_and_a_tampered_one_rejected() {
    let folder = Folder::with_example("pipeline.max");
    folder.run("solve pipeline.max -o answer.json").shows(0, "optimal");
    folder.run("check pipeline.max answer.json").shows(0, "accepted: max-flow: optimal, value 67/4");
    folder
        .run("check pipeline.max answer.json --sink 5")
        .shows(1, "rejected: max-flow: node 6 has a net outflow");

    let honest: Value = serde_json::from_str(&folder.read("answer.json")).unwrap();
    for (pointer, value, reason) in [
        ("/solution/flow/0", json!(13), "arc 0 (1 -> 2) carries 13, above its capacity 12"),
        ("/claim/value", json!("17"), "the claimed value is 17"),
        ("/certificate/source_side", json!([0]), "proves only: approximate"),
        ("/problem", json!("min-cost-flow"), "the answer is to min-cost-flow, not to max-flow"),
    ] {
        let mut tampered = honest.clone();
        *tampered.pointer_mut(pointer).unwrap() = value;
        folder.run_with(["check", "pipeline.max", "-"], tampered.to_string()).shows(1, reason);
    }
}

#[test]
fn gzipped_standard_input_gives_the_answer_format() {
    let instance = r#"{"nodes": 3, "arcs": [[0, 1, 5], [1, 2, "7/2"]], "source": 0, "sink": 2}"#;
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(instance.as_bytes()).unwrap();
    let outcome =
        Folder::new().run_with(["solve", "max-flow", "-", "--json", "--stats"], packed.finish().unwrap());
    let expected = json!({"format": 1, "problem": "max-flow", "claim": {"status": "optimal", "value": "7/2"},
        "solution": {"flow": ["7/2", "7/2"]}, "certificate": {"source_side": [0, 1]}});
    assert_eq!(outcome.json(), expected);
    let stats: Value = serde_json::from_str(outcome.stderr.lines().last().unwrap()).unwrap();
    assert!(["read_s", "solve_s", "check_s"].iter().all(|key| stats[key].is_f64()));
}

#[test]
fn the_answer_names_the_problem_where_nothing_else_does() {
    let folder = Folder::new();
    folder.write("bare.json", r#"{"nodes": 2, "arcs": [], "supplies": [1, -1], "names": ["mill", "shop"]}"#);
    folder.run("solve bare.json").shows(2, "does not say which problem it is");
    folder
        .run("solve min-cost-flow bare.json -o answer.json")
        .shows(0, "The set {mill} has the net supply 1");
    folder.run("check bare.json answer.json").shows(0, "accepted: min-cost-flow: infeasible");
}

#[test]
fn convert_goes_to_json_and_back() {
    let folder = Folder::with_example("pipeline.max");
    folder.run("convert pipeline.max -o pipeline.json").shows(0, "");
    let original = folder.read("pipeline.max");
    assert_eq!(folder.run("convert pipeline.json --to dimacs").stdout, original.split_once('\n').unwrap().1);
}

#[test]
fn generate_is_repeatable_and_takes_its_options() {
    let folder = Folder::new();
    let line = "generate min-cost-flow --seed 5 --size 30 --family grid --set uncapacitated=false";
    let network = folder.run(line).json();
    assert_eq!((&network, &network["nodes"]), (&folder.run(line).json(), &json!(30)));
    assert!(network["arcs"].as_array().unwrap().iter().all(|arc| !arc[3].is_null()));
    assert_ne!(network, folder.run(&line.replace("seed 5", "seed 6")).json());
    folder.run("generate max-flow --format dimacs --size 5").shows(0, "p max 5 ");

    let lines = folder.run("generate max-flow --count 20 --answers --without decimals,huge").stdout;
    assert_eq!(lines.lines().count(), 20);
    for line in lines.lines() {
        let pair: Value = serde_json::from_str(line).unwrap();
        certopt_check::registry::check_json(&pair["instance"].to_string(), &pair["answer"].to_string())
            .unwrap();
    }
}

#[test]
fn problems_describes_each_with_an_example_that_checks() {
    let folder = Folder::new();
    folder.run("problems").shows(0, "min-cost-flow");
    folder
        .run("problems min-cost-flow")
        .shows(0, "hoffman_set")
        .shows(0, "network-simplex")
        .shows(0, "uncapacitated");
    let all = folder.run("problems --json").json();
    assert_eq!(all.as_array().unwrap().len(), certopt::registry::problems().count());
    for problem in all.as_array().unwrap() {
        let (example, answer) = (problem["example"].to_string(), problem["example_answer"].to_string());
        assert_eq!(certopt_check::registry::check_json(&example, &answer).unwrap().0, problem["name"]);
    }
}

#[test]
fn a_time_limit_with_nothing_proven_exits_3() {
    let folder = Folder::new();
    folder
        .run("generate min-cost-flow --size 30000 --family sparse --without fractions -o large.json")
        .shows(0, "");
    folder.run("solve large.json --time-limit 0").shows(3, "nothing proven");
}
