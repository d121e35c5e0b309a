//! Sebő and Tannier, "Connected Joins in Graphs".

use certopt::matchings::connected_join::{Obstacle, least_stretch};
use certopt::matchings::connected_t_join::TourToConnectedTJoin;
use certopt::matchings::{ConnectedJoin, ConnectedTJoin, TJoin};
use certopt::network_design::SteinerTree;
use certopt::routing::Tsp;
use certopt::{Number, Status};
use certopt_check::Checker;

use super::{assert_refused, by, case, exactly, generated};

#[test]
fn alternate_nodes_of_a_hexagon_have_a_tree_metric_but_no_join() {
    let hexagon: ConnectedJoin = case("c6-alternate");
    assert!(matches!(exactly(&hexagon).certificate().unwrap().obstacle, Some(Obstacle::Alive(_))));
    assert_eq!(least_stretch(&hexagon, &[0, 1, 2, 3]).unwrap(), Some(2.into()));
    assert!(least_stretch(&hexagon, &[0, 1, 2, 3, 4, 5]).unwrap_err().to_string().contains("a circuit"));
}

#[test]
fn a_connected_join_is_a_lightest_steiner_tree() {
    let mut compared = 0;
    for problem in generated::<ConnectedJoin>(9, 60).filter(|problem| problem.terminals.len() > 2) {
        let answer = exactly(&problem);
        let Some(join) = answer.solution() else { continue };
        assert_eq!(least_stretch(&problem, &join.edges).unwrap(), Some(Number::ONE));
        assert_eq!(
            exactly(&SteinerTree::new(problem.nodes, problem.edges, problem.terminals)).value(),
            answer.value()
        );
        compared += 1;
    }
    assert!(compared >= 5);
}

#[test]
fn connected_t_joins_find_hamiltonian_circuits_in_cubic_graphs() {
    assert_eq!(exactly(&case::<ConnectedTJoin>("k4-pendants")).value(), Some(&8.into()));
    // An outer cycle, spokes, and an inner cycle with this step: the prism, and the Petersen graph.
    let tours = |step: usize| {
        let edges: Vec<_> =
            (0..5).flat_map(|at| [(at, (at + 1) % 5), (at, at + 5), (at + 5, (at + step) % 5 + 5)]).collect();
        let distance =
            |u, v| Number::from(if edges.contains(&(u, v)) || edges.contains(&(v, u)) { 1 } else { 2 });
        Tsp::new((0..10).map(|u| (0..10).map(|v| distance(u, v)).collect::<Vec<_>>()))
    };
    let (prism, petersen) = (tours(1), tours(2));
    let reduced = certopt::reduce::<TourToConnectedTJoin>(&prism).unwrap();
    let tour = reduced.back(exactly(reduced.target()).into_answer()).unwrap();
    assert_eq!(tour.value(), Some(&10.into()));
    let join = TourToConnectedTJoin::join_of(reduced.target(), tour.solution().unwrap()).unwrap();
    assert_eq!(Checker::new(reduced.target()).unwrap().evaluate(&join).unwrap(), 20);
    assert_eq!(
        exactly(certopt::reduce::<TourToConnectedTJoin>(&petersen).unwrap().target()).status(),
        Status::Infeasible
    );
}

#[test]
fn a_stated_count_that_would_fill_the_memory_is_refused() {
    let (nodes, spare) = (50_000_000, "beyond two for each edge");
    assert_refused("moats", &TJoin::new(nodes, [(0, 1, 1)], [0, 1]), spare);
    for algorithm in ["sebo-tannier", "branch-and-cut"] {
        assert_refused(algorithm, &ConnectedTJoin::new(nodes, Vec::new(), vec![0, 1]), spare);
    }
    let many = ConnectedJoin::new(100_000, Vec::new(), (0..1000).collect(), false);
    assert_refused("sebo-tannier", &many, "the terminals times the nodes are 100000000");
}

#[test]
fn isolated_nodes_are_not_tried_as_shores() {
    let edges = [(0, 1, 1), (1, 2, 2), (1, 2, 3), (2, 3, 1)].map(|(u, v, weight)| (u, v, weight.into()));
    let problem = ConnectedTJoin::new(100_000, edges.into(), vec![0, 1, 2, 3]);
    assert_eq!(by("branch-and-cut", &problem).claim().to_string(), "optimal, value 7");
}
