use certopt_check::flows::{MaxFlow, MinCostFlow, max_flow};

use super::*;

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn shown(verdict: Verdict) -> String {
    match verdict {
        Verdict::Wrong(fault) => fault.to_string(),
        other => format!("{other:?}"),
    }
}

#[track_caller]
fn assert_verdicts<P: Solvable>(criteria: &Criteria, instance: &P, rows: &[(&str, &str)]) {
    for (output, expected) in rows {
        let verdict = shown(criteria.judge(instance, Reply::from_output(output)).unwrap());
        assert!(verdict.starts_with(expected), "{output}: {verdict}");
    }
}

/// The optimum 3 is reached by either of the first two arcs.
fn network() -> MaxFlow {
    MaxFlow::new(3, [(0, 1, 5), (0, 1, 5), (1, 2, 3)], 0, 2)
}

fn answer(claim: &str, parts: &str) -> String {
    format!(r#"{{"claim": {{"status": {claim}}}, {parts}}}"#)
}

#[test]
fn a_certificate_past_a_limit_accuses_nobody() {
    let single = r#"{"nodes": 6000, "arcs": [[0, 1, 1]]}"#;
    let (tournament, _) =
        certopt_check::json::read_instance::<crate::programs::LinearOrdering>(single).unwrap();
    let rungs: Vec<_> = (0..3000).map(|rung| [rung, 3000 + rung]).collect();
    let fence = format!(r#""certificate": {{"structures": [[{{"fence": {rungs:?}}}, 1]]}}"#);
    let rows = [
        (answer(r#""optimal", "value": 1"#, &fence), "Undecided"),
        (answer(r#""optimal", "value": 2"#, &fence), "wrong-value"),
    ];
    assert_verdicts(
        &Criteria::default(),
        &tournament,
        &rows.each_ref().map(|(reply, verdict)| (&reply[..], *verdict)),
    );
    let failure = crate::registry::Instance::new(tournament).unwrap().check(&rows[0].0).unwrap_err();
    assert!(matches!(failure, crate::registry::Failure::PastLimit(_)), "{failure}");
}

#[test]
fn a_bare_reply_is_the_last_line() {
    let rows = [
        ("3", "Right"),
        ("\u{feff}log 7\r\n 6/2 \r\n\r\n", "Right"),
        ("{\"log\": 1}\n\"3.0e0\"", "Right"),
        ("3\n2", "wrong-value: the value 2 is below the optimum 3"),
        ("3.0000000000000001", "wrong-value: the value 3.0000000000000001 is above"),
        ("Infeasible", "wrong-status: the reply is infeasible, but the answer is optimal with the value 3"),
        ("feasible", "wrong-status"),
        ("skip", "Skipped"),
        ("log\n{\n}", "bad-output: JSON over several lines"),
        ("value 3", "bad-output: `value 3` is not a number"),
        (" \n", "bad-output: there is no reply"),
        ("-nan", "bad-output: the reply holds `NaN`"),
        ("Infinity", "bad-output: the reply holds `inf`"),
        ("{\"claim\": {\"status\": \"optimal\",\n\"value\": NaN}\n}", "bad-output: the reply holds `NaN`"),
        ("{\n\"claim\": {\"status\": \"optimal\", \"value\": 3}\n}", "Right"),
        ("{\"log\": 1}\n{\"claim\": {\"status\": \"optimal\", \"value\": 3}}", "Right"),
        (r#"{"claim": {"status": "optimal"}}"#, "bad-output: the claim has no `value`"),
        (
            r#"{"claim": {"status": "optimal", "value": 3}, "soluton": {}}"#,
            "bad-output: the answer JSON is malformed",
        ),
        (
            r#"{"problem": "lp", "claim": {"status": "optimal", "value": 3}}"#,
            "bad-output: the answer is to `lp`",
        ),
        ("{}", "bad-output: the answer JSON has no `claim`"),
    ];
    assert_verdicts(&Criteria::default(), &network(), &rows);
}

#[test]
fn whatever_an_answer_holds_is_checked() {
    let best = |parts| answer(r#""optimal", "value": 3"#, parts);
    let rows: [(&str, &str); _] = [
        (&best(r#""solution": {"flow": [3, 0, 3]}"#), "Right"),
        (&best(r#""solution": {"flow": [0.5, 2.5, 3]}"#), "Right"),
        (&best(r#""solution": {"flow": [3, 3, 3]}"#), "bad-solution: node 1 has a net outflow of -3"),
        (
            &best(r#""solution": {"flow": [1, 1, 2]}"#),
            "bad-solution: the solution's value is 2, not the claimed 3",
        ),
        (&best(r#""certificate": {"source_side": [0, 1]}"#), "Right"),
        (
            &best(r#""certificate": {"source_side": [0]}"#),
            "bad-certificate: the certificate proves the bound 10",
        ),
        (&best(r#""certificate": {"source_side": [1]}"#), "bad-certificate: the source side does not hold"),
        (r#"{"solution": {"flow": [0, 3, 3]}}"#, "Right"),
        (
            r#"{"solution": {"flow": [0, 2, 2]}}"#,
            "bad-solution: the solution's value 2 is below the optimum 3",
        ),
        (r#"{"solution": {"flow": [0, 4, 4]}}"#, "bad-solution: arc 2"),
        (
            &answer(r#""approximate", "value": 2, "bound": 10"#, r#""certificate": {"source_side": [0]}"#),
            "Right",
        ),
        (
            &answer(r#""approximate", "bound": 4"#, r#""certificate": {"source_side": [0]}"#),
            "bad-certificate",
        ),
        (r#"{"claim": {"status": "approximate", "value": 4}}"#, "wrong-value"),
        (
            r#"{"claim": {"status": "approximate", "bound": 2}}"#,
            "wrong-value: a solution of value 3 beats the bound 2",
        ),
        (
            r#"{"claim": {"status": "approximate", "value": 2, "bound": 5, "guarantee": {"factor": 2}}}"#,
            "wrong-value",
        ),
    ];
    assert_verdicts(&Criteria::default(), &network(), &rows);
}

#[test]
fn an_instance_without_an_optimum_takes_its_status_or_the_customary_infinity() {
    let unbounded = MinCostFlow::new([0], [(0, 0, 0, None, -1), (0, 0, 0, None, 1)]);
    let rows: [(&str, &str); _] = [
        ("unbounded", "Right"),
        ("-inf", "Right"),
        ("inf", "bad-output"),
        ("0", "wrong-status"),
        (&answer(r#""unbounded""#, r#""certificate": {"negative_cycle": [0]}"#), "Right"),
        (&answer(r#""unbounded""#, r#""certificate": {"negative_cycle": [1]}"#), "bad-certificate"),
    ];
    assert_verdicts(&Criteria::default(), &unbounded, &rows);
    let infeasible = MinCostFlow::new([1], [(0, 0, 0, Some(1), 1)]);
    let rows: [(&str, &str); _] = [
        ("inf", "Right"),
        ("unbounded", "wrong-status"),
        (&answer(r#""infeasible""#, r#""certificate": {"potentials": [0]}"#), "bad-certificate"),
    ];
    assert_verdicts(&Criteria::default(), &infeasible, &rows);
    assert_eq!(Criteria::default().judge(&infeasible, None::<i64>).unwrap(), Verdict::Right);
}

#[test]
fn a_tolerance_grows_with_the_terms_in_use_and_no_others() {
    let criteria = Criteria::default().tolerance(&number("1e-9"));
    let rows = [
        ("3.000000002", "Right"),
        ("3.000000004", "wrong-value"),
        (r#"{"solution": {"flow": [-1e-12, 3, 3.000000001]}}"#, "Right"),
        (r#"{"solution": {"flow": [0, 3, 3.0001]}}"#, "bad-solution"),
    ];
    assert_verdicts(&criteria, &network(), &rows);

    // In floating point, 2^53 + 1 - 2^53 is 0.
    let loops = |used: i64| {
        let big = 1_i64 << 53;
        MinCostFlow::new(
            [0],
            [(0, 0, used, Some(used), big), (0, 0, 1, Some(1), 1), (0, 0, used, Some(used), -big)],
        )
    };
    assert_verdicts(&criteria, &loops(1), &[("0", "Right"), ("1e8", "wrong-value")]);
    assert_verdicts(&criteria, &loops(0), &[("0", "wrong-value")]);

    let barely_infeasible = MinCostFlow::new([number("1e-12")], []);
    assert_verdicts(&criteria, &barely_infeasible, &[(r#"{"solution": {"flow": []}}"#, "Undecided")]);
}

#[test]
fn a_ratio_allows_worse_values_of_either_sign_and_never_better_ones() {
    for ratio in ["2", "1/2"] {
        let criteria = Criteria::default().ratio(&number(ratio));
        let rows = [
            ("1.5", "Right"),
            ("1.4", "wrong-value: the value 1.4 is more than a factor 2 below"),
            ("4", "wrong-value"),
        ];
        assert_verdicts(&criteria, &network(), &rows);
        let costing = |cost| MinCostFlow::new([0], [(0, 0, 1, Some(1), cost)]);
        assert_verdicts(
            &criteria,
            &costing(4),
            &[("8", "Right"), ("9", "wrong-value"), ("3", "wrong-value")],
        );
        assert_verdicts(
            &criteria,
            &costing(-4),
            &[("-2", "Right"), ("-1", "wrong-value"), ("-5", "wrong-value")],
        );
    }
}

#[test]
fn a_reply_inside_our_interval_is_undecided_unless_it_proves_itself() {
    let flow = max_flow::Flow::new([2, 0, 2].map(Number::from).into());
    let from_2_to_10 =
        certopt_check::certify(&network(), Some(flow), Some(max_flow::Cut::new(vec![0])), None).unwrap();
    let proof = r#"{"solution": {"flow": [3, 0, 3]}, "certificate": {"source_side": [0, 1]}}"#;
    let verdict = |criteria: &Criteria, output| {
        shown(criteria.compare(&network(), &from_2_to_10, &Reply::from_output(output)))
    };
    for (output, expected) in [
        ("1", "wrong-value"),
        ("2", "Undecided"),
        ("7", "Undecided"),
        ("11", "wrong-value"),
        (proof, "Right"),
    ] {
        assert!(verdict(&Criteria::default(), output).starts_with(expected), "{output}");
    }
    assert!(verdict(&Criteria::default().ratio(&number("2")), "0.9").starts_with("wrong-value"));
    assert_eq!(verdict(&Criteria::default().ratio(&number("2")), "1"), "Undecided");
    assert_eq!(verdict(&Criteria::default().ratio(&number("5")), "2"), "Right");
}
