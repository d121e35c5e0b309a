//! The stages that floating point seldom leaves anything to do, each on its own.

use certopt_check::programs::{Constraint, Lp, Model, Variable};
use certopt_check::{Number, Sense};

use super::form::logical_basis;
use super::*;
use crate::generate::{Generator, Limits};

fn summary(form: &Form, outcome: Outcome) -> String {
    match outcome {
        Outcome::Optimal { point, .. } => point.dot(&form.costs).to_string(),
        Outcome::Infeasible(costs) => format!("refuted: {}", exact::is_refutation(form, &costs)),
        Outcome::Unbounded { ray, .. } => format!("improving: {}", ray.dot(&form.costs).is_negative()),
    }
}

#[test]
fn exact_pivots_and_refinement_reach_the_answer_from_the_first_basis() {
    let generator = Generator::<Lp>::new(Limits::default().max_size(12));
    for case in 0..300 {
        let form = Form::new(&generator.case(1, case).unwrap().instance.model);
        let expected = summary(&form, solve(&form, &mut logical_basis(&form), &|| false).unwrap());
        assert!(!expected.ends_with("false"));
        let pivoted = exact::simplex::solve(&form, &mut logical_basis(&form), &|| false).unwrap();
        let refined = finish(&form, &mut logical_basis(&form), Guess::Unfinished, &|| false).unwrap();
        assert_eq!([summary(&form, pivoted), summary(&form, refined)], [expected.as_str(); 2], "case {case}");
    }
}

fn optimum(costs: [&str; 2], rows: &[[&str; 3]]) -> Option<Number> {
    let number = |text: &str| text.parse::<Number>().unwrap();
    let mut model = Model::new(Sense::Max);
    let [x, y] = costs.map(|cost| model.add_variable(number(cost), Variable::nonnegative()));
    for [first, second, side] in rows {
        model
            .add_constraint(Constraint::new([(x, number(first)), (y, number(second))]).at_most(number(side)));
    }
    crate::solve(&Lp::new(model)).unwrap().value().cloned()
}

#[test]
fn numbers_that_no_double_holds_are_solved() {
    let number = |text: &str| text.parse::<Number>().unwrap();
    assert_eq!(optimum(["1", "1"], &[["1e400", "1e-400", "1"]]), Some(number("1e400")));
    assert_eq!(
        optimum(["1e-400", "1e400"], &[["1", "0", "1e-400"], ["0", "1", "1"]]),
        Some(number("1e400") + number("1e-800"))
    );
    assert_eq!(
        optimum(["0", "1"], &[["1e400", "1", "1e400"], ["-1", "1e-400", "-1e-400"]]),
        Some(number("1e400") * number("0.5") - number("0.5"))
    );
    assert_eq!(
        optimum(["1", "1"], &[["1", "1", "1e-400"], ["-1", "-1", "-1.000000000000000000001e-400"]]),
        None
    );
}

#[test]
fn a_basis_that_is_singular_modulo_the_first_prime_is_solved() {
    // The determinant is that prime.
    let rows = [["4294638205710937058", "1", "4294638205710937059"], ["1", "1", "2"]];
    assert_eq!(optimum(["2", "1"], &rows), Some(3.into()));
}
