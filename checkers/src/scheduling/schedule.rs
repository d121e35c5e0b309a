//! Schedules, and the one check of their feasibility. The proof is in `proofs-notes/scheduling/schedule.md`.

use crate::pieces::shape::{each, in_range};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Label, Number, Problem, Rejection, Tolerance};

record! {
    /// A schedule in which work may be interrupted, and go on later or elsewhere.
    pub struct Schedule {
        /// `[job, machine, start, end]` for each stretch of work, in any order. In an open shop the first entry
        /// is the operation.
        pub pieces: Vec<(usize, usize, Number, Number)>,
    }
}

/// A stretch of time in which a machine works on a job: one bar of a Gantt chart.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Piece {
    /// The machine.
    pub machine: usize,
    /// When the work starts.
    pub start: Number,
    /// When it ends. Only a job without work ends as it starts.
    pub end: Number,
    /// The job.
    pub job: usize,
}

impl Piece {
    /// That `machine` works on `job` from `start` to `end`.
    pub fn new(machine: usize, job: usize, start: Number, end: Number) -> Self {
        Self { machine, start, end, job }
    }
}

/// A problem whose solutions put jobs on machines.
pub trait Scheduling: Problem {
    /// The pieces of a feasible solution, machine by machine and each machine's in order of time.
    fn pieces(&self, solution: &Self::Solution) -> Vec<Piece>;
}

faults! {
    /// How a schedule can be infeasible. A `kind` is "job" or "operation".
    pub enum Fault {
        #[error("the piece starts at {start} and ends at {end}, which is not later")]
        NoLength { start: Number, end: Number },
        #[error("{kind} {task} cannot run on machine {machine}")]
        Forbidden { kind: &'static str, task: Label, machine: usize },
        #[error("{kind} {task} starts on machine {machine} at {start}, but may not before {release}")]
        Early { kind: &'static str, task: Label, machine: usize, start: Number, release: Number },
        #[error("{kind} {task} gets the work {done}, but needs {work}")]
        Work { kind: &'static str, task: Label, done: Number, work: Number },
        #[error("machine {machine} has the {kind}s {first} and {second} at once, at time {time}")]
        MachineOverlap { kind: &'static str, machine: usize, first: Label, second: Label, time: Number },
        #[error("the job of {kind} {task} is on the machines {first} and {second} at once, at time {time}")]
        JobOverlap { kind: &'static str, task: Label, first: usize, second: usize, time: Number },
    }
}

/// What a problem asks of a schedule. A task is a job, or an operation of one.
pub(super) struct Shop<'a> {
    /// What messages call a task.
    pub(super) kind: &'static str,
    /// The job and the work of each task.
    pub(super) tasks: Vec<(usize, &'a Number)>,
    /// The speed and the release date of a task on any machine, if it can run there.
    pub(super) terms: &'a dyn Fn(usize, usize) -> Option<(Number, Number)>,
}

type Entry = (usize, usize, Number, Number);

impl Schedule {
    /// The pieces in the order of [`Scheduling::pieces`], given the job that each first entry stands for.
    pub fn by_machine(&self, job_of: impl Fn(usize) -> usize) -> Vec<Piece> {
        let piece = |(task, machine, start, end): Entry| Piece::new(machine, job_of(task), start, end);
        let mut pieces: Vec<Piece> = self.pieces.iter().cloned().map(piece).collect();
        pieces.sort();
        pieces
    }

    /// Proves the schedule feasible, and gives the completion time of each task. `key` lists the pieces.
    pub(super) fn completions(
        &self,
        key: &'static str,
        &Shop { kind, ref tasks, terms }: &Shop,
        tolerance: &Tolerance,
    ) -> Result<Vec<Number>, Rejection> {
        let mut done = vec![(Number::ZERO, tolerance.clone()); tasks.len()];
        let mut completions = vec![Number::ZERO; tasks.len()];
        each(key, self.pieces.iter().cloned(), |(index, machine, start, end)| {
            // 1. Each piece has a length, unless its task has no work.
            in_range(index, tasks.len())?;
            let may_be_empty = tasks[index].1.is_zero() || !tolerance.is_exact();
            let has_length = start < end || may_be_empty && tolerance.at_most(&start, &end);
            ensure!(has_length, Fault::NoLength { start, end });
            // 2. Its machine can run its task, from its start on.
            let task = Label::new(index);
            let (speed, release) = terms(index, machine).ok_or(Fault::Forbidden { kind, task, machine })?;
            ensure!(
                tolerance.at_least(&start, &release),
                Fault::Early { kind, task, machine, start, release }
            );
            let (work, comparison) = &mut done[index];
            *work += (&end - start) * &speed;
            *comparison = comparison.among([speed * &end]);
            completions[index] = end.max(completions[index].clone());
            Ok(())
        })?;
        // 3. Each task gets exactly its work.
        for (index, ((done, comparison), &(_, work))) in done.into_iter().zip(tasks).enumerate() {
            let task = Label::new(index);
            ensure!(comparison.equal(&done, work), Fault::Work { kind, task, done, work: work.clone() });
        }
        // 4. No machine and no job has two pieces at once.
        if let Some((first, second)) = self.overlap(|piece| piece.1, tolerance) {
            let (machine, time) = (first.1, second.2.clone());
            let (first, second) = (Label::new(first.0), Label::new(second.0));
            return Err(Fault::MachineOverlap { kind, machine, first, second, time }.into());
        }
        if let Some((first, second)) = self.overlap(|piece| tasks[piece.0].0, tolerance) {
            let (task, time) = (Label::new(second.0), second.2.clone());
            return Err(Fault::JobOverlap { kind, task, first: first.1, second: second.1, time }.into());
        }
        Ok(completions)
    }

    /// Two pieces of one owner, neither of which ends by the other's start.
    fn overlap(&self, owner: impl Fn(&Entry) -> usize, tolerance: &Tolerance) -> Option<(&Entry, &Entry)> {
        let mut order: Vec<&Entry> = self.pieces.iter().collect();
        order.sort_by_key(|&piece| (owner(piece), &piece.2, &piece.3));
        let mut latest = *order.first()?;
        for &piece in &order[1..] {
            let is_apart = tolerance.at_most(&latest.3, &piece.2) || tolerance.at_most(&piece.3, &latest.2);
            if owner(piece) == owner(latest) && !is_apart {
                return Some((latest, piece));
            }
            if owner(piece) != owner(latest) || piece.3 > latest.3 {
                latest = piece;
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::json;
    use crate::testing::assert_rejected;

    /// Jobs with the work 4, 2 and 0. Machine 1 has the speed 2, and is free from time 1.
    fn completions(pieces: &str, tolerance: &Tolerance) -> Result<Vec<Number>, Rejection> {
        let works = [4, 2, 0].map(Number::from);
        let terms = |_, machine: usize| (machine < 2).then(|| ((machine + 1).into(), machine.into()));
        let shop = Shop { kind: "job", tasks: works.iter().enumerate().collect(), terms: &terms };
        Schedule::new(json::read(pieces).unwrap()).completions("pieces", &shop, tolerance)
    }

    #[test]
    fn each_condition_on_a_schedule_is_tested() {
        let exact = |pieces| completions(pieces, &Tolerance::EXACT);
        assert_eq!(exact("[[0, 1, 2, 3], [0, 0, 0, 2], [1, 0, 2, 4], [2, 0, 2, 2]]").unwrap(), [3, 4, 2]);
        for (pieces, expected) in [
            ("[[3, 0, 0, 1]]", "pieces[0]: the index 3 is out of range"),
            ("[[0, 0, 1, 1]]", "ends at 1, which is not later"),
            ("[[2, 0, 1, 0]]", "ends at 0, which is not later"),
            ("[[0, 2, 0, 1]]", "job 0 cannot run on machine 2"),
            ("[[0, 1, 0, 2]]", "starts on machine 1 at 0, but may not before 1"),
            ("[[0, 0, 0, 4]]", "job 1 gets the work 0, but needs 2"),
            ("[[0, 0, 0, 5], [1, 1, 1, 2]]", "job 0 gets the work 5, but needs 4"),
            ("[[0, 0, 0, 4], [1, 0, 3, 5]]", "machine 0 has the jobs 0 and 1 at once, at time 3"),
            ("[[0, 0, 0, 4], [1, 1, 1, 2], [2, 0, 1, 1]]", "machine 0 has the jobs 0 and 2 at once"),
            ("[[0, 0, 0, 2], [0, 1, 1, 2], [1, 0, 2, 4]]", "on the machines 0 and 1 at once, at time 1"),
        ] {
            assert_rejected(exact(pieces), expected);
        }
    }

    #[test]
    fn a_tolerance_excuses_rounded_ends() {
        let pieces = "[[0, 0, 0, 4.0000000001], [1, 0, 4, 6], [2, 0, 4.0000000002, 4.0000000002]]";
        assert!(completions(pieces, &Tolerance::new(&"1e-9".parse().unwrap())).is_ok());
        assert!(completions(pieces, &Tolerance::EXACT).is_err());
    }
}
