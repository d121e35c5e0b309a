mod makespan;
mod makespan_local_optimum;
mod mean_busy_date;
mod preemptive_open_shop;
mod preemptive_unrelated;
mod sequential_testing;
mod setup_planning;
mod setup_separation;
mod testing_rates;
mod three_dimensional_matching;
mod uniform_weighted_completion;

use certopt_check::Number;
use certopt_check::scheduling::*;
use num_rational::BigRational;

use crate::{Entry, exact};

pub(crate) const BRUTE_FORCES: &[Entry] = &[
    Entry::of::<Makespan>(),
    Entry::of::<MakespanLocalOptimum>(),
    Entry::of::<UniformWeightedCompletion>(),
    Entry::of::<MeanBusyDate>(),
    Entry::of::<PreemptiveOpenShop>(),
    Entry::of::<PreemptiveUnrelated>(),
    Entry::of::<ThreeDimensionalMatching>(),
    Entry::of::<SetupPlanning>(),
    Entry::of::<SetupSeparation>(),
    Entry::of::<SequentialTesting>(),
    Entry::of::<TestingRates>(),
];

/// All orders of `0..count`, or `None` if `count` is above `most`.
fn orders(count: usize, most: usize) -> Option<Vec<Vec<usize>>> {
    let insert = |orders: Vec<Vec<usize>>, item: usize| {
        let at = |order: &Vec<usize>, place| [&order[..place], &[item], &order[place..]].concat();
        orders.iter().flat_map(|order| (0..=item).map(move |place| at(order, place))).collect()
    };
    (count <= most).then(|| (0..count).fold(vec![Vec::new()], insert))
}

/// The time of each job on each machine, from the keys of a makespan problem.
fn time_matrix(
    speeds: &Option<Vec<Number>>,
    sizes: &Option<Vec<Number>>,
    times: &Option<Vec<Vec<Number>>>,
) -> Vec<Vec<BigRational>> {
    let uniform = sizes
        .iter()
        .flatten()
        .map(|size| speeds.iter().flatten().map(|speed| exact(size) / exact(speed)).collect());
    times.iter().flatten().map(|row| row.iter().map(exact).collect()).chain(uniform).collect()
}
