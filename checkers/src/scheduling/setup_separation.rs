//! The most violated cover or reverse cover inequality of setup planning with one demand and one setup time. The proof
//! is in `proofs-notes/scheduling/setup_separation.md`.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::pieces::premises::{ARITHMETIC, Work, over, positive};
use crate::pieces::shape::{each, require_length, require_no_negative_term, require_nonnegative, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Find the inequality of a family whose right side is the most above its left side at a point.
    pub struct SetupSeparation {
        /// The capacity, which is not negative.
        pub capacity: Number,
        /// The demand of every item, which is not negative.
        pub demand: Number,
        /// The setup time of every item. It is not negative, and its sum with the demand is positive.
        pub setup_time: Number,
        /// `cover`, whose sets need more than the capacity, or `reverse-cover`, whose sets need no more.
        pub family: Inequalities,
        /// `[production, setup, inventory]` for each item: any numbers.
        pub point: Vec<[Number; 3]>,
    }
}

/// A family of inequalities. The numbers are those of Miller, Nemhauser and Savelsbergh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Inequalities {
    /// (11).
    Cover,
    /// (12).
    ReverseCover,
}

record! {
    /// An inequality of the family.
    pub struct Inequality {
        /// The set S of items whose inventory it bounds.
        pub set: Vec<usize>,
        /// The set T' of other items whose production raises that bound.
        pub others: Vec<usize>,
    }
}

data! {
    /// Why no inequality is violated by more than the bound, or why there is none.
    pub enum Certificate {
        /// Multipliers on the size of the set. Covers have one, which is not negative. Reverse covers have one for
        /// each size.
        Multipliers(Vec<Number>),
        /// Infeasible: the number of items, with which the family has no set.
        Empty(usize),
    }
}

faults! {
    /// How an inequality or its bound can be wrong.
    pub enum Fault {
        #[error("a set of {size} items is not of this family, since the capacity holds {fitting} items at demand")]
        Size { size: usize, fitting: Number },
        #[error("item {0} is in both sets")]
        InBoth(Label),
        #[error("the family has a set of {0} items")]
        NotEmpty(usize),
    }
}

impl SetupSeparation {
    /// How many items of a valid instance the capacity holds at demand. The paper calls this M.
    pub fn fitting(&self) -> Number {
        over(&self.capacity, &(&self.demand + &self.setup_time)).floor()
    }

    /// The sizes that the family allows for the set.
    pub fn sizes(&self) -> RangeInclusive<usize> {
        let (items, fitting) = (self.point.len(), self.fitting());
        let most = (1..=items).take_while(|&count| fitting >= count.into()).count();
        if self.family == Inequalities::Cover { most + 1..=items } else { 1..=most }
    }

    /// The violation with a set of this size: a constant, and what each item adds in the set and among the others.
    pub fn violation_terms(&self, size: usize) -> (Number, Vec<[Number; 2]>) {
        let (demand, setup, need) = (&self.demand, &self.setup_time, &self.demand + &self.setup_time);
        if self.family == Inequalities::Cover {
            let excess = (self.fitting() + Number::ONE) * &need - &self.capacity;
            let (rest, rate) = (demand - &excess, over(&excess, &need));
            let adds = |[x, y, s]: &[Number; 3]| [demand - &rest * y - s, &rate * (x - &rest * y)];
            return (-self.fitting() * &excess, self.point.iter().map(adds).collect());
        }
        let rest = &self.capacity - Number::from(size) * need - setup;
        let adds = |[x, y, s]: &[Number; 3]| [setup * y - s, x - &rest * y];
        (-Number::from(size) * setup, self.point.iter().map(adds).collect())
    }

    /// 2. With a reward for being in the set, each item takes its best place: in it, among the others, or in neither.
    fn lagrangian(&self, size: usize, reward: &Number) -> Number {
        let (constant, terms) = self.violation_terms(size);
        let best = terms.into_iter().map(|[inside, other]| (inside + reward).max(other).max(Number::ZERO));
        best.sum::<Number>() + constant - Number::from(size) * reward
    }
}

impl Problem for SetupSeparation {
    const NAME: &'static str = "setup-separation";
    type Solution = Inequality;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.point.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        for (key, number) in
            [("capacity", &self.capacity), ("demand", &self.demand), ("setup_time", &self.setup_time)]
        {
            require_nonnegative(key, "number", [number]).map_err(|fault| fault.at_key(key))?;
        }
        positive("sum of the demand and the setup time", &(&self.demand + &self.setup_time))?;
        let sizes = if self.family == Inequalities::Cover { 1 } else { self.sizes().count() };
        Work::on("each item with each size").spend(&[8 * ARITHMETIC, self.point.len(), sizes])
    }

    fn evaluate(&self, Inequality { set, others }: &Inequality, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The sets are disjoint, and the first has a size of the family. The value is the violation.
        let inside = subset("set", set, self.point.len())?;
        subset("others", others, self.point.len())?;
        each("others", others, |&item| {
            if inside[item] { Err(Fault::InBoth(Label::new(item)).into()) } else { Ok(()) }
        })?;
        ensure!(self.sizes().contains(&set.len()), Fault::Size { size: set.len(), fitting: self.fitting() });
        let (constant, terms) = self.violation_terms(set.len());
        let added = set.iter().map(|&item| &terms[item][0]).chain(others.iter().map(|&item| &terms[item][1]));
        Ok(added.sum::<Number>() + constant)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        let sizes = self.sizes();
        match certificate {
            // 3. One multiplier bounds all covers, from their least size on. Each size of reverse covers has its own.
            Certificate::Multipliers(rewards) => {
                let is_cover = self.family == Inequalities::Cover;
                let sizes: Vec<usize> = sizes.take(if is_cover { 1 } else { usize::MAX }).collect();
                require_length("multipliers", rewards, sizes.len())?;
                require_no_negative_term(
                    "multipliers",
                    "multiplier",
                    rewards.iter().filter(|_| is_cover),
                    tolerance,
                )?;
                let bounds =
                    sizes.into_iter().zip(rewards).map(|(size, reward)| self.lagrangian(size, reward));
                Ok(bounds.max().map_or(Bound::Infeasible, Bound::Value))
            }
            // 4. The family allows no size.
            &Certificate::Empty(items) => {
                require_length("point", &self.point, items)?;
                ensure!(sizes.is_empty(), Fault::NotEmpty(*sizes.start()));
                Ok(Bound::Infeasible)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn a_set_must_have_a_size_of_its_family() {
        let mut three: SetupSeparation = instance(
            r#"{"capacity": 5, "demand": 3, "setup_time": 1, "family": "cover", "point": [[3, 1, 0], [1, 1, 2], [2, 0, 9]]}"#,
        );
        assert_eq!(value(&three, r#"{"set": [0, 1], "others": [2]}"#).unwrap().to_string(), "5/2");
        assert_eq!(bound(&three, r#"{"multipliers": [0]}"#).unwrap(), Bound::Value("5/2".parse().unwrap()));
        assert_rejected(
            value(&three, r#"{"set": [0], "others": []}"#),
            "a set of 1 items is not of this family",
        );
        assert_rejected(value(&three, r#"{"set": [0, 1], "others": [1]}"#), "item 1 is in both sets");
        assert_rejected(value(&three, r#"{"set": [0, 1], "others": [2, 2]}"#), "listed twice");
        assert_rejected(bound(&three, r#"{"multipliers": [-1]}"#), "is negative");
        assert_rejected(bound(&three, r#"{"empty": 3}"#), "has a set of 2 items");
        three.family = Inequalities::ReverseCover;
        assert_rejected(value(&three, r#"{"set": [0, 1], "others": []}"#), "the capacity holds 1 items");
        assert_rejected(bound(&three, r#"{"multipliers": []}"#), "0 entries instead of 1");
        assert_limited(300, "each item with each size", || three.validate());
        (three.demand, three.setup_time) = (Number::ZERO, Number::ZERO);
        assert_rejected(three.validate(), "is not positive");
    }
}
