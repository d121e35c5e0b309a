//! Linear models that cut time into slots, and say how long each task runs on each machine in each slot.

use std::collections::{BTreeMap, BTreeSet};

use crate::pieces::premises::{over, require_model_size};
use crate::programs::model::Terms;
use crate::programs::{Constraint, Model, Variable};
use crate::{Number, Rejection, Sense};

/// A model, and where its times are.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SlotModel {
    /// The model.
    pub model: Model,
    /// For each slot: a job or an operation, a machine, and the variable for how long the one runs on the other.
    pub slots: Vec<Vec<(usize, usize, usize)>>,
}

impl SlotModel {
    pub(super) fn new() -> Self {
        Self { model: Model::new(Sense::Min), slots: Vec::new() }
    }

    /// Adds a time for each `(task, its job, machine)`, and gives those variables. The times of each machine and of
    /// each job, plus the terms `less`, are at most `length`.
    pub(super) fn add_slot(
        &mut self,
        offers: impl Iterator<Item = (usize, usize, usize)>,
        less: &Terms,
        length: &Number,
    ) -> std::ops::Range<usize> {
        let (first, mut owners, mut slot) = (self.model.variables.len(), BTreeMap::new(), Vec::new());
        for (task, job, machine) in offers {
            let time = self.model.add_variable(0, Variable::nonnegative());
            for owner in [(false, machine), (true, job)] {
                owners.entry(owner).or_insert_with(|| less.clone()).push((time, Number::ONE));
            }
            slot.push((task, machine, time));
        }
        self.model
            .constraints
            .extend(owners.into_values().map(|terms| Constraint::new(terms).at_most(length)));
        self.slots.push(slot);
        first..self.model.variables.len()
    }
}

/// The model in which the fewest jobs on unrelated machines miss their `due` dates, after the times at which its slots
/// start and end. The first variables are binary, and say which jobs are late. Those get no time.
///
/// It takes the valid `times` of `preemptive-unrelated`, the time from which each machine works, and a date for each job.
pub(super) fn deadline_model(
    times: &[Vec<Option<Number>>],
    available: &[Number],
    due: &[Number],
) -> Result<(Vec<Number>, SlotModel), Rejection> {
    let cuts = BTreeSet::from_iter(available.iter().chain(due).chain([&Number::ZERO]).cloned());
    let (cuts, mut offers) = (Vec::from_iter(cuts), Vec::new());
    for (job, row) in times.iter().enumerate() {
        offers.extend(
            row.iter().enumerate().filter_map(|(machine, time)| Some((job, machine, time.as_ref()?))),
        );
    }
    require_model_size(&[8, cuts.len(), offers.len() + times.len()])?;
    let mut built = SlotModel::new();
    let late = |_| Constraint::sum([built.model.add_variable(1, Variable::binary())]).equal_to(1);
    let mut shares: Vec<Constraint> = times.iter().map(late).collect();
    for (start, end) in cuts.iter().zip(&cuts[1..]) {
        let open =
            offers.iter().filter(|&&(job, machine, _)| available[machine] <= *start && *end <= due[job]);
        let slot = built.add_slot(
            open.clone().map(|&(job, machine, _)| (job, job, machine)),
            &Vec::new(),
            &(end - start),
        );
        for (&(job, _, time), variable) in open.zip(slot) {
            shares[job].terms.push((variable, over(&Number::ONE, time)));
        }
    }
    built.model.constraints.extend(shares);
    Ok((cuts, built))
}
