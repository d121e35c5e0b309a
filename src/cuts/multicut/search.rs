//! Branch and cut, from the cut of ball rounding.

use certopt_check::Number;

use super::metric::incidence;
use super::{Certificate, Metric, Multicut, ball, cut_of};
use crate::Error;
use crate::engine::mip;
use crate::solve::{Proposal, Run};

pub(super) fn solve(instance: &Multicut, run: &Run) -> Result<Proposal<Multicut>, Error> {
    let model =
        instance.model().map_err(|fault| Error::Usage(format!("the exact model is too large: {fault}")))?;
    let first = ball::solve(instance, run)?;
    let Some(cut) = &first.solution else { return Ok(first) };
    let (mut start, metric) = (incidence(instance, cut), Metric::of_cut(instance, cut)?);
    start.extend(instance.sinks().into_keys().flat_map(|source| metric.distances(source)));
    let finding = mip::solve_without_idle(&model, start, run.control);
    if finding.tree.is_none() {
        return Ok(first);
    }
    let chosen = |values: &[Number]| cut_of(instance, |link| values[link].is_positive());
    Proposal::from_search(finding, chosen, Certificate::Tree)
}
