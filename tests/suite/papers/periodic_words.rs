//! Hordijk and van der Laan, "Bounds for Deterministic Periodic Routing Sequences".

use certopt::routing::periodic_routing::special_greedy;
use certopt::routing::routing_delay::{Certificate, Times, regular_bound};
use certopt::routing::words::{leading_rotation, precedes, regular};
use certopt::routing::{PeriodicRouting, RoutingDelay, RoutingUnbalance};
use certopt::{FloatConversion, Number};

use super::{by, exactly, generated, number};

fn unbalances(word: &[usize]) -> Vec<Number> {
    certopt::solve(&RoutingUnbalance::new(word.into())).unwrap().solution().unwrap().unbalances.clone()
}

fn densities(texts: &[&str]) -> PeriodicRouting {
    PeriodicRouting::new(texts.iter().copied().map(number).collect())
}

fn bits(text: &str) -> Vec<bool> {
    text.chars().map(|bit| bit == '1').collect()
}

#[test]
fn examples_1_and_2() {
    assert_eq!(regular(7, 4), bits("1101010"));
    assert_eq!(leading_rotation(&bits("01001011010")), 4);
    assert!(
        precedes(&regular(11, 5), &bits("10110100100")) && !precedes(&regular(11, 5), &bits("01001011010"))
    );
    assert_eq!(unbalances(&[0, 1, 0, 0, 1, 0, 1, 1, 0, 1, 0]), ["2/11", "2/11"].map(number));
}

#[test]
fn example_3() {
    let word = vec![0, 1, 2, 0, 3, 1, 0, 2, 0, 1, 3, 2];
    assert_eq!(unbalances(&word), ["1/12", "0", "1/12", "0"].map(number));
    let queues = RoutingDelay::new(
        Times::Exponential,
        word,
        number("1/11"),
        ["1/4", "1/3", "1/3", "1/2"].map(number).into(),
    );
    let answer = certopt::solve(&queues).unwrap();
    let Some(Certificate::Lower(roots)) = answer.certificate() else { panic!("{answer:?}") };
    let waits = roots
        .iter()
        .zip(&queues.service)
        .map(|(root, service)| (root * service).to_f64() / (1.0 - root.to_f64()));
    assert_eq!(
        Vec::from_iter(waits.map(|wait| format!("{wait:.4}"))),
        ["1.7792", "2.2105", "2.2105", "3.0732"]
    );
    let ends = [&answer.claim().bound, &answer.claim().value]
        .map(|end| format!("{:.4}", end.as_ref().unwrap().to_f64()));
    assert_eq!(ends, ["2.2105", "2.2257"]);
}

#[test]
fn example_4() {
    let word = vec![0, 1, 0, 1, 0, 2, 0, 1, 0, 2];
    assert_eq!(unbalances(&word).iter().sum::<Number>(), number("1/5"));
    let queues =
        RoutingDelay::new(Times::Deterministic, word, 3.into(), [6, 10, 15].map(Number::from).into());
    assert_eq!(exactly(&queues).value(), Some(&number("9/10")));
    assert_eq!(regular_bound(&queues).unwrap(), number("3/10"));
}

#[test]
fn example_5_and_the_words_of_theorem_8() {
    let word = by("special-greedy", &densities(&["2/5", "7/20", "1/4"])).solution().unwrap().word.clone();
    assert_eq!(word, [1, 0, 1, 2, 0, 1, 0, 2, 1, 0, 2, 1, 0, 1, 0, 2, 0, 1, 2, 0]);
    assert_eq!(unbalances(&word), ["3/20", "1/20", "1/10"].map(number));
    for (shares, greedy, optimum) in [
        (&["2/5", "7/20", "1/4"][..], "3/10", "3/10"),
        (&["1/3", "1/4", "1/4", "1/6"], "5/12", "1/6"),
        (&["4/7", "2/7", "1/7"], "1/7", "0"),
    ] {
        assert_eq!(by("special-greedy", &densities(shares)).value(), Some(&number(greedy)));
        assert_eq!(exactly(&densities(shares)).value(), Some(&number(optimum)));
    }
    assert_eq!(exactly(&densities(&["1/2", "1/3", "1/6"])).value(), Some(&number("1/6")));
}

#[test]
fn the_conjecture_of_remark_6_is_false() {
    let three = densities(&["1/10", "2/5", "1/2"]);
    let word = special_greedy(&three, &["0", "5/6", "0"].map(number)).unwrap().word;
    assert_eq!(word, [0, 2, 2, 1, 2, 1, 2, 1, 2, 1]);
    assert_eq!(unbalances(&word), ["0", "1/5", "2/5"].map(number));
    assert_eq!(special_greedy(&three, &["9", "0", "0"].map(number)).unwrap().word[9], 0);
}

#[test]
fn the_unbalance_bounds_the_delay_and_gives_it_at_full_load() {
    for RoutingUnbalance { word, .. } in generated::<RoutingUnbalance>(20, 60) {
        let (own, period) = (unbalances(&word), word.len());
        let count = |letter: usize| word.iter().filter(|&&other| other == letter).count();
        // Theorems 3 and 4 have work at one queue, and Theorems 6 and 7 at all.
        for (busy, load) in [(Some(0), "1"), (Some(0), "4/5"), (None, "1"), (None, "9/10")] {
            let is_busy = |letter: &usize| busy.is_none_or(|busy| busy == *letter);
            let service = |letter| {
                Number::ratio(2 * period * usize::from(is_busy(&letter)), count(letter)).unwrap()
                    * number(load)
            };
            let queues = RoutingDelay::new(
                Times::Deterministic,
                word.clone(),
                2.into(),
                (0..own.len()).map(service).collect(),
            );
            let (delay, least) = (exactly(&queues).value().unwrap().clone(), regular_bound(&queues).unwrap());
            let most = &least
                + Number::from(2) * (0..own.len()).filter(is_busy).map(|letter| &own[letter]).sum::<Number>();
            assert!(least <= delay && delay <= most && (load != "1" || delay == most), "{queues:?}");
            let inverse = |letter| {
                Number::ratio(1, Number::ratio(count(letter), period).unwrap().to_rational().denom().clone())
                    .unwrap()
            };
            assert!(
                busy.is_some()
                    || load != "1"
                    || least == Number::ONE - (0..own.len()).map(inverse).sum::<Number>()
            );
        }
    }
}

#[test]
fn a_rare_or_nearly_full_queue_is_still_enclosed() {
    for (letters, service) in
        [(300, "299"), (2, "1.99999999999999999999999999999999"), (2, "1/2"), (2, "1e-30")]
    {
        let queues = RoutingDelay::new(
            Times::Exponential,
            (0..letters).collect(),
            Number::ONE,
            vec![number(service); letters],
        );
        let claim = certopt::solve(&queues).unwrap().claim().clone();
        assert!(claim.bound.is_some() && claim.bound < claim.value);
    }
}
