//! Safe bounds. Any multipliers prove some bound, so those of the floating-point simplex are rounded to
//! integers over a common weight, and what they prove is worked out exactly. See Neumaier and Shcherbina,
//! "Safe bounds in linear and mixed-integer linear programming".

use certopt_check::programs::tree::Dual;
use certopt_check::{Number, Sum};
use num_integer::Integer as _;

use super::relaxation::{Change, Relaxation};
use crate::engine::control::Stopped;
use crate::engine::integer::Integer;
use crate::engine::lp::approximate::{Wide, power_of_two, power_of_two_below, rounded, to_f64};
use crate::engine::lp::float::Guess;
use crate::engine::lp::form::{Side, Terms, divided};
use crate::engine::lp::{self, Fractions};

/// Weights are multiples of this, so that duals with small denominators come out exact.
const SMALL_DENOMINATORS: f64 = 315.0;

/// `weight` times the cost, written as a sum over the variables, logical ones included.
pub(super) struct Combination {
    weight: Number,
    terms: Terms,
    /// The least value of the terms that have one, and the variables of the others.
    least: Number,
    unbounded: Vec<usize>,
}

impl Combination {
    fn new(relaxation: &Relaxation, weight: Number, terms: Terms) -> Self {
        let (mut least, mut unbounded) = (Sum::default(), Vec::new());
        for (variable, coefficient) in &terms {
            match relaxation.form.bound(*variable, Side::minimising(coefficient.is_positive())) {
                Some(bound) => least.add_product(coefficient, bound),
                None => unbounded.push(*variable),
            }
        }
        Self { weight, terms, least: least.total(), unbounded }
    }

    /// The same sum under the present bounds.
    pub(super) fn renewed(&self, relaxation: &Relaxation) -> Self {
        Self::new(relaxation, self.weight.clone(), self.terms.clone())
    }

    /// One side of one row, for the objective 0.
    pub(super) fn of_row(relaxation: &Relaxation, row: usize, side: Side) -> Self {
        let sign = Number::from(if side == Side::Lower { 1 } else { -1 });
        let mut terms: Terms =
            relaxation.form.rows[row].iter().map(|(column, value)| (*column, -value * &sign)).collect();
        terms.push((relaxation.form.columns + row, sign));
        Self::new(relaxation, Number::ZERO, terms)
    }

    /// From exact reduced costs, which are for the objective 0 if `is_refutation`.
    pub(super) fn of_reduced_costs(relaxation: &Relaxation, costs: &Fractions, is_refutation: bool) -> Self {
        let weight = if is_refutation { Number::ZERO } else { costs.denominator.to_number() };
        let terms = costs.numerators.iter().enumerate().filter(|(_, value)| !value.is_zero());
        Self::new(relaxation, weight, terms.map(|(variable, value)| (variable, value.to_number())).collect())
    }

    /// The exact multipliers of the simplex's basis.
    pub(super) fn exact(
        relaxation: &Relaxation,
        guess: Guess,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Option<Self>, Stopped> {
        let costs = lp::reduced_costs(&relaxation.form, relaxation.simplex.basis(), guess, should_stop)?;
        Ok(costs
            .map(|costs| Self::of_reduced_costs(relaxation, &costs, matches!(guess, Guess::Infeasible(_)))))
    }

    /// The simplex's duals, or its ray if it guesses that there is no point, rounded.
    pub(super) fn rounded(relaxation: &mut Relaxation, guess: Guess) -> Self {
        let (weight, mut multipliers) = relaxation.simplex.multipliers(guess);
        let form = &relaxation.form;
        multipliers
            .retain(|&(row, value)| form.bound(form.columns + row, Side::minimising(value > 0.0)).is_some());
        let (weight, multipliers) = to_integers(relaxation, weight, &multipliers);
        let mut sums = vec![Sum::default(); form.columns];
        sums.iter_mut().zip(&form.costs).for_each(|(sum, cost)| sum.add_product(&weight, cost));
        for (row, multiplier) in &multipliers {
            let factor = -multiplier;
            form.rows[*row].iter().for_each(|(column, value)| sums[*column].add_product(&factor, value));
        }
        let columns = sums.into_iter().map(Sum::total).enumerate();
        let logicals = multipliers.into_iter().map(|(row, multiplier)| (form.columns + row, multiplier));
        Self::new(relaxation, weight, columns.chain(logicals).filter(|term| !term.1.is_zero()).collect())
    }

    /// The lower bound on the cost.
    pub(super) fn bound(&self) -> Option<Number> {
        self.least.checked_div(&self.weight).filter(|_| self.unbounded.is_empty())
    }

    pub(super) fn is_refutation(&self) -> bool {
        self.weight.is_zero() && self.unbounded.is_empty() && self.least.is_positive()
    }

    /// The multipliers as the checker wants them: on the rows and the objective as they were stated.
    pub(super) fn dual(&self, relaxation: &Relaxation) -> Dual {
        let form = &relaxation.form;
        let logicals = &self.terms[self.terms.partition_point(|term| term.0 < form.columns)..];
        let rows = logicals
            .iter()
            .map(|(logical, multiplier)| relaxation.stated(logical - form.columns, multiplier));
        Dual::new(&self.weight * form.cost_factor.abs(), rows.collect())
    }

    /// The bounds on columns that all points of cost at most `ceiling` keep. Only a combination for the
    /// objective 0 may bound continuous columns, and only if `bounds_continuous`.
    pub(super) fn implied_bounds(
        &self,
        relaxation: &Relaxation,
        ceiling: &Number,
        bounds_continuous: bool,
    ) -> Vec<Change> {
        let room = &self.weight * ceiling - &self.least;
        let approximate_room = to_f64(&room);
        let is_candidate = |(column, coefficient): &&(usize, Number)| {
            let range = relaxation.upper[*column] - relaxation.lower[*column];
            *column < relaxation.form.columns
                && (relaxation.is_integer[*column] || bounds_continuous)
                && self.unbounded.iter().all(|other| other == column)
                && (range.is_infinite() || to_f64(coefficient).abs() * range > approximate_room)
        };
        let changes = self.terms.iter().filter(is_candidate).map(|(column, coefficient)| {
            let cheap_side = Side::minimising(coefficient.is_positive());
            let start = relaxation.form.bound(*column, cheap_side).unwrap_or(&Number::ZERO).clone();
            let side = cheap_side.opposite();
            let bound = if !relaxation.is_integer[*column] {
                simplified(start + divided(&room, coefficient), side)
            } else if !room.is_negative() && coefficient.abs() > room {
                start
            } else {
                let steps = divided(&room, &coefficient.abs()).floor();
                if side == Side::Upper { start + steps } else { start - steps }
            };
            Change { variable: *column, side, bound }
        });
        changes.filter(|change| relaxation.is_narrowed_by(change)).collect()
    }
}

impl Relaxation {
    /// A multiplier on a row of the form, as one on the row that the proof knows.
    pub(super) fn stated(&self, row: usize, multiplier: &Number) -> (usize, Number) {
        (self.row_numbers[row], multiplier * &self.form.row_factors[row])
    }
}

/// A bound on this side with a small denominator that is no tighter, so that chains of them stay short.
fn simplified(bound: Number, side: Side) -> Number {
    if bound.to_small_ratio().is_some_and(|(_, denominator)| denominator <= 10_000) {
        return bound;
    }
    let grid = Number::from(if Wide::of(&bound).log2() > 10.0 { 1 } else { 1024 });
    let scaled = bound * &grid;
    divided(&if side == Side::Upper { scaled.ceil() } else { scaled.floor() }, &grid)
}

/// Multiplies a weight of 0 or 1 and the multipliers by one factor, and rounds them. The factor keeps 34 to
/// 42 bits of the largest product with a row: as many as leave such products within 64 bits.
fn to_integers(relaxation: &Relaxation, weight: f64, multipliers: &[(usize, f64)]) -> (Number, Terms) {
    let sizes = multipliers.iter().map(|&(row, value)| (relaxation.row_sizes[row], value.abs()));
    let (size, product) =
        sizes.fold((1.0_f64, 1e-200_f64), |most, (size, value)| (most.0.max(size), most.1.max(size * value)));
    let wanted =
        power_of_two(60).clamp(size * power_of_two(34), size * power_of_two(42)) / product.max(weight);
    let factor = nice_factor(wanted).max(weight);
    let mut integers: Terms =
        multipliers.iter().map(|&(row, value)| (row, rounded(value * factor))).collect();
    let mut weight = rounded(weight * factor);
    let divisor = |common: i64, term: &(usize, Number)| {
        Some(common.gcd(&term.1.to_i64()?)).filter(|&common| common != 1)
    };
    let common = weight.to_i64().and_then(|weight| integers.iter().try_fold(weight, divisor));
    if let Some(common) = common.filter(|&common| common > 1).map(Number::from) {
        integers
            .iter_mut()
            .map(|term| &mut term.1)
            .chain([&mut weight])
            .for_each(|value| *value = divided(value, &common));
    }
    (weight, integers)
}

/// A number within a factor of 2 below `wanted`, with many small divisors if it is large enough for that.
pub(super) fn nice_factor(wanted: f64) -> f64 {
    if wanted < SMALL_DENOMINATORS {
        return power_of_two_below(wanted);
    }
    SMALL_DENOMINATORS * power_of_two_below(wanted / SMALL_DENOMINATORS)
}
