//! Writes out every row for up to five nodes, which have no room for a fence, and runs the simplex method.

use certopt_check::programs::LinearOrderingLp;
use num_rational::BigRational;

use crate::{BruteForce, Truth, exact, tableau};

impl BruteForce for LinearOrderingLp {
    fn brute_force(&self) -> Option<Truth> {
        let nodes = Some(self.nodes).filter(|&nodes| nodes <= 5)?;
        let pairs: Vec<(usize, usize)> = (0..nodes).flat_map(|j| (0..j).map(move |i| (i, j))).collect();
        let weight = |tail, head| {
            self.arcs
                .iter()
                .filter(|arc| (arc.0, arc.1) == (tail, head))
                .map(|arc| exact(&arc.2))
                .sum::<BigRational>()
        };
        let whole = |number: i8| BigRational::from_integer(number.into());
        let row = |terms: &[((usize, usize), i8)], limit| {
            (
                pairs
                    .iter()
                    .map(|pair| whole(terms.iter().find(|term| term.0 == *pair).map_or(0, |term| term.1)))
                    .collect(),
                whole(limit),
            )
        };
        let mut rows: Vec<_> = pairs.iter().map(|&pair| row(&[(pair, 1)], 1)).collect();
        for (i, j, k) in pairs.iter().flat_map(|&(i, j)| (j + 1..nodes).map(move |k| (i, j, k))) {
            rows.extend(
                [(1, 1), (-1, 0)]
                    .map(|(sign, limit)| row(&[((i, j), sign), ((j, k), sign), ((i, k), -sign)], limit)),
            );
        }
        let gains: Vec<BigRational> = pairs.iter().map(|&(i, j)| weight(i, j) - weight(j, i)).collect();
        Some(Truth::Optimal(
            tableau::maximum(&gains, rows) + pairs.iter().map(|&(i, j)| weight(j, i)).sum::<BigRational>(),
        ))
    }
}
