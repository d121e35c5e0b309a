use certopt::registry::{Instance, ReadOptions};

fn json(text: &str) -> Result<String, String> {
    let mut options = ReadOptions::default();
    options.format = Some("dimacs".into());
    Instance::from_bytes(text.into(), "file", &options)
        .map(|read| read.to_json())
        .map_err(|error| error.to_string())
}

#[test]
fn flow_networks_are_read_exactly() {
    assert_eq!(
        json("c first\n\nP MAX 3 2\nn 3 t\nc between\nN\t1\tS \na 1 2 0.5\n a 2 3 7/3").unwrap(),
        r#"{"problem":"max-flow","nodes":3,"arcs":[[0,1,0.5],[1,2,"7/3"]],"source":0,"sink":2}"#
    );
    assert_eq!(
        json("p min 3 2\nn 1 4\nn 3 -4\na 1 2 1 9 -2\na 2 3 0 INF 3\n").unwrap(),
        r#"{"problem":"min-cost-flow","nodes":3,"arcs":[[0,1,1,9,-2],[1,2,0,null,3]],"supplies":[4,0,-4]}"#
    );
}

#[test]
fn malformed_files_are_refused_at_their_line() {
    let head = "p max 2 1\nn 1 s\nn 2 t\n";
    for (text, expected) in [
        (head.into(), "line 1: 1 arc stated, but the file has 0"),
        (format!("{head}a 1 2 3\na 1 2 3"), "line 1: 1 arc stated, but the file has 2"),
        (format!("{head}a 1 3 3"), "line 4: the second node `3` is not a number from 1 to 2"),
        (format!("{head}a 0 2 3"), "line 4: the first node `0` is not"),
        (format!("{head}a 1 2"), "line 4: the capacity is missing"),
        (format!("{head}a 1 2 1,5"), "line 4: the capacity `1,5` is not a number"),
        (format!("{head}a 1 2 1 000"), "line 4: `000` is one word too many"),
        (format!("{head}a 1 2 -3"), "line 4: the capacity -3 is negative"),
        (format!("{head}a 1 2 1e999999999"), "exponent past the limit"),
        (format!("{head}n 2 s"), "line 4: a second source"),
        (format!("{head}x 1 2 3"), "line 4: a line starts with"),
        (format!("{head}{head}"), "line 4: a second `p` line"),
        ("p max 2 0\nn 1 s".into(), "names no sink; give one with --sink"),
        ("p max 2 0\nn 1 s\nn 1 t".into(), "are both node 1"),
        ("p max 4000000000 1".into(), "line 1: the number of nodes `4000000000` is above the limit"),
        ("p flow 2 1".into(), "line 1: the problem type `flow`"),
        ("a 1 2 3".into(), "line 1: `a` stands before the `p` line"),
        ("c nothing".into(), "there is no `p` line"),
        ("p min 2 0\nn 1 3\nn 1 -3".into(), "line 3: a second `n` line for node 1"),
        ("p asn 2 1\nn 1\na 2 1 5".into(), "line 3: an arc must lead from a node with an `n` line"),
    ] {
        let error = json(&text).unwrap_err();
        assert!(error.starts_with("file: ") && error.contains(expected), "{expected}: {error}");
    }
}
