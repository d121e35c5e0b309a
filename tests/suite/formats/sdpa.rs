use super::read_as;

const PLAIN: &str = "2\n2\n2 -1\n1 -0.5\n0 1 1 2 3\n1 1 1 1 1\n2 2 1 1 2e1\n";
const READ: &str = concat!(
    r#""objective":[1,-0.5],"blocks":[{"size":2,"constant":[[0,1,-3]],"terms":[[0,0,0,1]]},"#,
    r#"{"size":1,"constant":[],"terms":[[1,0,0,20]]}]}"#
);

#[test]
fn remarks_and_punctuation_change_nothing() {
    let adorned = "\" title\n* more\n 2 = mDIM\n2=nBLOCK\n(2, -1) = bLOCKsTRUCT\n{+1.0,-.5}\n\
                       0,1,2,1,3\n1 1 1 1 1 * one\n1 1 2 2 -0.0\n\n2\t2\t1\t1\t20";
    assert_eq!(read_as("sdp", "unnamed", PLAIN), READ);
    assert_eq!(read_as("sdp", "unnamed", adorned), READ);
    assert_eq!(read_as("sdp", "wrapped.dat-s", &PLAIN.replace("1 -0.5", "1\n-0.5")), READ);
}

#[test]
fn a_fault_names_its_line() {
    for (old, new, expected) in [
        ("2 2 1 1 2e1", "0 1 2 1 3", "line 7: line 5 has set this entry or its mirror image"),
        ("2 -1", "-2 1", "line 5: block 1 is diagonal"),
        ("2 2 1 1", "3 2 1 1", "line 7: the matrix `3` is above the limit of 2"),
        ("2 2 1 1", "2 2 1 2", "line 7: the column `2` is not a number from 1 to 1"),
        ("1 -0.5", "1", "line 5: `1` is more than the 2 numbers that a cost belongs to"),
        ("2e1", "2 1", "line 7: an entry has five numbers"),
        (&PLAIN[4..], "", "the file ends before the size of a block"),
    ] {
        let message = read_as("sdp", "file.dat-s", &PLAIN.replace(old, new));
        assert!(message.contains(expected), "{message}");
    }
}
