//! The infeasible primal-dual method of Helmberg, Rendl, Vanderbei and Wolkowicz, "An Interior-Point Method for
//! Semidefinite Programming", with Mehrotra's predictor and corrector.
//!
//! The slack S tends to the constant plus the terms at the point x. The dual Y tends to have the cost as its
//! inner products with the terms. A step takes O(n³ + m³) for n rows and m variables, beside the Schur complement.

use super::conic::Conic;
use super::matrix::{Matrix, add_multiple, dot, largest_magnitude};
use super::step_length::longest_step;

/// A positive definite matrix in each cone, and its Cholesky factor.
pub(super) struct Interior {
    pub(super) matrices: Vec<Matrix>,
    factors: Vec<Matrix>,
}

impl Interior {
    fn new(matrices: Vec<Matrix>) -> Option<Self> {
        let factors = matrices.iter().map(|matrix| matrix.clone().cholesky()).collect::<Option<_>>()?;
        Some(Self { matrices, factors })
    }

    /// The `fraction` of the way to the boundary, or the whole step if that is less.
    fn step(&self, changes: &[Matrix], fraction: f64) -> f64 {
        let shorter = |most, (factor, change)| longest_step(factor, change, most);
        (fraction * self.factors.iter().zip(changes).fold(1.01 / fraction, shorter)).min(1.0)
    }

    /// Shortens the step until the factorisation bears it out.
    fn moved(&self, changes: &[Matrix], step: f64) -> Option<(Self, f64)> {
        let mut steps = std::iter::successors(Some(step), |step| Some(0.7 * step)).take(12);
        steps.find_map(|step| Some((Self::new(plus(self.matrices.clone(), step, changes))?, step)))
    }
}

fn plus(matrices: Vec<Matrix>, factor: f64, others: &[Matrix]) -> Vec<Matrix> {
    matrices.into_iter().zip(others).map(|(matrix, other)| matrix.plus(factor, other)).collect()
}

fn times(matrices: &[Matrix], others: &[Matrix]) -> Vec<Matrix> {
    matrices.iter().zip(others).map(|(matrix, other)| matrix.times(other)).collect()
}

fn inner(matrices: &[Matrix], others: &[Matrix]) -> f64 {
    matrices.iter().zip(others).map(|(matrix, other)| matrix.inner(other)).sum()
}

pub(super) struct State<'a> {
    conic: &'a Conic,
    pub(super) point: Vec<f64>,
    pub(super) slack: Interior,
    pub(super) dual: Interior,
    /// What the slack lacks, until a whole step has removed it.
    slack_residual: Option<Vec<Matrix>>,
}

struct Direction {
    point: Vec<f64>,
    slack: Vec<Matrix>,
    dual: Vec<Matrix>,
}

impl<'a> State<'a> {
    /// Large multiples of the identity, which are likely to lie beyond the optimum.
    pub(super) fn new(conic: &'a Conic) -> Option<Self> {
        let (mut slack, mut dual, mut residual) = (Vec::new(), Vec::new(), Vec::new());
        for cone in &conic.cones {
            let root = (cone.rows.len() as f64).sqrt();
            let size = 10.0 * root.max(cone.constant.inner(&cone.constant).sqrt());
            slack.push(cone.constant.identity_times(size));
            dual.push(cone.constant.identity_times(10.0 * root));
            residual.push(cone.constant.clone().shifted(-size));
        }
        let (slack, dual) = (Interior::new(slack)?, Interior::new(dual)?);
        Some(Self { conic, point: vec![0.0; conic.cost.len()], slack, dual, slack_residual: Some(residual) })
    }

    pub(super) fn value(&self) -> f64 {
        dot(&self.conic.cost, &self.point)
    }

    pub(super) fn bound(&self) -> f64 {
        -self
            .conic
            .cones
            .iter()
            .zip(&self.dual.matrices)
            .map(|(cone, dual)| cone.constant.inner(dual))
            .sum::<f64>()
    }

    pub(super) fn complementarity(&self) -> f64 {
        inner(&self.slack.matrices, &self.dual.matrices)
    }

    pub(super) fn primal_error(&self) -> f64 {
        self.slack_residual
            .iter()
            .flatten()
            .map(|residual| largest_magnitude(&residual.values))
            .fold(0.0, f64::max)
    }

    pub(super) fn dual_error(&self) -> f64 {
        largest_magnitude(&self.excess(&self.dual.matrices))
    }

    /// By how much the inner products of `dual` pass the cost.
    fn excess(&self, dual: &[Matrix]) -> Vec<f64> {
        let mut excess = self.conic.products(dual);
        add_multiple(&mut excess, -1.0, &self.conic.cost);
        excess
    }

    /// One step of the predictor and the corrector, unless rounding errors leave none.
    pub(super) fn advance(&mut self) -> Option<()> {
        let (slack, dual) = (&self.slack.matrices, &self.dual.matrices);
        let newton = Newton::new(self)?;
        let predictor = newton.direction(slack.iter().map(|slack| slack.identity_times(0.0)).collect(), 0);
        let (primal_step, dual_step) =
            (self.slack.step(&predictor.slack, 1.0), self.dual.step(&predictor.dual, 1.0));
        let now = self.complementarity();
        let then = inner(
            &plus(slack.clone(), primal_step, &predictor.slack),
            &plus(dual.clone(), dual_step, &predictor.dual),
        );
        let (shorter, ratio) = (primal_step.min(dual_step), (then / now).clamp(0.0, 1.0));
        // Staying near the path keeps the room that rounding needs.
        let centring = if shorter > 0.6 { (ratio * ratio).max(0.02) } else { ratio.max(0.1) };
        let target = centring * now / slack.iter().map(Matrix::order).sum::<usize>() as f64;

        let targets = slack.iter().map(|slack| slack.identity_times(target)).collect();
        let corrector = newton.direction(plus(targets, -1.0, &times(&predictor.slack, &predictor.dual)), 3);
        let fraction = 0.88 + 0.09 * shorter;
        let (slack, primal_step) =
            self.slack.moved(&corrector.slack, self.slack.step(&corrector.slack, fraction))?;
        let (dual, dual_step) =
            self.dual.moved(&corrector.dual, self.dual.step(&corrector.dual, fraction))?;
        (self.slack, self.dual) = (slack, dual);
        add_multiple(&mut self.point, primal_step, &corrector.point);
        self.slack_residual = self.slack_residual.take().filter(|_| primal_step < 1.0).map(|mut residual| {
            residual
                .iter_mut()
                .flat_map(|matrix| &mut matrix.values)
                .for_each(|entry| *entry *= 1.0 - primal_step);
            residual
        });
        (primal_step.max(dual_step) > 1e-6).then_some(())
    }
}

/// The linearised conditions of optimality at one state.
struct Newton<'a> {
    state: &'a State<'a>,
    /// Of the slack.
    inverses: Vec<Matrix>,
    /// The slack's residual times the dual.
    drift: Option<Vec<Matrix>>,
    /// The Cholesky factor of the Schur complement, after `scales` have made its diagonal 1.
    factor: Matrix,
    scales: Vec<f64>,
}

impl<'a> Newton<'a> {
    fn new(state: &'a State) -> Option<Self> {
        let inverses: Vec<Matrix> = state.slack.factors.iter().map(Matrix::inverse_of_square).collect();
        let mut schur = state.conic.schur_complement(&inverses, &state.dual.matrices);
        let scale =
            |at| Some(schur[(at, at)]).filter(|&entry| entry > 0.0).map_or(0.0, |entry| 1.0 / entry.sqrt());
        let scales: Vec<f64> = (0..schur.order()).map(scale).collect();
        for row in 0..schur.order() {
            (0..=row).for_each(|column| schur[(row, column)] *= scales[row] * scales[column]);
        }
        // A huge pivot keeps a variable still whose terms depend on those of the others.
        let factor = schur.cholesky_with(&|pivot| Some(if pivot > 1e-14 { pivot } else { 1e100 }))?;
        let drift = state.slack_residual.as_ref().map(|residual| times(residual, &state.dual.matrices));
        Some(Self { state, inverses, drift, factor, scales })
    }

    fn solve(&self, mut side: Vec<f64>) -> Vec<f64> {
        let scale =
            |side: &mut [f64]| side.iter_mut().zip(&self.scales).for_each(|(entry, scale)| *entry *= scale);
        scale(&mut side);
        self.factor.solve_lower(&mut side);
        self.factor.solve_upper(&mut side);
        scale(&mut side);
        side
    }

    /// The step after which the slack times the dual is `targets`, to first order. The rounding errors in the dual's
    /// inner products are solved for again, up to `refinements` times.
    fn direction(&self, targets: Vec<Matrix>, refinements: usize) -> Direction {
        let State { conic, dual, slack_residual, .. } = self.state;
        let targets = self.drift.iter().fold(targets, |targets, drift| plus(targets, -1.0, drift));
        let mut next = times(&self.inverses, &targets);
        let (mut point, mut excess) = (vec![0.0; conic.cost.len()], self.state.excess(&next));
        for round in 0..=refinements {
            let error = largest_magnitude(&excess);
            if round > 0 && error < 1e-14 {
                break;
            }
            let change = self.solve(excess);
            let response = times(&self.inverses, &times(&conic.combine(&change), &dual.matrices));
            let refined = plus(next.clone(), -1.0, &response);
            excess = self.state.excess(&refined);
            if round > 0 && largest_magnitude(&excess) > 0.5 * error {
                break;
            }
            next = refined;
            add_multiple(&mut point, 1.0, &change);
        }
        let slack =
            slack_residual.iter().fold(conic.combine(&point), |sum, residual| plus(sum, 1.0, residual));
        let dual = plus(next.into_iter().map(Matrix::symmetrised).collect(), -1.0, &dual.matrices);
        Direction { point, slack, dual }
    }
}
