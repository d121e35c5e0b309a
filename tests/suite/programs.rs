//! What holds for linear and mixed-integer programs beyond what holds for every problem.

use certopt::generate::{Generator, Limits};
use certopt::programs::vipr::{self, Proof};
use certopt::programs::{Constraint, Lp, Mip, Model, Outcome, Simplex, Variable};
use certopt::{Claim, Error, Names, Number, Sense, Solvable, Status};

use crate::case_count;

fn cases<P: Solvable>(seed: u64, count: u64) -> impl Iterator<Item = P> {
    let generator = Generator::<P>::new(Limits::default());
    (0..case_count(count)).map(move |number| generator.case(seed, number).unwrap().instance)
}

#[track_caller]
fn assert_proves(proof: Result<Proof, Error>, claim: &Claim) {
    let Ok(proof) = proof else { return assert_eq!(claim.status, Status::Unbounded) };
    let mut file = Vec::new();
    proof.write(&Names::Indices, &mut file).unwrap();
    let text = String::from_utf8(file).unwrap();
    assert_eq!(vipr::check(&text).unwrap_or_else(|error| panic!("{error}\n{text}")), *claim);
}

#[test]
fn every_answer_is_accepted_as_a_vipr_certificate() {
    for program in cases::<Lp>(1, 100) {
        let answer = certopt::solve(&program).unwrap();
        assert_proves(Proof::of_lp(&program, &answer), answer.claim());
    }
    for program in cases::<Mip>(1, 500) {
        let answer = certopt::solve(&program).unwrap();
        assert_proves(Proof::of_mip(&program, &answer), answer.claim());
    }
}

#[test]
fn a_bound_on_a_constant_objective_is_rounded_in_vipr_too() {
    for (sense, offset) in [(Sense::Min, 9), (Sense::Max, 9), (Sense::Min, 0)] {
        let mut model = Model::new(sense);
        model.offset = offset.into();
        for mut variable in [Variable::nonnegative(), Variable::free()] {
            variable.integer = true;
            model.add_variable(0, variable);
        }
        model.add_constraint(Constraint::new([(0, -6), (1, -2)]).at_least(-1).at_most(9));
        model.add_constraint(
            Constraint::new([(0, 1), (1, 8)]).at_least(-9).at_most(Number::ratio(1, 2).unwrap()),
        );
        let program = Mip::new(model);
        assert_proves(Proof::of_mip(&program, &certopt::solve(&program).unwrap()), &Claim::optimal(offset));
    }
}

#[test]
fn programs_come_with_every_status() {
    let statuses: Vec<_> =
        cases::<Mip>(2, 300).map(|program| certopt::solve(&program).unwrap().status()).collect();
    let share = |wanted| 100 * statuses.iter().filter(|&&status| status == wanted).count() / statuses.len();
    assert!(share(Status::Optimal) > 60 && share(Status::Infeasible) > 2 && share(Status::Unbounded) > 2);
}

#[test]
fn a_model_that_grows_has_the_optimum_of_a_fresh_solve() {
    for Lp { model, .. } in cases::<Lp>(3, 60).filter(|program| program.model.variables.len() < 12) {
        let mut simplex = Simplex::new(Model::new(model.sense));
        for (index, (variable, cost)) in model.variables.iter().zip(&model.objective).enumerate() {
            let growing = simplex.model_mut();
            growing.add_variable(cost, variable.clone());
            growing.constraints.extend(
                model
                    .constraints
                    .iter()
                    .filter(|row| row.terms.iter().map(|term| term.0).max() == Some(index))
                    .cloned(),
            );
            if index % 4 == 3 {
                growing.constraints.pop();
            }
            let fresh = certopt::solve(&Lp::new(growing.clone())).unwrap();
            match simplex.solve().unwrap() {
                Outcome::Optimal(vertex) => assert_eq!(fresh.value(), Some(&vertex.value)),
                Outcome::Infeasible { .. } => assert_eq!(fresh.status(), Status::Infeasible),
                Outcome::Unbounded { .. } => assert_eq!(fresh.status(), Status::Unbounded),
            }
        }
    }
}

/// The triangle with the corners (-1, -1), (-1, 2) and (2, -1), on free variables that cost nothing.
fn triangle() -> Simplex {
    let mut model = Model::new(Sense::Min);
    let [x, y] = [0, 0].map(|cost| model.add_variable(cost, Variable::free()));
    let sides = [
        Constraint::sum([x]).at_least(-1),
        Constraint::sum([y]).at_least(-1),
        Constraint::sum([x, y]).at_most(1),
    ];
    model.constraints.extend(sides);
    Simplex::new(model)
}

#[test]
fn an_optimum_is_a_vertex_even_on_free_variables() {
    let values = triangle().solve().unwrap().optimal().unwrap().values;
    assert!(values == [-1, -1] || values == [-1, 2] || values == [2, -1], "{values:?}");
}

#[test]
fn further_objectives_break_ties_in_their_order() {
    let (sum, first) = (vec![(0, Number::ONE), (1, Number::ONE)], vec![(0, Number::ONE)]);
    let corner = |further: [(Sense, &Vec<_>); 2]| {
        let outcome =
            triangle().solve_lexicographically(further.map(|(sense, terms)| (sense, terms.clone())));
        outcome.unwrap().optimal().unwrap().values
    };
    assert_eq!(corner([(Sense::Max, &sum), (Sense::Min, &first)]), [-1, 2]);
    assert_eq!(corner([(Sense::Max, &sum), (Sense::Max, &first)]), [2, -1]);
    assert_eq!(corner([(Sense::Min, &first), (Sense::Min, &sum)]), [-1, -1]);
    assert!(triangle().solve_lexicographically([(Sense::Min, vec![(2, Number::ONE)])]).is_err());
}
