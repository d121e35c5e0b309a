//! Kodialam, "The Throughput of Sequential Testing".

use certopt::generate::{Generator, Limits};
use certopt::scheduling::sequential_testing::max_lambda;
use certopt::scheduling::testing_rates::{binding_constraints, exit_point, extreme_point};
use certopt::scheduling::{SequentialTesting, TestingRates};
use certopt::{Number, Status};

use super::number;

fn throughput(tests: &[(&str, i64)]) -> Number {
    let tests = tests.iter().map(|&(fail, capacity)| (number(fail), capacity.into())).collect();
    certopt::solve(&SequentialTesting::new(tests)).unwrap().value().unwrap().clone()
}

#[test]
fn equal_tests_share_the_rejections() {
    assert_eq!(throughput(&[("1/2", 1); 2]), number("4/3"));
    for count in 1..8_u32 {
        let failing = Number::ratio(3_i64.pow(count) - 2_i64.pow(count), 3_i64.pow(count)).unwrap();
        assert_eq!(throughput(&vec![("1/3", 6); count as usize]) * failing, i64::from(2 * count));
    }
}

#[test]
fn the_tests_are_sorted_by_capacity_alone() {
    assert_eq!(throughput(&[("1/10", 4), ("1/2", 1)]), number("10/9"));
}

#[test]
fn tight_sets_need_no_equal_coordinate() {
    let four = TestingRates::new(vec![number("1/2"); 4], ["3/8", "3/8", "3/32", "3/32"].map(number).into());
    assert_eq!(binding_constraints(&four).unwrap(), 2);
    assert_eq!(
        extreme_point(&four).unwrap(),
        (vec![0, 1, 2, 3], ["1/2", "1/4", "1/8", "1/16"].map(number).into())
    );
    let exit = |direction: [i64; 4]| exit_point(&four, &direction.map(Number::from)).ok();
    assert_eq!(exit([0, 0, 1, -1]), Some(number("1/32")));
    assert_eq!(exit([1, 0, 0, -1]), Some(Number::ZERO));
    assert_eq!((exit([0; 4]), exit([1, 0, 0, 0])), (None, None));
}

#[test]
fn a_mix_has_at_most_as_many_orders_as_tests() {
    let generator = Generator::<SequentialTesting>::new(Limits::default());
    for instance in (0..crate::case_count(100)).map(|number| generator.case(8, number).unwrap().instance) {
        let answer = certopt::solve(&instance).unwrap();
        assert!(answer.solution().unwrap().orders.len() <= instance.tests.len());
        let (throughput, rates) = max_lambda(&instance).unwrap();
        assert_eq!(answer.value(), Some(&throughput));
        let balanced = TestingRates::new(instance.tests.iter().map(|test| test.0.clone()).collect(), rates);
        assert!(
            balanced.fail.contains(&Number::ZERO)
                || certopt::solve(&balanced).unwrap().status() == Status::Feasible
        );
    }
}
