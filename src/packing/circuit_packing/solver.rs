//! Rounding the dual of the covering LP, and branch and cut where that leaves a gap.

use std::collections::BTreeMap;

use certopt_check::Number;
use certopt_check::programs::tree::NoRule;

use super::{Certificate, CircuitPacking, Lengths, Packing};
use crate::Error;
use crate::engine::mip;
use crate::engine::room::{MAX_ENTRIES, require_room};
use crate::packing::circuits::Circuits;
use crate::packing::covering::{self, Relaxation, Sets};
use crate::solve::{Proposal, Run};

pub(super) fn solve(
    problem: &CircuitPacking,
    run: &Run,
    searches: bool,
) -> Result<Proposal<CircuitPacking>, Error> {
    let circuits = Circuits::new(&problem.arcs, &problem.node_weights);
    if let Some(circuit) = circuits.unbreakable()? {
        return Ok(Proposal {
            solution: None,
            certificate: Some(Certificate::Unbreakable(circuit)),
            guarantee: None,
        });
    }
    let (roots, nodes) = (circuits.roots.len(), problem.nodes);
    require_room("the roots of circuits times the nodes", &[roots, nodes], MAX_ENTRIES)?;
    let Relaxation { packing, lengths, value } = covering::relax(&circuits, run.control)?;
    let mut best = round(&circuits, packing)?;
    let mut tree = None;
    if searches && best.iter().map(|(_, count)| count).sum::<Number>() < value.floor() {
        let model = problem.model().map_err(|rejection| Error::Usage(rejection.to_string()))?;
        let finding = mip::solve::<NoRule>(&model, Some(circulations(problem, &best)), None, run.control);
        best = finding.values.map_or(best, |values| decompose(problem, values));
        tree = finding.tree;
    }
    let certificate = match tree {
        Some(steps) => Certificate::Tree(steps),
        None => {
            let digraph = circuits.with_lengths(&lengths)?;
            let capped = |distance: Option<Number>| distance.into_iter().fold(Number::ONE, Ord::min);
            let roots = circuits
                .roots
                .iter()
                .map(|&root| (root, digraph.paths_from(root).distances.into_iter().map(capped).collect()));
            Certificate::Lengths(Lengths::new(lengths, roots.collect()))
        }
    };
    Ok(Proposal::new(super::Circuits::new(best), certificate))
}

/// Rounds down, then takes what room is left: first for the circuits that lost most, and then for short ones.
fn round(circuits: &Circuits, mut fractional: Packing) -> Result<Packing, Error> {
    let (mut room, mut packing) = (circuits.weights().to_vec(), Vec::new());
    let mut take = |room: &mut [Option<Number>], circuit: &Vec<usize>, most: Option<Number>| {
        let elements = circuits.elements_of(circuit);
        let Some(count) = elements
            .iter()
            .filter_map(|&element| room[element].clone())
            .chain(most)
            .min()
            .filter(Number::is_positive)
        else {
            return false;
        };
        elements.into_iter().for_each(|element| room[element].iter_mut().for_each(|left| *left -= &count));
        match packing.iter_mut().find(|(own, _): &&mut (Vec<usize>, Number)| own == circuit) {
            Some((_, total)) => *total += count,
            None => packing.push((circuit.clone(), count)),
        }
        true
    };
    fractional.sort_by_key(|(_, multiplier)| multiplier.floor() - multiplier);
    for (circuit, multiplier) in &fractional {
        take(&mut room, circuit, Some(multiplier.floor()));
    }
    for (circuit, _) in &fractional {
        take(&mut room, circuit, Some(Number::ONE));
    }
    loop {
        // A full element is longer than any circuit of others.
        let length = |left: &Option<Number>| {
            left.as_ref().map_or(0, |left| if left.is_zero() { room.len() + 1 } else { 1 }).into()
        };
        let short = circuits.short_sets(&room.iter().map(length).collect::<Vec<Number>>())?;
        if short.iter().filter(|circuit| take(&mut room, circuit, None)).count() == 0 {
            return Ok(packing);
        }
    }
}

/// The point of the model for a packing.
fn circulations(problem: &CircuitPacking, packing: &Packing) -> Vec<Number> {
    let mut flows: BTreeMap<(usize, usize), Number> = BTreeMap::new();
    for (circuit, count) in packing {
        let root = circuit.iter().map(|&arc| problem.arcs[arc].0).min().unwrap_or_default();
        circuit.iter().for_each(|&arc| *flows.entry((root, arc)).or_default() += count);
    }
    problem.variables().map(|variable| flows.remove(&variable).unwrap_or_default()).collect()
}

/// Splits each circulation into circuits.
fn decompose(problem: &CircuitPacking, values: Vec<Number>) -> Packing {
    // By root, tail and arc.
    let flows =
        problem.variables().zip(values).map(|((root, arc), value)| ((root, problem.arcs[arc].0, arc), value));
    let mut flows: BTreeMap<_, Number> = flows.filter(|(_, value)| value.is_positive()).collect();
    let mut packing = Vec::new();
    while let Some(&(root, mut node, _)) = flows.keys().next() {
        let mut walk: Vec<(usize, usize, usize)> = Vec::new();
        while walk.iter().all(|step| step.1 != node) {
            let (&step, _) =
                flows.range((root, node, 0)..).next().expect("flow that enters a node leaves it");
            walk.push(step);
            node = problem.arcs[step.2].1;
        }
        let circuit: Vec<_> = walk.into_iter().skip_while(|step| step.1 != node).collect();
        let count = circuit.iter().map(|step| flows[step].clone()).min().unwrap_or_default();
        circuit.iter().for_each(|step| *flows.entry(*step).or_default() -= &count);
        flows.retain(|_, left| left.is_positive());
        packing.push((circuit.into_iter().map(|step| step.2).collect(), count));
    }
    packing
}
