//! Schuurman and Vredeveld, "Performance Guarantees of Local Search for Multiprocessor Scheduling".

use certopt::scheduling::makespan::{JUMP_OPTIMAL, examples};
use certopt::scheduling::makespan_local_optimum::Neighbourhood::{self, Jump, Push, Swap};
use certopt::scheduling::{Makespan, MakespanLocalOptimum};
use certopt::{Guarantee, Number, Options, Status};

use super::{assert_refused, by, exactly, generated, number};

fn is_optimal_under(neighbourhood: Neighbourhood, instance: &Makespan) -> bool {
    let question =
        MakespanLocalOptimum::new(instance.machines(), instance.start.clone().unwrap(), neighbourhood);
    certopt::solve(&question).unwrap().status() == Status::Feasible
}

#[track_caller]
fn assert_stuck(
    neighbourhood: Neighbourhood,
    instance: &Makespan,
    value: impl Into<Number>,
    optimum: impl Into<Number>,
) {
    assert!(is_optimal_under(neighbourhood, instance));
    assert_eq!(by(&format!("{neighbourhood:?}").to_lowercase(), instance).value(), Some(&value.into()));
    assert_eq!(exactly(instance).value(), Some(&optimum.into()));
}

#[test]
fn the_four_examples() {
    let first = Makespan::uniform([1; 3], [8, 6, 6, 6, 5, 5, 3, 2]).starting_from([1, 0, 2, 2, 0, 0, 1, 1]);
    assert!(!is_optimal_under(Push, &first));
    assert_eq!(exactly(&first).value(), Some(&14.into()));
    // A search that is stopped at once stays at its start, and promises nothing.
    let mut options = Options::default();
    options.time_limit = Some(std::time::Duration::ZERO);
    assert_eq!(
        certopt::solve_with(&first, &options).unwrap().claim().to_string(),
        "approximate, value 16, bound 41/3"
    );

    let second = Makespan::uniform([1, 1], [9, 8, 6, 5, 4, 3, 3]).starting_from([0, 1, 0, 0, 1, 1, 1]);
    assert_stuck(Push, &second, 20, 19);
    assert!(!is_optimal_under(Swap, &second));
    assert_stuck(
        Push,
        &Makespan::uniform([1, 1], [3, 3, 2, 2, 2, 2]).starting_from([1, 1, 0, 0, 0, 0]),
        8,
        7,
    );
    assert_stuck(
        Push,
        &Makespan::uniform([32, 25], [39, 25, 25]).starting_from([0, 1, 1]),
        2,
        number("25/16"),
    );
}

#[test]
fn a_push_takes_the_least_loaded_machine() {
    assert!(!is_optimal_under(
        Push,
        &Makespan::uniform([1, 1], [5, 2, 2, 4, 3]).starting_from([0, 0, 0, 1, 1])
    ));
    assert_refused("push", &examples::jump_unrelated(2), "needs `speeds`");
}

#[test]
fn the_lower_bounds_of_table_1() {
    for m in 2..=3 {
        assert_stuck(Push, &examples::push_identical(m), 4 * m, 3 * m + 1);
        assert_stuck(Jump, &examples::jump_identical(m), 2 * m, m + 1);
        assert_stuck(Jump, &examples::jump_uniform(m), m, 1);
        assert_stuck(Swap, &examples::swap_two_unrelated(m + 2), m + 1, 1);
    }
    let four = examples::push_uniform(&number("7/5")).unwrap();
    assert_eq!(four.machines().count(), 4);
    assert_stuck(Push, &four, 2, number("7/5"));
    assert_eq!(examples::push_uniform(&number("4/3")), None);
    assert_stuck(Swap, &examples::swap_identical(5), 10, 8);
    assert_stuck(Jump, &examples::jump_unrelated(9), 9, 1);
    assert_stuck(Swap, &examples::swap_unrelated(9), 9, 1);
}

#[test]
fn push_optima_on_two_machines_keep_theorems_1_and_3() {
    let two = |instance: &Makespan| instance.speeds.as_ref().is_some_and(|speeds| speeds.len() == 2);
    let mut compared = 0;
    for instance in generated::<Makespan>(7, 200).filter(two) {
        let ratio =
            by("push", &instance).value().unwrap().checked_div(exactly(&instance).value().unwrap()).unwrap();
        let speeds = instance.speeds.as_ref().unwrap();
        assert!(speeds[0] != speeds[1] || ratio <= number("8/7"), "{instance:?}");
        assert!(Number::from(2) * &ratio * &ratio - &ratio <= 2.into(), "{instance:?}");
        compared += 1;
    }
    assert!(compared >= 40);
}

#[test]
fn each_search_ends_in_a_local_optimum_with_its_guarantee() {
    for instance in generated::<Makespan>(20, 100) {
        for (algorithm, neighbourhood) in
            [("jump", Jump), ("jump-best", Jump), ("swap", Swap), ("push", Push)]
        {
            if neighbourhood == Push && instance.times.is_some() {
                continue;
            }
            let answer = by(algorithm, &instance);
            let end = instance.clone().starting_from(answer.solution().unwrap().machines.clone());
            assert!(is_optimal_under(neighbourhood, &end) && is_optimal_under(Jump, &end), "{instance:?}");
            let is_promised = answer.status() == Status::Approximate && instance.times.is_none();
            assert_eq!(answer.claim().guarantee.is_some(), is_promised);
        }
    }
    let guarantee = by("jump", &examples::jump_uniform(3)).claim().guarantee.clone();
    assert_eq!(guarantee, Some(Guarantee::Inequality(JUMP_OPTIMAL.into())));
}
