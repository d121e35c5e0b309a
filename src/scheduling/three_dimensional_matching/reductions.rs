//! The two reductions of Sitters, "Two NP-Hardness Results for Preemptive Minsum Scheduling of Unrelated Parallel
//! Machines". Below, n is the size and m the number of triples, which must be at least n.
//!
//! In both, machine `set * n + element` stands for an element, and the first jobs stand for the triples. Such a job is
//! done soonest on its own three machines: on the first until time 1, on the second until time 2, and then on the
//! third. So n of them can do that only if they are a matching.
//!
//! ```
//! use certopt::scheduling::ThreeDimensionalMatching;
//! use certopt::scheduling::three_dimensional_matching::reductions::MatchingToLateJobs;
//!
//! let triples = ThreeDimensionalMatching::new(2, vec![[0, 1, 0], [0, 0, 0], [1, 1, 1]]);
//! let reduced = certopt::reduce::<MatchingToLateJobs>(&triples)?;
//! let schedule = certopt::solve(reduced.target())?;
//! assert_eq!(schedule.value(), Some(&reduced.threshold()));
//! assert_eq!(reduced.back(schedule.into_answer())?.solution().unwrap().triples, [1, 2]);
//! # Ok::<(), certopt::Error>(())
//! ```

use std::iter::repeat_n;

use certopt_check::pieces::premises::MAX_MODEL_TERMS;
use certopt_check::{Checker, Number};
use serde::Serialize;

use super::{ThreeDimensionalMatching, Triples};
use crate::engine::lp::form::divided;
use crate::reduce::Reduce;
use crate::scheduling::{PreemptiveUnrelated, Schedule};
use crate::{Error, Reduced};

/// Theorem 1: at most m - n jobs are late exactly if there is a matching. See
/// [`ThreeDimensionalMatching::as_late_jobs`].
#[derive(Clone, Copy, Debug)]
pub struct MatchingToLateJobs;

impl Reduce for MatchingToLateJobs {
    const NAME: &'static str = "matching-to-late-jobs";
    const ABOUT: &'static str = "of m triples n form a matching exactly if at most m - n jobs are late";
    type Source = ThreeDimensionalMatching;
    type Target = PreemptiveUnrelated;
    type Settings = ();

    fn target(source: &ThreeDimensionalMatching, _: &()) -> Result<PreemptiveUnrelated, Error> {
        let (times, due) = source.as_late_jobs().map_err(|rejection| Error::Usage(rejection.to_string()))?;
        Ok(PreemptiveUnrelated::late_jobs(times, due))
    }

    fn solution(source: &Self::Source, target: &Self::Target, schedule: &Schedule) -> Result<Triples, Error> {
        let ends = completions(target, schedule);
        let late = ends.iter().zip(target.due.iter().flatten()).filter(|(end, due)| end > due).count();
        require_within(&late.into(), &(source.triples.len() - source.size).into())?;
        Ok(earliest_triples(source, &ends[..source.triples.len()]))
    }
}

impl Reduced<'_, MatchingToLateJobs> {
    /// The most late jobs with which there is a matching.
    pub fn threshold(&self) -> Number {
        (self.source().triples.len() - self.source().size).into()
    }

    /// A schedule with that many late jobs, from a perfect matching.
    pub fn schedule(&self, matching: &Triples) -> Result<Schedule, Error> {
        let (source, times) = (self.source(), &self.target().times);
        let (size, count) = (source.size, source.triples.len());
        let (mut pieces, others) = matched_pieces(source, matching, count, 3 * size + 4)?;
        pieces.extend(
            (size..3 * size)
                .map(|machine| (count + machine - size, machine, 0.into(), (machine / size).into())),
        );
        let mut clocks = vec![Number::from(3 * size + 4); 3 * size];
        for job in others {
            run_next(&mut pieces, &mut clocks, times, job, 2 * size + source.triples[job][2]);
        }
        Ok(Schedule::new(pieces))
    }
}

/// Theorem 2, in the form of its Case 1: machines become available at 0, 1, 2 and 3 instead of being held by tiny jobs,
/// and slow machines are forbidden. The total completion time reaches the
/// threshold if there is a matching, and is at least 1/6 above it otherwise.
///
/// The first triples are repeated until 3 divides m - n. The last machine can run the job of any triple. After those
/// jobs come the long ones, of which each other machine has its own.
#[derive(Clone, Copy, Debug)]
pub struct MatchingToTotalCompletion;

/// The numbers of Theorem 2.
struct Counts {
    size: usize,
    /// With the repeated ones.
    triples: usize,
}

impl Counts {
    fn of(source: &ThreeDimensionalMatching) -> Result<Self, Error> {
        let spare = source.spare_triples().map_err(|rejection| Error::Usage(rejection.to_string()))?;
        Ok(Self { size: source.size, triples: source.size + spare.next_multiple_of(3) })
    }

    fn long_time(&self) -> usize {
        2 * self.triples + 4
    }

    /// How many long jobs a machine of an element has. They start at its set's number plus 1.
    fn long_jobs(&self, machine: usize) -> usize {
        (machine / self.size + 1) * (self.triples - self.size) / 3
    }

    fn threshold(&self) -> Number {
        let (size, spare) = (self.size as u128, (self.triples - self.size) as u128);
        let long = |start: u128| {
            let count = start * spare / 3;
            Number::from(start * count)
                + Number::from(self.long_time()) * Number::from(count * (count + 1) / 2)
        };
        Number::from(3 * size + spare * (spare + 4)) + Number::from(size) * (1..=3).map(long).sum::<Number>()
    }

    /// The machines on which the job of a triple is fast, with its time on each.
    fn fast_machines(&self, source: &ThreeDimensionalMatching, job: usize) -> Vec<(usize, Number)> {
        let triple = source.triples[job % source.triples.len()];
        let own = (0..3).map(|set| (set * self.size + triple[set], (6 / (set + 1)).into()));
        own.chain([(3 * self.size, 2.into())]).collect()
    }
}

impl Reduce for MatchingToTotalCompletion {
    const NAME: &'static str = "matching-to-total-completion";
    const ABOUT: &'static str =
        "the triples hold a matching exactly if the total completion time reaches a threshold";
    type Source = ThreeDimensionalMatching;
    type Target = PreemptiveUnrelated;
    type Settings = ();

    fn target(source: &ThreeDimensionalMatching, _: &()) -> Result<PreemptiveUnrelated, Error> {
        let counts = Counts::of(source)?;
        let last = 3 * counts.size;
        let jobs = counts.triples + (0..last).map(|machine| counts.long_jobs(machine)).sum::<usize>();
        if jobs.saturating_mul(last + 1) > MAX_MODEL_TERMS {
            let machines = last + 1;
            return Err(Error::Usage(format!(
                "{jobs} jobs on {machines} machines pass the limit of {MAX_MODEL_TERMS} times"
            )));
        }
        let row = |fast: Vec<(usize, Number)>| {
            let mut row = vec![None; last + 1];
            fast.into_iter().for_each(|(machine, time)| row[machine] = Some(time));
            row
        };
        let long =
            |machine| repeat_n(row(vec![(machine, counts.long_time().into())]), counts.long_jobs(machine));
        let times = (0..counts.triples)
            .map(|job| row(counts.fast_machines(source, job)))
            .chain((0..last).flat_map(long));
        let available = (0..=last).map(|machine| (machine / counts.size).into()).collect();
        Ok(PreemptiveUnrelated::total_completion(times.collect()).available_from(available))
    }

    fn solution(source: &Self::Source, target: &Self::Target, schedule: &Schedule) -> Result<Triples, Error> {
        let (counts, ends) = (Counts::of(source)?, completions(target, schedule));
        require_within(&ends.iter().sum(), &counts.threshold())?;
        Ok(earliest_triples(source, &ends[..counts.triples]))
    }
}

impl Reduced<'_, MatchingToTotalCompletion> {
    fn counts(&self) -> Counts {
        Counts::of(self.source()).expect("the reduction has accepted the instance")
    }

    /// The optimum if there is a matching.
    pub fn threshold(&self) -> Number {
        self.counts().threshold()
    }

    /// The paper's schedule σ_3DM, whose value is the threshold, from a perfect matching.
    pub fn schedule(&self, matching: &Triples) -> Result<Schedule, Error> {
        let (counts, times) = (self.counts(), &self.target().times);
        let last = 3 * counts.size;
        let (mut pieces, others) = matched_pieces(self.source(), matching, counts.triples, 3)?;
        let mut clocks: Vec<Number> =
            (0..=last).map(|machine| (machine / counts.size + 1).min(3).into()).collect();
        let long = (0..last).flat_map(|machine| repeat_n(machine, counts.long_jobs(machine)));
        for (job, machine) in others.into_iter().map(|job| (job, last)).chain((counts.triples..).zip(long)) {
            run_next(&mut pieces, &mut clocks, times, job, machine);
        }
        Ok(Schedule::new(pieces))
    }
}

/// The instance of Theorem 2 as the paper has it, with tiny jobs and slow machines. Even the smallest has far too many
/// jobs to list.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FullInstance {
    /// The number of machines, which are all available from time 0.
    pub machines: usize,
    /// The kinds of jobs: those of the triples, the long ones and the tiny ones.
    pub job_types: Vec<JobType>,
    /// The paper's M: a tiny job takes 1/M. Multiply all times by it to make them integers.
    pub tiny_per_unit: Number,
    /// The paper's K: the time of any job on a machine that is not fast for it.
    pub slow_time: Number,
    /// The total completion time that is reached exactly if there is a matching.
    pub threshold: Number,
}

/// Jobs with the same times.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct JobType {
    /// How many there are.
    pub count: Number,
    /// Each machine that is fast for them, with their time there.
    pub fast: Vec<(usize, Number)>,
}

impl FullInstance {
    /// Takes O(n + m) operations.
    pub fn of(source: &ThreeDimensionalMatching) -> Result<Self, Error> {
        Checker::new(source).map_err(Error::Invalid)?;
        let counts = Counts::of(source)?;
        let (last, without_tiny) = (3 * counts.size, counts.threshold());
        let margin = Number::from(6) * &without_tiny + Number::ONE;
        let tiny_per_unit = Number::from(2 * counts.size + 1) * &without_tiny * &margin * &margin;
        let on = |machine, time, count| JobType { count, fast: vec![(machine, time)] };
        let of_triple = |job| JobType { count: Number::ONE, fast: counts.fast_machines(source, job) };
        let mut job_types: Vec<JobType> = (0..counts.triples).map(of_triple).collect();
        let long = (0..last).filter(|&machine| counts.long_jobs(machine) > 0);
        job_types.extend(
            long.map(|machine| on(machine, counts.long_time().into(), counts.long_jobs(machine).into())),
        );
        let mut threshold = without_tiny;
        for machine in counts.size..=last {
            let held = Number::from(machine / counts.size);
            let count = &held * &tiny_per_unit;
            threshold += divided(&(held * (&count + Number::ONE)), &2.into());
            job_types.push(on(machine, divided(&Number::ONE, &tiny_per_unit), count));
        }
        let jobs: Number = job_types.iter().map(|kind| &kind.count).sum();
        let slow_time = Number::from(48 * counts.long_time()) * jobs * &threshold;
        Ok(Self { machines: last + 1, job_types, tiny_per_unit, slow_time, threshold })
    }
}

type Pieces = Vec<(usize, usize, Number, Number)>;

/// The pieces of the matched jobs, which all end at `end`, and the other jobs among the first `jobs`.
fn matched_pieces(
    source: &ThreeDimensionalMatching,
    matching: &Triples,
    jobs: usize,
    end: usize,
) -> Result<(Pieces, Vec<usize>), Error> {
    let checker = Checker::new(source).map_err(Error::Invalid)?;
    checker
        .evaluate(matching)
        .map_err(|fault| Error::Usage(format!("this is no perfect matching: {fault}")))?;
    let (mut pieces, mut is_matched) = (Vec::new(), vec![false; jobs]);
    for &job in &matching.triples {
        is_matched[job] = true;
        for (set, end) in [1, 2, end].into_iter().enumerate() {
            pieces.push((job, set * source.size + source.triples[job][set], set.into(), end.into()));
        }
    }
    Ok((pieces, (0..jobs).filter(|&job| !is_matched[job]).collect()))
}

/// Runs a whole job on a machine, from when that is free.
fn run_next(
    pieces: &mut Pieces,
    clocks: &mut [Number],
    times: &[Vec<Option<Number>>],
    job: usize,
    machine: usize,
) {
    let start = clocks[machine].clone();
    clocks[machine] += times[job][machine].as_ref().expect("the machine is fast for the job");
    pieces.push((job, machine, start, clocks[machine].clone()));
}

fn completions(target: &PreemptiveUnrelated, schedule: &Schedule) -> Vec<Number> {
    let mut ends = vec![Number::ZERO; target.times.len()];
    schedule.pieces.iter().for_each(|(job, _, _, end)| ends[*job] = end.max(&ends[*job]).clone());
    ends
}

fn require_within(value: &Number, threshold: &Number) -> Result<(), Error> {
    if value <= threshold {
        return Ok(());
    }
    Err(Error::Usage(format!(
        "the schedule's value {value} is above the threshold {threshold}, so it holds no matching; if it is optimal, \
         there is none"
    )))
}

/// The triples of the n jobs that end first.
fn earliest_triples(source: &ThreeDimensionalMatching, ends: &[Number]) -> Triples {
    let mut jobs: Vec<usize> = (0..ends.len()).collect();
    jobs.sort_by_key(|&job| &ends[job]);
    Triples::new(jobs[..source.size].iter().map(|job| job % source.triples.len()).collect())
}
