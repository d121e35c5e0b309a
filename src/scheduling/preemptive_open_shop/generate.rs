//! Open shops: classic and generalised ones, and the two constructions of the paper.

use certopt_check::Number;

use super::{Operation, OperationSet, PreemptiveOpenShop};
use crate::generate::{Draw, Family, Generate, families};
use crate::scheduling::draws::ORDINARY_NUMBERS;
use crate::structure::{Group, Role, Structure, Walk};

/// One job with a unit operation on each machine. The optimum is the number of machines, and the interval LP tends to
/// half of that.
pub fn one_job(machines: usize) -> PreemptiveOpenShop {
    let operation = |machine| Operation::new(0, Number::ONE, vec![(machine, Number::ONE, Number::ZERO)]);
    let all = OperationSet::new((0..machines).collect(), Number::ONE);
    PreemptiveOpenShop::new(machines, (0..machines).map(operation).collect(), vec![all])
}

/// The reduction of section 5, from one machine with precedences. The jobs with these `lengths` have no weight. Each
/// of the `followers` has no length, but a weight and some of those jobs before it. The optimum stays the same.
///
/// A follower without predecessors or without weight costs nothing, and is dropped.
pub fn from_precedences(
    lengths: impl IntoIterator<Item = Number>,
    followers: impl IntoIterator<Item = (Number, Vec<usize>)>,
) -> PreemptiveOpenShop {
    let operation = |(job, length)| Operation::new(job, length, vec![(0, Number::ONE, Number::ZERO)]);
    let counting = followers.into_iter().filter(|(weight, before)| !weight.is_zero() && !before.is_empty());
    let sets = counting.map(|(weight, before)| OperationSet::new(before, weight)).collect();
    PreemptiveOpenShop::new(1, lengths.into_iter().enumerate().map(operation).collect(), sets)
}

const FAMILIES: &[Family] = &[
    Family::new("classic", "each job has an operation on each machine, and is a set"),
    Family::new("general", "operations with a choice of machines and speeds, in sets that overlap"),
    Family::new("one-job", "unit operations of one job, on which the LP is half the optimum"),
    Family::new("precedences", "one machine, where each set stands for a job that follows its members"),
];

impl Generate for PreemptiveOpenShop {
    const FAMILIES: &'static [&'static [Family]] = &[FAMILIES, ORDINARY_NUMBERS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 4;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (size, family) = (draw.size, draw.family.name);
        if family == "one-job" {
            return one_job(size);
        }
        let weighted_set = |draw: &mut Draw| {
            let (first, mut members) = (draw.below(size), vec![]);
            members.extend((0..draw.below(3)).map(|_| draw.below(size)).chain([first]));
            members.sort_unstable();
            members.dedup();
            (draw.positive(), members)
        };
        let sets: Vec<_> = (0..draw.between(1, size.div_ceil(2) + 1)).map(|_| weighted_set(draw)).collect();
        if family == "precedences" {
            return from_precedences((0..size).map(|_| draw.positive()), sets);
        }
        let machines = draw.between(1, size.isqrt() + 1);
        let dates: Vec<Number> = (0..=size / 6).map(|_| draw.date(1)).chain([Number::ZERO]).collect();
        if family == "classic" {
            let (mut operations, mut sets) = (Vec::new(), Vec::new());
            for (job, own) in (0..size).collect::<Vec<_>>().chunks(machines).enumerate() {
                let release = draw.pick(&dates);
                let on = |machine| vec![(machine, Number::ONE, release.clone())];
                operations
                    .extend((0..own.len()).map(|machine| Operation::new(job, draw.positive(), on(machine))));
                sets.push(OperationSet::new(own.to_vec(), draw.positive()));
            }
            return Self::new(machines, operations, sets);
        }
        let stranded = draw.wants_no_optimum().then(|| draw.below(size));
        let operation = |index| {
            let (count, first) = (
                if stranded == Some(index) { 0 } else { draw.between(1, machines.min(3)) },
                draw.below(machines),
            );
            let on = (0..count)
                .map(|at| ((first + at) % machines, draw.between(1, 3).into(), draw.pick(&dates)))
                .collect();
            Operation::new(draw.below(size), draw.positive(), on)
        };
        let operations = (0..size).map(operation).collect();
        Self::new(
            machines,
            operations,
            sets.into_iter().map(|(weight, members)| OperationSet::new(members, weight)).collect(),
        )
    }
}

impl Structure for PreemptiveOpenShop {
    fn walk(&mut self, walk: &mut Walk) {
        const OPERATIONS: Group = Group("operations");
        // An instance may state far more machines than there is room to renumber.
        let is_small = self.machines <= 64 * self.operations.len();
        if is_small {
            walk.count(crate::scheduling::MACHINES, &mut self.machines);
        }
        walk.per(OPERATIONS, &mut self.operations, |walk, Operation { p, on, .. }| {
            walk.number(Role::Amount, p);
            walk.list(on, |walk, (machine, speed, release)| {
                if is_small {
                    walk.index(crate::scheduling::MACHINES, machine);
                }
                walk.number(Role::Amount, speed);
                walk.number(Role::Offset, release);
            });
        });
        walk.list(&mut self.sets, |walk, OperationSet { operations, weight, .. }| {
            walk.set(OPERATIONS, operations);
            walk.number(Role::Weight, weight);
        });
    }
}
