use super::read_as;

#[test]
fn the_first_line_holds_the_counts() {
    let read = |text| read_as("spanning-tree", "G1.txt", text);
    assert_eq!(read("4 2 \n1 2 -1\n\n3\t1 0.5"), r#""nodes":4,"edges":[[0,1,-1],[2,0,0.5]]}"#);
    assert!(read("4 3\n1 2 1\n3 1 1\n").contains("line 1: this states 3 edges, but the file has 2"));
    assert!(read("4 2\n0 2 1\n3 1 1\n").contains("line 2: the first end `0` is not a number from 1 to 4"));
}

#[test]
fn a_cubic_graph_in_metis_format_stays_one() {
    let read = read_as("spanning-tree", "k4", "4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n");
    assert_eq!(read.matches(",1]").count(), 6, "{read}");
}
