//! Tries every partition of the terminals into independent sets, and isolates each part but the dearest.
//!
//! The components of an optimal multicut give one of these partitions, whose isolating cuts weigh at most twice
//! the optimum. The flow bound may be further away, so the answer claims no factor.

use std::collections::BTreeMap;

use certopt_check::Number;
use dashu_int::IBig;

use super::ball::lengths_and_flow;
use super::demands::terminals;
use super::{Certificate, Multicut, cut_of, require_no_arcs};
use crate::Error;
use crate::engine::flow::{Residual, maximum_flow};
use crate::engine::scale::Scale;
use crate::solve::{Proposal, Run};

const MAX_TERMINALS: usize = 8;

pub(super) fn solve(instance: &Multicut, run: &Run) -> Result<Proposal<Multicut>, Error> {
    require_no_arcs(instance)?;
    let terminals = terminals(&instance.demands);
    if terminals.len() > MAX_TERMINALS {
        return Err(Error::Usage(format!(
            "partitions takes at most {MAX_TERMINALS} terminals, not {}",
            terminals.len()
        )));
    }
    let isolating = isolating_cuts(instance, &terminals)?;
    let mut best: Option<(IBig, Vec<usize>)> = None;
    each_partition((1 << terminals.len()) - 1, &isolating, &mut Vec::new(), &mut |parts| {
        let mut parts = parts.to_vec();
        parts.sort_by_key(|part| &isolating[part].0);
        parts.pop();
        let weight = parts.iter().map(|part| &isolating[part].0).sum();
        best = best.take().into_iter().chain([(weight, parts)]).min();
    });
    let parts = best.map_or_else(Vec::new, |(_, parts)| parts);
    let leaves = |shore: &Vec<usize>, &(u, v, _): &(usize, usize, _)| {
        shore.binary_search(&u).is_ok() != shore.binary_search(&v).is_ok()
    };
    let cut =
        cut_of(instance, |edge| parts.iter().any(|part| leaves(&isolating[part].1, &instance.edges[edge])));
    Ok(Proposal::new(cut, Certificate::Flow(lengths_and_flow(instance, run)?.1)))
}

/// For each independent set of terminals, as bits, that can be cut from the others: the least weight and its shore.
type IsolatingCuts = BTreeMap<usize, (IBig, Vec<usize>)>;

fn isolating_cuts(instance: &Multicut, terminals: &[usize]) -> Result<IsolatingCuts, Error> {
    let weights = instance.edges.iter().filter_map(|(_, _, weight)| weight.as_ref());
    let scale = Scale::of(weights.clone())?;
    let infinite = scale.up::<IBig>(&weights.sum::<Number>()) + 1_u8;
    let capacity =
        |weight: &Option<Number>| weight.as_ref().map_or_else(|| infinite.clone(), |weight| scale.up(weight));
    let (source, sink) = (instance.nodes, instance.nodes + 1);
    let isolate = |part: usize| {
        let holds = |node: &usize| terminals.binary_search(node).is_ok_and(|bit| part >> bit & 1 == 1);
        if instance.demands.iter().any(|(first, second)| holds(first) && holds(second)) {
            return None;
        }
        let ties =
            terminals.iter().map(|node| (if holds(node) { source } else { sink }, *node, infinite.clone()));
        let edges = instance.edges.iter().map(|(u, v, weight)| (*u, *v, capacity(weight)));
        let mut network = Residual::undirected(instance.nodes + 2, edges.chain(ties));
        let weight = maximum_flow(&mut network, source, sink);
        (weight < infinite).then(|| (part, (weight, network.reached_from(source))))
    };
    Ok((1..1 << terminals.len()).filter_map(isolate).collect())
}

fn each_partition(
    rest: usize,
    isolating: &IsolatingCuts,
    parts: &mut Vec<usize>,
    visit: &mut impl FnMut(&[usize]),
) {
    if rest == 0 {
        return visit(parts);
    }
    for &part in
        isolating.keys().filter(|&&part| part & !rest == 0 && part.trailing_zeros() == rest.trailing_zeros())
    {
        parts.push(part);
        each_partition(rest ^ part, isolating, parts, visit);
        parts.pop();
    }
}
