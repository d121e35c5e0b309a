//! The least makespan on parallel machines. The proof is in `proofs-notes/scheduling/makespan.md`.

use super::machines::Machines;
use super::{Piece, Scheduling};
use crate::pieces::premises::{over, positive, require_model_size};
use crate::pieces::shape::{require_index, require_length, require_no_negative_term};
use crate::programs::tree::{self, NoRule, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, ClaimFault, Number, Problem, Rejection, Sense, Tolerance, data};

/// The name of the inequality C² - CB ≤ (m - 1)B² between the value C and the bound B on m machines. It says
/// that they are within a factor (1 + √(4m - 3))/2.
pub const JUMP_OPTIMAL: &str = "jump-optimal";

data! {
    /// Give each job to one machine, so that the last machine finishes as early as it can.
    pub struct Makespan {
        /// The positive speed of each machine. It comes with `jobs`, and a job takes its size over the speed.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub speeds: Option<Vec<Number>>,
        /// The positive size of each job.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub jobs: Option<Vec<Number>>,
        /// Instead of those two, for unrelated machines: for each job, its positive time on each machine.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub times: Option<Vec<Vec<Number>>>,
        /// The machine of each job when a local search starts. By default each job in turn goes where it
        /// finishes first.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub start: Option<Vec<usize>>,
    }
}

record! {
    /// Where the jobs run.
    pub struct Assignment {
        /// The machine of each job.
        pub machines: Vec<usize>,
    }
}

data! {
    /// Why no assignment finishes before the bound.
    pub enum Certificate {
        /// With `speeds`, the bound: at most the total size over the total speed, or else at most the largest
        /// size over the largest speed.
        Simple(Number),
        /// With `speeds`, `[job, bound]`: the jobs at least as large as this one are too many, or too much work,
        /// to finish before the bound.
        Threshold((usize, Number)),
        /// With `times`, a weight for each machine. None is negative, and they sum to 1.
        Weights(Vec<Number>),
        /// The steps of a branch-and-cut tree on the assignment model.
        Tree(Vec<Step>),
    }
}

faults! {
    /// How a bound on the makespan can be wrong.
    pub enum Fault {
        #[error("this certificate is for instances with `{0}`")]
        OtherMachines(&'static str),
        #[error("the bound {stated} is above the simple bound {proven}")]
        AboveSimple { stated: Number, proven: Number },
        #[error("the {count} jobs of size at least {size} may finish before {bound}")]
        MayFinish { count: usize, size: Number, bound: Number },
        #[error("the weights sum to {0}, not to 1")]
        WeightSum(Number),
        #[error("the value {value} and the bound {bound} are too far apart for a jump optimum")]
        NotJumpOptimal { value: Number, bound: Number },
    }
}

impl Makespan {
    /// Jobs of these sizes on machines of these speeds.
    pub fn uniform(
        speeds: impl IntoIterator<Item = impl Into<Number>>,
        sizes: impl IntoIterator<Item = impl Into<Number>>,
    ) -> Self {
        let (speeds, sizes) = (speeds.into_iter().map(Into::into), sizes.into_iter().map(Into::into));
        Self { speeds: Some(speeds.collect()), jobs: Some(sizes.collect()), times: None, start: None }
    }

    /// Jobs that each have a row of times, one for each machine.
    pub fn unrelated(times: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Number>>>) -> Self {
        let times = times.into_iter().map(|row| row.into_iter().map(Into::into).collect());
        Self { speeds: None, jobs: None, times: Some(times.collect()), start: None }
    }

    /// Sets the machine of each job at the start of a local search.
    pub fn starting_from(self, start: impl IntoIterator<Item = usize>) -> Self {
        Self { start: Some(start.into_iter().collect()), ..self }
    }

    /// The machines of a valid instance.
    pub fn machines(&self) -> Machines<'_> {
        Machines::of(&self.speeds, &self.jobs, &self.times).unwrap_or(Machines::Unrelated(&[]))
    }

    /// The model of a valid instance. Variable `job * machines + machine` is binary, and the last is the makespan.
    /// After a row for each job comes one for each machine.
    pub fn model(&self) -> Result<Model, Rejection> {
        let machines = self.machines();
        let (jobs, count) = (machines.jobs(), machines.count());
        require_model_size(&[2, jobs, count])?;
        let mut model = Model::new(Sense::Min);
        for _ in 0..jobs {
            let places = Constraint::sum((0..count).map(|_| model.add_variable(0, Variable::binary())));
            model.add_constraint(places.equal_to(1));
        }
        let makespan = model.add_variable(1, Variable::nonnegative());
        for machine in 0..count {
            let load = (0..jobs).map(|job| (job * count + machine, -machines.time(job, machine)));
            model.add_constraint(Constraint::new(load.chain([(makespan, Number::ONE)])).at_least(0));
        }
        Ok(model)
    }
}

impl Problem for Makespan {
    const NAME: &'static str = "makespan";
    type Solution = Assignment;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.machines().jobs()
    }

    fn validate(&self) -> Result<(), Rejection> {
        let machines = Machines::of(&self.speeds, &self.jobs, &self.times)?;
        machines.validate()?;
        self.start.iter().try_for_each(|start| machines.loads("start", start).map(drop))
    }

    fn evaluate(&self, Assignment { machines }: &Assignment, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each job has a machine. The value is the largest load.
        Ok(self.machines().loads("machines", machines)?.into_iter().max().unwrap_or_default())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match (certificate, self.machines()) {
            // 2. The bound is at most the average load, or the least time of the largest job.
            (Certificate::Simple(stated), Machines::Uniform { speeds, sizes }) => {
                let longest =
                    sizes.iter().max().zip(speeds.iter().max()).map(|(size, speed)| over(size, speed));
                let proven = over(&sizes.iter().sum(), &speeds.iter().sum()).max(longest.unwrap_or_default());
                let stated = stated.clone();
                ensure!(tolerance.at_most(&stated, &proven), Fault::AboveSimple { stated, proven });
                Ok(Bound::Value(stated))
            }
            // 3. Before the bound, the machines have too few places for the large jobs, or too little time.
            (Certificate::Threshold((job, bound)), Machines::Uniform { speeds, sizes }) => {
                require_index("threshold", *job, sizes.len())?;
                positive("bound", bound)?;
                let size = sizes[*job].clone();
                let large = sizes.iter().filter(|&other| *other >= size);
                let (mut places, mut room) = (Number::ZERO, Number::ZERO);
                for capacity in speeds.iter().map(|speed| speed * bound) {
                    let most = over(&capacity, &size).floor();
                    let fitting =
                        &most - Number::from(u8::from(tolerance.at_least(&(&most * &size), &capacity)));
                    if fitting.is_positive() {
                        places += fitting;
                        room += capacity;
                    }
                }
                let count = large.clone().count();
                let holds = Number::from(count) > places || tolerance.at_least(&large.sum(), &room);
                ensure!(holds, Fault::MayFinish { count, size, bound: bound.clone() });
                Ok(Bound::Value(bound.clone()))
            }
            (Certificate::Simple(_) | Certificate::Threshold(_), _) => {
                Err(Fault::OtherMachines("speeds").into())
            }
            // 4. The bound is the least weighted mean of the loads, or the least time of some job.
            (Certificate::Weights(weights), machines @ Machines::Unrelated(times)) => {
                require_length("weights", weights, machines.count())?;
                require_no_negative_term("weights", "weight", weights, tolerance)?;
                let total: Number = weights.iter().sum();
                ensure!(tolerance.equal(&total, &Number::ONE), Fault::WeightSum(total));
                let weighted =
                    |row: &Vec<Number>| row.iter().zip(weights).map(|(time, weight)| time * weight).min();
                let mean: Number = times.iter().filter_map(weighted).sum();
                Ok(Bound::Value(
                    times.iter().filter_map(|row| row.iter().min().cloned()).fold(mean, Ord::max),
                ))
            }
            (Certificate::Weights(_), _) => Err(Fault::OtherMachines("times").into()),
            // 5. The tree bounds the integral points of the model.
            (Certificate::Tree(steps), _) => tree::bound(&self.model()?, steps, NoRule::constraint),
        }
    }

    fn inequality(
        &self,
        name: &str,
        solution: &Assignment,
        certificate: &Certificate,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        ensure!(name == JUMP_OPTIMAL, ClaimFault::UnknownInequality { name: name.to_owned() });
        let value = self.evaluate(solution, tolerance)?;
        let Bound::Value(bound) = self.bound(certificate, tolerance)? else {
            return Err(ClaimFault::UnprovenKey("guarantee").into());
        };
        let allowed = Number::from(self.machines().count() - 1) * &bound * &bound;
        let holds = bound.is_positive() && tolerance.at_most(&(&value * (&value - &bound)), &allowed);
        ensure!(holds, Fault::NotJumpOptimal { value, bound });
        Ok(())
    }
}

impl Scheduling for Makespan {
    fn pieces(&self, solution: &Assignment) -> Vec<Piece> {
        self.machines().pieces(&solution.machines)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn the_keys_must_describe_one_kind_of_machines() {
        for (text, expected) in [
            (r#"{"speeds": [1]}"#, "give either"),
            (r#"{"speeds": [1], "jobs": [1], "times": [[1]]}"#, "give either"),
            (r#"{"speeds": [], "jobs": [1]}"#, "speeds: 0 is below"),
            (r#"{"speeds": [1], "jobs": [0]}"#, "jobs[0]: the size 0 is not positive"),
            (r#"{"times": [[]]}"#, "times: 0 is below"),
            (r#"{"times": [[1], [1, 2]]}"#, "times[1]: there are 2 entries"),
            (r#"{"times": [[1]], "start": [1]}"#, "start[0]: the index 1"),
        ] {
            assert_rejected(instance::<Makespan>(text).validate(), expected);
        }
    }

    #[test]
    fn no_witness_proves_more_than_the_optimum() {
        let three = Makespan::uniform([1, 1], [4, 4, 4, 1]);
        assert_eq!(value(&three, r#"{"machines": [0, 0, 1, 1]}"#).unwrap(), 8);
        assert_rejected(bound(&three, r#"{"simple": 7}"#), "above the simple bound 13/2");
        assert_eq!(bound(&three, r#"{"threshold": [0, 8]}"#).unwrap(), Bound::Value(8.into()));
        assert_rejected(bound(&three, r#"{"threshold": [0, 8.1]}"#), "3 jobs of size at least 4 may finish");
        assert!(bound(&three, r#"{"threshold": [3, 6.5]}"#).is_ok());
        assert_rejected(bound(&three, r#"{"threshold": [3, 6.6]}"#), "may finish");
        assert_rejected(bound(&three, r#"{"threshold": [3, 0]}"#), "the bound 0 is not positive");

        let unrelated = Makespan::unrelated([[2, 6], [2, 6], [2, 6], [2, 6]]);
        assert_eq!(bound(&unrelated, r#"{"weights": [0.75, 0.25]}"#).unwrap(), Bound::Value(6.into()));
        assert_rejected(bound(&unrelated, r#"{"weights": [1, 1]}"#), "sum to 2");
        assert_rejected(bound(&unrelated, r#"{"weights": [2, -1]}"#), "is negative");
        assert_rejected(bound(&unrelated, r#"{"simple": 1}"#), "with `speeds`");
        assert_rejected(bound(&three, r#"{"weights": [0.5, 0.5]}"#), "with `times`");
    }

    #[test]
    fn the_inequality_of_a_jump_optimum_can_fail() {
        let (four, simple) = (Makespan::uniform([1, 1], [1; 4]), Certificate::Simple(2.into()));
        let test = |last| {
            four.inequality(JUMP_OPTIMAL, &Assignment::new(vec![0, 0, 0, last]), &simple, &Tolerance::EXACT)
        };
        assert!(test(1).is_ok());
        assert_rejected(test(0), "too far apart");
    }
}
