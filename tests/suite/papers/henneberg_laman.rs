//! Frank and Szegő, "An Extension of a Theorem of Henneberg and Laman".

use certopt::connectivity::{ConnectivityOrientation, PinchingConstruction};
use certopt::generate::{Generator, Limits};
use certopt::matroids::laman_rank::{complete_splitting, splitting_obstruction};
use certopt::matroids::tree_packing_covering::Mode;
use certopt::matroids::{LamanRank, Matroid, MatroidIntersection, Scalars, TreePackingCovering};
use certopt::{Number, Status};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use super::{assert_refused, case, exactly, generated};

#[test]
fn the_small_examples_have_their_values() {
    let rank = |name| {
        exactly(&case::<LamanRank>(name))
            .solution()
            .map(|sparse| (sparse.edges.len(), sparse.rigid, sparse.stiff))
    };
    assert_eq!(rank("k33"), Some((9, Some(true), Some(true))));
    assert_eq!(rank("k4-hinge"), Some((10, Some(false), Some(false))));
    assert_eq!(
        ["k7-pack", "k7-cover"]
            .map(|name| exactly(&case::<TreePackingCovering>(name)).value().cloned().unwrap()),
        [3, 4]
    );
    assert_eq!(exactly(&case::<PinchingConstruction>("k4-2-1")).status(), Status::Infeasible);
    assert_refused("pebble-game", &LamanRank::new(2, Vec::new(), 7), "k up to 6");
}

#[test]
fn a_node_of_degree_five_is_blocked_by_a_flower() {
    let graph: LamanRank = case("blocked-degree-five");
    assert_eq!(complete_splitting(&graph, 4).unwrap(), None);
    let flower = splitting_obstruction(&graph, 4).unwrap().unwrap();
    assert_eq!((flower.centre, flower.petals.len()), (0, 3));
}

#[test]
fn theorem_10_names_the_blocked_nodes_and_theorem_11_leaves_three() {
    let (mut generator, mut blocked) = (Generator::<LamanRank>::new(Limits::default().max_size(7)), 0);
    generator.recipe.family = Some("stiff".into());
    for graph in (0..crate::case_count(500))
        .map(|number| generator.case(12, number).unwrap().instance)
        .filter(|graph| graph.nodes > 2)
    {
        let degree = |node| graph.edges.iter().filter(|edge| edge.0 == node || edge.1 == node).count();
        let splits = |&node: &usize| {
            let splits = complete_splitting(&graph, node).unwrap().is_some();
            assert_eq!(
                splitting_obstruction(&graph, node).unwrap().is_none(),
                splits,
                "node {node} of {graph:?}"
            );
            blocked += usize::from(!splits);
            splits
        };
        assert!(
            (0..graph.nodes).filter(|&node| degree(node) < 2 * graph.k).filter(splits).count() >= 3,
            "{graph:?}"
        );
    }
    assert!(blocked > 0);
}

#[test]
fn the_rank_for_k_2_is_that_of_a_random_rigidity_matrix() {
    let mut random = ChaCha8Rng::seed_from_u64(12);
    for LamanRank { nodes, edges, .. } in generated::<LamanRank>(8, 40) {
        let places: Vec<i64> = (0..2 * nodes).map(|_| i64::from(random.next_u32())).collect();
        let column = |&(u, v): &(usize, usize)| {
            let entry = |at: usize| {
                (i64::from(at / 2 == u) - i64::from(at / 2 == v))
                    * (places[2 * u + at % 2] - places[2 * v + at % 2])
            };
            (0..2 * nodes).map(entry).map(Number::from).collect()
        };
        let matrix = Matroid::Linear {
            field: Scalars::Prime(2_147_483_647),
            columns: edges.iter().map(column).collect(),
        };
        let rank =
            MatroidIntersection::new(edges.len(), matrix, Matroid::Uniform { rank: edges.len() }, None);
        assert_eq!(exactly(&rank).value(), exactly(&LamanRank::new(nodes, edges, 2)).value());
    }
}

/// Proposition 4 of Frank and Király, which the undirected constructions rest on.
#[test]
fn an_orientable_graph_keeps_k_trees_after_any_l_deletions() {
    let mut tested = 0;
    for problem in generated::<ConnectivityOrientation>(4, 100)
        .filter(|problem| problem.arcs.is_empty() && problem.nodes > 1)
    {
        let (Some(k @ 1..), Some(l @ ..=2), Some(orientation)) =
            (problem.k, problem.l, exactly(&problem).solution().cloned())
        else {
            continue;
        };
        let mut graphs = vec![[problem.edges, orientation.added].concat()];
        for _ in 0..l {
            graphs = graphs
                .iter()
                .flat_map(|edges| (0..edges.len()).map(|at| [&edges[..at], &edges[at + 1..]].concat()))
                .collect();
        }
        for edges in graphs {
            assert!(
                exactly(&TreePackingCovering::new(problem.nodes, edges, Mode::Pack)).value()
                    >= Some(&k.into())
            );
        }
        tested += 1;
    }
    assert!(tested >= 10);
}

#[test]
fn a_digraph_whose_nodes_would_fill_the_memory_is_refused() {
    let sparse = PinchingConstruction::directed(50_000_000, vec![(0, 1)], 0, 1, 0);
    assert_refused("frank-szego", &sparse, "beyond two for each edge or arc");
}
