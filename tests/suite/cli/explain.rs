//! `certopt explain`, the completions and the manual page.

use super::Folder;

#[test]
fn the_proof_is_told_with_the_numbers_of_the_instance() {
    let folder = Folder::with_example("pipeline.max");
    let told = folder.run("explain pipeline.max").shows(0, "No solution has a value above 16.75");
    told.shows(0, "links: 2 -> 4 with 7.25, 5 -> 4 with 3, 5 -> 6 with 6.5");
    folder.run("explain pipeline.max --svg").shows(0, "<svg ").shows(0, ">7.25 | 7.25<");
    folder.run("explain pipeline.max --dot").shows(0, "subgraph cluster_0");
    folder.run("explain pipeline.max -o cut.svg").shows(0, "");
    assert!(folder.read("cut.svg").ends_with("</svg>\n"));
    folder.run("explain pipeline.max --svg --dot").shows(2, "cannot be used with");
    folder.run("explain pipeline.max -o pipeline.max").shows(2, "would replace");
}

#[test]
fn names_stay_text_in_pictures() {
    let folder = Folder::new();
    let names = r#"["<script>&amp;", "a\"]; b \\N", "\u0000\uffff]]>"]"#;
    folder.write(
        "odd.json",
        format!(r#"{{"problem": "min-cut", "nodes": 3, "edges": [[0, 1, 2], [1, 2, 1]], "names": {names}}}"#),
    );
    let svg = folder.run("explain odd.json --svg").shows(0, "&lt;script&gt;&amp;amp;").stdout;
    assert!(!svg.contains("<script") && !svg.contains("]]>") && !svg.contains(['\0', '\u{ffff}']), "{svg}");
    folder.run("explain odd.json --dot").shows(0, r#"label="a\"]; b \\N""#).shows(0, "<script>&amp;amp;");
}

#[test]
fn a_large_instance_gets_a_summary() {
    let folder = Folder::new();
    folder.write("large.json", folder.run("generate matching --size 500 --family grid").stdout);
    let svg = folder.run("explain large.json --svg").shows(0, "Instance: 500 nodes").stdout;
    assert!(!svg.contains("<ellipse"));
    folder.run("explain large.json --dot").shows(0, "summary [shape=note");
}

#[test]
fn completions_and_the_manual_know_every_command() {
    let folder = Folder::new();
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        folder.run(&format!("completions {shell}")).shows(0, "time-limit").shows(0, "explain");
    }
    folder.run("completions bash").shows(0, "min-cost-flow");
    folder.run("man").shows(0, ".TH certopt 1").shows(0, "CERTOPT EXPLAIN").shows(0, r"\-\-time\-limit");
}
