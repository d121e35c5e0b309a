//! The mean wait in parallel queues under a periodic word: exactly for constant times, and between the bounds of Hordijk
//! and van der Laan, "Bounds for Deterministic Periodic Routing Sequences", for exponential ones.
//!
//! With the period T, `simulation` takes O(T). `bisection` also takes about 40 steps of O(log T) products for each
//! queue.
//!
//! ```
//! use certopt::routing::routing_delay::{RoutingDelay, Times};
//!
//! let (word, service) = (vec![0, 1, 0, 1, 0, 2, 0, 1, 0, 2], [6, 10, 15].map(Into::into));
//! let answer = certopt::solve(&RoutingDelay::new(Times::Deterministic, word, 3.into(), service.into()))?;
//! assert_eq!(answer.value().unwrap().to_string(), "9/10");
//! # Ok::<(), certopt::Error>(())
//! ```

mod roots;

use std::collections::BTreeMap;

pub use certopt_check::routing::routing_delay::*;
use certopt_check::{Certified, Checker, Label, Number, data};

use super::word_instances::{LETTERS, WORDS, draw_counts, draw_word, walk_word};
use super::words::positions;
use crate::Error;
use crate::engine::lp::form::divided;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Sign, Trait, families};
use crate::solve::{Algorithm, Kind, Proposal, Run, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::{brief, listed};

impl Solve for RoutingDelay {
    const ABOUT: &'static str = "the mean wait when a periodic word sends customers to parallel queues";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "simulation",
            about: "constant times: simulates two periods, of which the second repeats for ever; O(T)",
            kind: Kind::Exact,
            run: exact,
        },
        Algorithm {
            name: "bisection",
            about: "exponential times: the wait under regular arrivals to 2^-40, and at most the unbalance more",
            kind: Kind::Approximate,
            run: bracket,
        },
    ];
    type Settings = ();

    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[usize::from(self.model == Times::Exponential)]
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Idle(idle)) => format!(
                "Each wait follows from the one before it in its queue. Nobody waits at the positions {}, so queues \
                 that start empty settle on these waits.",
                listed(idle),
            ),
            Some(Certificate::Lower(_)) => format!(
                "Regular arrivals at each queue would give the least wait, and its formula is enclosed exactly. This \
                 word adds at most its unbalance times {}. So the value is an upper estimate of the mean wait.",
                brief(&self.interarrival),
            ),
            Some(&Certificate::Overloaded(queue)) => format!(
                "In each period of length {}, queue {} gets work for {}. So its waits grow without limit.",
                brief(&(&self.interarrival * Number::from(self.word.len()))),
                Label::new(queue),
                brief(&(&self.service[queue] * Number::from(positions(&self.word)[queue].len()))),
            ),
            _ => "The mean wait is at most the value.".into(),
        }
    }

    fn show(&self, solution: &Solution) -> String {
        match solution {
            Solution::Waits(waits) => format!("the waits {}", listed(waits.iter().map(brief))),
            Solution::Upper(roots) => {
                let root = |(queue, root)| format!("{}: {}", Label::new(queue), brief(root));
                format!(
                    "probabilities of waiting under regular arrivals, at most {}",
                    listed(roots.iter().enumerate().map(root))
                )
            }
            _ => String::new(),
        }
    }
}

type Proposed = Result<Proposal<RoutingDelay>, Error>;

fn overloaded(instance: &RoutingDelay) -> Option<usize> {
    let period = &instance.interarrival * Number::from(instance.word.len());
    positions(&instance.word).iter().zip(&instance.service).position(|(own, service)| {
        let spare = &period - service * Number::from(own.len());
        if instance.model == Times::Exponential { !spare.is_positive() } else { spare.is_negative() }
    })
}

fn unbounded(queue: usize) -> Proposal<RoutingDelay> {
    Proposal { solution: None, certificate: Some(Certificate::Overloaded(queue)), guarantee: None }
}

/// The waits of a queue's customers at these positions, in the second period.
fn settled_waits(instance: &RoutingDelay, queue: usize, positions: &[usize]) -> Vec<Number> {
    let mut free = Number::ZERO;
    let mut serve = |position: usize| {
        let arrival = &instance.interarrival * Number::from(position);
        let start = arrival.clone().max(free.clone());
        free = &start + &instance.service[queue];
        start - arrival
    };
    positions.iter().for_each(|&position| drop(serve(position)));
    positions.iter().map(|position| serve(position + instance.word.len())).collect()
}

fn exact(instance: &RoutingDelay, run: &Run) -> Proposed {
    if let Some(queue) = overloaded(instance) {
        return Ok(unbounded(queue));
    }
    match (instance.model, instance.service.len()) {
        (Times::Exponential, 1) => return bracket(instance, run),
        (Times::Exponential, _) => {
            return Err(Error::Usage(
                "with exponential times at several queues, the mean wait can only be enclosed".into(),
            ));
        }
        _ => {}
    }
    let (mut waits, mut idle) = (vec![Number::ZERO; instance.word.len()], Vec::new());
    for (queue, own) in positions(&instance.word).iter().enumerate() {
        own.iter()
            .zip(settled_waits(instance, queue, own))
            .for_each(|(&position, wait)| waits[position] = wait);
        idle.extend(own.iter().find(|&&position| waits[position].is_zero()));
    }
    Ok(Proposal::new(Solution::Waits(waits), Certificate::Idle(idle)))
}

/// Remark 5, and the inequalities (10).
fn bracket(instance: &RoutingDelay, _: &Run) -> Proposed {
    if let Some(queue) = overloaded(instance) {
        return Ok(unbounded(queue));
    }
    if instance.model != Times::Exponential {
        return Err(Error::Usage("`bisection` is for exponential times".into()));
    }
    let mut known = BTreeMap::new();
    let enclose = |(own, service): (&Vec<usize>, &Number)| {
        let key = (divided(&instance.interarrival, service), instance.word.len() / own.len());
        known.entry(key).or_insert_with_key(|(ratio, spacing)| roots::enclose(ratio, *spacing)).clone()
    };
    let (lower, upper) = positions(&instance.word).iter().zip(&instance.service).map(enclose).unzip();
    Ok(Proposal::new(Solution::Upper(upper), Certificate::Lower(lower)))
}

/// The lower bound R̃ of equation (9), for constant times: the mean wait if each queue could get its customers by the
/// regular word of its density. No word with these densities does better. It takes O(T).
pub fn regular_bound(instance: &RoutingDelay) -> Result<Number, Error> {
    Checker::new(instance).map_err(Error::Invalid)?;
    if instance.model != Times::Deterministic || overloaded(instance).is_some() {
        return Err(Error::Usage("the regular bound needs constant times, and no overloaded queue".into()));
    }
    let period = instance.word.len();
    let waits = positions(&instance.word).into_iter().enumerate().flat_map(|(queue, own)| {
        let regular = (0..own.len()).map(|seen| (seen as u128 * period as u128 / own.len() as u128) as usize);
        settled_waits(instance, queue, &regular.collect::<Vec<_>>())
    });
    Ok(divided(&waits.sum(), &period.into()))
}

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// Only this model: `deterministic` or `exponential`.
        pub model: Option<Times>,
    }
}

const FULL: Family = Family::new("full", "each queue gets exactly as much work as it can do");

impl Generate for RoutingDelay {
    const FAMILIES: &'static [&'static [Family]] = &[WORDS, &[FULL, families::NO_OPTIMUM], families::NUMBERS];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 60;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let model = variant
            .model
            .unwrap_or_else(|| if draw.one_in(4) { Times::Exponential } else { Times::Deterministic });
        let mut counts = draw_counts(draw, draw.size);
        if model == Times::Exponential {
            // Splitting a density 1/q into equal parts keeps that form.
            let mut spacings = vec![1];
            for _ in 0..draw.below(counts.len()) {
                let (parts, split) = (draw.between(2, 3), spacings.swap_remove(draw.below(spacings.len())));
                spacings.extend(std::iter::repeat_n(split * parts, parts));
            }
            let period = spacings.iter().fold(1, |period, &spacing| num_integer::lcm(period, spacing));
            counts = spacings.iter().map(|spacing| period / spacing).collect();
        }
        let period = Number::from(counts.iter().sum::<usize>());
        let interarrival = draw.number(Sign::Nonnegative).max(divided(&Number::ONE, &100.into()));
        let (is_overloaded, may_be_full) = (draw.wants_no_optimum(), model == Times::Deterministic);
        let is_whole = interarrival.is_integer() && !(draw.limits.allow(Trait::Fractions) && draw.one_in(2));
        let service = |&count: &usize| {
            let tenths = match (is_overloaded, may_be_full) {
                (false, true) if draw.family.name == FULL.name => 10,
                (true, _) => draw.between(8, 12),
                (false, true) => draw.between(0, 10).max(draw.between(0, 10)),
                (false, false) => draw.between(1, 9),
            };
            let time = divided(&(&interarrival * &period * Number::from(tenths)), &(10 * count).into());
            if is_whole && draw.family.name != FULL.name {
                time.floor().max(u8::from(!may_be_full).into())
            } else {
                time
            }
        };
        let service = counts.iter().map(service).collect();
        Self::new(model, draw_word(draw, &counts), interarrival, service)
    }
}

impl Structure for RoutingDelay {
    fn walk(&mut self, walk: &mut Walk) {
        walk_word(walk, &mut self.word);
        walk.number(Role::Weight, &mut self.interarrival);
        walk.per(LETTERS, &mut self.service, |walk, time| walk.number(Role::Weight, time));
    }
}

impl Exchange for RoutingDelay {}
