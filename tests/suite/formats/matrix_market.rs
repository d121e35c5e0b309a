use super::read_as;

fn read(problem: &str, text: &str) -> String {
    read_as(problem, "matrix", &format!("%%MatrixMarket matrix {text}"))
}

#[test]
fn entries_are_arcs_edges_or_pairs_as_the_problem_needs() {
    let symmetric = "Coordinate REAL symmetric\n%%note\n2 2 2\n2 1 0.5\n\n1 1 0\n";
    assert!(read("shortest-paths", symmetric).contains("[[1,0,0.5],[0,0,0],[0,1,0.5]]"));
    assert!(read("min-cut", symmetric).contains("[[1,0,0.5],[0,0,0]]"));
    assert!(
        read("bipartite-matching", symmetric).contains(r#""left":2,"right":2,"edges":[[1,0],[0,0],[0,1]]"#)
    );
    assert!(
        read("shortest-paths", "coordinate integer skew-symmetric\n2 2 1\n2 1 3\n")
            .contains("[[1,0,3],[0,1,-3]]")
    );
    assert!(
        read("assignment", "array integer general\n2 3\n1\n2\n3\n4\n5\n6\n")
            .contains("[[0,0,1],[1,0,2],[0,1,3],")
    );
}

#[test]
fn inconsistent_files_are_refused() {
    for (text, expected) in [
        ("coordinate complex general\n", "line 1: the type `complex` is none of"),
        ("coordinate pattern general\n2 2 2\n1 2\n", "line 2: 2 entries stated, but the file has 1"),
        ("coordinate pattern general\n2 2 1\n1 3\n", "line 3: the column `3` is not a number from 1 to 2"),
        ("coordinate pattern general\n2 2 1\n1 2 5\n", "line 3: `5` is one word too many"),
        ("coordinate pattern general\n2 3 0\n", "a matrix of 2 rows and 3 columns is not square"),
        ("coordinate pattern symmetric\n2 2 2\n2 1\n1 2\n", "line 4: a symmetric file holds one triangle"),
        ("array real general\n1 1\n1\n2\n", "line 4: one entry too many"),
    ] {
        assert!(read("matching", text).contains(expected), "{text}: {}", read("matching", text));
    }
}
