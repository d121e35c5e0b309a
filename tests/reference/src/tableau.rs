//! The dual simplex method on a dense tableau, with Bland's rule.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// Variables that are not negative, with costs that are not negative either, so that the optimum is never unbounded.
#[derive(Default)]
pub(crate) struct Program {
    costs: Vec<BigRational>,
    rows: Vec<(Terms, BigRational)>,
}

pub(crate) type Terms = Vec<(usize, BigRational)>;

impl Program {
    pub(crate) fn variable(&mut self, cost: BigRational) -> usize {
        assert!(!cost.is_negative());
        self.costs.push(cost);
        self.costs.len() - 1
    }

    pub(crate) fn at_least(&mut self, terms: Terms, side: BigRational) {
        self.rows.push((terms, side));
    }

    pub(crate) fn at_most(&mut self, terms: Terms, side: BigRational) {
        self.at_least(terms.into_iter().map(|(variable, factor)| (variable, -factor)).collect(), -side);
    }

    /// The least cost, if there is a point.
    pub(crate) fn minimum(self) -> Option<BigRational> {
        // Each row gives a basic variable, and the last the cost, as multiples of the others plus a constant.
        let width = self.costs.len();
        let dense = |(terms, side): (Terms, BigRational)| {
            let mut row = vec![BigRational::zero(); width];
            terms.into_iter().for_each(|(variable, factor)| row[variable] += factor);
            [row, vec![-side]].concat()
        };
        let mut rows: Vec<_> = self.rows.into_iter().map(dense).collect();
        let (mut others, mut basic): (Vec<_>, Vec<_>) =
            ((0..width).collect(), (width..width + rows.len()).collect());
        rows.push([self.costs, vec![BigRational::zero()]].concat());
        while let Some(at) =
            (0..basic.len()).filter(|&at| rows[at][width].is_negative()).min_by_key(|&at| basic[at])
        {
            let helping = (0..width).filter(|&column| rows[at][column].is_positive());
            let column = helping
                .min_by_key(|&column| (&rows[basic.len()][column] / &rows[at][column], others[column]))?;
            let mut pivot = std::mem::take(&mut rows[at]);
            let scale = -std::mem::replace(&mut pivot[column], -BigRational::one()).recip();
            pivot.iter_mut().filter(|entry| !entry.is_zero()).for_each(|entry| *entry *= &scale);
            for row in rows.iter_mut().filter(|row| row.get(column).is_some_and(|entry| !entry.is_zero())) {
                let factor = std::mem::take(&mut row[column]);
                let changed = row.iter_mut().zip(&pivot).filter(|(_, change)| !change.is_zero());
                changed.for_each(|(entry, change)| *entry += change * &factor);
            }
            rows[at] = pivot;
            std::mem::swap(&mut basic[at], &mut others[column]);
        }
        rows.pop()?.pop()
    }
}

/// The largest `gains · x` with `x >= 0` and `row · x <= limit` for each `(row, limit)`, as the least cost of the dual.
/// No limit is negative, and the maximum is finite.
pub(crate) fn maximum(gains: &[BigRational], rows: Vec<(Vec<BigRational>, BigRational)>) -> BigRational {
    let (rows, costs): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    let mut dual = Program { costs, rows: Vec::new() };
    for (column, gain) in gains.iter().enumerate() {
        dual.at_least(rows.iter().map(|row| row[column].clone()).enumerate().collect(), gain.clone());
    }
    dual.minimum().unwrap()
}
