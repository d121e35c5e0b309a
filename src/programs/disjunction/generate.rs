//! Random disjunctions, which split a random linear program around its optimum.

use certopt_check::Number;

use crate::generate::{Draw, Family, Trait};
use crate::programs::generate::{self, Variant};
use crate::programs::{Constraint, Model, Outcome, Simplex};

pub(crate) const FAMILIES: &[&[Family]] = &[generate::LINEAR, generate::SHARED[0], generate::SHARED[1]];

/// A point of the model, and the best if there is one.
pub(crate) fn point_of(model: Model) -> Option<Vec<Number>> {
    match Simplex::new(model).solve().ok()? {
        Outcome::Optimal(vertex) => Some(vertex.values),
        Outcome::Unbounded { values, .. } => Some(values),
        Outcome::Infeasible { .. } => None,
    }
}

/// A model, two to four terms that are the leaves of a tree, and the point that they leave out.
pub(crate) fn disjunction(draw: &mut Draw) -> (Model, Vec<Vec<Constraint>>, Vec<Number>) {
    let model = generate::model(draw, &Variant::default(), false);
    let mut point = point_of(model.clone()).unwrap_or_else(|| vec![Number::ZERO; draw.size]);
    if !draw.limits.allow(Trait::Fractions) || !draw.limits.allow(Trait::Decimals) {
        point.iter_mut().for_each(|value| *value = value.floor());
    }
    let mut terms = vec![Vec::new()];
    for _ in 0..if point.is_empty() { 0 } else { draw.pick(&[1, 1, 1, 2, 3]) } {
        let (leaf, variables) = (
            draw.below(terms.len()),
            Vec::from_iter((0..draw.between(1, 2)).map(|_| draw.below(point.len()))),
        );
        let sum: Number = variables.iter().map(|&at| &point[at]).sum();
        let (row, mut other) = (Constraint::sum(variables), terms[leaf].clone());
        terms[leaf].push(row.clone().at_most(sum.ceil() - Number::ONE));
        other.push(row.at_least(sum.floor() + Number::ONE));
        terms.push(other);
    }
    (model, terms, point)
}
