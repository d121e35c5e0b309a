//! The assignment problem, certified by prices. The proof is in `proofs-notes/matchings/assignment.md`.

use crate::limits::MAX_EDGES;
use crate::pieces::bipartite::{require_disjoint, require_hall_violator, require_sides};
use crate::pieces::links::weighted;
use crate::pieces::shape::{each, require_ends, require_length, require_within_limit};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Pair every row with its own column, or every column with its own row if they are fewer, at the best cost.
    pub struct Assignment {
        /// The rows of the cost matrix, where null forbids a pair. A sparse instance leaves this out.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub costs: Option<Vec<Vec<Option<Number>>>>,
        /// Without `costs`, the number of rows.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub left: Option<usize>,
        /// Without `costs`, the number of columns.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub right: Option<usize>,
        /// Without `costs`, `[row, column, cost]` for each allowed pair. Of repeated pairs, the best counts.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub edges: Option<Vec<(usize, usize, Number)>>,
        /// `min` (the default) or `max`.
        #[serde(default)]
        pub sense: Sense,
    }
}

record! {
    /// An assignment.
    pub struct Pairs {
        /// `[row, column]` for each pair, in any order.
        pub pairs: Vec<(usize, usize)>,
    }
}

data! {
    /// Why no assignment is better, or why there is none.
    pub enum Certificate {
        /// Optimal: a price for each of the `rows` and `columns`. No allowed pair costs less than its two prices
        /// for `min`, or more for `max`. The longer side's prices are at most 0 for `min`, at least 0 for `max`.
        Prices(Prices),
        /// Infeasible: rows that outnumber the columns allowed to them, or the reverse if columns are fewer.
        HallViolator(Vec<usize>),
    }
}

record! {
    /// A solution of the dual linear program.
    pub struct Prices {
        /// The price of each row.
        pub rows: Vec<Number>,
        /// The price of each column.
        pub columns: Vec<Number>,
    }
}

faults! {
    /// How an instance, an assignment or its prices can be wrong.
    pub enum Fault {
        #[error("an assignment has either `costs`, or all of `left`, `right` and `edges`")]
        MixedForms,
        #[error("there are {pairs} pairs instead of {expected}")]
        PairCount { pairs: usize, expected: usize },
        #[error("row {row} may not take column {column}")]
        Forbidden { row: Label, column: Label },
        #[error("row {row} and column {column} are priced at {price}, on the wrong side of their cost {cost}")]
        Mispriced { row: Label, column: Label, price: Number, cost: Number },
        #[error("the price {0} has the wrong sign for the longer side")]
        WrongSign(Number),
    }
}

impl Assignment {
    /// An instance in which every pair is allowed, from the rows of its cost matrix.
    pub fn new(
        costs: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Number>>>,
        sense: Sense,
    ) -> Self {
        Self::with_forbidden(costs.into_iter().map(|row| row.into_iter().map(Some)), sense)
    }

    /// An instance from the rows of its cost matrix, where `None` forbids a pair.
    pub fn with_forbidden<N: Into<Number>>(
        costs: impl IntoIterator<Item = impl IntoIterator<Item = Option<N>>>,
        sense: Sense,
    ) -> Self {
        let rows = costs.into_iter().map(|row| row.into_iter().map(|cost| cost.map(N::into)).collect());
        Self { costs: Some(rows.collect()), left: None, right: None, edges: None, sense }
    }

    /// An instance that allows only the pairs listed, as `(row, column, cost)`.
    pub fn sparse(
        rows: usize,
        columns: usize,
        edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        sense: Sense,
    ) -> Self {
        let edges = weighted(edges);
        Self { costs: None, left: Some(rows), right: Some(columns), edges: Some(edges), sense }
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        match &self.costs {
            Some(costs) => (costs.len(), costs.first().map_or(0, Vec::len)),
            None => (self.left.unwrap_or(0), self.right.unwrap_or(0)),
        }
    }

    /// `(row, column, cost)` for each allowed pair, in either form of the instance.
    pub fn allowed(&self) -> impl Iterator<Item = (usize, usize, &Number)> + Clone {
        let dense = self.costs.iter().flatten().enumerate().flat_map(|(row, costs)| {
            costs.iter().enumerate().filter_map(move |(column, cost)| Some((row, column, cost.as_ref()?)))
        });
        dense.chain(self.edges.iter().flatten().map(|(row, column, cost)| (*row, *column, cost)))
    }

    /// Whether `first` is at least as good as `second`.
    #[inline]
    fn no_worse(&self, first: &Number, second: &Number, tolerance: &Tolerance) -> bool {
        if self.sense == Sense::Min {
            tolerance.at_most(first, second)
        } else {
            tolerance.at_least(first, second)
        }
    }

    /// Whether the sum of the prices is at least as good as the cost.
    #[inline(always)]
    fn fits(&self, prices: [&Number; 2], cost: &Number, tolerance: &Tolerance) -> bool {
        match self.sense {
            Sense::Min => tolerance.sum_at_most(prices, [cost]),
            Sense::Max => tolerance.sum_at_most([cost], prices),
        }
    }

    /// For each row, the best cost at which it may take its column among `pairs`.
    fn costs_by_row(&self, pairs: &[(usize, usize)]) -> Vec<Option<&Number>> {
        let (mut columns, mut best) = (vec![None; self.shape().0], vec![None; self.shape().0]);
        for &(row, column) in pairs {
            columns[row] = Some(column);
            best[row] = self.costs.as_ref().and_then(|costs| costs[row][column].as_ref());
        }
        for (row, _, cost) in self.edges.iter().flatten().filter(|edge| columns[edge.0] == Some(edge.1)) {
            if best[*row].is_none_or(|best| self.no_worse(cost, best, &Tolerance::EXACT)) {
                best[*row] = Some(cost);
            }
        }
        best
    }

    fn dual_value(
        &self,
        Prices { rows, columns }: &Prices,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        // 4. The prices of the longer side are at most 0 when minimising, and at least 0 when maximising.
        require_length("rows", rows, self.shape().0)?;
        require_length("columns", columns, self.shape().1)?;
        for (key, prices, others) in [("rows", rows, columns), ("columns", columns, rows)] {
            each(key, prices.iter().filter(|_| prices.len() > others.len()), |price| {
                ensure!(self.no_worse(price, &Number::ZERO, tolerance), Fault::WrongSign(price.clone()));
                Ok(())
            })?;
        }
        // 5. No allowed pair has a better cost than the sum of its prices.
        let mispriced = |row: usize, column: usize, cost: &Number| {
            let (price, cost) = (&rows[row] + &columns[column], cost.clone());
            Fault::Mispriced { row: Label::new(row), column: Label::after(rows.len(), column), price, cost }
        };
        for (row, costs) in self.costs.iter().flatten().enumerate() {
            for (column, cost) in costs.iter().enumerate() {
                let Some(cost) = cost else { continue };
                ensure!(
                    self.fits([&rows[row], &columns[column]], cost, tolerance),
                    mispriced(row, column, cost)
                );
            }
        }
        for &(row, column, ref cost) in self.edges.iter().flatten() {
            ensure!(self.fits([&rows[row], &columns[column]], cost, tolerance), mispriced(row, column, cost));
        }
        // 6. The bound is the sum of all prices.
        Ok(rows.iter().chain(columns).sum())
    }

    /// 7. The members are on the side that must be matched, and outnumber their neighbours.
    fn require_unmatchable(&self, members: &[usize]) -> Result<(), Rejection> {
        let (rows, columns) = self.shape();
        let shorter_first = |row, column| if rows <= columns { (row, column) } else { (column, row) };
        let edges = self.allowed().map(|(row, column, _)| shorter_first(row, column));
        require_hall_violator(members, shorter_first(rows, columns), edges)
    }
}

impl Problem for Assignment {
    const NAME: &'static str = "assignment";
    type Solution = Pairs;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(self.sense)
    }

    fn name_count(&self) -> usize {
        self.shape().0.saturating_add(self.shape().1)
    }

    fn validate(&self) -> Result<(), Rejection> {
        let (rows, columns) = self.shape();
        require_sides(rows, columns)?;
        match (&self.costs, self.left, self.right, &self.edges) {
            (Some(costs), None, None, None) => {
                each("costs", costs, |row| require_length("costs", row, columns))?;
                require_within_limit("costs", rows.saturating_mul(columns), MAX_EDGES)
            }
            (None, Some(_), Some(_), Some(edges)) => {
                require_ends("edges", edges.iter().map(|&(row, column, _)| (row, column)), (rows, columns))
            }
            _ => Err(Fault::MixedForms.into()),
        }
    }

    fn evaluate(&self, Pairs { pairs }: &Pairs, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. There are as many pairs as the shorter side has members, and no two share a row or a column.
        let (rows, columns) = self.shape();
        let expected = rows.min(columns);
        ensure!(pairs.len() == expected, Fault::PairCount { pairs: pairs.len(), expected });
        require_ends("pairs", pairs.iter().copied(), (rows, columns))?;
        require_disjoint(pairs.iter().copied(), (rows, columns), ["row", "column"])?;
        // 2. Each pair is allowed.
        let costs = self.costs_by_row(pairs);
        for &(row, column) in pairs {
            let forbidden = Fault::Forbidden { row: Label::new(row), column: Label::after(rows, column) };
            ensure!(costs[row].is_some(), forbidden);
        }
        // 3. The value is their total cost.
        Ok(costs.into_iter().flatten().sum())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Prices(prices) => self.dual_value(prices, tolerance).map(Bound::Value),
            Certificate::HallViolator(set) => self.require_unmatchable(set).map(|()| Bound::Infeasible),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    fn wide(sense: Sense) -> Assignment {
        Assignment::with_forbidden([[Some(1), Some(4), None], [Some(2), Some(6), Some(7)]], sense)
    }

    #[test]
    fn pairs_must_match_the_shorter_side() {
        let pairs = |pairs: &str| value(&wide(Sense::Min), &format!(r#"{{"pairs": {pairs}}}"#));
        assert_eq!(pairs("[[1, 0], [0, 1]]").unwrap(), 6);
        assert_rejected(pairs("[[0, 0]]"), "1 pairs instead of 2");
        assert_rejected(pairs("[[0, 0], [1, 0]]"), "column 0 is matched twice");
        assert_rejected(pairs("[[0, 0], [0, 1]]"), "row 0 is matched twice");
        assert_rejected(pairs("[[0, 2], [1, 0]]"), "row 0 may not take column 2");
        assert_rejected(pairs("[[0, 0], [2, 1]]"), "pairs[1]: the index 2 is out of range");
    }

    #[test]
    fn the_best_of_repeated_pairs_counts() {
        let sparse = |sense| Assignment::sparse(1, 2, [(0, 0, 5), (0, 0, 3), (0, 0, 8), (0, 0, 4)], sense);
        assert_eq!(value(&sparse(Sense::Min), r#"{"pairs": [[0, 0]]}"#).unwrap(), 3);
        assert_eq!(value(&sparse(Sense::Max), r#"{"pairs": [[0, 0]]}"#).unwrap(), 8);
        assert_rejected(value(&sparse(Sense::Max), r#"{"pairs": [[0, 1]]}"#), "may not take");
    }

    #[test]
    fn prices_must_respect_costs_and_signs() {
        let prices = |problem: Assignment, rows: &str, columns: &str| {
            bound(&problem, &format!(r#"{{"prices": {{"rows": {rows}, "columns": {columns}}}}}"#))
        };
        assert_eq!(prices(wide(Sense::Min), "[4, 5]", "[-3, 0, 0]").unwrap(), Bound::Value(6.into()));
        assert_eq!(prices(wide(Sense::Max), "[4, 7]", "[0, 0, 0]").unwrap(), Bound::Value(11.into()));
        assert_rejected(
            prices(wide(Sense::Min), "[4, 6]", "[-3, 0, 0]"),
            "row 1 and column 0 are priced at 3",
        );
        assert_rejected(
            prices(wide(Sense::Max), "[4, 6]", "[0, 0, 0]"),
            "row 1 and column 2 are priced at 6",
        );
        assert_rejected(
            prices(wide(Sense::Min), "[0, 0]", "[0, 1, 0]"),
            "columns[1]: the price 1 has the wrong",
        );
        assert_rejected(prices(wide(Sense::Max), "[9, 9]", "[0, -1, 0]"), "the price -1 has the wrong sign");
        assert_rejected(
            prices(Assignment::new([[5], [6]], Sense::Min), "[0, 1]", "[0]"),
            "rows[1]: the price 1",
        );
        assert_rejected(prices(wide(Sense::Min), "[0]", "[0, 0, 0]"), "rows: there are 1 entries");
        assert_rejected(prices(wide(Sense::Min), "[0, 0]", "[0]"), "columns: there are 1 entries");
    }

    #[test]
    fn a_hall_violator_lies_on_the_shorter_side() {
        let tall = |row| Assignment::sparse(3, 2, [(0, 0, 1), (row, 1, 1)], Sense::Min);
        assert_eq!(bound(&tall(0), r#"{"hall_violator": [0, 1]}"#).unwrap(), Bound::Infeasible);
        assert_rejected(bound(&tall(2), r#"{"hall_violator": [1]}"#), "as many as 1 neighbours");
        assert_rejected(bound(&tall(1), r#"{"hall_violator": [2]}"#), "out of range");
        assert_rejected(bound(&tall(1), r#"{"hall_violator": []}"#), "has 0 members");
    }

    #[test]
    fn an_instance_has_one_form() {
        let validate = |text| instance::<Assignment>(text).validate();
        assert_rejected(validate(r#"{"costs": [[1]], "left": 1}"#), "either `costs`, or all of");
        assert_rejected(validate(r#"{"left": 1, "right": 1}"#), "either `costs`, or all of");
        assert_rejected(
            validate(r#"{"costs": [[1, 2], [3]]}"#),
            "costs[1]: there are 1 entries instead of 2",
        );
        assert_rejected(validate(r#"{"left": 1, "right": 1, "edges": [[0, 1, 1]]}"#), "out of range");
    }
}
