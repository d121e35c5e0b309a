//! Scans the columns of a square that holds a best point if there is one, and then of a slightly larger square.

use certopt_check::programs::TwoVariableIp;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use crate::{BruteForce, Truth, exact};

impl BruteForce for TwoVariableIp {
    fn brute_force(&self) -> Option<Truth> {
        let mut rows: Vec<[i64; 3]> = Vec::new();
        for (a1, a2, b) in &self.constraints {
            let row = [a1, a2, b].map(exact);
            let unit = BigRational::from_integer(row.iter().map(|entry| entry.denom()).product());
            let [a1, a2, b] = row.map(|entry| (entry * &unit).to_i64().filter(|entry| entry.abs() <= 200));
            rows.push([a1?, a2?, b?]);
        }
        let normal = rows.iter().flat_map(|row| [row[0].abs(), row[1].abs()]).fold(1, i64::max);
        let side = rows.iter().map(|row| row[2].abs()).fold(1, i64::max);
        // A corner, and twice the largest determinant away from it.
        let reach = Some(2 * normal * side + 4 * normal * normal).filter(|&reach| reach <= 6_000)?;
        let gains = [exact(&self.objective.0), exact(&self.objective.1)];
        let unit = BigRational::from_integer(gains[0].denom() * gains[1].denom());
        let [first, second] = gains.clone().map(|gain| (gain * &unit).to_i64().map(i128::from));
        let (first, second) = (first?, second?);
        let best = |reach: i64| {
            let column = |x: i64| {
                let (mut low, mut high) = (-reach, reach);
                for &[a1, a2, b] in &rows {
                    match (a2, b - a1 * x) {
                        (0, room) if room < 0 => return None,
                        (0, _) => {}
                        (1.., room) => high = high.min(room.div_euclid(a2)),
                        (_, room) => low = low.max(-room.div_euclid(-a2)),
                    }
                }
                (low <= high).then(|| {
                    first * i128::from(x)
                        + second * i128::from(if gains[1].is_positive() { high } else { low })
                })
            };
            (-reach..=reach).filter_map(column).max()
        };
        Some(match best(reach) {
            None => Truth::Infeasible,
            inner if inner < best(reach + normal) => Truth::Unbounded,
            Some(value) => Truth::Optimal(BigRational::from_integer(value.into()) / unit),
        })
    }
}
