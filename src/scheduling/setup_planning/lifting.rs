//! The lifted cover inequalities of Proposition 8.

use std::cmp::Reverse;

use certopt_check::Number;

use super::{ProvenRow, SetupPlanning};

/// The lifted cover inequality (10) of Proposition 8 for the sets S, U and T′, as a row with an empty tree. There is
/// none unless the sets hold distinct items, and S is a cover of at least two whose largest need reaches the excess.
///
/// The proposition is false, so the row may cut off a plan. That is known only with some T′ and an item of U that
/// needs more than the capacity.
pub fn lifted_cover(
    instance: &SetupPlanning,
    cover: &[usize],
    lifted: &[usize],
    others: &[usize],
) -> Option<ProvenRow> {
    let items = [cover, lifted, others].concat();
    let mut sorted = items.clone();
    sorted.sort_unstable();
    if !sorted.is_sorted_by(|first, second| first < second) || *sorted.last()? >= instance.items.len() {
        return None;
    }
    let lifting = Lifting::of(instance, cover)?;
    let (mut coefficients, mut lower, mut gain) = (Vec::new(), lifting.excess.clone(), -&lifting.excess);
    for &item in cover {
        let step = need(instance, item).min(lifting.excess.clone());
        let without = &instance.items[item][0] - &step;
        (lower, gain) = (lower + &without, gain + step);
        coefficients.push([Number::ZERO, without, Number::ONE]);
    }
    for &item in lifted {
        let (step, demand) = (lifting.phi(&need(instance, item)), &instance.items[item][0]);
        coefficients.push([Number::ZERO, demand - &step, Number::ONE]);
        (lower, gain) = (lower + demand, gain + step);
    }
    let widest = lifted.iter().map(|&item| need(instance, item)).fold(lifting.needs[1].clone(), Ord::max);
    let rate = gain.checked_div(&(Number::from(cover.len() + lifted.len() - 1) * widest))?;
    let beside = |&item: &usize| [-&rate, &rate * (lifting.room() - &instance.items[item][1]), Number::ZERO];
    coefficients.extend(others.iter().map(beside));
    Some(ProvenRow::new(items, coefficients, lower, Vec::new()))
}

pub(super) fn need(instance: &SetupPlanning, item: usize) -> Number {
    &instance.items[item][0] + &instance.items[item][1]
}

/// A cover's needs, from the largest, and how far their sum is above the capacity.
pub(super) struct Lifting {
    pub(super) needs: Vec<Number>,
    pub(super) excess: Number,
}

impl Lifting {
    pub(super) fn of(instance: &SetupPlanning, cover: &[usize]) -> Option<Self> {
        let mut needs: Vec<Number> = cover.iter().map(|&item| need(instance, item)).collect();
        needs.sort_by_key(|need| Reverse(need.clone()));
        let excess = needs.iter().sum::<Number>() - &instance.capacity;
        (needs.len() >= 2 && !excess.is_negative() && needs[0] >= excess).then_some(Self { needs, excess })
    }

    /// The paper's μ¹: the capacity that the cover leaves without its largest item.
    pub(super) fn room(&self) -> Number {
        &self.needs[0] - &self.excess
    }

    /// The superadditive lifting function.
    pub(super) fn phi(&self, need: &Number) -> Number {
        let (mut beyond, mut total) = (need - self.room(), Number::ZERO);
        for next in self.needs[1..].iter().filter(|&next| *next > self.excess) {
            total += beyond.clone().clamp(Number::ZERO, self.excess.clone());
            beyond -= next;
        }
        total + beyond.max(Number::ZERO)
    }
}
