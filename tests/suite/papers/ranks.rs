//! Cornuéjols and Li, "On the Rank of Mixed 0,1 Polyhedra".

use certopt::programs::{LiftProjectClosure, Mip, SplitRank, Variable, cropped_cube};
use certopt::{Status, solve};

use super::{assert_refused, by, case, generated, number};

#[test]
fn the_cropped_cube_has_the_rank_of_its_dimension() {
    for dimension in [1, 4, 5] {
        let answer = solve(&SplitRank::new(cropped_cube(dimension).unwrap())).unwrap();
        assert_eq!(answer.claim().to_string(), format!("optimal, value {dimension}"));
        let protected = answer.certificate().unwrap().protected.as_ref().unwrap();
        assert_eq!((protected.level, &protected.values), (dimension - 1, &vec![number("1/2"); dimension]));
    }
    let status = |rounds| solve(&LiftProjectClosure::new(cropped_cube(3).unwrap(), rounds)).unwrap().status();
    assert_eq!([2, 3].map(status), [Status::Optimal, Status::Infeasible]);
}

#[test]
fn each_round_gains_less_on_a_clique() {
    let mut clique: LiftProjectClosure = case("clique-5-two-rounds");
    for (rounds, expected) in ["5/2", "5/3", "5/4"].into_iter().enumerate() {
        clique.rounds = rounds;
        assert_eq!(solve(&clique).unwrap().value(), Some(&number(expected)));
    }
}

#[test]
fn no_rank_is_above_the_number_of_binary_variables() {
    for instance in generated::<SplitRank>(4, 40) {
        let binaries = instance.model.variables.iter().filter(|variable| variable.integer).count();
        let rounds = solve(&instance).unwrap().solution().unwrap().rounds;
        assert!(rounds <= binaries, "{instance:?}");
        // The branching tree's cuts are on single variables.
        let closure = solve(&LiftProjectClosure::new(instance.model.clone(), rounds)).unwrap();
        assert_eq!(closure.claim(), solve(&Mip::new(instance.model)).unwrap().claim());
    }
}

#[test]
fn one_round_of_gomory_cuts_closes_an_odd_cycle() {
    let answer = by("gomory", &case::<SplitRank>("odd-cycle-5"));
    assert_eq!(answer.claim().to_string(), "optimal, value 1");
    assert_eq!(answer.certificate().unwrap().derivation.cuts.len(), 5);
}

#[test]
fn an_unbounded_or_large_model_is_refused() {
    let mut model = cropped_cube(1).unwrap();
    model.add_variable(-1, Variable::nonnegative());
    assert_refused("branching", &SplitRank::new(model.clone()), "the relaxation is unbounded");
    assert_eq!(solve(&LiftProjectClosure::new(model.clone(), 0)).unwrap().status(), Status::Unbounded);
    assert_eq!(solve(&LiftProjectClosure::new(model.clone(), 1)).unwrap().status(), Status::Infeasible);
    (0..10).for_each(|_| _ = model.add_variable(0, Variable::binary()));
    assert_refused("gomory", &SplitRank::new(model.clone()), "11 binary variables are above the limit of 10");
    assert_refused("generation", &LiftProjectClosure::new(model, 3), "the limit of 1000 points");
}
