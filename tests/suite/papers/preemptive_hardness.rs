//! Sitters, "Two NP-Hardness Results for Preemptive Minsum Scheduling of Unrelated Parallel Machines".

use certopt::scheduling::preemptive_unrelated::lawler_labetoulle;
use certopt::scheduling::three_dimensional_matching::Triples;
use certopt::scheduling::three_dimensional_matching::reductions::{
    FullInstance, MatchingToLateJobs, MatchingToTotalCompletion,
};
use certopt::scheduling::{PreemptiveUnrelated, ThreeDimensionalMatching};
use certopt::{Number, Status, reduce};
use certopt_check::{Checker, certify};

use super::{assert_refused, exactly, generated, number};

fn pairs(triples: &[[usize; 3]]) -> ThreeDimensionalMatching {
    ThreeDimensionalMatching::new(2, triples.to_vec())
}

#[test]
fn theorem_1_has_few_late_jobs_exactly_if_there_is_a_matching() {
    let suits =
        |instance: &ThreeDimensionalMatching| instance.size == 2 && (2..=4).contains(&instance.triples.len());
    let mut answers = Vec::new();
    for instance in generated(2, 100).filter(suits).take(20) {
        let reduced = reduce::<MatchingToLateJobs>(&instance).unwrap();
        let (schedule, has_matching) =
            (exactly(reduced.target()), exactly(&instance).status() == Status::Feasible);
        assert_eq!(schedule.value() <= Some(&reduced.threshold()), has_matching);
        assert_eq!(reduced.back(schedule.into_answer()).is_ok(), has_matching);
        answers.push(has_matching);
    }
    assert!(answers.len() == 20 && answers.contains(&true) && answers.contains(&false));
    assert_refused("late-jobs", &ThreeDimensionalMatching::new(4, vec![[0; 3]; 4]), "above the limit of 3");
}

#[test]
fn case_1_is_a_third_later_without_a_matching() {
    for (second, optimum) in [([1, 1, 1], "6"), ([0, 1, 1], "19/3")] {
        let instance = pairs(&[[0, 0, 0], second]);
        let reduced = reduce::<MatchingToTotalCompletion>(&instance).unwrap();
        let schedule = exactly(reduced.target());
        assert_eq!((reduced.threshold(), schedule.value()), (6.into(), Some(&number(optimum))));
        assert_eq!(reduced.back(schedule.into_answer()).is_ok(), optimum == "6");
    }
}

#[test]
fn slow_machines_break_lemma_1() {
    let times =
        [[6, 12, 3, 12, 2, 12], [6, 12, 12, 3, 12, 2]].map(|row| row.map(|time| Some(time.into())).to_vec());
    let jobs = PreemptiveUnrelated::total_completion(times.into())
        .available_from([0, 0, 1, 1, 2, 2].map(Number::from).into());
    let both_by = |time| lawler_labetoulle(&jobs, &[number(time), number(time)]).unwrap();
    assert_eq!(Checker::new(&jobs).unwrap().evaluate(&both_by("37/12").unwrap()).unwrap(), number("37/6"));
    assert_eq!(both_by("3.083"), None);
}

#[test]
fn the_numbers_of_theorem_2() {
    let five = pairs(&[[0, 0, 0], [0, 1, 0], [1, 1, 1], [1, 0, 0], [0, 0, 1]]);
    let four = pairs(&five.triples[..4]);
    for instance in [&five, &four] {
        let reduced = reduce::<MatchingToTotalCompletion>(instance).unwrap();
        let schedule = reduced.schedule(&Triples::new(vec![0, 2])).unwrap();
        assert_eq!(Checker::new(reduced.target()).unwrap().evaluate(&schedule).unwrap(), 335);
        assert_eq!(reduced.threshold(), 335);
        assert!(reduced.schedule(&Triples::new(vec![0, 1])).is_err());
    }
    let full = FullInstance::of(&five).unwrap();
    assert_eq!(full.tiny_per_unit, 6_773_902_675);
    assert_eq!(full.job_types.iter().map(|kind| &kind.count).sum::<Number>(), 60_965_124_092);
    // The tiny jobs hold two machines for 1, two for 2 and one for 3.
    assert_eq!(full.threshold, 335 + (19 * 6_773_902_675 + 9) / 2);
    assert_eq!(full.slow_time, Number::from(48 * 14 * 60_965_124_092_i64) * &full.threshold);
}

#[test]
fn both_reductions_map_a_matching_there_and_back_at_size_10() {
    let triples = (0..40).map(|at| [at % 10, (3 * at + at / 10) % 10, (7 * at + at / 20) % 10]).collect();
    let instance = ThreeDimensionalMatching::new(10, triples);
    let matching = Triples::new((10..20).collect());
    let late = reduce::<MatchingToLateJobs>(&instance).unwrap();
    let schedule = certify(late.target(), Some(late.schedule(&matching).unwrap()), None, None).unwrap();
    assert_eq!(schedule.value(), Some(&30.into()));
    assert_eq!(late.back(schedule.into_answer()).unwrap().solution(), Some(&matching));

    let total = reduce::<MatchingToTotalCompletion>(&instance).unwrap();
    let schedule = certify(total.target(), Some(total.schedule(&matching).unwrap()), None, None).unwrap();
    assert_eq!(schedule.value(), Some(&total.threshold()));
    assert_eq!(total.back(schedule.into_answer()).unwrap().solution(), Some(&matching));
}
