//! The primal simplex method in exact arithmetic: slow, but it always ends.
//!
//! While bounds are broken it minimises the sum of the violations, and breaks no further bound. After a few
//! steps of length 0 it follows Bland's rule, which cannot cycle, until a step makes progress.

use dashu_int::IBig;
use dashu_int::ops::Abs;

use super::{ExactBasis, Fractions};
use crate::engine::control::Stopped;
use crate::engine::lp::Outcome;
use crate::engine::lp::form::{Form, Side, Status};

const DEGENERATE_STEPS_BEFORE_BLAND: usize = 8;

pub(in crate::engine::lp) fn solve(
    form: &Form,
    basis: &mut [Status],
    should_stop: &dyn Fn() -> bool,
) -> Result<Outcome, Stopped> {
    let (mut degenerate_steps, mut is_regular) = (0, false);
    while !should_stop() {
        let exact = ExactBasis::new(form, basis, is_regular, should_stop);
        let point = exact.point()?;
        let broken: Vec<_> = (0..basis.len()).map(|variable| exact.broken_bound(&point, variable)).collect();
        let is_feasible = broken.iter().all(Option::is_none);
        let penalties: Vec<_> = broken.iter().map(|&side| penalty(side)).collect();
        let reduced_costs =
            if is_feasible { exact.reduced_costs()? } else { exact.reduce(penalties.clone())? };

        let mut improving = (0..basis.len()).filter(|&variable| exact.improves(&reduced_costs, variable));
        let costs = &reduced_costs.numerators;
        let entering = if degenerate_steps < DEGENERATE_STEPS_BEFORE_BLAND {
            improving.max_by_key(|&variable| (&costs[variable]).abs())
        } else {
            improving.next()
        };
        let Some(entering) = entering else {
            return Ok(if is_feasible {
                Outcome::Optimal { point, reduced_costs }
            } else {
                Outcome::Infeasible(combination_of_rows(reduced_costs, &penalties))
            });
        };
        let edge = exact.edge(entering, costs[entering] < IBig::ZERO)?;
        let Some(block) = first_block(form, &point, &edge, &broken) else {
            return Ok(Outcome::Unbounded { point, ray: edge });
        };
        block.exchange(entering, basis);
        degenerate_steps = if block.length.0.is_zero() { degenerate_steps + 1 } else { 0 };
        is_regular = true;
    }
    Err(Stopped)
}

/// Pivots the free variables into an optimal basis, so that its point is a vertex if the program has one.
/// Their reduced costs are 0, so the duals stay as they are.
pub(crate) fn enter_free_variables(
    form: &Form,
    basis: &mut [Status],
    point: &mut Fractions,
    should_stop: &dyn Fn() -> bool,
) -> Result<(), Stopped> {
    let unbroken = vec![None; basis.len()];
    for free in 0..basis.len() {
        for rises in [true, false] {
            if basis[free] == Status::AtZero {
                let edge = ExactBasis::new(form, basis, true, should_stop).edge(free, rises)?;
                if let Some(block) = first_block(form, point, &edge, &unbroken) {
                    block.exchange(free, basis);
                    *point = ExactBasis::new(form, basis, true, should_stop).point()?;
                }
            }
        }
    }
    Ok(())
}

/// The slope of a variable's violation.
pub(in crate::engine::lp) fn penalty(broken: Option<Side>) -> IBig {
    match broken {
        None => IBig::ZERO,
        Some(Side::Lower) => IBig::NEG_ONE,
        Some(Side::Upper) => IBig::ONE,
    }
}

/// What was added to `costs` to reduce them.
pub(in crate::engine::lp) fn combination_of_rows(mut reduced: Fractions, costs: &[IBig]) -> Fractions {
    reduced.numerators.iter_mut().zip(costs).for_each(|(value, cost)| *value -= cost * &reduced.denominator);
    reduced
}

struct Block {
    variable: usize,
    side: Side,
    /// Proportional to the length of the step, as a numerator and a positive denominator.
    length: (IBig, IBig),
}

impl Block {
    fn exchange(&self, entering: usize, basis: &mut [Status]) {
        basis[entering] = Status::Basic;
        basis[self.variable] = if self.side == Side::Lower { Status::AtLower } else { Status::AtUpper };
    }
}

/// The first bound met along `edge`, and among ties the one of the lowest variable.
fn first_block(form: &Form, point: &Fractions, edge: &Fractions, broken: &[Option<Side>]) -> Option<Block> {
    let moving = edge.numerators.iter().enumerate().filter(|(_, rate)| !rate.is_zero());
    let blocks = moving.filter_map(|(variable, rate)| {
        let behind = Side::minimising(*rate > IBig::ZERO);
        let side = match broken[variable] {
            None => behind.opposite(),
            Some(side) if side == behind => side,
            Some(_) => return None,
        };
        let (above, below) = point.distance(variable, form.bound(variable, side)?);
        Some(Block { variable, side, length: (above.abs(), below / &point.denominator * rate.abs()) })
    });
    blocks.min_by(|left, right| (&left.length.0 * &right.length.1).cmp(&(&right.length.0 * &left.length.1)))
}
