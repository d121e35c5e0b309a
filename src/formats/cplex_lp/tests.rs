use crate::formats::model::testing::{assert_refused, described, rewritten};

fn model(sections: &str) -> String {
    format!("min\n x\nst\n{sections}\nend")
}

#[test]
fn terms_span_lines_and_keywords_vary() {
    let text = "\\ comment\nMAXIMISE gain: 2x1 + 3e - 2e1 y\n + 7/2 \\ more\nSuch  That\n c: x1 +\n bin =< 4 d: - - y => -1\n\
                1 <= y + 2 < 5\nBound\n bin free\n -Inf <= y <= +infinity\n 3 >= e\ngen x1\nsemi-continuous\nBINARY\n e\nEnd";
    assert_eq!(
        described("lp", text),
        "max 2 x1 + 3 e + -20 y + 0 bin + 7/2; c: 1 x1 + 1 bin <= 4; d: -1 <= 1 y; -1 <= 1 y <= 3; int 0 <= x1; int 0 <= e <= 1; y; bin"
    );
}

#[test]
fn sections_and_the_objective_may_be_empty() {
    assert_eq!(
        described("lp", "Minimize\n obj:\nSubject To\nBounds\n x = 2\nGenerals\nEnd"),
        "min 0 x + 0; 2 <= x <= 2"
    );
    assert_eq!(described("lp", "max:\n 4\nend\n"), "max 4");
}

#[test]
fn what_cannot_be_read_is_refused_at_its_line() {
    for (sections, expected) in [
        ("x + [ x ^ 2 ] <= 1", "line 4: quadratic terms (`[`) are not supported"),
        ("b = 1 -> x <= 1", "indicator constraints"),
        ("semi\n x", "line 5: semi-continuous variables (`semi`) are not supported"),
        ("SOS\n s: S1:: x:1", "special ordered sets"),
        ("x >= 2 y\n x <= 3", "line 4: expected the line to end after the right-hand side"),
        ("x >= y", "expected a number, not `y`"),
        ("x y >= 1", "expected a sign, <=, >= or =, not `y`"),
        ("1,5 x >= 1", "`1,5` is not a number"),
        ("1 <= x >= 0", "both be <= or both be >="),
        ("x + nan y >= 0", "expected a variable, not `nan`"),
        ("bounds\n x >= inf", "line 5: a lower bound cannot be +infinity"),
        ("end\n x >= 1", "expected nothing after End"),
    ] {
        assert_refused("lp", &model(sections), expected);
    }
    assert_refused("lp", "min\n x\nst\n x >= 1", "the file ends without End");
    assert_refused("lp", "x >= 1\nend", "line 1: expected Minimize or Maximize");
}

#[test]
fn names_that_the_format_cannot_hold_are_replaced() {
    let text = model("need: x + 0.5 y >= -1\nbounds\n -inf <= y <= 2\ngeneral\n y");
    assert_eq!(described("lp", &rewritten("lp", &text, "lp").unwrap()), described("lp", &text));
    let awkward = "ROWS\n N z\n G 1\nCOLUMNS\n end z 1 1 1\nRANGES\n r 1 2\nENDATA";
    let expected = "min 1 x0 + 0; c0: 0 <= 1 x0; c1: 1 x0 <= 2; 0 <= x0";
    assert_eq!(described("lp", &rewritten("mps", awkward, "lp").unwrap()), expected);
}
