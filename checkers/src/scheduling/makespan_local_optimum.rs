//! Whether an assignment is a local optimum of the makespan. The proof is in
//! `proofs-notes/scheduling/makespan_local_optimum.md`.

use std::collections::{BTreeSet, BinaryHeap};
use std::fmt::{self, Display};

use serde::{Deserialize, Serialize};

use super::machines::Machines;
use super::{Piece, Scheduling};
use crate::pieces::premises::{ARITHMETIC, Work, over};
use crate::pieces::shape::in_range;
use crate::rejection::{ensure, faults};
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Is no neighbour of an assignment better? A better one has a smaller makespan, or the same on fewer machines.
    pub struct MakespanLocalOptimum {
        /// `jump`, `swap` (which includes the jumps) or `push` (which needs `speeds`).
        pub neighbourhood: Neighbourhood,
        /// The positive speed of each machine. It comes with `jobs`, and a job takes its size over the speed.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub speeds: Option<Vec<Number>>,
        /// The positive size of each job.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub jobs: Option<Vec<Number>>,
        /// Instead of those two, for unrelated machines: for each job, its positive time on each machine.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub times: Option<Vec<Vec<Number>>>,
        /// The machine of each job.
        pub start: Vec<usize>,
    }
}

/// The moves that lead from an assignment to its neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Neighbourhood {
    /// One job goes to another machine.
    Jump,
    /// The same, or two jobs trade their machines.
    Swap,
    /// A job leaves a critical machine and evicts smaller jobs, which move on in the same way.
    Push,
}

data! {
    /// Yes needs no witness, since the checker tries every move.
    #[derive(Default)]
    pub struct NoMove {}
}

data! {
    /// No: a move of the neighbourhood that improves the assignment.
    pub enum Move {
        /// `[job, machine]`, under `jump` or `swap`.
        Jump((usize, usize)),
        /// `[job, job]`, under `swap`.
        Swap((usize, usize)),
        /// A job on a critical machine, under `push`.
        Push(usize),
    }
}

impl Display for Move {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Jump((job, to)) => write!(formatter, "the jump of job {} to machine {to}", Label::new(job)),
            Self::Swap((job, other)) => {
                write!(formatter, "the swap of the jobs {} and {}", Label::new(job), Label::new(other))
            }
            Self::Push(job) => write!(formatter, "the push of job {}", Label::new(job)),
        }
    }
}

faults! {
    /// How an answer about a local optimum can be wrong.
    pub enum Fault {
        #[error("a push needs `speeds`, since jobs on unrelated machines have no order of size")]
        PushOnUnrelated,
        #[error("{0} improves the assignment")]
        Improves(Move),
        #[error("{0} does not improve the assignment")]
        DoesNotImprove(Move),
        #[error("{0} is no move of this neighbourhood")]
        OtherNeighbourhood(Move),
    }
}

impl MakespanLocalOptimum {
    /// Asks about the assignment that has the machine of each job in `start`.
    pub fn new(
        machines: Machines,
        start: impl IntoIterator<Item = usize>,
        neighbourhood: Neighbourhood,
    ) -> Self {
        let (speeds, jobs, times) = match machines {
            Machines::Uniform { speeds, sizes } => (Some(speeds.into()), Some(sizes.into()), None),
            Machines::Unrelated(times) => (None, None, Some(times.into())),
        };
        Self { neighbourhood, speeds, jobs, times, start: start.into_iter().collect() }
    }

    /// The machines of a valid instance.
    pub fn machines(&self) -> Machines<'_> {
        Machines::of(&self.speeds, &self.jobs, &self.times).unwrap_or(Machines::Unrelated(&[]))
    }
}

/// The assignment in question.
struct Start<'a> {
    machines: Machines<'a>,
    places: &'a [usize],
    loads: Vec<Number>,
    makespan: Number,
    work: Work,
}

impl<'a> Start<'a> {
    fn of(instance: &'a MakespanLocalOptimum) -> Result<Self, Rejection> {
        let (machines, places) = (instance.machines(), &instance.start);
        let loads = machines.loads("start", places)?;
        let makespan = loads.iter().max().cloned().unwrap_or_default();
        Ok(Self { machines, places, loads, makespan, work: Work::on("the moves") })
    }

    fn is_critical(&self, machine: usize) -> bool {
        self.loads[machine] == self.makespan
    }

    fn is_improved_by(&self, step: &Move) -> Result<bool, Rejection> {
        self.work.spend(&[8 * ARITHMETIC])?;
        Ok(match *step {
            Move::Jump((job, machine)) => self.trade_improves(job, machine, None),
            Move::Swap((job, other)) => self.trade_improves(job, self.places[other], Some(other)),
            Move::Push(job) => self.is_critical(self.places[job]) && self.push(job)?,
        })
    }

    /// 1. A jump or a swap improves if neither machine passes the makespan, and fewer of the two reach it.
    fn trade_improves(&self, job: usize, to: usize, back: Option<usize>) -> bool {
        let from = self.places[job];
        let gain = |machine| {
            back.map_or(Number::ZERO, |other| self.machines.time(other, machine))
                - self.machines.time(job, machine)
        };
        let after = [&self.loads[from] + gain(from), &self.loads[to] - gain(to)];
        let critical = usize::from(self.is_critical(from)) + usize::from(self.is_critical(to));
        from != to
            && after.iter().all(|load| *load <= self.makespan)
            && after.iter().filter(|&load| *load == self.makespan).count() < critical
    }

    /// 2. A push improves if every pending job in turn, the largest first, fits on some machine.
    fn push(&self, job: usize) -> Result<bool, Rejection> {
        let Machines::Uniform { speeds, sizes } = self.machines else { return Ok(false) };
        let mut held: Vec<Vec<&Number>> = vec![Vec::new(); speeds.len()];
        (0..sizes.len())
            .filter(|&other| other != job)
            .for_each(|other| held[self.places[other]].push(&sizes[other]));
        let time = |machine: usize, work: Number| over(&work, &speeds[machine]);
        let (mut pending, mut barred) = (BinaryHeap::from([&sizes[job]]), Some(self.places[job]));
        while let Some(size) = pending.pop() {
            self.work.spend(&[ARITHMETIC, sizes.len() + 8 * speeds.len()])?;
            let load_with = |machine: usize, least: &Number| {
                time(
                    machine,
                    held[machine].iter().copied().filter(|&other| other >= least).chain([size]).sum(),
                )
            };
            let fits = |&machine: &usize| Some(machine) != barred && load_with(machine, size) < self.makespan;
            let fitting = (0..speeds.len()).filter(fits);
            let best = fitting.map(|machine| (load_with(machine, &Number::ZERO), machine)).min();
            let Some((mut load, target)) = best else { return Ok(false) };
            held[target].push(size);
            held[target].sort_by(|first, second| second.cmp(first));
            while let Some(evicted) = held[target].pop_if(|_| load >= self.makespan) {
                load -= time(target, evicted.clone());
                pending.push(evicted);
            }
            barred = None;
        }
        Ok(true)
    }
}

impl Problem for MakespanLocalOptimum {
    const NAME: &'static str = "makespan-local-optimum";
    type Solution = NoMove;
    type Certificate = Move;

    fn sense(&self) -> Option<Sense> {
        None
    }

    fn name_count(&self) -> usize {
        self.machines().jobs()
    }

    fn validate(&self) -> Result<(), Rejection> {
        Machines::of(&self.speeds, &self.jobs, &self.times)?.validate()?;
        ensure!(self.neighbourhood != Neighbourhood::Push || self.times.is_none(), Fault::PushOnUnrelated);
        Start::of(self).map(drop)
    }

    fn evaluate(&self, _: &NoMove, _: &Tolerance) -> Result<Number, Rejection> {
        // 3. No move of a job on a critical machine improves. Jobs of one size and one machine move alike.
        let start = Start::of(self)?;
        let mut seen = BTreeSet::new();
        for (job, &machine) in
            self.start.iter().enumerate().filter(|&(_, &machine)| start.is_critical(machine))
        {
            if self.jobs.as_ref().is_some_and(|sizes| !seen.insert((machine, &sizes[job]))) {
                continue;
            }
            let jumps = (0..start.loads.len()).map(|machine| Move::Jump((job, machine)));
            let swaps = (0..self.start.len()).map(|other| Move::Swap((job, other)));
            let steps: Vec<Move> = match self.neighbourhood {
                Neighbourhood::Jump => jumps.collect(),
                Neighbourhood::Swap => jumps.chain(swaps).collect(),
                Neighbourhood::Push => vec![Move::Push(job)],
            };
            for step in steps {
                ensure!(!start.is_improved_by(&step)?, Fault::Improves(step));
            }
        }
        Ok(Number::ZERO)
    }

    fn bound(&self, step: &Move, _: &Tolerance) -> Result<Bound, Rejection> {
        // 4. The move is of the stated neighbourhood, and improves.
        let (start, jobs) = (Start::of(self)?, self.start.len());
        match (step, self.neighbourhood) {
            (&Move::Jump((job, machine)), Neighbourhood::Jump | Neighbourhood::Swap) => {
                in_range(job, jobs).and(in_range(machine, start.loads.len()))?;
            }
            (&Move::Swap((job, other)), Neighbourhood::Swap) => in_range(job.max(other), jobs)?,
            (&Move::Push(job), Neighbourhood::Push) => in_range(job, jobs)?,
            _ => return Err(Fault::OtherNeighbourhood(step.clone()).into()),
        }
        ensure!(start.is_improved_by(step)?, Fault::DoesNotImprove(step.clone()));
        Ok(Bound::Infeasible)
    }
}

impl Scheduling for MakespanLocalOptimum {
    fn pieces(&self, _: &NoMove) -> Vec<Piece> {
        self.machines().pieces(&self.start)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::scheduling::Makespan;
    use crate::testing::{assert_rejected, bound, value};

    fn example(neighbourhood: Neighbourhood) -> MakespanLocalOptimum {
        let jobs = Makespan::uniform([1, 1], [9, 8, 6, 5, 4, 3, 3]);
        MakespanLocalOptimum::new(jobs.machines(), [0, 1, 0, 0, 1, 1, 1], neighbourhood)
    }

    #[test]
    fn only_an_improving_move_of_the_neighbourhood_refutes() {
        let [jump, swap, push] = [Neighbourhood::Jump, Neighbourhood::Swap, Neighbourhood::Push].map(example);
        assert!(value(&jump, "{}").is_ok() && value(&push, "{}").is_ok());
        assert_rejected(value(&swap, "{}"), "the swap of the jobs 0 and 1 improves");
        assert_eq!(bound(&swap, r#"{"swap": [1, 0]}"#).unwrap(), Bound::Infeasible);
        assert_rejected(bound(&swap, r#"{"swap": [0, 2]}"#), "does not improve");
        assert_rejected(bound(&swap, r#"{"swap": [0, 7]}"#), "out of range");
        assert_rejected(bound(&jump, r#"{"jump": [0, 0]}"#), "does not improve");
        assert_rejected(bound(&jump, r#"{"swap": [0, 1]}"#), "no move of this neighbourhood");
        assert_rejected(bound(&push, r#"{"push": 0}"#), "the push of job 0 does not improve");
        assert_rejected(bound(&push, r#"{"push": 6}"#), "does not improve");
        let unrelated = Makespan::unrelated([[1]]);
        assert_rejected(
            MakespanLocalOptimum::new(unrelated.machines(), [0], Neighbourhood::Push).validate(),
            "needs `speeds`",
        );
    }

    #[test]
    fn each_move_that_is_tried_counts_as_work() {
        assert_limited(500, "the moves", || value(&example(Neighbourhood::Jump), "{}"));
        assert_limited(1000, "the moves", || value(&example(Neighbourhood::Push), "{}"));
    }
}
