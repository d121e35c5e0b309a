//! The least weighted sum of mean busy dates on one preemptive machine. The proof is in
//! `proofs-notes/scheduling/mean_busy_date.md`.

use super::schedule::Shop;
use super::{Piece, Schedule, Scheduling};
use crate::pieces::premises::{over, positive, require_all_positive};
use crate::pieces::shape::{
    each, in_range, require_at_least, require_length, require_no_negative_term, require_nonnegative,
};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

/// A requirement, a weight and a release date.
pub type Job = (Number, Number, Number);

data! {
    /// Run jobs on one machine, with preemption, at the least weighted sum of the mean times at which they run.
    pub struct MeanBusyDate {
        /// The positive speed of the machine.
        pub speed: Number,
        /// `[requirement, weight, release]` for each job. None is negative, and the requirement is positive.
        pub jobs: Vec<Job>,
    }
}

record! {
    /// A preemptive schedule on one machine.
    pub struct Timeline {
        /// `[job, start, end]` for each stretch of work, in any order.
        pub pieces: Vec<(usize, Number, Number)>,
    }
}

record! {
    /// A forest on the jobs, with a dual value on each subtree.
    pub struct Forest {
        /// The parent of each job, or null for a root.
        pub parents: Vec<Option<usize>>,
        /// For each job, the value on its subtree. None is negative, and those from a job up to its root sum to
        /// at most its weight over its requirement.
        pub duals: Vec<Number>,
    }
}

faults! {
    /// How a forest can be wrong.
    pub enum Fault {
        #[error("job {0} lies on a cycle of parents")]
        Cycle(Label),
        #[error("the duals above job {job} sum to {total}, which is more than its weight over its requirement, {ratio}")]
        AboveRatio { job: Label, total: Number, ratio: Number },
    }
}

/// There is a job, and none has a negative number.
pub(super) fn require_jobs(jobs: &[Job]) -> Result<(), Rejection> {
    require_at_least("jobs", jobs.len(), 1)?;
    require_nonnegative("jobs", "requirement", jobs.iter().map(|job| &job.0))?;
    require_nonnegative("jobs", "weight", jobs.iter().map(|job| &job.1))?;
    require_nonnegative("jobs", "release date", jobs.iter().map(|job| &job.2))
}

/// Jobs from triples of anything that converts to numbers.
pub(super) fn jobs_from<N: Into<Number>>(jobs: impl IntoIterator<Item = (N, N, N)>) -> Vec<Job> {
    jobs.into_iter().map(|(work, weight, release)| (work.into(), weight.into(), release.into())).collect()
}

impl Forest {
    /// A bound on the weighted mean busy dates of the jobs with work, on machines of this total speed.
    pub(super) fn bound(
        &self,
        jobs: &[Job],
        speed: &Number,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        let Self { parents, duals } = self;
        require_length("duals", duals, jobs.len())?;
        require_no_negative_term("duals", "dual", duals, tolerance)?;
        let order = self.children_first(jobs.len())?;
        // 3. The duals from each job up to its root sum to at most its weight over its requirement.
        let mut totals = duals.clone();
        for &job in order.iter().rev() {
            let total = parents[job].map_or(Number::ZERO, |parent| totals[parent].clone()) + &duals[job];
            if let Some(ratio) = jobs[job].1.checked_div(&jobs[job].0) {
                let job = Label::new(job);
                ensure!(tolerance.at_most(&total, &ratio), Fault::AboveRatio { job, total, ratio });
            }
            totals[job] = total;
        }
        // 4. Each subtree adds its dual times its work times its least mean busy date.
        let mut subtrees: Vec<_> = jobs.iter().map(|(work, _, release)| (work.clone(), release)).collect();
        for (job, parent) in order.iter().filter_map(|&job| Some((job, parents[job]?))) {
            let (work, release) = subtrees[job].clone();
            subtrees[parent] = (work + &subtrees[parent].0, release.min(subtrees[parent].1));
        }
        let twice = speed + speed;
        let least = |(work, release): &(Number, &Number)| work * (over(work, &twice) + *release);
        Ok(subtrees.iter().zip(duals).map(|(subtree, dual)| least(subtree) * dual).sum())
    }

    /// 2. The parents have no cycle. Gives the jobs, each before its parent.
    fn children_first(&self, jobs: usize) -> Result<Vec<usize>, Rejection> {
        require_length("parents", &self.parents, jobs)?;
        each("parents", &self.parents, |parent| parent.map_or(Ok(()), |parent| in_range(parent, jobs)))?;
        let mut children = vec![0_usize; jobs];
        self.parents.iter().flatten().for_each(|&parent| children[parent] += 1);
        let mut leaves: Vec<usize> = (0..jobs).filter(|&job| children[job] == 0).collect();
        let mut order = Vec::new();
        while let Some(job) = leaves.pop() {
            order.push(job);
            if let Some(parent) = self.parents[job] {
                children[parent] -= 1;
                leaves.extend((children[parent] == 0).then_some(parent));
            }
        }
        match children.iter().position(|&left| left > 0) {
            Some(job) => Err(Fault::Cycle(Label::new(job)).into()),
            None => Ok(order),
        }
    }
}

impl Timeline {
    fn schedule(&self) -> Schedule {
        Schedule::new(self.pieces.iter().cloned().map(|(job, start, end)| (job, 0, start, end)).collect())
    }
}

impl MeanBusyDate {
    /// Takes each job as a requirement, a weight and a release date.
    pub fn new<N: Into<Number>>(speed: impl Into<Number>, jobs: impl IntoIterator<Item = (N, N, N)>) -> Self {
        Self { speed: speed.into(), jobs: jobs_from(jobs) }
    }
}

impl Problem for MeanBusyDate {
    const NAME: &'static str = "mean-busy-date";
    type Solution = Timeline;
    type Certificate = Forest;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.jobs.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        positive("speed", &self.speed)?;
        require_jobs(&self.jobs)?;
        require_all_positive("jobs", "requirement", self.jobs.iter().map(|job| &job.0))
    }

    fn evaluate(&self, timeline: &Timeline, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. The schedule is feasible. Each piece adds its midpoint, times its share of its job's weight.
        let terms = |job: usize, _| Some((self.speed.clone(), self.jobs[job].2.clone()));
        let tasks = self.jobs.iter().map(|job| &job.0).enumerate().collect();
        timeline.schedule().completions("pieces", &Shop { kind: "job", tasks, terms: &terms }, tolerance)?;
        let moment = |(job, start, end): &(usize, Number, Number)| {
            let (work, weight, _) = &self.jobs[*job];
            over(&((end - start) * &self.speed * (start + end) * weight), &(work + work))
        };
        Ok(timeline.pieces.iter().map(moment).sum())
    }

    fn bound(&self, forest: &Forest, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        forest.bound(&self.jobs, &self.speed, tolerance).map(Bound::Value)
    }
}

impl Scheduling for MeanBusyDate {
    fn pieces(&self, timeline: &Timeline) -> Vec<Piece> {
        timeline.schedule().by_machine(|job| job)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn a_forest_bounds_the_mean_busy_dates() {
        let two = MeanBusyDate::new(1, [(10, 10, 0), (2, 3, 9)]);
        assert_eq!(value(&two, r#"{"pieces": [[0, 0, 9], [1, 9, 11], [0, 11, 12]]}"#).unwrap(), 82);
        assert_rejected(value(&two, r#"{"pieces": [[1, 0, 2], [0, 2, 12]]}"#), "may not before 9");
        let forest = |parents, duals| bound(&two, &format!(r#"{{"parents": {parents}, "duals": {duals}}}"#));
        assert_eq!(forest("[null, 0]", "[1, 0.5]").unwrap(), Bound::Value(82.into()));
        assert_rejected(forest("[null, 0]", "[1, 1]"), "above job 1 sum to 2, which is more");
        assert_rejected(forest("[null, 0]", "[-1, 2]"), "is negative");
        assert_rejected(forest("[1, 0]", "[0, 0]"), "job 0 lies on a cycle");
        assert_rejected(forest("[null, 1]", "[0, 0]"), "job 1 lies on a cycle");
        assert_rejected(forest("[null, 2]", "[0, 0]"), "out of range");
        assert_rejected(MeanBusyDate::new(1, [(0, 1, 0)]).validate(), "the requirement 0 is not positive");
    }
}
