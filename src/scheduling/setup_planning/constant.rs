//! Proposition 12 and its dual, for items with one demand, one setup time and no negative inventory cost. Both take
//! O(P²) for P items.

use certopt_check::Number;

use super::{Certificate, Plan, SetupPlanning, plan};
use crate::Error;

/// The demand and the setup time.
pub(super) fn require(instance: &SetupPlanning) -> Result<(&Number, &Number), Error> {
    let differs = || Error::Usage("this algorithm needs one demand and one setup time for all items".into());
    instance.constants().ok_or_else(differs)
}

/// What it adds to the cost to set an item up and make this much of it, instead of taking all from inventory.
pub(super) fn extra_cost(instance: &SetupPlanning, item: usize, amount: &Number) -> Number {
    let [demand, _, unit, fixed, stock] = &instance.items[item];
    amount * unit + fixed - amount.min(demand) * stock
}

/// For each number of items at demand that fits, from 0: how much one more item can get, if its setup fits.
pub(super) fn remainders(instance: &SetupPlanning) -> Vec<Option<Number>> {
    let [demand, setup, ..] = &instance.items[0];
    let spare = std::iter::successors(Some(instance.capacity.clone()), |spare| Some(spare - demand - setup));
    let fitting = spare.take(instance.items.len() + 1).take_while(|spare| !spare.is_negative());
    fitting.map(|spare| Some(spare - setup).filter(|rest| !rest.is_negative())).collect()
}

/// Each item behind its extra cost at demand, from the least.
fn ranked(instance: &SetupPlanning) -> Vec<(Number, usize)> {
    let at_demand = |item: usize| (extra_cost(instance, item, &instance.items[item][0]), item);
    let mut ranked: Vec<_> = (0..instance.items.len()).map(at_demand).collect();
    ranked.sort();
    ranked
}

/// For each item that may take the remaining capacity, and for none, adds the others at demand in their order.
pub(super) fn greedy(instance: &SetupPlanning) -> Plan {
    let (ranked, remainders) = (ranked(instance), remainders(instance));
    let others = |last: Option<usize>| ranked.iter().filter(move |(_, item)| Some(*item) != last);
    let mut best = (Number::ZERO, None, 0);
    for last in std::iter::once(None).chain((0..ranked.len()).map(Some)) {
        let (mut others, mut total) = (others(last), Number::ZERO);
        for (count, remainder) in remainders.iter().enumerate() {
            let cost = match (last, remainder) {
                (None, _) => total.clone(),
                (Some(item), Some(amount)) => extra_cost(instance, item, amount) + &total,
                (Some(_), None) => break,
            };
            best = best.min((cost, last, count));
            let Some((next, _)) = others.next() else { break };
            total += next;
        }
    }
    let (_, last, count) = best;
    let at_demand = others(last).take(count).map(|&(_, item)| (item, instance.items[item][0].clone()));
    plan(instance, at_demand.chain(last.zip(remainders[count].clone())))
}

/// For each number of items at demand, τ is the extra cost of the first item left out, and κ the most that the
/// remaining capacity can save.
pub(super) fn multipliers(instance: &SetupPlanning) -> Certificate {
    let ranked = ranked(instance);
    let pair = |(count, remainder): (usize, Option<Number>)| {
        let instead =
            |amount| ranked.iter().map(move |(whole, item)| (whole, extra_cost(instance, *item, amount)));
        let last: Vec<(&Number, Number)> = remainder.iter().flat_map(instead).collect();
        let tau = match ranked.get(count) {
            Some((next, _)) => next.clone(),
            None => {
                last.iter().map(|(whole, rest)| *whole - rest).fold(ranked[count - 1].0.clone(), Ord::max)
            }
        };
        let savings = last.iter().map(|(whole, rest)| (*whole - &tau).min(Number::ZERO) - rest);
        let kappa = savings.fold(Number::ZERO, Ord::max);
        (tau, kappa)
    };
    Certificate::Multipliers(remainders(instance).into_iter().enumerate().map(pair).collect())
}
