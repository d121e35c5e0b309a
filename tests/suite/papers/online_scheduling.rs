//! Chou, Queyranne and Simchi-Levi, "The Asymptotic Performance Ratio of an On-Line Algorithm for Uniform Parallel
//! Machine Scheduling with Release Dates".

use certopt::scheduling::mean_busy_date::mirror;
use certopt::scheduling::uniform_weighted_completion::interruptions;
use certopt::scheduling::{MeanBusyDate, Piece, Scheduling, UniformWeightedCompletion};
use certopt::{FloatConversion, Number};
use certopt_check::Checker;

use super::{by, exactly, generated, number};

#[test]
fn wspr_neither_idles_nor_spares_a_slow_machine() {
    let idling = UniformWeightedCompletion::new([1], [(10, 1, 0), (1, 100, 1)]);
    let slow = UniformWeightedCompletion::new([number("1"), number("1/100")], [(1, 1, 0); 2]);
    for (instance, wspr, optimum) in [(idling, 1110, 212), (slow, 101, 3)] {
        assert_eq!(by("wspr", &instance).value(), Some(&wspr.into()));
        assert_eq!(exactly(&instance).value(), Some(&optimum.into()));
    }
}

#[test]
fn the_family_of_the_closing_remark() {
    let five = by("wspr", &interruptions(5)).claim().clone();
    assert_eq!((five.value, five.bound), (Some(number("2869/1024")), Some(number("1845/1024"))));
    assert_eq!(exactly(&interruptions(5)).value(), Some(&number("13321/5120")));
    let hundred = by("wspr", &interruptions(100)).claim().clone();
    assert_eq!(
        [hundred.value, hundred.bound].map(|end| format!("{:.4}", end.unwrap().to_f64())),
        ["2.7219", "1.7219"]
    );
}

/// Instances whose jobs all have work, each with the pieces of WSPR and the instance on one fast machine.
fn with_relaxations(
    is_released: bool,
) -> impl Iterator<Item = (UniformWeightedCompletion, Vec<Piece>, MeanBusyDate)> {
    generated::<UniformWeightedCompletion>(12, 100).map(move |mut instance| {
        for (work, _, release) in &mut instance.jobs {
            *work = work.clone().max(Number::ONE);
            *release *= Number::from(u8::from(is_released));
        }
        let pieces = instance.pieces(by("wspr", &instance).solution().unwrap());
        let single = MeanBusyDate::new(instance.speeds.iter().sum::<Number>(), instance.jobs.clone());
        (instance, pieces, single)
    })
}

fn over(dividend: Number, divisor: &Number) -> Number {
    dividend.checked_div(divisor).unwrap()
}

fn completion(pieces: &[Piece], job: usize) -> &Number {
    pieces.iter().filter(|piece| piece.job == job).map(|piece| &piece.end).max().unwrap()
}

#[test]
fn lemma_1_keeps_each_mean_busy_date() {
    for (instance, parallel, single) in with_relaxations(true) {
        let timeline = mirror(&instance.speeds, &parallel).unwrap();
        Checker::new(&single).unwrap().evaluate(&timeline).unwrap();
        let mirrored = single.pieces(&timeline);
        for Piece { job, start, end, .. } in &parallel {
            let own = mirrored.iter().filter(|piece| piece.job == *job);
            let moment: Number = own.map(|piece| &piece.end * &piece.end - &piece.start * &piece.start).sum();
            assert_eq!(moment * &single.speed, (start + end) * &single.jobs[*job].0);
            assert!(completion(&mirrored, *job) <= end);
        }
    }
}

#[test]
fn lemma_2_bounds_each_job_without_release_dates() {
    for (instance, parallel, single) in with_relaxations(false) {
        let relaxed = single.pieces(certopt::solve(&single).unwrap().solution().unwrap());
        for Piece { job, end, .. } in &parallel {
            let work = || single.jobs[*job].0.clone();
            let delay = over(work(), instance.speeds.iter().min().unwrap()) - over(work(), &single.speed);
            assert!(*end <= completion(&relaxed, *job) + delay, "{instance:?}");
        }
    }
}

#[test]
fn lemma_3_bounds_the_delay_of_the_work_of_the_best_jobs() {
    for (instance, parallel, single) in with_relaxations(true) {
        let relaxed = single.pieces(certopt::solve(&single).unwrap().solution().unwrap());
        let (jobs, speeds) = (&instance.jobs, &instance.speeds);
        let (slowest, longest) = (speeds.iter().min().unwrap(), jobs.iter().map(|job| &job.0).max().unwrap());
        let delay = over(longest.clone(), speeds.iter().max().unwrap())
            + over(longest * (Number::from(speeds.len() - 1) + over(single.speed.clone(), slowest)), slowest);
        let mut order: Vec<usize> = (0..jobs.len()).collect();
        order.sort_by_key(|&job| over(-&jobs[job].1, &jobs[job].0));
        for best in (1..=order.len()).map(|count| &order[..count]) {
            let done = |pieces: &[Piece], speeds: &[Number], time: &Number| -> Number {
                let begun = pieces.iter().filter(|piece| best.contains(&piece.job) && piece.start < *time);
                begun.map(|piece| (time.min(&piece.end) - &piece.start) * &speeds[piece.machine]).sum()
            };
            let corners = parallel.iter().flat_map(|piece| [&piece.start - &delay, &piece.end - &delay]);
            for time in corners.chain(relaxed.iter().map(|piece| piece.end.clone())) {
                let relaxed = done(&relaxed, std::slice::from_ref(&single.speed), &time);
                assert!(done(&parallel, speeds, &(time + &delay)) >= relaxed, "{instance:?}");
            }
        }
    }
}
