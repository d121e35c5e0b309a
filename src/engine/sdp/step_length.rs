//! How far a positive definite matrix can move before it is singular.

use super::matrix::{Matrix, add_multiple, dot};

const MOST_LANCZOS_STEPS: usize = 20;

/// The largest t up to `most` for which L Lᵀ + t `change` is positive semidefinite. It comes from the least
/// eigenvalue of L⁻¹ `change` L⁻ᵀ by Lanczos's method, so for a large matrix it may be a little too large.
pub(super) fn longest_step(factor: &Matrix, change: &Matrix, most: f64) -> f64 {
    if factor.is_diagonal() {
        let falling = factor.values.iter().zip(&change.values).filter(|(_, change)| **change < 0.0);
        return falling.map(|(root, change)| -root * root / change).fold(most, f64::min);
    }
    let tridiagonal = lanczos(factor, change);
    let is_allowed = |step: f64| {
        let mut pivot = 1.0;
        tridiagonal.iter().all(|&(diagonal, beside)| {
            pivot = 1.0 + step * diagonal - (step * beside) * (step * beside) / pivot;
            pivot > 0.0
        })
    };
    let mut step = most;
    while step > 1e-12 && !is_allowed(step) {
        step /= 2.0;
    }
    let mut increment = step / 2.0;
    while step < most && increment > 1e-3 * step {
        step += if is_allowed(step + increment) { increment } else { 0.0 };
        increment /= 2.0;
    }
    step
}

/// Each diagonal entry of the tridiagonal matrix, with the entry before it.
fn lanczos(factor: &Matrix, change: &Matrix) -> Vec<(f64, f64)> {
    let order = factor.order();
    // A start without any pattern, since symmetric programs have eigenvectors that are orthogonal to plain ones.
    let mut next: Vec<f64> = (1..=order).map(|at| (at as f64 + 0.5).sqrt().fract() - 0.37).collect();
    let (mut basis, mut tridiagonal): (Vec<Vec<f64>>, _) = (Vec::new(), Vec::new());
    for _ in 0..order.min(MOST_LANCZOS_STEPS) {
        let length = dot(&next, &next).sqrt();
        if length < 1e-9 {
            break;
        }
        next.iter_mut().for_each(|entry| *entry /= length);
        let mut solved = next.clone();
        factor.solve_upper(&mut solved);
        let mut image: Vec<f64> = (0..order).map(|row| dot(change.row(row), &solved)).collect();
        factor.solve_lower(&mut image);
        tridiagonal.push((dot(&image, &next), if basis.is_empty() { 0.0 } else { length }));
        basis.push(std::mem::replace(&mut next, image));
        for earlier in basis.iter().rev() {
            let overlap = dot(&next, earlier);
            add_multiple(&mut next, -overlap, earlier);
        }
    }
    tridiagonal
}
