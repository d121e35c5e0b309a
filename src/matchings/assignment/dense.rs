//! Shortest augmenting paths on a full cost matrix, in O(n²m), from the start of Jonker and Volgenant,
//! "A shortest augmenting path algorithm for dense and sparse linear assignment problems".
//!
//! Only columns have prices. An assigned row always has a column at which its cost less the price is least,
//! and a column's price falls only when a row takes it, so a spare column keeps the price 0.

use std::collections::VecDeque;

use super::{Priced, auction};
use crate::engine::NONE;
use crate::engine::integer::Integer;

/// Rows may bid this often each, on average. A price war can last as long as the costs are large.
const BIDS_PER_ROW: usize = 8;

/// When the searches have scanned each row this often on average, they start again from an auction's prices.
const PATIENCE: usize = 12;

/// How many more bits [`assign`] needs than the largest cost has.
pub(super) const EXTRA_BITS: u64 = 8;

/// Takes the rows of a matrix that is not empty and not taller than wide, and a bound on its magnitudes.
pub(super) fn assign<T: Integer>(costs: &[T], columns: usize, largest: &T) -> Priced<T> {
    let rows = costs.len() / columns;
    let mut market = Market {
        costs,
        prices: vec![T::ZERO; columns],
        owners: vec![NONE; columns],
        choices: vec![NONE; rows],
        // While a column is spare, no price is further than the range of the costs from that column's.
        far: T::from(32) * largest + &T::from(1),
    };
    if rows == columns {
        market.reduce_columns();
    }
    if !market.assign_all(if rows == columns { PATIENCE * rows } else { usize::MAX }) {
        market.prices = auction::estimate_prices(rows, |row| market.row(row).iter().enumerate());
        // No price is now above 0, so this keeps every net cost from being negative.
        market.prices.iter_mut().for_each(|price| *price -= largest);
        market.owners.fill(NONE);
        market.choices.fill(NONE);
        market.assign_all(usize::MAX);
    }
    let row_price = |(row, &column): (usize, &u32)| market.net_cost(row, column as usize);
    Priced {
        row_prices: market.choices.iter().enumerate().map(row_price).collect(),
        choices: market.choices.iter().map(|&column| column as usize).collect(),
        column_prices: market.prices,
    }
}

struct Market<'a, T> {
    costs: &'a [T],
    prices: Vec<T>,
    /// The row of each column.
    owners: Vec<u32>,
    /// The column of each row.
    choices: Vec<u32>,
    /// More than any distance or net cost.
    far: T,
}

impl<'a, T: Integer> Market<'a, T> {
    fn row(&self, row: usize) -> &'a [T] {
        &self.costs[row * self.prices.len()..][..self.prices.len()]
    }

    fn net_cost(&self, row: usize, column: usize) -> T {
        self.row(row)[column].clone() - &self.prices[column]
    }

    /// Returns the column that the row had before.
    fn give(&mut self, column: usize, row: usize) -> u32 {
        self.owners[column] = row as u32;
        std::mem::replace(&mut self.choices[row], column as u32)
    }

    /// Prices each column at its least cost. This is for square matrices, where no column stays spare.
    fn reduce_columns(&mut self) {
        self.prices = self.row(0).to_vec();
        for row in 1..self.choices.len() {
            let costs = self.row(row);
            for (price, cost) in self.prices.iter_mut().zip(costs).filter(|(price, cost)| **cost < **price) {
                *price = cost.clone();
            }
        }
    }

    /// Gives up, and returns false, once the searches have scanned more rows than `budget`.
    fn assign_all(&mut self, budget: usize) -> bool {
        self.take_bids();
        let mut scanned = 0;
        for row in 0..self.choices.len() {
            if self.choices[row] == NONE {
                if scanned > budget {
                    return false;
                }
                scanned += self.augment(row);
            }
        }
        true
    }

    /// Each waiting row takes its best column, and lowers the price until its second best is as good.
    fn take_bids(&mut self) {
        let mut waiting: VecDeque<usize> = (0..self.choices.len()).collect();
        for _ in 0..BIDS_PER_ROW * self.choices.len() {
            let Some(row) = waiting.pop_front() else { break };
            let (column, margin) = self.best_column(row);
            let owner = self.owners[column];
            if owner != NONE {
                if margin == T::ZERO {
                    continue;
                }
                self.choices[owner as usize] = NONE;
                waiting.push_back(owner as usize);
            }
            self.prices[column] -= &margin;
            self.give(column, row);
        }
    }

    /// The column with the least net cost, a spare one if there is a choice, and its lead over the next.
    fn best_column(&self, row: usize) -> (usize, T) {
        let (mut best, mut least, mut second) = (0, self.far.clone(), self.far.clone());
        for (column, (cost, price)) in self.row(row).iter().zip(&self.prices).enumerate() {
            let net = cost.clone() - price;
            if net > second {
                continue;
            }
            if net < least || net == least && self.owners[column] == NONE {
                (best, second) = (column, std::mem::replace(&mut least, net));
            } else {
                second = net;
            }
            // In a square matrix no net cost is negative, so nothing can beat or separate two zeros.
            if second == T::ZERO && self.choices.len() == self.prices.len() && self.owners[best] == NONE {
                break;
            }
        }
        (best, if self.prices.len() == 1 { T::ZERO } else { second - &least })
    }

    /// Runs Dijkstra's algorithm from a waiting row to the nearest spare column, and shifts rows along the path.
    /// Returns the number of rows scanned.
    fn augment(&mut self, start: usize) -> usize {
        let mut distances = vec![self.far.clone(); self.prices.len()];
        let mut reached_from = vec![NONE; self.prices.len()];
        let mut settled = Vec::new();
        let (mut row, mut offset) = (start, T::ZERO);
        let mut column = loop {
            let column = self.relax(row, &offset, &mut distances, &mut reached_from);
            if self.owners[column] == NONE {
                break column;
            }
            row = self.owners[column] as usize;
            let distance = std::mem::replace(&mut distances[column], self.far.clone());
            offset = distance.clone() - &self.net_cost(row, column);
            // A prohibitive price keeps a settled column out of the search without a test in the inner loop.
            let price = std::mem::replace(&mut self.prices[column], -self.far.clone() - &self.far);
            settled.push((column, price + &distance));
        };
        let scanned = 1 + settled.len();
        for (passed, price) in settled {
            self.prices[passed] = price - &distances[column];
        }
        while column != NONE as usize {
            column = self.give(column, reached_from[column] as usize) as usize;
        }
        scanned
    }

    /// Shortens distances through `row`, and returns the nearest column, a spare one if there is a choice.
    fn relax(&self, row: usize, offset: &T, distances: &mut [T], reached_from: &mut [u32]) -> usize {
        let (mut nearest, mut least) = (0, self.far.clone());
        let columns = self.row(row).iter().zip(&self.prices).zip(distances.iter_mut().zip(reached_from));
        for (column, ((cost, price), (distance, from))) in columns.enumerate() {
            let through_row = cost.clone() - price + offset;
            if through_row < *distance {
                (*distance, *from) = (through_row, row as u32);
            }
            if *distance <= least && (*distance < least || self.owners[column] == NONE) {
                (nearest, least) = (column, distance.clone());
            }
        }
        nearest
    }
}
