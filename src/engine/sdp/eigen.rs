//! Eigenvectors of small symmetric matrices.

use super::matrix::{Matrix, largest_magnitude};

/// Each eigenvalue with a unit eigenvector, the least first. A sweep of Jacobi's method takes O(n³), and a few suffice.
pub(crate) fn eigenpairs(mut matrix: Matrix) -> Vec<(f64, Vec<f64>)> {
    const MOST_SWEEPS: usize = 30;
    let (order, negligible) = (matrix.order(), 1e-15 * largest_magnitude(&matrix.values));
    let mut vectors = Matrix::zero(order).shifted(1.0);
    for _ in 0..MOST_SWEEPS {
        let mut is_diagonal = true;
        for (p, q) in (0..order).flat_map(|q| (0..q).map(move |p| (p, q))) {
            if matrix[(p, q)].abs() > negligible {
                let ratio = 0.5 * (matrix[(q, q)] - matrix[(p, p)]) / matrix[(p, q)];
                let tangent = ratio.signum() / (ratio.abs() + (ratio * ratio + 1.0).sqrt());
                let cosine = 1.0 / (tangent * tangent + 1.0).sqrt();
                let rotate = |matrix: &mut Matrix, first, second| {
                    let (a, b): (f64, f64) = (matrix[first], matrix[second]);
                    (matrix[first], matrix[second]) =
                        (cosine * (a - tangent * b), cosine * (b + tangent * a));
                };
                (0..order).for_each(|at| rotate(&mut matrix, (at, p), (at, q)));
                (0..order).for_each(|at| rotate(&mut matrix, (p, at), (q, at)));
                (0..order).for_each(|at| rotate(&mut vectors, (p, at), (q, at)));
                is_diagonal = false;
            }
        }
        if is_diagonal {
            break;
        }
    }
    let mut pairs: Vec<_> = (0..order).map(|at| (matrix[(at, at)], vectors.row(at).to_vec())).collect();
    pairs.sort_by(|first, second| first.0.total_cmp(&second.0));
    pairs
}
