//! Archer, "Two O(log* k)-Approximation Algorithms for the Asymmetric k-Center Problem".

use certopt::routing::AsymmetricKCenter;
use certopt::routing::asymmetric_k_center::{Augment, two_thirds_cover};
use certopt::{Guarantee, Status};

use super::{by, exactly, generated};

fn cycle(nodes: usize, k: usize) -> AsymmetricKCenter {
    AsymmetricKCenter::new(nodes, (0..nodes).map(|node| (node, (node + 1) % nodes, 1)), k)
}

#[test]
fn table_1_gives_the_factors_of_expanding_front() {
    let mut shrinkage = 1_f64;
    for (phase, printed) in [2.117, 4.683, 11.267, 32.400, 147.96, 4744.26, 6.63e27].into_iter().enumerate() {
        shrinkage *= (0.75 * shrinkage / f64::from(1 << phase)).exp();
        assert!((shrinkage / printed - 1.0).abs() < 1e-3, "{shrinkage}");
        // Less than one of the 2k/3 fractional centres is left when the next phase begins.
        let most = (1.5 * shrinkage) as usize;
        assert_eq!(Augment::ExpandingFront.factor(most), 3 * (phase + 1) + 7);
        assert!(most == usize::MAX || Augment::ExpandingFront.factor(most + 1) == 3 * (phase + 2) + 7);
    }
    assert_eq!([2, 3, 21, 22].map(|k| Augment::RecursiveCover.factor(k)), [10, 13, 16, 19]);
}

#[test]
fn directed_cycles_need_the_lp() {
    assert_eq!(exactly(&cycle(13, 3)).value(), Some(&4.into()));
    for (nodes, k) in [(13, 3), (30, 1), (40, 7), (48, 18)] {
        for (algorithm, augment) in
            [("expanding-front", Augment::ExpandingFront), ("recursive-cover", Augment::RecursiveCover)]
        {
            let claim = by(algorithm, &cycle(nodes, k)).claim().clone();
            let promised = Guarantee::Factor(augment.factor(k).into());
            assert_eq!(claim.guarantee, (claim.status == Status::Approximate).then_some(promised));
            assert!(claim.bound <= Some((nodes.div_ceil(k) - 1).into()));
        }
    }
}

#[test]
fn symmetric_distances_are_within_a_factor_2() {
    for mut instance in generated::<AsymmetricKCenter>(12, 40) {
        instance
            .arcs
            .extend(instance.arcs.clone().into_iter().map(|(tail, head, length)| (head, tail, length)));
        let claim = by("recursive-cover", &instance).claim().clone();
        assert!(claim.status != Status::Approximate || claim.guarantee == Some(Guarantee::Factor(2.into())));
    }
}

#[test]
fn lemma_16_covers_with_two_thirds() {
    for AsymmetricKCenter { nodes, arcs, .. } in generated(14, 100) {
        let arcs = Vec::from_iter(arcs.iter().map(|arc| (arc.0, arc.1)));
        let cover = two_thirds_cover(nodes, &arcs).unwrap();
        let is_covered =
            |node| cover.contains(&node) || cover.iter().any(|&tail| arcs.contains(&(tail, node)));
        assert!(
            3 * cover.len() <= 2 * nodes && arcs.iter().all(|&(tail, head)| tail == head || is_covered(head))
        );
    }
}
