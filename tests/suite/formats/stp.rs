use super::read_as;

const PACE: &str = "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 4\nE 2 3 5\nEND\n\nSECTION Terminals\nTerminals 2\nT 3\nT 1\nEND\n";

#[test]
fn steinlib_and_pace_files_give_the_same_instance() {
    let steinlib =
        format!("33d32945 STP File\nSection Comment\nName \"E 1 3 1\"\nEnd\n{}EOF\n", PACE.to_lowercase());
    for text in [PACE.to_owned(), steinlib, format!("{PACE}SECTION Tree Decomposition\ns td 1 2 3\nEND\nEOF")]
    {
        assert_eq!(
            read_as("steiner-tree", "g.gr", &text),
            r#""nodes":3,"edges":[[0,1,4],[1,2,5]],"terminals":[2,0]}"#
        );
    }
}

#[test]
fn what_would_change_the_instance_is_never_skipped() {
    for (from, to, expected) in [
        ("E 2 3 5\n", "", "line 3: 2 edges stated, but the file has 1"),
        ("T 1\n", "", "line 9: 2 terminals stated, but the file has 1"),
        ("T 1\nEND\n", "T 1\n", "line 8: the section `terminals` has no END"),
        ("E 2 3 5", "A 2 3 5", "line 5: `a` is not supported"),
        ("T 3", "TP 3 7", "line 10: `tp` is not supported"),
        ("T 3", "T 4", "line 10: the terminal `4` is not a number from 1 to 3"),
        (
            "SECTION Terminals",
            "SECTION MaximumDegrees",
            "line 8: the section `MaximumDegrees` is not supported",
        ),
    ] {
        let error = read_as("steiner-tree", "g.stp", &PACE.replace(from, to));
        assert!(error.contains(expected), "{error}");
    }
}
