//! Row generation on triangles or on cycles, and the extension of a point from the arcs to all pairs.

use certopt_check::programs::{Constraint, Model, Variable};
use certopt_check::{Checker, Number, Sense};

use super::{LinearOrderingLp, Shares, Structure, Structures, separation};
use crate::Error;
use crate::programs::linear_ordering::cycles::short_cycles;
use crate::programs::{LinearOrdering, Simplex, Vertex, linear_ordering};
use crate::solve::{Proposal, Run};

type Outcome = Result<Proposal<LinearOrderingLp>, Error>;

/// The optimum of a model with all the rows that `broken` finds, and their multipliers.
fn generate_rows(
    model: Model,
    run: &Run,
    broken: impl Fn(&[Number]) -> Result<Vec<(Structure, Constraint)>, Error>,
) -> Result<(Vec<Number>, Structures), Error> {
    let (mut simplex, mut structures) = (Simplex::with_control(model, run.control.clone()), Vec::new());
    loop {
        let Vertex { values, duals, .. } = simplex.solve()?.optimal().expect("every order is a point");
        let rows = broken(&values)?;
        if rows.is_empty() {
            return Ok((
                values,
                Structures::new(
                    structures.into_iter().zip(duals).filter(|(_, dual)| dual.is_positive()).collect(),
                ),
            ));
        }
        for (structure, row) in rows {
            simplex.model_mut().add_constraint(row);
            structures.push(structure);
        }
        run.control.report(|| format!("{} rows", structures.len()));
    }
}

pub(super) fn triangles(program: &LinearOrderingLp, run: &Run) -> Outcome {
    let (nodes, shapes) = (program.nodes, program.shapes().collect::<Vec<_>>());
    let complete = (0..nodes).flat_map(|j| (0..j).map(move |i| (i, j, Number::ZERO)));
    let pairs = LinearOrdering::new(nodes, complete.chain(program.arcs.iter().cloned())).pairs();
    let matrix = |values: &[Number]| {
        let mut before = vec![vec![Number::ZERO; nodes]; nodes];
        for (&((i, j), _), value) in pairs.iter().zip(values) {
            (before[i][j], before[j][i]) = (value.clone(), Number::ONE - value);
        }
        before
    };
    let with_row = |structure| {
        let row = linear_ordering::row(&pairs, nodes, &structure).map_err(Error::of_own_answer)?;
        Ok((structure, row))
    };
    let broken =
        |values: &[Number]| separation::broken(&matrix(values), &shapes)?.into_iter().map(with_row).collect();
    let (values, structures) = generate_rows(linear_ordering::model(&pairs), run, broken)?;
    Ok(Proposal::new(Shares::new(matrix(&values)), structures))
}

pub(super) fn cycles(program: &LinearOrderingLp, run: &Run) -> Outcome {
    if program.shapes().next().is_some() {
        return Err(Error::Usage("the algorithm `cycles` takes no fences and no ladders".into()));
    }
    let pairs = LinearOrdering::new(program.nodes, program.arcs.clone()).pairs();
    let mut arcs: Vec<_> =
        pairs.into_iter().flat_map(|((i, j), [along, back])| [((i, j), along), ((j, i), back)]).collect();
    arcs.retain(|(_, weight)| weight.is_positive());
    arcs.sort();
    let mut model = Model::new(Sense::Max);
    for (_, weight) in &arcs {
        model.add_variable(weight, Variable::between(0, 1));
    }
    let with = |values: &[Number], number: fn(&Number) -> Number| {
        arcs.iter()
            .zip(values)
            .map(|(&((tail, head), _), value)| (tail, head, number(value)))
            .collect::<Vec<_>>()
    };
    let with_row = |cycle: Vec<usize>| {
        let steps = cycle.iter().zip(cycle.iter().cycle().skip(1));
        let row =
            Constraint::sum(steps.map(|(&tail, &head)| arcs.partition_point(|arc| arc.0 < (tail, head))))
                .at_most(cycle.len() - 1);
        (Structure::Cycle(cycle), row)
    };
    let broken = |values: &[Number]| {
        Ok(short_cycles(program.nodes, &with(values, |value| Number::ONE - value))?
            .into_iter()
            .map(with_row)
            .collect())
    };
    let (values, structures) = generate_rows(model, run, broken)?;
    Ok(Proposal::new(extend(program.nodes, &with(&values, Number::clone))?, structures))
}

/// Theorem 1: a point that keeps all triangles and lowers no arc, from shares `(tail, head, share)` that leave each
/// cycle of the arcs at least 1 short of whole. It takes O(n³).
pub fn extend(nodes: usize, shares: &[(usize, usize, Number)]) -> Result<Shares, Error> {
    Checker::new(&LinearOrderingLp::new(nodes, shares.to_vec())).map_err(Error::Invalid)?;
    // Distances under the lengths 1 - share matter only up to 1.
    let mut distances = vec![vec![Number::ONE; nodes]; nodes];
    for (tail, head, share) in shares {
        distances[*tail][*head] = distances[*tail][*head].clone().min(Number::ONE - share);
    }
    for (middle, i) in (0..nodes * nodes).map(|at| (at / nodes, at % nodes)) {
        if distances[i][middle] < Number::ONE {
            let (onward, first) = (distances[middle].clone(), distances[i][middle].clone());
            distances[i]
                .iter_mut()
                .zip(onward)
                .for_each(|(distance, rest)| *distance = (rest + &first).min(distance.clone()));
        }
    }
    if shares.iter().any(|(tail, _, share)| *share > Number::ONE || distances[*tail][*tail] < Number::ONE) {
        return Err(Error::Usage(
            "a share is above 1, or the shares of a cycle are less than 1 short of whole".into(),
        ));
    }
    let half = Number::ratio(1, 2).expect("2 is not 0");
    let share = |i: usize, j: usize| match &distances[i][j] {
        _ if i == j => Number::ZERO,
        near if *near < half => Number::ONE - near,
        _ => (&distances[j][i]).min(&half).clone(),
    };
    Ok(Shares::new((0..nodes).map(|i| (0..nodes).map(|j| share(i, j)).collect()).collect()))
}
