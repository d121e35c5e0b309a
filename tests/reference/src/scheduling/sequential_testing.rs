//! Solves the dual of the LP over all orders: the cheapest tolls on the tests at which each order pays at least 1.

use certopt_check::scheduling::SequentialTesting;
use num_rational::BigRational;
use num_traits::One;

use super::orders;
use crate::tableau::{Program, Terms};
use crate::{BruteForce, Truth, exact};

impl BruteForce for SequentialTesting {
    fn brute_force(&self) -> Option<Truth> {
        let mut program = Program::default();
        let tolls: Vec<usize> =
            self.tests.iter().map(|(_, capacity)| program.variable(exact(capacity))).collect();
        let fail: Vec<BigRational> = self.tests.iter().map(|(fail, _)| exact(fail)).collect();
        orders(tolls.len(), 4)?.iter().for_each(|order| program.at_least(reaching(&fail, order), One::one()));
        program.minimum().map(Truth::Optimal)
    }
}

/// Each test, with the probability that an item in this order gets to it.
pub(super) fn reaching(fail: &[BigRational], order: &[usize]) -> Terms {
    let passing = |before: &[usize]| before.iter().map(|&test| BigRational::one() - &fail[test]).product();
    (0..order.len()).map(|at| (order[at], passing(&order[..at]))).collect()
}
