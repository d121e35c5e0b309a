//! The algorithm SLOW-MOTION of Schulz and Skutella, and its best factor by section 4 of Queyranne and Sviridenko.
//!
//! Stretching time by 1/α does each operation 1/α times over, so each may stop where it had reached the fraction α.

use std::collections::BTreeSet;

use certopt_check::Number;

use super::{OperationSet, PreemptiveOpenShop};
use crate::engine::lp::form::divided;
use crate::scheduling::Schedule;

/// A piece, as a function from the fraction of its operation that is done to the time.
struct Line {
    machine: usize,
    start: Number,
    /// The fraction that is done at its end.
    reached: Number,
    intercept: Number,
    slope: Number,
}

impl Line {
    fn time(&self, fraction: &Number) -> Number {
        &self.slope * fraction + &self.intercept
    }
}

/// The pieces of each operation, in order of time.
pub(super) struct Progress(Vec<Vec<Line>>);

impl Progress {
    pub(super) fn new(shop: &PreemptiveOpenShop, mut schedule: Schedule) -> Self {
        let mut lines: Vec<Vec<Line>> = shop.operations.iter().map(|_| Vec::new()).collect();
        schedule.pieces.sort_by(|first, second| first.2.cmp(&second.2));
        for (index, machine, start, end) in schedule.pieces {
            let operation = &shop.operations[index];
            let (_, speed, _) =
                operation.on.iter().find(|offer| offer.0 == machine).expect("the model lists it");
            let (slope, done) = (
                divided(&operation.p, speed),
                lines[index].last().map_or(Number::ZERO, |last| last.reached.clone()),
            );
            let (reached, intercept) = (divided(&(end - &start), &slope) + &done, &start - done * &slope);
            lines[index].push(Line { machine, start, reached, intercept, slope });
        }
        Self(lines)
    }

    /// The first piece in which the operation reaches this positive fraction.
    fn line(&self, operation: usize, fraction: &Number) -> &Line {
        &self.0[operation][self.0[operation].partition_point(|line| line.reached < *fraction)]
    }

    /// The fraction in (0, 1] whose stretched schedule is best. By Lemma 4 it ends a piece, or is one at which another
    /// operation becomes the last of a set.
    pub(super) fn best_fraction(&self, sets: &[OperationSet]) -> Number {
        let mut candidates: BTreeSet<Number> =
            self.0.iter().flatten().map(|line| line.reached.clone()).collect();
        for set in sets.iter().filter(|set| set.operations.len() > 1) {
            let ends: BTreeSet<&Number> =
                set.operations.iter().flat_map(|&index| &self.0[index]).map(|line| &line.reached).collect();
            for (&from, &to) in [&Number::ZERO].iter().chain(&ends).zip(&ends) {
                let lines: Vec<&Line> = set.operations.iter().map(|&index| self.line(index, to)).collect();
                candidates.extend(corners(&lines, from, to));
            }
        }
        let value = |fraction: &Number| {
            let last = |set: &OperationSet| {
                let times = set.operations.iter().map(|&index| self.line(index, fraction).time(fraction));
                times.max().unwrap_or_default() * &set.weight
            };
            divided(&sets.iter().map(last).sum(), fraction)
        };
        candidates.into_iter().rev().min_by_key(value).unwrap_or(Number::ONE)
    }

    /// The schedule stretched by the reciprocal of `fraction`, without the surplus work.
    pub(super) fn stretched(&self, fraction: &Number) -> Schedule {
        let mut pieces = Vec::new();
        for (operation, lines) in self.0.iter().enumerate() {
            for line in &lines[..=lines.partition_point(|line| line.reached < *fraction)] {
                let end = line.time(fraction.min(&line.reached));
                pieces.push((
                    operation,
                    line.machine,
                    divided(&line.start, fraction),
                    divided(&end, fraction),
                ));
            }
        }
        Schedule::new(pieces)
    }
}

/// The breakpoints of the upper envelope of some lines, strictly between two fractions.
fn corners(lines: &[&Line], from: &Number, to: &Number) -> Vec<Number> {
    let mut found = Vec::new();
    let mut top = lines.iter().max_by_key(|line| (line.time(from), &line.slope));
    while let Some(current) = top.take() {
        let steeper = lines.iter().filter(|line| line.slope > current.slope);
        let crossings = steeper.map(|line| {
            (divided(&(&current.intercept - &line.intercept), &(&line.slope - &current.slope)), line)
        });
        if let Some((at, line)) =
            crossings.min_by(|first, second| first.0.cmp(&second.0)).filter(|(at, _)| at < to)
        {
            found.push(at);
            top = Some(line);
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scheduling::preemptive_open_shop::Operation;

    #[test]
    fn the_best_fraction_can_be_a_corner_of_an_envelope() {
        // Operation 0 is the last of the set until 1/3 is done, and then operation 1, whose line starts below 0.
        let operation = |job: usize, speeds: [i64; 2]| {
            Operation::new(
                job,
                24.into(),
                (0..2).map(|at| (2 * job + at, speeds[at].into(), Number::ZERO)).collect(),
            )
        };
        let set = OperationSet::new(vec![0, 1], Number::ONE);
        let shop = PreemptiveOpenShop::new(4, vec![operation(0, [8, 8]), operation(1, [6, 1])], vec![set]);
        let pieces = [(0, 0, 2, 5), (1, 2, 0, 1), (1, 3, 1, 19)];
        let pieces = pieces.map(|(task, machine, start, end)| (task, machine, start.into(), end.into()));
        let progress = Progress::new(&shop, Schedule::new(pieces.into()));
        assert_eq!(progress.best_fraction(&shop.sets).to_string(), "1/3");
        let ends = progress.stretched(&"1/3".parse().unwrap()).pieces.into_iter().map(|piece| piece.3);
        assert_eq!(ends.collect::<Vec<_>>(), [9, 3, 9]);
    }
}
