use super::*;
use crate::programs::Mip;
use crate::testing::{self, assert_rejected, instance, value};

/// Maximise x + y with 2x + 2y <= 3 and z >= x / 2, for integers x >= 0 and 0 <= y <= 3/2, and 0 <= z.
fn program() -> Mip {
    instance(
        r#"{"sense": "max", "objective": [1, 1, 0],
            "variables": [{"integer": true}, {"upper": 1.5, "integer": true}, {}],
            "constraints": [{"terms": [[0, 2], [1, 2]], "upper": 3}, {"terms": [[2, 1], [0, -0.5]], "lower": 0}]}"#,
    )
}

/// The bound on the program with an objective that is too fine to round, up to x + y.
fn proven(steps: &[&str]) -> Result<String, Rejection> {
    let mut program = program();
    program.model.add_variable(1, crate::programs::Variable::between(0, 0));
    proven_for(&program, steps)
}

fn proven_for(program: &Mip, steps: &[&str]) -> Result<String, Rejection> {
    testing::bound(program, &format!(r#"{{"tree": [{}]}}"#, steps.join(","))).map(|bound| bound.to_string())
}

const RELAXATION: &str = r#"{"leaf": {"weight": 2, "rows": [[0, -1]]}}"#;
const BY_BOUNDS: &str = r#"{"leaf": {"weight": 1, "rows": []}}"#;
const TOO_MUCH: &str = r#"{"leaf": {"weight": 0, "rows": [[0, -1]]}}"#;
const BY_NEW_ROW: &str = r#"{"leaf": {"weight": 1, "rows": [[2, 1]]}}"#;

fn cut(lower: &str, split: &str, at: &str) -> String {
    format!(
        r#"{{"cut": {{"terms": [[0, -1], [1, -1]], "lower": {lower}, "split": {split}, "at": {at},
             "down": {{"weight": 1, "rows": [[2, -1]]}}, "up": {{"weight": 0, "rows": [[0, -1], [2, 2]]}}}}}}"#
    )
}

#[test]
fn a_point_must_be_integral_where_the_model_says() {
    assert_eq!(value(&program(), r#"{"values": [1, 0, 0.5]}"#).unwrap(), 1);
    assert_rejected(
        value(&program(), r#"{"values": [0.5, 1, 1]}"#),
        "variable 0 is 1/2, which is not an integer",
    );
}

#[test]
fn the_bound_is_rounded_only_for_an_objective_on_integers() {
    assert_eq!(proven_for(&program(), &[RELAXATION]).unwrap(), "the bound 1");
    assert_eq!(proven(&[RELAXATION]).unwrap(), "the bound 3/2");
    let mut halves = program();
    halves.model.objective[1] = "1/2".parse().unwrap();
    assert_eq!(proven_for(&halves, &[RELAXATION]).unwrap(), "the bound 3/2");
}

#[test]
fn every_subtree_needs_one_leaf_and_the_weakest_counts() {
    let branch = r#"{"branch": [0, 0]}"#;
    assert_eq!(proven(&[branch, BY_BOUNDS, RELAXATION]).unwrap(), "the bound 3/2");
    assert_eq!(proven(&[r#"{"branch": [0, 1]}"#, BY_BOUNDS, TOO_MUCH]).unwrap(), "the bound 2");
    assert_rejected(proven(&[]), "before every subtree has its leaf");
    assert_rejected(proven(&[branch, BY_BOUNDS]), "before every subtree has its leaf");
    assert_rejected(proven(&[RELAXATION, RELAXATION]), "tree[1]: the tree has ended");
    assert_rejected(proven(&[branch, BY_BOUNDS, BY_BOUNDS]), "tree[2]: variable 0 has the reduced cost");
    assert_rejected(proven(&[branch, BY_BOUNDS, TOO_MUCH]), "prove only 0 >= -1");
    assert_rejected(proven(&[r#"{"leaf": {"weight": -1, "rows": []}}"#]), "the weight -1 is negative");
    assert_rejected(proven(&[BY_NEW_ROW]), "the index 2 is out of range");
}

#[test]
fn only_integers_split() {
    let (row, split) = (r#"{"row": [[0, 1], [1, 1]]}"#, r#"{"split": [2, 1]}"#);
    let (down, up) = (
        r#"{"leaf": {"weight": 1, "rows": [[2, -1]]}}"#,
        r#"{"leaf": {"weight": 0, "rows": [[0, -1], [2, 2]]}}"#,
    );
    assert_eq!(proven(&[row, split, down, up]).unwrap(), "the bound 1");
    assert_rejected(proven(&[r#"{"row": [[0, 1], [1, 0.5]]}"#, split]), "constraint 2 can take values that");
    assert_rejected(proven(&[r#"{"row": [[0, 1], [2, 1]]}"#, split]), "constraint 2 can take values that");
    assert_rejected(proven(&[r#"{"row": [[4, 1]]}"#]), "the index 4 is out of range");
    assert_rejected(proven(&[split]), "the index 2 is out of range");
    assert_rejected(proven(&[r#"{"branch": [2, 0]}"#]), "variable 2 can take values that");
    assert_rejected(proven(&[r#"{"branch": [4, 0]}"#]), "the index 4 is out of range");
    assert_rejected(proven(&[r#"{"branch": [0, 0.5]}"#]), "1/2 is not an integer");
}

#[test]
fn crossed_bounds_end_a_subtree() {
    let (branch, crossed) = (r#"{"branch": [1, 1]}"#, r#"{"crossed_variable": 1}"#);
    assert_eq!(proven(&[branch, RELAXATION, crossed]).unwrap(), "the bound 3/2");
    assert_rejected(proven(&[r#"{"branch": [1, 0]}"#, RELAXATION, crossed]), "variable 1 is not above");
    assert_eq!(
        proven(&[r#"{"split": [0, 3]}"#, RELAXATION, r#"{"crossed_row": 0}"#]).unwrap(),
        "the bound 3/2"
    );
    assert_rejected(proven(&[r#"{"crossed_row": 0}"#]), "constraint 0 is not above");
}

#[test]
fn a_cut_must_hold_on_both_sides_and_only_in_its_subtree() {
    let sum = "[[0, 1], [1, 1]]";
    assert_eq!(proven(&[&cut("-1", sum, "1"), BY_NEW_ROW]).unwrap(), "the bound 1");
    assert_rejected(
        proven(&[&cut("0", sum, "1")]),
        "stated with 0, but one side of its split proves only -1",
    );
    assert_rejected(proven(&[&cut("0", sum, "0")]), "prove only 0 >= -1");
    assert_rejected(proven(&[&cut("-0.6", sum, "0.6")]), "3/5 is not an integer");
    assert_rejected(proven(&[&cut("-1", "[[2, 1]]", "1")]), "can take values that are not integers");
    let branch = r#"{"branch": [0, 0]}"#;
    assert_rejected(
        proven(&[branch, &cut("-1", sum, "1"), BY_NEW_ROW, BY_NEW_ROW]),
        "tree[3]: constraint 2 has",
    );
}

#[test]
fn a_tightened_bound_excludes_only_what_the_dual_covers() {
    let tighten = |dual: &str, bounds: &str| format!(r#"{{"tighten": [{dual}, {bounds}]}}"#);
    let (first_row, second_row) =
        (r#"{"weight": 0, "rows": [[0, -1]]}"#, r#"{"weight": 0, "rows": [[1, 1]]}"#);
    assert_eq!(proven(&[&tighten(first_row, "[[0, 1]]"), BY_BOUNDS]).unwrap(), "the bound 2");
    assert_rejected(proven(&[&tighten(first_row, "[[0, 0]]")]), "values of variable 0 beyond 0");
    assert_rejected(proven(&[&tighten(first_row, "[[0, 0.9]]")]), "9/10 is not an integer");
    assert_rejected(proven(&[&tighten(first_row, "[[2, 0]]")]), "leaves nothing of variable 2");
    assert_rejected(proven(&[&tighten(first_row, "[[4, 0]]")]), "the index 4 is out of range");
    assert_rejected(proven(&[&tighten(second_row, "[[0, 9]]")]), "variable 2 has the reduced cost");
    assert_eq!(proven(&[&tighten(second_row, "[[2, 0]]"), RELAXATION]).unwrap(), "the bound 3/2");
    assert_rejected(proven(&[&tighten(second_row, "[[2, 0.1]]")]), "values of variable 2 beyond 1/10");
    // This dual proves x + y <= 3 - x - y, so it covers x >= 1 with the bound 2.
    let by_cost = r#"{"weight": 1, "rows": [[0, -1]]}"#;
    assert_eq!(proven(&[&tighten(by_cost, "[[0, 0]]"), BY_BOUNDS]).unwrap(), "the bound 2");
    let on_continuous = r#"{"weight": 1, "rows": [[0, -1], [1, 1]]}"#;
    assert_rejected(proven(&[&tighten(on_continuous, "[[2, -9]]")]), "values of variable 2 beyond -9");
}

#[test]
fn a_rule_adds_the_row_that_its_problem_derives() {
    let rule = |&most: &i64| {
        ensure!(most >= 0, Fault::NegativeWeight(most.into()));
        Ok(Constraint::sum([0, 1]).at_most(most))
    };
    let steps = |most| [Step::Rule(most), Step::Leaf(Dual::new(1.into(), vec![(2, (-1).into())]))];
    assert_eq!(bound(&program().model, &steps(0), rule).unwrap(), Bound::Value(0.into()));
    assert_rejected(bound(&program().model, &steps(-1), rule), "tree[0]: the weight -1");
}

#[test]
fn a_row_whose_common_denominator_is_too_long_keeps_its_fractions() {
    let (mut model, tiny) = (Model::new(crate::Sense::Min), "1e-5000".parse::<Number>().unwrap());
    model.add_variable(&tiny, crate::programs::Variable::between(1, 1).integer());
    (0..10_000).for_each(|_| _ = model.add_variable(1, crate::programs::Variable::binary()));
    assert_eq!(Region::new(&model).cost().unit, 1);
    // It is no multiple of that unit, so its bound is not rounded.
    let leaf = [Step::Leaf(Dual::new(Number::ONE, Vec::new()))];
    assert_eq!(super::bound(&model, &leaf, NoRule::constraint).unwrap(), Bound::Value(tiny));
}

#[test]
fn the_rows_of_rules_are_limited() {
    let mut model = Model::new(crate::Sense::Min);
    model.add_variable(1, crate::programs::Variable::binary());
    let long = |(): &()| {
        Ok(Constraint { terms: vec![(0, Number::ZERO); MAX_RULE_TERMS / 50], ..Constraint::sum([]) })
    };
    assert_rejected(
        super::bound(&model, &vec![Step::Rule(()); 51], long),
        "tree[50]: the rows of the rules pass",
    );
}

#[test]
fn each_step_pays_for_the_long_rows_that_it_names() {
    let mut long = program();
    let ones: Vec<usize> =
        (0..1000).map(|_| long.model.add_variable(0, crate::programs::Variable::binary())).collect();
    long.model.add_constraint(Constraint::sum(ones).at_least(0));
    let by_long_row = r#"{"leaf": {"weight": 2, "rows": [[0, -1], [2, 1]]}}"#;
    let by_crossing = [r#"{"split": [2, -1]}"#, r#"{"crossed_row": 2}"#];
    let steps_needed = |steps: &[&str]| {
        let is_enough =
            |&allowed: &u64| crate::meter::metered(allowed, || proven_for(&long, steps).unwrap()).is_ok();
        (0..).map(|thousands| 1000 * thousands + 500).find(is_enough).unwrap()
    };
    assert_eq!(steps_needed(&[RELAXATION]), 500);
    assert_eq!(steps_needed(&[by_long_row]), 74_500);
    assert_eq!(steps_needed(&[&by_crossing.repeat(3)[..], &[RELAXATION]].concat()), 3500);
}
