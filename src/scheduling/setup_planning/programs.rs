//! The two linear programs that solve the case of one demand and one setup time.

use certopt_check::{Checker, Number, Sense};

use super::constant::{self, extra_cost, remainders};
use super::{Plan, Rule, SetupPlanning, plan, plan_at};
use crate::Error;
use crate::engine::lp::form::divided;
use crate::programs::{Constraint, Model, Simplex, Variable, Vertex};
use crate::scheduling::SetupSeparation;
use crate::scheduling::setup_separation::{Inequalities, Inequality, most_violated};
use crate::solve::Control;

const MAX_EXTENDED_PAIRS: usize = 100_000;

fn require_need(instance: &SetupPlanning) -> Result<(&Number, &Number), Error> {
    let (demand, setup) = constant::require(instance)?;
    if (demand + setup).is_zero() {
        return Err(Error::Usage(
            "this algorithm needs a positive demand or setup time; `greedy` does not".into(),
        ));
    }
    Ok((demand, setup))
}

fn optimum(simplex: &mut Simplex) -> Result<Vertex, Error> {
    simplex
        .solve()?
        .optimal()
        .ok_or_else(|| Error::Usage("an inventory cost is negative, so there is no optimum".into()))
}

/// Corollary 3: a vertex of (16) to (19) and (22), with O(P²) variables. The plan is put in by (13) to (15), and each α
/// is the slack of its row. An item has no ρ where its setup does not fit.
pub(super) fn extended(instance: &SetupPlanning, control: &Control) -> Result<Plan, Error> {
    let ((demand, _), remainders, items) =
        (require_need(instance)?, remainders(instance), instance.items.len());
    if items.saturating_mul(remainders.len()) > MAX_EXTENDED_PAIRS {
        return Err(Error::Usage(format!(
            "{items} items times {} counts pass the limit of {MAX_EXTENDED_PAIRS} for `extended-lp`",
            remainders.len(),
        )));
    }
    let (mut model, mut counts, mut choices) = (Model::new(Sense::Min), Vec::new(), Vec::new());
    for (count, remainder) in remainders.iter().enumerate() {
        let is_count = model.add_variable(0, Variable::nonnegative());
        let mut totals = [vec![(is_count, -Number::from(count))], vec![(is_count, -Number::ONE)]];
        for item in 0..items {
            let mut own = vec![(is_count, -1)];
            for (total, amount) in totals.iter_mut().zip([demand].into_iter().chain(remainder)) {
                let choice = model.add_variable(extra_cost(instance, item, amount), Variable::nonnegative());
                choices.push((choice, item, amount));
                total.push((choice, Number::ONE));
                own.push((choice, 1));
            }
            model.add_constraint(Constraint::new(own).at_most(0));
        }
        let [at_demand, with_the_rest] = totals.map(Constraint::new);
        model.constraints.extend([at_demand.equal_to(0), with_the_rest.at_most(0)]);
        counts.push(is_count);
    }
    model.add_constraint(Constraint::sum(counts).equal_to(1));
    let values = optimum(&mut Simplex::with_control(model, control.clone()))?.values;
    let chosen = choices.into_iter().filter(|&(choice, ..)| values[choice].is_positive());
    Ok(plan(instance, chosen.map(|(_, item, amount)| (item, amount.clone()))))
}

/// The optimum of the LP of Theorem 1: (2) to (5), (7), y ≤ 1, and the inequalities (11) and (12) by separation. The
/// items must have one demand and one setup time. Its variables are those of [`SetupPlanning::model`].
pub fn cutting_plane_optimum(instance: &SetupPlanning) -> Result<Vertex, Error> {
    Checker::new(instance).map_err(Error::Invalid)?;
    separated(instance, &Control::default())
}

/// With ties among the costs, the LP's vertex can be fractional. The greedy plan has the same value.
pub(super) fn cutting_planes(instance: &SetupPlanning, control: &Control) -> Result<Plan, Error> {
    let values = separated(instance, control)?.values;
    let is_integral = values.chunks(3).all(|own| own[1].is_integer());
    Ok(if is_integral { plan_at(instance, &values) } else { constant::greedy(instance) })
}

fn separated(instance: &SetupPlanning, control: &Control) -> Result<Vertex, Error> {
    let (demand, setup) = require_need(instance)?;
    let mut model = instance.model();
    for item in 0..instance.items.len() {
        model.add_constraint(instance.row(&Rule::Demand(item)).map_err(Error::Invalid)?);
    }
    let mut simplex = Simplex::with_control(model, control.clone());
    loop {
        let vertex = optimum(&mut simplex)?;
        let point: Vec<[Number; 3]> = vertex.values.as_chunks().0.to_vec();
        let mut rows = Vec::new();
        for family in [Inequalities::Cover, Inequalities::ReverseCover] {
            let question = SetupSeparation::new(
                instance.capacity.clone(),
                demand.clone(),
                setup.clone(),
                family,
                point.clone(),
            );
            let violated = most_violated(&question).into_iter().filter(|best| best.violation.is_positive());
            rows.extend(violated.map(|best| row(&question, &best.inequality)));
        }
        if rows.is_empty() {
            return Ok(vertex);
        }
        simplex.model_mut().constraints.extend(rows);
    }
}

/// The inequality (11) or (12).
fn row(question: &SetupSeparation, Inequality { set, others, .. }: &Inequality) -> Constraint {
    let SetupSeparation { capacity, demand, setup_time, .. } = question;
    let (need, size) = (demand + setup_time, Number::from(set.len()));
    let (without, rate, rest, constant) = if question.family == Inequalities::Cover {
        let excess = (question.fitting() + Number::ONE) * &need - capacity;
        (demand - &excess, divided(&excess, &need), demand - &excess, (&size - question.fitting()) * excess)
    } else {
        (-setup_time, Number::ONE, capacity - &size * need - setup_time, Number::ZERO)
    };
    let inside = set.iter().flat_map(|item| [(3 * item + 1, without.clone()), (3 * item + 2, Number::ONE)]);
    let beside = others.iter().flat_map(|item| [(3 * item, -&rate), (3 * item + 1, &rate * &rest)]);
    Constraint::new(inside.chain(beside)).at_least(constant + size * &without)
}
