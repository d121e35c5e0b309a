//! The rules by which a VIPR file derives constraints.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::statement::Statement;
use super::{Fault, MAX_MEAN_ASSUMPTIONS};
use crate::limits::MAX_ASSUMPTIONS;
use crate::meter::spend_on_terms;
use crate::pieces::shape::require_within_limit;
use crate::programs::model::Terms;
use crate::rejection::ensure;
use crate::{Number, Rejection, Sense, Sum};

/// The steps for finding a variable's sum, and adding a term to it.
const ADDED_TERM: u64 = 192;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    AtMost,
    Equal,
    AtLeast,
}

impl Relation {
    /// How the objective relates to a bound on it.
    pub(super) fn no_better(sense: Sense) -> Self {
        if sense == Sense::Min { Self::AtLeast } else { Self::AtMost }
    }

    fn reversed(self) -> Self {
        match self {
            Self::AtMost => Self::AtLeast,
            Self::Equal => Self::Equal,
            Self::AtLeast => Self::AtMost,
        }
    }

    fn holds(self, left: &Number, right: &Number) -> bool {
        match self {
            Self::AtMost => left <= right,
            Self::Equal => left == right,
            Self::AtLeast => left >= right,
        }
    }
}

/// Its terms are sorted and hold no zero.
#[derive(Clone)]
pub(super) struct Inequality {
    pub(super) terms: Rc<Terms>,
    pub(super) relation: Relation,
    pub(super) side: Number,
}

impl Inequality {
    /// This is absurd, or it has the left side of `other` and is at least as tight.
    fn dominates(&self, other: &Self) -> Result<(), Fault> {
        if self.terms.is_empty() && !self.relation.holds(&Number::ZERO, &self.side) {
            return Ok(());
        }
        spend_on_terms(self.terms.len(), 1);
        ensure!(self.terms == other.terms, Fault::OtherLeftSide);
        ensure!(
            [other.relation, Relation::Equal].contains(&self.relation)
                && other.relation.holds(&self.side, &other.side),
            Fault::TooWeak { derived: self.right_side(), stated: other.right_side() }
        );
        Ok(())
    }

    fn right_side(&self) -> String {
        format!("{} {}", ["<=", "=", ">="][self.relation as usize], self.side)
    }
}

/// A constraint, and the sorted indices of the assumptions under which it holds.
struct Fact {
    inequality: Inequality,
    assumptions: Vec<usize>,
}

/// All constraints so far.
pub(super) struct Ledger<'a> {
    statement: &'a Statement,
    best_value: Option<Number>,
    facts: Vec<Fact>,
    assumption_count: usize,
    /// For each assumption, the latest combination that has inherited it, so that it is taken once.
    last_inherited: Vec<usize>,
}

impl<'a> Ledger<'a> {
    pub(super) fn new(statement: &'a Statement, best_value: Option<Number>) -> Self {
        let given = statement
            .inequalities
            .iter()
            .map(|given| Fact { inequality: given.clone(), assumptions: Vec::new() });
        Self {
            statement,
            best_value,
            facts: given.collect(),
            assumption_count: 0,
            last_inherited: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.facts.len()
    }

    pub(super) fn proves(&self, goal: &Inequality) -> bool {
        let nothing = Inequality { terms: Rc::default(), relation: Relation::Equal, side: Number::ZERO };
        let certain = self.facts.iter().rev().filter(|fact| fact.assumptions.is_empty());
        certain.map(|fact| &fact.inequality).chain([&nothing]).any(|known| known.dominates(goal).is_ok())
    }

    fn enter(&mut self, inequality: Inequality, mut assumptions: Vec<usize>) -> Result<(), Rejection> {
        assumptions.sort_unstable();
        assumptions.dedup();
        assumptions.shrink_to_fit();
        self.assumption_count += assumptions.len();
        let limit = self.len().saturating_mul(MAX_MEAN_ASSUMPTIONS).clamp(20_000_000, MAX_ASSUMPTIONS);
        require_within_limit("the assumptions of all derivations", self.assumption_count, limit)?;
        self.facts.push(Fact { inequality, assumptions });
        Ok(())
    }

    /// 3. An assumption holds under itself.
    pub(super) fn assume(&mut self, stated: Inequality) -> Result<(), Rejection> {
        self.enter(stated, vec![self.len()])
    }

    /// 4. A combination whose signs agree, with its right side rounded if `rounds`, dominates the stated
    ///    constraint. That holds under all their assumptions.
    pub(super) fn combine(
        &mut self,
        stated: Inequality,
        multipliers: &Terms,
        rounds: bool,
    ) -> Result<(), Rejection> {
        let (mut sums, mut side, mut relation) =
            (BTreeMap::<usize, Sum>::new(), Sum::default(), Relation::Equal);
        let (mut assumptions, here) = (Vec::new(), self.facts.len());
        self.last_inherited.resize(here, 0);
        for (index, multiplier) in multipliers.iter().filter(|pair| !pair.1.is_zero()) {
            let Fact { inequality: premise, assumptions: inherited } = &self.facts[*index];
            let own = if multiplier.is_negative() { premise.relation.reversed() } else { premise.relation };
            if own != Relation::Equal {
                ensure!(relation != own.reversed(), Fault::MixedSenses(*index));
                relation = own;
            }
            spend_on_terms(premise.terms.len(), ADDED_TERM);
            spend_on_terms(inherited.len(), 1);
            premise.terms.iter().for_each(|(variable, value)| {
                sums.entry(*variable).or_default().add_product(multiplier, value)
            });
            side.add_product(multiplier, &premise.side);
            assumptions.extend(
                inherited
                    .iter()
                    .filter(|&&each| std::mem::replace(&mut self.last_inherited[each], here) != here),
            );
        }
        let terms: Terms = sums
            .into_iter()
            .map(|(variable, sum)| (variable, sum.total()))
            .filter(|term| !term.1.is_zero())
            .collect();
        ensure!(!rounds || self.statement.is_integral(&terms), Fault::NotIntegral);
        let side = match relation {
            Relation::AtMost if rounds => side.total().floor(),
            Relation::AtLeast if rounds => side.total().ceil(),
            _ => side.total(),
        };
        Inequality { terms: terms.into(), relation, side }.dominates(&stated)?;
        self.enter(stated, assumptions)
    }

    /// 5. Two constraints dominate the stated one, each under one side of a split, which is thereby discharged.
    pub(super) fn unsplit(
        &mut self,
        stated: Inequality,
        cases: [(usize, usize); 2],
    ) -> Result<(), Rejection> {
        let [first, second] = cases.map(|(_, side)| &self.facts[side].inequality);
        let (down, up) = if first.relation == Relation::AtMost { (first, second) } else { (second, first) };
        ensure!(self.statement.is_integral(&down.terms), Fault::NotIntegral);
        ensure!(
            (down.relation, up.relation) == (Relation::AtMost, Relation::AtLeast)
                && down.terms == up.terms
                && down.side.is_integer()
                && &down.side + Number::ONE == up.side,
            Fault::NotASplit(cases[0].1, cases[1].1)
        );
        let mut assumptions = Vec::new();
        for (case, side) in cases {
            self.facts[case].inequality.dominates(&stated)?;
            assumptions.extend(self.facts[case].assumptions.iter().filter(|&&assumption| assumption != side));
        }
        self.enter(stated, assumptions)
    }

    /// 6. Only points that beat the best solution matter, and an integral objective beats it by at least 1.
    pub(super) fn cut_off(&mut self, stated: Inequality) -> Result<(), Rejection> {
        let (statement, best) = (self.statement, self.best_value.as_ref().ok_or(Fault::NoCutoff)?);
        let (sense, step) = (statement.model.sense, u8::from(statement.is_integral(&statement.objective)));
        let side = best - sense.as_cost(&step.into());
        statement.objective_within(Relation::no_better(sense).reversed(), side).dominates(&stated)?;
        self.enter(stated, Vec::new())
    }
}
