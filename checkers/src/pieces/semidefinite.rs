//! The exact test that a symmetric matrix is positive semidefinite. The proof is in
//! `proofs-notes/pieces/semidefinite.md`.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::components::Components;
use crate::limits::{MAX_ELIMINATION_WORK, MAX_MATRIX_ORDER};
use crate::rejection::{ensure, faults};
use crate::{Number, Rejection, Sum, Tolerance};

faults! {
    /// Why a matrix is not accepted as positive semidefinite.
    pub enum Fault {
        #[error("the matrix is not positive semidefinite: its rows up to {0} have a negative principal minor")]
        NegativeMinor(usize),
        #[error("{0} rows of the matrix are connected, which is above the limit of {MAX_MATRIX_ORDER}")]
        #[limit]
        TooLarge(usize),
        #[error("{0} rows of the matrix are sparse or nearly singular, and their exact elimination passes the limit of {MAX_ELIMINATION_WORK} steps for all matrices")]
        #[limit]
        TooHard(usize),
    }
}

/// A symmetric matrix whose entries are sums of products. Rows without an entry take no room.
pub(crate) struct Symmetric {
    /// By row and column, on and below the diagonal.
    sums: BTreeMap<(usize, usize), Sum>,
    tolerance: Tolerance,
}

/// Each row of a matrix up to the diagonal.
type Triangle<T> = Vec<Vec<T>>;

impl Symmetric {
    pub(crate) fn new(tolerance: &Tolerance) -> Self {
        Self { sums: BTreeMap::new(), tolerance: tolerance.clone() }
    }

    /// Adds `left` times `right` to an entry, and so to its mirror image.
    pub(crate) fn add(&mut self, row: usize, column: usize, left: &Number, right: &Number) {
        self.tolerance = self.tolerance.among(std::iter::once_with(|| left * right));
        self.sums.entry((row.max(column), row.min(column))).or_default().add_product(left, right);
    }

    /// 1. Each connected part passes one of the two tests. A tolerance raises the diagonal.
    ///
    /// `spent` counts the work on all matrices of one point or certificate, so that many cannot each use up the limit.
    pub(crate) fn require_semidefinite(self, spent: &mut u64) -> Result<(), Rejection> {
        let totals = self.sums.into_iter().map(|(place, sum)| (place, sum.total()));
        let mut entries: BTreeMap<_, _> = totals.filter(|(_, entry)| !entry.is_zero()).collect();
        for rows in connected_rows(&entries) {
            ensure!(rows.len() <= MAX_MATRIX_ORDER, Fault::TooLarge(rows.len()));
            let (mut part, before): (Triangle<Number>, _) = (Vec::new(), entries.len());
            for (at, &row) in rows.iter().enumerate() {
                let entry = |&column: &usize| entries.remove(&(row, column)).unwrap_or_default();
                part.push(rows[..=at].iter().map(entry).collect());
                part[at][at] += self.tolerance.allowance();
            }
            // Entries that are 0 cost as much as the others, but nothing had to be written for them.
            let zeros = rows.len() * (rows.len() + 1) / 2 - (before - entries.len());
            spend(spent, zeros as u64 * rows.len() as u64, rows.len())?;
            if rounded_factor(&part).is_none() {
                eliminate(&part, &rows, spent)?;
            }
        }
        Ok(())
    }
}

fn spend(spent: &mut u64, work: u64, order: usize) -> Result<(), Fault> {
    *spent = spent.saturating_add(work);
    ensure!(*spent <= MAX_ELIMINATION_WORK, Fault::TooHard(order));
    Ok(())
}

fn connected_rows(entries: &BTreeMap<(usize, usize), Number>) -> Vec<Vec<usize>> {
    let used: BTreeSet<usize> = entries.keys().flat_map(|&(row, column)| [row, column]).collect();
    let used = Vec::from_iter(used);
    let position = |row: usize| used.partition_point(|&other| other < row);
    let mut components = Components::new(used.len());
    for &(row, column) in entries.keys() {
        components.join(position(row), position(column));
    }
    let mut parts = vec![Vec::new(); used.len()];
    used.iter().enumerate().for_each(|(at, &row)| parts[components.representative(at)].push(row));
    parts
}

/// 2. Cholesky's method in integers, on the matrix scaled to a diagonal below 2^122. Each division leaves less
///    than 2^61, and each diagonal entry holds that much back for each row, so the remainder is diagonally
///    dominant. `None` proves nothing.
fn rounded_factor(matrix: &Triangle<Number>) -> Option<Triangle<i64>> {
    let reserve = (matrix.len() as i128) << 61;
    let (mut factor, mut shifts): (Triangle<i64>, Vec<i64>) = (Vec::new(), Vec::new());
    for (at, row) in matrix.iter().enumerate() {
        let diagonal = row[at].to_rational();
        shifts.push((121 + diagonal.denom().bits() as i64 - diagonal.numer().bits() as i64).div_euclid(2));
        let scaled = |column: usize| shifted_floor(&row[column], shifts[at] + shifts[column]);
        let (mut left, mut own) = (scaled(at)?.checked_sub(reserve)?, Vec::new());
        for (column, earlier) in factor.iter().enumerate() {
            // Both rows are shorter than 2^61, so no partial sum reaches 2^122.
            let product: i128 = own.iter().zip(earlier).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum();
            let entry = scaled(column)?.checked_sub(product)?.checked_div(earlier[column].into())?;
            left = left.checked_sub(entry.checked_mul(entry)?).filter(|&left| left > 0)?;
            own.push(entry.to_i64()?);
        }
        own.push(left.checked_isqrt()?.to_i64()?);
        factor.push(own);
    }
    Some(factor)
}

/// `number` times 2^`shift`, rounded down.
fn shifted_floor(number: &Number, shift: i64) -> Option<i128> {
    if number.is_zero() {
        return Some(0);
    }
    let rational = number.to_rational();
    let (above, below) = (rational.numer() << shift.max(0), rational.denom() << (-shift).max(0));
    num_integer::Integer::div_floor(&above, &below).to_i128()
}

/// 3. Bareiss's elimination over the common denominator: no pivot is negative, and a pivot 0 has nothing below it.
fn eliminate(matrix: &Triangle<Number>, rows: &[usize], spent: &mut u64) -> Result<(), Fault> {
    let order = matrix.len();
    let work = |rows: usize, number: &BigInt| {
        (rows as u64 * (rows as u64 + 1) / 2).saturating_mul((number.bits() / 64 + 8).saturating_pow(2))
    };
    let mut common = Number::ONE;
    for entry in matrix.iter().flatten().filter(|entry| !entry.is_integer()) {
        common *= Number::from((entry * &common).to_rational().denom().clone());
        ensure!(work(order, common.to_rational().numer()) <= MAX_ELIMINATION_WORK, Fault::TooHard(order));
    }
    let cleared = |entry: &Number| (entry * &common).to_rational().numer().clone();
    let mut rest: Triangle<BigInt> = matrix.iter().map(|row| row.iter().map(cleared).collect()).collect();
    let mut previous = BigInt::one();
    for at in 0..order {
        let column: Vec<BigInt> = rest[at..].iter_mut().map(|row| std::mem::take(&mut row[at])).collect();
        let pivot = &column[0];
        ensure!(!pivot.is_negative(), Fault::NegativeMinor(rows[at]));
        if pivot.is_zero() {
            let other = column.iter().position(|entry| !entry.is_zero());
            other.map_or(Ok(()), |other| Err(Fault::NegativeMinor(rows[at + other])))?;
            continue;
        }
        let longest = column.iter().chain([&previous]).max_by_key(|entry| entry.bits()).unwrap_or(pivot);
        spend(spent, work(order - at - 1, longest), order)?;
        for (row, own) in rest[at + 1..].iter_mut().zip(&column[1..]) {
            for (entry, other) in row[at + 1..].iter_mut().zip(&column[1..]) {
                *entry = (&*entry * pivot - own * other) / &previous;
            }
        }
        previous = pivot.clone();
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_rejected;

    fn triangle(rows: &str) -> Triangle<Number> {
        rows.split(';')
            .map(|row| row.split_whitespace().map(|word| word.parse().unwrap()).collect())
            .collect()
    }

    fn test(rows: &Triangle<Number>, tolerance: &Tolerance) -> Result<(), Rejection> {
        let mut matrix = Symmetric::new(tolerance);
        for (row, entries) in rows.iter().enumerate() {
            entries
                .iter()
                .enumerate()
                .for_each(|(column, entry)| matrix.add(row, column, entry, &Number::ONE));
        }
        matrix.require_semidefinite(&mut 0)
    }

    #[test]
    fn the_least_excess_over_a_singular_matrix_is_found() {
        let exact = |rows| test(&triangle(rows), &Tolerance::EXACT);
        for rows in ["0", "1; 1 1", "1/9; 1/3 1; 0 0 0", "1e-400; 1 1e400", "1; 1 1; 1 1 2", "1; 0 0; 1 0 1"]
        {
            assert!(exact(rows).is_ok(), "{rows}");
        }
        assert_rejected(exact("-1e-99"), "rows up to 0 have a negative");
        assert_rejected(exact("0; 1e-99 5"), "rows up to 1 have a negative");
        assert_rejected(exact("1; 1.00000000000000000000000000000000000000001 1"), "up to 1");
        assert_rejected(exact("1; 1 1; 1 2 9"), "up to 2");
        assert_rejected(exact("1; 1e99 1"), "up to 1");
        assert_rejected(exact("2; 0 1; -1 0 1/2; 0 1 0 0.9"), "up to 3");
    }

    #[test]
    fn the_rounded_factor_decides_all_but_the_nearly_singular() {
        // Positive semidefinite exactly if the diagonal is at least 39.
        let laplacian = |diagonal: &str| {
            let rows: Vec<String> = (0..40).map(|row| "-1 ".repeat(row) + diagonal).collect();
            triangle(&rows.join(";"))
        };
        assert!(rounded_factor(&laplacian("39.00000000000001")).is_some());
        for diagonal in ["39", "38.99999999999999999999"] {
            assert!(rounded_factor(&laplacian(diagonal)).is_none());
            assert_eq!(test(&laplacian(diagonal), &Tolerance::EXACT).is_ok(), diagonal == "39");
        }
        assert!(rounded_factor(&triangle("1e-400; 0.999 1e400")).is_some());
    }

    #[test]
    fn only_a_tolerance_excuses_a_rounded_entry() {
        let rounded = triangle("1; 1.0000001 1");
        assert!(test(&rounded, &Tolerance::new(&"1e-6".parse().unwrap())).is_ok());
        assert_rejected(test(&rounded, &Tolerance::new(&"1e-9".parse().unwrap())), "negative");
    }

    #[test]
    fn the_limits_hold() {
        let path = |rows: usize, entry: Number| {
            let mut matrix = Symmetric::new(&Tolerance::EXACT);
            (1..rows).for_each(|row| matrix.add(row, row - 1, &entry, &Number::ONE));
            matrix.require_semidefinite(&mut 0)
        };
        assert_rejected(path(MAX_MATRIX_ORDER + 1, Number::ONE), "2001 rows of the matrix are connected");
        assert_rejected(path(600, "1e-5000".parse().unwrap()), "exact elimination passes the limit");
    }

    #[test]
    fn the_work_adds_up_over_matrices() {
        let after = |mut spent: u64, entries: &[(usize, usize, i64)]| {
            let mut matrix = Symmetric::new(&Tolerance::EXACT);
            entries
                .iter()
                .for_each(|&(row, column, value)| matrix.add(row, column, &value.into(), &Number::ONE));
            matrix.require_semidefinite(&mut spent)
        };
        let (singular, sparse) =
            ([(0, 0, 1), (0, 1, 1), (1, 1, 1)], [(0, 0, 3), (0, 1, 1), (1, 1, 3), (1, 2, 1), (2, 2, 3)]);
        for entries in [&singular[..], &sparse] {
            assert!(after(0, entries).is_ok());
            assert_rejected(after(MAX_ELIMINATION_WORK, entries), "steps for all matrices");
        }
        assert!(after(MAX_ELIMINATION_WORK, &sparse[..3]).is_ok());
    }
}
