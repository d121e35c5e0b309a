//! The mean wait in parallel queues under a periodic word. The proof is in `proofs-notes/routing/routing_delay.md`.

use num_bigint::BigInt;
use num_traits::{One, Pow};
use serde::{Deserialize, Serialize};

use super::words::{positions, unbalance};
use crate::pieces::premises::{Work, arithmetic_on, over, positive, require_all_positive};
use crate::pieces::shape::{require_index, require_length, require_nonnegative};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Find the mean wait before service in the long run, when a periodic word sends customers to queues that start
    /// empty.
    pub struct RoutingDelay {
        /// `deterministic` for constant times, or `exponential` for exponential times with these means. The second
        /// needs positive service times, and that each letter's count divides the word's length.
        pub model: Times,
        /// One period. The letters count from 0, and each up to the largest occurs.
        pub word: Vec<usize>,
        /// The positive time between two customers.
        pub interarrival: Number,
        /// The service time of each letter's queue. None is negative.
        pub service: Vec<Number>,
    }
}

/// How the times are distributed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Times {
    /// They are constants.
    Deterministic,
    /// They are independent and exponential.
    Exponential,
}

data! {
    /// The waits, or what bounds them from above.
    pub enum Solution {
        /// Deterministic: the wait at each position of the word, in the long run.
        Waits(Vec<Number>),
        /// Exponential: for each queue, at least the probability of waiting under regular arrivals, and below 1.
        Upper(Vec<Number>),
    }
}

data! {
    /// Why the mean wait is at least the bound, or grows without limit.
    pub enum Certificate {
        /// Deterministic: for each queue, a position of its letter. Best is one at which nobody waits.
        Idle(Vec<usize>),
        /// Exponential: for each queue, at most the probability of waiting under regular arrivals.
        Lower(Vec<Number>),
        /// Unbounded: a queue that gets more work than it can do.
        Overloaded(usize),
    }
}

faults! {
    /// How waits or their bounds can be wrong.
    pub enum Fault {
        #[error("exponential times need a density 1/q, but the letter {letter} has {density}")]
        Density { letter: Label, density: Number },
        #[error("this is for the other `model`")]
        OtherModel,
        #[error("the wait at position {position} is {stated}, but the one before it in its queue gives {implied}")]
        Wait { position: usize, stated: Number, implied: Number },
        #[error("queue {0} has no customer without a wait")]
        NeverIdle(Label),
        #[error("position {position} is not one of queue {queue}")]
        OtherQueue { position: usize, queue: Label },
        #[error("{estimate} is not from 0 to below 1, or is on the wrong side of the root of queue {queue}")]
        Root { queue: Label, estimate: Number },
        #[error("queue {0} is overloaded, so its waits have no mean")]
        Overloaded(Label),
        #[error("queue {0} is not overloaded")]
        Stable(Label),
    }
}

impl RoutingDelay {
    /// Whether the waits grow without limit in a queue that has this many positions.
    fn is_overloaded(&self, queue: usize, count: usize) -> bool {
        let (work, time) =
            (&self.service[queue] * Number::from(count), &self.interarrival * Number::from(self.word.len()));
        work > time || work == time && self.model == Times::Exponential
    }

    /// Lindley's recursion, from one position of a queue to its next.
    fn next_wait(&self, wait: &Number, from: usize, to: usize) -> Number {
        let gap = (to + self.word.len() - from - 1) % self.word.len() + 1;
        (wait + &self.service[self.word[from]] - Number::from(gap) * &self.interarrival).max(Number::ZERO)
    }

    /// 3. Each estimate x lies from 0 to below 1, and on its side of the root of f(x) = x. Gives the mean wait under
    ///    regular arrivals if those were the roots.
    fn regular_wait(
        &self,
        key: &'static str,
        estimates: &[Number],
        is_upper: bool,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        let (positions, mut waits) = (positions(&self.word)?, Vec::new());
        require_length(key, estimates, positions.len())?;
        let work = Work::on("the powers");
        for (queue, (x, service)) in estimates.iter().zip(&self.service).enumerate() {
            let wrong = || Fault::Root { queue: Label::new(queue), estimate: x.clone() };
            ensure!(tolerance.at_least(x, &Number::ZERO) && *x < Number::ONE, wrong());
            let (spacing, rest) = (self.word.len() / positions[queue].len(), Number::ONE - x);
            let base = over(service, &(service + &rest * &self.interarrival));
            let precision = 256 + 4 * (base.to_rational().denom().bits() + x.to_rational().denom().bits());
            work.spend(&[arithmetic_on(precision)])?;
            let image = power(&base, spacing as u64, precision, is_upper);
            ensure!(
                if is_upper { tolerance.at_most(&image, x) } else { tolerance.at_least(&image, x) },
                wrong()
            );
            waits.push(over(&(service * x), &(rest * Number::from(spacing))));
        }
        Ok(waits.iter().sum())
    }
}

/// A power of a number from 0 to 1. If it is longer than `precision` bits, each product is rounded up, or each down.
fn power(base: &Number, exponent: u64, precision: u64, rounds_up: bool) -> Number {
    let (above, below) = base.to_rational().into_owned().into_raw();
    if exponent.saturating_mul(below.bits()) <= precision {
        return over(&above.pow(exponent).into(), &below.pow(exponent).into());
    }
    let (one, excess) = (BigInt::one() << precision, u8::from(rounds_up));
    let (factor, mut result) = ((above << precision) / below + excess, one.clone());
    for bit in (0..=exponent.ilog2()).rev() {
        result = ((&result * &result) >> precision) + excess;
        if exponent >> bit & 1 == 1 {
            result = ((result * &factor) >> precision) + excess;
        }
    }
    over(&result.into(), &one.into())
}

impl Problem for RoutingDelay {
    const NAME: &'static str = "routing-delay";
    type Solution = Solution;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.service.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        let (positions, period) = (positions(&self.word)?, self.word.len());
        positive("interarrival time", &self.interarrival)?;
        require_length("service", &self.service, positions.len())?;
        require_nonnegative("service", "time", &self.service)?;
        if self.model == Times::Exponential {
            require_all_positive("service", "mean", &self.service)?;
            for (letter, count) in positions.iter().map(Vec::len).enumerate() {
                let (letter, density) = (Label::new(letter), over(&count.into(), &period.into()));
                ensure!(period.is_multiple_of(count), Fault::Density { letter, density });
            }
        }
        Ok(())
    }

    fn evaluate(&self, solution: &Solution, tolerance: &Tolerance) -> Result<Number, Rejection> {
        let (positions, period) = (positions(&self.word)?, self.word.len());
        match (solution, self.model) {
            // 1. Each wait follows from the one before it in its queue, and each queue has a wait of 0.
            (Solution::Waits(waits), Times::Deterministic) => {
                require_length("waits", waits, period)?;
                for (queue, own) in positions.iter().enumerate() {
                    let tolerance = tolerance.among([&self.service[queue]]);
                    for (&from, &position) in own.iter().zip(own.iter().cycle().skip(1)) {
                        let (stated, implied) =
                            (waits[position].clone(), self.next_wait(&waits[from], from, position));
                        ensure!(
                            tolerance.equal(&stated, &implied),
                            Fault::Wait { position, stated, implied }
                        );
                    }
                    let is_idle = |&position: &usize| tolerance.equal(&waits[position], &Number::ZERO);
                    ensure!(own.iter().any(is_idle), Fault::NeverIdle(Label::new(queue)));
                }
                Ok(over(&waits.iter().sum(), &period.into()))
            }
            // 4. The value is that wait at the upper estimates, plus the interarrival time times the total unbalance.
            (Solution::Upper(estimates), Times::Exponential) => {
                let unbalance: Number = positions.iter().map(|own| unbalance(own, period)).sum();
                Ok(self.regular_wait("upper", estimates, true, tolerance)? + unbalance * &self.interarrival)
            }
            _ => Err(Fault::OtherModel.into()),
        }
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        let positions = positions(&self.word)?;
        let is_overloaded = |&queue: &usize| self.is_overloaded(queue, positions[queue].len());
        match (certificate, self.model, (0..positions.len()).find(is_overloaded)) {
            // 6. The queue gets more work than it can do, or with exponential times as much.
            (Certificate::Overloaded(queue), ..) => {
                require_index("overloaded", *queue, positions.len())?;
                ensure!(is_overloaded(queue), Fault::Stable(Label::new(*queue)));
                Ok(Bound::Unbounded)
            }
            (.., Some(queue)) => Err(Fault::Overloaded(Label::new(queue)).into()),
            // 2. The bound is the mean wait in one period, if each queue is empty at its stated position.
            (Certificate::Idle(starts), Times::Deterministic, _) => {
                require_length("idle", starts, positions.len())?;
                let mut total = crate::Sum::default();
                for (queue, (own, &position)) in positions.iter().zip(starts).enumerate() {
                    let first = own
                        .binary_search(&position)
                        .map_err(|_| Fault::OtherQueue { position, queue: Label::new(queue) })?;
                    let mut wait = Number::ZERO;
                    for at in first + 1..first + own.len() {
                        wait = self.next_wait(&wait, own[(at - 1) % own.len()], own[at % own.len()]);
                        total.add(&wait);
                    }
                }
                Ok(Bound::Value(over(&total.total(), &self.word.len().into())))
            }
            // 5. The bound is that wait at the lower estimates.
            (Certificate::Lower(estimates), Times::Exponential, _) => {
                self.regular_wait("lower", estimates, false, tolerance).map(Bound::Value)
            }
            _ => Err(Fault::OtherModel.into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, value};

    fn queues(model: Times, word: &[usize], service: &[i64]) -> RoutingDelay {
        RoutingDelay::new(model, word.into(), 2.into(), service.iter().map(|&time| time.into()).collect())
    }

    #[test]
    fn a_full_queue_must_still_be_idle_once() {
        let full = queues(Times::Deterministic, &[0, 0, 1], &[3, 6]);
        assert_eq!(value(&full, r#"{"waits": [0, 1, 0]}"#).unwrap().to_string(), "1/3");
        assert_rejected(value(&full, r#"{"waits": [1, 2, 0]}"#), "queue 0 has no customer without a wait");
        assert_rejected(value(&full, r#"{"waits": [0, 0, 0]}"#), "position 1 is 0, but the one before it");
        assert_rejected(value(&full, r#"{"upper": [0, 0]}"#), "the other `model`");
        assert_eq!(bound(&full, r#"{"idle": [0, 2]}"#).unwrap().to_string(), "the bound 1/3");
        assert_eq!(bound(&full, r#"{"idle": [1, 2]}"#).unwrap().to_string(), "the bound 0");
        assert_rejected(bound(&full, r#"{"idle": [2, 2]}"#), "position 2 is not one of queue 0");
        assert_rejected(bound(&full, r#"{"overloaded": 1}"#), "queue 1 is not overloaded");
    }

    #[test]
    fn estimates_must_enclose_the_root_below_1() {
        let single = queues(Times::Exponential, &[0], &[1]);
        assert_eq!(value(&single, r#"{"upper": [0.5]}"#).unwrap(), 1);
        assert_eq!(bound(&single, r#"{"lower": [0.5]}"#).unwrap(), Bound::Value(1.into()));
        let long = format!(r#"{{"upper": [0.5{}1]}}"#, "0".repeat(1000));
        assert_limited(100_000, "the powers", || value(&single, &long));
        for wrong in ["0.49", "1", "2"] {
            assert_rejected(value(&single, &format!(r#"{{"upper": [{wrong}]}}"#)), "wrong side of the root");
        }
        for wrong in ["0.51", "1", "-1"] {
            assert_rejected(bound(&single, &format!(r#"{{"lower": [{wrong}]}}"#)), "wrong side of the root");
        }
        assert_rejected(
            bound(&queues(Times::Exponential, &[0], &[2]), r#"{"lower": [0.9]}"#),
            "is overloaded",
        );
        assert_rejected(queues(Times::Exponential, &[0, 0, 1], &[1, 1]).validate(), "the letter 0 has 2/3");
    }

    #[test]
    fn a_rounded_power_encloses_the_exact_one() {
        let base: Number = "999/1000".parse().unwrap();
        let [below, above] = [false, true].map(|rounds_up| power(&base, 77, 64, rounds_up));
        let exact = power(&base, 77, 1000, false);
        assert!(below < exact && exact < above && above - below < "1e-16".parse().unwrap());
    }
}
