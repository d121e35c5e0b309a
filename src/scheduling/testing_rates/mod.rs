//! Whether some mix of orders makes each of some independent tests reject a given fraction of all items, by Kodialam,
//! "The Throughput of Sequential Testing".
//!
//! The answer for n tests takes O(n log n) operations, on numbers as long as all probabilities together. A mix takes
//! fewer than n runs of the discrete Newton method, with that cost for each step.
//!
//! ```
//! use certopt::scheduling::TestingRates;
//!
//! let [half, rate] = ["1/2", "3/8"].map(|text| text.parse::<certopt::Number>().unwrap());
//! let answer = certopt::solve(&TestingRates::new(vec![half.clone(); 2], vec![rate; 2]))?;
//! assert_eq!(answer.solution().unwrap().orders, [(vec![0, 1], half.clone()), (vec![1, 0], half)]);
//! # Ok::<(), certopt::Error>(())
//! ```

pub(super) mod polymatroid;

pub use certopt_check::scheduling::testing_rates::*;
use certopt_check::{Certified, Label, Number, Problem};
pub use polymatroid::{binding_constraints, exit_point, extreme_point};
use polymatroid::{rates_of, refutation, representation};

use crate::engine::lp::form::divided;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Trait, families};
use crate::solve::{Algorithm, Kind, Proposal, Solve};
use crate::structure::{Group, Role, Structure, Walk};
use crate::words::{brief, counted, listed, node_set};

impl Solve for TestingRates {
    const ABOUT: &'static str =
        "whether a mix of orders makes each test reject a given fraction of all items";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "polymatroid",
        about: "tests the prefixes of one order in O(n log n), and shoots rays to find a mix of at most n orders",
        kind: Kind::Exact,
        run: |Self { fail, rates, .. }, _| {
            Ok(match refutation(fail, rates) {
                Some(certificate) => Proposal::infeasible(certificate),
                None => Proposal::feasible(representation(fail, rates.clone(), Number::ONE)),
            })
        },
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Total(failing)) => format!(
                "In any order the tests reject the fraction {} of all items, but the rates sum to {}.",
                brief(failing),
                brief(&self.rates.iter().sum()),
            ),
            Some(Certificate::Set(tests)) => format!(
                "The rates of the tests {} sum to {}, but only the fraction {} of all items fails one of them.",
                node_set(tests),
                brief(&tests.iter().map(|&test| &self.rates[test]).sum()),
                brief(&rates_of(&self.fail, tests).iter().sum()),
            ),
            _ => format!(
                "Under this mix of {}, each test rejects exactly its rate.",
                counted(answer.solution().map_or(0, |mix| mix.orders.len()), "order"),
            ),
        }
    }

    fn show(&self, mix: &Mix) -> String {
        show_mix(mix)
    }
}

/// A line for each of the first orders.
pub(super) fn show_mix(Mix { orders, .. }: &Mix) -> String {
    let line = |(order, flow): &(Vec<usize>, Number)| {
        format!("{} in the order {}", brief(flow), listed(order.iter().map(|&test| Label::new(test))))
    };
    super::first_lines(orders.iter().map(line), "more order")
}

/// The kinds of probabilities.
pub(super) const PROBABILITIES: &[Family] = &[
    Family::new("tenths", "probabilities in tenths").traits(&[Trait::Decimals]),
    Family::new("hundredths", "probabilities in hundredths").traits(&[Trait::Decimals]),
    Family::new("ninths", "probabilities in ninths").traits(&[Trait::Fractions]),
    Family::new("halves", "each test rejects half of the items or all"),
];

/// The probabilities of `size` tests. They are 0 only with `zeros`.
pub(super) fn draw_probabilities(draw: &mut Draw, zeros: bool) -> Vec<Number> {
    let parts = match (draw.family.name, draw.limits.allow(Trait::Decimals)) {
        ("ninths", _) => 9,
        (_, false) => {
            if draw.limits.allow(Trait::Fractions) {
                9
            } else {
                1
            }
        }
        ("hundredths", _) => 100,
        ("halves", _) => 2,
        _ => 10,
    };
    // A certain outcome makes the other tests matter less, so most instances have none.
    let (least, most) =
        if parts == 1 || draw.one_in(3) { (usize::from(!zeros), parts) } else { (1, parts - 1) };
    (0..draw.size).map(|_| divided(&draw.between(least, most).into(), &parts.into())).collect()
}

impl Generate for TestingRates {
    const FAMILIES: &'static [&'static [Family]] = &[PROBABILITIES, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 9;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (size, fail) = (draw.size, draw_probabilities(draw, false));
        let (count, mut rates) = (draw.pick(&[1, 2, 4, 5, 10]), vec![Number::ZERO; size]);
        // A negative share of one order often leads out of the polytope.
        let leaves = draw.wants_no_optimum() || draw.limits.allow(Trait::NoOptimum) && draw.one_in(4);
        for factor in (0..count).map(|_| 1).chain([1, -1].into_iter().filter(|_| leaves)) {
            let share = divided(&factor.into(), &count.into());
            let own = rates_of(&fail, &draw.permutation(size));
            rates.iter_mut().zip(own).for_each(|(rate, own)| *rate += own * &share);
        }
        if leaves && draw.one_in(4) {
            rates[0] += &fail[0] * Number::from(draw.pick(&[-1, 1]));
        }
        Self::new(fail, rates)
    }
}

impl Structure for TestingRates {
    fn walk(&mut self, walk: &mut Walk) {
        const TESTS: Group = Group("tests");
        // The other tests take over from one that goes, so that feasible rates can shrink.
        let mut kept = Vec::from_iter(0..self.fail.len());
        walk.per(TESTS, &mut kept, |_, _| {});
        if kept.len() < self.fail.len()
            && self.validate().is_ok()
            && refutation(&self.fail, &self.rates).is_none()
        {
            let mix = representation(&self.fail, self.rates.clone(), Number::ONE);
            self.rates.fill(Number::ZERO);
            for (mut order, share) in mix.orders {
                order.retain(|test| kept.contains(test));
                self.rates
                    .iter_mut()
                    .zip(rates_of(&self.fail, &order))
                    .for_each(|(rate, own)| *rate += own * &share);
            }
        }
        walk.per(TESTS, &mut self.fail, |walk, fail| walk.number(Role::Amount, fail));
        walk.per(TESTS, &mut self.rates, |walk, rate| walk.number(Role::Offset, rate));
    }
}

impl Exchange for TestingRates {}
