//! Perregaard and Balas, "Generating Cuts from Multiple-Term Disjunctions".

use certopt::programs::disjunctive_program::Certificate;
use certopt::programs::{
    Constraint, DisjunctiveCut, DisjunctiveProgram, Lp, Mip, Model, Variable, disjunctive_cut, mip, vipr,
};
use certopt::{Options, solve, solve_with};

use super::{assert_refused, by, case, generated, number};

#[test]
fn the_corrected_normalisation_gives_the_clique_inequality() {
    let answer = solve(&case::<DisjunctiveCut>("triangle")).unwrap();
    let cut = answer.certificate().unwrap().cut.as_ref().unwrap();
    assert_eq!(
        (answer.value(), &cut.alpha, &cut.beta),
        (Some(&number("1/3")), &vec![number("-2/3"); 3], &number("-2/3"))
    );
}

#[test]
fn every_method_finds_the_same_depth_with_and_without_the_subspace() {
    for instance in
        generated::<DisjunctiveCut>(6, 25).chain(["knapsack-6-leaves", "empty-term-with-ray"].map(case))
    {
        let expected = solve(&instance).unwrap();
        for (algorithm, subspace) in
            [("cglp", false), ("cglp", true), ("iterative-one", true), ("iterative-all", true)]
        {
            let mut options = Options::<disjunctive_cut::Settings>::default();
            (options.algorithm, options.settings.subspace) = (Some(algorithm.into()), Some(subspace));
            assert_eq!(
                solve_with(&instance, &options).unwrap().claim(),
                expected.claim(),
                "{algorithm}: {instance:?}"
            );
        }
    }
}

#[test]
fn a_better_relaxation_is_cut_off_by_a_facet() {
    let mut separated = 0;
    for instance in generated::<DisjunctiveProgram>(4, 40)
        .chain(["knapsack-6-leaves", "flat-hull", "unbounded-hull"].map(case))
    {
        let relaxed = solve(&Lp::new(instance.model.clone())).unwrap();
        for algorithm in ["facet", "adjacent"] {
            let answer = by(algorithm, &instance);
            let Some(Certificate::Terms(terms)) = answer.certificate() else { continue };
            let is_better =
                relaxed.value().zip(answer.value()).is_some_and(|(relaxed, value)| relaxed != value);
            assert_eq!(terms.separation.is_some(), is_better, "{instance:?}");
            assert!(
                terms
                    .separation
                    .iter()
                    .all(|separation| separation.facet.is_some() || algorithm == "adjacent")
            );
            separated += usize::from(is_better);
        }
    }
    assert!(separated >= 20);
}

#[test]
fn more_leaves_give_root_cuts_that_gain_more() {
    let program = Mip::new(case::<DisjunctiveProgram>("knapsack-6-leaves").model);
    let root_with = |leaves| {
        let mut options = Options::<mip::Settings>::default();
        (options.algorithm, options.settings.leaves) = (Some("multi-term".into()), Some(leaves));
        let answer = solve_with(&program, &options).unwrap();
        assert_eq!(answer.claim(), solve(&program).unwrap().claim());
        assert!(vipr::Proof::of_mip(&program, &answer).is_err());
        let Some(mip::Certificate::WithCuts(proof)) = answer.certificate() else { panic!("{answer:?}") };
        solve(&Lp::new(program.with_cuts(&proof.cuts))).unwrap().value().unwrap().clone()
    };
    assert!(
        root_with(8) < root_with(2)
            && root_with(2) < *solve(&Lp::new(program.model.clone())).unwrap().value().unwrap()
    );
}

#[test]
fn too_many_copies_of_the_model_are_refused() {
    let mut model = Model::new(certopt::Sense::Min);
    (0..3000).for_each(|_| _ = model.add_variable(0, Variable::free()));
    assert_refused("facet", &DisjunctiveProgram::new(model, vec![Vec::new(); 2000]), "are 6000000");
}

#[test]
fn too_many_pairs_of_rows_are_refused() {
    // The optimum (1, 0) breaks each row of the second term, and has room in each of the model.
    let mut model = Model::new(certopt::Sense::Min);
    let [x, y] = [1, 2].map(|cost| model.add_variable(cost, Variable::nonnegative()));
    model.constraints = vec![Constraint::sum([x, y]).at_most(9); 1500];
    let terms = vec![vec![Constraint::sum([x]).at_least(1)], vec![Constraint::sum([y]).at_least(1); 1500]];
    assert_refused("adjacent", &DisjunctiveProgram::new(model, terms), "in the cones of directions");
}
