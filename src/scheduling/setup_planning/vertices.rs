//! The extreme points of the convex hull of all plans, by Proposition 2.

use certopt_check::{Checker, Number};

use super::constant::extra_cost;
use super::{Plan, SetupPlanning, plan};
use crate::Error;

const MAX_ITEMS: usize = 12;

/// The plans of the form that Proposition 2 gives every extreme point: each item is not set up, set up in vain, or made
/// at demand, and at most one takes all remaining capacity. There are O(P·3^P) for P items, and P may be at most 12.
pub fn extreme_points(instance: &SetupPlanning) -> Result<impl Iterator<Item = Plan>, Error> {
    Checker::new(instance).map_err(Error::Invalid)?;
    Ok(productions(instance, 3)?.map(|made| plan(instance, made)))
}

/// The best of them, where inventory costs are not negative. A setup in vain never helps, by Proposition 3.
pub(super) fn cheapest(instance: &SetupPlanning) -> Result<Plan, Error> {
    let cost = |made: &Vec<(usize, Number)>| {
        made.iter().map(|(item, amount)| extra_cost(instance, *item, amount)).sum::<Number>()
    };
    Ok(plan(instance, productions(instance, 2)?.min_by_key(cost).unwrap_or_default()))
}

/// Each item is in one of the first `states` of: not set up, made at demand, and set up in vain.
fn productions(
    instance: &SetupPlanning,
    states: usize,
) -> Result<impl Iterator<Item = Vec<(usize, Number)>>, Error> {
    let (items, count) = (&instance.items, instance.items.len());
    if count > MAX_ITEMS {
        return Err(Error::Usage(format!(
            "{count} items are above the limit of {MAX_ITEMS} for enumeration"
        )));
    }
    let of_code = move |code: usize| {
        let state = |item: usize| code / states.pow(item as u32) % states;
        let amount =
            |item: usize| (item, if state(item) == 1 { items[item][0].clone() } else { Number::ZERO });
        let made: Vec<(usize, Number)> = (0..count).filter(|&item| state(item) > 0).map(amount).collect();
        let spare =
            &instance.capacity - made.iter().map(|(item, amount)| &items[*item][1] + amount).sum::<Number>();
        let rests = (0..count).filter(|&item| state(item) == 0).map(|item| (item, &spare - &items[item][1]));
        let filled = rests.filter(|(item, rest)| rest.is_positive() && *rest != items[*item][0]);
        let mut all: Vec<_> = filled.map(|last| [&made[..], &[last]].concat()).collect();
        all.extend((!spare.is_negative()).then_some(made));
        all
    };
    Ok((0..states.pow(count as u32)).flat_map(of_code))
}
