//! The textbook simplex method with Bland's rule, for small packing programs.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

/// The largest `gains · x` with `x >= 0` and `row · x <= limit` for each `(row, limit)`. No limit is negative, and the
/// maximum is finite.
pub(crate) fn maximum(gains: &[BigRational], rows: Vec<(Vec<BigRational>, BigRational)>) -> BigRational {
    let (width, height) = (gains.len(), rows.len());
    let with_slack = |(index, (row, limit)): (usize, (Vec<_>, _))| {
        let slacks = (0..height).map(|slack| BigRational::from_integer(u8::from(slack == index).into()));
        row.into_iter().chain(slacks).chain([limit]).collect()
    };
    let mut table: Vec<Vec<BigRational>> = rows.into_iter().enumerate().map(with_slack).collect();
    table.push(gains.iter().map(|gain| -gain).chain((0..=height).map(|_| BigRational::zero())).collect());
    let (mut basis, last): (Vec<usize>, _) = ((width..width + height).collect(), width + height);
    while let Some(entering) = table[height][..last].iter().position(Signed::is_negative) {
        let limiting = (0..height).filter(|&row| table[row][entering].is_positive());
        let leaving =
            limiting.min_by_key(|&row| (&table[row][last] / &table[row][entering], basis[row])).unwrap();
        let pivot: Vec<BigRational> =
            table[leaving].iter().map(|entry| entry / &table[leaving][entering]).collect();
        for row in table.iter_mut().filter(|row| !row[entering].is_zero()) {
            let factor = row[entering].clone();
            row.iter_mut()
                .zip(&pivot)
                .filter(|(_, by)| !by.is_zero())
                .for_each(|(entry, by)| *entry -= &factor * by);
        }
        (table[leaving], basis[leaving]) = (pivot, entering);
    }
    table[height][last].clone()
}
