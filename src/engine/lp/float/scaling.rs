//! Powers of two that bring the entries of a program near 1. They are found from logarithms, so they also
//! serve numbers that no double holds.

use crate::engine::lp::approximate::Wide;
use crate::engine::lp::form::Form;
use crate::engine::lp::sparse::Sparse;

const GEOMETRIC_PASSES: usize = 4;

pub(super) struct Scaling {
    /// A variable is its scaled value times 2 to this power.
    pub(super) variables: Vec<i32>,
    /// The objective is its scaled value times 2 to this power.
    pub(super) objective: i32,
}

impl Scaling {
    pub(super) fn of(form: &Form) -> Self {
        let mut logarithms = Sparse::default();
        for row in &form.rows {
            logarithms.push(row.iter().map(|(column, value)| (*column as u32, Wide::of(value).log2())));
        }
        let by_column = logarithms.transposed(form.columns);
        let (mut rows, mut columns) = (vec![0.0; form.rows.len()], vec![0.0; form.columns]);
        let middle = |least: f64, most: f64| (least + most) / 2.0;
        for _ in 0..GEOMETRIC_PASSES {
            balance(&logarithms, &columns, &mut rows, middle);
            balance(&by_column, &rows, &mut columns, middle);
        }
        balance(&logarithms, &columns, &mut rows, |_, most| most);
        balance(&by_column, &rows, &mut columns, |_, most| most);
        let mut variables: Vec<_> = columns
            .iter()
            .map(|&shift| shift as i32)
            .chain(rows.iter().map(|&shift| -shift as i32))
            .collect();

        let bounds = [&form.lower, &form.upper].into_iter().flat_map(|bounds| bounds.iter().zip(&variables));
        let typical = median(bounds.filter_map(|(bound, &shift)| Some((Wide::of(bound.as_ref()?), -shift))));
        variables.iter_mut().for_each(|shift| *shift += typical - typical.clamp(0, 6));
        let objective = median(form.costs.iter().map(Wide::of).zip(variables.iter().copied()));
        Self { variables, objective }
    }
}

/// Sets the shift of each line so that `centre` of its least and greatest logarithm becomes about 0.
fn balance(lines: &Sparse<f64>, crossing: &[f64], shifts: &mut [f64], centre: impl Fn(f64, f64) -> f64) {
    for (line, shift) in shifts.iter_mut().enumerate().filter(|(line, _)| !lines[*line].is_empty()) {
        let shifted = lines[line].iter().map(|&(other, logarithm)| logarithm + crossing[other as usize]);
        let (least, most) =
            shifted.fold((f64::MAX, f64::MIN), |(least, most), next| (least.min(next), most.max(next)));
        *shift = -centre(least, most).round();
    }
}

/// The median binary exponent of the shifted numbers other than 0.
fn median(numbers: impl Iterator<Item = (Wide, i32)>) -> i32 {
    let logarithms = numbers.map(|(number, shift)| number.log2() + f64::from(shift));
    let mut exponents: Vec<_> =
        logarithms.filter(|value| value.is_finite()).map(|value| value as i32).collect();
    let middle = exponents.len().saturating_sub(1) / 2;
    if exponents.is_empty() { 0 } else { *exponents.select_nth_unstable(middle).1 }
}
