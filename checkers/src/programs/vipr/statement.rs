//! The sections of a VIPR file that state its model.

use std::rc::Rc;

use super::inference::{Inequality, Relation};
use super::words::Words;
use super::{Error, MAX_OBJECTIVE_COPIES};
use crate::meter::spend_on_terms;
use crate::pieces::shape::require_within_limit;
use crate::programs::model::Terms;
use crate::programs::{Constraint, Model, Variable};
use crate::{Names, Number, Rejection, Sense};

pub(super) struct Statement {
    pub(super) model: Model,
    pub(super) names: Names,
    pub(super) objective: Rc<Terms>,
    /// The model's bounds and constraints, as derivations refer to them.
    pub(super) inequalities: Vec<Inequality>,
}

impl Statement {
    pub(super) fn read(words: &mut Words) -> Result<Self, Error> {
        words.keyword("VER")?;
        match words.word()? {
            "1.0" | "1.1" => {}
            other => return Err(words.unexpected("the version 1.0 or 1.1", other)),
        }
        let (mut model, mut names) = (Model::new(Sense::Min), Vec::new());
        words.keyword("VAR")?;
        for _ in 0..words.count()? {
            names.push(words.word()?.to_owned());
            model.add_variable(0, Variable::free());
        }
        words.keyword("INT")?;
        for _ in 0..words.count()? {
            model.variables[words.index(names.len())?].integer = true;
        }
        words.keyword("OBJ")?;
        model.sense = match words.word()? {
            "min" => Sense::Min,
            "max" => Sense::Max,
            other => return Err(words.unexpected("min or max", other)),
        };
        let objective = Rc::new(words.vector(names.len())?);
        objective.iter().for_each(|(variable, value)| model.objective[*variable] = value.clone());

        let mut statement = Self { model, names: names.into(), objective, inequalities: Vec::new() };
        words.keyword("CON")?;
        let (count, bounds, mut copied) = (words.count()?, words.count()?, 0);
        for index in 0..count {
            let (name, inequality) = statement.inequality(words)?;
            if Rc::ptr_eq(&inequality.terms, &statement.objective) {
                copied += inequality.terms.len();
                require_within_limit("the terms that `OBJ` stands for", copied, MAX_OBJECTIVE_COPIES)
                    .map_err(|rejection| words.malformed(rejection))?;
            }
            statement.add(name, inequality, index < bounds);
        }
        Ok(statement)
    }

    fn add(&mut self, name: &str, inequality: Inequality, is_bound: bool) {
        let side_unless = |relation| (inequality.relation != relation).then(|| inequality.side.clone());
        let (lower, upper) = (side_unless(Relation::AtMost), side_unless(Relation::AtLeast));
        match &inequality.terms[..] {
            [(variable, coefficient)] if is_bound && *coefficient == 1 => {
                let variable = &mut self.model.variables[*variable];
                variable.lower = variable.lower.take().into_iter().chain(lower).max();
                variable.upper = variable.upper.take().into_iter().chain(upper).min();
            }
            terms => self.model.constraints.push(Constraint {
                name: Some(name.to_owned()),
                terms: terms.to_vec(),
                lower,
                upper,
            }),
        }
        self.inequalities.push(inequality);
    }

    /// Reads a constraint with its name.
    pub(super) fn inequality<'a>(&self, words: &mut Words<'a>) -> Result<(&'a str, Inequality), Error> {
        let name = words.word()?;
        let relation = match words.word()? {
            "L" => Relation::AtMost,
            "E" => Relation::Equal,
            "G" => Relation::AtLeast,
            other => return Err(words.unexpected("L, E or G", other)),
        };
        let side = words.number()?;
        let terms = if words.takes("OBJ") {
            self.objective.clone()
        } else {
            words.vector(self.model.variables.len())?.into()
        };
        Ok((name, Inequality { terms, relation, side }))
    }

    pub(super) fn objective_within(&self, relation: Relation, side: Number) -> Inequality {
        Inequality { terms: self.objective.clone(), relation, side }
    }

    /// Whether the terms are an integer at every solution.
    pub(super) fn is_integral(&self, terms: &Terms) -> bool {
        spend_on_terms(terms.len(), 1);
        terms.iter().all(|(variable, value)| self.model.variables[*variable].integer && value.is_integer())
    }

    pub(super) fn rejection(&self, words: &Words, cause: impl Into<Rejection>) -> Error {
        match cause.into() {
            limit if limit.is_limit() => words.malformed(limit),
            cause => Error::Rejected(words.line, cause, self.names.clone()),
        }
    }
}
