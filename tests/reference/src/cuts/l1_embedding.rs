//! Tries every facet of the cut cone. On up to six points they are hypermetric inequalities whose coefficients'
//! magnitudes sum to at most 7 (Deza and Laurent, "Geometry of Cuts and Metrics").

use certopt_check::cuts::L1Embedding;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use crate::{BruteForce, Truth, exact};

impl BruteForce for L1Embedding {
    fn brute_force(&self) -> Option<Truth> {
        let points = Some(self.distances.len()).filter(|&points| points <= 6)?;
        let coefficients = |code: i32| (0..points as u32).map(move |point| code / 5_i32.pow(point) % 5 - 2);
        // Those on fewer than five points follow from the triangle inequality, which a valid instance keeps.
        let is_facet = |&code: &i32| {
            let size = coefficients(code).map(i32::abs).sum::<i32>();
            coefficients(code).sum::<i32>() == 1
                && size <= 7
                && coefficients(code).filter(|&b| b != 0).count() >= 5
        };
        let is_broken = |code: i32| {
            let b: Vec<i32> = coefficients(code).collect();
            let pairs = (0..points).flat_map(|v| (0..v).map(move |u| (u, v)));
            pairs
                .map(|(u, v)| exact(&self.distances[u][v]) * BigInt::from(b[u] * b[v]))
                .sum::<BigRational>()
                .is_positive()
        };
        let is_outside = (0..5_i32.pow(points as u32)).filter(is_facet).any(is_broken);
        Some(Truth::whether(!is_outside))
    }
}
