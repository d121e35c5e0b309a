//! Peeling, the LP over all cuts, and the two kinds of inequality.

use certopt_check::programs::{Constraint, Model, Variable};
use certopt_check::{Number, Sense};

use super::{Certificate, Decomposition, L1Embedding, Separation};
use crate::Error;
use crate::cuts::min_cut::{CompactPoint, WeightedShores};
use crate::engine::control::Stopped;
use crate::engine::lp::form::divided;
use crate::engine::mip;
use crate::programs::{Outcome, Simplex};
use crate::solve::{Control, Proposal, Run};

const MAX_POINTS: usize = 12;

pub(super) fn solve(metric: &L1Embedding, run: &Run) -> Result<Proposal<L1Embedding>, Error> {
    if let Some(cuts) = peel_tree(&metric.distances) {
        return Ok(Proposal::feasible(Decomposition::new(cuts)));
    }
    let points = metric.distances.len();
    if points > MAX_POINTS {
        return Err(Error::Usage(format!(
            "this is no tree metric, and the LP over all cuts takes at most {MAX_POINTS} points, not {points}"
        )));
    }
    // Variable `cut` has the shore of the bits in `cut + 1`, which never holds the last point.
    let (cuts, holds) = ((1 << (points - 1)) - 1, |cut: usize, point: usize| (cut + 1) >> point & 1 == 1);
    let mut model = Model::new(Sense::Min);
    (model.objective, model.variables) = (vec![Number::ZERO; cuts], vec![Variable::nonnegative(); cuts]);
    for (u, v) in metric.pairs() {
        let between = (0..cuts).filter(|&cut| holds(cut, u) != holds(cut, v));
        model.add_constraint(Constraint::sum(between).equal_to(&metric.distances[u][v]));
    }
    let weights = match Simplex::with_control(model, run.control.clone()).solve()? {
        Outcome::Infeasible { farkas } => {
            return refute(metric, farkas, run.control).map(Proposal::infeasible);
        }
        Outcome::Optimal(vertex) => vertex.values,
        Outcome::Unbounded { values, .. } => values,
    };
    let used = weights.into_iter().enumerate().filter(|(_, weight)| weight.is_positive());
    let cuts = used.map(|(cut, weight)| ((0..points).filter(|&point| holds(cut, point)).collect(), weight));
    Ok(Proposal::feasible(Decomposition::new(cuts.collect())))
}

/// The cuts of a tree metric. There z is each point's distance from the subtree that the earlier ones span.
fn peel_tree(distances: &[Vec<Number>]) -> Option<WeightedShores> {
    let x: Vec<Vec<Number>> = distances.iter().enumerate().map(|(k, row)| row[..k].to_vec()).collect();
    let height = |row: &Vec<Number>| {
        let detours = (0..row.len()).flat_map(|j| (0..=j).map(move |i| &row[i] + &row[j] - &distances[i][j]));
        divided(&detours.min().unwrap_or_default(), &2.into())
    };
    CompactPoint { z: x.iter().map(height).collect(), x }.peel()
}

fn refute(metric: &L1Embedding, weights: Vec<Number>, control: &Control) -> Result<Certificate, Error> {
    let mut signs = Vec::new();
    if extend_to_broken(&metric.distances, &mut signs, &Number::ZERO) {
        return Ok(Certificate::Hypermetric(signs.into_iter().map(Number::from).collect()));
    }
    let model = metric.heaviest_cut_model(&weights);
    let empty_cut = vec![Number::ZERO; model.variables.len()];
    let tree = mip::solve(&model, Some(empty_cut), None, control).complete_tree();
    Ok(Certificate::Separation(Separation::new(weights, tree.ok_or(Stopped)?)))
}

/// Extends `signs` by -1, 0 and 1 to a hypermetric inequality that is broken, and says whether there is one.
/// `side` is the sum over the pairs so far.
fn extend_to_broken(distances: &[Vec<Number>], signs: &mut Vec<i64>, side: &Number) -> bool {
    let (sum, open) = (signs.iter().sum::<i64>(), distances.len() - signs.len());
    if sum.abs_diff(1) > open as u64 {
        return false;
    }
    let Some(row) = distances.get(signs.len()) else { return side.is_positive() };
    let pull: Number = signs.iter().zip(row).map(|(&sign, distance)| Number::from(sign) * distance).sum();
    for (sign, side) in [(0, side.clone()), (1, side + &pull), (-1, side - &pull)] {
        signs.push(sign);
        if extend_to_broken(distances, signs, &side) {
            return true;
        }
        signs.pop();
    }
    false
}
