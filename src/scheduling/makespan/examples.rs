//! Instances whose `start` is a local optimum far from the optimum. They show the lower bounds in Table 1 of
//! Schuurman and Vredeveld. A parameter below its stated least value is taken as that.

use std::iter::repeat_n;

use certopt_check::Number;

use super::Makespan;
use crate::engine::lp::form::divided;

/// Machines, each with its speed and the sizes of the jobs that start on it.
fn loaded(machines: impl IntoIterator<Item = (Number, Vec<Number>)>) -> Makespan {
    let (speeds, jobs): (Vec<_>, Vec<_>) = machines.into_iter().unzip();
    let start: Vec<usize> =
        jobs.iter().enumerate().flat_map(|(machine, own)| repeat_n(machine, own.len())).collect();
    Makespan::uniform(speeds, jobs.concat()).starting_from(start)
}

fn identical(machines: impl IntoIterator<Item = Vec<usize>>) -> Makespan {
    loaded(machines.into_iter().map(|sizes| (Number::ONE, sizes.into_iter().map(Number::from).collect())))
}

/// Push optimal at 4m on m ≥ 2 identical machines. The optimum is 3m + 1.
pub fn push_identical(machines: usize) -> Makespan {
    let m = machines.max(2);
    identical([vec![m; 4]].into_iter().chain((1..m).map(|rise| vec![m + rise, 2 * m - rise])))
}

/// Push optimal at 2 on uniform machines, with this optimum. There is none unless it lies strictly between 4/3 and 2.
pub fn push_uniform(optimum: &Number) -> Option<Makespan> {
    let two = Number::from(2);
    if optimum * Number::from(3) <= 4.into() || *optimum >= two {
        return None;
    }
    let (mut machines, mut speed) = (vec![(Number::ONE, vec![Number::ONE; 2])], Number::ONE);
    while &speed * optimum < two {
        let size = optimum * speed;
        speed = divided(&(&size + Number::ONE), &two);
        machines.push((speed.clone(), vec![size]));
    }
    Some(loaded(machines))
}

/// Jump optimal at 2m on m ≥ 2 identical machines. The optimum is m + 1.
pub fn jump_identical(machines: usize) -> Makespan {
    let m = machines.max(2);
    identical([vec![m; 2]].into_iter().chain(repeat_n(vec![1; m], m - 1)))
}

/// Swap optimal at 2a on two identical machines, for a size a ≥ 3. The optimum is ⌈(3a + 1)/2⌉.
pub fn swap_identical(size: usize) -> Makespan {
    let size = size.max(3);
    identical([vec![size; 2], vec![1; size + 1]])
}

/// Jump optimal at s, with one machine of a speed s ≥ 2 and s² - s of speed 1. The optimum is 1.
pub fn jump_uniform(speed: usize) -> Makespan {
    let speed = speed.max(2);
    let slow = speed * speed - speed;
    let busy = [(speed.into(), vec![Number::ONE; slow]), (Number::ONE, vec![speed.into()])];
    loaded(busy.into_iter().chain(repeat_n((Number::ONE, Vec::new()), slow - 1)))
}

/// Jump optimal at a time K ≥ 1, on two unrelated machines. The optimum is 1.
pub fn jump_unrelated(time: usize) -> Makespan {
    Makespan::unrelated([[1, time.max(1)], [time.max(1), 1]]).starting_from([1, 0])
}

/// Swap optimal at a time K ≥ 1, on three unrelated machines. The optimum is 1.
pub fn swap_unrelated(time: usize) -> Makespan {
    let (long, longer) = (time.max(1) as u128, time.max(1) as u128 + 1);
    Makespan::unrelated([[long, 1, longer], [longer, long, 1], [1, longer, long]]).starting_from([0, 1, 2])
}

/// Swap optimal at n - 1, with n ≥ 3 jobs on two unrelated machines. The optimum is 1.
pub fn swap_two_unrelated(jobs: usize) -> Makespan {
    let others = jobs.max(3) - 1;
    let short = divided(&Number::ONE, &others.into());
    let rows = [[Number::ONE, Number::from(others) - &short]]
        .into_iter()
        .chain(repeat_n([Number::ONE, short], others));
    Makespan::unrelated(rows).starting_from([1].into_iter().chain(repeat_n(0, others)))
}
