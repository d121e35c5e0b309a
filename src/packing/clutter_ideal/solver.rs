//! Vertex enumeration, and the way down to a minimal minor that is not ideal.

use super::members::{blocker, members};
use super::{Certificate, ClutterIdeal, Excluded, Traces, Witness};
use crate::Error;
use crate::packing::vertices::{
    fractional_vertex, is_ideal, mask, members_of, minimal_sets, minor, squeezed,
};
use crate::solve::{Control, Proposal, Run};

/// Members, each with a cover.
pub type Mates = Vec<(Vec<usize>, Vec<usize>)>;

pub(super) fn run(question: &ClutterIdeal, run: &Run) -> Result<Proposal<ClutterIdeal>, Error> {
    let mut traces = Vec::new();
    for column in question.columns() {
        let clutter = question.clutter_at(column).map_err(Error::Invalid)?;
        let (count, members) = (clutter.elements(), members(&clutter, run.control)?);
        // The checker does not merge elements, so the second enumeration shows that it can follow.
        if !is_ideal(&members, run.control)? || fractional_vertex(count, &members, run.control)?.is_some() {
            return obstruction(column, count, members, run.control).map(Proposal::infeasible);
        }
        traces.push(members.into_iter().map(|member| members_of(member).collect()).collect());
    }
    Ok(Proposal::feasible(Traces::new(traces)))
}

/// Deletes or contracts each element that it can. Idealness passes to minors, so one pass is enough.
fn obstruction(
    column: Option<usize>,
    count: usize,
    mut rows: Vec<u64>,
    control: &Control,
) -> Result<Certificate, Error> {
    let (mut contracted, mut kept) = (Vec::new(), Vec::new());
    for element in (0..count).rev() {
        let [without, with] = [minor(&rows, 1 << element, 0), minor(&rows, 0, 1 << element)];
        if !is_ideal(&without, control)? {
            rows = without;
        } else if !is_ideal(&with, control)? {
            rows = with;
            contracted.insert(0, element);
        } else {
            kept.insert(0, element);
        }
    }
    let rows = minimal_sets(rows.into_iter().map(|row| squeezed(row, &kept)));
    for excluded in [Excluded::FanoLines, Excluded::OddK5, Excluded::OddK5Blocker] {
        let (clutter, mut images) = (excluded.clutter(), Vec::new());
        if clutter.elements() == kept.len()
            && extend(&mut images, &members(&clutter, control)?, &rows, kept.len())
        {
            let kept = images.into_iter().map(|place| kept[place]).collect();
            return Ok(Certificate::new(column, contracted, kept, Witness::Excluded(excluded)));
        }
    }
    let vertex = fractional_vertex(kept.len(), &rows, control)?.expect("the minor is not ideal");
    Ok(Certificate::new(column, contracted, kept, Witness::Vertex(vertex)))
}

/// Extends `images` to a bijection of at most 10 elements that takes the members of `pattern` to `rows`, if it can.
fn extend(images: &mut Vec<usize>, pattern: &[u64], rows: &[u64], count: usize) -> bool {
    let mut mapped = pattern.iter().filter(|&member| member >> images.len() == 0);
    if pattern.len() != rows.len()
        || !mapped.all(|&member| rows.contains(&mask(members_of(member).map(|element| images[element]))))
    {
        return false;
    }
    let unused: Vec<usize> = (0..count).filter(|place| !images.contains(place)).collect();
    unused.is_empty()
        || unused.into_iter().any(|place| {
            images.push(place);
            extend(images, pattern, rows, count) || images.pop().is_none()
        })
}

/// The core of the minimal minor that [`solve`](crate::solve) finds, or `None` if the clutter is ideal.
///
/// The core is the smallest members of that minor. By Lehman's theorem each has one *mate*: a smallest cover that meets
/// it more than once. Only a degenerate projective plane has no mates, and its core is given as empty. Sets are in the
/// question's own elements.
pub fn lehman_core(question: &ClutterIdeal) -> Result<Option<Mates>, Error> {
    let answer = crate::solve(question)?;
    let Some(Certificate { column, contracted, kept, .. }) = answer.certificate() else { return Ok(None) };
    let all = members(&question.clutter_at(*column).map_err(Error::Invalid)?, &Control::default())?;
    let rows = minor(&all, !mask(contracted.iter().chain(kept).copied()), mask(contracted.iter().copied()));
    let smallest = |sets: Vec<u64>| {
        let least = sets.iter().map(|set| set.count_ones()).min();
        sets.into_iter().filter(|set| Some(set.count_ones()) == least).collect::<Vec<_>>()
    };
    let (covers, core) = (smallest(blocker(&rows)), smallest(rows));
    let with_mate = |&member: &u64| {
        let mate = covers.iter().find(|&cover| (cover & member).count_ones() > 1)?;
        Some((members_of(member).collect(), members_of(*mate).collect()))
    };
    Ok(Some(core.iter().filter(|_| core.len() == kept.len()).filter_map(with_mate).collect()))
}
