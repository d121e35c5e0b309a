//! From the steps of an accepted tree to VIPR's derivations.
//!
//! Every bound on a variable or a row is a constraint of the file. A dual becomes the combination of the bounds
//! at which its terms are least, and a split becomes two assumptions that are discharged when both sides are done.

mod strengthening;

use std::io;

use certopt_check::programs::Model;
use certopt_check::programs::tree::{Dual, Step};
use certopt_check::{Number, Sense};

use super::lines::{Lines, Sparse, Stated};
use crate::engine::linear::{costs_of, nonzero};
use crate::engine::lp::form::{Side, Terms, divided, merged, primitive_factor};

/// The constraint at `index` says that something is within `value`.
#[derive(Clone)]
struct Known {
    index: usize,
    value: Number,
}

/// Multipliers on constraints that add up to "at least `least`".
#[derive(Clone, Default)]
struct Premises {
    multipliers: Terms,
    least: Number,
}

impl Premises {
    fn add(&mut self, known: &Known, multiplier: &Number) {
        self.multipliers.push((known.index, multiplier.clone()));
        self.least += multiplier * &known.value;
    }

    fn times(&self, factor: &Number) -> Terms {
        self.multipliers.iter().map(|(index, multiplier)| (*index, multiplier * factor)).collect()
    }
}

/// The constraint that ends a subtree: a lower bound on the cost, or else an absurdity.
struct Conclusion {
    index: usize,
    least_cost: Option<Number>,
}

/// A split whose subtrees are not both done.
struct Split {
    trail_length: usize,
    /// The assumption of the present side.
    assumption: usize,
    state: Progress,
}

enum Progress {
    /// The quantity is at least this on the side to come.
    First(usize, Number),
    /// What the other side concluded, and its assumption.
    Second(Conclusion, usize),
}

pub(super) struct Translation<'a, 'b> {
    pub(super) lines: &'a mut Lines<'b>,
    model: &'a Model,
    cost: Terms,
    /// The terms and the bounds of each quantity: the variables, and then the rows.
    quantities: Vec<Terms>,
    bounds: Vec<[Option<Known>; 2]>,
    trail: Vec<(usize, Side, Option<Known>)>,
    splits: Vec<Split>,
    root: Option<Conclusion>,
}

impl<'a, 'b> Translation<'a, 'b> {
    /// Writes the model's constraints, and says how many of them are bounds on variables.
    pub(super) fn state(model: &'a Model, lines: &'a mut Lines<'b>) -> io::Result<(Self, usize)> {
        let variables = (0..)
            .zip(&model.variables)
            .map(|(at, variable)| (vec![(at, Number::ONE)], &variable.lower, &variable.upper));
        let rows = model.constraints.iter().map(|row| (merged(row.terms.clone()), &row.lower, &row.upper));
        let (mut quantities, mut bounds, mut variable_bounds) = (Vec::new(), Vec::new(), 0);
        for (terms, lower, upper) in variables.chain(rows) {
            let mut state = |code: char, side: &Option<Number>| -> io::Result<Option<Known>> {
                let write = |value: Number| {
                    Ok(Known {
                        index: lines.given(format_args!("{code} {value} {}", Sparse(&terms)))?,
                        value,
                    })
                };
                side.clone().map(write).transpose()
            };
            let is_equation = lower == upper && quantities.len() >= model.variables.len();
            bounds.push(if is_equation {
                state('E', lower).map(|known| [known.clone(), known])?
            } else {
                [state('G', lower)?, state('L', upper)?]
            });
            quantities.push(terms);
            if quantities.len() <= model.variables.len() {
                variable_bounds = lines.count();
            }
        }
        let cost = nonzero(costs_of(model));
        Ok((
            Self {
                lines,
                model,
                cost,
                quantities,
                bounds,
                trail: Vec::new(),
                splits: Vec::new(),
                root: None,
            },
            variable_bounds,
        ))
    }

    pub(super) fn derive(&mut self, steps: &[Step], has_offset: bool) -> io::Result<()> {
        self.split_equations()?;
        self.round_bounds()?;
        let columns = self.model.variables.len();
        for step in steps {
            match step {
                Step::Branch(variable, at) => self.split(*variable, at)?,
                Step::Split(row, at) => self.split(columns + row, at)?,
                Step::Leaf(dual) => {
                    let conclusion =
                        self.conclude(&self.premises(&self.rewrite(&self.cost, dual)), &dual.weight)?;
                    self.leave(conclusion)?;
                }
                Step::CrossedVariable(variable) => self.leave_crossed(*variable)?,
                Step::CrossedRow(row) => self.leave_crossed(columns + row)?,
                Step::Tighten(dual, bounds) => self.tighten(dual, bounds)?,
                Step::Cut(cut) => self.cut(cut)?,
                Step::Row(terms) => _ = self.add_row(terms),
                _ => return Err(io::Error::other("the tree has a step that VIPR cannot express")),
            }
        }
        self.round_cost(has_offset)
    }

    /// VIPR does not round a combination of equations, so each becomes two inequalities.
    fn split_equations(&mut self) -> io::Result<()> {
        for (terms, bounds) in self.quantities.iter().zip(&mut self.bounds) {
            if let [Some(lower), Some(upper)] = bounds
                && lower.index == upper.index
            {
                for (side, Known { index, value }) in [(Side::Lower, lower), (Side::Upper, upper)] {
                    *index = self.lines.combine(
                        Stated::new(terms, side, value),
                        &[(*index, Number::ONE)],
                        false,
                    )?;
                }
            }
        }
        Ok(())
    }

    fn round_bounds(&mut self) -> io::Result<()> {
        for variable in
            (0..self.model.variables.len()).filter(|&variable| self.model.variables[variable].integer)
        {
            for side in [Side::Lower, Side::Upper] {
                if let Some(known) =
                    self.bounds[variable][side as usize].clone().filter(|known| !known.value.is_integer())
                {
                    let value = if side == Side::Lower { known.value.ceil() } else { known.value.floor() };
                    let stated = Stated::new(&self.quantities[variable], side, &value);
                    let index = self.lines.combine(stated, &[(known.index, Number::ONE)], true)?;
                    self.narrow(variable, side, Known { index, value });
                }
            }
        }
        Ok(())
    }

    fn narrow(&mut self, quantity: usize, side: Side, known: Known) {
        let bound = &mut self.bounds[quantity][side as usize];
        if bound.as_ref().is_none_or(|old| {
            if side == Side::Lower { known.value > old.value } else { known.value < old.value }
        }) {
            self.trail.push((quantity, side, bound.replace(known)));
        }
    }

    fn assume(&mut self, quantity: usize, side: Side, value: Number) -> io::Result<Known> {
        Ok(Known { index: self.lines.assume(Stated::new(&self.quantities[quantity], side, &value))?, value })
    }

    fn add_row(&mut self, terms: &Terms) -> usize {
        self.quantities.push(merged(terms.clone()));
        self.bounds.push([None, None]);
        self.bounds.len() - 1
    }

    /// The dual's weight times `target`, as a sum of quantities.
    fn rewrite(&self, target: &Terms, Dual { weight, rows, .. }: &Dual) -> Terms {
        let mut terms: Terms = target.iter().map(|(variable, value)| (*variable, value * weight)).collect();
        for (row, multiplier) in rows.iter().filter(|(_, multiplier)| !multiplier.is_zero()) {
            let quantity = self.model.variables.len() + row;
            terms.extend(
                self.quantities[quantity].iter().map(|(variable, value)| (*variable, -(value * multiplier))),
            );
            terms.push((quantity, multiplier.clone()));
        }
        merged(terms)
    }

    fn premises<'t>(&self, terms: impl IntoIterator<Item = &'t (usize, Number)>) -> Premises {
        let mut premises = Premises::default();
        for (quantity, coefficient) in terms {
            let known = &self.bounds[*quantity][Side::minimising(coefficient.is_positive()) as usize];
            premises.add(known.as_ref().expect("the checker has found this bound"), coefficient);
        }
        premises
    }

    /// Writes a constraint that says "the cost is at least this", or that is absurd.
    fn with_cost(
        &mut self,
        least_cost: Option<Number>,
        write: impl FnOnce(&mut Lines, Stated) -> io::Result<usize>,
    ) -> io::Result<Conclusion> {
        let (side, bound) = (
            Side::minimising(self.model.sense == Sense::Min),
            least_cost.as_ref().map(|cost| self.model.sense.as_cost(cost)),
        );
        let index = write(
            self.lines,
            bound.as_ref().map_or(Stated::ABSURD, |right| Stated { terms: None, side, right }),
        )?;
        Ok(Conclusion { index, least_cost })
    }

    /// Takes premises that add up to `weight` times the cost.
    fn conclude(&mut self, premises: &Premises, weight: &Number) -> io::Result<Conclusion> {
        let factor = Number::ONE.checked_div(&self.model.sense.as_cost(weight)).unwrap_or(Number::ONE);
        self.with_cost(premises.least.checked_div(weight), |lines, stated| {
            lines.combine(stated, &premises.times(&factor), false)
        })
    }

    fn split(&mut self, quantity: usize, at: &Number) -> io::Result<()> {
        let (known, state) =
            (self.assume(quantity, Side::Upper, at.clone())?, Progress::First(quantity, at + Number::ONE));
        self.enter(quantity, Side::Upper, known, state);
        Ok(())
    }

    fn enter(&mut self, quantity: usize, side: Side, assumed: Known, state: Progress) {
        self.splits.push(Split { trail_length: self.trail.len(), assumption: assumed.index, state });
        self.narrow(quantity, side, assumed);
    }

    /// Discharges each split whose second side ends here, and enters the second side of the next.
    fn leave(&mut self, mut conclusion: Conclusion) -> io::Result<()> {
        while let Some(Split { trail_length, assumption, state }) = self.splits.pop() {
            for (quantity, side, before) in self.trail.drain(trail_length..).rev() {
                self.bounds[quantity][side as usize] = before;
            }
            match state {
                Progress::First(quantity, lower) => {
                    let known = self.assume(quantity, Side::Lower, lower)?;
                    self.enter(quantity, Side::Lower, known, Progress::Second(conclusion, assumption));
                    return Ok(());
                }
                Progress::Second(other, its_assumption) => {
                    let cases = [(other.index, its_assumption), (conclusion.index, assumption)];
                    let least_cost = other.least_cost.into_iter().chain(conclusion.least_cost).min();
                    conclusion = self.with_cost(least_cost, |lines, stated| lines.unsplit(stated, cases))?;
                }
            }
        }
        self.root = Some(conclusion);
        Ok(())
    }

    fn leave_crossed(&mut self, quantity: usize) -> io::Result<()> {
        let conclusion = self
            .conclude(&self.premises(&[(quantity, Number::ONE), (quantity, -Number::ONE)]), &Number::ZERO)?;
        self.leave(conclusion)
    }

    /// Takes premises that `factor` turns into a lower bound on terms with integer variables only, and gives
    /// premises for the next multiple of the terms' unit.
    fn rounded(&mut self, terms: &Terms, premises: &Premises, factor: &Number) -> io::Result<Premises> {
        let scale = primitive_factor(terms.iter().map(|term| &term.1));
        let integers: Terms = terms.iter().map(|(variable, value)| (*variable, value * &scale)).collect();
        let (factor, mut rounded) = (factor * &scale, Premises::default());
        let value = (&premises.least * &factor).ceil();
        let index = self.lines.combine(
            Stated::new(&integers, Side::Lower, &value),
            &premises.times(&factor),
            true,
        )?;
        rounded.add(&Known { index, value }, &divided(&Number::ONE, &scale));
        Ok(rounded)
    }

    /// The last step of the tree's check: a cost on integer variables, or on none, rounds up, apart from its offset.
    fn round_cost(&mut self, has_offset: bool) -> io::Result<()> {
        let Some(Conclusion { index, least_cost: Some(least) }) = self.root.take() else { return Ok(()) };
        let mut terms = self.cost.clone();
        let offset = terms.pop_if(|_| has_offset);
        if terms.iter().any(|term| !self.model.variables[term.0].integer) {
            return Ok(());
        }
        let mut premises = self.premises(&offset.as_ref().map(|(variable, value)| (*variable, -value)));
        premises.multipliers.push((index, self.model.sense.as_cost(&Number::ONE)));
        premises.least += least;
        let (mut rounded, restored) =
            (self.rounded(&terms, &premises, &Number::ONE)?, self.premises(&offset));
        rounded.multipliers.extend(restored.multipliers);
        rounded.least += restored.least;
        self.conclude(&rounded, &Number::ONE).map(drop)
    }
}
