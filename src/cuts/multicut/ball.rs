//! The distance LP by path generation, and its rounding by balls of one radius around all sources.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use certopt_check::programs::{Constraint, Model, Variable};
use certopt_check::{Checker, Number, Sense};

use super::reductions::{cut_without_gadgets, lengths_with_gadgets, with_gadgets};
use super::{Certificate, Flow, LabelProgram, Metric, Multicut, Path, cut_of};
use crate::Error;
use crate::programs::Simplex;
use crate::solve::{Control, Proposal, Run};

/// The cheapest lengths of the links that put each demand at a distance of 1 or more, and a flow of their cost.
/// `None` if the instance has no multicut.
pub fn distance_lp(instance: &Multicut) -> Result<Option<(Vec<Number>, Flow)>, Error> {
    Checker::new(instance).map_err(Error::Invalid)?;
    generate_paths(instance, &Control::default())
}

fn generate_paths(instance: &Multicut, control: &Control) -> Result<Option<(Vec<Number>, Flow)>, Error> {
    let mut model = Model::new(Sense::Min);
    for (_, _, weight) in instance.links() {
        let range = if weight.is_some() { Variable::nonnegative() } else { Variable::between(0, 0) };
        model.add_variable(weight.clone().unwrap_or_default(), range);
    }
    let (mut simplex, mut paths) = (Simplex::with_control(model, control.clone()), Vec::<Path>::new());
    while let Some(vertex) = simplex.solve()?.optimal() {
        let short = Metric::new(instance, &vertex.values)?.short_paths();
        if short.is_empty() {
            let used = paths.into_iter().zip(vertex.duals).filter(|(_, amount)| amount.is_positive());
            return Ok(Some((vertex.values, Flow::new(used.collect(), Vec::new()))));
        }
        for path in short {
            simplex.model_mut().add_constraint(Constraint::sum(path.links.iter().copied()).at_least(1));
            paths.push(path);
        }
    }
    Ok(None)
}

/// For an instance that has a multicut.
pub(super) fn lengths_and_flow(instance: &Multicut, run: &Run) -> Result<(Vec<Number>, Flow), Error> {
    generate_paths(instance, run.control)?
        .ok_or_else(|| Error::Unproven("the distance LP has no optimum".into()))
}

pub(super) fn solve(instance: &Multicut, run: &Run) -> Result<Proposal<Multicut>, Error> {
    let (lengths, flow) = lengths_and_flow(instance, run)?;
    round(instance, &lengths_with_gadgets(instance, &lengths), flow)
}

/// The label LP gives the lengths. They cost what the flow does, as the two LPs have the same value on arcs.
pub(super) fn solve_by_labels(instance: &Multicut, run: &Run) -> Result<Proposal<Multicut>, Error> {
    let sources: Vec<usize> = instance.sinks().into_keys().collect();
    let program = LabelProgram::of_multicut(&with_gadgets(instance), &sources)?;
    let point =
        program.optimum(run.control)?.ok_or_else(|| Error::Unproven("the label LP has no optimum".into()))?;
    round(instance, &program.lengths(&point), lengths_and_flow(instance, run)?.1)
}

/// Takes lengths of the arcs of the instance with gadgets. On edges, the factor would not hold.
fn round(instance: &Multicut, lengths: &[Number], mut flow: Flow) -> Result<Proposal<Multicut>, Error> {
    let directed = with_gadgets(instance);
    let depths = depths(&directed, lengths)?;
    // For each arc, the disjoint ranges of radii at which it leaves some ball.
    let ranges_of = |&(tail, head, _): &(usize, usize, _)| {
        let ranges = depths.iter().map(|depth| (&depth[tail].0, &depth[head].0));
        united(ranges.filter(|(low, high)| low < high).collect())
    };
    let ranges: Vec<_> = directed.arcs.iter().map(ranges_of).collect();
    let zero = Number::ZERO;
    let mut changes = BTreeMap::from([(&zero, Number::ZERO)]);
    for ((_, _, weight), ranges) in directed.arcs.iter().zip(&ranges) {
        for (weight, &(low, high)) in
            weight.iter().flat_map(|weight| ranges.iter().map(move |range| (weight, range)))
        {
            *changes.entry(low).or_default() += weight;
            *changes.entry(high).or_default() -= weight;
        }
    }
    let weights =
        changes.range::<&Number, _>(..&Number::ONE).scan(Number::ZERO, |weight, (radius, change)| {
            *weight += change;
            Some((weight.clone(), *radius))
        });
    let radius = weights.min().map_or(&zero, |(_, radius)| radius);
    let cut = cut_of(&directed, |arc| ranges[arc].iter().any(|&(low, high)| low <= radius && radius < high));

    flow.extension =
        (0..directed.nodes).map(|node| extension_at(&depths, node)).max_by_key(Vec::len).unwrap_or_default();
    let factor = flow.extension.len();
    Ok(Proposal::new(cut_without_gadgets(instance, &cut), Certificate::Flow(flow)).within_factor(factor))
}

/// For each source and each node: 1 less the node's distance to the source's nearest sink, and that demand.
fn depths(instance: &Multicut, lengths: &[Number]) -> Result<Vec<Vec<(Number, usize)>>, Error> {
    let (metric, mut to_sinks, mut depths) =
        (Metric::backwards(instance, lengths)?, BTreeMap::new(), BTreeMap::new());
    for (demand, &(source, sink)) in instance.demands.iter().enumerate() {
        let distances = to_sinks.entry(sink).or_insert_with(|| metric.distances(sink));
        let deepest = depths.entry(source).or_insert_with(|| vec![(Number::ZERO, demand); instance.nodes]);
        for (known, distance) in deepest.iter_mut().zip(distances) {
            *known = std::mem::take(known).max((Number::ONE - &*distance, demand));
        }
    }
    Ok(depths.into_values().collect())
}

fn united<'a>(mut ranges: Vec<(&'a Number, &'a Number)>) -> Vec<(&'a Number, &'a Number)> {
    ranges.sort();
    ranges.dedup_by(|later, earlier| {
        let overlaps = later.0 <= earlier.1;
        if overlaps {
            earlier.1 = earlier.1.max(later.1);
        }
        overlaps
    });
    ranges
}

/// One demand for each distinct positive depth of the node, from the deepest. Their sinks are ever farther from
/// it, so no source has a demand to an earlier sink.
fn extension_at(depths: &[Vec<(Number, usize)>], node: usize) -> Vec<usize> {
    let positive = depths.iter().map(|depth| &depth[node]).filter(|(depth, _)| depth.is_positive());
    positive
        .map(|(depth, demand)| (Reverse(depth), *demand))
        .collect::<BTreeMap<_, _>>()
        .into_values()
        .collect()
}
