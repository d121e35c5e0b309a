//! Solves the LP over all orders.

use certopt_check::scheduling::TestingRates;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::orders;
use super::sequential_testing::reaching;
use crate::tableau::Program;
use crate::{BruteForce, Truth, exact};

impl BruteForce for TestingRates {
    fn brute_force(&self) -> Option<Truth> {
        let fail: Vec<BigRational> = self.fail.iter().map(exact).collect();
        let (mut program, mut rows) = (Program::default(), vec![Vec::new(); fail.len() + 1]);
        for order in orders(fail.len(), 4)? {
            let share = program.variable(Zero::zero());
            reaching(&fail, &order)
                .into_iter()
                .for_each(|(test, reached)| rows[test].push((share, reached * &fail[test])));
            rows[fail.len()].push((share, One::one()));
        }
        for (row, side) in rows.into_iter().zip(self.rates.iter().map(exact).chain([One::one()])) {
            program.at_least(row.clone(), side.clone());
            program.at_most(row, side);
        }
        Some(Truth::whether(program.minimum().is_some()))
    }
}
