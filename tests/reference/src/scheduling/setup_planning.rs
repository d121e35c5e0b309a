//! Tries each set of setups, and gives the remaining capacity to the units that save the most.

use certopt_check::scheduling::SetupPlanning;
use num_rational::BigRational;
use num_traits::Signed;

use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for SetupPlanning {
    fn brute_force(&self) -> Option<Truth> {
        let items: Vec<[BigRational; 5]> = self.items.iter().map(|item| item.each_ref().map(exact)).collect();
        if items.iter().any(|item| item[4].is_negative()) {
            return Some(Truth::Unbounded);
        }
        let from_stock: BigRational = items.iter().map(|item| &item[0] * &item[4]).sum();
        let cost = |setups: Subset| {
            let (mut left, mut cost, mut units) = (exact(&self.capacity), from_stock.clone(), Vec::new());
            for [demand, setup, unit, fixed, stock] in
                (0..items.len()).filter(|&item| setups.holds(item)).map(|item| &items[item])
            {
                (left, cost) = (left - setup, cost + fixed);
                units.extend([(unit - stock, demand.clone()), (unit.clone(), exact(&self.capacity))]);
            }
            units.retain(|(price, _)| price.is_negative());
            units.sort();
            (!left.is_negative()).then(|| {
                for (price, most) in units {
                    let amount = most.min(left.clone());
                    (left, cost) = (left - &amount, cost + price * amount);
                }
                cost
            })
        };
        Subset::all(items.len(), 6)?.filter_map(cost).min().map(Truth::Optimal)
    }
}
