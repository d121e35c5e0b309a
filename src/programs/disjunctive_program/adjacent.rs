//! Section 3: the deepest cut that is tight at the optimum, for which only the directions that leave it matter.

use certopt_check::{Number, Sense};

use super::{Cut, Generator};
use crate::Error;
use crate::engine::linear::{activity, dot, nonzero};
use crate::engine::lp::form::primitive_factor;
use crate::engine::room::require_room;
use crate::programs::disjunction::deepest::Master;
use crate::programs::disjunction::{Terms, homogeneous_rows};
use crate::programs::{Constraint, Model, Simplex, Variable};

/// The most nonzeros in the rows that pairing makes, for all terms together.
const MAX_PAIRED: usize = 5_000_000;

/// The lexicographically least of the points that are as good as `best`, unless there is no least.
pub(super) fn first_vertex(
    terms: &Terms,
    cost: &[Number],
    best: &Generator,
) -> Result<Option<Generator>, Error> {
    let mut vertices = Vec::new();
    for Generator { term, .. } in
        terms.points().filter(|other| dot(cost, &other.point) == dot(cost, &best.point))
    {
        let mut simplex =
            Simplex::with_control(terms.disjunction.term_minimising(*term, cost), terms.control.clone());
        let coordinates = (0..cost.len()).map(|at| (Sense::Min, vec![(at, Number::ONE)]));
        let Some(vertex) = simplex.solve_lexicographically(coordinates)?.optimal() else { return Ok(None) };
        vertices.push((vertex.values, *term));
    }
    Ok(vertices.into_iter().min().map(|(values, term)| Generator::new(term, values, None)))
}

/// The anchors are the optima of the terms. Each iteration takes the master program, and program (6) for each term.
pub(super) fn deepest_tight_cut(
    terms: &mut Terms,
    cost: &[Number],
    vertex: &Generator,
    point: &[Number],
) -> Result<Cut, Error> {
    let anchors: Vec<&Generator> = terms.points().collect();
    let mean = |at: usize| {
        Number::ratio(anchors.iter().map(|anchor| &anchor.point[at]).sum::<Number>(), anchors.len())
    };
    let direction: Vec<Number> =
        (0..point.len()).map(|at| mean(at).unwrap_or_default() - &point[at]).collect();
    let mut master = Master::new(point, &direction, terms.control);
    anchors.iter().for_each(|anchor| master.add(anchor.homogeneous(), Variable::nonnegative()));
    master.add(vertex.homogeneous(), Variable::free());

    let (mut cones, mut paired) = (Vec::new(), 0);
    for anchor in &anchors {
        let cone = directions(&terms.disjunction.term(anchor.term), cost, &vertex.point, &mut paired)?;
        cones.push(Simplex::with_control(cone, terms.control.clone()));
    }
    loop {
        let ((_, alpha, beta), mut is_valid) = (master.solve(point.len())?, true);
        for cone in &mut cones {
            cone.model_mut().constraints[0].terms = nonzero(alpha.clone());
            if let Some(edge) = cone.solve()?.optimal() {
                // Its length comes from α, and would make the next α longer still.
                let factor = primitive_factor(&edge.values);
                master
                    .add(edge.values.iter().map(|value| value * &factor).collect(), Variable::nonnegative());
                is_valid = false;
            }
        }
        if is_valid {
            return terms.proven(alpha, beta);
        }
    }
}

/// The cone of the directions from `origin` to a term, with the cost as its objective. Its first row awaits the α of
/// α·x = -1.
///
/// A row a·x + s·x₀ >= 0 has the origin's slack s. Fourier and Motzkin's method removes x₀ >= 0, by pairing each row
/// that the origin breaks with each in which it has room. `paired` counts the nonzeros of those pairs.
fn directions(term: &Model, cost: &[Number], origin: &[Number], paired: &mut usize) -> Result<Model, Error> {
    let mut cone = Model::new(Sense::Min);
    cost.iter().for_each(|cost| _ = cone.add_variable(cost, Variable::free()));
    cone.add_constraint(Constraint::sum([]).equal_to(-1));
    let (origin, mut rows) = ([origin, &[Number::ONE]].concat(), Vec::<(Number, Vec<_>)>::new());
    for Constraint { mut terms, upper, .. } in homogeneous_rows(term) {
        let slack = activity(&terms, &origin);
        terms.retain(|(at, _)| *at < cost.len());
        rows.extend(upper.map(|_| (-&slack, terms.iter().map(|(at, value)| (*at, -value)).collect())));
        rows.push((slack, terms));
    }
    for (slack, terms) in rows.iter().filter(|(slack, _)| !slack.is_positive()) {
        cone.add_constraint(Constraint::new(terms.clone()).at_least(0));
        for (room, other) in rows.iter().filter(|(room, _)| slack.is_negative() && room.is_positive()) {
            *paired += terms.len() + other.len();
            require_room("the nonzeros in the cones of directions", &[*paired], MAX_PAIRED)?;
            let pair = terms
                .iter()
                .map(|(at, value)| (*at, value * room))
                .chain(other.iter().map(|(at, value)| (*at, -value * slack)));
            cone.add_constraint(Constraint::new(pair).at_least(0));
        }
    }
    Ok(cone)
}
