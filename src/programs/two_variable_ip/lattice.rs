//! Lattices in the plane: Euclid's algorithm, the Hermite normal form, and short vectors.
//!
//! Each function takes O(s) arithmetic operations on numbers of s bits.
//!
//! ```
//! use certopt::programs::two_variable_ip::lattice::Lattice;
//!
//! let lattice = Lattice::new([(10.into(), 1.into()), (21.into(), 2.into())]).unwrap();
//! assert_eq!(lattice.hermite_form(), [1, 0, 1]);
//! ```

use certopt_check::Number;
use dashu_int::IBig;
use dashu_int::ops::{Abs, DivEuclid, ExtendedGcd, RemEuclid};

use super::Vector;
use crate::engine::integer::Integer;
use crate::engine::lp::form::quotient;

pub(super) type Pair = [IBig; 2];

/// The numbers times their least common denominator, and that denominator.
pub(super) fn cleared<const N: usize>(numbers: [&Number; N]) -> ([IBig; N], Number) {
    let widened =
        |unit: Number, number: &&Number| Number::from((*number * &unit).to_rational().denom().clone()) * unit;
    let unit = numbers.iter().filter(|number| !number.is_integer()).fold(Number::ONE, widened);
    (numbers.map(|number| IBig::from_number(&if unit == 1 { number.clone() } else { number * &unit })), unit)
}

pub(super) fn floor_div(above: &IBig, below: &IBig) -> IBig {
    if *below < IBig::ZERO { (-above).div_euclid(-below) } else { above.div_euclid(below) }
}

pub(super) fn dot(first: &Pair, second: &Pair) -> IBig {
    &first[0] * &second[0] + &first[1] * &second[1]
}

pub(super) fn cross(first: &Pair, second: &Pair) -> IBig {
    &first[0] * &second[1] - &first[1] * &second[0]
}

/// The greatest common divisor of a vector that is not 0, and an integer point whose product with the vector it is.
pub(super) fn bezout([first, second]: &Pair) -> (IBig, Pair) {
    let (divisor, u, v) = first.gcd_ext(second);
    (divisor.into(), [u, v])
}

/// A vector that is not 0, over its greatest common divisor.
pub(super) fn primitive(vector: &Pair) -> Pair {
    let (divisor, _) = bezout(vector);
    vector.each_ref().map(|entry| entry / &divisor)
}

/// For `a > 0` and `b`, each step of Euclid's algorithm on b/a as `(x, y, |y b - x a|)`.
fn euclid(b: IBig, a: IBig) -> impl Iterator<Item = (IBig, IBig, IBig)> {
    let (mut earlier, mut latest) = ((IBig::ZERO, IBig::ONE, b), (IBig::ONE, IBig::ZERO, a));
    std::iter::from_fn(move || {
        let times = (!latest.2.is_zero()).then(|| floor_div(&earlier.2, &latest.2))?;
        let next = (
            &times * &latest.0 + &earlier.0,
            &times * &latest.1 + &earlier.1,
            &earlier.2 - &times * &latest.2,
        );
        earlier = std::mem::replace(&mut latest, next);
        Some(latest.clone())
    })
}

/// The convergents of a number's continued fraction, the last of which is the number.
pub fn convergents(number: &Number) -> impl Iterator<Item = Number> + use<> {
    let ([above], below) = cleared([number]);
    euclid(above, IBig::from_number(&below)).map(|(x, y, _)| quotient(&x, &y))
}

/// `(g, u, v)` with u a + v b = g, where g is the greatest number of which both are whole multiples.
pub fn extended_gcd(a: &Number, b: &Number) -> (Number, Number, Number) {
    if a.is_zero() && b.is_zero() {
        return Default::default();
    }
    let (integers, unit) = cleared([a, b]);
    let (divisor, [u, v]) = bezout(&integers);
    (quotient(&divisor, &IBig::from_number(&unit)), u.to_number(), v.to_number())
}

/// All integer combinations of two independent vectors.
#[derive(Clone, Debug)]
pub struct Lattice {
    /// The vectors, times `unit`.
    basis: [Pair; 2],
    unit: Number,
}

/// How far the second coordinate of a lattice can be stretched while it keeps a short vector.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stretch {
    /// There is none even for the factor 1.
    None,
    /// By this integer, and no more.
    UpTo(Number),
    /// By any factor.
    Any,
}

impl Lattice {
    /// `None` if the vectors are dependent.
    pub fn new([first, second]: [Vector; 2]) -> Option<Self> {
        let ([a, b, c, d], unit) = cleared([&first.0, &first.1, &second.0, &second.1]);
        let basis = [[a, b], [c, d]];
        (!cross(&basis[0], &basis[1]).is_zero()).then_some(Self { basis, unit })
    }

    /// `[a, b, c]` with c > 0 and a > b >= 0, such that (a, 0) and (b, c) are a basis.
    pub fn hermite_form(&self) -> [Number; 3] {
        self.integral_hermite_form().map(|entry| quotient(&entry, &IBig::from_number(&self.unit)))
    }

    fn integral_hermite_form(&self) -> [IBig; 3] {
        let [first, second] = &self.basis;
        let (c, factors) = bezout(&[first[1].clone(), second[1].clone()]);
        let a = cross(first, second).abs() / &c;
        let b = dot(&factors, &[first[0].clone(), second[0].clone()]).rem_euclid(&a);
        [a, b.into(), c]
    }

    /// How many of each basis vector make a vector of the least Euclidean length, by Gauss's reduction.
    pub fn shortest_combination(&self) -> Vector {
        let [u, v] = self.shortest();
        (u.to_number(), v.to_number())
    }

    pub(super) fn shortest(&self) -> Pair {
        // Only the products of the vectors are kept, so that a step multiplies by nothing but a small quotient.
        let [first, second] = &self.basis;
        let (mut short, mut long, mut product) = (dot(first, first), dot(second, second), dot(first, second));
        let (mut of_short, mut of_long) = ([IBig::ONE, IBig::ZERO], [IBig::ZERO, IBig::ONE]);
        loop {
            let times = floor_div(&(&product * 2 + &short), &(&short * 2));
            let reduced = &product - &times * &short;
            long -= &times * (&product + &reduced);
            (product, of_long) = (reduced, [0, 1].map(|at| &of_long[at] - &times * &of_short[at]));
            if long >= short {
                return of_short;
            }
            (short, long, of_short, of_long) = (long, short, of_long, of_short);
        }
    }

    /// The parametric shortest vector: the largest integer p >= 1 for which, with its second coordinates times p, the
    /// lattice has a vector other than 0 with no coordinate beyond `limit` in magnitude.
    pub fn stretch(&self, limit: &Number) -> Stretch {
        let ([a, b, c], limit) =
            (self.integral_hermite_form(), IBig::from_number(&(limit * &self.unit).floor()));
        if a <= limit {
            return Stretch::Any;
        }
        let first = euclid(b, a).find(|(_, _, rest)| *rest <= limit);
        let factor = first.map(|(_, y, _)| limit / (y * c)).filter(|factor| *factor > IBig::ZERO);
        factor.map_or(Stretch::None, |factor| Stretch::UpTo(factor.to_number()))
    }
}
