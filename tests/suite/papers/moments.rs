//! Lasserre, "An Explicit Exact SDP Relaxation for Nonlinear 0-1 Programs".

use certopt::semidefinite::moment_relaxation::{Moments, point_weights};
use certopt::semidefinite::{BinaryPolynomial, Domain, MomentRelaxation};
use certopt::{Error, Number, Options, Sense, Status, solve};

use super::{assert_refused, case, exactly, generated, number};

/// The sum of the products of all pairs of signs.
fn pairs(variables: usize) -> BinaryPolynomial {
    let objective = (0..variables).flat_map(|v| (0..v).map(move |u| (Number::ONE, vec![u, v]))).collect();
    BinaryPolynomial::new(variables, Domain::PlusMinusOne, Sense::Min, objective, Vec::new())
}

fn relaxed(program: &BinaryPolynomial, order: usize) -> MomentRelaxation {
    let BinaryPolynomial { variables, domain, sense, objective, constraints, .. } = program.clone();
    MomentRelaxation::new(variables, domain, sense, objective, constraints, order)
}

#[track_caller]
fn assert_encloses(relaxation: &MomentRelaxation, expected: Number) {
    let claim = solve(relaxation).unwrap().claim().clone();
    let (value, bound) = (claim.value.clone().unwrap(), claim.bound.clone().or(claim.value.clone()).unwrap());
    assert!(bound <= expected && expected <= value && value - bound < number("1e-6"), "{claim}");
}

#[test]
fn the_first_order_misses_the_parity_of_remark_2() {
    for variables in 2..8 {
        assert_encloses(&relaxed(&pairs(variables), 1), Number::ratio(-(variables as i64), 2).unwrap());
        assert_eq!(*solve(&pairs(variables)).unwrap().value().unwrap(), -(variables as i64 / 2));
    }
    assert_encloses(&relaxed(&pairs(5), 2), number("-5/2"));
    assert_encloses(&relaxed(&pairs(5), 3), number("-2"));
}

#[test]
fn order_n_is_not_enough_with_a_constraint() {
    let mut half: MomentRelaxation = case("half-order-1");
    assert_encloses(&half, number("1/2"));
    half.order = 2;
    assert_eq!(solve(&half).unwrap().claim().to_string(), "optimal, value 1");
}

#[test]
fn ten_variables_have_56_rows_and_385_unknowns_at_order_2() {
    let matrices = pairs(10).program().matrices(2).unwrap();
    assert_eq!((matrices.blocks[0].size, matrices.sets.len() - 1), (56, 385));
}

#[test]
fn the_hierarchy_ends_at_the_optimum() {
    for program in generated::<BinaryPolynomial>(4, 40) {
        let optimum = exactly(&program).claim().clone();
        assert_eq!(*solve(&program).unwrap().claim(), optimum, "{program:?}");
        assert_eq!(
            *solve(&relaxed(&program, program.program().exact_order())).unwrap().claim(),
            optimum,
            "{program:?}"
        );
    }
}

#[test]
fn full_moments_are_a_distribution() {
    let moments =
        [("1/2", vec![0]), ("3/4", vec![1]), ("1/2", vec![0, 1])].map(|(moment, set)| (number(moment), set));
    let (mut relaxation, moments) = (relaxed(&pairs(2), 2), Moments::new(moments.into()));
    relaxation.domain = Domain::ZeroOne;
    let expected = [([0, 0], "1/4"), ([0, 1], "1/4"), ([1, 1], "1/2")];
    let expected = expected.map(|(point, weight)| (point.map(Number::from).to_vec(), number(weight)));
    assert_eq!(point_weights(&relaxation, &moments).unwrap(), expected);
    let signs = relaxed(&pairs(3), 3);
    let weights = point_weights(&signs, solve(&signs).unwrap().solution().unwrap()).unwrap();
    assert!(
        matches!(&weights[..], [(point, weight)] if *weight == 1 && point.iter().sum::<Number>().abs() == 1)
    );
}

#[test]
fn an_early_stop_gives_what_it_has() {
    let up_to = |program: &BinaryPolynomial, order| {
        let mut options = Options::<certopt::semidefinite::binary_polynomial::Settings>::default();
        options.settings.order = Some(order);
        certopt::solve_with(program, &options)
    };
    let half: BinaryPolynomial = case("parity-infeasible");
    assert!(matches!(up_to(&half, 1), Err(Error::Limit(_))));
    assert!(matches!(up_to(&half, 0), Err(Error::Usage(_))));
    let mut triangle = pairs(3);
    triangle.objective[0].0 = number("1.01");
    assert_eq!(up_to(&triangle, 1).unwrap().status(), Status::Approximate);
    assert_eq!(up_to(&triangle, 2).unwrap().status(), Status::Optimal);
    assert_refused("moments", &pairs(70), "passes the limit of 130 rows or 2000 moments");
}

#[test]
fn the_flips_before_a_search_end_at_the_time_limit() {
    let mut options = Options::default();
    (options.exact, options.time_limit) = (true, Some(std::time::Duration::ZERO));
    // Both starts have equal signs, and any flip would gain.
    assert_eq!(certopt::solve_with(&pairs(6), &options).unwrap().value(), Some(&15.into()));
}
