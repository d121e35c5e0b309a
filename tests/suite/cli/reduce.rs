//! `certopt reduce`.

use super::Folder;

#[test]
fn an_answer_to_the_reduced_instance_comes_back_checked() {
    let folder = Folder::new();
    folder.write("path.json", r#"{"nodes": 3, "edges": [[0, 1, 5], [1, 2, 3]], "demands": [[0, 2]]}"#);
    assert_eq!(folder.run("reduce multicut-to-labeling path.json -o labeling.json").code, 0);
    assert_eq!(folder.run("solve labeling.json -o there.json").code, 0);
    assert_eq!(folder.run("reduce multicut-to-labeling path.json --back there.json -o here.json").code, 0);
    assert_eq!(folder.run("check path.json here.json").stdout, "accepted: multicut: approximate, value 3\n");

    folder.write("false.json", folder.read("there.json").replace(r#""value":"3""#, r#""value":"2""#));
    for (line, code, expected) in [
        ("multicut-to-labeling path.json --back false.json", 1, "rejected: uniform-labeling"),
        ("multicut-to-labeling path.json --back there.json -o there.json", 2, "would replace"),
        ("multicut-to-labelling path.json", 2, "the nearest is `multicut-to-labeling`"),
        ("part-to-whole path.json --set whole=[[0,1]]", 2, "none of the parts"),
        ("part-to-whole path.json --set whole=[[0,2],[2,0]]", 0, r#""demands":[[3,4],[4,3]]"#),
    ] {
        folder.run(&format!("reduce {line}")).shows(code, expected);
    }
    assert!(folder.run("reduce").stdout.contains("csp-to-multicut: multicut-csp to multicut"));
}
