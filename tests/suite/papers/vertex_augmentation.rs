//! Jackson and Jordán, "Independence Free Graphs and Vertex Connectivity Augmentation".

use certopt::connectivity::vertex_connectivity_augmentation::{
    Certificate, LowerBound, Shredder, is_independence_free,
};
use certopt::connectivity::{
    EdgeConnectivity, VertexConnectivity, VertexConnectivityAugmentation as Augmentation,
};
use certopt::{Number, Status};
use certopt_check::{Bound, Checker};

use super::{assert_refused, by, exactly, generated};

fn complete_bipartite(left: usize, right: usize, k: usize) -> Augmentation {
    Augmentation::new(
        left + right,
        (0..left).flat_map(|u| (left..left + right).map(move |v| (u, v))).collect(),
        k,
    )
}

/// t, b and b*, from their definitions.
fn parameters(problem: &Augmentation) -> [usize; 3] {
    let (nodes, checker) = (problem.nodes, Checker::new(problem).unwrap());
    let members = |set: usize| (0..nodes).filter(move |node| set >> node & 1 == 1);
    let mut most = vec![0; 1 << nodes];
    for set in 1..1_usize << nodes {
        let arcs = problem.edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]);
        let closed = arcs.filter(|(u, _)| set >> u & 1 == 1).fold(set, |closed, (_, v)| closed | 1 << v);
        let own = if closed + 1 == 1 << nodes {
            0
        } else {
            problem.k.saturating_sub(members(closed ^ set).count())
        };
        let parts = std::iter::successors(Some(set), |part| Some(part.checked_sub(1)? & set))
            .skip(1)
            .take_while(|&part| part > 0);
        most[set] = parts.map(|part| most[part] + most[set ^ part]).fold(own, usize::max);
    }
    let shredded = |set: usize, weak| {
        let bound = LowerBound::Shredder(Shredder::new(members(set).collect(), weak));
        let Ok(Bound::Value(value)) = checker.bound(&Certificate::new(None, Some(bound))) else { panic!() };
        value.to_i64().unwrap() as usize + 1
    };
    let separators = || (0..1 << nodes).filter(|&set| members(set).count() + 1 == problem.k);
    let b = separators().map(|set| shredded(set, None)).max().unwrap();
    let b_star = separators()
        .flat_map(|set| members(set).map(move |weak| shredded(set, Some(weak))))
        .fold(b, usize::max);
    [most[(1 << nodes) - 1], b, b_star]
}

#[test]
fn complete_bipartite_graphs_pass_both_bounds() {
    let (small, large) = (complete_bipartite(3, 3, 4), complete_bipartite(5, 5, 6));
    assert_eq!((exactly(&small).value(), parameters(&small)), (Some(&4.into()), [6, 3, 4]));
    assert_eq!(exactly(&large).value(), Some(&8.into()));
    assert_eq!(by("splitting", &large).claim().bound, Some(5.into()));
}

#[test]
fn a_weak_node_in_the_shredder_adds_to_the_optimum() {
    for (m, k, j) in [(5, 4, 2), (6, 4, 1), (6, 4, 3)] {
        let mut problem = complete_bipartite(m, k - 2, k);
        problem.edges.extend((0..j).map(|node| (node, m + k - 2)));
        problem.nodes += 1;
        assert_eq!(parameters(&problem)[..2], [2 * m + k - 2 * j, m]);
        assert_eq!(by("splitting", &problem).claim(), &certopt::Claim::optimal(m - 1 + k - j));
    }
}

#[test]
fn the_formula_holds_without_independence_and_for_small_k() {
    let mut free = 0;
    for problem in generated::<Augmentation>(7, 150).filter(|problem| problem.nodes > problem.k) {
        let ([t, b, _], optimum) = (parameters(&problem), exactly(&problem).value().unwrap().clone());
        let is_free = is_independence_free(&problem).unwrap();
        if is_free || problem.k <= 3 {
            assert_eq!(optimum, Number::from(t.div_ceil(2).max(b - 1)), "{problem:?}");
        }
        free += usize::from(is_free && optimum.is_positive());
        let value = by("splitting", &problem).value().unwrap().clone();
        assert!(value.is_zero() || value < &optimum + &optimum, "Lemma 1: {problem:?}");
    }
    assert!(free > 10 && !is_independence_free(&complete_bipartite(3, 3, 4)).unwrap());
}

#[test]
fn saturation_reaches_the_bound_where_every_core_is_active() {
    // Each node of a prism has degree 3, and lies in the neighbourhood of another.
    let rungs = (0..20).flat_map(|at| [(at, at + 20), (at, (at + 1) % 20), (at + 20, (at + 1) % 20 + 20)]);
    let answer = by("splitting", &Augmentation::new(40, rungs.collect(), 4));
    assert_eq!((answer.status(), answer.value()), (Status::Optimal, Some(&20.into())));
}

/// Whether the edges, and `spokes[v]` more from each node v to a new node, give every fragment k ways out.
fn is_connected_with(problem: &Augmentation, added: &[(usize, usize)], spokes: &[usize]) -> bool {
    let arcs = || problem.edges.iter().chain(added).flat_map(|&(u, v)| [(u, v), (v, u)]);
    (1..1_usize << problem.nodes).all(|set| {
        let closed = arcs().filter(|(u, _)| set >> u & 1 == 1).fold(set, |closed, (_, v)| closed | 1 << v);
        let own: usize = (0..spokes.len()).filter(|node| set >> node & 1 == 1).map(|node| spokes[node]).sum();
        closed + 1 == 1 << problem.nodes || (closed ^ set).count_ones() as usize + own >= problem.k
    })
}

#[test]
fn some_optimum_lies_on_the_neighbours_of_a_critical_extension() {
    let mut restricted = 0;
    for problem in generated::<Augmentation>(6, 60).filter(|problem| problem.nodes > problem.k) {
        let mut spokes = vec![problem.k; problem.nodes];
        for node in (0..problem.nodes).flat_map(|node| vec![node; problem.k]) {
            spokes[node] -= 1;
            spokes[node] += usize::from(!is_connected_with(&problem, &[], &spokes));
        }
        let mut pairs = problem.missing_pairs().unwrap();
        pairs.retain(|&(u, v)| spokes[u] > 0 && spokes[v] > 0);
        let optimum = exactly(&problem).value().unwrap().to_i64().unwrap() as u32;
        let suffices = |chosen: usize| {
            let added: Vec<_> =
                (0..pairs.len()).filter(|at| chosen >> at & 1 == 1).map(|at| pairs[at]).collect();
            is_connected_with(&problem, &added, &[])
        };
        let mut choices = (0..1_usize << pairs.len()).filter(|chosen| chosen.count_ones() == optimum);
        assert!(choices.any(suffices), "{problem:?}");
        restricted += usize::from(optimum > 0 && spokes.contains(&0));
    }
    assert!(restricted >= 3);
}

#[test]
fn a_critical_extension_can_have_more_edges_than_t() {
    let edges =
        [1, 5, 6, 13, 14, 23, 24, 25, 26, 35, 36, 45, 46, 56].map(|digits| (digits / 10, digits % 10));
    let (problem, spokes) = (Augmentation::new(7, edges.into(), 4), [1, 1, 0, 0, 1, 0, 1]);
    assert!(parameters(&problem)[0] == 3 && is_connected_with(&problem, &[], &spokes));
    for node in [0, 1, 4, 6] {
        let mut fewer = spokes;
        fewer[node] = 0;
        assert!(!is_connected_with(&problem, &[], &fewer));
    }
}

#[test]
fn a_stated_count_that_would_fill_the_memory_is_refused() {
    let (nodes, spare) = (50_000_000, "beyond two for each edge or arc are 49999998");
    assert_refused("augmenting-paths", &EdgeConnectivity::new(nodes, [(0, 1)], None), spare);
    assert_refused("even", &VertexConnectivity::new(nodes, [(0, 1)], None), spare);
    let empty = |nodes, k| Augmentation::new(nodes, Vec::new(), k);
    assert_refused("splitting", &empty(nodes, 2), "the nodes are 50000000");
    assert_refused("splitting", &empty(3000, 2999), "the nodes times k are 8997000");
}

#[test]
fn a_search_that_is_stopped_while_it_splits_has_its_bound() {
    let cycle = Augmentation::new(8, (0..8).map(|node| (node, (node + 1) % 8)).collect(), 3);
    let mut options = certopt::Options::default();
    options.time_limit = Some(std::time::Duration::ZERO);
    let claim = certopt::solve_with(&cycle, &options).unwrap().into_answer().claim;
    assert_eq!((claim.value, claim.bound), (None, Some(4.into())));
}
