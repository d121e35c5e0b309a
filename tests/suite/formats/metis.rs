use super::read_as;

#[test]
fn node_weights_and_empty_lines_leave_the_graph_as_it_is() {
    for text in [
        "4 2 1\n2 5\n1 5 4 7\n\n2 7\n",
        "% c\n\n4 2 001\n\n2 5\n% between\n\n1 5 4 7\n\n\n\n2 7\n\n\n",
        "4 2 11\n9 2 5\n9 1 5 4 7\n9\n\n9 2 7",
        "4 2 111 2\n1 9 9 2 5\n1 9 9 1 5 4 7\n1 9 9\n1 9 9 2 7\n",
    ] {
        assert_eq!(read_as("min-cut", "g.graph", text), r#""nodes":4,"edges":[[0,1,5],[1,3,7]]}"#, "{text}");
    }
}

#[test]
fn it_is_told_from_an_edge_list_without_an_extension() {
    assert_eq!(read_as("matching", "g.txt", "3 2\n2\n1 3\n2\n"), r#""nodes":3,"edges":[[0,1],[1,2]]}"#);
    assert!(
        read_as("matching", "g.txt", "3 3\n2 3\n1 3\n1 2\n").contains("--format metis or --format edge-list")
    );
}

#[test]
fn inconsistent_files_are_refused() {
    for (text, expected) in [
        ("3 2\n2\n1 3\n", "line 3: the edge between 2 and 3 is not listed from both ends"),
        ("2 1 1\n2 5\n1 6\n", "line 2: the edge between 1 and 2"),
        ("2 2\n2\n1\n", "line 1: 2 edges stated, but the file has 1"),
        ("2 1\n2\n1\n1\n", "line 1: 2 nodes stated, but the file has lines for 3"),
        ("2 1 10\n1 2\n", "lines for 1"),
        ("2 1\n0\n1\n", "line 2: the neighbour `0` is not a number from 1 to 2"),
        ("2 1 1\n2\n1 1\n", "line 2: the edge's weight is missing"),
        ("2 1 2\n", "the format code `2`"),
    ] {
        assert!(
            read_as("min-cut", "g.graph", text).contains(expected),
            "{text}: {}",
            read_as("min-cut", "g.graph", text)
        );
    }
}
