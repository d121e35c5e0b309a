//! From an instance to integer costs that are minimised over the shorter side, and back.

use certopt_check::matchings::assignment::{Assignment, Certificate, Pairs, Prices};
use certopt_check::{Number, Sense};
use num_bigint::BigInt;

use super::{Priced, auction, dense, sparse};
use crate::Error;
use crate::engine::flags::flagged;
use crate::engine::integer::{Integer, bit_length, with_integer};
use crate::engine::scale::Scale;
use crate::matchings::bipartite_matching::hopcroft_karp;
use crate::matchings::blossom;
use crate::solve::{Proposal, Run};

/// A full matrix is used when more than one pair in this many is allowed.
const DENSE_FROM: usize = 4;

/// The best assignment with its prices, or no assignment and a Hall violator.
pub(super) fn run(problem: &Assignment, _: &Run) -> Result<Proposal<Assignment>, Error> {
    let (rows, columns) = problem.shape();
    let scale = Scale::of(problem.allowed().map(|(.., cost)| cost))?;
    let costs =
        Costs { problem, scale, short: rows.min(columns), long: rows.max(columns), tall: rows > columns };
    let cost_bits = costs.scale.largest_bits();
    let is_dense = costs.scale.count() > rows * columns / DENSE_FROM;
    // A matrix always has an assignment, if only a forbidden one. Sparse pairs are slow to prove that they have none.
    let found = if is_dense {
        let bits = cost_bits + bit_length(2 * costs.short) + dense::EXTRA_BITS;
        with_integer!(bits, T => costs.assign_dense::<T>())
    } else if let Some(violator) = costs.hall_violator() {
        return Ok(Proposal::infeasible(violator));
    } else {
        let bits = blossom::bits_needed(rows + columns, cost_bits + auction::EXTRA_BITS);
        with_integer!(bits, T => costs.assign_sparse::<T>())
    };
    Ok(match found {
        Some((pairs, prices)) => Proposal::new(pairs, Certificate::Prices(prices)),
        None => Proposal::infeasible(costs.hall_violator().expect("Hall's theorem holds")),
    })
}

/// An instance seen with its shorter side as the rows, and with costs to minimise.
struct Costs<'a> {
    problem: &'a Assignment,
    scale: Scale,
    short: usize,
    long: usize,
    tall: bool,
}

impl Costs<'_> {
    /// Turns a pair of the instance into one of this view, and back.
    fn turn<Item>(&self, first: Item, second: Item) -> (Item, Item) {
        if self.tall { (second, first) } else { (first, second) }
    }

    fn signed<T: Integer>(&self, value: T) -> T {
        if self.problem.sense == Sense::Min { value } else { -value }
    }

    fn allowed<T: Integer>(&self) -> impl Iterator<Item = (usize, usize, T)> {
        self.problem.allowed().map(|(row, column, cost)| {
            let (row, column) = self.turn(row, column);
            (row, column, self.signed(self.scale.up(cost)))
        })
    }

    fn assign_sparse<T: Integer>(&self) -> Option<(Pairs, Prices)> {
        sparse::assign::<T>(self.short, self.long, self.allowed()).map(|priced| self.restore(&priced))
    }

    fn assign_dense<T: Integer>(&self) -> Option<(Pairs, Prices)> {
        // A forbidden pair costs more than any two assignments without one can differ by.
        let forbidden = T::from_number(&(BigInt::from(2 * self.short) << self.scale.largest_bits()).into());
        let matrix = self.matrix(&forbidden);
        let priced = dense::assign(&matrix, self.long, &forbidden);
        let mut chosen =
            matrix.chunks_exact(self.long).zip(&priced.choices).map(|(row, &column)| &row[column]);
        chosen.all(|cost| *cost != forbidden).then(|| self.restore(&priced))
    }

    fn matrix<T: Integer>(&self, forbidden: &T) -> Vec<T> {
        let mut matrix = Vec::with_capacity(self.short * self.long);
        if let Some(rows) = self.problem.costs.as_ref().filter(|_| !self.tall) {
            for cost in rows.iter().flatten() {
                matrix.push(cost.as_ref().map_or(forbidden.clone(), |cost| self.signed(self.scale.up(cost))));
            }
            return matrix;
        }
        matrix.resize(self.short * self.long, forbidden.clone());
        self.allowed::<T>().for_each(|(row, column, cost)| {
            let entry = &mut matrix[row * self.long + column];
            if cost < *entry {
                *entry = cost;
            }
        });
        matrix
    }

    fn restore<T: Integer>(&self, priced: &Priced<T>) -> (Pairs, Prices) {
        let mut pairs: Vec<_> =
            priced.choices.iter().enumerate().map(|(row, &column)| self.turn(row, column)).collect();
        pairs.sort_unstable();
        let numbers = |prices: &[T]| -> Vec<Number> {
            prices.iter().map(|price| self.scale.down(&self.signed(price.clone()))).collect()
        };
        let (rows, columns) = self.turn(numbers(&priced.row_prices), numbers(&priced.column_prices));
        (Pairs::new(pairs), Prices::new(rows, columns))
    }

    fn hall_violator(&self) -> Option<Certificate> {
        let pairs = self.problem.allowed().map(|(row, column, _)| self.turn(row, column));
        let largest = hopcroft_karp::largest_matching(self.short, self.long, pairs);
        (largest.edges.len() < self.short)
            .then(|| Certificate::HallViolator(flagged(&largest.left_reached, true)))
    }
}
