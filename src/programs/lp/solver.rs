//! From the engine's outcome to a point and a certificate.

use certopt_check::Number;
use certopt_check::programs::Point;

use super::{Certificate, Lp};
use crate::Error;
use crate::engine::lp::form::{Form, divided, logical_basis};
use crate::engine::lp::{self, Fractions, Outcome};
use crate::solve::{Proposal, Run};

pub(super) fn solve(program: &Lp, run: &Run) -> Result<Proposal<Lp>, Error> {
    let form = Form::new(&program.model);
    if let Some(certificate) = crossed_bounds(&form) {
        return Ok(Proposal::infeasible(certificate));
    }
    Ok(proposal(&form, &lp::solve(&form, &mut logical_basis(&form), &|| run.control.should_stop())?))
}

pub(super) fn crossed_bounds(form: &Form) -> Option<Certificate> {
    let variable = (0..form.variables()).find(|&variable| form.is_crossed(variable))?;
    Some(
        variable
            .checked_sub(form.columns)
            .map_or(Certificate::CrossedVariable(variable), Certificate::CrossedConstraint),
    )
}

pub(super) fn proposal(form: &Form, outcome: &Outcome) -> Proposal<Lp> {
    let columns = |vector: &Fractions| vector.numbers(0..form.columns);
    let multipliers = |costs: &Fractions, weight: &Number| {
        let logicals = (form.columns..).zip(&form.row_factors);
        logicals.map(|(logical, factor)| costs.number(logical) * divided(factor, weight)).collect()
    };
    match outcome {
        Outcome::Optimal { point, reduced_costs } => Proposal::new(
            Point::new(columns(point)),
            Certificate::Dual(multipliers(reduced_costs, &form.cost_factor)),
        ),
        Outcome::Infeasible(costs) => {
            Proposal::infeasible(Certificate::Farkas(multipliers(costs, &Number::ONE)))
        }
        Outcome::Unbounded { point, ray } => {
            Proposal::new(Point::new(columns(point)), Certificate::Ray(columns(ray)))
        }
    }
}
