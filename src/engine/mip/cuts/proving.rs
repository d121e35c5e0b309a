//! From a cut in doubles to an exact one with its proof.
//!
//! The multipliers of both sides are rounded first. The coefficients are then rounded so that the bounds of the
//! columns can absorb what is left, and the right-hand side is whatever both sides prove.

use std::collections::BTreeMap;

use certopt_check::programs::tree::{Cut, Dual};
use certopt_check::{Number, Sum};

use super::super::relaxation::Relaxation;
use super::super::safe::nice_factor;
use super::rounding::Candidate;
use crate::engine::lp::approximate::{power_of_two, power_of_two_below, rounded, to_f64};
use crate::engine::lp::form::{Side, Terms, divided, merged, primitive_factor};

/// A cut's largest coefficient has about so many bits, unless small integers fit it.
const COEFFICIENT_BITS: i32 = 26;
/// Coefficients below this share of the largest are dropped where a bound allows that.
const SMALLEST_SHARE: f64 = 1e-6;

/// The cut that will be row `number` of the proof, unless rounding has made it useless.
pub(super) fn prove(relaxation: &Relaxation, candidate: &Candidate, number: usize) -> Option<Cut> {
    let largest = candidate.terms.iter().map(|term| term.1.abs()).fold(0.0, f64::max);
    let scale = small_integer_scale(candidate, largest).unwrap_or(power_of_two(COEFFICIENT_BITS) / largest);
    let rows =
        candidate.shares.iter().filter_map(|share| share.variable.checked_sub(relaxation.form.columns));
    let row_size = rows.map(|row| relaxation.row_sizes[row]).fold(1.0, f64::max);
    let weight = nice_factor((power_of_two(44) * row_size / (scale * largest)).max(1.0));
    let (split, at) = (split_terms(relaxation, candidate), rounded(candidate.at));
    let sides = [0, 1].map(|side| Half::new(relaxation, candidate, side, scale * weight, &split, &at));

    let weight = rounded(weight);
    let terms = coefficients(relaxation, candidate, scale, largest, &weight, &sides);
    let least =
        sides[0].least(relaxation, &terms, &weight)?.min(sides[1].least(relaxation, &terms, &weight)?);
    let lower = right_side(relaxation, &terms, divided(&least, &weight), scale * largest);
    let activity: f64 =
        terms.iter().map(|(column, value)| to_f64(value) * relaxation.simplex.value(*column)).sum();
    let is_deep = to_f64(&lower) - activity > 0.5 * scale * candidate.efficacy * candidate.norm;
    let [down, up] = sides.map(|side| side.dual(relaxation, &weight, number));
    (is_deep && !terms.is_empty()).then(|| Cut::new(terms, lower, split, at, down, up))
}

/// A factor that makes all coefficients small integers.
fn small_integer_scale(candidate: &Candidate, largest: f64) -> Option<f64> {
    let magnitudes =
        || candidate.terms.iter().map(|term| term.1.abs()).filter(|&value| value > 1e-9 * largest);
    let smallest = magnitudes().fold(largest, f64::min);
    let mut scales =
        (1..=24).map(|multiple| f64::from(multiple) / smallest).filter(|scale| scale * largest < 1e6);
    scales.find(|scale| magnitudes().all(|value| (value * scale - (value * scale).round()).abs() < 1e-8))
}

fn split_terms(relaxation: &Relaxation, candidate: &Candidate) -> Terms {
    let mut terms = Vec::new();
    for share in candidate.shares.iter().filter(|share| share.split != 0.0) {
        let factor = rounded(share.split);
        match share.variable.checked_sub(relaxation.form.columns) {
            None => terms.push((share.variable, factor)),
            Some(row) => terms
                .extend(relaxation.form.rows[row].iter().map(|(column, value)| (*column, value * &factor))),
        }
    }
    merged(terms)
}

/// The inequality `columns >= right` that integer multipliers give on one side of the split.
struct Half {
    multipliers: Terms,
    on_split: Number,
    columns: BTreeMap<usize, Number>,
    right: Number,
}

impl Half {
    fn new(
        relaxation: &Relaxation,
        candidate: &Candidate,
        side: usize,
        factor: f64,
        split: &Terms,
        at: &Number,
    ) -> Self {
        let form = &relaxation.form;
        let on_split = rounded(factor / (side as f64 - candidate.fraction));
        let (mut multipliers, mut sums, mut right) =
            (Vec::new(), BTreeMap::<usize, Sum>::new(), Sum::default());
        let mut add = |multiplier: &Number, terms: &Terms, bound: &Number| {
            terms
                .iter()
                .for_each(|(column, value)| sums.entry(*column).or_default().add_product(multiplier, value));
            right.add_product(multiplier, bound);
        };
        add(&on_split, split, &(at + Number::from(side)));
        for share in candidate.shares.iter().filter(|share| share.variable >= form.columns) {
            let (row, multiplier) = (share.variable - form.columns, rounded(factor * share.sides[side]));
            if let Some(bound) = form
                .bound(share.variable, Side::minimising(multiplier.is_positive()))
                .filter(|_| !multiplier.is_zero())
            {
                add(&multiplier, &form.rows[row], bound);
                multipliers.push((row, multiplier));
            }
        }
        let columns = sums.into_iter().map(|(column, sum)| (column, sum.total())).collect();
        Self { multipliers, on_split, columns, right: right.total() }
    }

    /// The lower bound on `weight` times the terms.
    fn least(&self, relaxation: &Relaxation, terms: &Terms, weight: &Number) -> Option<Number> {
        let wanted = terms.iter().map(|(column, value)| (*column, value * weight));
        let rest =
            merged(wanted.chain(self.columns.iter().map(|(column, value)| (*column, -value))).collect());
        let mut least = Sum::default();
        for (column, value) in &rest {
            least.add_product(value, relaxation.form.bound(*column, Side::minimising(value.is_positive()))?);
        }
        Some(least.total() + &self.right)
    }

    fn dual(self, relaxation: &Relaxation, weight: &Number, split_row: usize) -> Dual {
        let rows = self.multipliers.iter().map(|(row, multiplier)| relaxation.stated(*row, multiplier));
        Dual::new(weight.clone(), rows.chain([(split_row, self.on_split)]).collect())
    }
}

/// The nearest integers, except that a column without some bound must leave both sides nothing that needs it.
fn coefficients(
    relaxation: &Relaxation,
    candidate: &Candidate,
    scale: f64,
    largest: f64,
    weight: &Number,
    sides: &[Half; 2],
) -> Terms {
    let significant = candidate.terms.iter().filter(|term| term.1.abs() >= SMALLEST_SHARE * largest);
    let mut coefficients: BTreeMap<_, _> =
        significant.map(|&(column, value)| (column as usize, rounded(value * scale))).collect();
    for (&column, needed) in sides.iter().flat_map(|side| &side.columns) {
        let (lower, upper) = (&relaxation.form.lower[column], &relaxation.form.upper[column]);
        if lower.is_none() || upper.is_none() {
            let (coefficient, needed) = (coefficients.entry(column).or_default(), divided(needed, weight));
            let grid =
                rounded(power_of_two_below(power_of_two(COEFFICIENT_BITS) / (scale * largest)).max(1.0));
            if upper.is_none() && *coefficient < needed {
                *coefficient = divided(&(needed * &grid).ceil(), &grid);
            } else if lower.is_none() && *coefficient > needed {
                *coefficient = divided(&(needed * &grid).floor(), &grid);
            }
        }
    }
    coefficients.into_iter().filter(|term| !term.1.is_zero()).collect()
}

/// Rounds up where only integers are involved, and else down to a short fraction.
fn right_side(relaxation: &Relaxation, terms: &Terms, proven: Number, largest: f64) -> Number {
    if terms.iter().all(|term| relaxation.is_integer[term.0]) {
        let factor = primitive_factor(terms.iter().map(|term| &term.1));
        return divided(&(proven * &factor).ceil(), &factor);
    }
    let grid = rounded(power_of_two_below(power_of_two(30) / largest).max(1.0));
    divided(&(proven * &grid).floor(), &grid)
}
