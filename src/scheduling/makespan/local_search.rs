//! Iterative improvement in the jump, swap and push neighbourhoods of section 2 of Schuurman and Vredeveld.
//!
//! Each step lowers the makespan, or the number of machines that reach it. With n jobs and m machines, finding one
//! takes O(nm) for a jump, O(n²) for a swap, and O(n³ + n²m log m) at worst for a push. No polynomial bound on the
//! number of swaps or pushes is known.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use certopt_check::Number;
use certopt_check::scheduling::makespan_local_optimum::Move;

use crate::scheduling::machines::Machines;
use crate::solve::Control;

/// Which improving move to make.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::scheduling) enum Rule {
    Jump,
    BestJump,
    Swap,
    Push,
}

/// An improving move, and each job that it takes somewhere with that machine.
type Step = (Move, Vec<(usize, usize)>);

pub(in crate::scheduling) struct LocalSearch<'a> {
    machines: Machines<'a>,
    places: Vec<usize>,
    loads: Vec<Number>,
    /// The jobs from the smallest to the largest, where they have sizes.
    order: Vec<usize>,
}

impl<'a> LocalSearch<'a> {
    /// Without a start, each job in turn goes where it finishes first.
    pub(in crate::scheduling) fn new(machines: Machines<'a>, start: Option<&[usize]>) -> Self {
        let (mut places, mut loads) = (Vec::new(), vec![Number::ZERO; machines.count()]);
        for job in 0..machines.jobs() {
            let earliest =
                || (0..loads.len()).min_by_key(|&machine| &loads[machine] + machines.time(job, machine));
            let machine = start.map(|start| start[job]).or_else(earliest).unwrap_or_default();
            loads[machine] += machines.time(job, machine);
            places.push(machine);
        }
        let mut order: Vec<usize> = (0..places.len()).collect();
        if let Machines::Uniform { sizes, .. } = machines {
            order.sort_by_key(|&job| &sizes[job]);
        }
        Self { machines, places, loads, order }
    }

    pub(in crate::scheduling) fn makespan(&self) -> &Number {
        self.loads.iter().max().expect("there is a machine")
    }

    pub(in crate::scheduling) fn into_places(self) -> Vec<usize> {
        self.places
    }

    /// Says whether it reached a local optimum before it was stopped.
    pub(in crate::scheduling) fn descend(&mut self, rule: Rule, control: &Control) -> bool {
        while let Some((_, moves)) = self.step(rule) {
            if control.should_stop() {
                return false;
            }
            for (job, machine) in moves {
                let from = std::mem::replace(&mut self.places[job], machine);
                self.loads[from] -= self.machines.time(job, from);
                self.loads[machine] += self.machines.time(job, machine);
            }
            control.report(|| format!("makespan {}", crate::words::brief(self.makespan())));
        }
        true
    }

    pub(in crate::scheduling) fn step(&self, rule: Rule) -> Option<Step> {
        let makespan = self.makespan();
        let mut critical =
            self.order.iter().copied().filter(|&job| self.loads[self.places[job]] == *makespan);
        let mut jumps = critical.clone().flat_map(|job| self.jumps(job, makespan));
        let jump = |(_, job, machine)| (Move::Jump((job, machine)), vec![(job, machine)]);
        match rule {
            Rule::Jump => jumps.next().map(jump),
            Rule::BestJump => jumps.min().map(jump),
            Rule::Swap => {
                jumps.next().map(jump).or_else(|| critical.find_map(|job| self.swap(job, makespan)))
            }
            Rule::Push => self.first_push(critical.collect(), makespan),
        }
    }

    /// The improving jumps of a critical job, each with the larger and the smaller of the two new loads.
    fn jumps(&self, job: usize, makespan: &Number) -> impl Iterator<Item = ([Number; 2], usize, usize)> {
        let left = makespan - self.machines.time(job, self.places[job]);
        self.loads.iter().enumerate().filter_map(move |(machine, load)| {
            let after = Some(load + self.machines.time(job, machine)).filter(|after| after < makespan)?;
            Some((if after < left { [left.clone(), after] } else { [after, left.clone()] }, job, machine))
        })
    }

    fn swap(&self, job: usize, makespan: &Number) -> Option<Step> {
        let (from, time) = (self.places[job], |job, machine| self.machines.time(job, machine));
        let freed = time(job, from);
        self.places.iter().enumerate().filter(|&(_, &to)| to != from).find_map(|(other, &to)| {
            let taken = Some(time(other, from)).filter(|taken| *taken <= freed)?;
            let after = &self.loads[to] - time(other, to) + time(job, to);
            let improves = match self.loads[to] == *makespan {
                true => after < *makespan || after == *makespan && taken < freed,
                false => after < *makespan && taken < freed,
            };
            improves.then(|| (Move::Swap((job, other)), vec![(job, to), (other, from)]))
        })
    }

    fn first_push(&self, mut critical: Vec<usize>, makespan: &Number) -> Option<Step> {
        let Machines::Uniform { sizes, .. } = self.machines else { return None };
        critical.dedup_by_key(|job| (&sizes[*job], self.places[*job]));
        let mut stacks = vec![Vec::new(); self.loads.len()];
        self.order.iter().rev().for_each(|&job| stacks[self.places[job]].push(job));
        critical
            .into_iter()
            .find_map(|job| Some((Move::Push(job), self.push(job, sizes, stacks.clone(), makespan)?)))
    }

    /// `stacks` holds each machine's jobs, with the smallest on top.
    fn push(
        &self,
        first: usize,
        sizes: &[Number],
        mut stacks: Vec<Vec<usize>>,
        makespan: &Number,
    ) -> Option<Vec<(usize, usize)>> {
        let (source, time) = (self.places[first], |job, machine| self.machines.time(job, machine));
        let mut loads = self.loads.clone();
        stacks[source].retain(|&job| job != first);
        loads[source] -= time(first, source);
        let (mut pending, mut moves) = (BinaryHeap::from([(&sizes[first], first)]), Vec::new());
        while let Some((size, job)) = pending.pop() {
            let open = (0..loads.len()).filter(|&machine| job != first || machine != source);
            let mut offers: BinaryHeap<_> =
                open.map(|machine| Reverse((&loads[machine] + time(job, machine), machine))).collect();
            // The job fits where evicting smaller jobs alone gets the load below the makespan.
            let (machine, load, kept) =
                std::iter::from_fn(|| offers.pop()).find_map(|Reverse((mut load, machine))| {
                    let mut kept = stacks[machine].len();
                    while load >= *makespan {
                        kept = kept.checked_sub(1).filter(|&top| sizes[stacks[machine][top]] < *size)?;
                        load -= time(stacks[machine][kept], machine);
                    }
                    Some((machine, load, kept))
                })?;
            pending.extend(stacks[machine].drain(kept..).map(|evicted| (&sizes[evicted], evicted)));
            let position = stacks[machine].partition_point(|&other| sizes[other] >= *size);
            stacks[machine].insert(position, job);
            loads[machine] = load;
            moves.push((job, machine));
        }
        Some(moves)
    }
}
