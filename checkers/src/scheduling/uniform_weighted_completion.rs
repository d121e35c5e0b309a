//! The least weighted sum of completion times on uniform machines with release dates. The proof is in
//! `proofs-notes/scheduling/uniform_weighted_completion.md`.

use super::mean_busy_date::{Forest, Job, jobs_from, require_jobs};
use super::schedule::Shop;
use super::{Piece, Schedule, Scheduling};
use crate::pieces::premises::{over, require_all_positive, require_model_size};
use crate::pieces::shape::{require_at_least, require_indices, require_length};
use crate::programs::tree::{self, NoRule, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Run each job in one piece on one machine, at the least weighted sum of completion times.
    pub struct UniformWeightedCompletion {
        /// The positive speed of each machine.
        pub speeds: Vec<Number>,
        /// `[requirement, weight, release]` for each job. None is negative. A job without work needs a machine
        /// for an instant that is not inside another job.
        pub jobs: Vec<Job>,
    }
}

record! {
    /// A schedule without preemption.
    pub struct Starts {
        /// The machine of each job.
        pub machines: Vec<usize>,
        /// When each job starts.
        pub starts: Vec<Number>,
    }
}

data! {
    /// Why no schedule is better than the bound.
    pub enum Certificate {
        /// `{"parents", "duals"}`: the certificate of `mean-busy-date` on one machine of the total speed.
        Forest(Forest),
        /// The steps of a branch-and-cut tree on the model with binary places and precedences.
        Tree(Vec<Step>),
    }
}

impl UniformWeightedCompletion {
    /// Takes each job as a requirement, a weight and a release date.
    pub fn new<N: Into<Number>>(
        speeds: impl IntoIterator<Item = impl Into<Number>>,
        jobs: impl IntoIterator<Item = (N, N, N)>,
    ) -> Self {
        Self { speeds: speeds.into_iter().map(Into::into).collect(), jobs: jobs_from(jobs) }
    }

    /// The model of a valid instance. First come the completion times, then for each job a binary for each machine,
    /// and then for each job a binary for each other job, which says that both share a machine and it runs first.
    pub fn model(&self) -> Result<Model, Rejection> {
        let (jobs, machines) = (self.jobs.len(), self.speeds.len());
        require_model_size(&[8, jobs, jobs, machines])?;
        let slowest = self.speeds.iter().min().cloned().unwrap_or_default();
        let last_release = self.jobs.iter().map(|job| job.2.clone()).max().unwrap_or_default();
        let horizon = last_release + over(&self.jobs.iter().map(|job| &job.0).sum(), &slowest);
        let mut model = Model::new(Sense::Min);
        for (_, weight, _) in &self.jobs {
            model.add_variable(weight, Variable::between(0, &horizon));
        }
        for _ in 0..jobs * (machines + jobs - 1) {
            model.add_variable(0, Variable::binary());
        }
        let place = |job: usize, machine: usize| jobs + job * machines + machine;
        let before =
            |job: usize, other: usize| place(jobs, 0) + job * (jobs - 1) + other - usize::from(other > job);
        let start = |job: usize| {
            let time = move |(machine, speed)| (place(job, machine), -over(&self.jobs[job].0, speed));
            self.speeds.iter().enumerate().map(time).chain([(job, Number::ONE)])
        };
        for (job, (_, _, release)) in self.jobs.iter().enumerate() {
            model.add_constraint(
                Constraint::sum((0..machines).map(|machine| place(job, machine))).equal_to(1),
            );
            model.add_constraint(Constraint::new(start(job)).at_least(release));
            for other in (0..jobs).filter(|&other| other != job) {
                let reach = release - &horizon;
                let wait = start(job).chain([(other, -Number::ONE), (before(other, job), reach.clone())]);
                model.add_constraint(Constraint::new(wait).at_least(reach));
            }
            for (other, machine) in
                (0..job).flat_map(|other| (0..machines).map(move |machine| (other, machine)))
            {
                let ordered = [(before(job, other), 1), (before(other, job), 1)];
                let shared = [(place(job, machine), -1), (place(other, machine), -1)];
                model.add_constraint(Constraint::new(ordered.into_iter().chain(shared)).at_least(-1));
            }
        }
        Ok(model)
    }

    fn schedule(&self, Starts { machines, starts }: &Starts) -> Schedule {
        let piece = |(job, (&machine, start)): (usize, (&usize, &Number))| {
            Some((
                job,
                machine,
                start.clone(),
                start + over(&self.jobs.get(job)?.0, self.speeds.get(machine)?),
            ))
        };
        Schedule::new(machines.iter().zip(starts).enumerate().filter_map(piece).collect())
    }
}

impl Problem for UniformWeightedCompletion {
    const NAME: &'static str = "uniform-weighted-completion";
    type Solution = Starts;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.jobs.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_at_least("speeds", self.speeds.len(), 1)?;
        require_all_positive("speeds", "speed", &self.speeds)?;
        require_jobs(&self.jobs)
    }

    fn evaluate(&self, solution: &Starts, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each job is one piece, and the schedule of those is feasible.
        require_length("machines", &solution.machines, self.jobs.len())?;
        require_indices("machines", &solution.machines, self.speeds.len())?;
        require_length("starts", &solution.starts, self.jobs.len())?;
        let terms =
            |job: usize, machine: usize| Some((self.speeds[machine].clone(), self.jobs[job].2.clone()));
        let tasks = self.jobs.iter().map(|job| &job.0).enumerate().collect();
        let shop = Shop { kind: "job", tasks, terms: &terms };
        let completions = self.schedule(solution).completions("starts", &shop, tolerance)?;
        Ok(Number::dot(self.jobs.iter().map(|job| &job.1).zip(&completions)))
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 2. To the bound on mean busy dates, each job adds half its least time, or else its release date.
            Certificate::Forest(forest) => {
                let busy = forest.bound(&self.jobs, &self.speeds.iter().sum(), tolerance)?;
                let twice = self.speeds.iter().max().map_or(Number::ONE, |fastest| fastest + fastest);
                let rest = |(work, weight, release): &Job| match work.is_zero() {
                    true => weight * release,
                    false => weight * over(work, &twice),
                };
                Ok(Bound::Value(busy + self.jobs.iter().map(rest).sum::<Number>()))
            }
            // 3. The tree bounds the integral points of the model.
            Certificate::Tree(steps) => tree::bound(&self.model()?, steps, NoRule::constraint),
        }
    }
}

impl Scheduling for UniformWeightedCompletion {
    fn pieces(&self, solution: &Starts) -> Vec<Piece> {
        self.schedule(solution).by_machine(|job| job)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn a_job_without_work_needs_a_free_instant() {
        let two = UniformWeightedCompletion::new([2], [(4, 1, 0), (0, 5, 1)]);
        let starts = |starts| value(&two, &format!(r#"{{"machines": [0, 0], "starts": {starts}}}"#));
        assert_eq!(starts("[1, 1]").unwrap(), 8);
        assert_eq!(starts("[0, 2]").unwrap(), 12);
        assert_rejected(starts("[0, 1]"), "has the jobs 0 and 1 at once");
        assert_rejected(starts("[0, 0]"), "starts[1]: job 1 starts on machine 0 at 0");
        assert_rejected(starts("[0]"), "1 entries instead of 2");
        assert_rejected(value(&two, r#"{"machines": [0, 1], "starts": [0, 2]}"#), "out of range");
        let forest = r#"{"forest": {"parents": [null, null], "duals": [0.25, 9]}}"#;
        assert_eq!(bound(&two, forest).unwrap(), Bound::Value(7.into()));
        let large = UniformWeightedCompletion::new([1], vec![(1, 1, 0); 1000]);
        assert_rejected(bound(&large, r#"{"tree": []}"#), "above the limit");
    }
}
