//! Undirected multicut as uniform labelling, with the demand graph's maximal independent sets as labels.

use std::collections::BTreeSet;

use certopt_check::Number;
use certopt_check::pieces::premises::MAX_MODEL_TERMS;

use super::demands::{maximal_independent_sets, terminals};
use super::{Certificate, LabelBound, MAX_LABEL_WORK, Multicut, cut_of, require_no_arcs};
use crate::Error;
use crate::cuts::uniform_labeling::round_relaxation;
use crate::engine::flags::rank;
use crate::engine::room::require_room;
use crate::solve::{Proposal, Run};

const MAX_LABELS: usize = 200;
/// Each label is tried with each terminal.
const MAX_TERMINALS: usize = 1000;

pub(super) fn labels(instance: &Multicut) -> Result<Vec<Vec<usize>>, Error> {
    require_no_arcs(instance)?;
    let terminals = terminals(&instance.demands).len();
    require_room("the terminals to label with", &[terminals], MAX_TERMINALS)?;
    let sets: Vec<_> = maximal_independent_sets(&instance.demands).take(MAX_LABELS + 1).collect();
    if sets.len() > MAX_LABELS {
        return Err(Error::Usage(format!(
            "the demands have more than {MAX_LABELS} maximal independent sets to label with"
        )));
    }
    // The checker must be able to test the labels, and to build their model.
    let (size, rows) =
        (sets.iter().map(|set| 1 + set.len()).sum(), instance.nodes + 3 * instance.edges.len());
    require_room(
        "the labels times the terminals times their size",
        &[sets.len(), terminals, size],
        MAX_LABEL_WORK,
    )?;
    require_room("the coefficients of the labelling LP", &[sets.len(), rows], MAX_MODEL_TERMS)?;
    Ok(sets)
}

/// The costs of the labels where the nodes are merged into groups: 0 if the set holds all terminals of the group.
pub(super) fn costs(
    instance: &Multicut,
    sets: &[Vec<usize>],
    groups: usize,
    group_of: impl Fn(usize) -> usize,
) -> Vec<Vec<Option<Number>>> {
    let mut costs = vec![vec![Some(Number::ZERO); sets.len()]; groups];
    for terminal in terminals(&instance.demands) {
        let without =
            costs[group_of(terminal)].iter_mut().zip(sets).filter(|(_, set)| !set.contains(&terminal));
        without.for_each(|(cost, _)| *cost = None);
    }
    costs
}

/// An uncuttable edge stays in the LP as an equation, which contracts it and also gives it prices.
pub(super) fn solve(instance: &Multicut, run: &Run) -> Result<Proposal<Multicut>, Error> {
    let sets = labels(instance)?;
    // A node that no edge or demand meets may take any label, so it stays out of the LP.
    let ends = instance.edges.iter().flat_map(|&(u, v, _)| [u, v]);
    let used = Vec::from_iter(BTreeSet::from_iter(ends.chain(terminals(&instance.demands))));
    let edges: Vec<_> = instance
        .edges
        .iter()
        .map(|(u, v, weight)| (rank(&used, *u), rank(&used, *v), weight.as_ref()))
        .collect();
    let costs = costs(instance, &sets, used.len(), |node| rank(&used, node));
    let (chosen, prices) = round_relaxation(sets.len(), &costs, &edges, run.control)?;
    let cut = cut_of(instance, |edge| chosen[edges[edge].0] != chosen[edges[edge].1]);
    Ok(Proposal::new(cut, Certificate::Labels(LabelBound::new(sets, prices))).within_factor(2))
}
