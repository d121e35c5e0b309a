//! Parallel machines that run each job in one piece, as the two makespan problems state them.

use super::Piece;
use crate::pieces::premises::{over, require_all_positive};
use crate::pieces::shape::{each, require_at_least, require_indices, require_length};
use crate::rejection::faults;
use crate::{Number, Rejection};

/// How long each job takes on each machine.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Machines<'a> {
    /// A job takes its size over the machine's speed.
    Uniform {
        /// The speed of each machine.
        speeds: &'a [Number],
        /// The size of each job.
        sizes: &'a [Number],
    },
    /// A row of times for each job.
    Unrelated(&'a [Vec<Number>]),
}

faults! {
    /// How the keys for machines and jobs can be wrong.
    pub enum Fault {
        #[error("give either `speeds` and `jobs`, or `times`")]
        Keys,
    }
}

impl<'a> Machines<'a> {
    /// The keys are those of one kind of machines.
    pub(super) fn of(
        speeds: &'a Option<Vec<Number>>,
        sizes: &'a Option<Vec<Number>>,
        times: &'a Option<Vec<Vec<Number>>>,
    ) -> Result<Self, Fault> {
        match (speeds, sizes, times) {
            (Some(speeds), Some(sizes), None) => Ok(Self::Uniform { speeds, sizes }),
            (None, None, Some(times)) => Ok(Self::Unrelated(times)),
            _ => Err(Fault::Keys),
        }
    }

    /// The number of machines.
    pub fn count(self) -> usize {
        match self {
            Self::Uniform { speeds, .. } => speeds.len(),
            Self::Unrelated(times) => times.first().map_or(0, Vec::len),
        }
    }

    /// The number of jobs.
    pub fn jobs(self) -> usize {
        match self {
            Self::Uniform { sizes, .. } => sizes.len(),
            Self::Unrelated(times) => times.len(),
        }
    }

    /// How long a job takes on a machine. Both must exist.
    pub fn time(self, job: usize, machine: usize) -> Number {
        match self {
            Self::Uniform { speeds, sizes } => over(&sizes[job], &speeds[machine]),
            Self::Unrelated(times) => times[job][machine].clone(),
        }
    }

    /// There are a job and a machine, and every number is positive.
    pub(super) fn validate(self) -> Result<(), Rejection> {
        match self {
            Self::Uniform { speeds, sizes } => {
                require_at_least("speeds", speeds.len(), 1)?;
                require_at_least("jobs", sizes.len(), 1)?;
                require_all_positive("speeds", "speed", speeds)?;
                require_all_positive("jobs", "size", sizes)
            }
            Self::Unrelated(times) => {
                require_at_least("times", times.len().min(self.count()), 1)?;
                each("times", times, |row| {
                    require_length("times", row, self.count())?;
                    require_all_positive("times", "time", row)
                })
            }
        }
    }

    /// Each job has a machine. Gives the time that each machine works.
    pub(super) fn loads(self, key: &'static str, assignment: &[usize]) -> Result<Vec<Number>, Rejection> {
        require_length(key, assignment, self.jobs())?;
        require_indices(key, assignment, self.count())?;
        let mut loads = vec![Number::ZERO; self.count()];
        assignment.iter().enumerate().for_each(|(job, &machine)| loads[machine] += self.time(job, machine));
        Ok(loads)
    }

    /// Each machine runs its jobs in the order of their indices, from time 0 and without a pause.
    pub(super) fn pieces(self, assignment: &[usize]) -> Vec<Piece> {
        let mut clocks = vec![Number::ZERO; self.count()];
        let piece = |(job, &machine): (usize, &usize)| {
            let start = clocks.get(machine)?.clone();
            clocks[machine] += self.time(job, machine);
            Some(Piece::new(machine, job, start, clocks[machine].clone()))
        };
        let mut pieces: Vec<Piece> = (0..self.jobs()).zip(assignment).filter_map(piece).collect();
        pieces.sort();
        pieces
    }
}
