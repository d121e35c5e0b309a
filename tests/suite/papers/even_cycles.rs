//! Guenin, "Integral Polyhedra Related to Even Cycle and Even Cut Matroids".

use certopt::generate::{Generator, Limits};
use certopt::packing::clutter_ideal::{Excluded, Witness, lehman_core};
use certopt::packing::{Clutter, ClutterCover, ClutterIdeal, MarkedGraph};
use certopt::{Number, Status};

use super::{assert_refused, by, exactly, generated, number};

fn named(family: &str) -> Clutter {
    let mut generator = Generator::<ClutterCover>::new(Limits::default());
    generator.recipe.family = Some(family.into());
    generator.case(0, 0).unwrap().instance.clutter().unwrap()
}

fn witness(clutter: Clutter) -> Option<Witness> {
    exactly(&ClutterIdeal::new(clutter)).certificate().map(|minor| minor.witness.clone())
}

#[test]
fn the_excluded_minors_have_their_covers_and_bounds() {
    for (family, excluded, cover, bound) in [
        ("fano-walks", Excluded::FanoLines, 3, "7/3"),
        ("fano-cuts", Excluded::FanoLines, 3, "7/3"),
        ("odd-k5", Excluded::OddK5, 4, "10/3"),
        ("odd-k5-blocker", Excluded::OddK5Blocker, 3, "5/2"),
    ] {
        let (clutter, count) = (named(family), excluded.clutter().elements());
        assert_eq!(
            (clutter.elements(), witness(clutter.clone())),
            (count, Some(Witness::Excluded(excluded)))
        );
        let problem = ClutterCover::new(clutter.clone(), vec![Number::ONE; count]);
        assert_eq!(exactly(&problem).value(), Some(&cover.into()));
        assert_eq!(by("lp-rounding", &problem).claim().bound, Some(number(bound)));
        // Theorem 7: a member and its mate share r r' - n + 1 elements, which is 3 here.
        let core = lehman_core(&ClutterIdeal::new(clutter)).unwrap().unwrap();
        assert_eq!(core.len(), count);
        assert!(
            core.iter()
                .all(|(member, mate)| member.iter().filter(|element| mate.contains(element)).count() == 3)
        );
    }
}

#[test]
fn t11_has_the_odd_circuits_of_k5_and_its_dual_their_blocker() {
    let ports = |family| {
        let clutter = named(family);
        let (count, Clutter::Port(matrix, _)) = (clutter.elements(), clutter) else { panic!() };
        (0..count)
            .filter_map(|column| witness(Clutter::Port(matrix.clone(), Some(column))))
            .collect::<Vec<_>>()
    };
    assert_eq!(ports("ag32"), vec![Witness::Excluded(Excluded::FanoLines); 8]);
    assert_eq!(ports("t11"), [Witness::Excluded(Excluded::OddK5)]);
    assert_eq!(ports("t11-dual"), [Witness::Excluded(Excluded::OddK5Blocker)]);
}

#[test]
fn q6_is_ideal_with_the_cover_2() {
    assert_eq!(witness(named("q6")), None);
    assert_eq!(
        by("lp-rounding", &ClutterCover::new(named("q6"), vec![Number::ONE; 6])).claim(),
        &certopt::Claim::optimal(2)
    );
}

#[test]
fn q6_has_no_two_disjoint_members() {
    let mut members = ClutterCover::new(named("q6"), vec![Number::ONE; 6]);
    members.blocker = true;
    let checker = certopt_check::Checker::new(&members).unwrap();
    let holds_one = |set: usize| {
        let elements = (0..6).filter(|element| set >> element & 1 == 1).collect();
        checker.evaluate(&certopt::packing::clutter_cover::Elements::new(elements)).is_ok()
    };
    assert!(holds_one(63) && (0..64).all(|set| !holds_one(set) || !holds_one(63 - set)));
}

#[test]
fn walks_and_cuts_fail_only_by_their_two_minors_and_else_the_program_is_exact() {
    for mut problem in generated::<ClutterCover>(5, 60)
        .filter(|problem| problem.edges.as_ref().is_some_and(|edges| edges.len() <= 11))
    {
        problem.blocker = false;
        let other = if problem.odd.is_some() { Excluded::OddK5 } else { Excluded::OddK5Blocker };
        match witness(problem.clutter().unwrap()) {
            Some(found) => {
                assert!([Excluded::FanoLines, other].map(Witness::Excluded).contains(&found), "{problem:?}")
            }
            None => assert_ne!(by("lp-rounding", &problem).status(), Status::Approximate, "{problem:?}"),
        }
    }
    assert_refused(
        "double-description",
        &ClutterIdeal::new(Clutter::Explicit(65, Vec::new())),
        "at most 64 elements",
    );
}

#[test]
fn isolated_nodes_leave_the_lightest_odd_cut_as_it_is() {
    let path =
        MarkedGraph { nodes: 5000, edges: vec![(0, 1), (1, 2), (2, 3)], marked: vec![1, 2], s: 0, t: 3 };
    let mut problem = ClutterCover::new(Clutter::Cuts(path), [1, 5, 2].map(Number::from).into());
    problem.blocker = true;
    assert_eq!(by("direct", &problem).value(), Some(&5.into()));
}
