//! One period of production planning with setup times. The proof is in `proofs-notes/scheduling/setup_planning.md`.

mod rows;

pub use rows::{ProvenRow, Rule};

use super::{Piece, Scheduling};
use crate::pieces::premises::{ARITHMETIC, Work};
use crate::pieces::shape::{
    require_at_least, require_index, require_length, require_no_negative_term, require_nonnegative, subset,
};
use crate::programs::tree::{self, Step};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

/// A demand, a setup time, a unit cost, a setup cost and an inventory cost.
pub type Item = [Number; 5];

data! {
    /// Meet each demand from production, which shares one capacity and needs a setup, or from inventory.
    pub struct SetupPlanning {
        /// The time for all setups and all production. It is not negative.
        pub capacity: Number,
        /// `[demand, setup time, unit cost, setup cost, inventory cost]` for each item. Only the unit cost and the
        /// inventory cost may be negative.
        pub items: Vec<Item>,
    }
}

record! {
    /// What is made, and what is taken from stock.
    pub struct Plan {
        /// The items that are set up.
        pub setups: Vec<usize>,
        /// How much is made of each item.
        pub production: Vec<Number>,
        /// How much of each item comes from inventory.
        pub inventory: Vec<Number>,
    }
}

data! {
    /// Why no plan is cheaper than the bound, or why none is cheapest.
    pub enum Certificate {
        /// Where all items have one demand and one setup time: `[tau, kappa]` for each number of items, from 0, that
        /// can be made at demand.
        Multipliers(Vec<(Number, Number)>),
        /// The steps of a branch-and-cut tree, whose rules are the cover inequalities and their kin.
        Tree(Vec<Step<Rule>>),
        /// Unbounded, with a plan: an item whose inventory cost is negative.
        Ray(usize),
    }
}

faults! {
    /// How a plan or its bound can be wrong.
    pub enum Fault {
        #[error("{made} is made of item {item}, which is not set up")]
        NoSetup { item: Label, made: Number },
        #[error("item {item} gets {supplied}, which is less than its demand {demand}")]
        Shortage { item: Label, supplied: Number, demand: Number },
        #[error("setups and production take {used}, which is more than the capacity {capacity}")]
        OverCapacity { used: Number, capacity: Number },
        #[error("multipliers need one demand and one setup time for all items")]
        NotConstant,
        #[error("the inventory cost of item {0} is not negative")]
        NoRay(Label),
        #[error("the set needs {need} of the capacity {capacity}, so it is no {kind}")]
        NoCover { kind: &'static str, need: Number, capacity: Number },
        #[error("the row is stated with {stated}, but its tree proves only {proven}")]
        RowNotProven { stated: Number, proven: Bound },
    }
}

impl SetupPlanning {
    /// Takes each item as a demand, a setup time, a unit cost, a setup cost and an inventory cost.
    pub fn new<N: Into<Number>>(
        capacity: impl Into<Number>,
        items: impl IntoIterator<Item = [N; 5]>,
    ) -> Self {
        Self {
            capacity: capacity.into(),
            items: items.into_iter().map(|item| item.map(Into::into)).collect(),
        }
    }

    /// The demand and the setup time, if all items have the same.
    pub fn constants(&self) -> Option<(&Number, &Number)> {
        let first = self.items.first()?;
        self.items.iter().all(|item| item[..2] == first[..2]).then_some((&first[0], &first[1]))
    }

    /// The capacity that is left by each number of items at demand that fits, from 0.
    fn spare(&self, demand: &Number, setup: &Number) -> Vec<Number> {
        let spare =
            (0..=self.items.len()).map(|count| &self.capacity - (demand + setup) * Number::from(count));
        spare.take_while(|spare| !spare.is_negative()).collect()
    }

    /// 2. For each number of items at demand, the multipliers bound the plans in which at most one more item takes all
    ///    that is left. The least of those is the bound.
    fn constant_bound(
        &self,
        multipliers: &[(Number, Number)],
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        let (demand, setup) = self.constants().ok_or(Fault::NotConstant)?;
        require_nonnegative("items", "inventory cost", self.items.iter().map(|item| &item[4]))?;
        let spare = self.spare(demand, setup);
        require_length("multipliers", multipliers, spare.len())?;
        require_no_negative_term("multipliers", "kappa", multipliers.iter().map(|pair| &pair.1), tolerance)?;
        let bound = |(count, ((tau, kappa), spare)): (usize, (&(Number, Number), &Number))| {
            let rest = spare - setup;
            let shortfall = (demand - &rest).max(Number::ZERO);
            let least = |[_, _, unit, fixed, stock]: &Item| {
                let least = (demand * stock).min(demand * unit + fixed - tau);
                if rest.is_negative() {
                    least
                } else {
                    least.min(&rest * unit + fixed + &shortfall * stock + kappa)
                }
            };
            self.items.iter().map(least).sum::<Number>() + Number::from(count) * tau - kappa
        };
        Ok(multipliers.iter().zip(&spare).enumerate().map(bound).min().unwrap_or_default())
    }
}

impl Problem for SetupPlanning {
    const NAME: &'static str = "setup-planning";
    type Solution = Plan;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.items.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_nonnegative("capacity", "capacity", [&self.capacity])
            .map_err(|fault| fault.at_key("capacity"))?;
        require_at_least("items", self.items.len(), 1)?;
        let signed = [(0, "demand"), (1, "setup time"), (3, "setup cost")];
        signed.into_iter().try_for_each(|(at, what)| {
            require_nonnegative("items", what, self.items.iter().map(|item| &item[at]))
        })?;
        let counts = self.constants().map_or(0, |(demand, setup)| self.spare(demand, setup).len());
        Work::on("each item with each count").spend(&[4 * ARITHMETIC, self.items.len(), counts])
    }

    fn evaluate(
        &self,
        Plan { setups, production, inventory }: &Plan,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        // 1. No amount is negative, only items that are set up are made, each demand is met, and the capacity holds.
        let is_set_up = subset("setups", setups, self.items.len())?;
        for (key, amounts) in [("production", production), ("inventory", inventory)] {
            require_length(key, amounts, self.items.len())?;
            require_no_negative_term(key, "amount", amounts, tolerance)?;
        }
        for (index, (made, stocked)) in production.iter().zip(inventory).enumerate() {
            let (item, supplied, demand) = (Label::new(index), made + stocked, self.items[index][0].clone());
            let is_idle = tolerance.among([&self.capacity]).at_most(made, &Number::ZERO);
            ensure!(is_set_up[index] || is_idle, Fault::NoSetup { item, made: made.clone() });
            ensure!(tolerance.at_least(&supplied, &demand), Fault::Shortage { item, supplied, demand });
        }
        let used: Number = setups.iter().map(|&item| &self.items[item][1]).chain(production).sum();
        ensure!(
            tolerance.at_most(&used, &self.capacity),
            Fault::OverCapacity { used, capacity: self.capacity.clone() }
        );
        let cost = |at: usize, amounts| Number::dot(self.items.iter().map(|item| &item[at]).zip(amounts));
        Ok(cost(2, production)
            + cost(4, inventory)
            + setups.iter().map(|&item| &self.items[item][3]).sum::<Number>())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Multipliers(multipliers) => {
                self.constant_bound(multipliers, tolerance).map(Bound::Value)
            }
            // 3. The tree bounds the integral points of the model that keep each rule's row.
            Certificate::Tree(steps) => tree::bound(&self.model(), steps, |rule| self.row(rule)),
            // 4. More of an item with a negative inventory cost is always cheaper.
            &Certificate::Ray(item) => {
                require_index("ray", item, self.items.len())?;
                ensure!(self.items[item][4].is_negative(), Fault::NoRay(Label::new(item)));
                Ok(Bound::Ray)
            }
        }
    }
}

/// One machine makes the items one after another, and each piece begins with its setup.
impl Scheduling for SetupPlanning {
    fn pieces(&self, plan: &Plan) -> Vec<Piece> {
        let mut now = Number::ZERO;
        let piece = |&item: &usize| {
            let end = &now + &self.items.get(item)?[1] + plan.production.get(item)?;
            Some(Piece::new(0, item, std::mem::replace(&mut now, end.clone()), end))
        };
        plan.setups.iter().filter_map(piece).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn a_plan_needs_its_setups_and_its_capacity() {
        let two = SetupPlanning::new(6, [[2, 1, 1, 3, 5], [4, 2, 0, 1, 2]]);
        let plan = |setups, made, stocked| {
            value(&two, &format!(r#"{{"setups": {setups}, "production": {made}, "inventory": {stocked}}}"#))
        };
        assert_eq!(plan("[0, 1]", "[2, 1]", "[0, 3]").unwrap(), 12);
        assert_rejected(plan("[0]", "[2, 1]", "[0, 3]"), "1 is made of item 1, which is not set up");
        assert_rejected(plan("[0, 1]", "[2, 1]", "[0, 2]"), "item 1 gets 3, which is less than its demand 4");
        assert_rejected(plan("[0, 1]", "[2, 2]", "[0, 2]"), "take 7, which is more than the capacity 6");
        assert_rejected(plan("[0, 1]", "[-1, 4]", "[3, 0]"), "the amount -1 is negative");
        assert_rejected(plan("[0, 0]", "[2, 0]", "[0, 4]"), "listed twice");
        assert_rejected(bound(&two, r#"{"multipliers": []}"#), "one demand and one setup time");
        assert_rejected(bound(&two, r#"{"ray": 0}"#), "of item 0 is not negative");
    }

    #[test]
    fn multipliers_cover_each_count_and_need_a_bounded_instance() {
        let one = |stock| SetupPlanning::new(5, [[2, 1, 1, 3, stock]]);
        let both = r#"{"multipliers": [[0, 3], [0, 0]]}"#;
        assert_eq!(bound(&one(5), both).unwrap(), Bound::Value(2.into()));
        assert_rejected(bound(&one(-1), both), "the inventory cost -1 is negative");
        assert_rejected(bound(&one(5), r#"{"multipliers": [[0, 0]]}"#), "1 entries instead of 2");
        assert_rejected(bound(&one(5), r#"{"multipliers": [[0, -1], [0, 0]]}"#), "the kappa -1 is negative");
        let many = |capacity| SetupPlanning::new(capacity, vec![[2, 1, 1, 3, 5]; 10_000]).validate();
        assert!(many(3000).is_ok());
        assert_rejected(many(30_000), "the work on each item with each count");
    }
}
