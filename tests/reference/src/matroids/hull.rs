//! Whether a point is a convex combination of some sets.

use certopt_check::Number;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::{Subset, Truth, exact};

/// The first phase of the tableau simplex method, under Bland's rule.
pub(super) fn in_hull(point: &[Number], sets: &[Subset]) -> Truth {
    let bit = |is_set: bool| BigRational::from_integer(u8::from(is_set).into());
    let row =
        |(element, value)| sets.iter().map(|set| bit(set.holds(element))).chain([exact(value)]).collect();
    let mut rows: Vec<Vec<BigRational>> = point.iter().enumerate().map(row).collect();
    let last = sets.len();
    rows.push(vec![BigRational::one(); last + 1]);
    if point.iter().any(Number::is_negative) {
        return Truth::Infeasible;
    }
    // A row without a basic column still has its artificial variable.
    let mut basic: Vec<Option<usize>> = vec![None; rows.len()];
    loop {
        let artificial = |column: usize| -> BigRational {
            rows.iter().zip(&basic).filter(|pair| pair.1.is_none()).map(|pair| &pair.0[column]).sum()
        };
        let Some(column) = (0..last).find(|&column| artificial(column).is_positive()) else {
            return if artificial(last).is_zero() { Truth::Feasible } else { Truth::Infeasible };
        };
        let limiting = (0..rows.len()).filter(|&row| rows[row][column].is_positive());
        let leaving =
            limiting.min_by_key(|&row| (&rows[row][last] / &rows[row][column], basic[row])).unwrap();
        let pivot: Vec<BigRational> =
            rows[leaving].iter().map(|entry| entry / &rows[leaving][column]).collect();
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            *row = row.iter().zip(&pivot).map(|(own, other)| own - other * &row[column]).collect();
        }
        (rows[leaving], basic[leaving]) = (pivot, Some(column));
    }
}
