//! One side's best kernel by deferred acceptance, and the lightest as a minimum cut of the chains.

use certopt_check::Number;

use super::{Branch, Certificate, Flow, MatroidKernel, Settings};
use crate::Error;
use crate::engine::flags::flags;
use crate::engine::flow::{Residual, maximum_flow};
use crate::engine::scale::Scale;
use crate::matroids::Elements;
use crate::matroids::deferred_acceptance::{Chains, Market, Rest};
use crate::solve::Proposal;

type Amount = dashu_int::IBig;

pub(in crate::matroids) fn solve(
    problem: &MatroidKernel,
    settings: &Settings,
) -> Result<Proposal<MatroidKernel>, Error> {
    if problem.weights.is_some() && settings.best.is_some() {
        return Err(Error::Usage("`best` applies only without weights, which decide the answer".into()));
    }
    let mut market = Market::new(problem.sides(), settings.best.unwrap_or_default());
    let base = market.run(&problem.forbidden);
    Ok(match (base.kernel.clone(), &problem.weights) {
        (None, _) => Proposal::infeasible(Certificate::Refutation(market.trace(base))),
        (Some(kernel), None) => Proposal::new(Elements::new(kernel), Certificate::Best(market.trace(base))),
        (Some(_), Some(weights)) => lightest(&mut market, base, weights)?,
    })
}

/// All kernels have one size, so a shift that makes the weights positive keeps the lightest.
fn lightest(market: &mut Market, base: Rest, weights: &[Number]) -> Result<Proposal<MatroidKernel>, Error> {
    let shift = weights
        .iter()
        .min()
        .filter(|least| !least.is_positive())
        .map_or(Number::ZERO, |least| Number::ONE - least);
    let Chains { elements, starts, successors } = market.chains(&base);
    let capacities: Vec<Number> = elements.iter().map(|&element| &weights[element] + &shift).collect();
    let scale = Scale::of(&capacities)?;
    let unlimited: Amount = scale.up::<Amount>(&capacities.iter().sum()) + 1;
    // Flow enters an element at its position, and leaves it `count` nodes later.
    let (count, sink) = (elements.len(), 2 * elements.len());
    let heads = |position: usize| successors[position].clone().unwrap_or(vec![sink]);
    let mut arcs: Vec<(usize, usize, Amount)> = Vec::new();
    for position in 0..count {
        arcs.extend(heads(position).into_iter().map(|head| (count + position, head, unlimited.clone())));
    }
    arcs.extend((0..count).map(|position| (position, count + position, scale.up(&capacities[position]))));
    arcs.extend((0..starts).map(|position| (sink + 1, position, unlimited.clone())));
    let mut network = Residual::new(sink + 2, arcs.into_iter());
    maximum_flow(&mut network, sink + 1, sink);

    let reached = flags(sink + 2, &network.reached_from(sink + 1));
    let cut = (0..count).filter(|&position| reached[position] && !reached[count + position]);
    let mut kernel: Vec<usize> = cut.map(|position| elements[position]).collect();
    kernel.sort_unstable();
    let (mut amounts, mut branches) = (network.flows(), Vec::new());
    for (position, &element) in elements.iter().enumerate() {
        let sent = heads(position)
            .into_iter()
            .zip(amounts.by_ref())
            .map(|(head, amount)| (head, scale.down(amount)));
        let (ending, onward): (Vec<_>, Vec<_>) =
            sent.filter(|sent| sent.1.is_positive()).partition(|sent| sent.0 == sink);
        if !ending.is_empty() || !onward.is_empty() {
            let onward = onward.into_iter().map(|(head, amount)| (elements[head], amount)).collect();
            let ending = ending.into_iter().map(|(_, amount)| amount).sum();
            branches.push(Branch::new(element, market.branch(&base, element).rounds, onward, ending));
        }
    }
    Ok(Proposal::new(
        Elements::new(kernel),
        Certificate::Flow(Flow::new(market.trace(base), shift, branches)),
    ))
}
