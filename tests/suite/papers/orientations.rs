//! Frank and Király, "Combined Connectivity Augmentation and Orientation Problems".

use certopt::Status;
use certopt::connectivity::{ConnectivityOrientation, OrientationAugmentation, PinchingConstruction};

use super::{case, generated, number};

/// Each partition of `0..nodes`, as the part of each node.
fn partitions(nodes: usize) -> Vec<Vec<usize>> {
    (0..nodes).fold(vec![Vec::new()], |all, _| {
        let extended = |parts: &Vec<usize>| {
            let fresh = parts.iter().max().map_or(0, |last| last + 1);
            (0..=fresh).map(|part| [&parts[..], &[part]].concat()).collect::<Vec<_>>()
        };
        all.iter().flat_map(extended).collect()
    })
}

/// The number of parts, and of edges between them.
fn parts_and_crossing(parts: &[usize], edges: &[(usize, usize)]) -> (usize, usize) {
    (parts.iter().max().unwrap() + 1, edges.iter().filter(|&&(u, v)| parts[u] != parts[v]).count())
}

#[test]
fn partitions_and_copartitions_miss_the_optimum_of_remark_1() {
    let star: OrientationAugmentation = case("remark-1");
    assert_eq!(certopt::solve(&star).unwrap().value(), Some(&2.into()));
    let value = |set: Vec<usize>| {
        star.demand.iter().flatten().find(|entry| entry.0 == set).map_or(0, |entry| entry.1)
    };
    let deficiency = |parts: &Vec<usize>, inside: bool| {
        let (count, crossing) = parts_and_crossing(parts, &star.edges);
        let needed: usize = (0..count)
            .map(|part| value((0..4).filter(|&node| (parts[node] == part) == inside).collect()))
            .sum();
        needed.saturating_sub(crossing)
    };
    assert_eq!(
        partitions(4).iter().flat_map(|parts| [true, false].map(|inside| deficiency(parts, inside))).max(),
        Some(1)
    );
}

#[test]
fn the_degrees_of_remark_2_need_an_even_sum() {
    let star: OrientationAugmentation = case("star-parity-costs");
    assert_eq!(certopt::solve(&star).unwrap().value(), Some(&number("47/6")));
}

#[test]
fn theorem_4_decides_given_degrees() {
    let mut seen = [0; 2];
    for problem in generated::<ConnectivityOrientation>(6, 120).filter(|problem| problem.arcs.is_empty()) {
        let Some((k, l)) = problem.k.zip(problem.l) else { continue };
        let total: usize = (0..problem.nodes).map(|node| problem.degree(node)).sum();
        let holds = partitions(problem.nodes).iter().all(|parts| {
            let (count, crossing) = parts_and_crossing(parts, &problem.edges);
            let outside = |part| {
                (0..problem.nodes).filter(|&node| parts[node] != part).map(|node| problem.degree(node)).sum()
            };
            count < 2 || (0..count).map(outside).fold(total / 2, usize::min) + crossing >= (count - 1) * k + l
        });
        assert_eq!(certopt::solve(&problem).unwrap().status() == Status::Feasible, holds, "{problem:?}");
        seen[usize::from(holds)] += 1;
    }
    assert!(seen.iter().all(|&count| count > 5), "{seen:?}");
}

#[test]
fn isolated_nodes_become_a_cycle_or_an_arborescence() {
    for (l, edges) in [(1, 300), (0, 299)] {
        let answer = certopt::solve(&OrientationAugmentation::new(300, [], 1, l)).unwrap();
        assert_eq!(answer.claim(), &certopt::Claim::optimal(edges));
    }
}

#[test]
fn too_many_paths_are_refused() {
    let expected = "the nodes times k are 20000000";
    super::assert_refused("frank-kiraly", &OrientationAugmentation::new(2000, [], 10_000, 0), expected);
    super::assert_refused("frank-kiraly", &ConnectivityOrientation::new(2000, [], 10_000, 0), expected);
    let pinching = PinchingConstruction::undirected(20_000, Vec::new(), 1000, 0);
    super::assert_refused("frank-szego", &pinching, expected);
}
