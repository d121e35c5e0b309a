//! Iyengar and Çezik, "Cutting Planes for Mixed 0-1 Semidefinite Programs".

use certopt::programs::tree::Step;
use certopt::programs::{Constraint, Model, Variable};
use certopt::routing::Tsp;
use certopt::semidefinite::binary_sdp::{
    Certificate, Rule, chvatal_gomory_cut, least_eigenvalue_cut, max_cut_model, pair_variable,
    relaxation_bound, rounded_cut, stable_set_model, subtour_cut, tour_model, triangle_cut,
};
use certopt::semidefinite::{BinarySdp, Block, MaxCut};
use certopt::{FloatConversion, Number, Sense};

use super::{by, case, exactly, generated, number};

/// The tours of so many nodes, with the number of edges among the first few as the objective.
fn edges_within(nodes: usize, few: usize) -> BinarySdp {
    let distances: Vec<Vec<u8>> =
        (0..nodes).map(|u| (0..nodes).map(|v| u8::from(u.max(v) < few)).collect()).collect();
    let mut tours = tour_model(&Tsp::new(distances)).unwrap();
    tours.model.sense = Sense::Max;
    tours
}

#[test]
fn rounding_gives_the_subtour_inequalities() {
    let tours = edges_within(6, 3);
    assert!((relaxation_bound(&tours).unwrap().unwrap().to_f64() - 2.25).abs() < 1e-6);
    assert_eq!(
        subtour_cut(&tours, &[0, 1, 2]).unwrap(),
        Constraint::new([(0, -1), (1, -1), (2, -1)]).at_least(-2)
    );
    // The degrees alone imply them for all but two nodes or fewer, so there the rank is 0.
    for nodes in 5..8 {
        let mut degrees = edges_within(nodes, nodes - 2);
        assert_eq!(
            subtour_cut(&degrees, &Vec::from_iter(0..nodes - 2)).unwrap().lower,
            Some(Number::from(3 - nodes as i64))
        );
        degrees.blocks.clear();
        assert_eq!(relaxation_bound(&degrees).unwrap(), Some((nodes - 3).into()));
    }
}

#[test]
fn rounding_gives_the_triangle_inequalities() {
    let cuts = max_cut_model(&MaxCut::new(4, [(0, 1, 1)])).unwrap();
    let [a, b, c] = [(0, 1), (0, 3), (1, 3)].map(|(u, v)| pair_variable(u, v));
    assert_eq!(
        triangle_cut(&cuts, [(0, 1), (1, 1), (3, 1)]).unwrap(),
        Constraint::new([(a, -1), (b, -1), (c, -1)]).at_least(-2)
    );
    assert_eq!(
        triangle_cut(&cuts, [(0, 1), (1, 1), (3, -1)]).unwrap(),
        Constraint::new([(a, -1), (b, 1), (c, 1)]).at_least(0)
    );
}

#[test]
fn rounding_gives_the_inequalities_of_cliques_holes_and_antiholes() {
    for (nodes, gaps, most) in [(4, &[1, 2][..], 1), (5, &[1], 2), (7, &[1], 3), (7, &[2, 3], 2)] {
        let edges: Vec<_> =
            (0..nodes).flat_map(|node| gaps.iter().map(move |gap| (node, (node + gap) % nodes))).collect();
        let (stable_sets, all) = (stable_set_model(nodes, &edges).unwrap(), Vec::from_iter(0..nodes));
        assert_eq!(rounded_cut(&stable_sets, &all).unwrap(), Constraint::sum(all).at_most(most));
    }
}

#[test]
fn a_continuous_variable_and_the_least_eigenvalue() {
    let mut model = Model::new(Sense::Min);
    let [x, y] =
        [Variable::binary(), Variable::between(1, 5)].map(|variable| model.add_variable(0, variable));
    let constant =
        [(0, 0, "1"), (0, 1, "2.5"), (1, 1, "1")].map(|(row, column, value)| (row, column, number(value)));
    let terms = vec![(x, 0, 0, number("0.5")), (y, 1, 1, number("2"))];
    let program = BinarySdp::new(model, vec![Block::new(2, constant.into(), terms)]);
    // The vector (1, -1)/√2 gives -3/2 + x/4 + y >= 0, which is -1/2 + x/4 + (y - 1) >= 0.
    let expected = Constraint::new([(x, 1), (y, 2)]).at_least(3);
    assert_eq!(least_eigenvalue_cut(&program, 0).unwrap(), expected);
    let square = |weight| [(number(weight), Rule::new(0, vec![(0, 1.into()), (1, (-1).into())]))];
    assert_eq!(chvatal_gomory_cut(&program, &square("0.5")).unwrap(), expected);
    assert!(chvatal_gomory_cut(&program, &square("-0.5")).is_err());
}

#[test]
fn the_models_have_the_optima_of_their_problems() {
    for mut tsp in generated::<Tsp>(5, 4) {
        let nodes = tsp.distances.len();
        (0..nodes).for_each(|u| (0..u).for_each(|v| tsp.distances[u][v] = tsp.distances[v][u].clone()));
        assert_eq!(exactly(&tour_model(&tsp).unwrap()).claim(), exactly(&tsp).claim());
    }
    for graph in generated::<MaxCut>(4, 6) {
        assert_eq!(exactly(&max_cut_model(&graph).unwrap()).claim(), exactly(&graph).claim());
    }
}

#[test]
fn cuts_alone_close_the_gap_of_a_small_maximum_cut() {
    let cuts: BinarySdp = case("max-cut-5");
    let count = |algorithm, is_counted: fn(&&Step<Rule>) -> bool| {
        let answer = by(algorithm, &cuts);
        let Some(Certificate::Tree(steps)) = answer.certificate() else { panic!() };
        assert_eq!(answer.claim().to_string(), "optimal, value 346");
        steps.iter().filter(is_counted).count()
    };
    assert_eq!(count("cuts", |step| matches!(step, Step::Split(..))), 0);
    assert!(count("branch", |step| matches!(step, Step::Split(..))) > 0);
}
