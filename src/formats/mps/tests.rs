use crate::formats::model::testing::{assert_refused, described, notes, rewritten};

const FIXED: &str = "\
* A comment
NAME          two words
ROWS
 G  row 1     $ the first
 N  cost
 N  other
 E  2
COLUMNS
    col 1     cost             1.0D1   row 1              .5
              2                   -1   other               7
    M         'MARKER'                 'INTORG'
    RHS       row 1                2                                    00000120
    M         'MARKER'                 'INTEND'
RHS
              cost                 3   row 1               4
BOUNDS
 UP           RHS                  9
ENDATA
anything
";

fn free(sections: &str) -> String {
    format!("NAME\nROWS\n N z\n L l\n G g\n E e\nCOLUMNS\n x z 1 l 1\n x g 1 e 1\n{sections}\nENDATA")
}

#[test]
fn fixed_columns_allow_blanks_in_names_and_blank_names() {
    let expected = "min 10 col 1 + 0 RHS + -3; row 1: 4 <= 1/2 col 1 + 2 RHS; 2: 0 <= -1 col 1 <= 0; 0 <= col 1; int 0 <= RHS <= 9";
    assert_eq!(described("mps", FIXED), expected);
    assert_eq!(described("fixed-mps", &FIXED.replace('\n', "  \r\n")), expected);
    assert_refused("fixed-mps", &free(""), "line 3: a field is outside the columns");
}

#[test]
fn the_free_layout_takes_tabs_comments_fractions_and_repeats() {
    let text = "OBJSENSE\nMAX\nOBJNAME *z*\nROWS\n N y\n N *z*\n L r *note\nCOLUMNS\nx\t*z*\t9/10 $note\n x r 1 r 2 *note\nRHS\n RHS *z* 2\n r 1e-400\nENDATA";
    let side = format!("1/1{}", "0".repeat(400));
    assert_eq!(described("mps", text), format!("max 9/10 x + -2; r: 1 x + 2 x <= {side}; 0 <= x"));
}

#[test]
fn ranges_follow_the_type_of_the_row() {
    let ranged = |range: &str| {
        described(
            "mps",
            &free(&format!("RHS\n s l 5 g 5\n s e 5\nRANGES\n s l {range} g {range}\n s e {range}")),
        )
    };
    assert!(ranged("2").contains("l: 3 <= 1 x <= 5; g: 5 <= 1 x <= 7; e: 5 <= 1 x <= 7"));
    assert!(ranged("-2").contains("l: 3 <= 1 x <= 5; g: 5 <= 1 x <= 7; e: 3 <= 1 x <= 5"));
}

#[test]
fn each_type_of_bound_is_read() {
    for (bounds, expected) in [
        ("UP b x 4", "; 0 <= x <= 4"),
        ("UP x -4", "; x <= -4"),
        ("UP b x -4\n LO b x 0", "; 0 <= x <= -4"),
        ("LO b x -1e30\n UP b x 1e31", "; x <= 10000000000000000000000000000000"),
        ("FX b x 2", "; 2 <= x <= 2"),
        ("FR b x 0", "; x"),
        ("MI x", "; x"),
        ("UP b x 1\n PL b x", "; 0 <= x"),
        ("BV b x", "; int 0 <= x <= 1"),
        ("LI b x 3", "; int 3 <= x"),
        ("UI b x 3\n UP c x 1", "; int 0 <= x <= 3"),
    ] {
        let text = described("mps", &free(&format!("BOUNDS\n {bounds}")));
        assert!(text.ends_with(expected), "{bounds}: {text}");
    }
}

#[test]
fn a_convention_on_which_solvers_differ_is_noted() {
    let marked = free(" m 'MARKER' 'INTORG'\n y z 1");
    assert!(described("mps", &marked).ends_with("int 0 <= y <= 1"));
    assert!(notes("mps", &marked).contains("read as binary"));
    assert!(notes("mps", &free("BOUNDS\n UP b x -4")).contains("no lower bound"));
    assert!(notes("mps", &free("RHS\n a l 1\n b g 2")).contains("those after `a` are left out"));
    assert_eq!(notes("mps", &free("QUADOBJ\nSOS")), "");
}

#[test]
fn what_cannot_be_read_is_refused_at_its_line() {
    for (sections, expected) in [
        ("QUADOBJ\n x x 2", "line 11: quadratic terms (`QUADOBJ`) are not supported"),
        ("QCMATRIX l\n x x 2", "quadratic terms (`QCMATRIX`)"),
        ("SOS\n S1 set", "special ordered sets (`SOS`)"),
        ("BOUNDS\n SC b x 4", "semi-continuous variables (`SC`)"),
        ("BOUNDS\n UP b y 4", "COLUMNS has no column `y`"),
        ("BOUNDS\n LO b x inf", "a lower bound cannot be +infinity"),
        ("RHS\n s l 1\n s l 2", "already has another value"),
        (" x w 1", "line 10: ROWS has no row `w`"),
        (" x l 1,5", "`1,5` is not a number"),
        (" x l", "one or two pairs"),
        ("WHATEVER", "unknown section `WHATEVER`"),
    ] {
        assert_refused("mps", &free(sections), expected);
    }
    assert_refused("mps", free("").trim_end_matches("ENDATA"), "ends without ENDATA");
    assert_refused("mps", "ROWS\n L r\n G r\nENDATA", "line 3: the row `r` is declared twice");
}

#[test]
fn what_is_written_is_read_back_with_its_names() {
    let text = free(
        " m 'MARKER' 'INTORG'\n y z 1\nRHS\n s z 7 g 0.25\nRANGES\n s g 1\nBOUNDS\n PL b y\n LO b x 0\n UP b x -1",
    );
    for format in ["mps", "fixed-mps"] {
        assert_eq!(described(format, &rewritten("mps", &text, format).unwrap()), described("mps", &text));
    }
    let error = rewritten("mps", &free(" y z 0.123456789012"), "fixed-mps").unwrap_err();
    assert!(error.to_string().contains("does not fit a field"));
}
