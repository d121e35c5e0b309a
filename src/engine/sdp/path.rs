//! The iterates of the interior-point method, in the program's own terms.

use std::collections::BTreeMap;

use certopt_check::Number;

use super::conic::Conic;
use super::interior_point::State;
use super::matrix::{Matrix, add_multiple};
use super::program::Program;
use super::rational::simplest_near;
use crate::engine::control::Control;

const MOST_STEPS: usize = 120;
/// The method gives up after this many steps without progress.
const PATIENCE: usize = 10;
/// Past this many numbers, the oldest iterates are forgotten.
const MOST_KEPT: usize = 40_000_000;

pub(crate) struct Path {
    conic: Conic,
    /// From the first to the last.
    pub(crate) iterates: Vec<Iterate>,
    /// Of the last iterate.
    slack: Vec<Matrix>,
}

pub(crate) struct Iterate {
    pub(crate) point: Vec<f64>,
    dual: Vec<Matrix>,
    pub(crate) value: f64,
    pub(crate) bound: f64,
    /// How far each side is from feasible, where the data are about 1.
    pub(crate) primal_error: f64,
    pub(crate) dual_error: f64,
    /// The largest of those and of the relative gap.
    pub(crate) error: f64,
}

/// The positive semidefinite matrices in which each of some rows is a given combination of the others.
pub(crate) type Face = BTreeMap<usize, Vec<(usize, Number)>>;

impl Path {
    /// Goes on until the relative gap is at most `gap`, or until there is no more progress.
    pub(crate) fn follow(program: &Program, gap: f64, control: &Control) -> Self {
        let conic = Conic::new(program);
        let unit = 1.0 / (conic.cost_scale * conic.constant_scale);
        let size: usize = conic.cones.iter().map(|cone| cone.constant.values.len()).sum();
        let (mut iterates, mut slack) = (Vec::new(), Vec::new());
        if let Some(mut state) = State::new(&conic) {
            let (mut records, mut idle) = ([f64::INFINITY; 3], 0);
            for step in 0..MOST_STEPS {
                let iterate = Iterate::of(&state, &conic, unit);
                let measures = [iterate.primal_error, iterate.dual_error.max(1e-11), state.complementarity()];
                let is_done = iterate.error <= gap;
                if measures.iter().chain([&iterate.value, &iterate.bound]).any(|measure| !measure.is_finite())
                {
                    break;
                }
                if size > 2500 {
                    control.report(|| {
                        format!("step {step}, value {:.6}, bound {:.6}", iterate.value, iterate.bound)
                    });
                }
                iterates.push(iterate);
                iterates.drain(..usize::from(iterates.len() * size > MOST_KEPT));
                idle += 1;
                for (record, measure) in
                    records.iter_mut().zip(measures).filter(|(record, measure)| *measure < 0.7 * **record)
                {
                    (*record, idle) = (measure, 0);
                }
                let has_ended = measures[2] < 1e-16 || state.value().min(-state.bound()) < -1e15;
                if is_done
                    || has_ended
                    || idle > PATIENCE
                    || control.should_stop()
                    || state.advance().is_none()
                {
                    break;
                }
            }
            slack = state.slack.matrices;
        }
        Self { conic, iterates, slack }
    }

    /// The iterate that is nearest to optimal.
    pub(crate) fn best(&self) -> Option<&Iterate> {
        self.iterates.iter().min_by(|first, second| first.error.total_cmp(&second.error))
    }

    /// Whether the method has converged, and to about `objective`.
    pub(crate) fn ends_near(&self, objective: f64) -> bool {
        let floor = (1.0 / (self.conic.cost_scale * self.conic.constant_scale)).min(1.0);
        self.best().is_some_and(|best| {
            let distance = (objective - best.value).abs().max((objective - best.bound).abs());
            best.error < 1e-6 && distance <= 3e-7 * objective.abs().max(floor)
        })
    }

    /// The usual size of each variable.
    pub(super) fn units(&self) -> &[f64] {
        &self.conic.units
    }

    /// The connected parts of an iterate's dual matrix, each with the program's numbers of its rows.
    pub(crate) fn dual_parts(&self, iterate: &Iterate) -> Vec<(Vec<usize>, Matrix)> {
        let unscaled = |(rows, mut part): (&[(usize, f64)], Matrix)| {
            for (at, entry) in part.values.iter_mut().enumerate() {
                *entry *= rows[at / rows.len()].1 * rows[at % rows.len()].1 / self.conic.cost_scale;
            }
            (rows.iter().map(|&(row, _)| row).collect(), part)
        };
        self.parts(&iterate.dual).map(unscaled).collect()
    }

    /// Guesses of the least face that holds every slack, if the program has no cost.
    pub(super) fn slack_faces(&self) -> Vec<Face> {
        self.faces(&self.slack)
    }

    /// Guesses of the least face that holds every feasible dual matrix, if the program has no constant.
    pub(crate) fn dual_faces(&self) -> Vec<Face> {
        self.iterates.last().map_or_else(Vec::new, |last| self.faces(&last.dual))
    }

    /// The method ends in the relative interior of the optimal set, so what is almost 0 there is 0 in all of it.
    fn faces(&self, matrices: &[Matrix]) -> Vec<Face> {
        let mut faces = vec![self.face(matrices, 1e-5, 2e-4), self.face(matrices, 1e-8, 1e-8)];
        faces.dedup();
        faces.retain(|face| !face.is_empty());
        faces
    }

    fn face(&self, matrices: &[Matrix], floor: f64, tolerance: f64) -> Face {
        let mut face = Face::new();
        for (rows, part) in self.parts(matrices) {
            // Reducing the factor to the identity on its pivots leaves in each other row its combination of them.
            let mut basis = part.pivoted_factor(floor);
            for at in (0..basis.len()).rev() {
                let (earlier, [(pivot, vector), ..]) = basis.split_at_mut(at) else { break };
                let root = vector[*pivot];
                vector.iter_mut().for_each(|entry| *entry /= root);
                for (_, other) in earlier {
                    let factor = other[*pivot];
                    add_multiple(other, -factor, vector);
                }
            }
            for (at, &(row, scale)) in
                rows.iter().enumerate().filter(|(at, _)| basis.iter().all(|(pivot, _)| pivot != at))
            {
                let share = |(pivot, vector): &(usize, Vec<f64>)| {
                    let (other, ratio) = (rows[*pivot].0, rows[*pivot].1 / scale);
                    (other, simplest_near(vector[at] * ratio, tolerance * ratio))
                };
                face.insert(row, basis.iter().map(share).filter(|(_, share)| !share.is_zero()).collect());
            }
        }
        face
    }

    /// Each dense matrix, and each entry of a diagonal one, with its rows.
    fn parts<'a>(&'a self, matrices: &'a [Matrix]) -> impl Iterator<Item = (&'a [(usize, f64)], Matrix)> {
        self.conic.cones.iter().zip(matrices).flat_map(|(cone, matrix)| match matrix.is_diagonal() {
            true => cone
                .rows
                .chunks(1)
                .zip(matrix.values.iter().map(|&entry| Matrix::zero(1).shifted(entry)))
                .collect(),
            false => vec![(&cone.rows[..], matrix.clone())],
        })
    }
}

impl Iterate {
    /// `unit` is what an objective of 1 is in the program itself.
    fn of(state: &State, conic: &Conic, unit: f64) -> Self {
        let (value, bound) = (state.value() * unit, state.bound() * unit);
        let gap = (value - bound).abs().max(state.complementarity() * unit);
        let (primal_error, dual_error) = (state.primal_error(), state.dual_error());
        Self {
            point: state.point.iter().zip(&conic.units).map(|(value, unit)| value * unit).collect(),
            dual: state.dual.matrices.clone(),
            value,
            bound,
            primal_error,
            dual_error,
            error: (gap / value.abs().max(unit.min(1.0))).max(primal_error).max(dual_error),
        }
    }
}
