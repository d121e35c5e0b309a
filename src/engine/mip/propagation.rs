//! Bounds that single rows imply, each with its step of the proof.

use std::collections::VecDeque;

use certopt_check::Number;
use certopt_check::programs::tree::Step;

use super::relaxation::{Change, Relaxation};
use super::safe::Combination;
use crate::engine::lp::form::Side;

/// Bounds can creep without end, so each row is visited at most about so often.
const VISITS: usize = 6;
/// A bound that leaves more than this share of a range is not worth its step.
const WORTHWHILE_SHARE: f64 = 0.9;

/// What has been derived at one node.
pub(super) struct Derivation<Rule> {
    pub(super) steps: Vec<Step<Rule>>,
    pub(super) changes: Vec<Change>,
}

impl<Rule> Default for Derivation<Rule> {
    fn default() -> Self {
        Self { steps: Vec::new(), changes: Vec::new() }
    }
}

impl<Rule> Derivation<Rule> {
    /// Applies bounds that `combination` implies.
    pub(super) fn tighten(
        &mut self,
        relaxation: &mut Relaxation,
        combination: &Combination,
        changes: Vec<Change>,
    ) {
        if !changes.is_empty() {
            let bounds = changes.iter().map(|change| (change.variable, change.bound.clone())).collect();
            self.steps.push(Step::Tighten(Box::new(combination.dual(relaxation)), bounds));
            changes.iter().for_each(|change| relaxation.narrow(change));
            self.changes.extend(changes);
        }
    }

    /// Follows the consequences of the model's `rows`. If they leave no point, this gives the leaf that says so.
    pub(super) fn propagate(
        &mut self,
        relaxation: &mut Relaxation,
        rows: impl IntoIterator<Item = usize>,
        bounds_continuous: bool,
    ) -> Option<Step<Rule>> {
        let mut is_queued = vec![false; relaxation.model_rows];
        let mut queue: VecDeque<_> =
            rows.into_iter().filter(|&row| !std::mem::replace(&mut is_queued[row], true)).collect();
        for _ in 0..VISITS * relaxation.model_rows {
            let row = queue.pop_front()?;
            is_queued[row] = false;
            for side in [Side::Lower, Side::Upper] {
                if !looks_fruitful(relaxation, row, side, bounds_continuous) {
                    continue;
                }
                let combination = Combination::of_row(relaxation, row, side);
                if combination.is_refutation() {
                    return Some(Step::Leaf(combination.dual(relaxation)));
                }
                let (changes, mark) = (
                    combination.implied_bounds(relaxation, &Number::ZERO, bounds_continuous),
                    relaxation.mark(),
                );
                let touched = changes.iter().flat_map(|change| relaxation.rows_of(change.variable));
                queue.extend(touched.filter(|&other| !std::mem::replace(&mut is_queued[other], true)));
                self.tighten(relaxation, &combination, changes);
                if let Some(column) = relaxation.crossed_since(mark) {
                    return Some(Step::CrossedVariable(column));
                }
            }
        }
        None
    }
}

impl Relaxation {
    /// The model's rows that hold a variable. A logical one is in none.
    pub(super) fn rows_of(&self, variable: usize) -> impl Iterator<Item = usize> {
        let entries = if variable < self.form.columns { &self.columns[variable] } else { &[] };
        entries.iter().map(|entry| entry.0 as usize)
    }
}

/// Whether doubles suggest that this side of the row cannot hold, or moves some bound by much.
fn looks_fruitful(relaxation: &Relaxation, row: usize, side: Side, bounds_continuous: bool) -> bool {
    let logical = relaxation.form.columns + row;
    let (sign, mut room) = if side == Side::Upper {
        (1.0, relaxation.upper[logical])
    } else {
        (-1.0, -relaxation.lower[logical])
    };
    if room.is_infinite() {
        return false;
    }
    let (mut widest, mut unbounded) = (0.0, None);
    for &(column, value) in &relaxation.rows[row] {
        let (column, value) = (column as usize, sign * value);
        let (lower, upper) = (relaxation.lower[column], relaxation.upper[column]);
        let least = value * if value > 0.0 { lower } else { upper };
        if least.is_finite() {
            room -= least;
        } else if unbounded.replace((column, value)).is_some() {
            return false;
        }
        let share =
            if upper - lower <= 10.0 && relaxation.is_integer[column] { 1.0 } else { WORTHWHILE_SHARE };
        let span = share * value.abs() * (upper - lower);
        if span > widest && (bounds_continuous || relaxation.is_integer[column]) {
            widest = span;
        }
    }
    let Some((column, value)) = unbounded else { return widest > room + 1e-7 };
    let most = value * if value > 0.0 { relaxation.upper[column] } else { relaxation.lower[column] };
    (bounds_continuous || relaxation.is_integer[column])
        && most - room > (1.0 - WORTHWHILE_SHARE) * room.abs()
}
