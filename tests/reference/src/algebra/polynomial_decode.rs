//! Tries every choice of k points to leave out. The others lie on a polynomial of the degree if its monomials
//! span their values, which an elimination without division tells.

use certopt_check::algebra::PolynomialDecode;
use certopt_check::algebra::field::Field;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for PolynomialDecode {
    fn brute_force(&self) -> Option<Truth> {
        let zero = BigRational::zero();
        let row = |at: BigRational, multiplier, value| -> Vec<BigRational> {
            let next = |power: &BigRational| Some(cross(&self.field, [power, &at, &zero, &zero]));
            std::iter::successors(Some(multiplier), next).take(self.degree + 1).chain([value]).collect()
        };
        let known = self.points.iter().filter_map(|point| Some((point, point.value.as_ref()?)));
        let rows: Vec<_> = known
            .map(|(point, value)| row(exact(&point.at), exact(&point.multiplier), exact(value)))
            .collect();
        let fits_without = |wrong: Subset| {
            let mut rest: Vec<_> =
                (0..rows.len()).filter(|&at| !wrong.holds(at)).map(|at| rows[at].clone()).collect();
            for _ in 0..=self.degree {
                let pivot = rest
                    .remove(rest.iter().position(|row| !row[0].is_zero()).expect("the points are distinct"));
                for row in &mut rest {
                    *row = (1..row.len())
                        .map(|at| cross(&self.field, [&pivot[0], &row[at], &row[0], &pivot[at]]))
                        .collect();
                }
            }
            rest.iter().all(|row| row[0].is_zero())
        };
        let fits = Subset::all(rows.len(), 8)?.filter(|wrong| wrong.size() == self.errors).any(fits_without);
        Some(Truth::whether(fits))
    }
}

/// ab - cd, which modulo a prime may be negative.
fn cross(field: &Field, [a, b, c, d]: [&BigRational; 4]) -> BigRational {
    match field {
        Field::Prime(prime) => {
            ((a.numer() * b.numer() - c.numer() * d.numer()) % exact(prime).numer()).into()
        }
        &Field::Binary(modulus) => {
            let times = |left: &BigRational, right: &BigRational| {
                let (mut left, mut right, mut product) = (left.to_u64().unwrap(), right.to_u64().unwrap(), 0);
                while right > 0 {
                    product ^= left * (right % 2);
                    (left, right) = (2 * left, right / 2);
                    left ^= modulus * (left >> modulus.ilog2());
                }
                product
            };
            BigRational::from_integer((times(a, b) ^ times(c, d)).into())
        }
        _ => a * b - c * d,
    }
}
