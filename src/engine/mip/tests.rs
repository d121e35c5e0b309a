use certopt_check::Sense;
use certopt_check::programs::mip::Certificate;
use certopt_check::programs::{Mip, Point, Variable};

use super::*;

/// Each pair of five binary variables is in conflict, but the model does not say so.
fn conflicts(values: &[Number]) -> Vec<((usize, usize), Constraint)> {
    let pairs = (0..values.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
    pairs.map(|(first, second)| ((first, second), Constraint::sum([first, second]).at_most(1))).collect()
}

#[test]
fn a_problems_own_rows_enter_the_tree_and_reject_its_start() {
    let mut model = Model::new(Sense::Max);
    for gain in [5, 6, 7, 6, 5] {
        model.add_variable(gain, Variable::binary());
    }
    let finding = solve(&model, Some(vec![Number::ONE; 5]), Some(&mut conflicts), &Control::default());

    // The rows come first, so the same steps hold for a model that has them from the start.
    let mut steps = Vec::new();
    for step in finding.tree.unwrap() {
        match step {
            Step::Rule((first, second)) => {
                assert!(steps.is_empty());
                model.add_constraint(Constraint::sum([first, second]).at_most(1));
            }
            other => steps.push(serde_json::from_str(&serde_json::to_string(&other).unwrap()).unwrap()),
        }
    }
    let (point, tree) = (finding.values.map(Point::new), Certificate::Tree(steps));
    let answer = certopt_check::certify(&Mip::new(model), point, Some(tree), None).unwrap();
    assert_eq!(answer.claim().to_string(), "optimal, value 7");
}

fn claim(json: &str) -> String {
    let (program, _) = certopt_check::json::read_instance::<Mip>(json).unwrap();
    crate::solve(&program).unwrap().claim().to_string()
}

#[test]
fn searches_end_without_bounds_on_the_integers() {
    let program = |objective: &str, last: &str, rows: &str| {
        let free = r#"{"lower": null, "integer": true}"#;
        claim(&format!(
            r#"{{"objective": {objective}, "variables": [{free}, {free}, {last}], "constraints": [{rows}]}}"#
        ))
    };
    let (integer, unit) = (r#"{"lower": null, "integer": true}"#, r#"{"upper": 1}"#);
    let parities = r#"{"terms": [[0, 1], [1, -2]], "lower": 0, "upper": 0}, {"terms": [[0, 1], [2, -2]], "lower": 1, "upper": 1}"#;
    assert_eq!(program("[0, 0, 0]", integer, parities), "infeasible");
    assert_eq!(program("[1, 0, 0]", integer, parities), "infeasible");
    let strip = r#"{"terms": [[0, 10], [1, -10], [2, 1]], "lower": 2, "upper": 9}"#;
    assert_eq!(program("[1, 0, 0]", unit, strip), "infeasible");
    let coprime = r#"{"terms": [[0, 100003], [1, -99991], [2, 1]], "lower": 7.5, "upper": 7.5}"#;
    assert_eq!(program("[0, 0, 1]", unit, coprime), "optimal, value 1/2");
    assert_eq!(program("[1, 0, 0]", unit, coprime), "unbounded");
    let long = r#"{"terms": [[0, 6], [1, -6], [2, 1]], "lower": 3, "upper": 3}, {"terms": [[0, 1]], "lower": -1e12, "upper": 1e12}"#;
    assert_eq!(program("[1, 0, 0]", unit, long), "infeasible");
}

#[test]
fn equations_with_large_coefficients_are_searched_along_their_lattice() {
    // The largest amount that coins of these two values cannot make is their product less their sum.
    let coins = |amount: i64| {
        let (values, mut model) = ([1_000_003, 999_983], Model::new(Sense::Min));
        let counts = [1, 1].map(|cost| model.add_variable(cost, Variable::nonnegative().integer()));
        model.add_constraint(Constraint::new(counts.into_iter().zip(values)).equal_to(amount));
        crate::solve(&Mip::new(model)).unwrap()
    };
    let largest_gap = 1_000_003 * 999_983 - 1_000_003 - 999_983;
    for (amount, status) in
        [(largest_gap, crate::Status::Infeasible), (largest_gap + 1, crate::Status::Optimal)]
    {
        let answer = coins(amount);
        assert_eq!(answer.status(), status);
        assert!(matches!(answer.certificate(), Some(Certificate::Tree(steps)) if steps.len() < 5000));
    }
}

#[test]
fn a_search_that_is_stopped_proves_an_interval_around_the_optimum() {
    let mut model = Model::new(Sense::Max);
    let weight = |row: usize, item: usize| 100 + (item + 3) * (item + row) * (37 + row) % 211;
    for item in 0..14 {
        model.add_variable((0..3).map(|row| weight(row, item)).sum::<usize>(), Variable::binary());
    }
    for row in 0..3 {
        model.add_constraint(Constraint::new((0..14).map(|item| (item, weight(row, item)))).at_most(1400));
    }
    let program = Mip::new(model);
    let optimum = crate::solve(&program).unwrap().value().unwrap().clone();

    let mut intervals = 0;
    for patience in (0..20).map(|step| step * step * 3) {
        let polls = std::cell::Cell::new(0);
        let should_stop = || polls.replace(polls.get() + 1) >= patience;
        let mut search = Search::<NoRule>::new(&program.model, &should_stop, &|_| {});
        search.run();
        let Some(tree) = search.proof.into_steps() else { continue };
        let point = search.incumbent.values.map(Point::new);
        let answer = certopt_check::certify(&program, point, Some(Certificate::Tree(tree)), None).unwrap();
        assert!(answer.claim().bound.as_ref().is_none_or(|bound| *bound >= optimum));
        intervals += usize::from(answer.claim().bound.is_some() && answer.value().is_some());
    }
    assert!(intervals > 0);

    // A search that ends at a limit of its own is not stopped, and yet its tree proves too little.
    for (node_limit, is_complete) in [(Some(1), false), (None, true)] {
        let mut search = Search::<NoRule>::new(&program.model, &|| false, &|_| {});
        search.node_limit = node_limit;
        search.run();
        assert_eq!(search.is_complete, is_complete);
    }
}

#[test]
fn a_tree_found_without_the_idle_variables_holds_for_the_whole_model() {
    let mut model = Model::new(Sense::Max);
    let weight = |row: usize, item: usize| 100 + (item + 3) * (item + row) * (37 + row) % 211;
    for item in 0..12 {
        model.add_variable(0, Variable::between(2, 3));
        model.add_variable((0..3).map(|row| weight(row, item)).sum::<usize>(), Variable::binary());
    }
    for row in 0..3 {
        model.add_constraint(
            Constraint::new((0..12).map(|item| (2 * item + 1, weight(row, item)))).at_most(1200),
        );
    }
    let start = [2, 0].repeat(12).into_iter().map(Number::from).collect();
    let Finding { values, tree, .. } = solve_without_idle(&model, start, &Control::default());
    assert!(tree.iter().flatten().any(|step| !matches!(step, Step::Leaf(_))));
    let answer =
        certopt_check::certify(&Mip::new(model), values.map(Point::new), tree.map(Certificate::Tree), None);
    assert_eq!(answer.unwrap().status(), crate::Status::Optimal);
}
