//! The least norm over the polyhedron, by a linear program over the greedy vertices found so far.
//!
//! Its duals are a point at which the greedy algorithm either finds a new vertex, or proves that some prefix of
//! the vertex's order is a minimiser. There are finitely many vertices, but no polynomial bound is known.

use certopt_check::programs::{Constraint, Model, Variable};
use certopt_check::{Number, Sense};

use super::polyhedron::{Minimum, Polyhedron, Vertex};
use crate::Error;
use crate::programs::Simplex;
use crate::solve::Control;

/// `start` gives the orders and the signs of some good vertices.
pub(super) fn minimise(
    polyhedron: &mut Polyhedron,
    start: Vec<(Vec<usize>, Vec<i8>)>,
    control: &Control,
) -> Result<Minimum, Error> {
    let count = polyhedron.elements;
    // Each coordinate of the mean is the difference of two variables that cost 1.
    let mut model = Model::new(Sense::Min);
    for _ in 0..count {
        let parts = [1, -1].map(|sign| (model.add_variable(1, Variable::nonnegative()), sign));
        model.add_constraint(Constraint::new(parts).equal_to(0));
    }
    model.add_constraint(Constraint::sum([]).equal_to(1));
    let mut simplex = Simplex::with_control(model, control.clone());
    let mut fresh: Vec<Vertex> =
        start.into_iter().map(|(order, signs)| polyhedron.vertex(order, signs)).collect();
    if fresh.is_empty() {
        fresh.push(polyhedron.best_vertex(&vec![Number::ZERO; count]));
    }
    let (mut vertices, mut best) = (Vec::new(), (Number::ZERO, vec![0; count]));
    loop {
        for vertex in fresh.drain(..) {
            best = best.min(best_prefix(&vertex));
            let model = simplex.model_mut();
            let column = model.add_variable(0, Variable::nonnegative());
            for (row, entry) in model.constraints.iter_mut().zip(vertex.point.iter().chain([&Number::ONE])) {
                row.terms.extend((!entry.is_zero()).then(|| (column, entry.clone())));
            }
            vertices.push(vertex);
        }
        let optimum = simplex.solve()?.optimal().expect("some mean has the least norm");
        let next = polyhedron.best_vertex(&optimum.duals[..count]);
        best = best.min(best_prefix(&next));
        let improves =
            (Number::dot(next.point.iter().zip(&optimum.duals)) + &optimum.duals[count]).is_positive();
        if !improves || optimum.value == -&best.0 {
            let weighted = optimum.values.into_iter().skip(2 * count).zip(vertices);
            return Ok(Minimum {
                signs: best.1,
                vertices: weighted.filter(|(weight, _)| weight.is_positive()).collect(),
            });
        }
        control.report(|| format!("{} vertices", vertices.len()));
        fresh.push(next);
    }
}

/// The least value of a prefix of the vertex's order, and its signs.
fn best_prefix(vertex: &Vertex) -> (Number, Vec<i8>) {
    let (mut total, mut least) = (Number::ZERO, (Number::ZERO, 0));
    for (length, &element) in (1..).zip(&vertex.order) {
        total += &vertex.point[element] * Number::from(vertex.signs[element]);
        least = least.min((total.clone(), length));
    }
    let mut signs = vec![0; vertex.order.len()];
    vertex.order[..least.1].iter().for_each(|&element| signs[element] = vertex.signs[element]);
    (least.0, signs)
}
