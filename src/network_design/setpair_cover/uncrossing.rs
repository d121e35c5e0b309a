//! Crossing setpairs, and the noncrossing ones that determine a vertex.

use std::collections::{BTreeMap, BTreeSet};

use certopt_check::{Checker, Number};

use super::SetpairCover;
use crate::Error;

type Sides = [BTreeSet<usize>; 2];

fn sides_of(instance: &SetpairCover) -> Vec<Sides> {
    instance
        .setpairs
        .iter()
        .map(|(tail, head, _)| [tail, head].map(|side| side.iter().copied().collect()))
        .collect()
}

/// Their tails meet, their heads meet, and neither has both the larger tail and the smaller head.
fn cross([tail, head]: &Sides, [other_tail, other_head]: &Sides) -> bool {
    let comparable = tail.is_superset(other_tail) && head.is_subset(other_head)
        || tail.is_subset(other_tail) && head.is_superset(other_head);
    !comparable && !tail.is_disjoint(other_tail) && !head.is_disjoint(other_head)
}

/// Two crossing setpairs with positive demands whose two uncrossed pairs demand less, if there are any.
pub fn bisupermodularity_violation(instance: &SetpairCover) -> Option<(usize, usize)> {
    let (sides, demand) = (sides_of(instance), |index: usize| instance.setpairs[index].2 as u128);
    let listed: BTreeMap<&Sides, u128> = sides.iter().zip((0..sides.len()).map(demand)).collect();
    let pairs = (0..sides.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
    pairs
        .filter(|&(first, second)| {
            demand(first) > 0 && demand(second) > 0 && cross(&sides[first], &sides[second])
        })
        .find(|&(first, second)| {
            let ([tail, head], [other_tail, other_head]) = (&sides[first], &sides[second]);
            let uncrossed = [[tail | other_tail, head & other_head], [tail & other_tail, head | other_head]];
            demand(first) + demand(second) > uncrossed.iter().filter_map(|pair| listed.get(pair)).sum()
        })
}

/// Tight setpairs of `point` that do not cross, and whose rows on its fractional arcs are independent. At a vertex
/// of a crossing bisupermodular instance they are as many as those arcs.
pub fn noncrossing_basis(instance: &SetpairCover, point: &[Number]) -> Result<Vec<usize>, Error> {
    Checker::new(instance).map_err(Error::Invalid)?;
    if point.len() != instance.arcs.len() {
        return Err(Error::Usage(format!(
            "the point has {} values for {} arcs",
            point.len(),
            instance.arcs.len()
        )));
    }
    let (sides, mut family, mut rows) = (sides_of(instance), Vec::<usize>::new(), Vec::new());
    for index in 0..sides.len() {
        let row = instance.row(&index).map_err(Error::Invalid)?;
        let fractional: Vec<usize> =
            row.links.iter().copied().filter(|&arc| !point[arc].is_integer()).collect();
        let is_tight = row.links.iter().map(|&arc| &point[arc]).sum::<Number>() == row.demand;
        if is_tight
            && !fractional.is_empty()
            && family.iter().all(|&other| !cross(&sides[index], &sides[other]))
        {
            family.push(index);
            rows.push(fractional);
        }
    }
    Ok(independent(&rows, point.len()).into_iter().map(|position| family[position]).collect())
}

/// The positions of the first basis among 0-1 rows, which are given by their columns.
pub(in crate::network_design) fn independent(rows: &[Vec<usize>], columns: usize) -> Vec<usize> {
    let mut reduced: Vec<(usize, Vec<Number>)> = Vec::new();
    let extends = |&position: &usize| {
        let mut row = vec![Number::ZERO; columns];
        rows[position].iter().for_each(|&column| row[column] = Number::ONE);
        for (pivot, earlier) in &reduced {
            if let Some(factor) = row[*pivot].checked_div(&earlier[*pivot]).filter(|factor| !factor.is_zero())
            {
                row.iter_mut().zip(earlier).for_each(|(entry, other)| *entry -= &factor * other);
            }
        }
        row.iter().position(|entry| !entry.is_zero()).map(|pivot| reduced.push((pivot, row))).is_some()
    };
    (0..rows.len()).filter(extends).collect()
}
