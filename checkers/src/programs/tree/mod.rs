//! The branch-and-cut tree, which bounds the integral points of a model. The proof is in
//! `proofs-notes/programs/mip.md`.

mod steps;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

pub use steps::{Cut, Dual, NoRule, Step};

use super::duality::{Interval, Region, Row, require_contradiction};
use super::model::{Constraint, Model, Quantity, Terms};
use crate::meter::spend_on_terms;
use crate::pieces::premises::over;
use crate::pieces::shape::each;
use crate::rejection::{ensure, faults};
use crate::{Bound, Label, Number, Rejection};

/// The most terms in all rows that rules add to one tree. A short rule can stand for a long row, which is kept.
pub const MAX_RULE_TERMS: usize = 50_000_000;

faults! {
    /// How a tree can be wrong.
    pub enum Fault {
        #[error("the tree has ended before this step")]
        StepAfterEnd,
        #[error("the steps end before every subtree has its leaf")]
        Unfinished,
        #[error("{0} can take values that are not integers")]
        NotIntegral(Quantity),
        #[error("{0} is not an integer")]
        NotInteger(Number),
        #[error("the weight {0} is negative")]
        NegativeWeight(Number),
        #[error("the dual leaves nothing of variable {0}, so it cannot bound it")]
        NoReducedCost(Label),
        #[error("the dual does not exclude the values of variable {variable} beyond {bound}")]
        NotExcluded { variable: Label, bound: Number },
        #[error("the cut is stated with {stated}, but one side of its split proves only {proven}")]
        CutTooStrong { stated: Number, proven: Number },
        #[error("the rows of the rules pass the limit of {MAX_RULE_TERMS} terms")]
        #[limit]
        LongRules,
    }
}

/// What the steps prove about the integral points of a valid model that keep every row of `rule`.
///
/// A problem's own `rule` checks a step's data, and gives a constraint that all its solutions keep.
pub(crate) fn bound<Rule>(
    model: &Model,
    steps: &[Step<Rule>],
    mut rule: impl FnMut(&Rule) -> Result<Constraint, Rejection>,
) -> Result<Bound, Rejection> {
    bound_with_zeros(model, steps, |data, _| rule(data))
}

/// The same, for a rule that may ask which variables have the upper bound 0 in the current subtree.
pub(super) fn bound_with_zeros<Rule>(
    model: &Model,
    steps: &[Step<Rule>],
    mut rule: impl FnMut(&Rule, &dyn Fn(usize) -> bool) -> Result<Constraint, Rejection>,
) -> Result<Bound, Rejection> {
    let mut walk = Walk::new(model);
    let (cost, mut rule_terms) = (walk.region.cost(), 0);
    each("tree", steps, |step| {
        ensure!(!walk.has_ended, Fault::StepAfterEnd);
        match step {
            Step::Branch(variable, at) => walk.split(walk.region.variable(*variable)?, at),
            Step::Split(row, at) => walk.split(walk.region.row(*row)?, at),
            Step::Leaf(dual) => dual.prove(&cost, &mut walk.region).map(|least| walk.leave(least)),
            Step::CrossedVariable(variable) => walk.leave_crossed(walk.region.variable(*variable)?),
            Step::CrossedRow(row) => walk.leave_crossed(walk.region.row(*row)?),
            Step::Tighten(dual, bounds) => walk.tighten(&cost, dual, bounds),
            Step::Cut(cut) => walk.cut(cut),
            Step::Row(terms) => walk.add_row(terms, Interval::default()),
            Step::Rule(data) => {
                let is_zero = |variable: usize| walk.region.intervals[variable].upper == Some(Number::ZERO);
                let Constraint { terms, lower, upper, .. } = rule(data, &is_zero)?;
                rule_terms += terms.len();
                ensure!(rule_terms <= MAX_RULE_TERMS, Fault::LongRules);
                walk.add_row(&terms, Interval { lower, upper })
            }
        }
    })?;
    ensure!(walk.has_ended, Fault::Unfinished);
    let Some(least) = walk.least_cost.take() else { return Ok(Bound::Infeasible) };
    Ok(Bound::Value(&model.offset + model.sense.as_cost(&walk.rounded(&cost, least))))
}

struct Walk<'a> {
    /// Holds every point of the current subtree that no leaf has covered yet.
    region: Region<'a>,
    /// Each interval that was narrowed on the way here, as it was before.
    trail: Vec<(usize, Interval)>,
    /// For each second subtree to come: the length of the trail at its split, and the lower bound it sets.
    pending: Vec<(usize, usize, Number)>,
    /// The least bound of all leaves so far, unless all were contradictions.
    least_cost: Option<Number>,
    has_ended: bool,
}

impl<'a> Walk<'a> {
    /// 1. The bounds of integer variables are rounded inwards.
    fn new(model: &'a Model) -> Self {
        let mut region = Region::new(model);
        for (interval, _) in region.intervals.iter_mut().zip(&model.variables).filter(|pair| pair.1.integer) {
            interval.lower = interval.lower.as_ref().map(Number::ceil);
            interval.upper = interval.upper.as_ref().map(Number::floor);
        }
        Self { region, trail: Vec::new(), pending: Vec::new(), least_cost: None, has_ended: false }
    }

    fn is_on_integers(&self, row: &Row) -> bool {
        spend_on_terms(row.multiples.len(), 1);
        row.multiples.iter().all(|term| self.region.model.variables[term.0].integer && term.1.is_integer())
    }

    /// 7. A function of integer variables alone is a multiple of its unit, so a lower bound rounds up.
    fn rounded(&self, row: &Row, least: Number) -> Number {
        if self.is_on_integers(row) { over(&least, &row.unit).ceil() * &row.unit } else { least }
    }

    fn is_integral(&self, quantity: usize) -> bool {
        let variables = &self.region.model.variables;
        match quantity.checked_sub(variables.len()).map(|row| &self.region.rows[row]) {
            None => variables[quantity].integer,
            Some(row) => row.unit.is_integer() && self.is_on_integers(row),
        }
    }

    /// The quantity is an integer at every point, so it is at most `at`, or else at least `at + 1`.
    fn require_split(&self, quantity: usize, at: &Number) -> Result<(), Rejection> {
        ensure!(self.is_integral(quantity), Fault::NotIntegral(self.region.model.quantity(quantity)));
        ensure!(at.is_integer(), Fault::NotInteger(at.clone()));
        Ok(())
    }

    fn narrow(&mut self, quantity: usize, lower: Option<Number>, upper: Option<Number>) {
        let interval = &mut self.region.intervals[quantity];
        self.trail.push((quantity, interval.clone()));
        interval.lower = interval.lower.take().into_iter().chain(lower).max();
        interval.upper = interval.upper.take().into_iter().chain(upper).min();
    }

    /// 2. A split divides the region in two, and the walk enters the lower part.
    fn split(&mut self, quantity: usize, at: &Number) -> Result<(), Rejection> {
        self.require_split(quantity, at)?;
        self.pending.push((self.trail.len(), quantity, at + Number::ONE));
        self.narrow(quantity, None, Some(at.clone()));
        Ok(())
    }

    fn cover(&mut self, least_cost: Option<Number>) {
        self.least_cost = self.least_cost.take().into_iter().chain(least_cost).min();
    }

    /// 4. A leaf covers the region. The walk forgets all it derived since the last open split, and enters the
    ///    upper part of that.
    fn leave(&mut self, least_cost: Option<Number>) {
        self.cover(least_cost);
        let Some((trail_length, quantity, lower)) = self.pending.pop() else {
            self.has_ended = true;
            return;
        };
        for (quantity, interval) in self.trail.drain(trail_length..).rev() {
            self.region.intervals[quantity] = interval;
        }
        self.narrow(quantity, Some(lower), None);
    }

    fn leave_crossed(&mut self, quantity: usize) -> Result<(), Rejection> {
        self.region.require_crossed(quantity).map(|_| self.leave(None))
    }

    /// 5. Beyond each new bound, the dual is a leaf.
    fn tighten(&mut self, cost: &Row, Dual { weight, rows }: &Dual, bounds: &Terms) -> Result<(), Rejection> {
        let terms = self.region.rewrite(weight, cost, rows)?;
        let (finite, infinite): (Vec<_>, Vec<_>) =
            terms.iter().partition(|term| self.region.cheapest(term).is_some());
        let least_of_finite = self.region.least(finite)?;
        let mut listed: BTreeMap<_, _> = bounds.iter().map(|bound| (bound.0, None)).collect();
        for term in &terms {
            listed.entry(term.0).and_modify(|listed| *listed = Some(term));
        }
        let mut narrowings = Vec::new();
        for (variable, bound) in bounds {
            let label = Label::new(self.region.variable(*variable)?);
            let term @ (_, reduced_cost) = listed[variable].ok_or(Fault::NoReducedCost(label))?;
            // This fails if another term has no least value.
            self.region.least(infinite.iter().copied().filter(|other| other.0 != *variable))?;
            let others =
                &least_of_finite - self.region.cheapest(term).map_or(Number::ZERO, |end| reduced_cost * end);
            let at_bound = others + reduced_cost * bound;
            let not_excluded = || Fault::NotExcluded { variable: label, bound: bound.clone() };
            if self.is_integral(*variable) {
                self.require_split(*variable, bound)?;
                let beyond = at_bound + reduced_cost.abs();
                ensure!(!weight.is_zero() || beyond.is_positive(), not_excluded());
                self.cover(unweighted(beyond, weight)?);
            } else {
                ensure!(weight.is_zero() && !at_bound.is_negative(), not_excluded());
            }
            let side = |is_this_side: bool| is_this_side.then(|| bound.clone());
            narrowings.push((*variable, side(reduced_cost.is_negative()), side(reduced_cost.is_positive())));
        }
        narrowings.into_iter().for_each(|(variable, lower, upper)| self.narrow(variable, lower, upper));
        Ok(())
    }

    /// 6. A cut holds on both sides of its split.
    fn cut(&mut self, Cut { terms, lower, split, at, down, up }: &Cut) -> Result<(), Rejection> {
        self.region.model.require_variables(terms)?;
        let (target, quantity) = (Row::new(terms.iter().cloned()), self.region.intervals.len());
        self.push_row(split)?;
        self.require_split(quantity, at)?;
        let below = Interval { lower: None, upper: Some(at.clone()) };
        let above = Interval { lower: Some(at + Number::ONE), upper: None };
        for (side, dual) in [(below, down), (above, up)] {
            self.region.intervals[quantity] = side;
            if let Some(proven) =
                dual.prove(&target, &mut self.region)?.map(|least| self.rounded(&target, least))
            {
                ensure!(proven >= *lower, Fault::CutTooStrong { stated: lower.clone(), proven });
            }
        }
        self.region.rows.pop();
        self.region.intervals.pop();
        self.add_row(terms, Interval { lower: Some(lower.clone()), upper: None })
    }

    fn push_row(&mut self, terms: &Terms) -> Result<(), Rejection> {
        self.region.model.require_variables(terms)?;
        let mut row = Row::new(terms.iter().cloned());
        row.multiples.shrink_to_fit();
        self.region.rows.push(row);
        self.region.intervals.push(Interval::default());
        Ok(())
    }

    /// The row stays, but its bounds are forgotten with the subtree.
    fn add_row(&mut self, terms: &Terms, Interval { lower, upper }: Interval) -> Result<(), Rejection> {
        let quantity = self.region.intervals.len();
        self.push_row(terms).map(|()| self.narrow(quantity, lower, upper))
    }
}

impl Dual {
    /// 3. A dual bounds its target over the region, or shows with `None` that the region is empty.
    pub(super) fn prove(&self, target: &Row, region: &mut Region) -> Result<Option<Number>, Rejection> {
        let terms = region.rewrite(&self.weight, target, &self.rows)?;
        unweighted(region.least(&terms)?, &self.weight)
    }
}

/// From a lower bound on `weight` times a target to one on the target, or to a contradiction.
fn unweighted(least: Number, weight: &Number) -> Result<Option<Number>, Rejection> {
    ensure!(!weight.is_negative(), Fault::NegativeWeight(weight.clone()));
    match least.checked_div(weight) {
        None => require_contradiction(least).map(|_| None),
        bound => Ok(bound),
    }
}
