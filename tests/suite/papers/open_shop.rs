//! Queyranne and Sviridenko, "A (2 + ε)-Approximation Algorithm for Generalized Preemptive Open Shop Problem with
//! Minsum Objective".

use certopt::programs::Lp;
use certopt::scheduling::preemptive_open_shop::{
    Certificate, Operation, OperationSet, from_precedences, gonzalez_sahni, one_job,
};
use certopt::scheduling::{PreemptiveOpenShop, PreemptiveUnrelated};
use certopt::{FloatConversion, Number, Options};
use certopt_check::Checker;

use super::{by, case, exactly, generated, number};

/// The interval LP's value on the grid δ(1 + ε)^t, up to the first point at or after `end`.
fn relaxation(shop: &PreemptiveOpenShop, delay: &str, growth: &str, end: &str) -> Option<Number> {
    let next = |last: &Number| (*last < number(end)).then(|| last * number(growth));
    let grid: Vec<Number> = std::iter::successors(Some(number(delay)), next).collect();
    certopt::solve(&Lp::new(shop.interval_model(&grid).unwrap().model)).unwrap().value().cloned()
}

fn single(work: &str, speed: &str) -> PreemptiveOpenShop {
    let operation = Operation::new(0, number(work), vec![(0, number(speed), Number::ZERO)]);
    PreemptiveOpenShop::new(1, vec![operation], vec![OperationSet::new(vec![0], Number::ONE)])
}

#[test]
fn the_lp_of_one_job_is_about_half_the_optimum() {
    assert_eq!(exactly(&one_job(4)).value(), Some(&4.into()));
    assert_eq!(format!("{:.4}", relaxation(&one_job(4), "0.01", "1.05", "4.01").unwrap().to_f64()), "1.9616");
}

#[test]
fn the_papers_lp_needs_the_cost_of_the_delay_and_a_longer_horizon() {
    let (tiny, slow) = (single("0.01", "1"), single("1", "0.1"));
    assert_eq!(relaxation(&tiny, "0.1", "1.1", "0.11"), Some(number("0.1")));
    assert_eq!(relaxation(&slow, "0.1", "1.1", "1.1"), None);
    assert_eq!(by("slow-motion", &tiny).value(), Some(&number("0.01")));
    assert_eq!(by("slow-motion", &slow).value(), Some(&10.into()));
}

#[test]
fn random_stretching_keeps_theorem_1_on_average() {
    const SEEDS: u64 = 12;
    let shop: PreemptiveOpenShop = case("slow-and-tiny");
    let best = by("slow-motion", &shop);
    let Some(Certificate::Intervals(intervals)) = best.certificate() else { panic!("{best:?}") };
    let lp = certopt::solve(&Lp::new(shop.interval_model(&intervals.grid).unwrap().model)).unwrap();
    let promised = number("2.5") * lp.value().unwrap();
    let value = |seed| {
        let mut options = Options::default();
        (options.algorithm, options.seed) = (Some("random".into()), seed);
        let answer = certopt::solve_with(&shop, &options).unwrap();
        assert_eq!(answer.claim().guarantee, None);
        answer.value().unwrap().clone()
    };
    assert!((0..SEEDS).map(value).sum::<Number>() <= &promised * Number::from(SEEDS));
    assert!(best.value() <= Some(&promised));
}

#[test]
fn epsilon_sets_the_factor_and_must_be_positive() {
    let solve = |epsilon| {
        let mut options = Options::<certopt::scheduling::preemptive_open_shop::Settings>::default();
        options.settings.epsilon = Some(number(epsilon));
        certopt::solve_with(&one_job(3), &options)
            .map(|answer| answer.claim().guarantee.clone().unwrap().to_string())
    };
    assert_eq!(solve("2").unwrap(), "factor 18");
    assert!(solve("0").unwrap_err().to_string().contains("must be positive"));
    assert!(solve("1e-9").unwrap_err().to_string().contains("more than 10000 intervals"));
}

#[test]
fn gonzalez_sahni_ends_with_the_longest_job_or_machine() {
    for instance in generated::<PreemptiveUnrelated>(3, 60) {
        let times: Vec<Vec<Number>> = instance
            .times
            .iter()
            .map(|row| row.iter().map(|time| time.clone().unwrap_or_default()).collect())
            .collect();
        let machines = times[0].len();
        let mut schedule = gonzalez_sahni(&times).unwrap();
        let cells: Vec<(usize, usize)> =
            (0..times.len() * machines).map(|at| (at / machines, at % machines)).collect();
        let cells: Vec<_> =
            cells.into_iter().filter(|&(job, machine)| times[job][machine].is_positive()).collect();
        schedule
            .pieces
            .iter_mut()
            .for_each(|piece| piece.0 = cells.binary_search(&(piece.0, piece.1)).unwrap());
        let operation = |&(job, machine): &(usize, usize)| {
            Operation::new(job, times[job][machine].clone(), vec![(machine, Number::ONE, Number::ZERO)])
        };
        let all = OperationSet::new((0..cells.len()).collect(), Number::ONE);
        let shop = PreemptiveOpenShop::new(machines, cells.iter().map(operation).collect(), vec![all]);
        let columns = (0..machines).map(|machine| times.iter().map(|row| &row[machine]).sum::<Number>());
        let longest = times.iter().map(|row| row.iter().sum()).chain(columns).max().unwrap();
        assert!(cells.is_empty() || Checker::new(&shop).unwrap().evaluate(&schedule).unwrap() == longest);
    }
}

#[test]
fn a_follower_becomes_the_set_of_its_predecessors() {
    let followers = [(5, vec![0, 1]), (9, vec![]), (1, vec![2]), (2, vec![1, 2])];
    let shop = from_precedences(
        [1, 2, 3].map(Number::from),
        followers.map(|(weight, before)| (weight.into(), before)),
    );
    assert_eq!(shop.sets.len(), 3);
    assert_eq!(exactly(&shop).value(), Some(&(5 * 3 + 6 + 2 * 6).into()));
}
