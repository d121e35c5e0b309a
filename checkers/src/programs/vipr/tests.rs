use super::*;

/// Minimise x + y for integers with 2x + 2y >= 1 and x >= 0, and a continuous z <= 5. The optimum is 1.
const MODEL: &str = "% comment\nVER 1.1\nVAR 3 x y z\nINT 2 0 1\nOBJ min 2 1 1 0 1\n\
                     CON 3 2\nb0 G 0 1 0 1\nb1 L 5 1 2 1\nc G 1 2 0 2 1 2\n";
const ROUNDED: &str = "d G 1 OBJ { rnd 1 2 1/2 } -1";

fn verdict_on(model: &str, claim: &str, derivations: &[&str]) -> String {
    let text = format!("{model}RTP {claim}\nDER {}\n{}", derivations.len(), derivations.join("\n"));
    check(&text).map_or_else(|error| error.to_string(), |claim| claim.to_string())
}

#[track_caller]
fn assert_verdict(claim: &str, derivations: &[&str], expected: &str) {
    let verdict = verdict_on(MODEL, claim, derivations);
    assert!(verdict.contains(expected), "expected `{expected}` in `{verdict}`");
}

#[track_caller]
fn assert_derives(derivations: &[&str], expected: &str) {
    assert_verdict("range 1 1 SOL 1 s 1 0 1", derivations, expected);
}

#[test]
fn the_claim_must_fit_the_solutions() {
    for (claim, expected) in [
        ("range 1 1 SOL 2 a 1 0 2 b 1 1 1", "optimal, value 1"),
        ("range 1/2 3 SOL 1 a 1 0 2", "approximate, value 2, bound 1/2"),
        ("range 1 inf SOL 0", "approximate, bound 1"),
        ("range -inf inf SOL 0", "claims nothing"),
        ("range 1 1 SOL 1 a 1 0 2", "no listed solution reaches the claimed value 1"),
        ("range 1 1 SOL 0", "no listed solution reaches"),
        ("range 2 2 SOL 1 a 1 0 1", "the claimed bound 2 is beyond a solution of value 1"),
        ("range 2 inf SOL 0", "no constraint that is free of assumptions"),
        ("range 0 0 SOL 1 a 0", "line 10: constraint c is 0, below its lower bound 1"),
        ("range 1 1 SOL 1 a 2 0 1 2 6", "variable z is 6, above its upper bound 5"),
        ("range 1 1 SOL 1 a 2 0 1/2 1 1/2", "variable x is 1/2, which is not an integer"),
        ("infeas SOL 1 a 1 0 1", "a feasible solution is listed"),
        ("infeas SOL 0", "no constraint that is free of assumptions"),
    ] {
        assert_verdict(claim, &[ROUNDED], expected);
    }
}

#[test]
fn a_combination_must_dominate() {
    assert_derives(&["d G 1 OBJ { rnd 1 2 1/2 } 7 global % remark"], "optimal");
    assert_derives(
        &["d G 1 OBJ { lin 1 2 1/2 } -1"],
        "line 12: the reason gives `>= 1/2`, which does not imply the stated `>= 1`",
    );
    assert_derives(&["d L 1 OBJ { rnd 1 2 1/2 } -1"], "does not imply the stated `<= 1`");
    assert_derives(&["d E 1 OBJ { rnd 1 2 1/2 } -1"], "does not imply the stated `= 1`");
    assert_derives(&["d L -2 2 0 -1 1 -1 { rnd 1 2 -1/2 } -1"], "the reason gives `<= -1`");
    assert_derives(&["d L -1 2 0 -1 1 -1 { lin 1 2 -1/2 } -1"], "the reason gives `<= -1/2`");
    assert_derives(&["d G 1 OBJ { lin 1 2 1 } -1"], "another left side");
    assert_derives(&["d G 1 1 1 2 { lin 2 2 1 0 -2 } -1"], "on constraint 0 has a sign that mixes");
    assert_derives(&["d G 1 2 0 1/2 1 1/2 { rnd 1 2 1/4 } -1"], "does not have integer coefficients");
    assert_derives(&["d L 5 1 2 1 { rnd 1 1 1 } -1"], "does not have integer coefficients");
    assert_derives(&["d G 1 OBJ { lin weak { 0 } 1 2 1/2 } -1"], "incomplete");
    assert_derives(&["d G 1 OBJ { lin incomplete 2 } -1"], "incomplete");
}

#[test]
fn an_assumption_lasts_until_its_split_is_undone() {
    let with = |down: &str, up: &str, reason: &str, expected: &str| {
        let (down, up) = (format!("down {down} {{ asm }} -1"), format!("up {up} {{ asm }} -1"));
        let (absurd, bound) = ("a G 1 0 { lin 2 2 1 3 -2 } -1", "b G 1 OBJ { lin 1 4 1 } -1");
        assert_derives(&[&down, &up, absurd, bound, &format!("d G 1 OBJ {{ {reason} }} -1")], expected);
    };
    with("L 0 OBJ", "G 1 OBJ", "uns 5 3 6 4", "optimal");
    with("L 0 OBJ", "G 1 OBJ", "uns 6 4 5 3", "optimal");
    with("L 0 OBJ", "G 1 OBJ", "uns 5 4 6 3", "free of assumptions");
    with("L 0 OBJ", "G 1 OBJ", "lin 1 6 1", "free of assumptions");
    with("L 0 OBJ", "G 1 OBJ", "uns 5 3 2 4", "another left side");
    with("L 0 OBJ", "G 2 OBJ", "uns 5 3 6 4", "not the two sides of a split");
    with("L 0.1 OBJ", "G 1.1 OBJ", "uns 5 3 6 4", "not the two sides of a split");
    with("L 0 OBJ", "E 1 OBJ", "uns 5 3 6 4", "not the two sides of a split");
    assert_derives(
        &["down L 0 1 0 1 { asm } -1", "up G 1 OBJ { asm } -1", "d G 1 OBJ { uns 4 3 4 4 } -1"],
        "not the two sides",
    );
    assert_derives(
        &["up G 6 1 2 1 { asm } -1", "d G 1 OBJ { uns 3 1 3 3 } -1"],
        "does not have integer coefficients",
    );
}

#[test]
fn a_cut_off_follows_from_the_best_solution() {
    let absurd = "a G 1 0 { lin 2 2 1 3 -2 } -1";
    assert_derives(&["s L 0 OBJ { sol } -1", absurd], "optimal");
    assert_derives(&["s L -1 OBJ { sol } -1"], "the reason gives `<= 0`");
    assert_derives(&["s L 0 1 0 1 { sol } -1"], "another left side");
    assert_verdict("range 9 inf SOL 0", &["s L 0 OBJ { sol } -1", absurd], "none is listed");
    let claim = "range 1 1 SOL 1 s 1 0 1";
    let continuous = verdict_on(&MODEL.replace("INT 2 0 1", "INT 1 0"), claim, &["s L 0 OBJ { sol } -1"]);
    assert!(continuous.contains("the reason gives `<= 1`"), "{continuous}");
    let maximum = MODEL.replace("min 2 1 1 0 1", "max 2 1 -1 0 -1");
    let proof = ["s G 0 OBJ { sol } -1", "a G 1 0 { lin 2 2 1 3 2 } -1"];
    assert_eq!(verdict_on(&maximum, "range -1 -1 SOL 1 s 1 0 1", &proof), "optimal, value -1");
}

#[test]
fn a_malformed_file_is_refused_at_its_line() {
    assert_derives(&["d G 1 OBJ { rnd 1 3 1 } -1"], "line 12: expected an index below 3, not `3`");
    assert_derives(&["d G 1 2 0 1 0 1 { asm } -1"], "the variable 0 is listed twice");
    assert_derives(&["d G 1 OBJ { guess } -1"], "expected asm, lin, rnd, uns or sol");
    assert_derives(&["d G 1 OBJ { rnd 99999999999999 2 1/2"], "the file ends too early");
    assert_derives(&[&format!("{ROUNDED} {ROUNDED}")], "expected the end");
    assert!(verdict_on(&MODEL.replace("1.1", "2.0"), "infeas", &[]).contains("line 2: expected the version"));
}

#[test]
fn short_words_that_stand_for_much_are_limited() {
    let refusal = |text: String| match check(&text) {
        Err(refusal @ Error::Malformed(..)) => refusal.to_string(),
        other => panic!("a limit is no verdict: {other:?}"),
    };
    let objective: String = (0..20_000).map(|variable| format!("{variable} 1 ")).collect();
    let wide = format!("VER 1.0 VAR 20000 {} INT 0 OBJ min 20000 {objective}", "x ".repeat(20_000));
    let copies = refusal(format!("{wide} CON 1001 0 {}", "c G 0 OBJ ".repeat(1001)));
    assert!(copies.contains("`OBJ` stands for: 20020000 is above the limit"), "{copies}");
    let solutions = refusal(format!("{wide} CON 0 0 RTP infeas SOL 10001"));
    assert!(solutions.contains("SOL: 10001 passes"), "{solutions}");
    let all: String = (0..5000).map(|index| format!("{index} 1 ")).collect();
    let deep = refusal(format!(
        "VER 1.0 VAR 0 INT 0 OBJ min 0 CON 0 0 RTP infeas SOL 0 DER 9001 {} all G 0 0 {{ lin 5000 {all} }} -1 {}",
        "a G 0 0 { asm } -1 ".repeat(5000),
        "d G 0 0 { lin 1 5000 1 } -1 ".repeat(4000),
    ));
    assert!(deep.contains("the assumptions of all derivations"), "{deep}");
}

#[test]
fn a_multiple_of_a_variable_is_not_read_as_its_bound() {
    let with = |value| {
        let claim = format!("range -inf {value} SOL 1 s 1 0 {value}");
        verdict_on("VER 1.0 VAR 1 x INT 0 OBJ min 1 0 1 CON 1 1 b L 2 1 0 2 ", &claim, &[])
    };
    assert_eq!(with(1), "approximate, value 1");
    assert!(with(2).contains("above its upper bound 2"), "{}", with(2));
}

#[test]
fn a_file_is_told_by_its_first_word() {
    assert!(is_vipr(MODEL) && !is_vipr("{}"));
}

#[test]
fn each_derivation_pays_for_the_terms_and_assumptions_that_it_names() {
    let steps_needed = |derivations: &[&str]| {
        let text = format!(
            "{MODEL}RTP range -inf 1 SOL 1 s 1 0 1 DER {} {}",
            derivations.len(),
            derivations.join(" ")
        );
        (0..).find(|&allowed| metered(allowed, || prove(&text).unwrap()).is_ok()).unwrap()
    };
    assert_eq!(steps_needed(&[]), 0);
    // Its two terms are added, tested for integrality and compared.
    assert_eq!(steps_needed(&[ROUNDED]), 2 * (192 + 1 + 1));
    assert_eq!(steps_needed(&["a G 0 0 { asm } -1", "d G 0 0 { lin 1 3 1 } -1"]), 1);
}
