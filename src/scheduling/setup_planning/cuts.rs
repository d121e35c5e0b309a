//! Finding broken rows (7) to (10). Floats choose the sets, and the rows are exact.

use std::collections::BTreeSet;

use certopt_check::Number;

use super::lifting::{Lifting, lifted_cover, need};
use super::{Rule, SetupPlanning};
use crate::FloatConversion;
use crate::engine::mip;
use crate::programs::Constraint;
use crate::solve::Control;

/// Up to this many items every set is tried, and beyond it the prefixes of a few greedy orders.
const MOST_ENUMERATED: usize = 8;
/// Cuts pay near the root, so only the first points get any.
const MOST_ROUNDS: usize = 30;
const MOST_OF_A_KIND: usize = 3;
/// Each lifted cover costs a search of its own.
const MOST_LIFTED: usize = 4;
const MOST_ITEMS_LIFTED: usize = 10;

/// An item and its part of a point, roughly.
struct Rough {
    demand: f64,
    setup_time: f64,
    made: f64,
    setup: f64,
    stocked: f64,
}

pub(super) struct Separator<'a> {
    instance: &'a SetupPlanning,
    control: &'a Control,
    rounds: usize,
    lifted: usize,
}

impl<'a> Separator<'a> {
    pub(super) fn new(instance: &'a SetupPlanning, control: &'a Control) -> Self {
        Self { instance, control, rounds: 0, lifted: 0 }
    }

    pub(super) fn rows(&mut self, point: &[Number]) -> Vec<(Rule, Constraint)> {
        if self.rounds == MOST_ROUNDS || point.chunks(3).all(|own| own[1].is_integer()) {
            return Vec::new();
        }
        self.rounds += 1;
        let broken = |rule: Rule| {
            self.instance.row(&rule).ok().filter(|row| is_broken(row, point)).map(|row| (rule, row))
        };
        let mut rows: Vec<_> = (0..self.instance.items.len()).map(Rule::Demand).filter_map(broken).collect();
        if !rows.is_empty() {
            return rows;
        }
        let (covers, reverse_covers) = self.promising_sets(point);
        rows.extend(covers.iter().cloned().map(Rule::Cover).chain(reverse_covers).filter_map(broken));
        if rows.is_empty() {
            rows.extend(covers.iter().find_map(|cover| self.lift(cover, point)));
        }
        rows
    }

    /// The covers and the reverse covers whose rows come nearest to being broken.
    fn promising_sets(&self, point: &[Number]) -> (Vec<Vec<usize>>, Vec<Rule>) {
        let rough = |(item, own): (&[Number; 5], &[Number])| {
            let [demand, setup_time, made, setup, stocked] =
                [&item[0], &item[1], &own[0], &own[1], &own[2]].map(Number::to_f64);
            Rough { demand, setup_time, made, setup, stocked }
        };
        let items: Vec<Rough> = self.instance.items.iter().zip(point.chunks(3)).map(rough).collect();
        let (mut covers, mut reverse_covers) = (Vec::new(), Vec::new());
        for set in candidate_sets(&items) {
            let members = || set.iter().map(|&item| &items[item]);
            let excess = members().map(|item| item.demand + item.setup_time).sum::<f64>()
                - self.instance.capacity.to_f64();
            let lack = |least: f64| -> f64 {
                members()
                    .map(|item| {
                        (item.demand - least).max(-item.setup_time) * (1.0 - item.setup) - item.stocked
                    })
                    .sum()
            };
            if excess >= 0.0 {
                covers.push((excess + lack(excess), set));
                continue;
            }
            let gain = |item: usize| items[item].made + (excess + items[item].setup_time) * items[item].setup;
            let others: Vec<usize> =
                (0..items.len()).filter(|&item| gain(item) > 0.0 && !set.contains(&item)).collect();
            let violation = lack(f64::INFINITY) + others.iter().map(|&item| gain(item)).sum::<f64>();
            reverse_covers.push((violation, Rule::ReverseCover(set, others)));
        }
        (best_few(covers), best_few(reverse_covers))
    }

    /// Puts each other item where it adds the most to the violation of (10), and proves the row if that is broken.
    fn lift(&mut self, cover: &[usize], point: &[Number]) -> Option<(Rule, Constraint)> {
        let (instance, lifting) =
            (self.instance, Lifting::of(self.instance, cover).filter(|_| self.lifted < MOST_LIFTED)?);
        let rate = lifting.excess.checked_div(&lifting.needs[1])?;
        let (mut lifted, mut others) = (Vec::new(), Vec::new());
        for item in (0..instance.items.len()).filter(|item| !cover.contains(item)) {
            let ([demand, setup_time, ..], own, need) =
                (&instance.items[item], &point[3 * item..], need(instance, item));
            let inside = demand + (lifting.phi(&need) - demand) * &own[1] - &own[2];
            let beside = &rate * (&own[0] - (lifting.room() - setup_time) * &own[1]);
            if inside.is_positive() && inside >= beside && need <= instance.capacity {
                lifted.push(item);
            } else if beside.is_positive() {
                others.push(item);
            }
        }
        let mut row = lifted_cover(instance, cover, &lifted, &others)?;
        if row.items.len() > MOST_ITEMS_LIFTED || !is_broken(&row.constraint(), point) {
            return None;
        }
        self.lifted += 1;
        row.tree =
            mip::solve(&instance.model_on(&row.items, &row.coefficients), None, None, self.control).tree?;
        let rule = Rule::Proven(Box::new(row));
        instance.row(&rule).ok().map(|row| (rule, row))
    }
}

/// Whether the point breaks the row by more than its rounding errors.
fn is_broken(row: &Constraint, point: &[Number]) -> bool {
    let terms = row.terms.iter().map(|(variable, factor)| factor.to_f64() * point[*variable].to_f64());
    let (activity, size) = terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
    row.lower.as_ref().is_some_and(|lower| lower.to_f64() - activity > 1e-6 * size)
}

fn candidate_sets(items: &[Rough]) -> Vec<Vec<usize>> {
    let count = items.len();
    if count <= MOST_ENUMERATED {
        return (1..1_usize << count)
            .map(|set| (0..count).filter(|item| set >> item & 1 == 1).collect())
            .collect();
    }
    let keys: [fn(&Rough) -> f64; 3] = [
        |item| -item.setup,
        |item| item.stocked - item.setup_time * item.setup,
        |item| (item.stocked + item.setup_time * (1.0 - item.setup)) / (item.demand + item.setup_time),
    ];
    // Sets far past the items that are set up need much more than the capacity.
    let longest = count.min(items.iter().filter(|item| item.setup > 0.0).count() + 2).min(200);
    let prefixes = |key: fn(&Rough) -> f64| {
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by(|&first, &second| key(&items[first]).total_cmp(&key(&items[second])));
        (1..=longest).map(move |length| BTreeSet::from_iter(order[..length].iter().copied()))
    };
    let sets: BTreeSet<_> = keys.into_iter().flat_map(prefixes).collect();
    sets.into_iter().map(Vec::from_iter).collect()
}

fn best_few<T>(mut scored: Vec<(f64, T)>) -> Vec<T> {
    scored.sort_by(|first, second| second.0.total_cmp(&first.0));
    scored.into_iter().take(MOST_OF_A_KIND).map(|(_, best)| best).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lifted_cover_comes_with_a_tree_that_the_checker_accepts() {
        let (instance, control) = (SetupPlanning::new(17, [[5, 2, 0, 1, 1]; 4]), Control::default());
        let point = ["5", "1", "0", "5", "1", "0", "0", "0", "5", "15/7", "3/7", "20/7"]
            .map(|text| text.parse().unwrap());
        let (rule, row) = Separator::new(&instance, &control).lift(&[0, 1, 2], &point).unwrap();
        assert!(matches!(&rule, Rule::Proven(proven) if proven.items.len() == 4 && !proven.tree.is_empty()));
        assert!(is_broken(&row, &point) && instance.row(&rule).unwrap() == row);
    }
}
