//! Nearly optimal prices for a square instance, by Bertsekas's auction with ε-scaling.
//!
//! Any prices are a valid start for the exact algorithms. Good ones make their augmenting paths short.

use std::collections::VecDeque;

use crate::engine::NONE;
use crate::engine::integer::Integer;

/// Each round divides the least bid by 2 to this power.
const REFINEMENT: usize = 3;
const MAX_ROUNDS: usize = 16;
/// A round leaves its last few rows waiting, since they would bid the longest.
const STRAGGLERS_ONE_IN: usize = 500;
/// The auction ends after this many bids for each row, however far it has come.
const MAX_BIDS: usize = 128;

/// No price that [`estimate_prices`] meets has more bits than this beyond the largest cost and the size.
pub(super) const EXTRA_BITS: u64 = 11;

/// Prices for the columns, the greatest of which is 0. `offers` gives the allowed columns of a row and their costs.
pub(super) fn estimate_prices<'a, T: Integer + 'a, Offers: Iterator<Item = (usize, &'a T)>>(
    size: usize,
    offers: impl Fn(usize) -> Offers,
) -> Vec<T> {
    let costs = || (0..size).flat_map(&offers).map(|(_, cost)| cost);
    let range = costs().max().zip(costs().min()).map_or(T::ZERO, |(most, least)| most.clone() - least);
    let (mut prices, mut bids_left) = (vec![T::ZERO; size], MAX_BIDS * size);
    let least_bids = (1..=MAX_ROUNDS).map(|round| range.clone() >> (REFINEMENT * round));
    for least_bid in least_bids.take_while(|bid| *bid > T::ZERO) {
        let (mut owners, mut waiting) = (vec![NONE; size], VecDeque::from_iter(0..size as u32));
        while bids_left > 0
            && waiting.len() > size / STRAGGLERS_ONE_IN
            && let Some(row) = waiting.pop_front()
        {
            bids_left -= 1;
            let Some((column, margin)) = best_offer(offers(row as usize), &prices, &range) else { continue };
            prices[column] -= &(margin + &least_bid);
            waiting.extend(Some(std::mem::replace(&mut owners[column], row)).filter(|&owner| owner != NONE));
        }
    }
    let greatest = prices.iter().max().cloned().unwrap_or(T::ZERO);
    prices.into_iter().map(|price| price - &greatest).collect()
}

/// The column with the least cost net of its price, and its lead over the next, counted up to `most`.
fn best_offer<'a, T: Integer + 'a>(
    mut offers: impl Iterator<Item = (usize, &'a T)>,
    prices: &[T],
    most: &T,
) -> Option<(usize, T)> {
    let (mut best, mut least) =
        offers.next().map(|(column, cost)| (column, cost.clone() - &prices[column]))?;
    let mut second = least.clone() + most;
    for (column, cost) in offers {
        let net = cost.clone() - &prices[column];
        if net < second {
            second = net;
            if second < least {
                std::mem::swap(&mut least, &mut second);
                best = column;
            }
        }
    }
    Some((best, (second - &least).min(most.clone())))
}
