//! Margot, "Pruning by Isomorphism in Branch-and-Cut". The search for A(8, 3) and for the design (10, 5, 4) are benchmarks.

use certopt::programs::symmetric_binary_program::{Certificate, group_order};
use certopt::programs::tree::Step;
use certopt::programs::{
    BinaryCode, Constraint, CoveringDesign, Lp, Model, SymmetricBinaryProgram, Variable, binary_code,
    covering_design,
};
use certopt::{Sense, Status, solve};

use super::{by, case, number};

#[test]
fn the_two_models_have_their_sizes_and_groups() {
    let code = binary_code::symmetric_program(&BinaryCode::new(8, 3)).unwrap();
    assert_eq!((code.model.variables.len(), code.model.constraints.len()), (219, 247));
    assert_eq!(group_order(&code).unwrap(), 40_320);
    let design = covering_design::symmetric_program(&CoveringDesign::new(10, 5, 4, Some(50))).unwrap();
    assert_eq!((design.model.variables.len(), group_order(&design).unwrap()), (252, 3_628_800.into()));
    // That is without the word 0.
    assert_eq!(solve(&Lp::new(code.model)).unwrap().value().unwrap() - number("1"), number("25.5"));
}

fn branchings(certificate: Option<&Certificate>) -> usize {
    certificate.unwrap().tree.iter().filter(|step| matches!(step, Step::Split(..))).count()
}

#[test]
fn the_group_shortens_the_search() {
    let design: CoveringDesign = case("c-7-4-3-at-most-11");
    let [pruned, plain] = ["isomorphism", "plain"].map(|algorithm| by(algorithm, &design));
    assert_eq!((pruned.status(), plain.status()), (Status::Infeasible, Status::Infeasible));
    assert!(3 * branchings(pruned.certificate()) < branchings(plain.certificate()));
}

/// With the paper's `orb_in_stab`, a search in this group lost the orbit of {0, 3, 7}.
#[test]
fn no_orbit_of_sets_is_lost() {
    let generators = vec![vec![5, 3, 2, 1, 4, 0, 7, 6], vec![6, 7, 2, 4, 3, 5, 0, 1]];
    let triples = Vec::from_iter((0..256_u32).filter(|set| set.count_ones() == 3));
    let members = |set: u32| (0..8).filter(move |at| set >> at & 1 == 1);
    for &only in &triples {
        let mut orbit = vec![only];
        for known in 0.. {
            let Some(&set) = orbit.get(known) else { break };
            let images =
                generators.iter().map(|images: &Vec<usize>| members(set).map(|at| 1 << images[at]).sum());
            orbit.extend(
                images.filter(|image| !orbit.contains(image)).collect::<std::collections::BTreeSet<u32>>(),
            );
        }
        if orbit.iter().all(|&set| set >= only) {
            let mut model = Model::new(Sense::Max);
            (0..8).for_each(|_| _ = model.add_variable(1, Variable::binary()));
            model.add_constraint(Constraint::sum(0..8).equal_to(3));
            model.constraints.extend(
                triples
                    .iter()
                    .filter(|set| !orbit.contains(set))
                    .map(|&set| Constraint::sum(members(set)).at_most(2)),
            );
            assert_eq!(
                solve(&SymmetricBinaryProgram::new(model, generators.clone())).unwrap().value(),
                Some(&3.into())
            );
        }
    }
}
