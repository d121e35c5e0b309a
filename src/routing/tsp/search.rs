//! Branch and cut on the links that a shorter tour than the local search's could use.

use std::collections::BTreeSet;

use certopt_check::Number;

use super::subtour::{links_below, subtours};
use super::{Certificate, Rule, Search, Tour, Tsp, legs, link, tour_and_multipliers};
use crate::Error;
use crate::engine::mip;
use crate::solve::{Proposal, Run};

pub(super) fn solve(tsp: &Tsp, run: &Run) -> Result<Proposal<Tsp>, Error> {
    let (tour, multipliers) = tour_and_multipliers(tsp, run)?;
    let (nodes, directed) = (tour.len(), multipliers.entering.is_some());
    let length: Number = legs(&tour).map(|(u, v)| &tsp.distances[u][v]).sum();
    let gap = length - tsp.subtour_bound(&multipliers).map_err(Error::of_own_answer)?;
    if gap.is_zero() || run.control.should_stop() {
        return Ok(Proposal::new(Tour::new(tour), Certificate::Subtour(multipliers)));
    }

    let in_tour: BTreeSet<_> = legs(&tour).map(|leg| link(leg, directed)).collect();
    let promising = links_below(tsp, &multipliers, &gap).into_iter().map(|(_, ends)| ends);
    let links: Vec<_> =
        promising.filter(|ends| !in_tour.contains(ends)).chain(in_tour.iter().copied()).collect();
    let start = links.iter().map(|ends| u8::from(in_tour.contains(ends)).into()).collect();
    let mut separate = |values: &[Number]| {
        let rules = subtours(nodes, &links, values).into_iter().map(Rule::Subtour);
        rules.filter_map(|rule| tsp.row(&links, &rule).ok().map(|row| (rule, row))).collect()
    };
    let finding = mip::solve(&tsp.model(&links, directed), Some(start), Some(&mut separate), run.control);

    let tour = finding.values.map_or(tour, |values| follow(nodes, &links, &values, directed));
    let certificate = match finding.tree {
        Some(tree) => Certificate::Search(Search::new(multipliers, links, tree)),
        None => Certificate::Subtour(multipliers),
    };
    Ok(Proposal::new(Tour::new(tour), certificate))
}

/// The tour that the chosen links form.
fn follow(nodes: usize, links: &[(usize, usize)], values: &[Number], directed: bool) -> Vec<usize> {
    let mut onward = vec![Vec::new(); nodes];
    for (&(u, v), _) in links.iter().zip(values).filter(|(_, value)| value.is_positive()) {
        onward[u].push(v);
        onward[v].extend((!directed).then_some(u));
    }
    let step =
        |&(last, node): &(usize, usize)| Some((node, *onward[node].iter().find(|&&next| next != last)?));
    std::iter::successors(Some((0, 0)), step).take(nodes).map(|(_, node)| node).collect()
}
