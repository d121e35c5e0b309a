//! Meeting due dates, by Lawler and Labetoulle, "On Preemptive Scheduling of Unrelated Parallel Processors by Linear
//! Programming".

use certopt_check::{Checker, Number};

use super::PreemptiveUnrelated;
use crate::Error;
use crate::engine::mip;
use crate::programs::{Simplex, Variable};
use crate::scheduling::Schedule;
use crate::scheduling::preemptive_open_shop::slots::{fill, without_waiting};
use crate::scheduling::preemptive_open_shop::{Certificate, SlotModel};
use crate::solve::{Control, Proposal};

/// A schedule in which each job is complete by its entry of `completions`, if there is one. The objective and the due
/// dates of `instance` play no part.
///
/// It solves one LP with O(nm(n + m)) variables, and turns each slot into pieces by perfect matchings.
///
/// ```
/// use certopt::scheduling::preemptive_unrelated::{PreemptiveUnrelated, lawler_labetoulle};
///
/// let two = PreemptiveUnrelated::total_completion(vec![vec![Some(2.into()), Some(4.into())]; 2]);
/// assert!(lawler_labetoulle(&two, &[2.into(), 3.into()])?.is_some());
/// assert!(lawler_labetoulle(&two, &[2.into(), "2.9".parse().unwrap()])?.is_none());
/// # Ok::<(), certopt::Error>(())
/// ```
pub fn lawler_labetoulle(
    instance: &PreemptiveUnrelated,
    completions: &[Number],
) -> Result<Option<Schedule>, Error> {
    Checker::new(instance).map_err(Error::Invalid)?;
    let (cuts, SlotModel { mut model, slots, .. }) =
        instance.deadline_model(completions).map_err(Error::Invalid)?;
    model.variables[..completions.len()].fill(Variable::between(0, 0));
    let (vertex, shop) = (Simplex::new(model).solve()?.optimal(), instance.as_open_shop());
    Ok(vertex.map(|vertex| without_waiting(&shop, fill(&shop, &slots, &cuts, &vertex.values))))
}

/// Branches on which jobs are late. Those run after all others, each on its fastest machine.
pub(in crate::scheduling) fn fewest_late(
    instance: &PreemptiveUnrelated,
    due: &[Number],
    control: &Control,
) -> Result<Proposal<PreemptiveUnrelated>, Error> {
    if let Some(job) = instance.times.iter().position(|row| row.iter().all(Option::is_none)) {
        return Ok(Proposal::infeasible(Certificate::NoMachine(job)));
    }
    let (cuts, SlotModel { model, slots, .. }) = instance.deadline_model(due).map_err(Error::Invalid)?;
    let all_late = (0..model.variables.len()).map(|variable| u8::from(variable < due.len()).into()).collect();
    let schedule = |values: &[Number]| {
        let shop = instance.as_open_shop();
        let (mut schedule, mut now) = (fill(&shop, &slots, &cuts, values), cuts[cuts.len() - 1].clone());
        for (job, row) in instance.times.iter().enumerate().filter(|&(job, _)| values[job].is_positive()) {
            let allowed =
                row.iter().enumerate().filter_map(|(machine, time)| Some((time.as_ref()?, machine)));
            let (time, machine) = allowed.min().expect("each job has a machine");
            schedule.pieces.push((job, machine, now.clone(), &now + time));
            now += time;
        }
        without_waiting(&shop, schedule)
    };
    Proposal::from_search(mip::solve(&model, Some(all_late), None, control), schedule, Certificate::Tree)
}
