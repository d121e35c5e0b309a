//! The mixed-integer model of setup planning, and the rows that every plan keeps.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{Fault, SetupPlanning};
use crate::pieces::shape::{self, in_range, require_length};
use crate::programs::tree::{self, NoRule, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::ensure;
use crate::schema::record;
use crate::{Bound, Number, Rejection, Sense};

/// The data of a row that every plan keeps. The numbers are those of Miller, Nemhauser and Savelsbergh.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Rule {
    /// (7): without its setup, this item's demand comes from inventory.
    Demand(usize),
    /// (8): items that leave some capacity when they are all made at demand, and some others.
    ReverseCover(Vec<usize>, Vec<usize>),
    /// (9): items that need at least the capacity when they are all made at demand.
    Cover(Vec<usize>),
    /// Any row with its own proof. The lifted covers (10) come in this form, because they are not all valid.
    Proven(Box<ProvenRow>),
}

record! {
    /// A row on some items, and why it holds.
    pub struct ProvenRow {
        /// The items.
        pub items: Vec<usize>,
        /// For each of them, the coefficients of its production, its setup and its inventory.
        pub coefficients: Vec<[Number; 3]>,
        /// The least sum.
        pub lower: Number,
        /// Bounds the sum on the model of these items alone.
        pub tree: Vec<Step>,
    }
}

impl SetupPlanning {
    /// The model (1) to (6) of a valid instance. Item `i` has its production, its setup and its inventory in the
    /// variables from `3 * i` on.
    pub fn model(&self) -> Model {
        let costs =
            self.items.iter().map(|[_, _, unit, fixed, stock]| [unit, fixed, stock].map(Number::clone));
        self.model_on(&Vec::from_iter(0..self.items.len()), &costs.collect::<Vec<_>>())
    }

    /// The same for some existing items alone, with other costs.
    pub fn model_on(&self, items: &[usize], costs: &[[Number; 3]]) -> Model {
        let (mut model, mut used) = (Model::new(Sense::Min), Vec::new());
        for ([demand, setup, ..], [unit, fixed, stock]) in
            items.iter().map(|&item| &self.items[item]).zip(costs)
        {
            let made = model.add_variable(unit, Variable::between(0, &self.capacity));
            let is_set_up = model.add_variable(fixed, Variable::binary());
            let stocked = model.add_variable(stock, Variable::nonnegative());
            model.add_constraint(Constraint::sum([made, stocked]).at_least(demand));
            model.add_constraint(
                Constraint::new([(made, Number::ONE), (is_set_up, setup - &self.capacity)]).at_most(0),
            );
            used.extend([(made, Number::ONE), (is_set_up, setup.clone())]);
        }
        model.add_constraint(Constraint::new(used).at_most(&self.capacity));
        model
    }

    /// The row of a rule, on the variables of the [`model`](Self::model) of a valid instance.
    pub fn row(&self, rule: &Rule) -> Result<Constraint, Rejection> {
        let (capacity, mut terms, mut lower) = (self.capacity.clone(), Vec::new(), Number::ZERO);
        let need = |set: &[usize]| set.iter().flat_map(|&item| &self.items[item][..2]).sum::<Number>();
        // Adds the inventory of an item, and `without` to the right side unless the item is set up.
        let mut add_stock = |item: usize, without: Number| {
            lower += &without;
            terms.extend([(3 * item + 1, without), (3 * item + 2, Number::ONE)]);
        };
        match rule {
            &Rule::Demand(item) => {
                self.require_distinct([&item])?;
                add_stock(item, self.items[item][0].clone());
            }
            Rule::ReverseCover(set, others) => {
                self.require_distinct(set.iter().chain(others))?;
                let need = need(set);
                ensure!(need < capacity, Fault::NoCover { kind: "reverse cover", need, capacity });
                set.iter().for_each(|&item| add_stock(item, -&self.items[item][1]));
                for &item in others {
                    terms.extend([
                        (3 * item, -Number::ONE),
                        (3 * item + 1, &capacity - &need - &self.items[item][1]),
                    ]);
                }
            }
            Rule::Cover(set) => {
                self.require_distinct(set)?;
                let (need, excess) = (need(set), need(set) - &capacity);
                ensure!(need >= capacity, Fault::NoCover { kind: "cover", need, capacity });
                set.iter().for_each(|&item| {
                    add_stock(item, (&self.items[item][0] - &excess).max(-&self.items[item][1]))
                });
                lower += excess;
            }
            Rule::Proven(row) => {
                let ProvenRow { items, coefficients, lower: stated, tree } = &**row;
                self.require_distinct(items)?;
                require_length("coefficients", coefficients, items.len())?;
                let proven = tree::bound(&self.model_on(items, coefficients), tree, NoRule::constraint)?;
                let holds = matches!(&proven, Bound::Value(least) if least >= stated);
                ensure!(holds, Fault::RowNotProven { stated: stated.clone(), proven });
                return Ok(row.constraint());
            }
        }
        Ok(Constraint::new(terms).at_least(lower))
    }

    fn require_distinct<'a>(&self, items: impl IntoIterator<Item = &'a usize>) -> Result<(), Rejection> {
        let mut seen = BTreeSet::new();
        for &item in items {
            in_range(item, self.items.len())?;
            ensure!(seen.insert(item), shape::Fault::Repeated(item));
        }
        Ok(())
    }
}

impl ProvenRow {
    /// The row on the variables of the whole model, whether or not its tree proves it. Its items must exist.
    pub fn constraint(&self) -> Constraint {
        let terms = self.items.iter().zip(&self.coefficients).flat_map(|(item, own)| (3 * item..).zip(own));
        Constraint::new(terms).at_least(&self.lower)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::json;
    use crate::testing::assert_rejected;

    #[test]
    fn each_rule_tests_its_sets() {
        let three = SetupPlanning::new(6, [[2, 1, 0, 0, 1], [4, 2, 0, 0, 1], [1, 1, 0, 0, 1]]);
        let row = |rule: &str| three.row(&json::read(rule).unwrap());
        let cover = Constraint::new([(1, -1), (2, 1), (4, 1), (5, 1)]).at_least(3);
        assert_eq!(row(r#"{"cover": [0, 1]}"#).unwrap(), cover);
        assert_rejected(row(r#"{"cover": [0, 2]}"#), "needs 5 of the capacity 6, so it is no cover");
        assert_rejected(row(r#"{"cover": [0, 0]}"#), "listed twice");
        assert_rejected(row(r#"{"reverse_cover": [[1], [0]]}"#), "so it is no reverse cover");
        assert_rejected(row(r#"{"reverse_cover": [[0], [0]]}"#), "listed twice");
        assert_rejected(row(r#"{"demand": 3}"#), "out of range");
        let proven = |lower| {
            let tree = r#"[{"leaf": {"weight": 1, "rows": [[0, 1]]}}]"#;
            row(&format!(
                r#"{{"proven": {{"items": [1], "coefficients": [[1, 0, 1]], "lower": {lower}, "tree": {tree}}}}}"#
            ))
        };
        assert_eq!(proven(4).unwrap(), Constraint::new([(3, 1), (4, 0), (5, 1)]).at_least(4));
        assert_rejected(proven(5), "stated with 5, but its tree proves only the bound 4");
    }
}
