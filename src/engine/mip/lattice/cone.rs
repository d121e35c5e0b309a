//! The recession cone of a relaxation: the equations of its span, and a ray in its relative interior.

use certopt_check::programs::{Constraint, Model, Variable};
use certopt_check::{Number, Sense};

use crate::engine::control::Stopped;
use crate::engine::linear::activity;
use crate::engine::lp::form::{Form, Terms, logical_basis};
use crate::engine::lp::{self, Outcome};

pub(super) struct Cone {
    /// Whether each column may change along the cone, as far as its own bounds go.
    pub(super) moves: Vec<bool>,
    /// The rows that are constant along the cone.
    pub(super) equations: Vec<Terms>,
    pub(super) interior_ray: Vec<Number>,
}

impl Cone {
    /// One linear program gives each one-sided bound a slack of up to 1, and maximises their sum. Rays add up,
    /// so each slack that any ray opens is open at the optimum.
    pub(super) fn new(form: &Form, should_stop: &dyn Fn() -> bool) -> Result<Self, Stopped> {
        let units = (0..form.columns).map(|column| vec![(column, Number::ONE)]);
        let sides =
            form.lower.iter().zip(&form.upper).map(|(lower, upper)| [lower.is_some(), upper.is_some()]);
        let mut functions: Vec<_> = units.chain(form.rows.iter().cloned()).zip(sides).collect();

        let mut model = Model::new(Sense::Max);
        for _ in 0..form.columns {
            model.add_variable(0, Variable::free());
        }
        for (terms, [has_lower, has_upper]) in functions.iter().filter(|function| function.1 != [false; 2]) {
            let mut row = Constraint::new(terms.clone());
            if has_lower != has_upper {
                row.terms.push((
                    model.add_variable(1, Variable::between(0, 1)),
                    if *has_lower { -1 } else { 1 }.into(),
                ));
            }
            (row.lower, row.upper) = (has_lower.then_some(Number::ZERO), has_upper.then_some(Number::ZERO));
            model.add_constraint(row);
        }
        let program = Form::new(&model);
        let Outcome::Optimal { point, .. } = lp::solve(&program, &mut logical_basis(&program), should_stop)?
        else {
            unreachable!("0 is feasible, and the objective has bounded variables only")
        };
        let interior_ray = point.numbers(0..form.columns);
        let is_constant = |(terms, sides): &(Terms, [bool; 2])| {
            *sides != [false; 2] && activity(terms, &interior_ray).is_zero()
        };
        let rows = functions.split_off(form.columns);
        Ok(Self {
            moves: functions.iter().map(|function| !is_constant(function)).collect(),
            equations: rows.into_iter().filter(is_constant).map(|function| function.0).collect(),
            interior_ray,
        })
    }
}
