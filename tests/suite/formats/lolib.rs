use certopt::registry::{Instance, ReadOptions};

fn read(text: &str, problem: Option<&str>) -> String {
    let mut options = ReadOptions::default();
    options.problem = problem.map(String::from);
    Instance::from_bytes(text.into(), "matrix", &options)
        .map_or_else(|error| error.to_string(), |instance| instance.to_json())
}

#[test]
fn titles_wrapped_rows_and_leading_zeros_are_read() {
    let expected = r#"{"problem":"linear-ordering","nodes":2,"arcs":[[0,0,7],[0,1,293],[1,0,-1]]}"#;
    for text in ["2\n 7 293\n -1 0\n", "TABLE OF 1970\r\n2\r\n7 0293 -1\r\n\r\n0"] {
        assert_eq!(read(text, None), expected);
    }
}

#[test]
fn a_matrix_must_be_whole_and_meant_for_the_problem() {
    assert!(read("4\n0 1 2 3\n4 5\n", None).contains("ends after 6 weights, in row 2 of 4"));
    assert!(read("2\n0 1 2 3\n4\n", None).contains("line 3: the matrix of 2 rows has ended"));
    assert!(read("4\n0 1 2 3\n4 x\n", None).contains("line 3: `x` is not a number"));
    assert!(read("3\n1 2 5\n2 3 4\n1 3 7\n", Some("spanning-tree")).contains("looks like a LOLIB matrix"));
}
