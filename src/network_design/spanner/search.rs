//! The sparsest spanner, by branch and cut on sets of links that every path of a client meets.

use certopt_check::Number;
use certopt_check::programs::Constraint;

use super::hops::Hops;
use super::path_program::packing;
use super::{Certificate, Lengths, Spanner, components, served};
use crate::Error;
use crate::engine::flags::flagged;
use crate::engine::mip;
use crate::solve::{Control, Proposal};

/// Takes a feasible instance and a spanner of it.
pub(in crate::network_design) fn search(
    spanner: &Spanner,
    mut is_chosen: Vec<bool>,
    control: &Control,
) -> Result<Proposal<Spanner>, Error> {
    let (mut hops, pairs) = (Hops::forward(spanner), spanner.pairs());
    for link in flagged(&is_chosen, true) {
        let depths =
            hops.each_pair(&pairs, spanner.k, |other| is_chosen[other] && other != link, Hops::depth);
        is_chosen[link] = depths.contains(&None);
    }
    let (start, count) = (served(spanner, &is_chosen), components(spanner));
    if start.links.len() + count == spanner.nodes {
        return Ok(Proposal::new(start, Certificate::Components(count)));
    }
    let root = packing(spanner, &start.paths, spanner.nodes - count, None, control)?;
    if root.bound() == Number::from(start.links.len()) {
        return Ok(Proposal::new(start, Certificate::Lengths(root.into_lengths())));
    }

    // The rows of the LP's lengths give the root its bound.
    let mut waiting = root.0;
    let mut separate = |values: &[Number]| {
        let mut order: Vec<usize> = (0..values.len()).collect();
        order.sort_by(|&first, &second| values[second].cmp(&values[first]));
        let blocked = pairs.iter().enumerate().filter_map(|(client, &pair)| {
            let links = light_barrier(&mut hops, pair, spanner.k, &order, values)?;
            Some((
                Lengths::new(client, links.into_iter().map(|link| (link, Number::ONE)).collect()),
                Number::ONE,
            ))
        });
        let is_broken = |(rule, distance): &mut (Lengths, Number)| {
            Number::dot(rule.lengths.iter().map(|(link, length)| (length, &values[*link]))) < *distance
        };
        let rows = blocked.chain(waiting.extract_if(.., is_broken));
        rows.map(|(rule, distance)| (rule.clone(), Constraint::new(rule.lengths).at_least(distance)))
            .collect()
    };
    let point = is_chosen.iter().map(|&is_chosen| u8::from(is_chosen).into()).collect();
    let finding = mip::solve(&spanner.model(), Some(point), Some(&mut separate), control);
    let solution =
        |values: &[Number]| served(spanner, &values.iter().map(Number::is_positive).collect::<Vec<_>>());
    let first = Proposal::new(start, Certificate::Components(count));
    Ok(first.improved_by(spanner, finding, solution, Certificate::Tree))
}

/// A minimal set of links that every short path of the pair meets, if the greedy one has values of less than 1.
fn light_barrier(
    hops: &mut Hops,
    (start, end): (usize, usize),
    k: usize,
    order: &[usize],
    values: &[Number],
) -> Option<Vec<usize>> {
    let (mut is_open, mut barrier, mut total) = (vec![false; values.len()], Vec::new(), Number::ZERO);
    for &link in order {
        is_open[link] = true;
        if hops.search(start, k, |link| is_open[link]).depth(end).is_some() {
            is_open[link] = false;
            barrier.push(link);
            total += &values[link];
            if total >= Number::ONE {
                return None;
            }
        }
    }
    Some(barrier)
}
