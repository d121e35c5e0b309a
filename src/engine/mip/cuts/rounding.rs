//! Mixed-integer rounding of one equation, in doubles.
//!
//! Multipliers on the rows give an equation over columns and logicals. With each variable measured from one of
//! its bounds it reads `Σ a x = b` for `x >= 0`. Let `f` be the fractional part of `b`, let `p` be `a` rounded
//! for integer variables and 0 for others, and let `r = a - p`. If `Σ p x <= ⌊b⌋` then `Σ r x >= f`, and otherwise
//! `Σ -r x >= 1 - f`. So `Σ max(r / f, -r / (1 - f)) x >= 1` in both cases.

use super::super::relaxation::Relaxation;

/// A smaller fractional part of the right-hand side gives coefficients that are too large to trust.
const LEAST_FRACTION: f64 = 0.01;
const MOST_DIVISORS: usize = 8;
const MOST_FLIPS: usize = 12;
pub(super) const AT_BOUND: f64 = 1e-6;

/// A variable of an equation, and the bound that it is measured from.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) variable: usize,
    pub(super) coefficient: f64,
    from_upper: bool,
}

/// What a variable adds to a cut and to its proof.
pub(super) struct Share {
    pub(super) variable: usize,
    pub(super) split: f64,
    pub(super) cut: f64,
    /// The multipliers of its bound on the two sides of the split.
    pub(super) sides: [f64; 2],
}

pub(super) struct Candidate {
    pub(super) shares: Vec<Share>,
    pub(super) fraction: f64,
    pub(super) at: f64,
    /// The left side over the columns alone.
    pub(super) terms: Vec<(u32, f64)>,
    pub(super) norm: f64,
    /// The distance by which it cuts off the point.
    pub(super) efficacy: f64,
}

/// Any multiple of an equality row may be added to a cut. These choices clear the continuous columns of one
/// sign, or of the other, or add nothing.
#[derive(Clone, Copy)]
enum Tilt {
    Down,
    Up,
    None,
}

/// A sparse sum over the columns.
struct Accumulator {
    values: Vec<f64>,
    touched: Vec<u32>,
}

impl Accumulator {
    fn add(&mut self, factor: f64, entries: &[(u32, f64)]) {
        for &(column, value) in entries {
            let sum = &mut self.values[column as usize];
            if *sum == 0.0 {
                self.touched.push(column);
            }
            *sum += factor * value;
        }
    }

    /// The entries that are more than rounding errors beside the largest.
    fn take(&mut self) -> Vec<(u32, f64)> {
        let mut entries: Vec<_> = self
            .touched
            .drain(..)
            .map(|column| (column, std::mem::take(&mut self.values[column as usize])))
            .collect();
        let largest = entries.iter().map(|entry| entry.1.abs()).fold(0.0, f64::max);
        entries.retain(|entry| entry.1.abs() > 1e-11 * largest);
        entries
    }
}

pub(super) struct Rounder<'a> {
    pub(super) relaxation: &'a Relaxation,
    values: Vec<f64>,
    sum: Accumulator,
}

impl<'a> Rounder<'a> {
    pub(super) fn new(relaxation: &'a Relaxation) -> Self {
        let sum = Accumulator { values: vec![0.0; relaxation.form.columns], touched: Vec::new() };
        Self { relaxation, values: relaxation.values(), sum }
    }

    /// How far a variable is above its lower bound, and below its upper bound.
    pub(super) fn slacks(&self, variable: usize) -> [f64; 2] {
        let value = self.values[variable];
        [value - self.relaxation.lower[variable], self.relaxation.upper[variable] - value]
    }

    pub(super) fn slack(&self, variable: usize) -> f64 {
        let [above, below] = self.slacks(variable);
        above.min(below)
    }

    /// The sum of multiples of the equations `row · x - logical = 0`, with each variable at its nearest bound.
    pub(super) fn equation(&mut self, multipliers: &[(usize, f64)]) -> Vec<Term> {
        multipliers.iter().for_each(|&(row, factor)| self.sum.add(factor, &self.relaxation.rows[row]));
        let columns = self.sum.take().into_iter().map(|(column, value)| (column as usize, value));
        let logicals = multipliers.iter().map(|&(row, factor)| (self.relaxation.form.columns + row, -factor));
        let term = |(variable, coefficient)| {
            let [above, below] = self.slacks(variable);
            Term { variable, coefficient, from_upper: below < above }
        };
        columns.chain(logicals).map(term).collect()
    }

    fn bound(&self, term: &Term) -> f64 {
        if term.from_upper {
            self.relaxation.upper[term.variable]
        } else {
            self.relaxation.lower[term.variable]
        }
    }

    pub(super) fn gomory(&mut self, multipliers: &[(usize, f64)]) -> Option<Candidate> {
        let equation = self.equation(multipliers);
        self.round(&equation, 1.0, Tilt::None, true)
    }

    /// The best rounding over several divisors and choices of bounds. See Marchand and Wolsey, "Aggregation and
    /// mixed integer rounding to solve MIPs".
    pub(super) fn best_rounding(&mut self, mut equation: Vec<Term>) -> Option<Candidate> {
        let is_integer = |term: &Term| {
            term.variable < self.relaxation.form.columns && self.relaxation.is_integer[term.variable]
        };
        let mut inner: Vec<_> = (0..equation.len())
            .filter(|&at| is_integer(&equation[at]) && self.slack(equation[at].variable) > AT_BOUND)
            .collect();
        inner.sort_by(|&left, &right| {
            self.slack(equation[right].variable).total_cmp(&self.slack(equation[left].variable))
        });
        let largest = equation
            .iter()
            .filter(|term| is_integer(term))
            .map(|term| term.coefficient.abs())
            .fold(0.0, f64::max);
        let mut divisors: Vec<_> =
            inner.iter().take(MOST_DIVISORS).map(|&at| equation[at].coefficient.abs()).collect();
        divisors.extend(divisors.first().map(|_| largest));
        divisors.sort_by(f64::total_cmp);
        divisors.dedup();

        let (mut best, mut best_divisor) = (None, 0.0);
        for divisor in divisors {
            if self.improve(&mut best, &equation, divisor) {
                best_divisor = divisor;
            }
        }
        best.as_ref()?;
        for divisor in [2.0, 4.0, 8.0].map(|parts| best_divisor / parts) {
            if self.improve(&mut best, &equation, divisor) {
                best_divisor = divisor;
            }
        }
        for at in inner.into_iter().take(MOST_FLIPS) {
            equation[at].from_upper ^= true;
            equation[at].from_upper ^= !self.improve(&mut best, &equation, best_divisor);
        }
        best
    }

    /// Cuts down the coefficients that alone would satisfy the row, as a divisor above all of them does.
    pub(super) fn tightened_row(&mut self, row: usize, sign: f64) -> Option<Candidate> {
        let mut equation = self.equation(&[(row, sign)]);
        let (logical, columns) = equation.split_last_mut()?;
        logical.from_upper = sign < 0.0;
        columns.iter_mut().for_each(|term| term.from_upper = term.coefficient < 0.0);
        let is_movable = |term: &&Term| {
            self.relaxation.is_integer[term.variable] && !self.relaxation.form.is_fixed(term.variable)
        };
        let largest =
            columns.iter().filter(is_movable).map(|term| term.coefficient.abs()).fold(0.0, f64::max);
        let right: f64 = equation.iter().map(|term| -term.coefficient * self.bound(term)).sum();
        (0.0 < right && right < largest)
            .then(|| self.round(&equation, largest.min(50.0 * right), Tilt::Up, false))?
    }

    fn improve(&mut self, best: &mut Option<Candidate>, equation: &[Term], divisor: f64) -> bool {
        let has_equality = equation.iter().any(|term| self.is_equality(term.variable));
        let tilts = if has_equality { &[Tilt::Down, Tilt::Up][..] } else { &[Tilt::None] };
        let mut has_improved = false;
        for &tilt in tilts {
            let least = best.as_ref().map_or(f64::NEG_INFINITY, |best| best.efficacy + 1e-9);
            if let Some(candidate) =
                self.round(equation, divisor, tilt, false).filter(|candidate| candidate.efficacy > least)
            {
                (*best, has_improved) = (Some(candidate), true);
            }
        }
        has_improved
    }

    fn is_equality(&self, variable: usize) -> bool {
        variable >= self.relaxation.form.columns
            && self.relaxation.lower[variable] == self.relaxation.upper[variable]
    }

    fn round(
        &mut self,
        equation: &[Term],
        divisor: f64,
        tilt: Tilt,
        rounds_logicals: bool,
    ) -> Option<Candidate> {
        let (relaxation, columns) = (self.relaxation, self.relaxation.form.columns);
        let right = equation.iter().map(|term| -term.coefficient * self.bound(term)).sum::<f64>() / divisor;
        let fraction = right - right.floor();
        if !(LEAST_FRACTION..1.0 - LEAST_FRACTION).contains(&fraction) || right.abs() > 1e9 {
            return None;
        }
        let (mut shares, mut at, mut violation) = (Vec::with_capacity(equation.len()), right.floor(), 1.0);
        for term @ &Term { variable, .. } in equation {
            let (sign, bound) = (if term.from_upper { -1.0 } else { 1.0 }, self.bound(term));
            let coefficient = sign * term.coefficient / divisor;
            let is_rounded = relaxation.is_integer[variable]
                && (variable < columns
                    || (rounds_logicals && bound == bound.floor() && !self.is_equality(variable)));
            let split = if is_rounded { (coefficient - fraction).ceil() } else { 0.0 };
            let needs =
                [sign * (coefficient - split) / fraction, sign * (split - coefficient) / (1.0 - fraction)];
            let cut = match tilt {
                _ if !self.is_equality(variable) => sign * (sign * needs[0]).max(sign * needs[1]),
                Tilt::Down => needs[0],
                Tilt::Up => needs[1],
                Tilt::None => 0.0,
            };
            at += sign * split * bound;
            violation -= cut * (self.values[variable] - bound);
            shares.push(Share { variable, split: sign * split, cut, sides: needs.map(|need| cut - need) });
        }
        for share in shares.iter().filter(|share| share.cut != 0.0) {
            match share.variable.checked_sub(columns) {
                None => self.sum.add(share.cut, &[(share.variable as u32, 1.0)]),
                Some(row) => self.sum.add(share.cut, &relaxation.rows[row]),
            }
        }
        let mut terms = self.sum.take();
        terms.retain(|term| relaxation.lower[term.0 as usize] < relaxation.upper[term.0 as usize]);
        let norm = terms.iter().map(|term| term.1 * term.1).sum::<f64>().sqrt();
        (norm > 1e-12).then(|| Candidate { shares, fraction, at, terms, norm, efficacy: violation / norm })
    }
}
