//! The ends of the intervals of the LP: nearly geometric, and short as decimals.

use certopt_check::Number;

use super::PreemptiveOpenShop;
use crate::Error;
use crate::engine::lp::form::divided;

const MAX_POINTS: usize = 10_000;

/// Starts at a delay δ of at most εB₀/W, holds each release date plus δ, and ends at the horizon plus δ. Each point is
/// at most 1 + ε times the one before.
pub(super) fn points(shop: &PreemptiveOpenShop, epsilon: &Number) -> Result<Vec<Number>, Error> {
    let (ten, mut unit) = (Number::from(10), Number::ONE);
    let mut shortened = |length: Number| {
        // Two significant digits lose less than a tenth.
        while &unit * &ten > length {
            unit = divided(&unit, &ten);
        }
        while &unit * &ten * &ten <= length {
            unit *= &ten;
        }
        divided(&length, &unit).floor() * &unit
    };
    let delay = shortened(divided(&(epsilon * shop.simple_bound()), &shop.weight()));
    let (mut grid, mut last) = (vec![delay.clone()], delay.clone());
    for stop in shop.releases().into_iter().chain([&shop.horizon()]).map(|stop| stop + &delay) {
        while last < stop {
            if grid.len() == MAX_POINTS {
                return Err(Error::Usage(format!(
                    "the interval LP needs more than {MAX_POINTS} intervals; a larger `epsilon` gives fewer"
                )));
            }
            last = stop.clone().min(shortened(epsilon * &last) + &last);
            grid.push(last.clone());
        }
    }
    Ok(grid)
}
