//! Perregaard and Balas, "Generating Cuts from Multiple-Term Disjunctions".

use certopt::programs::disjunctive_program::Certificate;
use certopt::programs::{DisjunctiveCut, DisjunctiveProgram, Lp, Mip, disjunctive_cut, mip, vipr};
use certopt::{Options, solve, solve_with};

use super::{by, case, generated, number};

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
