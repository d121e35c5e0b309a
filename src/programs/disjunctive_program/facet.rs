//! Figure 3: rotating the objective's inequality into a facet, with at most 2(n - 1) linear programs for each term.
//!
//! An affine function is a vector of n + 1 numbers, the last for a generator's 1 or 0.

use certopt_check::Number;

use super::{Cut, Facet, Generator};
use crate::Error;
use crate::engine::linear::{dot, nonzero};
use crate::programs::disjunction::{Terms, cone, from_cone};
use crate::programs::{Constraint, Simplex};

/// Each rotation adds a target that is 0 at `point` and at the tight generators so far, so the violation stays.
pub(super) fn rotate(
    terms: &mut Terms,
    cost: &[Number],
    best: &Generator,
    point: &[Number],
) -> Result<(Cut, Facet), Error> {
    let mut inequality = [cost, &[-dot(cost, &best.point)]].concat();
    let unit = |at: usize| (0..=point.len()).map(|other| u8::from(other == at).into()).collect();
    let mut targets: Vec<Vec<Number>> = (0..=point.len()).map(unit).collect();
    for vector in [best.homogeneous(), [point, &[Number::ONE]].concat()] {
        let pivot = targets.iter().rposition(|target| !dot(target, &vector).is_zero());
        let pivot =
            targets.remove(pivot.ok_or_else(|| Error::Unproven("the two optima are one point".into()))?);
        targets.iter_mut().for_each(|target| make_vanish(target, &vector, &pivot));
    }

    let cone_of = |point: &Generator| {
        let mut cone = cone(&terms.disjunction.term(point.term));
        cone.add_constraint(Constraint::sum([]));
        (Simplex::with_control(cone, terms.control.clone()), point.clone())
    };
    let mut cones: Vec<(Simplex, Generator)> = terms.points().map(cone_of).collect();
    let mut facet = Facet::new(vec![best.clone()], Vec::new());
    while let Some(target) = targets.pop() {
        let touched = match first_touched(&mut cones, &inequality, &target, -1)? {
            None => first_touched(&mut cones, &inequality, &target, 1)?,
            touched => touched,
        };
        let Some(generator) = touched else {
            let opposite = target.iter().map(|value| -value).collect();
            facet.equations.push([proven(terms, target)?, proven(terms, opposite)?]);
            continue;
        };
        let vector = generator.homogeneous();
        targets
            .iter_mut()
            .chain([&mut inequality])
            .for_each(|function| make_vanish(function, &vector, &target));
        facet.generators.push(generator);
    }
    Ok((proven(terms, inequality)?, facet))
}

/// Adds the multiple of `pivot` to `function` that makes it 0 at `vector`.
fn make_vanish(function: &mut [Number], vector: &[Number], pivot: &[Number]) {
    let factor = dot(function, vector).checked_div(&dot(pivot, vector)).unwrap_or_default();
    function.iter_mut().zip(pivot).for_each(|(entry, other)| *entry -= &factor * other);
}

/// Program (7): among the generators at which `target` has this sign, the one that a rotation meets first.
fn first_touched(
    cones: &mut [(Simplex, Generator)],
    inequality: &[Number],
    target: &[Number],
    sign: i8,
) -> Result<Option<Generator>, Error> {
    let mut found = Vec::new();
    for (simplex, point) in cones {
        let model = simplex.model_mut();
        model.objective = inequality.to_vec();
        model.constraints.pop();
        model.add_constraint(Constraint::new(nonzero(target.to_vec())).equal_to(sign));
        found.extend(
            simplex.solve()?.optimal().map(|vertex| (vertex.value, from_cone(vertex.values, point).1)),
        );
    }
    Ok(found.into_iter().min_by(|first, second| first.0.cmp(&second.0)).map(|(_, generator)| generator))
}

/// Takes a function that is not negative on the hull.
fn proven(terms: &mut Terms, mut function: Vec<Number>) -> Result<Cut, Error> {
    let beta = -function.pop().unwrap_or_default();
    terms.proven(function, beta)
}
