//! The deepest cut, by one large linear program or by the iterations of Figure 1.
//!
//! Both solve the dual of the paper's program: the least share of the way to the anchors that reaches the hull. The
//! multipliers of its equations are the cut.

use certopt_check::programs::disjunction::{Cut, Generator};
use certopt_check::programs::disjunctive_cut::{DisjunctiveCut, Mixture};
use certopt_check::{Number, Sense};

use super::subspace::Subspace;
use super::{Terms, cone, from_cone};
use crate::Error;
use crate::engine::linear::{costs_of, dot, keeps};
use crate::programs::{Constraint, Model, Simplex, Variable, Vertex};
use crate::solve::Control;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Method {
    /// Section 1.
    OneProgram,
    /// Version 1 adds the generator that breaks the cut most.
    AddingOne,
    /// Version 2 adds that of every term in which it is broken.
    AddingAll,
}

/// The nearest mixture, and the cut unless the point is in the hull. Takes a valid instance.
pub(crate) fn solve(
    instance: &DisjunctiveCut,
    method: Method,
    in_subspace: bool,
    control: &Control,
) -> Result<(Mixture, Option<Cut>), Error> {
    let mut terms = Terms::new(instance.disjunction(), &costs_of(&instance.model), control)?;
    if in_subspace {
        let subspace = Subspace::new(instance, &terms);
        let (mixture, cut) = solve(&subspace.restricted(), method, false, control)?;
        return Ok((subspace.extended(mixture), cut.map(|cut| subspace.lifted(cut))));
    }
    match method {
        Method::OneProgram => by_one_program(instance, &mut terms),
        _ => by_iterations(instance, &mut terms, method),
    }
}

/// Minimise the share λ such that some columns, less λ times the direction, sum to the point followed by 1.
pub(crate) struct Master {
    simplex: Simplex,
}

impl Master {
    pub(crate) fn new(point: &[Number], direction: &[Number], control: &Control) -> Self {
        let mut model = Model::new(Sense::Min);
        point
            .iter()
            .chain([&Number::ONE])
            .for_each(|value| _ = model.add_constraint(Constraint::sum([]).equal_to(value)));
        let mut master = Self { simplex: Simplex::with_control(model, control.clone()) };
        master.add(direction.iter().map(|change| -change).collect(), Variable::nonnegative());
        master.simplex.model_mut().objective[0] = Number::ONE;
        master
    }

    /// A column with a nonnegative weight is a generator that the cut must keep. One with a free weight must be tight.
    pub(crate) fn add(&mut self, column: Vec<Number>, weight: Variable) {
        let model = self.simplex.model_mut();
        let variable = model.add_variable(0, weight);
        let entries = model.constraints.iter_mut().zip(column).filter(|(_, value)| !value.is_zero());
        entries.for_each(|(row, value)| row.terms.push((variable, value)));
    }

    /// The optimum, and the α and β of its cut, for so many variables.
    pub(crate) fn solve(&mut self, variables: usize) -> Result<(Vertex, Vec<Number>, Number), Error> {
        let vertex = self
            .simplex
            .solve()?
            .optimal()
            .ok_or_else(|| Error::Unproven("the anchors are not in the hull".into()))?;
        let (alpha, beta) =
            (vertex.duals[..variables].iter().map(|dual| -dual).collect(), vertex.duals[variables].clone());
        Ok((vertex, alpha, beta))
    }
}

/// One linear program with n + 1 variables and all rows for each term.
fn by_one_program(instance: &DisjunctiveCut, terms: &mut Terms) -> Result<(Mixture, Option<Cut>), Error> {
    let (mut master, width) =
        (Master::new(&instance.point, &instance.direction(), terms.control), instance.point.len() + 1);
    for point in terms.points() {
        let (Model { variables, constraints, .. }, model) =
            (cone(&terms.disjunction.term(point.term)), master.simplex.model_mut());
        let first = model.variables.len();
        for (row, variable) in variables.into_iter().enumerate() {
            let variable = model.add_variable(0, variable);
            model.constraints[row].terms.push((variable, Number::ONE));
        }
        for mut row in constraints {
            row.terms.iter_mut().for_each(|(variable, _)| *variable += first);
            model.add_constraint(row);
        }
    }
    let (Vertex { value, values, .. }, alpha, beta) = master.solve(width - 1)?;
    let parts = values[1..]
        .chunks(width)
        .zip(terms.points())
        .filter(|(part, _)| part.iter().any(|value| !value.is_zero()));
    let generators = parts.map(|(part, point)| from_cone(part.to_vec(), point)).collect();
    let cut = value.is_positive().then(|| terms.proven(alpha, beta)).transpose()?;
    Ok((Mixture::new(value, generators), cut))
}

/// Each iteration takes the master program, with n + 1 rows, and one linear program for each term.
fn by_iterations(
    instance: &DisjunctiveCut,
    terms: &mut Terms,
    method: Method,
) -> Result<(Mixture, Option<Cut>), Error> {
    let holds = |term: &[Constraint], anchor: &[Number]| term.iter().all(|row| keeps(row, anchor));
    let anchored = |anchor: &Vec<Number>| {
        Generator::new(
            instance.terms.iter().position(|term| holds(term, anchor)).unwrap_or(0),
            anchor.clone(),
            None,
        )
    };
    let (mut master, mut generators) =
        (Master::new(&instance.point, &instance.direction(), terms.control), Vec::new());
    let mut fresh: Vec<Generator> = instance.anchors.iter().map(anchored).collect();
    loop {
        fresh.iter().for_each(|generator| master.add(generator.homogeneous(), Variable::nonnegative()));
        generators.append(&mut fresh);
        let (Vertex { value, values, .. }, alpha, beta) = master.solve(instance.point.len())?;
        let mut cut = None;
        if value.is_positive() {
            let least = terms.minimise(&alpha)?;
            // A ray breaks the cut more than any point.
            let slack = |generator: &Generator| {
                generator.ray.is_none().then(|| dot(&alpha, &generator.point) - &beta)
            };
            fresh.extend(
                least.generators.into_iter().filter(|generator| slack(generator) < Some(Number::ZERO)),
            );
            if method == Method::AddingOne {
                fresh = fresh.into_iter().min_by_key(slack).into_iter().collect();
            }
            cut = Some(Cut::new(alpha, beta, least.proofs));
        }
        if fresh.is_empty() {
            let weighted =
                values.into_iter().skip(1).zip(generators).filter(|(weight, _)| weight.is_positive());
            return Ok((Mixture::new(value, weighted.collect()), cut));
        }
    }
}
