//! Solving one node: in doubles with a safe bound where that is enough, and else exactly.

use certopt_check::Number;
use certopt_check::programs::tree::Step;

use super::Search;
use super::propagation::Derivation;
use super::safe::Combination;
use crate::engine::control::Stopped;
use crate::engine::lp::approximate::{rounded, to_f64};
use crate::engine::lp::float::Guess;
use crate::engine::lp::form::divided;
use crate::engine::lp::{self, Fractions, Outcome};

/// The share of its value by which a safe bound may fall short of the simplex's objective.
const TOLERATED_LOSS: f64 = 1e-5;
/// A separation routine sees values in multiples of 1 over this.
const SEPARATION_GRID: i64 = 5040 << 10;

pub(super) enum Verdict<Rule> {
    Leaf(Step<Rule>),
    Branch(Branching),
    /// An improving ray of the relaxation.
    Ray(Vec<Number>),
}

pub(super) struct Branching {
    pub(super) variable: usize,
    pub(super) at: Number,
    /// The variable's value, if doubles chose it.
    pub(super) value: Option<f64>,
    /// What bounds both children so far.
    pub(super) combination: Combination,
}

/// How an attempt in doubles ended.
enum Attempt<Rule> {
    Decided(Verdict<Rule>),
    /// New rows or bounds call for another solve.
    Again,
    Undecided(Guess),
}

impl<Rule> Search<'_, Rule> {
    /// Decides the node whose bounds the relaxation holds.
    pub(super) fn solve_node(&mut self, derivation: &mut Derivation<Rule>) -> Result<Verdict<Rule>, Stopped> {
        while !(self.should_stop)() {
            let attempt = match self.attempt_in_doubles(derivation)? {
                Attempt::Undecided(guess) => self.attempt_exactly(guess)?,
                attempt => attempt,
            };
            if let Attempt::Decided(verdict) = attempt {
                return Ok(verdict);
            }
        }
        Err(Stopped)
    }

    fn closes(&self, combination: &Combination) -> bool {
        combination.is_refutation() || combination.bound().is_some_and(|bound| self.incumbent.prunes(&bound))
    }

    fn leaf(&self, combination: &Combination) -> Attempt<Rule> {
        Attempt::Decided(Verdict::Leaf(Step::Leaf(combination.dual(&self.relaxation))))
    }

    /// Multipliers that prove about what the simplex guesses: its own if they do, and else exact ones.
    pub(super) fn confirm(&mut self, guess: Guess) -> Result<Option<Combination>, Stopped> {
        let objective = self.relaxation.simplex.objective();
        let least = objective - TOLERATED_LOSS * (1.0 + objective.abs());
        let rounded = Combination::rounded(&mut self.relaxation, guess);
        let is_enough = |combination: &Combination| {
            let is_near = || combination.bound().is_some_and(|bound| to_f64(&bound) >= least);
            self.closes(combination) || (guess == Guess::Optimal && is_near())
        };
        if is_enough(&rounded) {
            return Ok(Some(rounded));
        }
        if guess == Guess::CutOff && rounded.bound().is_some() {
            return Ok(None);
        }
        Ok(Combination::exact(&self.relaxation, guess, self.should_stop)?.filter(is_enough))
    }

    fn attempt_in_doubles(&mut self, derivation: &mut Derivation<Rule>) -> Result<Attempt<Rule>, Stopped> {
        let mut cutoff = self.incumbent.cutoff();
        let combination = loop {
            let guess = self.relaxation.solve(cutoff, self.should_stop);
            self.learn_from(guess);
            if matches!(guess, Guess::Unbounded | Guess::Unfinished) {
                return Ok(Attempt::Undecided(guess));
            }
            match self.confirm(guess)? {
                Some(combination) => break combination,
                None if guess == Guess::CutOff => cutoff = f64::INFINITY,
                None => return Ok(Attempt::Undecided(guess)),
            }
        };
        if self.closes(&combination) {
            return Ok(self.leaf(&combination));
        }
        if self.separate_in_doubles() {
            return Ok(Attempt::Again);
        }
        let (fractional, objective) =
            (self.relaxation.fractional_columns(), self.relaxation.simplex.objective());
        if !fractional.is_empty() {
            self.run_heuristics(&fractional)?;
        } else if self.incumbent.is_improved_by(objective) {
            self.try_rounded(&self.relaxation.values())?;
        }
        if self.closes(&combination) {
            return Ok(self.leaf(&combination));
        }
        if fractional.is_empty() || self.incumbent.is_tied_with(objective) || self.lattice.is_in_use() {
            return Ok(Attempt::Undecided(Guess::Optimal));
        }
        if let Some(ceiling) = self.incumbent.ceiling() {
            let changes = combination.implied_bounds(&self.relaxation, &ceiling, false);
            derivation.tighten(&mut self.relaxation, &combination, changes);
        }
        let (variable, value) =
            self.pseudocosts.choose(&mut self.relaxation, &fractional, self.incumbent.cutoff());
        let at = rounded(value.floor());
        Ok(Attempt::Decided(Verdict::Branch(Branching { variable, at, value: Some(value), combination })))
    }

    /// Tells the pseudocosts what the branching that led here has gained.
    fn learn_from(&mut self, guess: Guess) {
        if let Some(origin) = self.origin.take().filter(|_| matches!(guess, Guess::Optimal | Guess::CutOff)) {
            let gain = self.relaxation.simplex.objective() - origin.objective;
            self.pseudocosts.observe(origin.column, origin.direction, origin.value, gain);
        }
    }

    fn attempt_exactly(&mut self, guess: Guess) -> Result<Attempt<Rule>, Stopped> {
        let (mut basis, columns) = (self.relaxation.simplex.basis().to_vec(), self.relaxation.form.columns);
        let outcome = lp::finish(&self.relaxation.form, &mut basis, guess, self.should_stop)?;
        self.relaxation.simplex.set_basis(&basis);
        let (point, combination) = match outcome {
            Outcome::Unbounded { ray, .. } => {
                return Ok(Attempt::Decided(Verdict::Ray(ray.numbers(0..columns))));
            }
            Outcome::Infeasible(costs) => {
                return Ok(self.leaf(&Combination::of_reduced_costs(&self.relaxation, &costs, true)));
            }
            Outcome::Optimal { point, reduced_costs } => {
                (point, Combination::of_reduced_costs(&self.relaxation, &reduced_costs, false))
            }
        };
        if self.closes(&combination) {
            return Ok(self.leaf(&combination));
        }
        let variable = match self.branch_on_lattice(&point)? {
            Some(variable) => Some(variable),
            None => {
                most_fractional(&point, (0..columns).filter(|&column| self.relaxation.is_integer[column]))
            }
        };
        if variable.is_none() {
            let values = point.numbers(0..columns);
            if self.separate_exactly(&values) {
                return Ok(Attempt::Again);
            }
            self.offer(values);
        }
        Ok(match variable.filter(|_| !self.closes(&combination)) {
            None => self.leaf(&combination),
            Some(variable) => {
                let at = point.number(variable).floor();
                Attempt::Decided(Verdict::Branch(Branching { variable, at, value: None, combination }))
            }
        })
    }

    /// Adds the problem's own rows that the simplex's point clearly breaks, and says whether there are any.
    pub(super) fn separate_in_doubles(&mut self) -> bool {
        let Some(separate) = &mut self.separate else { return false };
        let values = &self.relaxation.values()[..self.relaxation.form.columns];
        let on_grid =
            |value: &f64| divided(&rounded(value * SEPARATION_GRID as f64), &SEPARATION_GRID.into());
        let mut rows = separate(&values.iter().map(on_grid).collect::<Vec<_>>());
        rows.retain(|(_, row)| {
            let terms = row.terms.iter().map(|(column, value)| (to_f64(value), values[*column]));
            let (activity, size) = terms.fold((0.0, 0.0_f64), |(sum, size), (value, at)| {
                (sum + value * at, size.max(value.abs() * (1.0 + at.abs())))
            });
            row.lower.as_ref().is_some_and(|lower| activity < to_f64(lower) - 1e-4 * size)
                || row.upper.as_ref().is_some_and(|upper| activity > to_f64(upper) + 1e-4 * size)
        });
        self.add_rule_rows(rows)
    }

    fn separate_exactly(&mut self, values: &[Number]) -> bool {
        let rows = self.broken_rule_rows(values);
        self.add_rule_rows(rows)
    }
}

/// The variable that is farthest from an integer, if any is not one.
pub(super) fn most_fractional(point: &Fractions, variables: impl Iterator<Item = usize>) -> Option<usize> {
    let distances = variables.map(|variable| {
        let remainder = dashu_int::ops::Abs::abs(&point.numerators[variable] % &point.denominator);
        ((&point.denominator - &remainder).min(remainder), variable)
    });
    distances.filter(|(distance, _)| !distance.is_zero()).max().map(|(_, variable)| variable)
}
