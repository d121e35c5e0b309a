//! The generalised preemptive open shop. The proof is in `proofs-notes/scheduling/preemptive_open_shop.md`.

mod models;

use std::collections::{BTreeMap, BTreeSet};

use super::schedule::Shop;
pub use super::slots::SlotModel;
use super::{Piece, Schedule, Scheduling};
use crate::pieces::premises::{over, positive};
use crate::pieces::shape::{
    self, each, in_range, require_at_least, require_index, require_indices, require_nonnegative,
};
use crate::programs::lp;
use crate::programs::tree::{self, NoRule, Step};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Run operations with preemption, one at a time for each machine and each job, at the least weighted sum of
    /// the completion times of sets of them.
    pub struct PreemptiveOpenShop {
        /// The number of machines.
        pub machines: usize,
        /// `{"job", "p", "on"}` for each operation: any label of its job, its positive work, and
        /// `[machine, speed, release]` for each machine that can run it.
        pub operations: Vec<Operation>,
        /// `{"operations", "weight"}` for each set, which is complete when its last operation is. There is a set,
        /// none is empty, and the weights are positive.
        pub sets: Vec<OperationSet>,
    }
}

record! {
    /// Work that belongs to a job.
    pub struct Operation {
        /// The label of its job.
        pub job: usize,
        /// The amount of work.
        pub p: Number,
        /// Each machine that can run it, with the speed and the release date there.
        pub on: Vec<(usize, Number, Number)>,
    }
}

record! {
    /// Operations whose last completion counts.
    pub struct OperationSet {
        /// Their indices.
        pub operations: Vec<usize>,
        /// The cost of each unit of time until then.
        pub weight: Number,
    }
}

record! {
    /// A dual solution of the interval LP.
    pub struct Intervals {
        /// The increasing ends of the intervals. The first is the positive delay δ.
        pub grid: Vec<Number>,
        /// A multiplier for each row of the LP on this grid.
        pub duals: Vec<Number>,
    }
}

data! {
    /// Why no schedule is better than the bound, or why there is none.
    pub enum Certificate {
        /// `{"grid", "duals"}`: the ends of the intervals, of which the first is the delay δ, and a dual solution
        /// of the interval LP.
        Intervals(Intervals),
        /// Infeasible: an operation or a job that no machine can run.
        NoMachine(usize),
        /// The steps of a branch-and-cut tree on the problem's model.
        Tree(Vec<Step>),
    }
}

faults! {
    /// How a bound on an open shop can be wrong.
    pub enum Fault {
        #[error("the point {point} does not lie after {previous}")]
        NotIncreasing { previous: Number, point: Number },
        #[error("the grid lacks the delayed release date {0}")]
        MissingRelease(Number),
        #[error("the grid ends at {end}, before the delayed horizon {horizon}")]
        ShortGrid { end: Number, horizon: Number },
        #[error("some machine can run {0}")]
        HasMachine(Label),
    }
}

impl Operation {
    /// How long it takes on its fastest machine, if it has one.
    fn least_time(&self) -> Option<Number> {
        self.on.iter().map(|(_, speed, _)| over(&self.p, speed)).min()
    }

    /// No schedule completes it earlier.
    fn earliest_end(&self) -> Option<Number> {
        Some(self.on.iter().map(|(_, _, release)| release).min()? + self.least_time()?)
    }
}

impl PreemptiveOpenShop {
    /// The distinct release dates.
    pub fn releases(&self) -> BTreeSet<&Number> {
        self.operations.iter().flat_map(|operation| &operation.on).map(|(_, _, release)| release).collect()
    }

    /// Some optimal schedule ends by this time: the last release date, and each operation's least time.
    pub fn horizon(&self) -> Number {
        self.operations
            .iter()
            .filter_map(Operation::least_time)
            .chain(self.releases().pop_last().cloned())
            .sum()
    }

    /// The total weight.
    pub fn weight(&self) -> Number {
        self.sets.iter().map(|set| &set.weight).sum()
    }

    /// The value of a valid instance if no operation had to wait for another.
    pub fn simple_bound(&self) -> Number {
        Number::dot(self.sets.iter().map(|set| &set.weight).zip(&self.earliest_ends()))
    }

    fn earliest_ends(&self) -> Vec<Number> {
        let ends = self.operations.iter().map(|operation| operation.earliest_end().unwrap_or_default());
        self.last_of_each_set(&ends.collect::<Vec<_>>())
    }

    fn last_of_each_set(&self, times: &[Number]) -> Vec<Number> {
        let last = |set: &OperationSet| set.operations.iter().map(|&index| &times[index]).max().cloned();
        self.sets.iter().map(|set| last(set).unwrap_or_default()).collect()
    }

    /// 2. The grid increases from a positive delay, holds each delayed release date, and reaches the delayed horizon.
    fn require_grid(&self, grid: &[Number]) -> Result<(), Rejection> {
        require_at_least("grid", grid.len(), 2)?;
        let mut previous = Number::ZERO;
        each("grid", grid, |point| {
            let previous = std::mem::replace(&mut previous, point.clone());
            ensure!(previous < *point, Fault::NotIncreasing { previous, point: point.clone() });
            Ok(())
        })?;
        for release in self.releases().into_iter().map(|release| release + &grid[0]) {
            ensure!(grid.binary_search(&release).is_ok(), Fault::MissingRelease(release));
        }
        let horizon = self.horizon() + &grid[0];
        ensure!(previous >= horizon, Fault::ShortGrid { end: previous, horizon });
        Ok(())
    }
}

impl Problem for PreemptiveOpenShop {
    const NAME: &'static str = "preemptive-open-shop";
    type Solution = Schedule;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.operations.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        each("operations", &self.operations, |Operation { p, on, .. }| {
            positive("work", p)?;
            let mut listed = BTreeSet::new();
            for (machine, speed, release) in on {
                in_range(*machine, self.machines)?;
                ensure!(listed.insert(machine), shape::Fault::Repeated(*machine));
                positive("speed", speed)?;
                require_nonnegative("on", "release date", [release])?;
            }
            Ok(())
        })?;
        require_at_least("sets", self.sets.len(), 1)?;
        each("sets", &self.sets, |OperationSet { operations, weight }| {
            require_at_least("operations", operations.len(), 1)?;
            require_indices("operations", operations, self.operations.len())?;
            positive("weight", weight)
        })
    }

    fn evaluate(&self, schedule: &Schedule, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. The schedule is feasible. Each set adds its weight times its last completion.
        let mut offers = BTreeMap::new();
        for (index, Operation { on, .. }) in self.operations.iter().enumerate() {
            offers.extend(
                on.iter().cloned().map(|(machine, speed, release)| ((index, machine), (speed, release))),
            );
        }
        let terms = |operation, machine| offers.get(&(operation, machine)).cloned();
        let tasks = self.operations.iter().map(|operation| (operation.job, &operation.p)).collect();
        let shop = Shop { kind: "operation", tasks, terms: &terms };
        let completions = self.last_of_each_set(&schedule.completions("pieces", &shop, tolerance)?);
        Ok(Number::dot(self.sets.iter().map(|set| &set.weight).zip(&completions)))
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 3. The bound is the dual's value less the cost of the delay, or the simple bound if that is more.
            Certificate::Intervals(Intervals { grid, duals }) => {
                self.require_grid(grid)?;
                let model = self.interval_model(grid)?.model;
                Ok(match lp::Certificate::Dual(duals.clone()).bound(&model, tolerance)? {
                    Bound::Value(dual) => {
                        Bound::Value(self.simple_bound().max(dual - &grid[0] * self.weight()))
                    }
                    other => other,
                })
            }
            // 4. An operation without a machine leaves no schedule.
            &Certificate::NoMachine(index) => {
                require_index("no_machine", index, self.operations.len())?;
                ensure!(self.operations[index].on.is_empty(), Fault::HasMachine(Label::new(index)));
                Ok(Bound::Infeasible)
            }
            // 5. The tree bounds the integral points of the model.
            Certificate::Tree(steps) => tree::bound(&self.event_model()?.model, steps, NoRule::constraint),
        }
    }
}

impl Scheduling for PreemptiveOpenShop {
    fn pieces(&self, schedule: &Schedule) -> Vec<Piece> {
        schedule.by_machine(|index| self.operations.get(index).map_or(index, |operation| operation.job))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    const SHOP: &str = r#"{"machines": 2, "sets": [{"operations": [0, 1], "weight": 3}], "operations":
        [{"job": 70, "p": 2, "on": [[0, 1, 0]]}, {"job": 70, "p": 2, "on": [[1, 2, 1]]}]}"#;

    #[test]
    fn an_instance_must_keep_its_preconditions() {
        for (old, new, expected) in [
            ("[[0, 1, 0]]", "[[0, 1, 0], [0, 2, 0]]", "operations[0]: the index 0 is listed twice"),
            ("[[0, 1, 0]]", "[[2, 1, 0]]", "the index 2 is out of range"),
            ("[[0, 1, 0]]", "[[0, 0, 0]]", "the speed 0 is not positive"),
            ("[[0, 1, 0]]", "[[0, 1, -1]]", "the release date -1 is negative"),
            ("[0, 1],", "[],", "sets[0]: 0 is below"),
            ("3}", "0}", "the weight 0 is not positive"),
        ] {
            assert_rejected(instance::<PreemptiveOpenShop>(&SHOP.replace(old, new)).validate(), expected);
        }
    }

    #[test]
    fn a_job_runs_one_operation_at_a_time() {
        let shop: PreemptiveOpenShop = instance(SHOP);
        assert_eq!(value(&shop, r#"{"pieces": [[0, 0, 0, 2], [1, 1, 2, 3]]}"#).unwrap(), 9);
        assert_rejected(
            value(&shop, r#"{"pieces": [[0, 0, 0, 2], [1, 1, 1, 2]]}"#),
            "machines 0 and 1 at once",
        );
        assert_rejected(bound(&shop, r#"{"no_machine": 1}"#), "some machine can run 1");
    }

    #[test]
    fn the_grid_must_hold_a_delayed_optimum() {
        let shop: PreemptiveOpenShop = instance(SHOP);
        let zeros =
            vec![0; shop.interval_model(&[1, 2, 5].map(Number::from)).unwrap().model.constraints.len()];
        let grid =
            |grid| bound(&shop, &format!(r#"{{"intervals": {{"grid": {grid}, "duals": {zeros:?}}}}}"#));
        assert_eq!(grid("[1, 2, 5]").unwrap(), Bound::Value(6.into()));
        assert_rejected(grid("[0, 1, 5]"), "grid[0]: the point 0 does not lie after 0");
        assert_rejected(grid("[1, 5, 2]"), "grid[2]: the point 2 does not lie after 5");
        assert_rejected(grid("[1, 3, 5]"), "lacks the delayed release date 2");
        assert_rejected(grid("[1, 2, 4]"), "ends at 4, before the delayed horizon 5");
        assert_rejected(grid("[1]"), "1 is below the least");
    }
}
