//! Preemptive scheduling on unrelated machines. The proof is in `proofs-notes/scheduling/preemptive_unrelated.md`.

use serde::{Deserialize, Serialize};

use super::preemptive_open_shop::{Certificate, Operation, OperationSet, SlotModel};
use super::schedule::Shop;
use super::slots::deadline_model;
use super::{Piece, PreemptiveOpenShop, Schedule, Scheduling};
use crate::pieces::premises::{over, require_all_positive};
use crate::pieces::shape::{each, require_at_least, require_length, require_nonnegative};
use crate::programs::tree::{self, NoRule};
use crate::rejection::{ensure, faults};
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Run jobs that may be interrupted and change machines, each on one machine at a time.
    pub struct PreemptiveUnrelated {
        /// `total-completion` for the least sum of completion times, or `late-jobs` for the fewest jobs that end
        /// after their due dates.
        pub objective: Objective,
        /// For each job, the positive time that it would take on each machine alone. Null forbids the machine.
        pub times: Vec<Vec<Option<Number>>>,
        /// The time from which each machine can work. The default is 0.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub available: Option<Vec<Number>>,
        /// The due date of each job, which `late-jobs` needs. Late jobs must still finish.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub due: Option<Vec<Number>>,
    }
}

/// What to minimise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Objective {
    /// The sum of the completion times.
    TotalCompletion,
    /// The number of jobs that end after their due dates.
    LateJobs,
}

faults! {
    /// How the objective can fail to suit the rest.
    pub enum Fault {
        #[error("the objective `late-jobs` needs `due`")]
        NoDueDates,
        #[error("the interval LP bounds completion times, and not the number of late jobs")]
        IntervalsForLateJobs,
    }
}

impl PreemptiveUnrelated {
    /// Asks for the least sum of completion times.
    pub fn total_completion(times: Vec<Vec<Option<Number>>>) -> Self {
        Self { objective: Objective::TotalCompletion, times, available: None, due: None }
    }

    /// Asks for the fewest late jobs.
    pub fn late_jobs(times: Vec<Vec<Option<Number>>>, due: Vec<Number>) -> Self {
        Self { objective: Objective::LateJobs, times, available: None, due: Some(due) }
    }

    /// Sets the time from which each machine can work.
    pub fn available_from(self, available: Vec<Number>) -> Self {
        Self { available: Some(available), ..self }
    }

    fn machines(&self) -> usize {
        self.times.first().map_or(0, Vec::len)
    }

    /// The share of a job that a machine does in a unit of time, and from when.
    fn terms(&self, job: usize, machine: usize) -> Option<(Number, Number)> {
        let speed = over(&Number::ONE, self.times[job].get(machine)?.as_ref()?);
        Some((speed, self.available.as_ref().map_or(Number::ZERO, |available| available[machine].clone())))
    }

    /// A valid instance as an open shop with the same schedules, whose value is their total completion time.
    pub fn as_open_shop(&self) -> PreemptiveOpenShop {
        let (jobs, machines) = (0..self.times.len(), self.machines());
        let offer = |job, machine| self.terms(job, machine).map(|(speed, release)| (machine, speed, release));
        let on = |job| (0..machines).filter_map(|machine| offer(job, machine)).collect();
        PreemptiveOpenShop::new(
            machines,
            jobs.clone().map(|job| Operation::new(job, Number::ONE, on(job))).collect(),
            jobs.map(|job| OperationSet::new(vec![job], Number::ONE)).collect(),
        )
    }

    /// For a valid instance and any due dates: the times at which its slots start and end, and the
    /// model of the fewest late jobs. Its first variables are binary, and say which those are.
    pub fn deadline_model(&self, due: &[Number]) -> Result<(Vec<Number>, SlotModel), Rejection> {
        require_length("due", due, self.times.len())?;
        require_nonnegative("due", "due date", due)?;
        let available = self.available.clone().unwrap_or_else(|| vec![Number::ZERO; self.machines()]);
        deadline_model(&self.times, &available, due)
    }

    /// The due dates, if the objective is about them.
    pub fn deadlines(&self) -> Option<&[Number]> {
        self.due.as_deref().filter(|_| self.objective == Objective::LateJobs)
    }
}

impl Problem for PreemptiveUnrelated {
    const NAME: &'static str = "preemptive-unrelated";
    type Solution = Schedule;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.times.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_at_least("times", self.times.len().min(self.machines()), 1)?;
        each("times", &self.times, |row| {
            require_length("times", row, self.machines())?;
            require_all_positive("times", "time", row.iter().flatten())
        })?;
        if let Some(available) = &self.available {
            require_length("available", available, self.machines())?;
            require_nonnegative("available", "time", available)?;
        }
        if let Some(due) = &self.due {
            require_length("due", due, self.times.len())?;
            require_nonnegative("due", "due date", due)?;
        }
        ensure!(self.objective != Objective::LateJobs || self.due.is_some(), Fault::NoDueDates);
        Ok(())
    }

    fn evaluate(&self, schedule: &Schedule, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. The schedule is feasible. The value is the sum of its completion times, or how many are late.
        let (whole, terms) = (Number::ONE, |job, machine| self.terms(job, machine));
        let shop = Shop {
            kind: "job",
            tasks: (0..self.times.len()).map(|job| (job, &whole)).collect(),
            terms: &terms,
        };
        let completions = schedule.completions("pieces", &shop, tolerance)?;
        Ok(match self.deadlines() {
            None => completions.iter().sum(),
            Some(due) => {
                completions.iter().zip(due).filter(|(end, due)| !tolerance.at_most(end, due)).count().into()
            }
        })
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match (certificate, self.deadlines()) {
            // 2. For late jobs, the tree bounds the integral points of the deadline model.
            (Certificate::Tree(steps), Some(due)) => {
                tree::bound(&self.deadline_model(due)?.1.model, steps, NoRule::constraint)
            }
            (Certificate::Intervals(_), Some(_)) => Err(Fault::IntervalsForLateJobs.into()),
            // 3. Every other certificate is that of the open shop.
            _ => self.as_open_shop().bound(certificate, tolerance),
        }
    }
}

impl Scheduling for PreemptiveUnrelated {
    fn pieces(&self, schedule: &Schedule) -> Vec<Piece> {
        schedule.by_machine(|job| job)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn the_objective_decides_the_value_and_the_certificates() {
        let mut two: PreemptiveUnrelated = instance(
            r#"{"objective": "late-jobs", "times": [[2, 4], [2, null]], "available": [0, 1], "due": [3, 1]}"#,
        );
        let moving = r#"{"pieces": [[1, 0, 0, 2], [0, 1, 1, 2], [0, 0, 2, 3.5]]}"#;
        assert_eq!(value(&two, moving).unwrap(), 2);
        assert_eq!(value(&two, r#"{"pieces": [[0, 0, 1, 3], [1, 0, 3, 5]]}"#).unwrap(), 1);
        assert_rejected(value(&two, r#"{"pieces": [[0, 0, 0, 2]]}"#), "job 1 gets the work 0");
        assert_rejected(value(&two, r#"{"pieces": [[1, 1, 1, 2]]}"#), "job 1 cannot run on machine 1");
        assert_rejected(value(&two, r#"{"pieces": [[0, 1, 0, 4]]}"#), "may not before 1");
        assert_rejected(bound(&two, r#"{"intervals": {"grid": [], "duals": []}}"#), "not the number of late");
        assert_rejected(bound(&two, r#"{"no_machine": 1}"#), "some machine can run 1");
        two.due = None;
        assert_rejected(two.validate(), "needs `due`");
        two.objective = Objective::TotalCompletion;
        assert_eq!(value(&two, moving).unwrap().to_string(), "11/2");
    }
}
